//! Theorem 1, worked out.

use std::cmp::Reverse;
use std::mem::discriminant;

use crate::{Resource, Satellite, Scenario, Zone};

/// One of the theorem's five terms: the resource of its kind that needs the most time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    /// The first such resource.
    pub resource: Resource,
    /// The slots that pass through it.
    pub load: u64,
    /// The bursts that it carries at a time.
    pub units: u32,
    /// ⌈load / units⌉.
    pub value: u64,
}

impl Term {
    /// The terms in the paper's order: uplinks, downlinks, links, and transponders up and down. A kind that
    /// carries no traffic has none. The scenario must strand nothing. If it relays, the term for links is its
    /// [`flow_bound`](Scenario::flow_bound), with the first of that bound's links.
    pub fn all(scenario: &Scenario) -> [Option<Self>; 5] {
        let (loads, zone, satellite) = (scenario.loads(), Zone(0), Satellite(0));
        let kinds = [
            Resource::Uplink(zone),
            Resource::Downlink(zone),
            Resource::Link(satellite, satellite),
            Resource::TranspondersUp(satellite),
            Resource::TranspondersDown(satellite),
        ];
        let term = |resource| {
            let (load, units) = (loads[resource], scenario.capacity_of(resource));
            Self { resource, load, units, value: load.div_ceil(units.max(1).into()) }
        };
        kinds.map(|kind| {
            if let (Resource::Link(..), Some(flow)) = (kind, scenario.flow_bound()) {
                let (load, units) = flow.cut().unwrap_or((flow.length(), 1));
                let term =
                    Self { resource: flow.links().next()?, load, units: units as u32, value: flow.length() };
                return (load > 0).then_some(term);
            }
            let terms = scenario
                .resources()
                .filter(|resource| discriminant(resource) == discriminant(&kind))
                .map(term);
            terms.filter(|term| term.load > 0).min_by_key(|term| Reverse(term.value))
        })
    }
}
