//! Raises the bounds where those of Theorem 1 cannot be reached, and returns any schedules that it finds on the way.

use super::duration_prover::DurationProver;
use super::exhaustive::{self, ExhaustiveSearch};
use super::heaviest_switching::Weighted;
use super::proven::Proven;
use super::relaxation::{self, Relaxation};
use crate::schedulers::optimize::budget::MOST_WORK_AT_ONCE;
use crate::schedulers::optimize::context::Context;
use crate::schedulers::optimize::plan::{self, Plan, PlannedSwitching};
use crate::schedulers::optimize::problem::Problem;
use crate::{Bounds, Reason};

pub struct BoundProver<'a> {
    problem: &'a Problem,
    pub proven: Proven,
    pub durations: DurationProver,
    relaxation: Option<Relaxation<'a>>,
    exhaustive: Option<ExhaustiveSearch<'a>>,
    /// The weights that prove the bound on the length, if it has been raised.
    weights: Vec<Weighted>,
    has_tried_every_schedule: bool,
    /// The work that has gone into the durations, less the work of the other two methods.
    durations_lead: i64,
}

impl<'a> BoundProver<'a> {
    pub fn new(problem: &'a Problem, bounds: &Bounds) -> Self {
        let mut proven = Proven::of(bounds, problem);
        if problem.has_ports {
            let fewest = problem.fewest_switchings().max(proven.fewest_switchings);
            let frame = proven.frame.max(proven.length + proven.guard * fewest);
            proven = Proven { frame, fewest_switchings: fewest, switchings_at_best: fewest, ..proven };
        }
        Self {
            problem,
            proven,
            durations: DurationProver::new(problem, true),
            relaxation: None,
            exhaustive: (problem.pairs.len() <= exhaustive::MOST_CELLS_SEARCHED)
                .then(|| ExhaustiveSearch::new(problem)),
            weights: Vec::new(),
            has_tried_every_schedule: false,
            durations_lead: 0,
        }
    }

    /// The reasons for all that has been proven, beyond the bounds that it began with.
    pub fn reasons(&self) -> impl Iterator<Item = Reason> {
        let weights = self.weights.iter().map(|&(cell, weight)| (self.problem.pairs[cell as usize], weight));
        let weights = (!self.weights.is_empty()).then(|| Reason::CellWeights(weights.collect()));
        [weights, self.durations.reason(), self.has_tried_every_schedule.then_some(Reason::Schedules)]
            .into_iter()
            .flatten()
    }

    /// Whether there is anything left to try, given the best schedule so far.
    pub fn has_more_to_try(&self, best: &[PlannedSwitching]) -> bool {
        self.can_raise_frame(best) || self.durations.has_more_to_try(self.proven, self.proven.cost_of(best))
    }

    fn can_raise_frame(&self, best: &[PlannedSwitching]) -> bool {
        self.proven.cost_of(best).frame > self.proven.frame
            && (self.can_relax(best) || self.exhaustive.is_some())
    }

    /// Whether the linear relaxation could raise the bound. It cannot in a flow problem, for Theorem 1
    /// is then exact. It is of little use on very many cells, since it weighs only a few of them. With guard time, a length
    /// above the bound is usually a choice that saves switchings, so it runs only on tiny problems.
    fn can_relax(&self, best: &[PlannedSwitching]) -> bool {
        plan::length(best) > self.proven.length
            && (self.problem.guard == 0 || self.exhaustive.is_some())
            && self.problem.pairs.len() <= 4 * relaxation::MOST_CELLS_WEIGHED
            && !self.problem.only_ends_run_out
            && self.relaxation.as_ref().is_none_or(|relaxation| !relaxation.is_finished())
    }

    /// Does a little work, and returns any schedule that it comes upon.
    pub async fn advance(&mut self, best: &[PlannedSwitching], context: &mut Context) -> Option<Plan> {
        let (cost, began, frame) = (self.proven.cost_of(best), context.work, self.proven.frame);
        if self.durations.has_more_to_try(self.proven, cost)
            && (self.durations_lead <= 0 || !self.can_raise_frame(best))
        {
            self.durations.advance(&mut self.proven, cost, context).await;
            self.durations_lead += (context.work - began) as i64;
            return None;
        }
        let found = self.raise_frame(best, context).await;
        self.durations_lead -= (context.work - began) as i64;
        if self.proven.frame > frame {
            self.durations.begin_next_frame();
        }
        found
    }

    async fn raise_frame(&mut self, best: &[PlannedSwitching], context: &mut Context) -> Option<Plan> {
        let (problem, deadline) = (self.problem, context.work + (context.work / 2).min(MOST_WORK_AT_ONCE));
        if self.can_relax(best) {
            let relaxation = self.relaxation.get_or_insert_with(|| Relaxation::new(problem, best, context));
            let proven = &mut self.proven;
            if let Some((length, weights)) = relaxation.advance(proven.length, deadline, context).await {
                (proven.length, self.weights) = (length, weights);
                proven.frame = proven.frame.max(length + problem.guard * proven.fewest_switchings);
            }
            return None;
        }
        let frame = self.proven.cost_of(best).frame;
        let shorter = self.exhaustive.as_mut()?.find_within(frame - 1, deadline, context).await.ok()?;
        if shorter.is_none() {
            (self.proven.frame, self.has_tried_every_schedule) = (frame, true);
        }
        shorter
    }
}
