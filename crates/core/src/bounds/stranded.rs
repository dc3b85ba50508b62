//! Traffic that no schedule can carry, because it has no route or needs a resource of capacity 0.

use std::fmt;

use crate::model::network::Network;
use crate::pause::{Pace, block_on};
use crate::words::text::{count, first_sentences};
use crate::{Pair, PerResource, Resource, Scenario, limits};

pub(crate) const BIRKHOFF_REFUSAL: &str = "Birkhoff’s method is for one satellite. In a cluster, the matching that it \
    needs may not fit the links. Choose MDFS or the optimizer.";

/// The traffic that needs one missing resource.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortage {
    /// The link or the transponder side whose count is 0. For traffic that has no route, it is the direct link.
    pub resource: Resource,
    /// The slots that need it.
    pub slots: u64,
    /// The shortage as a sentence, in the scenario's own names.
    pub sentence: String,
}

/// Why a scenario has no schedule. It is empty where the cause is an algorithm's [`refusal`](crate::Algorithm::refusal).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stranded {
    /// Each missing resource. A pair may need more than one of them.
    pub shortages: Vec<Shortage>,
    /// The cells that cannot be sent, row by row.
    pub pairs: Vec<Pair>,
    /// The traffic in those cells.
    pub slots: u64,
}

impl Stranded {
    /// The error of Birkhoff's method for a cluster.
    pub(crate) fn by_birkhoff() -> Self {
        Self { shortages: Vec::new(), pairs: Vec::new(), slots: 0 }
    }
}

impl Scenario {
    /// The traffic that cannot be sent, if there is any.
    pub fn stranded(&self) -> Option<Stranded> {
        block_on(self.stranded_under(&self.loads()))
    }

    /// [`stranded`](Self::stranded), for a caller that has the [`loads`](Self::loads) already.
    pub(crate) async fn stranded_under(&self, loads: &PerResource<u64>) -> Option<Stranded> {
        // A sparse scenario does not list the links that it lacks, but their loads have been written.
        let is_listed = |resource: &Resource| !self.is_sparse() || !matches!(resource, Resource::Link(..));
        let shortages: Vec<Shortage> = (loads.written_links().chain(self.resources().filter(is_listed)))
            .filter(|&resource| self.capacity_of(resource) == 0 && loads[resource] > 0)
            .map(|resource| {
                let slots = loads[resource];
                Shortage { resource, slots, sentence: describe_shortage(self, resource, slots) }
            })
            .collect();
        if shortages.is_empty() {
            return None;
        }
        let (mut pairs, mut pace) = (Vec::new(), Pace::default());
        for (pair, _) in self.demands() {
            pairs.extend((!self.can_carry(pair)).then_some(pair));
            pace.after(self.steps_per_pair()).await;
        }
        let slots = pairs.iter().map(|&pair| u64::from(self.traffic()[pair])).sum();
        Some(Stranded { shortages, pairs, slots })
    }

    /// The least `maxHops` at which every pair with traffic has a route, if the links allow that at all.
    pub fn hops_needed(&self) -> Option<u32> {
        let (network, demands) = (Network::new(self.capacity(), limits::HOPS), self.satellite_demands());
        demands.chunk_by(|one, next| one.from == next.from).try_fold(1, |most, demands| {
            let routes = network.fewest_links(demands[0].from);
            demands.iter().try_fold(most, |most: u32, demand| Some(most.max(routes.price(demand.to)? as u32)))
        })
    }

    /// This scenario, with 0 in the cells that cannot be sent. Their traffic is then [`not_carried`](Self::not_carried).
    #[must_use]
    pub fn without_stranded(&self) -> Self {
        let mut rest = self.clone();
        rest.retain_traffic(|pair| self.can_carry(pair));
        rest.add_without_route(self);
        rest
    }
}

impl fmt::Display for Stranded {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.shortages.is_empty() {
            return formatter.write_str(BIRKHOFF_REFUSAL);
        }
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
        Resource::Link(from, to) if scenario.relays() => {
            let is_limited = (scenario.max_hops() as usize) < scenario.satellites().len() - 1;
            let limit = is_limited.then(|| format!(" of at most {}", count(scenario.max_hops(), "link")));
            format!("a route{} from {} to {}", limit.unwrap_or_default(), name(from), name(to))
        }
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
