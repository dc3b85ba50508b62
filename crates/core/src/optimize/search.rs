//! Shares the work out among the methods, and keeps the best that they find. It never looks at the effort, so
//! a longer search begins as a shorter one does.

use std::ops::ControlFlow;

use super::bound_prover::BoundProver;
use super::budget;
use super::candidates::CandidateFinder;
use super::context::Context;
use super::plan::{self, Cost, Plan};
use super::problem::Problem;
use super::rebuild::Rebuilder;
use super::sweep::{SweepSettings, Sweeping, sweep, sweep_with_reports};
use super::tuning;
use crate::Bounds;

/// With this many cells or more, every sweep reserves slack, and a new sweep seldom improves on one that has
/// met the bound.
const LARGE_PROBLEM_CELLS: usize = 600;

pub struct Search<'a> {
    problem: &'a Problem,
    pub context: Context,
    pub prover: BoundProver<'a>,
    pub best: Plan,
    /// The schedule being rebuilt. After a fresh start it may be worse than the best.
    current: Plan,
    /// The work at which `current` is given up. Each time that it improves, the deadline is set `stall_limit`
    /// ahead.
    deadline: u64,
    stall_limit: u64,
    /// The work of the first sweep, which tells how wide a later sweep can afford to be.
    first_sweep_work: u64,
    /// The fresh starts in a row that have missed the bound on the length.
    misses: u32,
    /// The work that has gone into raising the bound.
    proof_work: u64,
    finder: CandidateFinder<'a>,
    rebuilder: Rebuilder<'a>,
}

impl<'a> Search<'a> {
    /// Makes a first, quick sweep. It returns `None` if `watch` stops that.
    pub async fn new(
        problem: &'a Problem,
        bounds: &Bounds,
        seed: u64,
        watch: &mut impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    ) -> Option<Self> {
        let mut search = Self {
            problem,
            context: Context::new(seed),
            prover: BoundProver::new(problem, bounds),
            best: Vec::new(),
            current: Vec::new(),
            deadline: 0,
            stall_limit: 0,
            first_sweep_work: 0,
            misses: 0,
            proof_work: 0,
            finder: CandidateFinder::new(problem),
            rebuilder: Rebuilder::new(problem),
        };
        let settings = search.prepare_sweep(1, 0);
        search.current = sweep_with_reports(&mut search.finder, settings, &mut search.context, watch).await?;
        search.end_sweep(settings, 0);
        search.best.clone_from(&search.current);
        search.first_sweep_work = search.context.work;
        if search.misses == 0 && problem.pairs.len() < LARGE_PROBLEM_CELLS {
            // There is more to gain from a wide sweep than from rebuilding this one.
            search.deadline = 0;
        }
        Some(search)
    }

    pub fn cost(&self) -> Cost {
        Cost::of(&self.best, self.problem.guard)
    }

    /// Whether neither the frame nor the switchings can be bettered.
    pub fn is_proven_best(&self) -> bool {
        self.cost() == Cost { frame: self.prover.frame, switchings: self.prover.fewest_switchings }
    }

    /// Takes a plan as the best. It does not become the one to rebuild, since it may have far too many
    /// switchings.
    pub fn set_best(&mut self, plan: Plan) {
        self.best = plan;
    }

    /// Takes a schedule as the one to rebuild, if it is better than that.
    fn offer(&mut self, plan: Plan) {
        if Cost::of(&plan, self.problem.guard) < Cost::of(&self.current, self.problem.guard) {
            self.current = plan;
            self.keep_if_best();
        }
    }

    fn keep_if_best(&mut self) {
        if Cost::of(&self.current, self.problem.guard) < self.cost() {
            self.best.clone_from(&self.current);
        }
    }

    /// Does one small piece of work: a step of the proof, one attempt at rebuilding, or a new sweep.
    pub fn advance(&mut self, proves_first: bool) {
        let work = self.context.work;
        // Most gaps close without a higher bound, so the prover waits a while, and then gets a quarter of the
        // work.
        if (proves_first || work > 3000 * self.problem.pairs.len() as u64 + 4 * self.proof_work)
            && self.prover.has_more_to_try(&self.best)
        {
            if let Some(plan) = self.prover.advance(&self.best, &mut self.finder, &mut self.context) {
                self.offer(plan);
                self.deadline = self.context.work + self.stall_limit;
            }
            self.proof_work += self.context.work - work;
        } else if work < self.deadline {
            self.rebuild();
        } else if Cost::of(&self.current, self.problem.guard).frame > self.cost().frame
            && self.context.random_below(2) == 0
        {
            self.current.clone_from(&self.best);
            self.deadline = work + self.stall_limit;
        } else {
            // A wide sweep serves to save switchings, so it is wasted while the frame is unproven.
            let affordable = budget::base(self.problem.pairs.len()) / (2 * self.first_sweep_work);
            let packings = if self.misses > 0 && self.cost().frame > self.prover.frame {
                self.context.random_below(affordable as usize + 1) >> self.context.random_below(6)
            } else {
                affordable as usize
            };
            let gap = self.cost().frame - self.prover.frame;
            let extra = if self.problem.guard == 0 {
                0.0
            } else {
                gap as f32 * self.context.random_fraction() * self.context.random_fraction()
            };
            let settings = self.prepare_sweep(packings.max(1), extra as u64);
            if let Some(plan) = sweep(&mut self.finder, settings, &mut self.context) {
                self.current = plan;
            }
            self.end_sweep(settings, work);
        }
        self.keep_if_best();
    }

    /// Sets up a sweep of all the traffic, with about so many packings for each switching. It aims at `extra`
    /// slots above the bound on the length, which saved guard time can make up for.
    fn prepare_sweep(&mut self, packings: usize, extra: u64) -> SweepSettings {
        let (began, context) = (self.context.work, &mut self.context);
        let is_large = self.problem.pairs.len() >= LARGE_PROBLEM_CELLS;
        let usual =
            if is_large || self.best.is_empty() { tuning::LOW_FINISH_WEIGHT } else { tuning::FINISH_WEIGHT };
        let finish_weight = usual * (0.25 + context.random_fraction()) / (1 + self.misses.min(8)) as f32;
        let reserves_slack = is_large || (self.misses > 3 && context.random_below(2) == 0);
        let settings = SweepSettings {
            width: (packings / tuning::MOST_CANDIDATES).clamp(1, tuning::MOST_BEAM_WIDTH),
            choices: packings.min(tuning::MOST_CANDIDATES),
            finish_weight,
            reserve: if reserves_slack && extra == 0 { 0.9 } else { 0.0 },
            deadline: if self.best.is_empty() {
                u64::MAX
            } else {
                began + budget::base(self.problem.pairs.len())
            },
            ..SweepSettings::quick(self.prover.length + extra)
        };
        self.finder.remaining.add_all();
        settings
    }

    /// Decides how long to rebuild the plan that a sweep has made. `began` is the work at the sweep's start.
    fn end_sweep(&mut self, settings: SweepSettings, began: u64) {
        let (context, is_large) = (&self.context, self.problem.pairs.len() >= LARGE_PROBLEM_CELLS);
        let missed = plan::length(&self.current) > settings.length;
        self.misses = if missed { self.misses + 1 } else { 0 };
        self.stall_limit = (context.work - began)
            * match (missed, is_large) {
                (true, true) => 1,
                (true, false) => 4,
                (false, false) => 10,
                (false, true) => 1000,
            };
        self.deadline = context.work + self.stall_limit;
    }

    fn rebuild(&mut self) {
        let guard = self.problem.guard;
        let before = Cost::of(&self.current, guard);
        let excess = plan::length(&self.current) - self.prover.length;
        self.rebuilder.attempt(&mut self.current, excess, &mut self.finder, &mut self.context);
        self.context.add_work(20 + self.current.len());
        let after = Cost::of(&self.current, guard);
        if after.frame < before.frame || (after < before && excess == 0) {
            self.deadline = self.context.work + self.stall_limit;
        }
    }
}
