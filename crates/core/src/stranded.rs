//! Traffic that no schedule can carry, because it needs a resource of capacity 0.

use std::fmt;

use crate::text::{count, first_sentences};
use crate::{Pair, PerResource, Resource, Scenario};

/// The traffic that needs one missing resource.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortage {
    /// The link or the transponder side whose count is 0.
    pub resource: Resource,
    /// The slots that need it.
    pub slots: u64,
    /// The same as a sentence, in the scenario's own names.
    pub sentence: String,
}

/// Why a scenario has no schedule. The model has no relaying through a third satellite.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stranded {
    /// Each missing resource. A pair may need more than one of them.
    pub shortages: Vec<Shortage>,
    /// The cells that cannot be sent, row by row.
    pub pairs: Vec<Pair>,
    /// The traffic in those cells.
    pub slots: u64,
}

impl Scenario {
    /// The traffic that cannot be sent, if there is any.
    pub fn stranded(&self) -> Option<Stranded> {
        self.stranded_under(&self.loads())
    }

    /// [`stranded`](Self::stranded), for a caller that has the [`loads`](Self::loads) already.
    pub(crate) fn stranded_under(&self, loads: &PerResource<u64>) -> Option<Stranded> {
        let shortages: Vec<Shortage> = self
            .resources()
            .filter(|&resource| self.capacity_of(resource) == 0 && loads[resource] > 0)
            .map(|resource| {
                let slots = loads[resource];
                Shortage { resource, slots, sentence: describe_shortage(self, resource, slots) }
            })
            .collect();
        if shortages.is_empty() {
            return None;
        }
        let pairs: Vec<Pair> =
            self.demands().map(|(pair, _)| pair).filter(|&pair| !self.can_carry(pair)).collect();
        let slots = pairs.iter().map(|&pair| u64::from(self.traffic()[pair])).sum();
        Some(Stranded { shortages, pairs, slots })
    }

    /// Whether every resource that the pair needs exists.
    pub fn can_carry(&self, pair: Pair) -> bool {
        self.resources_of(pair).all(|resource| self.capacity_of(resource) > 0)
    }
}

impl fmt::Display for Stranded {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sentences = self.shortages.iter().map(|shortage| shortage.sentence.clone());
        let explanation = first_sentences(sentences, 3);
        write!(formatter, "{explanation} Raise the capacity, or set that traffic to 0.")
    }
}

impl std::error::Error for Stranded {}

/// The sentence for traffic that needs a resource whose count is 0.
fn describe_shortage(scenario: &Scenario, missing: Resource, slots: u64) -> String {
    let name = |satellite| scenario.satellite_name(satellite);
    let what = match missing {
        Resource::Link(from, to) => format!("a link from {} to {}", name(from), name(to)),
        Resource::TranspondersUp(satellite) => format!("a transponder to go up to {}", name(satellite)),
        Resource::TranspondersDown(satellite) => {
            format!("a transponder to come down from {}", name(satellite))
        }
        Resource::Uplink(zone) | Resource::Downlink(zone) => {
            format!("a beam for {}", scenario.zone_name(zone))
        }
    };
    format!(
        "{} {} {what}, and there is none.",
        count(slots, "slot"),
        if slots == 1 { "needs" } else { "need" }
    )
}
