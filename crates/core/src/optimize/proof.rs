//! Raises the bound where Theorem 1's cannot be reached, and passes on the schedules that turn up on the way.

use super::chooser::Chooser;
use super::dice::Dice;
use super::exhaust::{self, Exhaust};
use super::plan::{self, Cost, Step};
use super::problem::{Cell, Problem};
use super::relaxation::{self, Relaxation};
use super::sweep::{Aim, sweep};
use crate::Bounds;

pub struct Proof<'a> {
    problem: &'a Problem,
    /// No schedule is shorter than `length`, has a frame under `frame`, or has fewer switchings than `fewest`.
    pub length: u64,
    pub frame: u64,
    pub fewest: u64,
    relaxation: Option<Relaxation<'a>>,
    exhaust: Option<Exhaust<'a>>,
}

impl<'a> Proof<'a> {
    pub fn new(problem: &'a Problem, bounds: &Bounds) -> Self {
        Self {
            problem,
            length: bounds.length.value / u64::from(problem.grain),
            frame: bounds.frame / u64::from(problem.grain),
            fewest: bounds.switchings.value,
            relaxation: None,
            exhaust: (problem.pairs.len() <= exhaust::MOST_CELLS).then(|| Exhaust::new(problem)),
        }
    }

    /// Whether there is anything left to try, given the best schedule so far.
    pub fn has_hope(&self, best: &[Step]) -> bool {
        Cost::of(best, self.problem.guard).frame > self.frame
            && (self.can_relax(best) || self.exhaust.is_some())
    }

    /// Without scarce links Theorem 1 is exact; and of very many cells, the few that are weighed say little.
    fn can_relax(&self, best: &[Step]) -> bool {
        plan::length(best) > self.length
            && self.problem.pairs.len() <= 4 * relaxation::MOST_CELLS
            && self.problem.has_scarce_links()
            && self.relaxation.as_ref().is_none_or(|relaxation| !relaxation.is_finished())
    }

    /// Does a little work, and returns any schedule that it comes upon.
    pub fn advance(&mut self, best: &[Step], chooser: &mut Chooser, dice: &mut Dice) -> Option<Vec<Step>> {
        let (problem, deadline) = (self.problem, dice.work + dice.work / 2);
        if self.can_relax(best) {
            let relaxation = self.relaxation.get_or_insert_with(|| Relaxation::new(problem, best, dice));
            self.length = self.length.max(relaxation.advance(self.length, deadline, dice));
            self.frame = self.frame.max(self.length + problem.guard * self.fewest);
            let is_whole = relaxation.is_finished() && problem.pairs.len() <= relaxation::MOST_CELLS;
            return is_whole.then(|| round(&relaxation.switchings, self.length, chooser, dice))?;
        }
        let frame = Cost::of(best, problem.guard).frame;
        let shorter = self.exhaust.as_mut()?.within(frame - 1, deadline, dice).ok()?;
        if shorter.is_none() {
            self.frame = frame;
        }
        shorter
    }
}

/// Makes a schedule of the best real durations for some switchings: their whole parts, and a sweep of the rest.
fn round(switchings: &[Vec<Cell>], bound: u64, chooser: &mut Chooser, dice: &mut Dice) -> Option<Vec<Step>> {
    let residual = &mut chooser.residual;
    let durations = relaxation::durations(residual.problem, switchings, dice)?;
    residual.add_all();
    let step = |(cells, duration): (&Vec<Cell>, f64)| {
        let bursts = cells.iter().map(|&cell| (cell, residual.send(cell, (duration + 1e-4) as u32)));
        Step::new(bursts.filter(|&(_, slots)| slots > 0).collect())
    };
    let mut steps: Vec<Step> =
        switchings.iter().zip(durations).map(step).filter(|step| step.duration > 0).collect();
    steps.extend(sweep(chooser, Aim::at(bound.saturating_sub(plan::length(&steps))), dice)?);
    Some(steps)
}
