//! What a share link or a save holds: all that it takes to show the same page again.

use serde_json::value::RawValue;
use sstdma::link::Homework;
use sstdma::{Algorithm, Scenario, Weight, format};
use sstdma_orbit::write_constellation;

use crate::choices::Choices;
use crate::document::Document;
use crate::lessons::{Lesson, OpenLesson};
use crate::playback::{Pace, TimelinePlace};
use crate::shared::Shared;
use crate::solution::Solution;
use crate::tools::Tool;
use crate::tools::manual::Picks;

/// It is cheap to make and to compare.
#[derive(Clone, Debug, PartialEq)]
pub struct SavedWork {
    pub document: Document,
    /// The optimizer's schedule, if that is on show. The scenario alone does not settle it, since a search can be
    /// stopped or lengthened, and a later release may search in another way.
    pub optimized: Option<Shared<Solution>>,
    /// The user has stopped the search.
    pub stopped: bool,
    pub choices: Choices,
    pub place: TimelinePlace,
    pub pace: Pace,
    /// The round and the step, while a method is shown step by step.
    pub step: Option<(usize, usize)>,
    pub picks: Picks,
    /// How often Hint or Show me has been pressed in homework.
    pub hints_used: u32,
}

impl SavedWork {
    /// A document in the usual view.
    pub fn of(document: Document) -> Self {
        let (choices, place, pace, picks) = Default::default();
        Self {
            document,
            optimized: None,
            stopped: false,
            choices,
            place,
            pace,
            step: None,
            picks,
            hints_used: 0,
        }
    }

    /// This work without what moves while the frame plays.
    #[must_use]
    pub fn without_place(self) -> Self {
        Self { place: TimelinePlace::default(), ..self }
    }

    /// This work as an exercise in which nothing is done yet. It is made anew from the problem alone, since the baseline,
    /// the algorithm, the lesson and the questions put to What if can each give the answer away.
    #[must_use]
    pub fn as_homework(&self, question: &str, hints: bool) -> Self {
        let mut scenario = Scenario::clone(self.document.scenario());
        scenario.forget_not_carried();
        let homework = Homework::new("", question, hints, &scenario, &scenario);
        let Choices { lanes, pictures, .. } = self.choices;
        Self {
            choices: Choices { lanes, pictures, tool: Some(Tool::TryIt), ..Choices::default() },
            ..Self::of(Document::new(scenario).with_homework(Some(homework)))
        }
    }

    /// A lesson with this work's scenario, algorithm and view in place of its own.
    pub(crate) fn as_lesson(&self, former: &Lesson) -> Lesson {
        let (document, mut lesson) = (&self.document, former.clone());
        let file = document.orbit().map_or_else(
            || format::write_scenario(document.scenario()),
            |orbit| write_constellation(&orbit.constellation),
        );
        lesson.scenario = RawValue::from_string(file).unwrap_or_default();
        lesson.at = document.orbit().map(|orbit| orbit.instant.at);
        let is_usual = document.algorithm() == Algorithm::default() && document.rule().is_none();
        lesson.algorithm = (!is_usual).then(|| document.algorithm().id().into());
        lesson.weight =
            (document.weight() != Weight::default()).then(|| document.weight().to_string().into());
        (lesson.rule, lesson.max_switchings) = (document.rule(), document.max_switchings());
        self.choices.record_in(&mut lesson);
        lesson
    }

    /// The open lesson in its course. One that `is_being_written` takes the scenario and the view on show.
    pub fn lesson_to_save(&self, is_being_written: bool) -> Option<OpenLesson> {
        let lesson = self.document.lesson()?;
        if is_being_written { lesson.with(self.as_lesson(lesson), false).ok() } else { Some(lesson.clone()) }
    }

    /// Whether two pieces of work are looked at in the same way, wherever their playheads are.
    pub fn has_view_of(&self, other: &Self) -> bool {
        (&self.choices, self.pace, &self.picks, self.hints_used, self.step.unwrap_or_default())
            == (&other.choices, other.pace, &other.picks, other.hints_used, other.step.unwrap_or_default())
    }
}
