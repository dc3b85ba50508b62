//! Times and bit rates, as people type and read them.

use std::fmt;
use std::str::FromStr;

use crate::format::numeral::{Mark, Numeral, is_nothing};
use crate::format::read_count;
use crate::words::text::quoted;

/// A length of time. It is written with a unit, as in "15.625 µs". A precision, as in `{:.3}`, counts significant digits.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Time(f64);

/// A bit rate. It is written with a unit, as in "120.832 Mbit/s". A precision counts significant digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, serde::Serialize, serde::Deserialize)]
#[serde(from = "f64")]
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

impl From<f64> for BitRate {
    fn from(bits_per_second: f64) -> Self {
        Self::from_bits_per_second(bits_per_second)
    }
}

/// A unit of bit rate, from bit/s to Tbit/s. It is read and written as its symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct RateUnit(i32);

impl RateUnit {
    /// Every unit, the smallest first.
    pub const ALL: &[Self] = &[Self(0), Self(3), Self::MEGABITS, Self(9), Self(12)];

    /// Mbit/s.
    pub const MEGABITS: Self = Self(6);

    /// The largest unit that a rate has 1 or more of.
    pub fn of(rate: BitRate) -> Self {
        Self::ALL.iter().copied().rfind(|unit| unit.amount(rate) >= 1.0).unwrap_or(Self(0))
    }

    /// This many of the unit, to twelve significant digits.
    pub fn rate(self, amount: f64) -> BitRate {
        let (digits, power) = significant(amount.max(0.0), DIGITS);
        BitRate(scaled(digits, power + i64::from(self.0)))
    }

    /// Reads a rate that has its own unit, or a bare number in this one. Nothing, or a lone dash, is 0.
    ///
    /// # Errors
    ///
    /// The text is neither, or its number can be read in two ways.
    pub fn read(self, text: &str) -> Result<BitRate, QuantityError> {
        self.read_marked(text, None)
    }

    /// [`read`](Self::read), where other numbers may have settled the decimal mark.
    pub(crate) fn read_marked(self, text: &str, mark: Option<Mark>) -> Result<BitRate, QuantityError> {
        let text = text.trim();
        let [with_point, with_comma] =
            [Mark::Point, Mark::Comma].map(|usual| Numeral::parse(text, mark.unwrap_or(usual)));
        let refusal = |fault: &str| {
            Err(QuantityError(format!("{} {fault}. Give a rate in {self}, such as 12.5.", quoted(text))))
        };
        match with_point.as_ref().or(with_comma.as_ref()) {
            _ if is_nothing(text) => Ok(BitRate::default()),
            None => text.parse().or_else(|_| refusal("is not a number")),
            Some(numeral) if numeral.negative => refusal("is negative"),
            Some(numeral)
                if text.contains(',') && with_comma.as_ref().is_some_and(|other| other != numeral) =>
            {
                refusal("has a comma that could mark decimals or thousands")
            }
            Some(numeral) => Ok(self.rate(numeral.to_float(0))),
        }
    }

    /// A rate in this unit, to twelve significant digits.
    pub fn amount(self, rate: BitRate) -> f64 {
        let (digits, power) = significant(rate.0, DIGITS);
        scaled(digits, power - i64::from(self.0))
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

/// A unit's symbol, the spellings of its prefix in lower case, and its power of ten.
type Unit = (&'static str, &'static [&'static str], i32);

const TIME_UNITS: [Unit; 5] = [
    ("s", &[""], 0),
    ("ms", &["m", "milli"], -3),
    ("µs", &["µ", "μ", "u", "micro"], -6),
    ("ns", &["n", "nano"], -9),
    ("ps", &["p", "pico"], -12),
];

const RATE_UNITS: [Unit; 5] = [
    ("Tbit/s", &["t", "tera"], 12),
    ("Gbit/s", &["g", "giga"], 9),
    ("Mbit/s", &["m", "mega"], 6),
    ("kbit/s", &["k", "kilo"], 3),
    ("bit/s", &[""], 0),
];

const SECONDS: &[&str] = &["seconds", "second", "secs", "sec", "s"];

/// The words that follow a unit's prefix, each in all its spellings.
const TIME_WORDS: &[&[&str]] = &[SECONDS];
const RATE_WORDS: &[&[&str]] = &[&["bits", "bit", "b"], &["/", "per", "p"], SECONDS];

/// Splits trimmed text into its number, and its unit without spaces or a final point.
fn number_and_unit(text: &str) -> (&str, String) {
    let text = text.strip_suffix('.').filter(|rest| rest.ends_with(char::is_alphabetic)).unwrap_or(text);
    let number =
        text.trim_end_matches(|last: char| last.is_alphabetic() || last.is_whitespace() || last == '/');
    (number, text[number.len()..].split_whitespace().collect())
}

/// The power of ten of a unit that is one of these prefixes, and then these words.
fn power_of(unit: &str, units: &[Unit], words: &[&[&str]]) -> Option<i32> {
    // MB/s is bytes, and must not pass for Mb/s.
    let unit = Some(unit).filter(|unit| !unit.contains("B/") && !unit.contains("Bp"))?.to_lowercase();
    let prefix = words
        .iter()
        .rev()
        .try_fold(&unit[..], |rest, spellings| spellings.iter().find_map(|word| rest.strip_suffix(word)))?;
    units.iter().find(|(_, prefixes, _)| prefixes.contains(&prefix)).map(|&(.., power)| power)
}

/// The text's value in the base unit. `example` follows "Give".
fn read(text: &str, units: &[Unit], words: &[&[&str]], example: &str) -> Result<f64, QuantityError> {
    let text = text.trim();
    let refusal = |fault: &str| QuantityError(format!("{} {fault}. Give {example}.", quoted(text)));
    let (number, unit) = number_and_unit(text);
    let with_point = Numeral::parse(number, Mark::Point);
    if with_point.is_some() && number.contains(',') && Numeral::parse(number, Mark::Comma).is_some() {
        return Err(refusal("has a comma that could mark decimals or thousands"));
    }
    let numeral =
        with_point.or_else(|| Numeral::parse(number, Mark::Comma)).filter(|numeral| !numeral.negative);
    let numeral = numeral.ok_or_else(|| refusal("does not begin with a number of 0 or more"))?;
    let power = power_of(&unit, units, words)
        .ok_or_else(|| refusal(if unit.is_empty() { "has no unit" } else { "has an unknown unit" }))?;
    Ok(numeral.to_float(power))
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
    let is_reached = |unit: &&Unit| i64::from(unit.2) < power + count as i64;
    let (symbol, _, unit_power) = units.iter().find(is_reached).unwrap_or(&units[units.len() - 1]);
    write!(formatter, "{} {symbol}", scaled(digits, power - i64::from(*unit_power)))
}

impl FromStr for Time {
    type Err = QuantityError;

    fn from_str(text: &str) -> Result<Self, QuantityError> {
        read(text, &TIME_UNITS, TIME_WORDS, "a time such as 15.625 µs, in s, ms, µs (or us) or ns").map(Self)
    }
}

impl FromStr for BitRate {
    type Err = QuantityError;

    fn from_str(text: &str) -> Result<Self, QuantityError> {
        read(
            text,
            &RATE_UNITS,
            RATE_WORDS,
            "a rate such as 120.832 Mbit/s, in bit/s, kbit/s, Mbit/s or Gbit/s",
        )
        .map(Self)
    }
}

impl FromStr for RateUnit {
    type Err = QuantityError;

    fn from_str(text: &str) -> Result<Self, QuantityError> {
        let unit: String = text.split_whitespace().collect();
        power_of(&unit, &RATE_UNITS, RATE_WORDS).map(Self).ok_or_else(|| {
            QuantityError(format!(
                "{} is not a unit of bit rate. Give bit/s, kbit/s, Mbit/s, Gbit/s or Tbit/s.",
                quoted(text)
            ))
        })
    }
}

impl TryFrom<String> for RateUnit {
    type Error = QuantityError;

    fn try_from(text: String) -> Result<Self, QuantityError> {
        text.parse()
    }
}

impl From<RateUnit> for String {
    fn from(unit: RateUnit) -> Self {
        unit.to_string()
    }
}

impl fmt::Display for RateUnit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = RATE_UNITS.iter().find(|&&(.., power)| power == self.0);
        formatter.write_str(unit.map_or("", |(symbol, ..)| symbol))
    }
}

impl FromStr for GuardTime {
    type Err = QuantityError;

    fn from_str(text: &str) -> Result<Self, QuantityError> {
        let (slots, unit) = number_and_unit(text.trim());
        let is_slots = ["slots", "slot", "timeslots", "timeslot"].contains(&&*unit.to_lowercase());
        if !(unit.is_empty() || is_slots && !slots.is_empty()) {
            let example = "a number of slots, or a time such as 30 µs, in s, ms, µs (or us) or ns";
            return read(text, &TIME_UNITS, TIME_WORDS, example).map(|seconds| Self::Time(Time(seconds)));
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
