//! The optimizer: the shortest frame first, and then the fewest switchings.
//!
//! A sweep is one pass that schedules all of some traffic. [`sweep`] builds schedules that aim at the bound,
//! [`rebuild`] improves them a few switchings at a time, and [`bound_prover`] raises the bound where it
//! cannot be reached. [`search`] takes turns among the three, and is the place to start reading.

mod bound_prover;
mod budget;
mod candidates;
mod context;
mod exhaustive;
mod flow;
mod heaviest_switching;
mod packer;
mod packing;
mod plan;
mod problem;
mod rebuild;
mod relaxation;
mod remaining_traffic;
mod search;
mod sweep;
mod tuning;

use std::ops::ControlFlow;

use crate::block_on::block_on;
use crate::{Algorithm, Bounds, Burst, Options, Rounds, Scenario, Schedule, Stranded};
use budget::Budget;
use plan::Cost;
use problem::Problem;
use search::Search;
pub use sweep::Sweeping;

/// A report on the progress of the search.
#[derive(Clone, Copy, Debug)]
pub struct Progress<'a> {
    /// The best schedule so far.
    pub best: &'a Schedule,
    /// Whether that has changed since the last report, if only in its bound.
    pub improved: bool,
    /// The share of the budget that is spent, from 0 to 1. The search may end sooner.
    pub spent: f64,
}

/// Searches for the shortest frame and, among those, the fewest switchings. The result is never worse than
/// that of [`mdfs`](crate::mdfs()) at the options' weight, and depends on nothing but the arguments.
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

/// [`optimize`], with a report for each better schedule and for each hundredth of the budget. `watch` may break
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
    block_on(run(scenario, options, async |_| ControlFlow::Continue(()), async |progress| watch(progress)))
}

/// [`optimize_with`], with a `watch` that may also wait, so that the search can be taken in slices.
/// `watch_first_sweep` gets the reports of the first sweep, before there is a schedule to watch. If it stops
/// that sweep, the result is `None`.
///
/// # Errors
///
/// Some traffic is stranded.
pub async fn optimize_paced(
    scenario: &Scenario,
    options: Options,
    watch_first_sweep: impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    watch: impl AsyncFnMut(Progress<'_>) -> ControlFlow<()>,
) -> Result<Option<Schedule>, Stranded> {
    let best = run(scenario, options, watch_first_sweep, watch).await?;
    Ok((best.length >= best.lower_bound).then_some(best))
}

async fn run(
    scenario: &Scenario,
    options: Options,
    mut watch_first_sweep: impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    watch: impl AsyncFnMut(Progress<'_>) -> ControlFlow<()>,
) -> Result<Schedule, Stranded> {
    let bounds = Bounds::of(scenario)?;
    let best = Schedule::from_bursts(Algorithm::Optimize.id(), scenario, &bounds, []);
    let mut run = Run { scenario, bounds: &bounds, options, best, watch, spent: 0.0, reported: 0.0 };
    if bounds.frame > 0 {
        // Where every figure is a multiple of some number, whole multiples of it are far easier to fit together.
        let scale = problem::common_divisor(scenario, &bounds);
        if scale == 1 || run.search(scale, &mut watch_first_sweep).await.is_continue() {
            _ = run.search(1, &mut watch_first_sweep).await;
        }
    }
    Ok(run.best)
}

/// Optimizes until the frame is proven or this share of the budget is spent. It does not go on to reduce the
/// number of switchings.
pub(crate) fn optimize_frame(
    scenario: &Scenario,
    options: Options,
    share: f64,
) -> Result<Schedule, Stranded> {
    optimize_with(scenario, options, |progress| {
        let is_over = progress.best.proven_optimal || progress.spent >= share;
        if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })
}

/// One call of the optimizer, which may take two searches. It keeps the best schedule and reports on it.
struct Run<'a, W> {
    scenario: &'a Scenario,
    bounds: &'a Bounds,
    options: Options,
    best: Schedule,
    watch: W,
    /// The largest share of its budget that any search has spent, and the share that the present search had
    /// spent at its last report.
    spent: f64,
    reported: f64,
}

impl<W: AsyncFnMut(Progress<'_>) -> ControlFlow<()>> Run<'_, W> {
    /// Searches in multiples of `scale` slots. It returns `Continue` if a search in single slots could still find
    /// more.
    async fn search(
        &mut self,
        scale: u32,
        watch_first_sweep: &mut impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let problem = Problem::of(self.scenario, scale);
        let Some(mut search) = Search::new(&problem, self.bounds, self.options.seed, watch_first_sweep).await
        else {
            return ControlFlow::Break(());
        };
        let mut improved = self.best.switchings.is_empty();
        if improved {
            self.best = self.schedule(plan::to_bursts(&problem, &search.best));
            self.try_mdfs();
        }
        if scale == 1 && Cost::of_schedule(&self.best) < search.cost() {
            search.set_best(plan::from_schedule(&problem, &self.best));
        }
        let mut budget = Budget::new(&problem, self.options.effort);
        self.reported = 0.0;
        loop {
            let Cost { frame, switchings } = search.cost();
            let is_frame_proven = frame == search.prover.frame;
            let frame = frame * u64::from(scale);
            let better = Cost { frame, switchings } < Cost::of_schedule(&self.best);
            // A bound found at a coarse scale does not hold for schedules that cut the traffic finer.
            let bound = if scale == 1 { search.prover.frame } else { 0 };
            improved |= better || self.best.frame_bound < bound;
            if better {
                self.best = self.schedule(plan::to_bursts(&problem, &search.best));
            }
            self.best.raise_bound(bound);

            let spent = budget.spent(search.context.work, is_frame_proven);
            if !self.best.proven_optimal && scale > 1 && (is_frame_proven || spent >= 1.0) {
                return if improved { self.report(true, 0.0).await } else { ControlFlow::Continue(()) };
            }
            self.report(std::mem::take(&mut improved), spent).await?;
            if spent >= 1.0 || search.is_proven_best() {
                return ControlFlow::Break(());
            }
            search.advance();
        }
    }

    fn schedule(&self, switchings: Vec<Vec<Burst>>) -> Schedule {
        Schedule::from_bursts(Algorithm::Optimize.id(), self.scenario, self.bounds, switchings)
    }

    /// Takes MDFS's schedule if it is better than ours. MDFS is stopped as soon as it cannot be.
    fn try_mdfs(&mut self) {
        let (ours, guard) = (Cost::of_schedule(&self.best), self.scenario.guard_slots().into());
        let mut switchings = Vec::new();
        for bursts in Rounds::mdfs(self.scenario, self.options.weight) {
            switchings.push(bursts);
            if Cost::new(self.bounds.length.value, switchings.len() as u64, guard) >= ours {
                return;
            }
        }
        let from_mdfs = self.schedule(switchings);
        if Cost::of_schedule(&from_mdfs) < ours {
            self.best = from_mdfs;
        }
    }

    async fn report(&mut self, improved: bool, spent: f64) -> ControlFlow<()> {
        if !improved && spent < self.reported + 0.01 {
            return ControlFlow::Continue(());
        }
        (self.spent, self.reported) = (self.spent.max(spent), spent);
        (self.watch)(Progress { best: &self.best, improved, spent: self.spent }).await
    }
}
