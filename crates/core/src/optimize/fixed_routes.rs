//! The search on one choice of routes, which is all of the optimizer where nothing is relayed.

use std::ops::ControlFlow;

use super::budget::Budget;
use super::plan::{self, Cost};
use super::problem::{self, Problem};
use super::search::Search;
use super::{Progress, Sweeping};
use crate::mdfs::ListRounds;
use crate::{Algorithm, Bounds, Burst, Options, Scenario, Schedule};

/// What is known after each small piece of work.
pub struct Step<'a> {
    pub progress: Progress<'a>,
    /// No schedule on these routes has a frame under this.
    pub bound: u64,
    /// The steps taken so far.
    pub work: u64,
}

/// One call of the optimizer, which may take two searches. It keeps the best schedule and reports on it.
pub struct Run<'a> {
    scenario: &'a Scenario,
    /// The bounds over all routes, which the schedules state, and the bounds on these routes, which the search aims at.
    stated: &'a Bounds,
    bounds: Bounds,
    options: Options,
    /// Whether the prover goes first, for a caller who expects to rule these routes out.
    pub proves_first: bool,
    /// The best schedule so far. A caller may give one to start from.
    pub best: Schedule,
    /// The frame that these routes are proven to need.
    bound: u64,
    /// The work of a search that has ended.
    earlier_work: u64,
}

impl<'a> Run<'a> {
    pub fn new(scenario: &'a Scenario, stated: &'a Bounds, bounds: Bounds, options: Options) -> Self {
        let best = Schedule::from_bursts(Algorithm::Optimize.id(), scenario, stated, []);
        Self {
            scenario,
            stated,
            bound: bounds.frame,
            bounds,
            options,
            proves_first: false,
            best,
            earlier_work: 0,
        }
    }

    /// Searches until the budget is spent or a watcher breaks off. If that happens during the first sweep, the schedule
    /// is empty.
    pub async fn finish(
        mut self,
        watch_first_sweep: &mut impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
        mut watch: impl AsyncFnMut(Step<'_>) -> ControlFlow<()>,
    ) -> Schedule {
        if self.bounds.frame > 0 {
            // Where every figure is a multiple of some number, whole multiples of it are far easier to fit together.
            let scale = problem::common_divisor(self.scenario, &self.bounds);
            if scale == 1 || self.search(scale, watch_first_sweep, &mut watch).await.is_continue() {
                _ = self.search(1, watch_first_sweep, &mut watch).await;
            }
        }
        self.best
    }

    /// Searches in multiples of `scale` slots. It returns `Continue` if a search in single slots could still find
    /// more.
    async fn search(
        &mut self,
        scale: u32,
        watch_first_sweep: &mut impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
        watch: &mut impl AsyncFnMut(Step<'_>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let problem = Problem::of(self.scenario, scale);
        let Some(mut search) =
            Search::new(&problem, &self.bounds, self.options.seed, watch_first_sweep).await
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
        let mut budget = Budget::new(problem.pairs.len(), problem.guard, self.options.effort);
        loop {
            let Cost { frame, switchings } = search.cost();
            let is_frame_proven = frame == search.prover.frame;
            let frame = frame * u64::from(scale);
            if (Cost { frame, switchings }) < Cost::of_schedule(&self.best) {
                (self.best, improved) = (self.schedule(plan::to_bursts(&problem, &search.best)), true);
            }
            // A bound found at a coarse scale does not hold for schedules that cut the traffic finer.
            if scale == 1 && self.bound < search.prover.frame {
                (self.bound, improved) = (search.prover.frame, true);
            }
            // Other routes may do better than a bound on these.
            if !self.scenario.relays() {
                self.best.raise_bound(self.bound);
            }

            let spent = budget.spent(search.context.work, is_frame_proven);
            let needs_single_slots =
                self.best.frame > self.bound && scale > 1 && (is_frame_proven || spent >= 1.0);
            let (improved, spent) =
                (std::mem::take(&mut improved), if needs_single_slots { 0.0 } else { spent });
            let (progress, work) =
                (Progress { best: &self.best, improved, spent }, self.earlier_work + search.context.work);
            watch(Step { progress, bound: self.bound, work }).await?;
            if needs_single_slots {
                self.earlier_work = work;
                return ControlFlow::Continue(());
            } else if spent >= 1.0 || search.is_proven_best() {
                return ControlFlow::Break(());
            }
            search.advance(self.proves_first);
        }
    }

    fn schedule(&self, switchings: Vec<Vec<Burst>>) -> Schedule {
        Schedule::from_bursts(Algorithm::Optimize.id(), self.scenario, self.stated, switchings)
    }

    /// Takes MDFS's schedule if it is better than ours. MDFS is stopped as soon as it cannot be.
    fn try_mdfs(&mut self) {
        let (ours, guard) = (Cost::of_schedule(&self.best), self.scenario.guard_slots().into());
        let mut switchings = Vec::new();
        for bursts in ListRounds::mdfs(self.scenario, self.options.weight) {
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
}
