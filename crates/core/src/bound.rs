//! Lower bounds: Theorem 1 of Chang's paper on the length, and the same reasoning for the number of switchings.

use crate::{PerResource, Resource, Scenario, Stranded};

/// The largest ⌈load / capacity⌉ over all resources.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound {
    /// The bound itself.
    pub value: u64,
    /// The resources that attain it, links first. Empty when there is no traffic.
    pub bottlenecks: Vec<Resource>,
}

impl Bound {
    fn of(scenario: &Scenario, loads: &PerResource<u64>) -> Self {
        let loaded = || scenario.resources().filter(|&resource| loads[resource] > 0);
        let need = |resource: Resource| loads[resource].div_ceil(scenario.capacity_of(resource).into());
        let value = loaded().map(need).max().unwrap_or(0);
        Self { value, bottlenecks: loaded().filter(|&resource| need(resource) == value).collect() }
    }
}

/// The lower bounds of one scenario.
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
    /// Works out the bounds, in time proportional to the size of the traffic matrix.
    ///
    /// # Errors
    ///
    /// Some traffic is stranded, so that there is no schedule to bound.
    pub fn of(scenario: &Scenario) -> Result<Self, Stranded> {
        let loads = scenario.loads();
        if let Some(stranded) = scenario.stranded_under(&loads) {
            return Err(stranded);
        }
        let length = Bound::of(scenario, &loads);
        let switchings = Bound::of(scenario, &scenario.cell_counts());
        let frame = length.value + switchings.value * u64::from(scenario.guard_slots());
        Ok(Self { length, switchings, frame })
    }
}
