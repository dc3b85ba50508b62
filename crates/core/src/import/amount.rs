//! Exact decimal amounts, and the slot size that divides them.

use std::fmt;
use std::iter::Sum;
use std::ops::Add;
use std::str::FromStr;

use crate::format::numeral::{Mark, Numeral};
use crate::words::quoted;

/// The decimal places that an [`Amount`] holds. A number with more is rounded up.
const PLACES: u32 = 36;
const ONE: u128 = 10_u128.pow(PLACES);

/// The amount of traffic that fills one slot: a number above 0, in the file's own unit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SlotSize {
    digits: u64,
    power: i64,
}

/// Why some text is not a slot size. Each variant holds the text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SlotSizeError {
    /// The text is not a number above 0.
    #[error("{} is not a slot size. Use a number above 0, such as 64 or 0.01.", quoted(.0))]
    NotPositive(String),
    /// The comma could mark either thousands or decimals, as in `1,200`.
    #[error("In {}, the comma could mark thousands or decimals. Leave it out, or use a point.", quoted(.0))]
    Ambiguous(String),
    /// The number has too many digits, or is too far from 1.
    #[error("{} is out of range. Use a slot size from 1e-30 to 1e30, of 18 digits at most.", quoted(.0))]
    OutOfRange(String),
}

impl FromStr for SlotSize {
    type Err = SlotSizeError;

    fn from_str(text: &str) -> Result<Self, SlotSizeError> {
        let text = text.trim();
        let numeral = match (Numeral::parse(text, Mark::Point), Numeral::parse(text, Mark::Comma)) {
            (Some(point), Some(comma)) if point.power > comma.power => {
                return Err(SlotSizeError::Ambiguous(text.into()));
            }
            (point, comma) => point.or(comma).unwrap_or_default(),
        };
        if numeral.negative || numeral.digits.is_empty() {
            return Err(SlotSizeError::NotPositive(text.into()));
        }
        let (length, power) = (numeral.digits.len() as i64, numeral.power);
        match numeral.digits.parse() {
            Ok(digits) if length <= 18 && (power + length - 1).abs() <= 30 => Ok(Self { digits, power }),
            _ => Err(SlotSizeError::OutOfRange(text.into())),
        }
    }
}

impl fmt::Display for SlotSize {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.show(Amount { whole: self.digits.into(), part: 0 }))
    }
}

impl SlotSize {
    /// The size for traffic that is in slots already.
    pub(super) const UNIT: Self = Self { digits: 1, power: 0 };

    /// Converts a numeral to units of this slot size's last digit. One that is too large saturates.
    pub(super) fn amount(&self, numeral: &Numeral) -> Amount {
        let (mut amount, mut has_more_places) = (Amount::default(), false);
        for (digit, power) in numeral.digits.bytes().rev().zip(numeral.power - self.power..) {
            let value = |power: i64| u128::from(digit - b'0') * 10_u128.pow(power as u32);
            match power + i64::from(PLACES) {
                ..0 => has_more_places = true,
                place if power < 0 => amount.part += value(place),
                _ if power <= PLACES.into() => amount.whole += value(power),
                _ => return Amount { whole: u128::MAX, part: 0 },
            }
        }
        amount + Amount { whole: 0, part: has_more_places.into() }
    }

    /// The slots that an amount needs, rounded up.
    pub(super) fn slots(&self, amount: Amount) -> u128 {
        amount.whole.saturating_add((amount.part > 0).into()).div_ceil(self.digits.into())
    }

    /// Whether an amount fills its last slot.
    pub(super) fn divides(&self, amount: Amount) -> bool {
        amount.part == 0 && amount.whole.is_multiple_of(self.digits.into())
    }

    /// The hundredths of a slot in an amount, rounded down.
    pub(super) fn hundredths(&self, amount: Amount) -> u128 {
        amount.whole.saturating_mul(100).saturating_add(amount.part / (ONE / 100)) / u128::from(self.digits)
    }

    /// Writes an amount in the file's own unit.
    pub(super) fn show(&self, amount: Amount) -> String {
        let (zeros, places) = ("0".repeat(64), PLACES as usize);
        let digits = format!("{zeros}{}{:0places$}{zeros}", amount.whole, amount.part);
        let (whole, decimals) = digits.split_at(((digits.len() - 64 - places) as i64 + self.power) as usize);
        let text = format!("{:0>1}.{}", whole.trim_start_matches('0'), decimals.trim_end_matches('0'));
        text.trim_end_matches('.').into()
    }
}

/// A number in fixed point, made by [`SlotSize::amount`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Amount {
    whole: u128,
    part: u128,
}

impl Amount {
    /// The nearest float, or nearly.
    pub fn to_float(self) -> f64 {
        self.whole as f64 + self.part as f64 / ONE as f64
    }

    /// Whether two amounts differ by 2% at most, as a total may from the sum of its rounded parts.
    pub fn is_near(self, other: Self) -> bool {
        let [one, other] = [self, other].map(Self::to_float);
        (one - other).abs() <= 0.02 * one.max(other)
    }
}

impl Add for Amount {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let part = self.part + other.part;
        Self { whole: self.whole.saturating_add(other.whole).saturating_add(part / ONE), part: part % ONE }
    }
}

impl Sum for Amount {
    fn sum<I: Iterator<Item = Self>>(amounts: I) -> Self {
        amounts.fold(Self::default(), Add::add)
    }
}
