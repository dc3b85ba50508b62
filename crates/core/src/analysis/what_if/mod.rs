//! What more or fewer links, transponders and channels would do to the frame, or to the traffic that a fixed frame carries.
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
mod answers;
mod ask;
mod carried;
mod carried_results;
mod change;
mod channels;
mod curve;
mod failures;
mod fixed_frame;
mod hardware;
mod in_turn;
mod inquiry;
mod known_results;
mod load;
mod load_summary;
mod possible_additions;
mod prices;
mod proposal;
mod protection;
mod question;
mod relayed_demand;
mod report;
mod report_json;
mod table;
mod trial;
mod useful;
mod variant;

use std::ops::ControlFlow;

pub use answers::{
    Advice, Consequence, Curve, Effect, Failures, Loss, Outcome, Part, Point, Protection, Row, Table,
};
pub use carried::Carried;
pub use change::{Change, Links, Ways};
pub use hardware::{Hardware, HardwareChange};
pub use inquiry::Runner;
pub use prices::{Price, PriceError, Prices};
pub use proposal::{Alternatives, CarriedCurve, Proposal};
pub use question::{Answer, Question};
pub use report::{Report, Request};
pub use trial::{Trial, TrialResult};

use crate::{
    Algorithm, Bounds, Matrix, Options, Routes, Scenario, Schedule, Stage, Start, Stranded, solve_watched,
};
use carried_results::CarriedResults;
use known_results::KnownResults;
use load_summary::LoadSummary;
use trial::Goal;
use variant::Variant;

/// Answers questions about one scenario. Each answer makes later ones quicker, and may make them better.
///
/// In a fixed frame, [`ask`](Self::ask), [`report`](Self::report) and [`failures`](Self::failures) answer in the traffic
/// carried. The methods whose answers hold only frames go on to speak of the frame that all the traffic would need.
pub struct WhatIf {
    /// It has a free frame.
    scenario: Scenario,
    options: Options,
    /// The routes that each trial starts from, where that pays.
    former_routes: Option<Routes>,
    loads: LoadSummary,
    results: KnownResults,
    /// There are these if the frame is fixed.
    carried: Option<CarriedResults>,
}

impl WhatIf {
    /// Begins from a `schedule` as [`from_schedule`](Self::from_schedule) does, or else by optimizing the scenario as it
    /// is. `watch` gets the share of that work done, and the present frame once there is one. If it breaks, the result
    /// is `None`.
    ///
    /// # Errors
    ///
    /// Some traffic is stranded.
    pub async fn start(
        scenario: &Scenario,
        options: Options,
        schedule: Option<Schedule>,
        mut watch: impl AsyncFnMut(f64, Option<Outcome>) -> ControlFlow<()>,
    ) -> Result<Option<Self>, Stranded> {
        if let Some(schedule) = schedule {
            // This leaves the flow bound with the scenario, so that the rest is quick.
            let bounds = Bounds::watched(scenario, async || watch(0.0, None).await).await?;
            return Ok(bounds.map(|_| Self::from_schedule(scenario, options, schedule)));
        }
        let mut flow = ControlFlow::Continue(());
        let until_proven = async |Stage { best, share, .. }: Stage<'_>| {
            let present = best.map(|best| Outcome::of(&best.schedule));
            flow = watch(present.map_or(0.0, |_| share), present).await;
            let sends_all = best.is_some_and(|best| best.scenario.traffic() == scenario.traffic());
            if sends_all && present.is_some_and(Outcome::is_proven) { ControlFlow::Break(()) } else { flow }
        };
        let found =
            solve_watched(scenario, Algorithm::Optimize, options, Start::AnyRoutes, until_proven).await?;
        let found = found.filter(|_| flow.is_continue());
        Ok(found.map(|best| {
            Self::from_schedule(&scenario.with_routes_of(&best.scenario), options, best.schedule)
        }))
    }

    /// Begins from a valid schedule on the scenario's present routes, whose `frame_bound` is trusted.
    pub fn from_schedule(scenario: &Scenario, options: Options, schedule: Schedule) -> Self {
        let carried = scenario.frame_slots().map(|_| CarriedResults::new(scenario, &schedule));
        let (scenario, mut results) = (scenario.with_free_frame(), KnownResults::default());
        let former_routes = trial::routes_to_start_from(&scenario, schedule.frame);
        if schedule.slots_sent() < scenario.traffic().total() && carried.is_some() {
            // The cells can always be sent one at a time.
            let guard_times = scenario.demands().count() as u64 * u64::from(scenario.guard_slots());
            results.learn_frame(Variant::default(), scenario.traffic().total() + guard_times);
        } else {
            let used = Variant::between(scenario.capacity(), &trial::capacity_needed(&scenario, &schedule));
            results.learn_bound(Variant::default(), schedule.frame_bound);
            if results.learn_frame(used, schedule.frame)
                && schedule.burst_count() <= results.room_for_bursts()
            {
                results.keep(schedule, scenario.routes());
            }
        }
        Self { loads: LoadSummary::of(&scenario), scenario, options, former_routes, results, carried }
    }

    /// Takes in a schedule of the same traffic, zones, channels and guard time, which may need any capacity. One that drops
    /// traffic is of no use.
    pub fn learn(&mut self, schedule: &Schedule) {
        self.learn_frame(schedule, &schedule.capacity_used(&self.scenario));
    }

    /// [`learn`](Self::learn), for a schedule with routes of its own. They may need any links, but must be within `maxHops`.
    pub fn learn_routed(&mut self, schedule: &Schedule, routes: &Routes) {
        self.learn_frame(schedule, &schedule.capacity_used_on(&self.scenario, routes));
    }

    fn learn_frame(&mut self, schedule: &Schedule, used: &Matrix) {
        if schedule.slots_sent() == self.scenario.traffic().total() {
            self.results.learn_frame(Variant::between(self.scenario.capacity(), used), schedule.frame);
        }
    }

    /// The scenario as it is.
    pub fn present(&self) -> Outcome {
        self.known(&Variant::default())
    }

    /// The schedules found so far, the earliest first. Each sends the scenario's traffic, and is valid wherever the
    /// capacity is at least its [`Schedule::capacity_used`].
    pub fn schedules(&self) -> impl Iterator<Item = &Schedule> {
        self.routed_schedules().map(|(schedule, _)| schedule)
    }

    /// The [`schedules`](Self::schedules), each with the routes of the pairs that it relays. All its other pairs take
    /// the direct link.
    pub fn routed_schedules(&self) -> impl Iterator<Item = (&Schedule, &Routes)> {
        self.results.schedules.iter().map(|(schedule, routes)| (schedule, routes))
    }

    /// What is known without a search. The frame is `u64::MAX` if no schedule fits yet.
    fn known(&self, capacity: &Variant) -> Outcome {
        let bound = self.loads.bound(capacity).max(self.results.bound(capacity));
        Outcome { frame: self.results.frame(capacity), bound }
    }

    /// What is known of a capacity that has been tried, or that some schedule fits.
    fn effect(&self, capacity: &Variant) -> Effect {
        self.results.stranded(capacity).map_or_else(|| Effect::Frame(self.known(capacity)), Effect::Strands)
    }

    /// The capacity after some changes, each to other cells.
    fn after(&self, changes: &[Change]) -> Variant {
        Variant::after(self.scenario.capacity(), changes)
    }

    /// A trial for a scenario that differs a little from this one.
    fn trial(&self, scenario: &Scenario, goal: Goal) -> Trial {
        Trial::new(scenario, self.options, self.former_routes.clone(), goal)
    }

    fn scenario_with(&self, capacity: &Variant) -> Scenario {
        capacity.scenario_from(&self.scenario)
    }
}
