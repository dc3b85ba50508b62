//! What the page asks of the worker, and what it hears back.

use serde::{Deserialize, Serialize};
use sstdma::learn::Hint;
use sstdma::paper::{Measured, Settings};
use sstdma::what_if::{Advice, Curve, Links, Table, Ways};
use sstdma::{Algorithm, Bounds, Burst, Options, Pair, Scenario, Schedule, Utilization, Weight};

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
    /// Optimize, never doing worse than `rival`.
    Search { rival: Contender, effort: u32 },
    /// Run and time each of these.
    Survey(Vec<Contender>),
    /// Find a good switching to follow these.
    Hint(Vec<Move>),
    /// Run the paper's rows again, from this one on.
    Paper { settings: Settings, first_row: usize },
    /// Answer these, setting out from the optimizer's best and from schedules found for other capacities.
    Plan { questions: Vec<Question>, rival: Contender, best: Option<Found>, spares: Vec<Shared<Found>> },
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

/// A task on a scenario that strands nothing. Its replies carry its ticket.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub ticket: u32,
    pub scenario: Shared<Scenario>,
    pub task: Task,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// How the search stands, and its best schedule if that is new.
    Progress {
        spent: f64,
        milliseconds: f64,
        found: Option<Found>,
    },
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
    Done,
    Failed,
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

/// A schedule in a fraction of the room that its file takes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub frame_bound: u64,
    pub switchings: Vec<Vec<(u16, u16, u32)>>,
}

impl Found {
    pub fn of(schedule: &Schedule) -> Self {
        let burst = |&Burst { pair, slots }: &Burst| (pair.from.0, pair.to.0, slots);
        let switchings =
            schedule.switchings.iter().map(|switching| switching.bursts.iter().map(burst).collect());
        Self { frame_bound: schedule.frame_bound, switchings: switchings.collect() }
    }

    pub fn schedule(&self, scenario: &Scenario, bounds: &Bounds) -> Schedule {
        let burst = |&(from, to, slots): &(u16, u16, u32)| Burst { pair: Pair::new(from, to), slots };
        let switchings = self.switchings.iter().map(|bursts| bursts.iter().map(burst).collect());
        let mut schedule = Schedule::from_bursts(Algorithm::Optimize.id(), scenario, bounds, switchings);
        schedule.raise_bound(self.frame_bound);
        schedule
    }
}

impl Job {
    /// The message that a [`Run`](super::Run) takes.
    pub fn request(&self) -> String {
        serde_json::to_string(&(sstdma::format::write_scenario(&self.scenario), &self.task))
            .unwrap_or_default()
    }
}
