//! Traffic whose numbers are bit rates.

use serde::{Deserialize, Serialize};

use crate::{BitRate, Pair, RateUnit, Scenario, ScenarioError};

/// A unit is looked for in this many bytes at the start of a file.
const HEADING_BYTES: usize = 4_000;

/// The rate of each pair of a [`Traffic`](super::Traffic).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rates(pub(super) Vec<BitRate>);

impl Rates {
    /// The rate from one zone to another, by their places among the traffic's zones.
    pub fn get(&self, from: usize, to: usize) -> BitRate {
        let zones = self.0.len().isqrt();
        if from.max(to) < zones { self.0[from * zones + to] } else { BitRate::default() }
    }

    /// Makes them the traffic of a scenario that has the same zones in the same order.
    ///
    /// # Errors
    ///
    /// The scenario lacks a fixed frame or a bit rate, or a rate comes to too many slots.
    pub fn apply(&self, scenario: &mut Scenario) -> Result<(), ScenarioError> {
        let zones = scenario.zones();
        let mut pairs = zones.clone().flat_map(|from| zones.clone().map(move |to| Pair { from, to }));
        pairs.try_for_each(|pair| scenario.set_rate(pair, self.get(pair.from.index(), pair.to.index())))
    }
}

/// The unit of bit rate that a text names near its start, as in a heading such as "Traffic (Mbps)".
pub fn stated_rate_unit(bytes: &[u8]) -> Option<RateUnit> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(HEADING_BYTES)]).replace('\0', "");
    start
        .split(|character: char| !character.is_ascii_alphabetic() && character != '/')
        .find_map(|word| word.parse().ok())
}
