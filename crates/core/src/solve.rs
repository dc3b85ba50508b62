//! Runs whichever scheduler the caller names.

use crate::baselines::{LinksFirst, ShortestFirst};
use crate::{
    Algorithm, Options, Rounds, Scenario, Schedule, Stranded, Weight, links_first, mdfs, optimize,
    shortest_first,
};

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
/// does not make its switchings in order, so it gives those of MDFS.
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
