//! What the page asks of the worker, and what it gets back.

use std::rc::Rc;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use sstdma::learn::Hint;
use sstdma::paper::{Measured, Settings};
use sstdma::what_if::{Answer, Carried, Question};
use sstdma::{Pair, Rule, Satellite, Scenario, Schedule, Utilization, format};
use sstdma_operations::{Assigned, HomeworkOptions};
use sstdma_orbit::{Constellation, Span, Step};

use crate::manual::ManualSwitching;
use crate::packed::PackedSchedule;
use crate::scheduler::Scheduler;

/// A scenario that strands nothing. It crosses as the text of its file, so that the worker's copy is checked too.
#[derive(Clone, Debug, PartialEq)]
pub struct SentScenario(pub Rc<Scenario>);

impl Serialize for SentScenario {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        format::write_scenario(&self.0).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for SentScenario {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let file = String::deserialize(deserializer)?;
        Ok(Self(format::read_scenario(file.as_bytes()).map_err(de::Error::custom)?.into()))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// Send this scheduler's whole schedule, in parts.
    Schedule(SentScenario, Scheduler),
    /// Optimize, and never do worse than `to_beat`.
    Search { scenario: SentScenario, to_beat: Scheduler, effort: u32 },
    /// Find the optimizer's shortest frame for each number of switchings.
    TradeOff(SentScenario),
    /// Run and time each of these schedulers.
    Compare(SentScenario, Vec<Scheduler>),
    /// Find a good switching to follow these, on these routes.
    Hint(SentScenario, Vec<ManualSwitching>, Vec<(Pair, Vec<Satellite>)>),
    /// Run the paper's rows again, from this one on.
    Paper { settings: Settings, rule: Option<Rule>, first_row: usize },
    /// Make an exercise for each student.
    Homework(SentScenario, HomeworkOptions),
    /// Schedule the constellation of this file over an orbit, after the steps that are known.
    Orbit { file: String, scheduler: Scheduler, known: Vec<Step> },
    /// Answer these questions, starting from the optimizer's schedule and from those found for other capacities.
    WhatIf {
        scenario: SentScenario,
        questions: Vec<Question>,
        to_beat: Scheduler,
        optimized: Option<PackedSchedule>,
        cached: Vec<PackedSchedule>,
    },
}

/// With more satellites times zones than this, an instant takes about a second, so the orbit gets fewer steps.
const MOST_FOR_FINE_STEPS: usize = 20_000;

/// The instants of a [`Task::Orbit`]. In a low orbit, they are a minute apart.
pub fn orbit_span(constellation: &Constellation) -> Span {
    let size = constellation.satellite_names().len() * constellation.places().len();
    Span::of_orbit(constellation, if size <= MOST_FOR_FINE_STEPS { 120 } else { 24 })
}

/// Each `share` says how much of the task is done, from 0 to 1. The last reply to a task is `Done`, `Failed` or
/// `Refused`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    Share(f64),
    /// The next switchings of the schedule. The first part has its routes and its bounds.
    Part(PackedSchedule),
    /// How the search stands, with its best schedule if that is new.
    Progress {
        share: f64,
        milliseconds: f64,
        best: Option<PackedSchedule>,
    },
    /// The points of the optimizer's curve that are new.
    TradeOff {
        share: f64,
        points: Vec<PackedSchedule>,
    },
    Compared(Vec<(Scheduler, Figures)>),
    /// The part of an answer that is known.
    Answering(Question, Box<Answer>),
    /// An answer, with the schedules that have been found since the last one.
    Answered {
        question: Question,
        answer: Box<Answer>,
        found: Vec<PackedSchedule>,
    },
    Hint(Hint),
    /// The exercises, and the notes on them.
    Homework(Vec<Assigned>, Vec<String>),
    /// The next row of the paper's tables.
    Row {
        share: f64,
        row: Box<Measured>,
    },
    /// The next step of an orbit, with the load of each of its links.
    Step {
        share: f64,
        step: Box<Step>,
        #[serde(with = "serde_bytes")]
        loads: Vec<u8>,
    },
    Done,
    Failed,
    /// The work is past a limit, which the sentences name. Trying again would not help.
    Refused(String),
    /// The page makes this reply itself, for a worker that has gone.
    Died,
}

impl Reply {
    /// Whether the worker has nothing more to say about the task.
    pub fn is_last(&self) -> bool {
        matches!(self, Self::Done | Self::Failed | Self::Refused(_) | Self::Died)
    }
}

/// One row of the comparison.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figures {
    pub frame: u64,
    pub switchings: u64,
    pub percent_used: u32,
    pub milliseconds: f64,
    /// What a fixed frame carries.
    pub carried: Option<Carried>,
}

impl Figures {
    /// The scenario has the schedule's routes, and all the traffic that was asked for.
    pub fn of(scenario: &Scenario, schedule: &Schedule, milliseconds: f64) -> Self {
        Self {
            frame: schedule.frame,
            switchings: schedule.switchings.len() as u64,
            percent_used: Utilization::of_frame(&scenario.carried_by(schedule), schedule).overall().percent(),
            milliseconds,
            carried: Carried::of(scenario, schedule),
        }
    }
}
