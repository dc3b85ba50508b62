//! What the page can want from the worker. A goal holds every input that its result depends on, so a result that is
//! looked up by its goal cannot be stale.

use std::rc::Rc;

use sstdma::paper::Settings;
use sstdma::{Routes, Rule, Scenario, Weight};
use sstdma_jobs::{ManualSwitching, Question, Scheduler, SentScenario};
use sstdma_operations::HomeworkOptions;
use sstdma_orbit::{Constellation, Upgrade};

use crate::document::Document;
use crate::problem::Problem;
use crate::shared::Shared;

#[derive(Clone, PartialEq)]
pub enum Goal {
    /// A schedule that is too large to make on the page's own thread.
    Schedule(Unnamed, Scheduler),
    /// The optimizer's schedule, which must be no worse than this scheduler's.
    Search(Unnamed, Scheduler),
    /// The optimizer's curve of frame against switchings.
    TradeOff(Unnamed),
    /// The figures of every scheduler, with MDFS at this weight and any rule among them.
    Compare(Unnamed, Weight, Option<Rule>),
    /// Answers are sentences that hold names and the optimizer's figures, so they depend on both.
    WhatIf {
        problem: Shared<Problem>,
        /// The optimizer's frame, and the slots that it leaves out.
        frame: Option<(u64, u64)>,
        questions: Vec<Question>,
    },
    Hint(Unnamed, Rc<[ManualSwitching]>, Rc<Routes>),
    Paper(Settings, Option<Rule>),
    Homework(Shared<Scenario>, HomeworkOptions),
    /// The frames of a constellation over an orbit, perhaps with an upgrade.
    Orbit(Shared<Constellation>, Option<Upgrade>, Scheduler),
}

impl Goal {
    /// The schedule of a document's baseline, if that is pending.
    pub fn of_baseline(document: &Document) -> Option<Self> {
        let baseline = document.baseline().filter(|baseline| baseline.solution.is_pending())?;
        Some(Self::Schedule(Unnamed(baseline.solution.problem.clone()), baseline.scheduler()?))
    }

    pub fn of_hint(problem: &Shared<Problem>, document: &Document) -> Self {
        Self::Hint(
            Unnamed(problem.clone()),
            document.manual_switchings().clone(),
            document.manual_routes().clone(),
        )
    }
}

/// A problem that is compared without its names, since the same schedules then serve both.
#[derive(Clone)]
pub struct Unnamed(pub Shared<Problem>);

impl Unnamed {
    pub fn sent(&self) -> SentScenario {
        SentScenario(self.0.scenario.to_rc())
    }
}

impl PartialEq for Unnamed {
    fn eq(&self, other: &Self) -> bool {
        let (one, other) = (&self.0.scenario, &other.0.scenario);
        let frame = |scenario: &Scenario| {
            scenario.frame_slots().map(|slots| {
                (slots, scenario.sharing(), scenario.total_rate(), scenario.priorities().collect::<Vec<_>>())
            })
        };
        one == other
            || (one.capacity() == other.capacity()
                && one.positions() == other.positions()
                && have_same_traffic(one, other)
                && frame(one) == frame(other))
    }
}

/// Whether a schedule of all the traffic of one scenario serves the other too, given the capacity for it.
pub fn have_same_traffic(one: &Scenario, other: &Scenario) -> bool {
    let shape = |scenario: &Scenario| {
        (scenario.satellites().len(), scenario.guard_slots(), scenario.max_hops(), scenario.link_channels())
    };
    let beam = |scenario: &Scenario, zone| (scenario.satellite_of(zone), scenario.channels(zone));
    one.traffic() == other.traffic()
        && shape(one) == shape(other)
        && one.zones().all(|zone| beam(one, zone) == beam(other, zone))
}
