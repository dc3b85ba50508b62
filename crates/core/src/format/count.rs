//! Whole numbers as people type them and spreadsheets display them.

use super::numeral::{Mark, Numeral, is_nothing};
use crate::words::text::{number, quoted};

/// Why some text is not a count. Each variant holds the text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CountError {
    /// The text is not a number at all.
    #[error("{} is not a number. Use a whole number, such as 12.", quoted(.0))]
    NotANumber(String),
    /// The text is below 0.
    #[error("{} is negative. Use 0 or more.", quoted(.0))]
    Negative(String),
    /// The number has a fraction.
    #[error("{} is not a whole number. Round it up or down.", quoted(.0))]
    Fraction(String),
    /// The point could mark either thousands or decimals, as in `1.200`.
    #[error("In {}, the point could mark thousands or decimals. Use a whole number without it.", quoted(.0))]
    Ambiguous(String),
    /// The text is over the limit, which comes second.
    #[error("{} is over the limit of {}.", quoted(.0), number(*.1))]
    TooLarge(String, u32),
}

/// Reads a count from 0 to `most`. Nothing, or a lone dash, is 0.
///
/// ```
/// use sstdma::format::read_count;
///
/// for spelling in ["1200", " 1,200 ", "1 200", "1'200", "1200,0", "1,200.00", "1.2e3"] {
///     assert_eq!(read_count(spelling, 5000), Ok(1200));
/// }
/// assert!(read_count("1.200", 5000).is_err());
/// ```
///
/// # Errors
///
/// The text is not a whole number in that range, or can be read in two ways.
pub fn read_count(text: &str, most: u32) -> Result<u32, CountError> {
    read_marked_count(text, most, None)
}

/// Reads a count as [`read_count`] does, where other numbers may have settled the decimal mark.
pub(crate) fn read_marked_count(text: &str, most: u32, mark: Option<Mark>) -> Result<u32, CountError> {
    let text = text.trim();
    if is_nothing(text) {
        return Ok(0);
    }
    let [with_point, with_comma] =
        [Mark::Point, Mark::Comma].map(|usual| Numeral::parse(text, mark.unwrap_or(usual)));
    let Some(numeral) = with_point.as_ref().or(with_comma.as_ref()) else {
        return Err(CountError::NotANumber(text.into()));
    };
    if numeral.negative {
        Err(CountError::Negative(text.into()))
    } else if with_comma.as_ref().is_some_and(|other| other.power > numeral.power) {
        // A comma before three digits marks thousands, but a point may well not.
        Err(CountError::Ambiguous(text.into()))
    } else if numeral.power < 0 {
        Err(CountError::Fraction(text.into()))
    } else {
        numeral.count().filter(|&value| value <= most).ok_or_else(|| CountError::TooLarge(text.into(), most))
    }
}
