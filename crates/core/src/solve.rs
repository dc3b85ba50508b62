//! One door to every scheduler.

use crate::baselines::{LinksFirst, ShortestFirst};
use crate::{Rounds, Scenario, Schedule, Stranded, Weight, links_first, mdfs, optimize, shortest_first};

/// The ways to make a schedule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The paper's Maximum Degree First Scheduling: see [`mdfs()`].
    #[default]
    Mdfs,
    /// Our search for the shortest frame: see [`optimize()`].
    Optimize,
    /// A baseline: see [`links_first`].
    LinksFirst,
    /// A baseline: see [`shortest_first`].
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

/// What a scheduler may be told. Each reads only what concerns it. Start from the default, and set fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// MDFS's w. The optimizer is never worse than MDFS at this weight.
    pub weight: Weight,
    /// The optimizer's luck.
    pub seed: u64,
    /// The optimizer's budget of work, in multiples of the default.
    pub effort: u32,
}

impl Default for Options {
    fn default() -> Self {
        Self { weight: Weight::default(), seed: 0, effort: 1 }
    }
}

/// Schedules the traffic with any algorithm.
///
/// # Errors
///
/// Some traffic is stranded.
pub fn solve(scenario: &Scenario, algorithm: Algorithm, options: Options) -> Result<Schedule, Stranded> {
    match algorithm {
        Algorithm::Mdfs => mdfs(scenario, options.weight),
        Algorithm::Optimize => optimize(scenario, options),
        Algorithm::LinksFirst => links_first(scenario),
        Algorithm::ShortestFirst => shortest_first(scenario),
    }
}

/// An algorithm's switchings one at a time, for a caller that shows progress or cannot hold them all. The optimizer
/// has no such order of work, so MDFS stands in for it.
///
/// # Errors
///
/// Some traffic is stranded.
pub fn rounds(scenario: &Scenario, algorithm: Algorithm, weight: Weight) -> Result<Rounds<'_>, Stranded> {
    scenario.stranded().map_or(Ok(()), Err)?;
    Ok(match algorithm {
        Algorithm::Mdfs | Algorithm::Optimize => Rounds::mdfs(scenario, weight),
        Algorithm::LinksFirst => Rounds::new(scenario, scenario.traffic(), &LinksFirst(scenario)),
        Algorithm::ShortestFirst => Rounds::new(scenario, scenario.traffic(), &ShortestFirst),
    })
}
