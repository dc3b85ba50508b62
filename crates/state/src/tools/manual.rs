//! Try it: the switching that a student is putting together. Those already made are in the document, where undo
//! covers them.

use std::rc::Rc;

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
#[derive(Clone, Default, PartialEq)]
pub struct ManualEditor {
    picked: Vec<Pair>,
    duration: Option<u32>,
    refused: Option<Pair>,
    wants_hint: bool,
}

impl ManualEditor {
    pub fn apply(&mut self, edit: ManualEdit, ManualStep { exercise, hint, .. }: &ManualStep) {
        self.refused = None;
        match edit {
            ManualEdit::Toggle(pair) if self.picked.contains(&pair) => {
                self.picked.retain(|&other| other != pair);
            }
            ManualEdit::Toggle(pair) if exercise.obstacle(&self.picked, pair).is_none() => {
                self.picked.push(pair);
            }
            ManualEdit::Toggle(pair) => self.refused = Some(pair),
            ManualEdit::Duration(slots) => self.duration = Some(slots),
            ManualEdit::AskHint => self.wants_hint = !exercise.is_finished(),
            ManualEdit::TakeHint => {
                if let HintStatus::Given(hint) = hint {
                    (self.picked, self.duration) = (hint.pairs.clone(), Some(hint.duration));
                }
            }
        }
    }

    /// The same choices with a pair put back, if it was picked.
    pub fn without(&self, pair: Pair) -> Self {
        let picked = self.picked.iter().copied().filter(|&other| other != pair).collect();
        Self { picked, duration: self.duration, ..Self::default() }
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
        &self.editor.picked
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
        match self.editor.duration {
            Some(chosen) => chosen.max(1).min(self.longest_duration()),
            None => self.traffic_left().min().unwrap_or(0),
        }
    }

    /// The exercise as it would be with the picked cells sent.
    pub fn trial(&self) -> Option<Exercise> {
        self.exercise.sending(self.picked(), self.duration()).ok()
    }
}
