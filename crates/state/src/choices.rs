//! What the user has chosen to see. Links and saves hold all of it, and undo leaves it alone.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use sstdma::paper::Settings;
use sstdma::{Pair, RateUnit, Resource, Satellite, Scenario, Zone};
use sstdma_chart::{Folds, LaneKind, Subject};
use sstdma_jobs::TrafficUnit;

use crate::document::Document;
use crate::lessons::Lesson;
use crate::pictures::Pictures;
use crate::tools::Tool;
use crate::tools::compare::CompareChoices;
use crate::tools::paper::{Measure, PaperMatrix};
use crate::tools::what_if::Questions;

/// A field's name is its name in links, except that the first four have places of their own there. A link may hold
/// any value, so whoever reads an index checks it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
pub struct Choices {
    #[serde(skip)]
    pub lanes: LaneKind,
    #[serde(skip)]
    pub pictures: Pictures,
    #[serde(skip)]
    pub tool: Option<Tool>,
    #[serde(skip)]
    pub questions: Questions,
    /// What stays lit in every panel.
    pub selected: Option<Selected>,
    pub folding: Folding,
    /// What the traffic grid shows.
    pub traffic_unit: TrafficUnit,
    /// The timeline is shown as a table.
    pub as_table: bool,
    /// Utilization shows the zones, in place of the satellites and links.
    pub by_zone: bool,
    /// A large cluster's list shows the transponders, in place of the links.
    pub lists_transponders: bool,
    /// The list of zones and satellites is unfolded.
    pub shows_cluster: bool,
    /// The map's link editor is on.
    pub edits_links: bool,
    pub link_ends: LinkEnds,
    /// A click on the world adds a city.
    pub adds_cities: bool,
    pub globe_centre: GlobeCentre,
    /// The lesson's answer is open.
    pub shows_answer: bool,
    pub pages: Pages,
    pub compare: CompareChoices,
    pub paper: Settings,
    pub measure: Measure,
    /// The paper's matrix that the document was opened from.
    pub paper_matrix: Option<PaperMatrix>,
}

/// The field of a lesson's view that holds What if's questions.
const QUESTIONS: &str = "questions";

/// The fields of a value's JSON that differ from their defaults.
pub(crate) fn changed_fields<T: Serialize + Default>(value: &T) -> Map<String, Value> {
    let [fields, defaults] =
        [value, &T::default()].map(|value| serde_json::to_value(value).unwrap_or_default());
    let Value::Object(mut fields) = fields else { return Map::new() };
    fields.retain(|name, value| *value != defaults[name]);
    fields
}

/// The satellites that are chosen in the map's link editor: none, the first of two, or both.
pub type LinkEnds = Option<(Satellite, Option<Satellite>)>;

impl Choices {
    /// Chooses the view that a lesson's words are about.
    pub(crate) fn show(&mut self, lesson: &Lesson) {
        let mut fields = changed_fields(self);
        fields.extend(lesson.view.clone());
        let questions = fields.remove(QUESTIONS).and_then(|questions| serde_json::from_value(questions).ok());
        *self = Self {
            lanes: lesson.lanes(),
            tool: lesson.tool(),
            pictures: lesson.pictures.unwrap_or_default(),
            questions: questions.unwrap_or(self.questions),
            ..serde_json::from_value(fields.into()).unwrap_or_else(|_| self.clone())
        };
    }

    /// Makes this the view of a lesson.
    pub(crate) fn record_in(&self, lesson: &mut Lesson) {
        lesson.lanes = (self.lanes != LaneKind::default()).then(|| self.lanes.id().into());
        lesson.tool = self.tool.map(|tool| tool.id().into());
        lesson.pictures = Some(self.pictures).filter(|&pictures| pictures != Pictures::default());
        lesson.view = changed_fields(&Self { shows_answer: false, paper_matrix: None, ..self.clone() });
        let questions = Some(changed_fields(&self.questions)).filter(|fields| !fields.is_empty());
        lesson.view.extend(questions.map(|fields| (QUESTIONS.into(), fields.into())));
    }

    /// The unit that a scenario's traffic is shown in, or `None` for slots. The usual one follows the beam's rate, so that
    /// it stays while cells are edited.
    pub fn rate_unit(&self, scenario: &Scenario) -> Option<RateUnit> {
        let (_, beam) = scenario.frame_slots().zip(scenario.bit_rate())?;
        self.traffic_unit
            .or(|| scenario.has_rates().then(|| RateUnit::of((beam.bits_per_second() / 20.0).into())))
    }

    /// Drops the choices that referred to something which has changed from one document to the next.
    pub(crate) fn follow(&mut self, before: &Document, after: &Document) {
        if !after.has_indexes_of(before) {
            (self.selected, self.link_ends) = (None, None);
        }
        if after.id() != before.id() {
            (self.shows_answer, self.paper_matrix) = (false, None);
        }
        if after.baseline().is_some() != before.baseline().is_some() {
            self.compare.sides = [None; 2];
        }
    }
}

/// The page on show of each list that has several, from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Pages {
    /// In "Zones and satellites": a satellite's index, and which run of its zones.
    pub cluster: (u16, usize),
    /// The columns of the timeline's table.
    pub lanes: usize,
    /// The satellites' switches.
    pub switches: usize,
    /// The rows of What if's table.
    pub changes: usize,
}

/// The satellites whose lanes are folded into one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Folding {
    /// Without this, the number of lanes decides.
    pub all: Option<bool>,
    /// The satellites that differ from the rest.
    pub toggled: BTreeSet<Satellite>,
}

impl Folding {
    pub fn folds(&self) -> Folds {
        self.toggled.iter().copied().fold(self.all.map(Folds::all).unwrap_or_default(), Folds::toggled)
    }
}

/// The place that faces the viewer, in degrees.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct GlobeCentre {
    pub lat: f64,
    pub lon: f64,
}

impl Default for GlobeCentre {
    fn default() -> Self {
        Self { lat: 25.0, lon: 10.0 }
    }
}

impl GlobeCentre {
    /// The centre after a turn by some degrees. It is rounded to a tenth, which keeps a link short.
    #[must_use]
    pub fn turned(self, north: f64, east: f64) -> Self {
        let rounded = |degrees: f64| (degrees * 10.0).round() / 10.0;
        Self {
            lat: rounded((self.lat + north).clamp(-90.0, 90.0)),
            lon: rounded((self.lon + east).rem_euclid(360.0)),
        }
    }
}

/// A subject that can be written in a link.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Selected(#[serde(with = "StoredSubject")] pub Subject);

#[derive(Serialize, Deserialize)]
#[serde(remote = "Subject", rename_all = "camelCase")]
enum StoredSubject {
    Pair(Pair),
    Resource(#[serde(with = "StoredResource")] Resource),
    Zone(Zone),
    Satellite(Satellite),
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Resource", rename_all = "camelCase")]
enum StoredResource {
    Link(Satellite, Satellite),
    Uplink(Zone),
    Downlink(Zone),
    TranspondersUp(Satellite),
    TranspondersDown(Satellite),
}
