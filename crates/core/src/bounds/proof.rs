//! The reasons for a schedule's bounds, in a form that anyone can confirm against the scenario.

use crate::{Bounds, Pair, Resource, Satellite, Scenario};

/// Why no schedule has a frame under a schedule's `frame_bound`, and how few switchings its frame allows.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Proof {
    /// No schedule whose frame is as short as this one's has fewer switchings than this.
    pub switchings_bound: u64,
    /// The reasons, which count together.
    pub reasons: Vec<Reason>,
}

/// One step of a [`Proof`]. Each of the first three gives a least length, and also a least number of switchings if
/// every cell that is not 0 is counted as 1. The others name a search that has to be repeated.
///
/// Where traffic may be relayed, a link's load and a switching's weight depend on the routes. A reason that rests on
/// either then counts only within [`Routes`](Self::Routes).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The resource's load, divided by its units.
    Resource(Resource),
    /// What the traffic pays on its cheapest routes, divided by what all links take in during one slot. A link that is
    /// not listed is free.
    LinkPrices(Vec<((Satellite, Satellite), u64)>),
    /// The weighted traffic, divided by the weight of the heaviest switching. A cell that is not listed weighs nothing.
    CellWeights(Vec<(Pair, u64)>),
    /// No list of durations that is short enough lets each of these resources send all its cells.
    Durations(Vec<Resource>),
    /// Trying every schedule finds none with a shorter frame.
    Schedules,
    /// For every choice of routes, the other reasons or some link's load rule out a shorter frame.
    Routes,
}

impl Proof {
    /// The reasons for the scenario's [`Bounds`], which need no search.
    pub fn of(scenario: &Scenario, bounds: &Bounds) -> Self {
        let mut proof = Self { switchings_bound: bounds.switchings.value, reasons: Vec::new() };
        for &resource in
            [&bounds.length, &bounds.switchings].iter().filter_map(|bound| bound.bottlenecks.first())
        {
            let flow = if matches!(resource, Resource::Link(..)) { scenario.flow_bound() } else { None };
            proof.add(
                flow.map_or(Reason::Resource(resource), |flow| Reason::LinkPrices(flow.prices().to_vec())),
            );
        }
        proof
    }

    /// A proof from its fields.
    pub fn new(switchings_bound: u64, reasons: Vec<Reason>) -> Self {
        Self { switchings_bound, reasons }
    }

    /// Adds a reason, unless it is there already.
    pub(crate) fn add(&mut self, reason: Reason) {
        if !self.reasons.contains(&reason) {
            self.reasons.push(reason);
        }
    }
}
