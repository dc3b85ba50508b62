//! Try it: the switching that a student is putting together. Those already made are in the document, where undo
//! covers them.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use sstdma::learn::{Exercise, Hint};
use sstdma::{Pair, Routes};

use crate::document::Document;
use crate::jobs::{Goal, Unnamed};
use crate::problem::Problem;
use crate::shared::Shared;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ManualEdit {
    /// Picks a cell, once more if it has room for another channel, or else puts it back.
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

/// What is known of the whole frame if the picked cells are sent next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outlook {
    /// There is a way to finish in this frame, which is no longer than the optimizer's from the start.
    Keeps(u64),
    /// No way to finish is shorter than `least`, while the optimizer finds `best` from the start.
    Loses { least: u64, best: u64 },
    /// The shortest way to finish that has been found takes `found`, while the optimizer finds `best` from the start.
    Trails { found: u64, best: u64 },
    /// Only a bound is known, which may be out of reach.
    AtLeast(u64),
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
            ManualEdit::Toggle(pair)
                if self.picks.picked.contains(&pair)
                    && exercise.obstacle(&self.picks.picked, pair).is_some() =>
            {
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
    /// The frame in which the optimizer finishes after the picked cells, once it has answered.
    pub(crate) finish: Option<u64>,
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

    /// The channels that a cell has been picked for.
    pub fn times_picked(&self, pair: Pair) -> u32 {
        self.picked().iter().filter(|&&other| other == pair).count() as u32
    }

    /// What each picked cell has left for one of its channels.
    fn traffic_left(&self) -> impl Iterator<Item = u32> {
        self.picked().iter().map(|&pair| self.exercise.rest.traffic()[pair].div_ceil(self.times_picked(pair)))
    }

    /// The most that a picked cell has left.
    pub fn longest_duration(&self) -> u32 {
        self.traffic_left().max().unwrap_or(0)
    }

    /// The chosen duration, or else the longest that leaves no picked cell idle.
    pub fn duration(&self) -> u32 {
        match self.editor.picks.duration {
            Some(chosen) if self.picked().is_empty() => chosen,
            Some(chosen) => chosen.max(1).min(self.longest_duration()),
            None => self.traffic_left().min().unwrap_or(0),
        }
    }

    /// The exercise as it would be with the picked cells sent.
    pub fn trial(&self) -> Option<Exercise> {
        self.exercise.sending(self.picked(), self.duration()).ok()
    }

    /// The optimizer's way to finish after the picked cells. Once they are added, it is the next hint.
    pub(crate) fn finish_goal(&self, problem: &Shared<Problem>, document: &Document) -> Option<Goal> {
        let next = (!self.picked().is_empty()).then(|| (self.picked().to_vec(), self.duration()))?;
        let switchings = document.manual_switchings().iter().cloned().chain([next]).collect();
        Some(Goal::Hint(Unnamed(problem.clone()), switchings, self.routes.clone()))
    }

    /// Where the picked cells lead, if there are any. `best` is the optimizer's frame from the start.
    pub fn outlook(&self, best: Option<u64>) -> Option<Outlook> {
        let trial = self.trial()?;
        let is_hinted = |hint: &Hint| (&*hint.pairs, hint.duration) == (self.picked(), self.duration());
        let hinted = match &self.hint {
            HintStatus::Given(hint) if is_hinted(hint) => Some(hint.frame),
            _ => None,
        };
        let (least, finished) = (trial.conceivable(), trial.is_finished().then_some(trial.schedule.frame));
        Some(match (best, [finished, hinted, self.finish].into_iter().flatten().min()) {
            (Some(best), Some(found)) if found <= best => Outlook::Keeps(found),
            (Some(best), _) if least > best => Outlook::Loses { least, best },
            (Some(best), Some(found)) => Outlook::Trails { found, best },
            _ => Outlook::AtLeast(least),
        })
    }
}
