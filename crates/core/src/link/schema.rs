//! The JSON in a share link. The page writes it, and both the page and [`read`](super::read) read it.
//!
//! Unknown fields pass and missing ones have defaults, so that fields can be added within a version. A part that
//! means nothing without the page is left as raw JSON.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::{Homework, LinkError};
use crate::learn::OwnSchedule;
use crate::{Burst, Pair, Rule, Satellite};

#[derive(Serialize, Deserialize)]
pub struct File {
    pub shown: StoredSchedule,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub baseline: Option<StoredSchedule>,
    #[serde(default)]
    pub settings: Settings,
    /// With this, the scenario on show is null unless it is an exercise, and no switchings are stored for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub orbit: Option<StoredOrbit>,
}

impl File {
    pub fn of_link(link: &str) -> Result<Self, LinkError> {
        serde_json::from_str(&super::unpack(link)?).map_err(|_| LinkError::Damaged)
    }
}

#[derive(Default, Serialize, Deserialize)]
pub struct StoredSchedule {
    /// A scenario's file.
    pub scenario: Box<RawValue>,
    pub algorithm: String,
    /// In thousandths.
    pub weight: u16,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule: Option<Rule>,
    /// The name of a baseline that came from a schedule's file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub author: Option<String>,
    #[serde(rename = "maxSwitchings", skip_serializing_if = "Option::is_none")]
    pub max_switchings: Option<u32>,
    /// Each burst is its sender, its receiver and its slots.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub switchings: Option<Vec<Vec<(u16, u16, u32)>>>,
    /// The routes of the stored switchings.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub routes: Vec<(Pair, Vec<Satellite>)>,
}

impl StoredSchedule {
    /// The bursts of each switching, if the switchings are stored.
    pub fn bursts(&self) -> Option<Vec<Vec<Burst>>> {
        let burst = |&(from, to, slots): &(u16, u16, u32)| Burst { pair: Pair::new(from, to), slots };
        Some(self.switchings.as_ref()?.iter().map(|bursts| bursts.iter().map(burst).collect()).collect())
    }
}

#[derive(Serialize, Deserialize)]
pub struct StoredOrbit {
    /// A constellation's file.
    pub constellation: Box<RawValue>,
    /// The instant on show, in seconds.
    pub at: f64,
    /// The pinned design's file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pinned: Option<Box<RawValue>>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// Links are kept equal both ways.
    pub mirror: bool,
    pub skip_stranded: bool,
    /// The user has stopped the search.
    pub stopped: bool,
    pub lanes: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pictures: Option<Box<RawValue>>,
    pub tool: String,
    pub questions: Option<Box<RawValue>>,
    /// The playhead, in slots.
    pub position: f64,
    /// The first slot in view and the number in view.
    pub zoom: Option<(f64, f64)>,
    /// The round and the step in Step by step.
    pub step: Option<(usize, usize)>,
    /// The name of a lesson of the built-in course.
    pub lesson: String,
    /// The file of any other course, and the position of its open lesson.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub course: Option<(Box<RawValue>, usize)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub homework: Option<Homework>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hints_used: Option<u32>,
    /// A schedule from a file, and whether it is the one on show.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub own_schedule: Option<(OwnSchedule, bool)>,
    /// The switchings made in Try it, each as its pairs and its duration.
    pub attempt: Vec<(Vec<Pair>, u32)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub attempt_routes: Vec<(Pair, Vec<Satellite>)>,
    /// Each of the page's other choices that is not the default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub view: Option<Box<RawValue>>,
}
