//! The names of the schedulers.

use crate::Weight;

/// The ways to make a schedule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Self] = &[Self::Mdfs, Self::Optimize, Self::LinksFirst, Self::ShortestFirst];

    /// Its name in files and on the command line.
    pub fn id(self) -> &'static str {
        match self {
            Self::Mdfs => "mdfs",
            Self::Optimize => "optimize",
            Self::LinksFirst => "links-first",
            Self::ShortestFirst => "shortest-first",
        }
    }

    /// The algorithm with this [`id`](Self::id).
    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.id() == id)
    }

    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Self::Mdfs => "MDFS",
            Self::Optimize => "Optimizer",
            Self::LinksFirst => "Links first",
            Self::ShortestFirst => "Shortest first",
        }
    }

    /// Its title, with the weight if that matters to it.
    pub fn describe(self, weight: Weight) -> String {
        if self == Self::Mdfs { format!("{}, w = {weight}", self.title()) } else { self.title().into() }
    }
}
