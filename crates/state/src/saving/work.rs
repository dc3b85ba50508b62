//! What a share link or a save holds: all that it takes to show the same page again.

use sstdma::Scenario;
use sstdma_orbit::Constellation;

use crate::choices::Choices;
use crate::document::Document;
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
}

impl SavedWork {
    /// A document in the usual view.
    pub fn of(document: Document) -> Self {
        let (choices, place, pace, picks) = Default::default();
        Self { document, optimized: None, stopped: false, choices, place, pace, step: None, picks }
    }

    /// This work without what moves while the frame plays.
    #[must_use]
    pub fn without_place(self) -> Self {
        Self { place: TimelinePlace::default(), ..self }
    }

    /// This work as an exercise in which nothing is done yet. It is made anew from the problem alone, since the baseline,
    /// the algorithm, the lesson and the questions put to What if can each give the answer away.
    #[must_use]
    pub fn as_homework(&self) -> Self {
        let document = match self.document.orbit() {
            Some(orbit) => {
                Document::of_constellation(Constellation::clone(&orbit.constellation), orbit.instant.at)
            }
            None => Document::new(Scenario::clone(self.document.scenario())),
        };
        let Choices { lanes, pictures, .. } = self.choices;
        Self {
            choices: Choices { lanes, pictures, tool: Some(Tool::TryIt), ..Choices::default() },
            ..Self::of(document)
        }
    }

    /// Whether two pieces of work are looked at in the same way, wherever their playheads are.
    pub fn has_view_of(&self, other: &Self) -> bool {
        (&self.choices, self.pace, &self.picks, self.step.unwrap_or_default())
            == (&other.choices, other.pace, &other.picks, other.step.unwrap_or_default())
    }
}
