//! Whole numbers as people type them and spreadsheets display them.

use crate::words::{number, quoted};

/// Why some text is not a count. Each variant holds the text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CountError {
    /// It is not a number at all.
    #[error("{} is not a number. Use a whole number, such as 12.", quoted(.0))]
    NotANumber(String),
    /// It is below 0.
    #[error("{} is negative. Use 0 or more.", quoted(.0))]
    Negative(String),
    /// It has a fraction.
    #[error("{} is not a whole number. Round it up or down.", quoted(.0))]
    Fraction(String),
    /// Its point could mark either thousands or decimals, as in `1.200`.
    #[error("In {}, the point could mark thousands or decimals. Use a whole number without it.", quoted(.0))]
    Ambiguous(String),
    /// It is over the limit, which comes second.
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
    let text = text.trim();
    if matches!(text, "" | "-" | "–" | "—") {
        return Ok(0);
    }
    let plain: String = text.chars().map(plain_character).collect();
    let unsigned = plain.strip_prefix(['-', '+']).unwrap_or(&plain);
    let (mantissa, exponent) = unsigned.split_once('e').unwrap_or((unsigned, "0"));
    let (Some((whole, decimals)), Ok(exponent)) = (split_mantissa(mantissa), exponent.parse::<i16>()) else {
        return Err(CountError::NotANumber(text.into()));
    };

    // Decimal digits throughout, so that no rounding can turn a fraction into a whole number.
    let digits = whole + decimals;
    let significant = digits.trim_matches('0');
    let trailing_zeros = digits.len() - digits.trim_end_matches('0').len();
    let power = i64::from(exponent) + trailing_zeros as i64 - decimals.len() as i64;
    if significant.is_empty() {
        Ok(0)
    } else if plain.starts_with('-') {
        Err(CountError::Negative(text.into()))
    } else if decimals.len() == 3 && ungrouped(unsigned, '.').is_some() {
        Err(CountError::Ambiguous(text.into()))
    } else if power < 0 {
        Err(CountError::Fraction(text.into()))
    } else {
        let value =
            || significant.parse::<u32>().ok()?.checked_mul(10_u32.checked_pow(power.try_into().ok()?)?);
        value().filter(|&value| value <= most).ok_or_else(|| CountError::TooLarge(text.into(), most))
    }
}

/// Folds the look-alikes of digits, signs and separators into ASCII.
fn plain_character(character: char) -> char {
    match character {
        // The full-width forms, which East Asian keyboards type.
        '！'..='～' => char::from((u32::from(character) - 0xFEE0) as u8),
        '−' | '–' => '-',
        '\'' | '’' | '\u{a0}' | '\u{2009}' | '\u{202f}' => ' ',
        other => other.to_ascii_lowercase(),
    }
}

/// The digits before and after the decimal mark. A comma before three digits marks thousands.
fn split_mantissa(text: &str) -> Option<(String, &str)> {
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let whole = |text: &str, marks: &[char]| {
        let grouped = || marks.iter().find_map(|&mark| ungrouped(text, mark));
        digits(text).then(|| text.to_owned()).or_else(grouped)
    };
    let split = |point: char, marks: &[char]| {
        let (before, after) = text.split_once(point).unwrap_or((text, ""));
        Some((whole(before, marks)?, after))
            .filter(|(before, _)| digits(after) && before.len() + after.len() > 0)
    };
    split('.', &[',', ' ']).or_else(|| split(',', &['.', ' ']))
}

/// The digits of a number that is written in groups of three with `mark` between them.
fn ungrouped(text: &str, mark: char) -> Option<String> {
    let (head, tail) = text.split_once(mark)?;
    let digits = text.replace(mark, "");
    let grouped = (1..=3).contains(&head.len())
        && !head.starts_with('0')
        && tail.split(mark).all(|group| group.len() == 3);
    (grouped && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}
