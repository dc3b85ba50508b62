//! Shares the work out among the methods, and keeps the best that they find. It never looks at the effort, so
//! a longer search begins as a shorter one does.

use std::ops::ControlFlow;

use super::budget;
use super::build::candidates::CandidateFinder;
use super::build::matching_pass::MatchingPass;
use super::build::pass::{PassSettings, WORK_BETWEEN_REPORTS, make_pass, make_pass_with_reports};
use super::build::repeated_values;
use super::context::Context;
use super::improve::durations_first::DurationsFirst;
use super::improve::rebuild;
use super::plan::{self, Cost, Plan};
use super::problem::Problem;
use super::prove::bound_prover::BoundProver;
use super::tuning;
use crate::Bounds;

/// With this many cells or more, every pass reserves slack, and a new pass seldom improves on one that has
/// met the bound.
pub const LARGE_PROBLEM_CELLS: usize = 600;

/// Placing is left out where the cells times the switchings are more than this.
const MOST_CELLS_TIMES_SWITCHINGS: usize = 2_000_000;

/// The share of the work that one method gets. Rebuilding and new passes get what the others leave.
struct Share {
    part: f32,
    /// The work at which the method's next turn is due.
    next_turn: u64,
}

impl Share {
    fn charge(&mut self, work: u64) {
        self.next_turn = self.next_turn.saturating_add((work as f32 / self.part) as u64);
    }
}

pub struct Search<'a> {
    problem: &'a Problem,
    pub context: Context,
    pub prover: BoundProver<'a>,
    pub best: Plan,
    /// The schedule being rebuilt. After a fresh start it may be worse than the best.
    pub current: Plan,
    /// The work at which `current` is given up. Each time that it improves, the deadline is set `stall_limit`
    /// ahead.
    deadline: u64,
    stall_limit: u64,
    /// The work of the first pass, which tells how wide a later pass can afford to be.
    first_pass_work: u64,
    /// The fresh starts in a row that have missed the bound on the length.
    misses: u32,
    has_tried_repeated_values: bool,
    matching_pass: Option<MatchingPass<'a>>,
    durations_first: DurationsFirst<'a>,
    proving: Share,
    matching: Share,
    placing: Share,
    finder: CandidateFinder<'a>,
}

impl<'a> Search<'a> {
    /// It has no schedule until its [first pass](Self::first_pass).
    pub fn new(problem: &'a Problem, bounds: &Bounds, seed: u64) -> Self {
        let (mut context, cells) = (Context::new(seed), problem.pairs.len() as u64);
        context.steps_per_work = problem.steps_per_work;
        Self {
            problem,
            has_tried_repeated_values: false,
            matching_pass: MatchingPass::new(problem, &mut context),
            durations_first: DurationsFirst::new(problem),
            proving: Share { part: tuning::PROVING_SHARE, next_turn: tuning::PROVING_DELAY * cells },
            matching: Share { part: tuning::MATCHING_SHARE, next_turn: 0 },
            placing: Share {
                part: tuning::PLACING_SHARE,
                next_turn: if problem.guard > 0 { tuning::PLACING_DELAY * cells } else { 0 },
            },
            context,
            prover: BoundProver::new(problem, bounds),
            best: Vec::new(),
            current: Vec::new(),
            deadline: 0,
            stall_limit: 0,
            first_pass_work: 0,
            misses: 0,
            finder: CandidateFinder::new(problem),
        }
    }

    /// Makes a quick pass, unless `watch` stops it. Where that is slow and only the uplinks and downlinks limit, a pass
    /// of matchings takes over.
    pub async fn first_pass(
        &mut self,
        watch: &mut impl AsyncFnMut(f64, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut settings = self.prepare_pass(1, 0).await;
        if self.matching_pass.is_none() {
            settings.deadline = u64::MAX;
        }
        let mut made = make_pass_with_reports(&mut self.finder, settings, &mut self.context, watch).await;
        if self.context.work >= settings.deadline
            && let Some(matching) = &mut self.matching_pass
        {
            let mut next_report = 0;
            while made.is_none() {
                made = matching.advance(settings.length, &mut self.context);
                if self.context.work >= next_report {
                    next_report = self.context.work + WORK_BETWEEN_REPORTS;
                    let (share, bursts) = matching.progress();
                    watch(share, bursts).await?;
                }
            }
        }
        self.current = made.map_or(ControlFlow::Break(()), ControlFlow::Continue)?;
        self.end_pass(settings, 0);
        self.best.clone_from(&self.current);
        self.first_pass_work = self.context.work;
        if self.misses == 0 && self.problem.pairs.len() < LARGE_PROBLEM_CELLS {
            // There is more to gain from a wide pass than from rebuilding this one.
            self.deadline = 0;
        }
        ControlFlow::Continue(())
    }

    pub fn cost(&self) -> Cost {
        self.cost_of(&self.best)
    }

    fn cost_of(&self, plan: &Plan) -> Cost {
        self.prover.proven.cost_of(plan)
    }

    /// What has been proven of the best cost. The search is over when that is reached.
    pub fn bounds(&self) -> Cost {
        Cost { frame: self.prover.proven.frame, switchings: self.prover.proven.switchings_at_best }
    }

    /// Takes a plan as the best. It does not become the one to rebuild, since it may have far too many
    /// switchings.
    pub fn set_best(&mut self, plan: Plan) {
        self.best = plan;
    }

    /// Takes a schedule as the one to rebuild, if it is better than that.
    pub fn offer(&mut self, plan: Plan) {
        if self.cost_of(&plan) < self.cost_of(&self.current) {
            self.current = plan;
            self.keep_if_best();
        }
    }

    fn keep_if_best(&mut self) -> bool {
        let is_best = self.cost_of(&self.current) < self.cost();
        if is_best {
            self.best.clone_from(&self.current);
        }
        is_best
    }

    /// Does one small piece of work, with the first method that is due.
    pub async fn advance(&mut self, proves_first: bool) {
        self.context.pause_if_due().await;
        let work = self.context.work;
        if (proves_first || work > self.proving.next_turn) && self.prover.has_more_to_try(&self.best) {
            if let Some(plan) = self.prover.advance(&self.best, &mut self.context).await {
                self.offer(plan);
                self.deadline = self.context.work + self.stall_limit;
            }
            self.proving.charge(self.context.work - work);
        } else if !std::mem::replace(&mut self.has_tried_repeated_values, true) {
            if let Some(plan) =
                repeated_values::schedule(self.problem, self.prover.proven.length, &mut self.context).await
            {
                self.offer(plan);
            }
        } else if work > self.matching.next_turn
            && let Some(pass) = &mut self.matching_pass
        {
            if let Some(plan) = pass.advance(self.prover.proven.length, &mut self.context) {
                let is_near = plan.len() <= self.best.len() + self.best.len() / 16;
                self.matching_pass.take_if(|pass| pass.is_widest());
                self.matching.part =
                    if is_near { tuning::MATCHING_SHARE_NEAR_BEST } else { self.matching.part / 2.0 };
                self.offer(plan);
            }
            self.matching.charge(self.context.work - work);
        } else if work > self.placing.next_turn && self.can_place() {
            let BoundProver { proven, durations, .. } = &self.prover;
            if let Some(plan) =
                self.durations_first.advance(&self.best, *proven, &durations.search, &mut self.context).await
            {
                self.offer(plan);
                self.placing.part = tuning::PLACING_SHARE_AFTER_GAIN;
            }
            // Where passes miss the bound, the resources have no slack, and a placement seldom succeeds.
            let is_tight = self.misses > 0 && self.problem.guard == 0;
            self.placing.charge((self.context.work - work) * if is_tight { 4 } else { 1 });
        } else {
            if work < self.deadline {
                self.rebuild().await;
            } else {
                self.start_afresh().await;
            }
            if self.keep_if_best() && self.durations_first.aims_near {
                self.placing.part = tuning::PLACING_SHARE_AFTER_OTHER_GAIN;
            }
        }
    }

    /// Without guard time, placing serves only to save switchings, so it waits until the frame is proven.
    fn can_place(&self) -> bool {
        self.problem.pairs.len().saturating_mul(self.best.len()) < MOST_CELLS_TIMES_SWITCHINGS
            && (self.problem.guard > 0 || self.cost().frame == self.prover.proven.frame)
    }

    /// Replaces the schedule being rebuilt, with the best or with a new pass.
    async fn start_afresh(&mut self) {
        let (work, gap) = (self.context.work, self.cost().frame - self.prover.proven.frame);
        if self.cost_of(&self.current).frame > self.cost().frame && self.context.random_below(2) == 0 {
            self.current.clone_from(&self.best);
            self.deadline = work + self.stall_limit;
            return;
        }
        // A pass may take about as much work as has been done so far. A wide one serves to save switchings, so it is
        // wasted while passes miss the bound on the length.
        let affordable = ((budget::base(self.problem.pairs.len()) / 2).min(work + 200_000)
            / self.first_pass_work) as usize;
        let context = &mut self.context;
        let packings = if self.misses > 0 && gap > 0 {
            context.random_below(affordable + 1) >> context.random_below(6)
        } else {
            affordable
        };
        let extra = if self.problem.guard == 0 {
            0.0
        } else {
            gap as f32 * context.random_fraction() * context.random_fraction()
        };
        let settings = self.prepare_pass(packings.max(1), extra as u64).await;
        if let Some(plan) = make_pass(&mut self.finder, settings, &mut self.context).await {
            self.current = plan;
        }
        self.end_pass(settings, work);
    }

    /// Sets up a pass of all the traffic, with about `packings` packings for each switching. It aims at `extra`
    /// slots above the bound on the length, which saved guard time can make up for.
    async fn prepare_pass(&mut self, packings: usize, extra: u64) -> PassSettings {
        let (began, context) = (self.context.work, &mut self.context);
        let is_large = self.problem.pairs.len() >= LARGE_PROBLEM_CELLS;
        let usual =
            if is_large || self.best.is_empty() { tuning::LOW_FINISH_WEIGHT } else { tuning::FINISH_WEIGHT };
        let finish_weight = usual * (0.25 + context.random_fraction()) / (1 + self.misses.min(8)) as f32;
        let reserves_slack = is_large || (self.misses > 3 && context.random_below(2) == 0);
        let settings = PassSettings {
            width: (packings / tuning::MOST_CANDIDATES).clamp(1, tuning::MOST_BEAM_WIDTH),
            choices: packings.min(tuning::MOST_CANDIDATES),
            finish_weight,
            reserve: if reserves_slack && extra == 0 { tuning::SLACK_RESERVED } else { 0.0 },
            deadline: began + budget::base(self.problem.pairs.len()),
            ..PassSettings::quick(self.prover.proven.length + extra)
        };
        self.finder.remaining.add_all().await;
        settings
    }

    /// Decides how long to rebuild the plan that a pass has made. `began` is the work at the pass's start.
    fn end_pass(&mut self, settings: PassSettings, began: u64) {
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

    async fn rebuild(&mut self) {
        let before = self.cost_of(&self.current);
        let bound = self.prover.proven.length;
        let is_at_bound = plan::length(&self.current) <= bound;
        rebuild::attempt(&mut self.current, bound, &mut self.finder, &mut self.context).await;
        self.context.add_work(20 + self.current.len());
        let after = self.cost_of(&self.current);
        if after.frame < before.frame || (after < before && is_at_bound) {
            self.deadline = self.context.work + self.stall_limit;
        }
    }
}
