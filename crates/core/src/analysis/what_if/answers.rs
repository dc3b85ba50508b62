//! What-if's answers about links and transponders.

use serde::{Deserialize, Serialize};

use super::carried::Carried;
use super::change::{Change, Ways};
use crate::{Satellite, Schedule};

/// What is known of the shortest frame of some cluster.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outcome {
    /// The frame of the best schedule found.
    pub frame: u64,
    /// No schedule has a frame under this.
    pub bound: u64,
}

impl Outcome {
    pub(super) fn of(schedule: &Schedule) -> Self {
        Self { frame: schedule.frame, bound: schedule.frame_bound }
    }

    /// Whether the frame is the shortest possible.
    pub fn is_proven(self) -> bool {
        self.frame == self.bound
    }
}

/// What a change comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Effect {
    /// All the traffic can be sent, in this frame.
    Frame(Outcome),
    /// This many slots cannot be sent.
    Strands(u64),
}

/// What some hardware comes to: an [`Effect`], or the traffic that a fixed frame carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Consequence {
    /// All the traffic can be sent, in this frame.
    Frame(Outcome),
    /// This many slots cannot be sent.
    Strands(u64),
    /// The fixed frame carries this.
    Carries(Carried),
}

impl From<Effect> for Consequence {
    fn from(effect: Effect) -> Self {
        match effect {
            Effect::Frame(outcome) => Self::Frame(outcome),
            Effect::Strands(slots) => Self::Strands(slots),
        }
    }
}

impl Consequence {
    /// The frame, if the frame is free and nothing is stranded.
    pub fn frame(self) -> Option<u64> {
        if let Self::Frame(outcome) = self { Some(outcome.frame) } else { None }
    }

    /// The traffic carried, if the frame is fixed.
    pub fn carried(self) -> Option<Carried> {
        if let Self::Carries(carried) = self { Some(carried) } else { None }
    }

    /// Whether no schedule does better.
    pub fn is_proven(self) -> bool {
        match self {
            Self::Frame(outcome) => outcome.is_proven(),
            Self::Strands(_) => true,
            Self::Carries(carried) => carried.is_proven,
        }
    }
}

/// A change, and what it comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    /// One more or one fewer.
    pub change: Change,
    /// The frame, or the traffic stranded.
    pub effect: Effect,
}

/// Every change by one that the limits allow.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Table {
    /// The scenario as it is.
    pub present: Outcome,
    /// The additions and then the losses, each row by row. A pair of links is listed from its first satellite.
    pub rows: Vec<Row>,
}

impl Table {
    /// Whether any of its frames is not proven shortest.
    pub fn has_doubt(&self) -> bool {
        let is_open = |row: &Row| matches!(row.effect, Effect::Frame(outcome) if !outcome.is_proven());
        !self.present.is_proven() || self.rows.iter().any(is_open)
    }

    /// The effect of one more (1) or one fewer (−1) in a cell of the capacity matrix, if it is listed.
    pub fn effect(&self, from: Satellite, to: Satellite, delta: i32) -> Option<Effect> {
        let find = |from, to| {
            let key = |Row { change, .. }: &Row| (-change.delta, change.from, change.to);
            self.rows.binary_search_by_key(&(-delta, from, to), key).ok().map(|at| self.rows[at])
        };
        let back = || find(to, from).filter(|row| row.change.ways == Ways::Both);
        find(from, to).or_else(back).map(|row| row.effect)
    }
}

/// What to add.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Advice {
    /// The additions. There are none if none is needed, or if none helps.
    pub changes: Vec<Change>,
    /// The frame with them, or nothing if the frame that was asked for is out of reach.
    pub frame: Option<u64>,
    /// Whether the question is proven to have no better answer.
    pub proven: bool,
    /// The answer in words, with the scenario's own names.
    pub sentence: String,
}

impl Advice {
    /// The links and transponders that it adds.
    pub(super) fn size(&self) -> i32 {
        self.changes.iter().map(|change| change.delta).sum()
    }
}

/// The frame at one count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Point {
    /// The count of each of the links.
    pub count: u32,
    /// The frame, and the best bound known on it.
    pub outcome: Outcome,
    /// The paper's bound, with guard time. Where traffic may be relayed, the links' part of it is the flow bound.
    pub bound: u64,
}

/// The frame at each count from 1 to a little past the last that helps.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Curve {
    /// The points, in order of count.
    pub points: Vec<Point>,
    /// The count beyond which the frame gets no shorter. There is none until the curve is finished.
    pub enough: Option<u32>,
    /// The answer in words, with the scenario's own names.
    pub sentence: String,
}

/// Something that can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Part {
    /// One link, or one in each direction. The change is its loss.
    Link(Change),
    /// A satellite, with all its links.
    Satellite(Satellite),
}

/// What follows if one part fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Loss {
    /// The part.
    pub part: Part,
    /// The slots to and from a lost satellite's own zones, which no routes could save.
    pub unserved: u64,
    /// What becomes of all the other traffic. In a fixed frame, a frame is that of the traffic carried.
    pub effect: Effect,
    /// What a fixed frame still carries.
    pub carried: Option<Carried>,
}

impl Loss {
    /// The traffic carried in a fixed frame, and otherwise the effect.
    pub fn consequence(&self) -> Consequence {
        self.carried.map_or(self.effect.into(), Consequence::Carries)
    }
}

/// The loss of every link and every satellite, one at a time.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failures {
    /// The scenario as it is.
    pub present: Outcome,
    /// The losses of links, the worst first: those that strand the most traffic, and then those with the longest frame.
    pub links: Vec<Loss>,
    /// The losses of satellites, the worst first.
    pub satellites: Vec<Loss>,
    /// The links to add so that no one link's loss strands traffic. It is `None` until all the losses are known.
    pub protection: Option<Protection>,
    /// What a fixed frame carries as it is. The losses that strand nothing are then ranked by the traffic carried.
    pub carried: Option<Carried>,
}

impl Failures {
    /// Whether some schedule may do better than one of its figures.
    pub fn has_doubt(&self) -> bool {
        self.links.iter().chain(&self.satellites).any(|loss| !loss.consequence().is_proven())
    }

    /// The scenario as it is, in the terms of the losses' [`consequence`](Loss::consequence).
    pub fn before(&self) -> Consequence {
        self.carried.map_or(Consequence::Frame(self.present), Consequence::Carries)
    }

    /// The parts whose loss strands traffic, not counting the traffic of a lost satellite's own zones.
    pub fn single_points(&self) -> impl Iterator<Item = Part> {
        let all = self.links.iter().chain(&self.satellites);
        all.filter(|loss| matches!(loss.effect, Effect::Strands(_))).map(|loss| loss.part)
    }
}

/// Links that make a network survive the loss of any one link.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Protection {
    /// The links to add. There are none if the network is safe as it is.
    pub changes: Vec<Change>,
    /// Whether fewer links are proven not to be enough.
    pub proven: bool,
}
