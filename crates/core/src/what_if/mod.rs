//! What more or fewer links and transponders would do to the frame.
//!
//! Every figure comes from the optimizer, since one more link can lengthen MDFS's frame. All the schedules
//! and bounds found along the way are pooled, so more capacity never gives a longer frame.
//!
//! Two links are equally busy here, so that neither helps alone:
//!
//! ```
//! use sstdma::what_if::{Ways, WhatIf};
//! use sstdma::{Matrix, Options, Scenario};
//!
//! let scenario = Scenario::numbered(
//!     Matrix::from_fn(2, |from, to| if from == to { 2 } else { 1 }),
//!     Matrix::from_fn(4, |from, to| if from / 2 == to / 2 { 0 } else { 5 }),
//! )?;
//! let mut what_if = WhatIf::new(&scenario, Options::default())?;
//! assert_eq!(what_if.present().frame, 20);
//! assert_eq!(what_if.place(1, Ways::One).frame, Some(20));
//! assert_eq!(what_if.place(2, Ways::One).frame, Some(10));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod addition_search;
mod advice;
mod change;
mod curve;
mod known_results;
mod load_summary;
mod possible_additions;
mod report;
mod table;
mod wording;

use serde::{Deserialize, Serialize};

pub use advice::Advice;
pub use change::{Change, Ways};
pub use curve::{Curve, Links, Point};
pub use report::{Report, Request};
pub use table::{Effect, Row, Table};

use crate::optimize::optimize_frame;
use crate::{Matrix, Options, Scenario, Schedule, Stranded};
use known_results::KnownResults;
use load_summary::LoadSummary;

/// What is known of the shortest frame of some cluster.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outcome {
    /// The frame of the best schedule found.
    pub frame: u64,
    /// No schedule has a frame under this.
    pub bound: u64,
}

impl Outcome {
    /// Whether the frame is the shortest possible.
    pub fn is_proven(self) -> bool {
        self.frame == self.bound
    }
}

/// Answers questions about one scenario. Each answer makes later ones quicker, and may make them better.
pub struct WhatIf {
    scenario: Scenario,
    options: Options,
    loads: LoadSummary,
    results: KnownResults,
}

impl WhatIf {
    /// Begins by optimizing the scenario as it is.
    ///
    /// # Errors
    ///
    /// Some traffic is stranded.
    pub fn new(scenario: &Scenario, options: Options) -> Result<Self, Stranded> {
        Ok(Self::from_schedule(scenario, options, optimize_frame(scenario, options, 1.0)?))
    }

    /// Begins from a valid schedule of the scenario, whose `frame_bound` is trusted.
    pub fn from_schedule(scenario: &Scenario, options: Options, schedule: Schedule) -> Self {
        let mut results = KnownResults::default();
        results.record(scenario, schedule);
        Self { scenario: scenario.clone(), options, loads: LoadSummary::of(scenario), results }
    }

    /// Takes in a schedule of the same traffic, zones and guard time, which may need any capacity.
    pub fn learn(&mut self, schedule: &Schedule) {
        self.results.learn(schedule.capacity_used(&self.scenario), schedule.frame);
    }

    /// The scenario as it is.
    pub fn present(&self) -> Outcome {
        self.known(self.scenario.capacity())
    }

    /// The schedules found so far, the earliest first. Each sends the scenario's traffic, and is valid wherever the
    /// capacity is at least its [`Schedule::capacity_used`].
    pub fn schedules(&self) -> impl Iterator<Item = &Schedule> {
        self.results.schedules.iter()
    }

    /// What is known without a search. The frame is `u64::MAX` if no schedule fits yet.
    fn known(&self, capacity: &Matrix) -> Outcome {
        let bound = self.loads.bound(capacity).max(self.results.bound(capacity));
        Outcome { frame: self.results.frame(capacity), bound }
    }

    /// Runs the optimizer for a capacity, unless that has been done or there is nothing to gain. The capacity
    /// must strand nothing.
    fn outcome(&mut self, capacity: &Matrix) -> Outcome {
        let known = self.known(capacity);
        if known.is_proven() || self.results.has_searched(capacity) {
            return known;
        }
        // A question takes dozens of searches, so each gets a small part of the budget. The budget is
        // smaller with guard time, and does not grow as fast as a large cluster needs.
        let share = if self.scenario.guard_slots() > 0 { 0.03 } else { 0.02 };
        let share = share * (self.scenario.zones().len() as f64 / 12.0).max(1.0);
        let scenario = self.scenario.with_capacity(capacity.clone());
        if let Ok(schedule) = optimize_frame(&scenario, self.options, share) {
            self.results.record(&scenario, schedule);
        }
        self.known(capacity)
    }
}
