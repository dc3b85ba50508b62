//! Shorter ways to call [`solve_watched`], each for one kind of search and one kind of watcher.

use std::ops::ControlFlow;

use super::solve::{solve_until, solve_watched};
use super::stage::Stage;
use super::start::Start;
use crate::pause::block_on;
use crate::{Algorithm, Options, Proof, Routed, Routes, Scenario, Schedule, Stranded};
use crate::{birkhoff, links_first, mdfs, no_split, shortest_first};

/// A report on the progress of the search.
#[derive(Clone, Copy, Debug)]
pub struct Progress<'a> {
    /// The best schedule so far.
    pub best: &'a Schedule,
    /// Whether the best schedule has changed since the last report, if only in its bound.
    pub improved: bool,
    /// The share of the budget that is spent, from 0 to 1. The search may end sooner.
    pub spent: f64,
}

impl<'a> Progress<'a> {
    fn new(best: &'a Routed, stage: Stage) -> Self {
        Self { best: &best.schedule, improved: stage.improved, spent: stage.share }
    }
}

/// A report on the progress of the optimizer's first pass through the traffic.
#[derive(Clone, Copy, Debug)]
pub struct Sweeping {
    /// Roughly the share that is done, from 0 to 1.
    pub share: f64,
    /// The bursts that it holds.
    pub bursts: usize,
}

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
    block_on(solve_until(scenario, algorithm, options, Start::AnyRoutes, |_, _| false))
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
        Algorithm::Rule => {
            Ok(block_on(solve_until(scenario, algorithm, options, Start::PresentRoutes, |_, _| false))?
                .schedule)
        }
    }
}

/// Searches for the shortest frame and, among those, the fewest switchings. The result is never worse than
/// that of [`mdfs`](crate::mdfs()) at the options' weight, and depends on nothing but the arguments.
///
/// It keeps to the scenario's present routes. [`solve_routed`](crate::solve_routed) chooses the routes too.
///
/// # Errors
///
/// Some traffic is stranded.
///
/// # Example
///
/// Five bursts conflict in a ring. Theorem 1 allows 8 slots, MDFS takes 12, and 10 is the truth:
///
/// ```
/// use sstdma::{Matrix, Options, Scenario, optimize};
///
/// let traffic = [[0, 0, 4, 0], [4, 0, 0, 4], [4, 0, 4, 0], [0, 0, 0, 0]];
/// let scenario = Scenario::numbered(
///     Matrix::from_fn(2, |from, to| if from == to { 2 } else { 1 }),
///     Matrix::from_fn(4, |from, to| traffic[from][to]),
/// )?;
/// let schedule = optimize(&scenario, Options::default())?;
/// assert_eq!((schedule.lower_bound, schedule.frame, schedule.proven_optimal), (8, 10, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn optimize(scenario: &Scenario, options: Options) -> Result<Schedule, Stranded> {
    optimize_with(scenario, options, |_| ControlFlow::Continue(()))
}

/// [`optimize`], with a report for each better schedule and at least one for each hundredth of the budget. `watch` may break
/// off the search, which then returns the schedule last reported.
///
/// # Errors
///
/// Some traffic is stranded.
pub fn optimize_with(
    scenario: &Scenario,
    options: Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Schedule, Stranded> {
    let is_enough = |best: &Routed, stage: Stage| watch(Progress::new(best, stage)).is_break();
    Ok(block_on(solve_until(scenario, Algorithm::Optimize, options, Start::PresentRoutes, is_enough))?
        .schedule)
}

/// [`optimize_with`], which also chooses the routes. With each schedule, `watch` gets the scenario with its routes, and
/// its proof.
///
/// # Errors
///
/// Some traffic is stranded.
pub fn optimize_routed_with(
    scenario: &Scenario,
    options: Options,
    mut watch: impl FnMut(Progress, &Scenario, &Proof) -> ControlFlow<()>,
) -> Result<Routed, Stranded> {
    let is_enough = |best: &Routed, stage: Stage| {
        best.proof
            .as_ref()
            .is_some_and(|proof| watch(Progress::new(best, stage), &best.scenario, proof).is_break())
    };
    block_on(solve_until(scenario, Algorithm::Optimize, options, Start::AnyRoutes, is_enough))
}

/// [`optimize_with`], with a `watch` that may also wait, so that the search can be taken in slices.
/// `watch_first_sweep` gets the reports of the first pass, before there is a schedule to watch. If it stops
/// that pass, the result is `None`.
///
/// # Errors
///
/// Some traffic is stranded.
pub async fn optimize_paced(
    scenario: &Scenario,
    options: Options,
    watch_first_sweep: impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    mut watch: impl AsyncFnMut(Progress<'_>) -> ControlFlow<()>,
) -> Result<Option<Schedule>, Stranded> {
    let watch = async |progress: Progress<'_>, _: &Scenario, _: &Proof| watch(progress).await;
    let best = with_two_watchers(scenario, options, Start::PresentRoutes, watch_first_sweep, watch).await?;
    Ok(best.map(|best| best.schedule))
}

/// [`optimize_paced`], which also chooses the routes. With each schedule, `watch` gets the scenario with its routes, and
/// its proof.
///
/// # Errors
///
/// Some traffic is stranded.
pub async fn optimize_routed_paced(
    scenario: &Scenario,
    options: Options,
    watch_first_sweep: impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    watch: impl AsyncFnMut(Progress<'_>, &Scenario, &Proof) -> ControlFlow<()>,
) -> Result<Option<Routed>, Stranded> {
    with_two_watchers(scenario, options, Start::AnyRoutes, watch_first_sweep, watch).await
}

async fn with_two_watchers(
    scenario: &Scenario,
    options: Options,
    start: Start<'_>,
    mut watch_first_sweep: impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    mut watch: impl AsyncFnMut(Progress<'_>, &Scenario, &Proof) -> ControlFlow<()>,
) -> Result<Option<Routed>, Stranded> {
    let mut reported_bursts = 0;
    let watch = async |stage @ Stage { share, bursts, best, .. }: Stage<'_>| match best {
        Some(best @ Routed { scenario, proof: Some(proof), .. }) => {
            watch(Progress::new(best, stage), scenario, proof).await
        }
        _ if std::mem::replace(&mut reported_bursts, bursts) == bursts => ControlFlow::Continue(()),
        _ => watch_first_sweep(Sweeping { share, bursts }).await,
    };
    solve_watched(scenario, Algorithm::Optimize, options, start, watch).await
}

/// Finds a short frame in a small part of the optimizer's usual time, and does not reduce the number of switchings. It is
/// for a series of scenarios that differ little. Each of the `former` routes that can still be taken is where that pair
/// starts.
///
/// # Errors
///
/// Some traffic is stranded.
pub fn optimize_from(scenario: &Scenario, former: &Routes, options: Options) -> Result<Routed, Stranded> {
    block_on(solve_until(scenario, Algorithm::Optimize, options, Start::FormerRoutes(former), |_, _| false))
}
