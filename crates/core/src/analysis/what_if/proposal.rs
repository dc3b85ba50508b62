//! The answers that may speak of channels, and of the traffic that a fixed frame carries.

use serde::{Deserialize, Serialize};

use super::answers::{Advice, Consequence};
use super::carried::Carried;
use super::change::{Change, Ways};
use super::hardware::{Hardware, HardwareChange};

/// What to add. It is [`Advice`] that may also have channels.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Proposal {
    /// The additions. There are none if none is needed, or if none helps.
    pub changes: Vec<HardwareChange>,
    /// The frame with them, if the frame is free or they make all the traffic fit.
    pub frame: Option<u64>,
    /// The traffic that a fixed frame carries with them.
    pub carried: Option<Carried>,
    /// Whether the question is proven to have no better answer.
    pub proven: bool,
    /// The answer in words, with the scenario's own names.
    pub sentence: String,
}

impl Proposal {
    /// What its additions take.
    pub fn hardware(&self) -> Hardware {
        Hardware::of(self.changes.iter().copied())
    }
}

impl From<Advice> for Proposal {
    fn from(Advice { changes, frame, proven, sentence }: Advice) -> Self {
        Self {
            changes: changes.into_iter().map(Into::into).collect(),
            frame,
            carried: None,
            proven,
            sentence,
        }
    }
}

/// Some changes by one, and the best step among them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Alternatives {
    /// The scenario as it is.
    pub present: Consequence,
    /// The additions, and then the losses. A zone is listed only if its beam is a limit, or has a channel to lose.
    pub rows: Vec<(HardwareChange, Consequence)>,
    /// What to add next, if there is anything to say of that yet.
    pub next: Option<Proposal>,
}

impl Alternatives {
    /// What a change comes to, if it is listed. A pair of links may be named from either end.
    pub fn of(&self, change: HardwareChange) -> Option<Consequence> {
        let change = match change.capacity() {
            Some(pair) if pair.ways == Ways::Both && pair.from > pair.to => {
                Change { from: pair.to, to: pair.from, ..pair }.into()
            }
            _ => change,
        };
        self.rows.iter().find(|(listed, _)| *listed == change).map(|&(_, consequence)| consequence)
    }

    /// Whether some schedule may do better than one of its figures.
    pub fn has_doubt(&self) -> bool {
        !self.present.is_proven() || self.rows.iter().any(|(_, consequence)| !consequence.is_proven())
    }
}

/// The traffic that a fixed frame carries at each count from 1 to a little past the last that helps.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CarriedCurve {
    /// The traffic at a count of 1, of 2, and so on.
    pub points: Vec<Carried>,
    /// The count beyond which no more is carried. There is none until the curve is finished.
    pub enough: Option<u32>,
    /// The answer in words.
    pub sentence: String,
}
