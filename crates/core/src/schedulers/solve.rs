//! Runs whichever scheduler the caller names.

use std::ops::ControlFlow;
use std::pin::Pin;

use super::baselines::{ByTraffic, LinksFirst};
use super::classic::{Decomposition, whole_cell_switchings};
use super::mdfs::{ByTrafficLeft, ListRounds, PairOrder};
use super::rule::RuleRounds;
use super::stage::{Stage, Status};
use super::start::Start;
use super::{fixed_frame, optimize};
use crate::pause::{Pace, block_on};
use crate::{Algorithm, Bounds, Burst, Options, Proof, Routed, Scenario, Schedule, Stranded, Weight};

/// Routes and schedules the traffic with any algorithm, under a `watch` that may wait or stop the work.
///
/// `watch` is called for each better schedule, and all through long work, often many times in a millisecond. Small work
/// may end without a call. Once `watch` breaks it is not called again, and the result is the last [`Stage::best`].
/// Otherwise the result does not depend on `watch`.
///
/// Where the routes are [too long to search](Scenario::long_routes), the optimizer gives MDFS's schedule.
///
/// # Errors
///
/// Some traffic is stranded, or the algorithm has a [`refusal`](Algorithm::refusal).
///
/// # Example
///
/// This stops the optimizer as soon as its frame is proven, before it has reduced the switchings:
///
/// ```
/// use std::ops::ControlFlow;
/// use sstdma::{Algorithm, Options, Routed, Scenario, Stage, Start, Stranded, solve_watched};
///
/// async fn shortest_frame(scenario: &Scenario) -> Result<Option<Routed>, Stranded> {
///     let watch = async |stage: Stage<'_>| match stage.best {
///         Some(best) if best.schedule.proven_optimal => ControlFlow::Break(()),
///         _ => ControlFlow::Continue(()),
///     };
///     solve_watched(scenario, Algorithm::Optimize, Options::default(), Start::AnyRoutes, watch).await
/// }
/// ```
pub async fn solve_watched(
    scenario: &Scenario,
    algorithm: Algorithm,
    options: Options,
    start: Start<'_>,
    watch: impl AsyncFnMut(Stage<'_>) -> ControlFlow<()>,
) -> Result<Option<Routed>, Stranded> {
    let status = Status::default();
    status.follow(scheduler(scenario, algorithm, options, start, &status), watch).await
}

/// [`solve_watched`] as a part of longer work. It [pauses](crate::pause), and ends once a schedule `is_enough`.
pub(crate) async fn solve_until(
    scenario: &Scenario,
    algorithm: Algorithm,
    options: Options,
    start: Start<'_>,
    is_enough: impl FnMut(&Routed, Stage) -> bool,
) -> Result<Routed, Stranded> {
    let status = Status::default();
    status.follow_until(scheduler(scenario, algorithm, options, start, &status), is_enough).await
}

/// The box keeps the schedulers out of each caller's crate, where they would be compiled at its level of optimization.
fn scheduler<'a>(
    scenario: &'a Scenario,
    algorithm: Algorithm,
    options: Options,
    start: Start<'a>,
    status: &'a Status,
) -> Pin<Box<dyn Future<Output = Result<Routed, Stranded>> + 'a>> {
    Box::pin(async move {
        if algorithm != Algorithm::Optimize {
            return heuristic(scenario, algorithm, options, start, status).await;
        } else if scenario.find_long_routes().await.is_some() {
            return heuristic(scenario, Algorithm::Mdfs, options, start, status).await;
        }
        optimize::from_start(scenario, options, start, status).await
    })
}

async fn heuristic(
    scenario: &Scenario,
    algorithm: Algorithm,
    options: Options,
    start: Start<'_>,
    status: &Status,
) -> Result<Routed, Stranded> {
    let bounds = Bounds::paced(scenario).await?;
    let scenario = match start {
        Start::PresentRoutes => scenario.clone(),
        _ => options.routing.routed(scenario, &bounds).await,
    };
    if scenario.frame_slots().is_none() {
        let schedule = whole_schedule(&scenario, &bounds, algorithm, options, status).await?;
        return Ok(Routed { proof: Some(Proof::of(&scenario, &bounds)), scenario, schedule });
    }
    let switchings = fitting_switchings(&scenario, &bounds, algorithm, options, status).await?;
    Routed::of_bursts_paced(algorithm.id(), &scenario, switchings).await
}

/// A schedule of all the traffic.
async fn whole_schedule(
    scenario: &Scenario,
    bounds: &Bounds,
    algorithm: Algorithm,
    options: Options,
    status: &Status,
) -> Result<Schedule, Stranded> {
    let mut schedule = Schedule::from_bursts(algorithm.id(), scenario, bounds, []);
    let (traffic, mut sent, mut burst_count, mut pace) = (scenario.traffic().total(), 0, 0, Pace::default());
    let resorted = if algorithm == Algorithm::Rule { 64 * scenario.demands().count() } else { 0 };
    for bursts in Rounds::new(scenario, algorithm, options).await? {
        sent += bursts.iter().map(|burst| u64::from(burst.slots)).sum::<u64>();
        burst_count += bursts.len();
        status.note_first(sent as f64 / traffic as f64, burst_count);
        pace.after(ListRounds::steps(scenario, &bursts) + resorted).await;
        schedule.push(bursts);
    }
    Ok(schedule)
}

/// The switchings of as much traffic as fits a fixed frame.
async fn fitting_switchings(
    scenario: &Scenario,
    bounds: &Bounds,
    algorithm: Algorithm,
    options: Options,
    status: &Status,
) -> Result<Vec<Vec<Burst>>, Stranded> {
    let run = async |carried: &Scenario| whole_schedule(carried, bounds, algorithm, options, status).await;
    let schedule = fixed_frame::fit(scenario, algorithm, run).await?;
    Ok(schedule.switchings.into_iter().map(|switching| switching.bursts).collect())
}

/// An algorithm's switchings one at a time, for a caller that shows progress or cannot hold them all. The optimizer
/// does not make its switchings in order, so it gives those of MDFS. In a fixed frame they are all made at once.
///
/// # Errors
///
/// Some traffic is stranded, or the algorithm has a [`refusal`](Algorithm::refusal).
pub fn rounds(scenario: &Scenario, algorithm: Algorithm, weight: Weight) -> Result<Rounds<'_>, Stranded> {
    rounds_with(scenario, algorithm, Options { weight, ..Options::default() })
}

/// [`rounds`], with the weight and the rule of some options.
///
/// # Errors
///
/// Some traffic is stranded, or the algorithm has a [`refusal`](Algorithm::refusal).
pub fn rounds_with(
    scenario: &Scenario,
    algorithm: Algorithm,
    options: Options,
) -> Result<Rounds<'_>, Stranded> {
    scenario.stranded().map_or(Ok(()), Err)?;
    if scenario.frame_slots().is_none() {
        return block_on(Rounds::new(scenario, algorithm, options));
    }
    let bounds = Bounds::without_links(scenario);
    let switchings = block_on(fitting_switchings(scenario, &bounds, algorithm, options, &Status::default()))?;
    Ok(Rounds(Source::Made(switchings.into_iter())))
}

/// The switchings that [`rounds`] gives. Most algorithms make each one when it is asked for.
pub struct Rounds<'a>(Source<'a>);

enum Source<'a> {
    List(ListRounds),
    Rule(Box<RuleRounds<'a>>),
    Birkhoff(Decomposition),
    Made(std::vec::IntoIter<Vec<Burst>>),
}

impl<'a> Rounds<'a> {
    /// The scenario must strand nothing.
    async fn new(scenario: &'a Scenario, algorithm: Algorithm, options: Options) -> Result<Self, Stranded> {
        let in_order = async |order: &dyn PairOrder| {
            Source::List(ListRounds::new(scenario, scenario.traffic(), order).await)
        };
        let links_first = LinksFirst(scenario);
        let source = match algorithm {
            Algorithm::Mdfs | Algorithm::Optimize => {
                Source::List(ListRounds::mdfs(scenario, options.weight).await)
            }
            Algorithm::Rule => {
                Source::Rule(RuleRounds::new(scenario, scenario.traffic(), &options.rule).into())
            }
            Algorithm::LinksFirst => in_order(&links_first).await,
            Algorithm::ShortestFirst => in_order(&ByTraffic(ByTrafficLeft::LeastFirst)).await,
            Algorithm::Birkhoff => Source::Birkhoff(Decomposition::new(scenario)?),
            Algorithm::NoSplit => Source::Made(whole_cell_switchings(scenario).await?.into_iter()),
        };
        Ok(Self(source))
    }
}

impl Iterator for Rounds<'_> {
    type Item = Vec<Burst>;

    fn next(&mut self) -> Option<Vec<Burst>> {
        match &mut self.0 {
            Source::List(rounds) => rounds.next(),
            Source::Rule(rounds) => rounds.next(),
            Source::Birkhoff(rounds) => rounds.next(),
            Source::Made(rounds) => rounds.next(),
        }
    }
}
