//! What more or fewer links and transponders would do to the frame.
//!
//! Every figure comes from the optimizer, since one more link can lengthen MDFS's frame. All the schedules
//! and bounds found along the way are pooled, so more capacity never gives a longer frame. Where traffic may be relayed,
//! it is routed afresh for every capacity.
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
mod failures;
mod known_results;
mod load;
mod load_summary;
mod possible_additions;
mod protection;
mod relayed_demand;
mod report;
mod table;
mod wording;

use serde::{Deserialize, Serialize};

pub use advice::Advice;
pub use change::{Change, Ways};
pub use curve::{Curve, Links, Point};
pub use failures::{Failures, Loss, Part};
pub use protection::Protection;
pub use report::{Report, Request};
pub use table::{Effect, Row, Table};

use crate::schedulers::shorthands::optimize_frame;
use crate::{Matrix, Options, Progress, Routed, Routes, Satellite, Scenario, Schedule, Stranded};
use known_results::KnownResults;
use load_summary::LoadSummary;

/// Working out flow bounds for so many links takes about as long as a run of the optimizer.
const LINKS_PRICED_PER_SEARCH: usize = 256;

/// A cell of the capacity matrix.
type Cell = (Satellite, Satellite);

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
    /// The links of all the capacities whose flow bound has been worked out, which measures that work.
    links_priced: usize,
}

impl WhatIf {
    /// Begins by optimizing the scenario as it is.
    ///
    /// # Errors
    ///
    /// Some traffic is stranded.
    pub fn new(scenario: &Scenario, options: Options) -> Result<Self, Stranded> {
        let Routed { scenario, schedule, .. } = optimize_frame(scenario, options, &|_| false)?;
        Ok(Self::from_schedule(&scenario, options, schedule))
    }

    /// Begins from a valid schedule on the scenario's present routes, whose `frame_bound` is trusted.
    pub fn from_schedule(scenario: &Scenario, options: Options, schedule: Schedule) -> Self {
        let mut results = KnownResults::default();
        results.record(Routed::new(scenario.clone(), schedule));
        Self {
            scenario: scenario.clone(),
            options,
            loads: LoadSummary::of(scenario),
            results,
            links_priced: 0,
        }
    }

    /// Takes in a schedule of the same traffic, zones and guard time, which may need any capacity.
    pub fn learn(&mut self, schedule: &Schedule) {
        self.results.learn(schedule.capacity_used(&self.scenario), schedule.frame);
    }

    /// [`learn`](Self::learn), for a schedule with routes of its own. They may need any links, but must be within `maxHops`.
    pub fn learn_routed(&mut self, schedule: &Schedule, routes: &Routes) {
        self.results.learn(schedule.capacity_used_on(&self.scenario, routes), schedule.frame);
    }

    /// The scenario as it is.
    pub fn present(&self) -> Outcome {
        self.known(self.scenario.capacity())
    }

    /// The schedules found so far, the earliest first. Each sends the scenario's traffic, and is valid wherever the
    /// capacity is at least its [`Schedule::capacity_used`].
    pub fn schedules(&self) -> impl Iterator<Item = &Schedule> {
        self.routed_schedules().map(|(schedule, _)| schedule)
    }

    /// The same, each with the routes of the pairs that it relays. All its other pairs take the direct link.
    pub fn routed_schedules(&self) -> impl Iterator<Item = (&Schedule, &Routes)> {
        self.results.schedules.iter().map(|(schedule, routes)| (schedule, routes))
    }

    /// What is known without a search. The frame is `u64::MAX` if no schedule fits yet.
    fn known(&self, capacity: &Matrix) -> Outcome {
        let bound = self.loads.bound(capacity).max(self.results.bound(capacity));
        Outcome { frame: self.results.frame(capacity), bound }
    }

    /// Works out the flow bound for a capacity, if traffic may be relayed. Returns the scenario with that capacity.
    fn learn_flow_bound(&mut self, capacity: &Matrix) -> Scenario {
        let scenario = self.scenario.with_capacity(capacity.clone());
        if let Some(relayed) = &mut self.loads.relayed {
            relayed.learn(&scenario);
            self.links_priced += capacity.links().count().min(LINKS_PRICED_PER_SEARCH);
        }
        scenario
    }

    /// The work so far, in runs of the optimizer.
    fn searches(&self) -> usize {
        self.results.searches() + self.links_priced / LINKS_PRICED_PER_SEARCH
    }

    /// Runs the optimizer for a capacity, unless that has been done or there is nothing to gain. The capacity
    /// must strand nothing.
    fn outcome(&mut self, capacity: &Matrix) -> Outcome {
        self.outcome_unless(capacity, Outcome::is_proven)
    }

    /// The same for a caller that needs no more once `is_enough` is true of what is known.
    fn outcome_unless(&mut self, capacity: &Matrix, is_enough: impl Fn(Outcome) -> bool) -> Outcome {
        let known = self.known(capacity);
        if is_enough(known) || self.results.has_searched(capacity) {
            return known;
        }
        let scenario = self.learn_flow_bound(capacity);
        if !is_enough(self.known(capacity))
            && let Ok(found) = self.search(&scenario, known.frame)
        {
            self.results.record(found);
        }
        self.known(capacity)
    }

    /// A question takes dozens of searches, so each gets a small part of the budget. The budget is smaller with guard
    /// time, and does not grow as fast as a large cluster needs. With guard time few searches end in a proof, so one that is
    /// not near the `known` frame after a fifth of its part is given up.
    fn search(&self, scenario: &Scenario, known: u64) -> Result<Routed, Stranded> {
        let has_guard = scenario.guard_slots() > 0;
        let share = if has_guard { 0.05 } else { 0.02 } * (scenario.zones().len() as f64 / 12.0).max(1.0);
        let is_behind = |frame: u64| has_guard && frame > known.saturating_add(known / 100);
        optimize_frame(scenario, self.options, &|Progress { best, spent, .. }| {
            spent >= if is_behind(best.frame) { share / 5.0 } else { share }
        })
    }
}
