//! Lower bounds: Theorem 1 of Chang's paper on the length, and the same reasoning for the number of switchings.

pub mod explanation;
pub mod flow;
mod loads;
pub mod proof;
pub mod stranded;

use std::ops::ControlFlow;

use crate::pause::{block_on, drive};
use crate::{FlowBound, PerResource, Resource, Scenario, Stranded};

/// The largest ⌈load / capacity⌉ over all resources. Where traffic is relayed, a link's load depends on the routes, so
/// the [`FlowBound`] takes the place of the links' terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound {
    /// The bound itself.
    pub value: u64,
    /// The resources that attain it, links first. Empty when there is no traffic.
    pub bottlenecks: Vec<Resource>,
}

impl Bound {
    /// The bound from the beams and the transponders, and from the links too if their loads are fixed.
    fn of(scenario: &Scenario, loads: &PerResource<u64>, with_links: bool) -> Self {
        let counts =
            |resource| loads[resource] > 0 && (with_links || !matches!(resource, Resource::Link(..)));
        let loaded = || scenario.resources().filter(|&resource| counts(resource));
        let need = |resource: Resource| loads[resource].div_ceil(scenario.capacity_of(resource).into());
        let value = loaded().map(need).max().unwrap_or(0);
        Self { value, bottlenecks: loaded().filter(|&resource| need(resource) == value).collect() }
    }

    /// Takes in a bound from the links of a flow bound.
    fn raise(&mut self, value: u64, flow: &FlowBound) {
        if value > self.value {
            *self = Self { value, bottlenecks: flow.links().collect() };
        } else if value == self.value && value > 0 {
            self.bottlenecks.splice(..0, flow.links());
        }
    }
}

/// The lower bounds of one scenario. They hold over every choice of routes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// On the sum of the durations: Theorem 1.
    pub length: Bound,
    /// On the number of switchings: the same, with each cell that is not 0 counted as 1.
    pub switchings: Bound,
    /// On the frame: the length's bound, plus a guard time for each of the fewest switchings.
    pub frame: u64,
}

impl Bounds {
    /// Works out the bounds. Without relaying, that takes time proportional to the size of the traffic matrix.
    ///
    /// # Errors
    ///
    /// Some traffic is stranded, so that there is no schedule to bound.
    pub fn of(scenario: &Scenario) -> Result<Self, Stranded> {
        block_on(Self::paced(scenario))
    }

    /// [`of`](Self::of), with a `watch` that may wait or stop the work, which takes seconds where routes are very long. If
    /// `watch` breaks, the result is `None`.
    ///
    /// # Errors
    ///
    /// Some traffic is stranded.
    pub async fn watched(
        scenario: &Scenario,
        watch: impl AsyncFnMut() -> ControlFlow<()>,
    ) -> Result<Option<Self>, Stranded> {
        drive(Self::paced(scenario), watch).await.transpose()
    }

    /// [`of`](Self::of), with [pauses](crate::pause).
    pub(crate) async fn paced(scenario: &Scenario) -> Result<Self, Stranded> {
        Self::new(scenario, !scenario.relays()).await
    }

    /// The bounds from the beams and the transponders alone. They hold too, and need no flow bound. Nothing may be stranded.
    pub fn without_links(scenario: &Scenario) -> Self {
        let [length, switchings] =
            [scenario.loads(), scenario.cell_counts()].map(|loads| Bound::of(scenario, &loads, false));
        Self::with_guard(scenario, length, switchings)
    }

    fn with_guard(scenario: &Scenario, length: Bound, switchings: Bound) -> Self {
        Self {
            frame: length.value + switchings.value * u64::from(scenario.guard_slots()),
            length,
            switchings,
        }
    }

    /// Theorem 1 on the scenario's present routes. Other routes may do better, so this proves nothing by itself.
    pub(crate) async fn on_present_routes(scenario: &Scenario) -> Result<Self, Stranded> {
        Self::new(scenario, true).await
    }

    async fn new(scenario: &Scenario, are_routes_fixed: bool) -> Result<Self, Stranded> {
        let loads = scenario.capped_loads(u32::MAX).await;
        if let Some(stranded) = scenario.stranded_under(&loads).await {
            return Err(stranded);
        }
        let mut length = Bound::of(scenario, &loads, are_routes_fixed);
        let mut switchings = Bound::of(scenario, &scenario.capped_loads(1).await, are_routes_fixed);
        if !are_routes_fixed {
            let flow = scenario.flow_bound_above(length.value).await;
            length.raise(flow.length(), flow);
            switchings.raise(flow.switchings(), flow);
        }
        Ok(Self::with_guard(scenario, length, switchings))
    }
}

impl Scenario {
    /// What the links need over every choice of routes, if the scenario [`relays`](Self::relays) and strands nothing.
    /// Where the beams or the transponders need more, this may not be the highest flow bound that there is.
    pub fn flow_bound(&self) -> Option<&FlowBound> {
        if self.relays() && self.known_flow_bound().is_none() {
            Bounds::of(self).ok()?;
        }
        self.known_flow_bound()
    }
}
