//! Whatever can be opened, and what each kind keeps of the page that it replaces.
//!
//! Every kind keeps the theme, the presentation and the host's settings. Every kind drops the notice, a paste's
//! question and the search, and stops the playhead and a constellation's clock.

use sstdma::Scenario;
use sstdma_orbit::{Constellation, Preset};

use crate::choices::Choices;
use crate::document::Document;
use crate::lessons::{self, Lesson};
use crate::saving::work::SavedWork;
use crate::shared::Shared;

#[derive(Clone, Debug, PartialEq)]
pub enum Opening {
    /// A link or a save. It opens as it was, and keeps nothing else.
    Work(Box<SavedWork>),
    /// An example, a lesson, a constellation, or the scenario that a host gives. It opens in its lesson's view or the
    /// usual one, and keeps only how the user likes to read: tables, the speed, and Paper's settings.
    Document(Box<Document>),
    /// A file, imported traffic or one of the paper's matrices. It keeps the algorithm and the view, and also the
    /// baseline and "Equal both ways" if they fit it.
    Scenario(Shared<Scenario>),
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
    pub fn lesson(lesson: &'static Lesson) -> Self {
        let document = match lesson.constellation() {
            Some((constellation, at)) => Document::of_constellation(constellation, at),
            None => Document::new(lesson.scenario()),
        };
        document.with_scheduler(lesson.algorithm(), lesson.weight()).with_lesson(Some(lesson)).into()
    }

    /// The lesson or the preset of this name.
    pub fn named(name: &str) -> Option<Self> {
        lessons::named(name).map(Self::lesson).or_else(|| Some(Preset::named(name)?.constellation().into()))
    }

    /// The work that it becomes in place of the present work.
    pub(crate) fn replacing(self, present: SavedWork) -> SavedWork {
        let SavedWork { document: former, mut choices, pace, .. } = present;
        match self {
            Self::Work(work) => *work,
            Self::Document(document) => {
                let Choices { as_table, by_zone, paper, measure, .. } = choices;
                let mut choices = Choices { as_table, by_zone, paper, measure, ..Choices::default() };
                if let Some(lesson) = document.lesson() {
                    choices.show(lesson);
                }
                SavedWork { choices, pace, ..SavedWork::of(*document) }
            }
            Self::Scenario(scenario) => {
                let document = Document::new(Scenario::clone(&scenario))
                    .with_scheduler(former.algorithm(), former.weight())
                    .with_equal_links(former.has_equal_links())
                    .with_baseline(
                        former.baseline().filter(|baseline| baseline.has_zones_of(&scenario)).cloned(),
                    );
                choices.follow(&former, &document);
                SavedWork { choices, pace, ..SavedWork::of(document) }
            }
        }
    }
}
