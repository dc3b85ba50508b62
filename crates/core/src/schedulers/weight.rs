//! MDFS's one parameter.

use std::fmt;
use std::str::FromStr;

use crate::format::numeral::{Mark, Numeral};
use crate::words::text::quoted;

/// The paper's w, from 0 (scarce links and transponders first) to 1 (heavy traffic first).
///
/// It is held in thousandths, so that MDFS compares in integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
pub struct Weight(u16);

impl<'de> serde::Deserialize<'de> for Weight {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        u16::deserialize(deserializer).map(Self::from_thousandths)
    }
}

/// The text is not a weight.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} is not a weight. Give a number from 0 to 1 with at most three decimals, such as 0.5.", quoted(.0))]
pub struct WeightError(String);

impl Weight {
    /// The thousandths in a weight of 1.
    pub const SCALE: u16 = 1000;

    /// A weight of this many thousandths, or of 1 if they are more.
    pub const fn from_thousandths(thousandths: u16) -> Self {
        Self(if thousandths < Self::SCALE { thousandths } else { Self::SCALE })
    }

    /// The weight in thousandths.
    pub fn thousandths(self) -> u16 {
        self.0
    }
}

/// 0.5, which does best in the paper's tables.
impl Default for Weight {
    fn default() -> Self {
        Self(Self::SCALE / 2)
    }
}

impl FromStr for Weight {
    type Err = WeightError;

    fn from_str(text: &str) -> Result<Self, WeightError> {
        let read = || {
            let Numeral { negative, digits, power } =
                Numeral::parse(&text.trim().replace(',', "."), Mark::Point)?;
            let whole: u16 = if digits.is_empty() { 0 } else { digits.parse().ok()? };
            let thousandths = whole.checked_mul(10_u16.checked_pow(u32::try_from(power + 3).ok()?)?)?;
            (!negative && thousandths <= Self::SCALE).then_some(Self(thousandths))
        };
        read().ok_or_else(|| WeightError(text.into()))
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:03}", self.0 / Self::SCALE, self.0 % Self::SCALE);
        formatter.write_str(text.trim_end_matches('0').trim_end_matches('.'))
    }
}
