//! The fourth step of reading: settling the decimal mark from all the numbers together, and reading each with it.

use super::amount::Amount;
use super::reading::Reading;
use super::table::{Cell, Kind, Origin};
use super::{ImportError, Result, SlotSize, Topic};
use crate::RateUnit;
use crate::format::numeral::{Mark, Numeral, is_digits, is_nothing};
use crate::words::quoted;

/// How to read a number such as `1.200` or `1,200`, whose mark could stand for decimals or for thousands. A number
/// that has only one reading is read so in every format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NumberFormat {
    /// A point marks decimals, and a comma thousands.
    Point,
    /// A comma marks decimals, and a point thousands.
    Comma,
    /// Either marks decimals, which suits quantities that never reach 1,000.
    Decimals,
    /// Either marks thousands, which suits quantities that are whole.
    Thousands,
}

impl NumberFormat {
    /// The format that some cells show, if any of them needs one decimal mark and none needs the other.
    pub fn settle<'t>(cells: impl Iterator<Item = Cell<'t>>) -> Option<Self> {
        let mark = Evidence::of(cells).mark().ok()??;
        Some(if mark == Mark::Point { Self::Point } else { Self::Comma })
    }

    /// The finite number in a cell. A sheet's own number is the same in every format.
    pub fn number(self, cell: Cell) -> Option<f64> {
        if cell.kind == Kind::Number { Self::Point } else { self }.parse(cell.text)
    }

    /// The finite number that a text spells.
    pub fn parse(self, text: &str) -> Option<f64> {
        let marks = match (self, text.contains([',', '，'])) {
            (Self::Point, _) | (Self::Decimals, false) | (Self::Thousands, true) => {
                [Mark::Point, Mark::Comma]
            }
            _ => [Mark::Comma, Mark::Point],
        };
        let numeral = marks.into_iter().find_map(|mark| Numeral::parse(text.trim(), mark))?;
        Some(numeral.to_float(0)).filter(|number| number.is_finite())
    }
}

/// The first cells that tell something about the decimal mark.
#[derive(Default)]
pub struct Evidence<'t> {
    needs_point: Option<Cell<'t>>,
    needs_comma: Option<Cell<'t>>,
    ambiguous: Option<Cell<'t>>,
    /// A float that is printed in full, and its [`shortest_form`].
    long_float: Option<(Cell<'t>, Numeral)>,
}

impl<'t> Evidence<'t> {
    pub fn of(cells: impl Iterator<Item = Cell<'t>>) -> Self {
        let mut found = Self::default();
        for cell in cells.filter(|cell| cell.kind != Kind::Number && !is_digits(cell.text)) {
            match (Numeral::parse(cell.text, Mark::Point), Numeral::parse(cell.text, Mark::Comma)) {
                (Some(numeral), None) => {
                    found.needs_point.get_or_insert(cell);
                    found.long_float =
                        found.long_float.or_else(|| Some((cell, shortest_form(cell.text, &numeral)?)));
                }
                (None, Some(_)) => _ = found.needs_comma.get_or_insert(cell),
                (one, other) if one != other => _ = found.ambiguous.get_or_insert(cell),
                _ => {}
            }
        }
        found
    }

    /// The decimal mark, if some cell needs it. Cells that need different marks are refused.
    pub fn mark(&self) -> Result<Option<Mark>> {
        match (self.needs_point, self.needs_comma) {
            (Some(point), Some(comma)) => Err(mixed_marks(point, comma)),
            (point, comma) => Ok(point.map(|_| Mark::Point).or(comma.map(|_| Mark::Comma))),
        }
    }
}

/// Reads amounts of traffic exactly, in one file's decimal mark.
pub struct NumberReader {
    mark: Mark,
    /// The slot size, which is 1 if none was given.
    pub size: SlotSize,
    pub has_slot_size: bool,
    /// The unit of the numbers, if they are rates.
    pub rate_unit: Option<RateUnit>,
}

impl NumberReader {
    /// Finds the decimal mark from all the cells that should hold numbers.
    pub fn of<'t>(
        cells: impl Iterator<Item = Cell<'t>>,
        origin: Origin,
        reading: &mut Reading,
    ) -> Result<Self> {
        let evidence = Evidence::of(cells);
        if let Some((cell, shortest)) = &evidence.long_float {
            let (text, shortest) = (quoted(cell.text), SlotSize::UNIT.show(SlotSize::UNIT.amount(shortest)));
            reading.note(format!(
                "Floats printed in full are read by their shortest form: {text} is {shortest}."
            ));
        }
        let mark = match (evidence.mark()?, evidence.ambiguous) {
            (None, Some(cell)) if origin != Origin::Code => choose_mark(cell, origin, reading)?,
            (mark, _) => mark.unwrap_or(Mark::Point),
        };
        let size = reading.hints.slot_size.clone();
        let rate_unit = reading.hints.rate_unit;
        Ok(Self { mark, has_slot_size: size.is_some(), size: size.unwrap_or(SlotSize::UNIT), rate_unit })
    }

    /// A reader that takes this decimal mark, and accepts fractions.
    pub fn with_mark(mark: Mark) -> Self {
        Self { mark, size: SlotSize::UNIT, has_slot_size: true, rate_unit: None }
    }

    /// The number in a cell, even if it is a fraction of a slot.
    pub fn fractional_amount(&self, cell: Cell) -> Option<Amount> {
        Self { size: self.size.clone(), has_slot_size: true, ..*self }.amount(cell).ok()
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
            Some(numeral) if numeral.power < 0 && !self.has_slot_size && self.rate_unit.is_none() => refuse(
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
    let has_comma = cell.text.contains([',', '，']);
    let rates = reading.hints.slot_size.is_some() || reading.hints.rate_unit.is_some();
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
