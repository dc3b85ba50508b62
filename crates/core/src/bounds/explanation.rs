//! What the reasons of a proof come to, in figures. [`words`](crate::words) puts them into sentences.

use serde::{Deserialize, Serialize};

use crate::Reason;

/// No weight or price is shown as more than this.
const HIGHEST_SHOWN: u64 = 1_000;

/// Why a schedule's two bounds hold. A bound of 0 needs no argument.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    /// Why no frame is shorter than the schedule's `frame_bound`.
    pub frame: Vec<Argument>,
    /// Why its frame allows no fewer switchings than the proof's `switchings_bound`.
    pub switchings: Vec<Argument>,
}

/// A reason, with what it shows.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Argument {
    /// Only a fixed part of a total can be sent at once.
    #[non_exhaustive]
    Quotient {
        /// A resource, prices or weights. The last two are scaled down, so that people can read them.
        reason: Reason,
        /// Whether each cell counts as 1, so that the quotient is a number of switchings and not of slots.
        counts_cells: bool,
        /// The load, what the traffic pays, or what it weighs.
        total: u64,
        /// The units, what the links take in, or the weight of the heaviest switching.
        at_once: u64,
        /// The quotient, rounded up. It is exact even if the other figures are not.
        least: u64,
        /// Whether the scaling has rounded the figures.
        is_rounded: bool,
    },
    /// A search finds no schedule within a frame and a number of switchings.
    #[non_exhaustive]
    Search {
        /// The search.
        reason: Reason,
        /// The longest frame that it rules out.
        frame: u64,
        /// The most switchings that it rules out, unless that is any number.
        switchings: Option<u64>,
    },
}

impl Argument {
    pub(crate) fn quotient(
        reason: &Reason,
        counts_cells: bool,
        (total, at_once): (u128, u128),
        least: u64,
    ) -> Self {
        let mut reason = reason.clone();
        let values: Vec<&mut u64> = match &mut reason {
            Reason::LinkPrices(prices) => prices.iter_mut().map(|(_, price)| price).collect(),
            Reason::CellWeights(weights) => weights.iter_mut().map(|(_, weight)| weight).collect(),
            _ => Vec::new(),
        };
        let (divisor, highest) = values
            .iter()
            .fold((0, 0), |(divisor, highest), value| (gcd(divisor, **value), highest.max(**value)));
        let is_rounded = highest / divisor.max(1) > HIGHEST_SHOWN;
        let unit = u128::from(if is_rounded { highest.div_ceil(HIGHEST_SHOWN) } else { divisor.max(1) });
        let scaled = |value: u128| ((value + unit / 2) / unit).try_into().unwrap_or(u64::MAX);
        for value in values {
            *value = scaled((*value).into());
        }
        Self::Quotient {
            reason,
            counts_cells,
            total: scaled(total),
            at_once: scaled(at_once),
            least,
            is_rounded,
        }
    }
}

fn gcd(one: u64, other: u64) -> u64 {
    if other == 0 { one } else { gcd(other, one % other) }
}
