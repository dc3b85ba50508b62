//! The opening example, and the course in the Examples menu. Each lesson is a file in `www/lessons`.

#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use serde::Deserialize;
use serde_json::value::RawValue;
use sstdma::{Scenario, format};
use sstdma_chart::LaneKind;

use crate::state::{Document, Tool, Work};

const FILES: [&str; 11] = [
    include_str!("../../www/lessons/one-satellite.json"),
    include_str!("../../www/lessons/transponders.json"),
    include_str!("../../www/lessons/one-link.json"),
    include_str!("../../www/lessons/weight.json"),
    include_str!("../../www/lessons/out-of-reach.json"),
    include_str!("../../www/lessons/anomaly.json"),
    include_str!("../../www/lessons/guard-time.json"),
    include_str!("../../www/lessons/general-2.json"),
    include_str!("../../www/lessons/general-3.json"),
    include_str!("../../www/lessons/general-4.json"),
    include_str!("../../www/lessons/around-the-world.json"),
];

/// Unlike `expect`, it adds no error's `Debug` to the download.
fn tested<T>(value: Option<T>) -> T {
    value.expect("the example and the lessons are built in, and tested")
}

pub static LESSONS: LazyLock<[Lesson; 11]> =
    LazyLock::new(|| FILES.map(|file| tested(serde_json::from_str(file).ok())));

/// What the page opens on.
pub fn opening() -> Scenario {
    tested(format::read_scenario(include_bytes!("../../www/examples/three-oceans.json")).ok())
}

/// The lesson of this name or number.
pub fn named(course: &'static [Lesson], name: &str) -> Option<&'static Lesson> {
    course
        .iter()
        .find(|lesson| [&lesson.name, &lesson.number].iter().any(|own| own.eq_ignore_ascii_case(name.trim())))
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    /// Its name in links.
    pub name: String,
    pub number: String,
    pub title: String,
    pub summary: String,
    pub text: Vec<String>,
    /// One thing to try, and what should come of it.
    pub task: String,
    pub answer: String,
    weight: Option<String>,
    lanes: Option<String>,
    tool: Option<String>,
    scenario: Box<RawValue>,
}

impl PartialEq for Lesson {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Lesson {
    pub fn scenario(&self) -> Scenario {
        tested(format::read_scenario(self.scenario.get().as_bytes()).ok())
    }

    /// The page as the lesson opens it.
    pub fn work(&'static self) -> Work {
        let weight = self.weight.as_ref().map(|weight| tested(weight.parse().ok())).unwrap_or_default();
        Work {
            lanes: self.lanes.as_ref().map(|id| tested(LaneKind::from_id(id))).unwrap_or_default(),
            tool: self.tool.as_ref().map(|id| tested(Tool::from_id(id))),
            ..Work::of(Document { weight, lesson: Some(self), ..Document::new(self.scenario()) })
        }
    }

    /// The lesson so many places on in the course.
    pub fn neighbour(&self, course: &'static [Self], places: isize) -> Option<&'static Self> {
        course.get(course.iter().position(|lesson| lesson == self)?.checked_add_signed(places)?)
    }
}
