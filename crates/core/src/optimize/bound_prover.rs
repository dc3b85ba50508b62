//! Raises the bound where Theorem 1's cannot be reached, and returns any schedules that it finds on the way.

use super::candidates::CandidateFinder;
use super::context::Context;
use super::exhaustive::{self, ExhaustiveSearch};
use super::plan::{self, Cost, Plan, PlannedSwitching};
use super::problem::{Cell, Problem};
use super::relaxation::{self, Relaxation};
use super::sweep::{SweepSettings, sweep};
use crate::Bounds;

pub struct BoundProver<'a> {
    problem: &'a Problem,
    /// The lower bounds proven so far: on the length, on the frame, and on the number of switchings.
    pub length: u64,
    pub frame: u64,
    pub fewest_switchings: u64,
    relaxation: Option<Relaxation<'a>>,
    exhaustive: Option<ExhaustiveSearch<'a>>,
}

impl<'a> BoundProver<'a> {
    pub fn new(problem: &'a Problem, bounds: &Bounds) -> Self {
        Self {
            problem,
            length: bounds.length.value / u64::from(problem.scale),
            frame: bounds.frame / u64::from(problem.scale),
            fewest_switchings: bounds.switchings.value,
            relaxation: None,
            exhaustive: (problem.pairs.len() <= exhaustive::MOST_CELLS_SEARCHED)
                .then(|| ExhaustiveSearch::new(problem)),
        }
    }

    /// Whether there is anything left to try, given the best schedule so far.
    pub fn has_more_to_try(&self, best: &[PlannedSwitching]) -> bool {
        Cost::of(best, self.problem.guard).frame > self.frame
            && (self.can_relax(best) || self.exhaustive.is_some())
    }

    /// Whether the linear relaxation could raise the bound. It cannot if no link can run out, for Theorem 1
    /// is then exact. It is also of little use on very many cells, since it weighs only a few of them.
    fn can_relax(&self, best: &[PlannedSwitching]) -> bool {
        plan::length(best) > self.length
            && self.problem.pairs.len() <= 4 * relaxation::MOST_CELLS_WEIGHED
            && self.problem.has_limited_links()
            && self.relaxation.as_ref().is_none_or(|relaxation| !relaxation.is_finished())
    }

    /// Does a little work, and returns any schedule that it comes upon.
    pub fn advance(
        &mut self,
        best: &[PlannedSwitching],
        finder: &mut CandidateFinder,
        context: &mut Context,
    ) -> Option<Plan> {
        let (problem, deadline) = (self.problem, context.work + context.work / 2);
        if self.can_relax(best) {
            let relaxation = self.relaxation.get_or_insert_with(|| Relaxation::new(problem, best, context));
            self.length = self.length.max(relaxation.advance(self.length, deadline, context));
            self.frame = self.frame.max(self.length + problem.guard * self.fewest_switchings);
            let covers_all_cells =
                relaxation.is_finished() && problem.pairs.len() <= relaxation::MOST_CELLS_WEIGHED;
            return covers_all_cells
                .then(|| schedule_from_durations(&relaxation.switchings, self.length, finder, context))?;
        }
        let frame = Cost::of(best, problem.guard).frame;
        let shorter = self.exhaustive.as_mut()?.find_within(frame - 1, deadline, context).ok()?;
        if shorter.is_none() {
            self.frame = frame;
        }
        shorter
    }
}

/// Makes a schedule from the best real-valued durations for some switchings. It rounds the durations down,
/// and sweeps the traffic that is left over.
fn schedule_from_durations(
    switchings: &[Vec<Cell>],
    bound: u64,
    finder: &mut CandidateFinder,
    context: &mut Context,
) -> Option<Plan> {
    let remaining = &mut finder.remaining;
    let durations = relaxation::durations(remaining.problem, switchings, context)?;
    remaining.add_all();
    let switching = |(cells, duration): (&Vec<Cell>, f64)| {
        let bursts = cells.iter().map(|&cell| (cell, remaining.send(cell, (duration + 1e-4) as u32)));
        PlannedSwitching::new(bursts.filter(|&(_, slots)| slots > 0).collect())
    };
    let mut plan: Plan =
        switchings.iter().zip(durations).map(switching).filter(|switching| switching.duration > 0).collect();
    plan.extend(sweep(finder, SweepSettings::quick(bound.saturating_sub(plan::length(&plan))), context)?);
    Some(plan)
}
