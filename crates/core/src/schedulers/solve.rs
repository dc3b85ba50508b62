//! Runs whichever scheduler the caller names.

use std::ops::ControlFlow;

use crate::schedulers::baselines::{ByTraffic, LinksFirst};
use crate::schedulers::classic::{Decomposition, whole_cell_switchings};
use crate::schedulers::mdfs::{ByTrafficLeft, ListRounds, PairOrder};
use crate::{
    Algorithm, Bounds, Burst, Options, Proof, Routed, Scenario, Schedule, Stranded, Weight, birkhoff,
    links_first, mdfs, no_split, optimize, optimize_routed_with, shortest_first,
};

/// Routes and schedules the traffic with any algorithm. The optimizer chooses routes and schedule together, and the
/// others take the routes of [`Options::routing`].
///
/// # Errors
///
/// Some traffic is stranded, or the algorithm has a [`refusal`](Algorithm::refusal).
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
        return optimize_routed_with(scenario, options, |_, _, _| ControlFlow::Continue(()));
    }
    let scenario = options.routing.apply(scenario)?;
    let proof = Some(Proof::of(&scenario, &Bounds::of(&scenario)?));
    Ok(Routed { schedule: solve(&scenario, algorithm, options)?, scenario, proof })
}

/// Schedules the traffic with any algorithm, on the scenario's present routes.
///
/// # Errors
///
/// Some traffic is stranded, or the algorithm has a [`refusal`](Algorithm::refusal).
pub fn solve(scenario: &Scenario, algorithm: Algorithm, options: Options) -> Result<Schedule, Stranded> {
    match algorithm {
        Algorithm::Mdfs => mdfs(scenario, options.weight),
        Algorithm::Optimize => optimize(scenario, options),
        Algorithm::LinksFirst => links_first(scenario),
        Algorithm::ShortestFirst => shortest_first(scenario),
        Algorithm::Birkhoff => birkhoff(scenario),
        Algorithm::NoSplit => no_split(scenario),
    }
}

/// An algorithm's switchings one at a time, for a caller that shows progress or cannot hold them all. The optimizer
/// does not make its switchings in order, so it gives those of MDFS.
///
/// # Errors
///
/// Some traffic is stranded, or the algorithm has a [`refusal`](Algorithm::refusal).
pub fn rounds(scenario: &Scenario, algorithm: Algorithm, weight: Weight) -> Result<Rounds<'_>, Stranded> {
    scenario.stranded().map_or(Ok(()), Err)?;
    let in_order = |order: &dyn PairOrder| Source::List(ListRounds::new(scenario, scenario.traffic(), order));
    Ok(Rounds(match algorithm {
        Algorithm::Mdfs | Algorithm::Optimize => Source::List(ListRounds::mdfs(scenario, weight)),
        Algorithm::LinksFirst => in_order(&LinksFirst(scenario)),
        Algorithm::ShortestFirst => in_order(&ByTraffic(ByTrafficLeft::LeastFirst)),
        Algorithm::Birkhoff => Source::Birkhoff(Decomposition::new(scenario)?),
        Algorithm::NoSplit => Source::Made(whole_cell_switchings(scenario)?.into_iter()),
    }))
}

/// The switchings that [`rounds`] gives. Most algorithms make each one when it is asked for.
pub struct Rounds<'a>(Source<'a>);

enum Source<'a> {
    List(ListRounds<'a>),
    Birkhoff(Decomposition),
    Made(std::vec::IntoIter<Vec<Burst>>),
}

impl Iterator for Rounds<'_> {
    type Item = Vec<Burst>;

    fn next(&mut self) -> Option<Vec<Burst>> {
        match &mut self.0 {
            Source::List(rounds) => rounds.next(),
            Source::Birkhoff(rounds) => rounds.next(),
            Source::Made(rounds) => rounds.next(),
        }
    }
}
