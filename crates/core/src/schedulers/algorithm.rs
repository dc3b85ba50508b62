//! The names of the schedulers.

use crate::bounds::stranded::BIRKHOFF_REFUSAL;
use crate::{Scenario, Weight};

/// The ways to make a schedule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Algorithm {
    /// The paper's Maximum Degree First Scheduling: see [`mdfs`](crate::mdfs()).
    #[default]
    Mdfs,
    /// Our search for the shortest frame: see [`optimize`](crate::optimize()).
    Optimize,
    /// A baseline: see [`links_first`](crate::links_first).
    LinksFirst,
    /// A baseline: see [`shortest_first`](crate::shortest_first).
    ShortestFirst,
    /// The shortest frame on one satellite: see [`birkhoff`](crate::birkhoff).
    Birkhoff,
    /// The fewest switchings: see [`no_split`](crate::no_split).
    NoSplit,
    /// MDFS's loop in the order of [`Options::rule`](crate::Options::rule).
    Rule,
}

impl Algorithm {
    /// Every built-in algorithm that schedules any scenario, so that a program can run each in turn.
    pub const ALL: &[Self] =
        &[Self::Mdfs, Self::Optimize, Self::LinksFirst, Self::ShortestFirst, Self::NoSplit];

    /// Every algorithm, including a rule, and Birkhoff's method, which may have a [`refusal`](Self::refusal).
    pub const ALL_WITH_BIRKHOFF: &[Self] = &[
        Self::Mdfs,
        Self::Optimize,
        Self::LinksFirst,
        Self::ShortestFirst,
        Self::Birkhoff,
        Self::NoSplit,
        Self::Rule,
    ];

    /// Its name in files and on the command line.
    pub fn id(self) -> &'static str {
        match self {
            Self::Mdfs => "mdfs",
            Self::Optimize => "optimize",
            Self::LinksFirst => "links-first",
            Self::ShortestFirst => "shortest-first",
            Self::Birkhoff => "birkhoff",
            Self::NoSplit => "no-split",
            Self::Rule => "rule",
        }
    }

    /// The algorithm with this [`id`](Self::id).
    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL_WITH_BIRKHOFF.iter().copied().find(|algorithm| algorithm.id() == id)
    }

    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Self::Mdfs => "MDFS",
            Self::Optimize => "Optimizer",
            Self::LinksFirst => "Links first",
            Self::ShortestFirst => "Shortest first",
            Self::Birkhoff => "Birkhoff",
            Self::NoSplit => "No split",
            Self::Rule => "Your rule",
        }
    }

    /// Why it does not schedule this scenario, if it does not. Only Birkhoff's method refuses any.
    pub fn refusal(self, scenario: &Scenario) -> Option<&'static str> {
        (self == Self::Birkhoff && scenario.satellites().len() > 1).then_some(BIRKHOFF_REFUSAL)
    }

    /// Its title, with the weight if that matters to it.
    pub fn describe(self, weight: Weight) -> String {
        if self == Self::Mdfs { format!("{}, w = {weight}", self.title()) } else { self.title().into() }
    }
}
