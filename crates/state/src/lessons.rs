//! The examples, and the course in the Examples menu. Each lesson is a file in `www/lessons`.

use std::sync::LazyLock;

use serde::Deserialize;
use serde_json::value::RawValue;
use sstdma::{Algorithm, Scenario, Weight, format};
use sstdma_chart::LaneKind;
use sstdma_orbit::{Constellation, read_constellation};

use crate::pictures::Pictures;
use crate::tools::Tool;

const FILES: &[&str] = &[
    include_str!("../../../www/lessons/one-satellite.json"),
    include_str!("../../../www/lessons/matrices.json"),
    include_str!("../../../www/lessons/transponders.json"),
    include_str!("../../../www/lessons/birkhoff.json"),
    include_str!("../../../www/lessons/two-classics.json"),
    include_str!("../../../www/lessons/one-link.json"),
    include_str!("../../../www/lessons/weight.json"),
    include_str!("../../../www/lessons/out-of-reach.json"),
    include_str!("../../../www/lessons/anomaly.json"),
    include_str!("../../../www/lessons/guard-time.json"),
    include_str!("../../../www/lessons/real-units.json"),
    include_str!("../../../www/lessons/general-2.json"),
    include_str!("../../../www/lessons/general-3.json"),
    include_str!("../../../www/lessons/general-4.json"),
    include_str!("../../../www/lessons/going-round.json"),
    include_str!("../../../www/lessons/ring.json"),
    include_str!("../../../www/lessons/around-the-world.json"),
    include_str!("../../../www/lessons/handover.json"),
    include_str!("../../../www/lessons/choosing.json"),
    include_str!("../../../www/lessons/seam.json"),
    include_str!("../../../www/lessons/delay.json"),
    include_str!("../../../www/lessons/gateway.json"),
    include_str!("../../../www/lessons/short-frame.json"),
    include_str!("../../../www/lessons/fair-or-most.json"),
];

fn built_in<T>(value: Option<T>) -> T {
    value.expect("the example and the lessons are built in, and tested")
}

pub static LESSONS: LazyLock<Vec<Lesson>> =
    LazyLock::new(|| FILES.iter().map(|file| built_in(serde_json::from_str(file).ok())).collect());

/// What the page opens on.
pub fn opening() -> Scenario {
    built_in(format::read_scenario(include_bytes!("../../../www/examples/three-oceans.json")).ok())
}

/// The example in real units.
pub fn busy_hour() -> Scenario {
    built_in(format::read_scenario(include_bytes!("../../../www/examples/busy-hour.json")).ok())
}

/// The lesson of this name or number.
pub fn named(name: &str) -> Option<&'static Lesson> {
    let is_named = |known: &String| known.eq_ignore_ascii_case(name.trim());
    LESSONS
        .iter()
        .find(|lesson| [&lesson.name, &lesson.number].into_iter().chain(&lesson.alias).any(is_named))
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    /// Its name in links.
    pub name: String,
    pub number: String,
    /// Another number that links may use for it.
    alias: Option<String>,
    /// The title of the part of the course that it begins, if it begins one.
    pub part: Option<String>,
    pub title: String,
    pub summary: String,
    pub text: Vec<String>,
    /// One thing to try, and what should come of it.
    pub task: String,
    pub answer: String,
    algorithm: Option<String>,
    weight: Option<String>,
    #[serde(default)]
    pub(crate) pictures: Pictures,
    lanes: Option<String>,
    tool: Option<String>,
    /// The file of a scenario, or of a constellation if the lesson has an instant to start `at`.
    scenario: Box<RawValue>,
    at: Option<u32>,
}

impl PartialEq for Lesson {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Lesson {
    pub fn scenario(&self) -> Scenario {
        self.constellation().map_or_else(
            || built_in(format::read_scenario(self.scenario.get().as_bytes()).ok()),
            |(constellation, at)| constellation.served(&constellation.at(at)),
        )
    }

    /// Its constellation, if it has one, and the instant to start at.
    pub fn constellation(&self) -> Option<(Constellation, f64)> {
        let at = self.at?;
        Some((built_in(read_constellation(self.scenario.get().as_bytes()).ok()), at.into()))
    }

    pub fn algorithm(&self) -> Algorithm {
        self.algorithm.as_ref().map(|id| built_in(Algorithm::from_id(id))).unwrap_or_default()
    }

    pub fn weight(&self) -> Weight {
        self.weight.as_ref().map(|weight| built_in(weight.parse().ok())).unwrap_or_default()
    }

    pub(crate) fn lanes(&self) -> LaneKind {
        self.lanes.as_ref().map(|id| built_in(LaneKind::from_id(id))).unwrap_or_default()
    }

    pub(crate) fn tool(&self) -> Option<Tool> {
        self.tool.as_ref().map(|id| built_in(Tool::from_id(id)))
    }

    /// The lesson this many places further on in the course.
    pub fn neighbour(&self, places: isize) -> Option<&'static Self> {
        LESSONS.get(LESSONS.iter().position(|lesson| lesson == self)?.checked_add_signed(places)?)
    }
}
