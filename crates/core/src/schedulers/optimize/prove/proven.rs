//! The lower bounds that a search has proven so far.

use crate::Bounds;
use crate::schedulers::optimize::plan::{self, Cost, PlannedSwitching};
use crate::schedulers::optimize::problem::Problem;

#[derive(Clone, Copy, PartialEq)]
pub struct Proven {
    pub length: u64,
    pub frame: u64,
    /// The fewest switchings of any schedule.
    pub fewest_switchings: u64,
    /// The fewest switchings of a schedule whose frame is no longer than the best so far.
    pub switchings_at_best: u64,
    pub guard: u64,
}

impl Proven {
    /// The bounds that need no search.
    pub fn of(bounds: &Bounds, problem: &Problem) -> Self {
        let [length, frame] =
            [bounds.length.value, bounds.frame].map(|slots| slots / u64::from(problem.scale));
        let switchings = bounds.switchings.value;
        Self {
            length,
            frame,
            fewest_switchings: switchings,
            switchings_at_best: switchings,
            guard: problem.guard,
        }
    }

    /// A plan gains nothing by a length under the bound. So a caller who states too high a bound gets the fewest switchings
    /// for that length.
    pub fn cost_of(self, plan: &[PlannedSwitching]) -> Cost {
        Cost::new(plan::length(plan).max(self.length), plan.len() as u64, self.guard)
    }
}
