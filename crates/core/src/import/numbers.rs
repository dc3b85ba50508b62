//! Reads the numbers of one file, which all have the same decimal mark.

use super::amount::Amount;
use super::reading::Reading;
use super::table::{Cell, Kind, Origin};
use super::{ImportError, Result, SlotSize, Topic};
use crate::format::numeral::{Mark, Numeral, is_digits, is_nothing};
use crate::words::quoted;

pub struct NumberReader {
    mark: Mark,
    /// The slot size, which is 1 if none was given.
    pub size: SlotSize,
    pub has_slot_size: bool,
}

impl NumberReader {
    /// Finds the decimal mark from all the cells that should hold numbers.
    pub fn of<'t>(
        cells: impl Iterator<Item = Cell<'t>>,
        origin: Origin,
        reading: &mut Reading,
    ) -> Result<Self> {
        let (mut point, mut comma, mut ambiguous, mut long_float) = (None, None, None, None);
        for cell in cells.filter(|cell| cell.kind != Kind::Number && !is_digits(cell.text)) {
            match (Numeral::parse(cell.text, Mark::Point), Numeral::parse(cell.text, Mark::Comma)) {
                (Some(numeral), None) => {
                    point = point.or(Some(cell));
                    long_float = long_float.or_else(|| Some((cell, shortest_form(cell.text, &numeral)?)));
                }
                (None, Some(_)) => comma = comma.or(Some(cell)),
                (one, other) if one != other => ambiguous = ambiguous.or(Some(cell)),
                _ => {}
            }
        }
        if let Some((cell, shortest)) = long_float {
            let (text, shortest) = (quoted(cell.text), SlotSize::UNIT.show(SlotSize::UNIT.amount(&shortest)));
            reading.note(format!(
                "Floats printed in full are read by their shortest form: {text} is {shortest}."
            ));
        }
        let mark = match (point, comma, ambiguous) {
            (Some(point), Some(comma), _) => return Err(mixed_marks(point, comma)),
            (None, Some(_), _) => Mark::Comma,
            (None, None, Some(cell)) if origin != Origin::Code => choose_mark(cell, origin, reading)?,
            _ => Mark::Point,
        };
        let size = reading.hints.slot_size.clone();
        Ok(Self { mark, has_slot_size: size.is_some(), size: size.unwrap_or(SlotSize::UNIT) })
    }

    /// A reader that takes this decimal mark, and accepts fractions.
    pub fn with_mark(mark: Mark) -> Self {
        Self { mark, size: SlotSize::UNIT, has_slot_size: true }
    }

    /// The number in a cell, even if it is a fraction of a slot.
    pub fn fractional_amount(&self, cell: Cell) -> Option<Amount> {
        Self { mark: self.mark, size: self.size.clone(), has_slot_size: true }.amount(cell).ok()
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
            Some(numeral) if numeral.power < 0 && !self.has_slot_size => refuse(
                "fraction",
                "is not a whole number of slots. Give a slot size: the amount of traffic that fills one slot.",
            ),
            Some(numeral) => Ok(self.size.amount(&shortest_form(cell.text, &numeral).unwrap_or(numeral))),
        }
    }
}

/// The number meant by one like 7.000000000000000666e-02, which is how numpy saves 0.07.
fn shortest_form(text: &str, numeral: &Numeral) -> Option<Numeral> {
    if !(17..=19).contains(&numeral.digits.len()) {
        return None;
    }
    let printed = text.split_once(['e', 'E'])?.0.split_once('.')?.1.len();
    let float: f64 = text.parse().ok().filter(|_| printed <= 18)?;
    let shortest = Numeral::parse(&format!("{float:e}"), Mark::Point)?;
    (Numeral::parse(&format!("{float:.printed$e}"), Mark::Point)? == *numeral && shortest != *numeral)
        .then_some(shortest)
}

/// Chooses the decimal mark for a file in which every mark has three digits after it, as in `cell`.
fn choose_mark(cell: Cell, origin: Origin, reading: &mut Reading) -> Result<Mark> {
    let (has_comma, rates) = (cell.text.contains([',', '，']), reading.hints.slot_size.is_some());
    // Where commas separate the cells, the decimal mark is a point. Without a slot size the numbers
    // must be whole, so a comma probably marks thousands.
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

fn mixed_marks(point: Cell, comma: Cell) -> ImportError {
    let rest = format!(
        "{} needs a decimal comma, but {} in {} needs a decimal point. Write all the numbers one way.",
        quoted(comma.text),
        quoted(point.text),
        point.place
    );
    ImportError::in_cell("mixed-marks", comma.place, &rest)
}
