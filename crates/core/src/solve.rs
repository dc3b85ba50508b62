//! Runs whichever scheduler the caller names.

use std::ops::ControlFlow;

use crate::baselines::{LinksFirst, ShortestFirst};
use crate::{
    Algorithm, Options, Rounds, Routed, Scenario, Schedule, Stranded, Weight, links_first, mdfs, optimize,
    optimize_routed_with, shortest_first,
};

/// Routes and schedules the traffic with any algorithm. The optimizer chooses routes and schedule together, and the
/// others take the routes of [`Options::routing`].
///
/// # Errors
///
/// Some traffic is stranded.
///
/// # Example
///
/// One link is busy while the way round it is idle, so relaying halves the frame:
///
/// ```
/// use sstdma::{Algorithm, Matrix, Options, Pair, Routed, Satellite, Scenario, check, solve_routed};
///
/// let mut scenario = Scenario::numbered(
///     Matrix::from_fn(3, |from, to| if from == to { 2 } else { 1 }),
///     Matrix::from_fn(6, |from, to| if from < 2 && to == from + 2 { 5 } else { 0 }),
/// )?;
/// assert_eq!(solve_routed(&scenario, Algorithm::Optimize, Options::default())?.schedule.frame, 10);
///
/// scenario.set_max_hops(2)?;
/// let Routed { scenario, schedule, .. } = solve_routed(&scenario, Algorithm::Optimize, Options::default())?;
/// assert_eq!((schedule.frame, schedule.proven_optimal), (5, true));
/// assert_eq!(scenario.via(Pair::new(1, 3)), [Satellite(2)]);
/// check(&scenario, &schedule)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve_routed(scenario: &Scenario, algorithm: Algorithm, options: Options) -> Result<Routed, Stranded> {
    if algorithm == Algorithm::Optimize {
        return optimize_routed_with(scenario, options, |_, _| ControlFlow::Continue(()));
    }
    let scenario = options.routing.apply(scenario)?;
    Ok(Routed { schedule: solve(&scenario, algorithm, options)?, scenario })
}

/// Schedules the traffic with any algorithm, on the scenario's present routes.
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
