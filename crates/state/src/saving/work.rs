//! What a share link or a save holds: all that it takes to show the same page again.

use sstdma_chart::LaneKind;
use sstdma_orbit::{Preset, read_constellation};

use crate::document::Document;
use crate::lessons::{self, Lesson};
use crate::pictures::Pictures;
use crate::shared::Shared;
use crate::solution::Solution;
use crate::tools::Tool;
use crate::tools::what_if::Questions;

/// It is cheap to make and to compare.
#[derive(Clone, Debug, PartialEq)]
pub struct SavedWork {
    pub document: Document,
    /// The optimizer's schedule, if that is on show. The scenario alone does not settle it, since a search can be
    /// stopped or lengthened, and a later release may search in another way.
    pub optimized: Option<Shared<Solution>>,
    /// The user has stopped the search.
    pub stopped: bool,
    pub lanes: LaneKind,
    pub pictures: Pictures,
    pub tool: Option<Tool>,
    pub questions: Questions,
    pub place: TimelinePlace,
    /// The round and the step, while a method is shown step by step.
    pub step: Option<(usize, usize)>,
}

/// A place on the timeline.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TimelinePlace {
    /// The playhead, in slots.
    pub position: f64,
    /// The first slot in view and the number in view, if that is not all of them.
    pub zoom: Option<(f64, f64)>,
}

impl SavedWork {
    /// A document in the usual view.
    pub fn of(document: Document) -> Self {
        let (lanes, pictures, questions, place) = Default::default();
        Self {
            document,
            optimized: None,
            stopped: false,
            lanes,
            pictures,
            tool: None,
            questions,
            place,
            step: None,
        }
    }

    /// The page as it first opens.
    pub fn opening() -> Self {
        Self::of(Document::new(lessons::opening()))
    }

    /// The page as a lesson opens it.
    pub fn of_lesson(lesson: &'static Lesson) -> Self {
        let document = match lesson.constellation() {
            Some((constellation, at)) => Document::of_constellation(constellation, at),
            None => Document::new(lesson.scenario()),
        }
        .with_scheduler(lesson.algorithm(), lesson.weight());
        Self {
            lanes: lesson.lanes(),
            pictures: lesson.pictures,
            tool: lesson.tool(),
            ..Self::of(document.with_lesson(Some(lesson)))
        }
    }

    pub fn of_preset(preset: &Preset) -> Self {
        Self::of(Document::of_constellation(preset.constellation(), 0.0))
    }

    /// The lesson or the preset of this name.
    pub fn named(name: &str) -> Option<Self> {
        lessons::named(name).map(Self::of_lesson).or_else(|| Preset::named(name).map(Self::of_preset))
    }

    pub fn of_constellation_file(file: &[u8]) -> Result<Self, sstdma_orbit::Error> {
        Ok(Self::of(Document::of_constellation(read_constellation(file)?, 0.0)))
    }

    /// The same without what moves while the frame plays.
    #[must_use]
    pub fn without_place(self) -> Self {
        Self { place: TimelinePlace::default(), ..self }
    }
}
