//! The numbers of one file, which all have the same decimal mark.

use super::amount::Amount;
use super::reading::Reading;
use super::table::{Cell, Kind, Origin};
use super::{ImportError, Result, SlotSize, Topic};
use crate::format::numeral::{Mark, Numeral, is_digits, is_nothing};
use crate::words::quoted;

pub struct Numbers {
    mark: Mark,
    /// The slot size, or 1.
    pub size: SlotSize,
    /// Whether a slot size was given.
    pub sized: bool,
}

impl Numbers {
    /// Finds the decimal mark from all the cells that should hold numbers.
    pub fn of<'t>(
        cells: impl Iterator<Item = Cell<'t>>,
        origin: Origin,
        reading: &mut Reading,
    ) -> Result<Self> {
        let (mut point, mut comma, mut open, mut noisy) = (None, None, None, None);
        for cell in cells.filter(|cell| cell.kind != Kind::Number && !is_digits(cell.text)) {
            match (Numeral::parse(cell.text, Mark::Point), Numeral::parse(cell.text, Mark::Comma)) {
                (Some(numeral), None) => {
                    point = point.or(Some(cell));
                    noisy = noisy.or_else(|| Some((cell, without_noise(cell.text, &numeral)?)));
                }
                (None, Some(_)) => comma = comma.or(Some(cell)),
                (one, other) if one != other => open = open.or(Some(cell)),
                _ => {}
            }
        }
        if let Some((cell, meant)) = noisy {
            let (text, meant) = (quoted(cell.text), SlotSize::UNIT.show(SlotSize::UNIT.amount(&meant)));
            reading
                .note(format!("Floats printed in full are read by their shortest form: {text} is {meant}."));
        }
        let mark = match (point, comma, open) {
            (Some(point), Some(comma), _) => return Err(mixed(point, comma)),
            (None, Some(_), _) => Mark::Comma,
            (None, None, Some(cell)) if origin != Origin::Program => choose(cell, origin, reading)?,
            _ => Mark::Point,
        };
        let size = reading.hints.slot_size.clone();
        Ok(Self { mark, sized: size.is_some(), size: size.unwrap_or(SlotSize::UNIT) })
    }

    /// A reader for trying a decimal mark out.
    pub fn trial(mark: Mark) -> Self {
        Self { mark, size: SlotSize::UNIT, sized: true }
    }

    /// The number in a cell, even if it is a fraction of a slot.
    pub fn unchecked(&self, cell: Cell) -> Option<Amount> {
        Self { mark: self.mark, size: self.size.clone(), sized: true }.amount(cell).ok()
    }

    /// The traffic in a cell.
    pub fn amount(&self, cell: Cell) -> Result<Amount> {
        let refuse = |code, rest: &str| {
            Err(ImportError::in_cell(code, cell.place, &format!("{} {rest}", quoted(cell.text))))
        };
        if cell.kind == Kind::Unusable {
            let rest = format!("the cell holds {}. Put a number in its place.", cell.text);
            return Err(ImportError::in_cell("not-a-number", cell.place, &rest));
        } else if is_nothing(cell.text) {
            return Ok(Amount::default());
        }
        match Numeral::parse(cell.text, if cell.kind == Kind::Number { Mark::Point } else { self.mark }) {
            None => refuse("not-a-number", "is not a number. Correct it, or use 0 for no traffic."),
            Some(numeral) if numeral.negative => refuse("negative", "is negative. Use 0 or more."),
            Some(numeral) if numeral.power < 0 && !self.sized => refuse(
                "fraction",
                "is not a whole number of slots. Give a slot size: the amount of traffic that fills one slot.",
            ),
            Some(numeral) => Ok(self.size.amount(&without_noise(cell.text, &numeral).unwrap_or(numeral))),
        }
    }
}

/// The number meant by one like 7.000000000000000666e-02, which is how numpy saves 0.07.
fn without_noise(text: &str, numeral: &Numeral) -> Option<Numeral> {
    if !(17..=19).contains(&numeral.digits.len()) {
        return None;
    }
    let printed = text.split_once(['e', 'E'])?.0.split_once('.')?.1.len();
    let float: f64 = text.parse().ok().filter(|_| printed <= 18)?;
    let shortest = Numeral::parse(&format!("{float:e}"), Mark::Point)?;
    (Numeral::parse(&format!("{float:.printed$e}"), Mark::Point)? == *numeral && shortest != *numeral)
        .then_some(shortest)
}

/// Settles a file whose only marks stand before three digits, as in `cell`.
fn choose(cell: Cell, origin: Origin, reading: &mut Reading) -> Result<Mark> {
    let (has_comma, rates) = (cell.text.contains([',', '，']), reading.hints.slot_size.is_some());
    // Where commas separate cells, decimals take a point. And slots, unlike rates, are whole.
    let likely = match origin {
        Origin::Separated(',') => has_comma || rates,
        Origin::Separated(';') => false,
        _ => has_comma && !rates,
    };
    let options = [("point", "Point: 1,234.5"), ("comma", "Comma: 1.234,5")];
    let (text, place) = (quoted(cell.text), cell.place);
    let Some(id) = reading.choose(Topic::Decimal, &options, likely.then_some("point")) else {
        let sign = if has_comma { "comma" } else { "point" };
        let rest = format!("the {sign} of {text} could mark thousands or decimals. Choose the decimal mark.");
        return Err(ImportError::in_cell("decimal-mark", place, &rest));
    };
    let meaning = if has_comma == (id == "comma") { "decimals" } else { "thousands" };
    reading.note(format!("The mark in numbers such as {text} ({place}) is taken for {meaning}."));
    Ok(if id == "comma" { Mark::Comma } else { Mark::Point })
}

fn mixed(point: Cell, comma: Cell) -> ImportError {
    let rest = format!(
        "{} needs a decimal comma, but {} in {} needs a decimal point. Write all the numbers one way.",
        quoted(comma.text),
        quoted(point.text),
        point.place
    );
    ImportError::in_cell("mixed-marks", comma.place, &rest)
}
