//! The optimizer: the shortest frame first, and then the fewest switchings.
//!
//! [`sweep`] builds schedules that aim at the bound, and [`rebuild`] improves them piece by piece.
//! [`proof`] raises the bound where it cannot be reached. [`search`] takes turns among them.

mod budget;
mod chooser;
mod dice;
mod exhaust;
mod flow;
mod heaviest;
mod packer;
mod packing;
mod plan;
mod problem;
mod proof;
mod rebuild;
mod relaxation;
mod residual;
mod search;
mod sweep;
mod tuning;

use std::ops::ControlFlow;

use crate::pace::at_once;
use crate::{Algorithm, Bounds, Burst, Options, Rounds, Scenario, Schedule, Stranded};
use budget::Budget;
use plan::Cost;
use problem::Problem;
use search::Search;
pub use sweep::Sweeping;

/// How the search stands.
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
    at_once(run(scenario, options, async |_| ControlFlow::Continue(()), async |progress| watch(progress)))
}

/// [`optimize_with`], with a `watch` that may also wait, so that the search can be taken in slices. `first` hears of
/// the first sweep, before there is a schedule to watch. If it breaks that off, there is none.
///
/// # Errors
///
/// Some traffic is stranded.
pub async fn optimize_paced(
    scenario: &Scenario,
    options: Options,
    first: impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    watch: impl AsyncFnMut(Progress<'_>) -> ControlFlow<()>,
) -> Result<Option<Schedule>, Stranded> {
    let best = run(scenario, options, first, watch).await?;
    Ok((best.length >= best.lower_bound).then_some(best))
}

async fn run(
    scenario: &Scenario,
    options: Options,
    mut first: impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    watch: impl AsyncFnMut(Progress<'_>) -> ControlFlow<()>,
) -> Result<Schedule, Stranded> {
    let bounds = Bounds::of(scenario)?;
    let best = Schedule::from_bursts(Algorithm::Optimize.id(), scenario, &bounds, []);
    let mut run = Run { scenario, bounds: &bounds, options, best, watch, spent: 0.0, reported: 0.0 };
    if bounds.frame > 0 {
        // Where every figure is a multiple of some number, whole multiples of it are far easier to fit together.
        let grain = problem::grain(scenario, &bounds);
        if grain == 1 || run.search(grain, &mut first).await.is_continue() {
            _ = run.search(1, &mut first).await;
        }
    }
    Ok(run.best)
}

/// Optimizes until the frame is proven or a share of the budget is spent. The switchings are of no concern.
pub(crate) fn settle(scenario: &Scenario, options: Options, share: f64) -> Result<Schedule, Stranded> {
    optimize_with(scenario, options, |progress| {
        let is_over = progress.best.proven_optimal || progress.spent >= share;
        if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })
}

struct Run<'a, W> {
    scenario: &'a Scenario,
    bounds: &'a Bounds,
    options: Options,
    best: Schedule,
    watch: W,
    /// The most that any search has spent of its budget, and what the present one had spent at its last report.
    spent: f64,
    reported: f64,
}

impl<W: AsyncFnMut(Progress<'_>) -> ControlFlow<()>> Run<'_, W> {
    /// Searches in units of `grain` slots, and says whether a search in single slots could still find more.
    async fn search(
        &mut self,
        grain: u32,
        first: &mut impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let problem = Problem::of(self.scenario, grain);
        let Some(mut search) = Search::new(&problem, self.bounds, self.options.seed, first).await else {
            return ControlFlow::Break(());
        };
        let mut improved = self.best.switchings.is_empty();
        if improved {
            self.best = self.schedule(plan::to_bursts(&problem, &search.best));
            self.race_mdfs();
        }
        if grain == 1 && Cost::of_schedule(&self.best) < search.cost() {
            search.fall_back_on(plan::from_schedule(&problem, &self.best));
        }
        let mut budget = Budget::new(&problem, self.options.effort);
        self.reported = 0.0;
        loop {
            let Cost { frame, switchings } = search.cost();
            let is_settled = frame == search.proof.frame;
            let frame = frame * u64::from(grain);
            let better = Cost { frame, switchings } < Cost::of_schedule(&self.best);
            // A bound in coarse units says nothing of schedules that cut finer.
            let bound = if grain == 1 { search.proof.frame } else { 0 };
            improved |= better || self.best.frame_bound < bound;
            if better {
                self.best = self.schedule(plan::to_bursts(&problem, &search.best));
            }
            self.best.raise_bound(bound);

            let spent = budget.spent(search.dice.work, is_settled);
            if !self.best.proven_optimal && grain > 1 && (is_settled || spent >= 1.0) {
                return if improved { self.report(true, 0.0).await } else { ControlFlow::Continue(()) };
            }
            self.report(std::mem::take(&mut improved), spent).await?;
            if spent >= 1.0 || search.is_perfect() {
                return ControlFlow::Break(());
            }
            search.advance();
        }
    }

    fn schedule(&self, switchings: Vec<Vec<Burst>>) -> Schedule {
        Schedule::from_bursts(Algorithm::Optimize.id(), self.scenario, self.bounds, switchings)
    }

    /// Takes MDFS's schedule if it is the better. MDFS is run only for as long as it might be.
    fn race_mdfs(&mut self) {
        let (ours, guard) = (Cost::of_schedule(&self.best), self.scenario.guard_slots().into());
        let mut switchings = Vec::new();
        for bursts in Rounds::mdfs(self.scenario, self.options.weight) {
            switchings.push(bursts);
            if Cost::new(self.bounds.length.value, switchings.len() as u64, guard) >= ours {
                return;
            }
        }
        let rival = self.schedule(switchings);
        if Cost::of_schedule(&rival) < ours {
            self.best = rival;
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
