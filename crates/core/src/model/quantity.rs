//! Times and bit rates, as people type and read them.

use std::fmt;
use std::str::FromStr;

use crate::format::numeral::{Mark, Numeral};
use crate::format::read_count;
use crate::words::text::quoted;

/// A length of time. It is written with a unit, as in "15.625 µs". A precision, as in `{:.3}`, counts significant digits.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Time(f64);

/// A bit rate. It is written with a unit, as in "120.832 Mbit/s". A precision counts significant digits.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct BitRate(f64);

// Neither is ever NaN.
impl Eq for Time {}
impl Eq for BitRate {}

impl Time {
    /// A time of this many seconds. Anything below 0, or not a number, counts as 0.
    pub fn from_seconds(seconds: f64) -> Self {
        Self(seconds.max(0.0))
    }

    /// The time in seconds.
    pub fn seconds(self) -> f64 {
        self.0
    }
}

impl BitRate {
    /// A rate of this many bits a second. Anything below 0, or not a number, counts as 0.
    pub fn from_bits_per_second(bits: f64) -> Self {
        Self(bits.max(0.0))
    }

    /// The bits in one second.
    pub fn bits_per_second(self) -> f64 {
        self.0
    }
}

/// A guard time as it was typed: a number of slots, or a time with its unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GuardTime {
    /// A number of slots, such as "2".
    Slots(u32),
    /// A time, such as "30 µs".
    Time(Time),
}

/// Why some text is not a time or a bit rate. The message has the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct QuantityError(String);

/// The significant digits that a scenario keeps of a time or a rate.
pub(crate) const DIGITS: usize = 12;

/// A unit's spellings, with the usual one first, and its power of ten.
type Unit = (&'static [&'static str], i32);

const TIME_UNITS: [Unit; 5] =
    [(&["s", "sec"], 0), (&["ms"], -3), (&["µs", "μs", "us"], -6), (&["ns"], -9), (&["ps"], -12)];

const RATE_UNITS: [Unit; 5] = [
    (&["Tbit/s", "Tb/s", "Tbps"], 12),
    (&["Gbit/s", "Gb/s", "Gbps"], 9),
    (&["Mbit/s", "Mb/s", "Mbps"], 6),
    (&["kbit/s", "kb/s", "kbps"], 3),
    (&["bit/s", "b/s", "bps"], 0),
];

/// The text's value in the base unit. `example` follows "Give".
fn read(text: &str, units: &[Unit], example: &str) -> Result<f64, QuantityError> {
    let text = text.trim();
    let refusal = |fault: &str| QuantityError(format!("{} {fault}. Give {example}.", quoted(text)));
    let number = text.trim_end_matches(|last: char| last.is_alphabetic() || last == '/');
    let (number, unit) = (number.trim_end(), &text[number.len()..]);
    // MB/s is bytes, and must not pass for Mb/s.
    let is_bytes = unit.ends_with("B/s") || unit.ends_with("Bps");
    let known =
        units.iter().find(|(names, _)| !is_bytes && names.iter().any(|name| name.eq_ignore_ascii_case(unit)));
    let with_point = Numeral::parse(number, Mark::Point);
    if with_point.is_some() && number.contains(',') && Numeral::parse(number, Mark::Comma).is_some() {
        return Err(refusal("has a comma that could mark decimals or thousands"));
    }
    let numeral =
        with_point.or_else(|| Numeral::parse(number, Mark::Comma)).filter(|numeral| !numeral.negative);
    let numeral = numeral.ok_or_else(|| refusal("does not begin with a number of 0 or more"))?;
    let (_, power) =
        known.ok_or_else(|| refusal(if unit.is_empty() { "has no unit" } else { "has an unknown unit" }))?;
    Ok(numeral.to_float(*power))
}

/// The nearest float to `digits` × 10^`power`.
fn scaled(digits: u64, power: i64) -> f64 {
    format!("{digits}e{power}").parse().unwrap_or_default()
}

/// The first `count` significant digits of a value, and the power of ten of the last one.
fn significant(value: f64, count: usize) -> (u64, i64) {
    let scientific = format!("{:.*e}", count - 1, value.min(f64::MAX)).replace('.', "");
    let (digits, power) = scientific.split_once('e').unwrap_or_default();
    (digits.parse().unwrap_or(0), power.parse().unwrap_or(0) + 1 - count as i64)
}

/// A value to `count` significant digits, which hides the errors of arithmetic and of reading a file.
pub(crate) fn rounded(value: f64, count: usize) -> f64 {
    let (digits, power) = significant(value, count);
    scaled(digits, power)
}

/// Writes a value in the largest unit that it has 1 or more of.
fn write(formatter: &mut fmt::Formatter<'_>, value: f64, units: &[Unit]) -> fmt::Result {
    let count = formatter.precision().unwrap_or(DIGITS).clamp(1, 15);
    let (digits, power) = significant(value, count);
    let is_reached = |unit: &&Unit| i64::from(unit.1) < power + count as i64;
    let (names, unit_power) = units.iter().find(is_reached).unwrap_or(&units[units.len() - 1]);
    write!(formatter, "{} {}", scaled(digits, power - i64::from(*unit_power)), names[0])
}

impl FromStr for Time {
    type Err = QuantityError;

    fn from_str(text: &str) -> Result<Self, QuantityError> {
        read(text, &TIME_UNITS, "a time such as 15.625 µs, in s, ms, µs (or us) or ns").map(Self)
    }
}

impl FromStr for BitRate {
    type Err = QuantityError;

    fn from_str(text: &str) -> Result<Self, QuantityError> {
        read(text, &RATE_UNITS, "a rate such as 120.832 Mbit/s, in bit/s, kbit/s, Mbit/s or Gbit/s").map(Self)
    }
}

impl FromStr for GuardTime {
    type Err = QuantityError;

    fn from_str(text: &str) -> Result<Self, QuantityError> {
        let text = text.trim();
        let number = text.trim_end_matches(char::is_alphabetic);
        let is_slots = ["slots", "slot"].iter().any(|unit| unit.eq_ignore_ascii_case(&text[number.len()..]));
        let slots = if is_slots { number } else { text };
        if slots.ends_with(['s', 'S']) {
            return text.parse().map(Self::Time);
        }
        read_count(slots, crate::limits::SLOTS)
            .map(Self::Slots)
            .map_err(|error| QuantityError(error.to_string()))
    }
}

impl fmt::Display for Time {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write(formatter, self.0, &TIME_UNITS)
    }
}

impl fmt::Display for BitRate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write(formatter, self.0, &RATE_UNITS)
    }
}
