//! What hardware costs.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::hardware::Hardware;
use crate::format::numeral::{Mark, Numeral};
use crate::words::text::{number, quoted};

/// A price in any currency. It is held in thousandths, so that prices compare exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "f64")]
pub struct Price(u64);

/// The price of one of each kind of hardware. Start from the default, in which everything is free, and set fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Prices {
    /// A link in one direction, apart from its terminals.
    pub link: Price,
    /// A terminal.
    pub terminal: Price,
    /// A transponder.
    pub transponder: Price,
    /// A channel on a zone.
    pub channel: Price,
}

/// Why some text is not a price, or a list of prices. The message has the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct PriceError(String);

const HIGHEST_PRICE: u64 = 1_000_000_000_000;

fn refusal(text: &str) -> PriceError {
    PriceError(format!(
        "{} is not a price. Give a number such as 250 or 1.5, from 0 to the limit of {}",
        quoted(text),
        number(HIGHEST_PRICE)
    ))
}

impl TryFrom<f64> for Price {
    type Error = PriceError;

    fn try_from(price: f64) -> Result<Self, PriceError> {
        let is_valid = (0.0..=HIGHEST_PRICE as f64).contains(&price);
        is_valid.then(|| Self((price * 1000.0).round() as u64)).ok_or_else(|| refusal(&price.to_string()))
    }
}

impl From<Price> for f64 {
    fn from(price: Price) -> Self {
        price.0 as f64 / 1000.0
    }
}

impl FromStr for Price {
    type Err = PriceError;

    fn from_str(text: &str) -> Result<Self, PriceError> {
        let numeral =
            Numeral::parse(text.trim(), Mark::Point).or_else(|| Numeral::parse(text.trim(), Mark::Comma));
        numeral.and_then(|numeral| numeral.to_float(0).try_into().ok()).ok_or_else(|| refusal(text))
    }
}

impl fmt::Display for Price {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:03}", number(self.0 / 1000), self.0 % 1000);
        formatter.write_str(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl Prices {
    /// Each kind's name, and its price.
    pub fn each(self) -> [(&'static str, Price); 4] {
        [
            ("link", self.link),
            ("terminal", self.terminal),
            ("transponder", self.transponder),
            ("channel", self.channel),
        ]
    }

    /// These prices, with another for the kind of this name, if there is such a kind.
    pub fn with(mut self, kind: &str, price: Price) -> Option<Self> {
        let place = self.each().iter().position(|(name, _)| *name == kind)?;
        *[&mut self.link, &mut self.terminal, &mut self.transponder, &mut self.channel][place] = price;
        Some(self)
    }
}

/// Reads a list such as "terminal=5,channel=1.5".
impl FromStr for Prices {
    type Err = PriceError;

    fn from_str(text: &str) -> Result<Self, PriceError> {
        text.split(',').try_fold(Self::default(), |prices, item| {
            let unknown = || {
                PriceError(format!(
                    "{} names no kind of hardware. Give a list such as link=1,terminal=5,transponder=3,channel=2",
                    quoted(item)
                ))
            };
            let (kind, price) = item.split_once('=').ok_or_else(unknown)?;
            prices.with(kind.trim(), price.parse()?).ok_or_else(unknown)
        })
    }
}

impl Hardware {
    /// What it all costs.
    pub fn price(self, prices: Prices) -> Price {
        let counts = [self.links, self.terminals, self.transponders, self.channels];
        let parts =
            counts.into_iter().zip(prices.each()).map(|(count, (_, price))| price.0.saturating_mul(count));
        Price(parts.fold(0, u64::saturating_add))
    }
}
