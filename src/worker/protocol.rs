//! What the page asks of the worker, and what it hears back.

use std::sync::atomic::{AtomicU32, Ordering};

use serde::{Deserialize, Serialize};
use sstdma::learn::Hint;
use sstdma::paper::{Measured, Settings};
use sstdma::what_if::{Advice, Curve, Links, Table, Ways};
use sstdma::{Algorithm, Options, Scenario, Schedule, Utilization, Weight};

use super::Found;
use crate::shared::Shared;
use crate::state::Move;

/// An algorithm, with its weight if it has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "(String, u16)", into = "(&str, u16)")]
pub struct Contender {
    pub algorithm: Algorithm,
    pub weight: Weight,
}

impl Contender {
    /// Only MDFS keeps the weight, so that contenders are equal when their schedules are.
    pub fn new(algorithm: Algorithm, weight: Weight) -> Self {
        Self { algorithm, weight: if algorithm == Algorithm::Mdfs { weight } else { Weight::default() } }
    }

    pub fn options(self) -> Options {
        let mut options = Options::default();
        options.weight = self.weight;
        options
    }

    pub fn title(self) -> String {
        self.algorithm.describe(self.weight)
    }
}

impl From<(String, u16)> for Contender {
    fn from((id, thousandths): (String, u16)) -> Self {
        Self::new(Algorithm::from_id(&id).unwrap_or_default(), Weight::from_thousandths(thousandths))
    }
}

impl From<Contender> for (&str, u16) {
    fn from(Contender { algorithm, weight }: Contender) -> Self {
        (algorithm.id(), weight.thousandths())
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// Send the whole schedule, in parts.
    Schedule(Contender),
    /// Optimize, never doing worse than `rival`.
    Search { rival: Contender, effort: u32 },
    /// Run and time each of these.
    Survey(Vec<Contender>),
    /// Find a good switching to follow these.
    Hint(Vec<Move>),
    /// Run the paper's rows again, from this one on.
    Paper { settings: Settings, first_row: usize },
    /// Answer these, setting out from the optimizer's best and from schedules found for other capacities.
    Plan {
        questions: Vec<Question>,
        rival: Contender,
        best: Option<Shared<Found>>,
        spares: Vec<Shared<Found>>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Question {
    Table(Ways),
    Place(u32, Ways),
    Reach(u64, Ways),
    Curve(Links),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    /// With the next step to take, once the table is finished.
    Table(Table, Option<Advice>),
    Advice(Advice),
    Curve(Curve),
}

/// The number of a job, which no other job has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ticket(u32);

impl Ticket {
    pub fn fresh() -> Self {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        Self(COUNT.fetch_add(1, Ordering::Relaxed))
    }
}

/// A task on a scenario that strands nothing. Its replies carry its ticket.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub ticket: Ticket,
    pub scenario: Shared<Scenario>,
    pub task: Task,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// The share of the traffic that is now sent, and the next switchings of the schedule.
    Part(f64, Found),
    /// The share of its budget that the search has spent, its milliseconds, and its best schedule if that is new.
    Progress(f64, f64, Option<Found>),
    Surveyed(Vec<(Contender, Figures)>),
    /// All or the first part of an answer, and the schedules that have turned up since the last.
    Answered {
        question: Question,
        answer: Answer,
        spares: Vec<Found>,
    },
    Hinted(Option<Hint>),
    /// The share of the next row that is done, and a row if one has just been finished.
    Paper {
        share: f64,
        row: Option<Box<Measured>>,
    },
    /// The optimizer's schedule has grown past what a tab can hold beside MDFS's.
    TooLong,
    Done,
    Failed,
    /// The worker is gone, and its job with it.
    Died,
}

/// One row of the comparison.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figures {
    pub frame: u64,
    pub switchings: u64,
    pub percent_used: u32,
    pub milliseconds: f64,
}

impl Figures {
    pub fn of(scenario: &Scenario, schedule: &Schedule, milliseconds: f64) -> Self {
        let percent_used = Utilization::of_frame(scenario, schedule).overall().percent();
        Self {
            frame: schedule.frame,
            switchings: schedule.switchings.len() as u64,
            percent_used,
            milliseconds,
        }
    }
}
