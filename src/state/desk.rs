//! The switching that a student is putting together. Those already made are in the document, where undo covers them.

use std::rc::Rc;

use sstdma::learn::{Exercise, Hint};
use sstdma::{Pair, Scenario};

use crate::shared::Shared;

/// A larger cluster is no exercise for a person.
pub const MOST_ZONES: usize = 32;
const MOST_MOVES: usize = 1000;

/// A switching's cells and its duration.
pub type Move = (Vec<Pair>, u32);

/// The exercise after as many of the moves as are valid, and how many those are.
pub fn replay(scenario: &Scenario, moves: &[Move]) -> Option<(Exercise, usize)> {
    let mut exercise = Exercise::new(scenario).ok().filter(|_| scenario.zones().len() <= MOST_ZONES)?;
    for (pairs, duration) in moves.iter().take(MOST_MOVES) {
        let Ok(next) = exercise.sending(pairs, *duration) else { break };
        exercise = next;
    }
    let made = exercise.schedule.switchings.len();
    Some((exercise, made))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    /// Picks a cell, or puts it back.
    Toggle(Pair),
    Duration(u32),
    AskHint,
    TakeHint,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Help {
    #[default]
    Unasked,
    Asked,
    Given(Hint),
    Failed,
}

#[derive(Clone, PartialEq)]
pub struct Desk {
    pub exercise: Shared<Exercise>,
    pub picked: Vec<Pair>,
    chosen: Option<u32>,
    /// The last cell that could not be picked.
    pub refused: Option<Pair>,
    pub help: Help,
    /// What it was set up from.
    pub source: (Shared<Scenario>, Rc<[Move]>),
}

impl Desk {
    pub fn new(scenario: &Shared<Scenario>, moves: &Rc<[Move]>) -> Option<Self> {
        let (exercise, source) = (Shared::new(replay(scenario, moves)?.0), (scenario.clone(), moves.clone()));
        Some(Self { exercise, picked: Vec::new(), chosen: None, refused: None, help: Help::Unasked, source })
    }

    /// The least and the most that a picked cell has left.
    pub fn extremes(&self) -> (u32, u32) {
        let left = || self.picked.iter().map(|&pair| self.exercise.rest.traffic()[pair]);
        (left().min().unwrap_or(0), left().max().unwrap_or(0))
    }

    /// Until it is chosen, the longest that leaves no picked cell idle.
    pub fn duration(&self) -> u32 {
        let (least, most) = self.extremes();
        self.chosen.map_or(least, |chosen| chosen.max(1).min(most))
    }

    /// The exercise as it would be with the picked cells sent.
    pub fn trial(&self) -> Option<Exercise> {
        self.exercise.sending(&self.picked, self.duration()).ok()
    }

    pub fn apply(&mut self, gesture: Gesture) {
        self.refused = None;
        match (gesture, &self.help) {
            (Gesture::Toggle(pair), _) if self.picked.contains(&pair) => {
                self.picked.retain(|&other| other != pair);
            }
            (Gesture::Toggle(pair), _) if self.exercise.obstacle(&self.picked, pair).is_none() => {
                self.picked.push(pair);
            }
            (Gesture::Toggle(pair), _) => self.refused = Some(pair),
            (Gesture::Duration(slots), _) => self.chosen = Some(slots),
            (Gesture::AskHint, Help::Unasked | Help::Failed) if !self.exercise.is_finished() => {
                self.help = Help::Asked;
            }
            (Gesture::TakeHint, Help::Given(hint)) => {
                (self.picked, self.chosen) = (hint.pairs.clone(), Some(hint.duration));
            }
            (Gesture::AskHint | Gesture::TakeHint, _) => {}
        }
    }
}
