//! Try it: the switching that a student is putting together. Those already made are in the document, where undo
//! covers them.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use sstdma::learn::{Exercise, Hint};
use sstdma::{Pair, Routes};

use crate::shared::Shared;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ManualEdit {
    /// Picks a cell, or puts it back.
    Toggle(Pair),
    Duration(u32),
    AskHint,
    TakeHint,
}

#[derive(Clone, Debug, PartialEq)]
pub enum HintStatus {
    Unasked,
    Asked,
    Given(Hint),
    Failed,
}

/// What the student has chosen for the next switching.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Picks {
    pub picked: Vec<Pair>,
    pub duration: Option<u32>,
}

/// The student's picks, and what came of the last request.
#[derive(Clone, Default, PartialEq)]
pub struct ManualEditor {
    pub picks: Picks,
    refused: Option<Pair>,
    wants_hint: bool,
}

impl ManualEditor {
    pub fn apply(&mut self, edit: ManualEdit, ManualStep { exercise, hint, .. }: &ManualStep) {
        self.refused = None;
        match edit {
            ManualEdit::Toggle(pair) if self.picks.picked.contains(&pair) => {
                self.picks.picked.retain(|&other| other != pair);
            }
            ManualEdit::Toggle(pair) => self.pick(pair, exercise),
            ManualEdit::Duration(slots) => self.picks.duration = Some(slots),
            ManualEdit::AskHint => self.wants_hint = !exercise.is_finished(),
            ManualEdit::TakeHint => {
                if let HintStatus::Given(hint) = hint {
                    self.picks = Picks { picked: hint.pairs.clone(), duration: Some(hint.duration) };
                }
            }
        }
    }

    fn pick(&mut self, pair: Pair, exercise: &Exercise) {
        match exercise.obstacle(&self.picks.picked, pair) {
            None => self.picks.picked.push(pair),
            Some(_) => self.refused = Some(pair),
        }
    }

    /// Makes some picks again in an exercise, as far as they fit it.
    pub fn replaying(Picks { picked, duration }: Picks, exercise: &Exercise) -> Self {
        let mut editor = Self { picks: Picks { picked: Vec::new(), duration }, ..Self::default() };
        let zones = exercise.rest.zones().len();
        for pair in picked.into_iter().filter(|pair| pair.from.max(pair.to).index() < zones) {
            editor.pick(pair, exercise);
        }
        editor
    }

    pub fn wants_hint(&self) -> bool {
        self.wants_hint
    }
}

/// The exercise so far, with the student's choices for the next switching.
#[derive(Clone, PartialEq)]
pub struct ManualStep {
    pub exercise: Shared<Exercise>,
    pub hint: HintStatus,
    /// The routes that the student has chosen.
    pub(crate) routes: Rc<Routes>,
    pub(crate) editor: ManualEditor,
}

impl ManualStep {
    pub fn picked(&self) -> &[Pair] {
        &self.editor.picks.picked
    }

    /// The last cell that could not be picked.
    pub fn refused(&self) -> Option<Pair> {
        self.editor.refused
    }

    /// Whether some of a pair's traffic has been sent, so that its route is settled for the whole frame.
    pub fn has_sent(&self, pair: Pair) -> bool {
        self.exercise
            .schedule
            .switchings
            .iter()
            .flat_map(|switching| &switching.bursts)
            .any(|burst| burst.pair == pair)
    }

    fn traffic_left(&self) -> impl Iterator<Item = u32> {
        self.picked().iter().map(|&pair| self.exercise.rest.traffic()[pair])
    }

    /// The most that a picked cell has left.
    pub fn longest_duration(&self) -> u32 {
        self.traffic_left().max().unwrap_or(0)
    }

    /// The chosen duration, or else the longest that leaves no picked cell idle.
    pub fn duration(&self) -> u32 {
        match self.editor.picks.duration {
            Some(chosen) => chosen.max(1).min(self.longest_duration()),
            None => self.traffic_left().min().unwrap_or(0),
        }
    }

    /// The exercise as it would be with the picked cells sent.
    pub fn trial(&self) -> Option<Exercise> {
        self.exercise.sending(self.picked(), self.duration()).ok()
    }
}
