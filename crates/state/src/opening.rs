//! Whatever can be opened, and what each kind keeps of the page that it replaces.
//!
//! Every kind keeps the theme, the presentation and the host's settings. Every kind drops the notice, a paste's
//! question and the search, and stops the playhead and a constellation's clock.

use sstdma::learn::OwnSchedule;
use sstdma::{Algorithm, Scenario, Weight};
use sstdma_orbit::{Constellation, Preset};

use crate::choices::Choices;
use crate::document::{Document, Edit};
use crate::lessons::{self, OpenLesson, Subject};
use crate::saving::work::SavedWork;
use crate::shared::Shared;

#[derive(Clone, Debug, PartialEq)]
pub enum Opening {
    /// A link or a save. It opens as it was, and keeps nothing else.
    Work(Box<SavedWork>),
    /// An example, a lesson, a preset, or the scenario that a host gives. It opens in its lesson's view or the usual
    /// one, and keeps how the user likes to read: tables, the speed, and Paper's settings. Unless it is a lesson, it
    /// also keeps what is pinned, if that can be compared with it.
    Document(Box<Document>),
    /// A scenario's file, imported traffic or one of the paper's matrices. It keeps the view, and each of the user's
    /// choices that fits it.
    Scenario(Shared<Scenario>),
    /// A constellation's file, element sets, places, or traffic for the open constellation. It keeps as much as
    /// `Scenario` does, and the instant if the design is the same.
    Constellation(Shared<Constellation>),
}

impl From<SavedWork> for Opening {
    fn from(work: SavedWork) -> Self {
        Self::Work(work.into())
    }
}

impl From<Document> for Opening {
    fn from(document: Document) -> Self {
        Self::Document(document.into())
    }
}

impl From<Constellation> for Opening {
    fn from(constellation: Constellation) -> Self {
        Document::of_constellation(constellation, 0.0).into()
    }
}

/// The page as it first opens.
impl Default for Opening {
    fn default() -> Self {
        Document::new(lessons::opening()).into()
    }
}

impl Opening {
    pub fn lesson(lesson: OpenLesson) -> Self {
        let document = match lesson.subject() {
            Ok(Subject::Constellation(constellation, at)) => {
                let title = constellation.demand().name().unwrap_or(&lesson.title).to_owned();
                Document::of_constellation(constellation.named(Some(&title)), at)
            }
            Ok(Subject::Scenario(mut scenario)) => {
                scenario.set_name(Some(scenario.name().unwrap_or(&lesson.title).into()));
                Document::new(*scenario)
            }
            // A course holds only lessons that have passed their checks.
            Err(_) => return Self::default(),
        };
        let document = document.with_rule(lesson.rule).with_scheduler(lesson.algorithm(), lesson.weight());
        document
            .with_max_switchings(lesson.max_switchings.filter(|&limit| limit > 0))
            .with_lesson(Some(lesson))
            .into()
    }

    /// A scenario with a schedule from a file on show.
    pub fn own_schedule(scenario: Scenario, own: OwnSchedule) -> Self {
        let document = Document::new(scenario).with_own_schedule(Some(own.into()), true);
        // The schedule was judged without any traffic that is stranded.
        document.edited(&Edit::SkipStranded).map_or(document, |(document, _)| document).into()
    }

    /// The example in real units. A planner's figures are the optimizer's.
    pub fn busy_hour() -> Self {
        Document::new(lessons::busy_hour()).with_scheduler(Algorithm::Optimize, Weight::default()).into()
    }

    /// The lesson, the preset or the example of this name.
    pub fn named(name: &str) -> Option<Self> {
        if name.trim().eq_ignore_ascii_case("busy-hour") {
            return Some(Self::busy_hour());
        }
        lessons::named(name).map(Self::lesson).or_else(|| Some(Preset::named(name)?.constellation().into()))
    }

    /// The document that it becomes in place of the present one.
    pub fn document_after(&self, present: &Document) -> Document {
        match self {
            Self::Work(work) => work.document.clone(),
            Self::Document(document) if document.lesson().is_some() => Document::clone(document),
            Self::Document(document) => Document::clone(document).with_pin_of(present),
            Self::Scenario(scenario) => Document::new(Scenario::clone(scenario)).with_choices_of(present),
            Self::Constellation(constellation) => {
                let same =
                    present.orbit().filter(|open| open.constellation.design() == constellation.design());
                let at = same.map_or(0.0, |open| open.instant.at);
                Document::of_constellation(Constellation::clone(constellation), at).with_choices_of(present)
            }
        }
    }

    /// The work that it becomes in place of the present work.
    pub(crate) fn replacing(self, present: SavedWork) -> SavedWork {
        let SavedWork { document: former, mut choices, pace, .. } = present;
        let document = self.document_after(&former);
        match self {
            Self::Work(work) => return *work,
            Self::Document(_) => {
                let Choices { as_table, by_zone, paper, measure, .. } = choices;
                choices = Choices { as_table, by_zone, paper, measure, ..Choices::default() };
                if let Some(lesson) = document.lesson() {
                    choices.show(lesson);
                }
            }
            Self::Scenario(_) | Self::Constellation(_) => choices.follow(&former, &document),
        }
        SavedWork { choices, pace, ..SavedWork::of(document) }
    }
}
