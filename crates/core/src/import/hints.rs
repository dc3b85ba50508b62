//! The choices that a file leaves open, and the hints with which the user answers them.

use serde::{Deserialize, Serialize};

use super::SlotSize;
use crate::RateUnit;

/// What the user tells the reader about a file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Hints {
    /// The amount of traffic that fills one slot.
    pub slot_size: Option<SlotSize>,
    /// The id of an option for each [`Choice`] that is settled. The last one for a topic counts.
    pub answers: Vec<(Topic, String)>,
    /// The unit of the numbers, which [`read_rates`](super::read_rates) sets.
    pub(super) rate_unit: Option<RateUnit>,
}

/// What a [`Choice`] is about. A file has at most one choice on each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Topic {
    /// Whether `1.200` and `1,200` have decimals.
    Decimal,
    /// The code page of text that is not Unicode.
    Encoding,
    /// The sheet of a workbook.
    Sheet,
    /// Which cells are traffic.
    Layout,
    /// Whether `Seoul` and `SEOUL` are one zone in a list.
    Names,
    /// Whether traffic that is given one way only goes both ways.
    Direction,
    /// The shell to take from a file of element sets.
    Shell,
    /// What to take from a file that holds links.
    Links,
}

impl Topic {
    /// A heading for the choice.
    pub fn title(self) -> &'static str {
        match self {
            Self::Decimal => "Decimal mark",
            Self::Encoding => "Encoding",
            Self::Sheet => "Sheet",
            Self::Layout => "Layout",
            Self::Names => "Similar names",
            Self::Direction => "Direction",
            Self::Shell => "Shell",
            Self::Links => "Take",
        }
    }
}

/// A choice that the reader made or needs. Giving (topic, option id) in [`Hints::answers`] settles it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    /// What it is about.
    pub topic: Topic,
    /// Each option's id and title.
    pub options: Vec<(String, String)>,
    /// The id of the option that was taken.
    pub chosen: Option<String>,
}
