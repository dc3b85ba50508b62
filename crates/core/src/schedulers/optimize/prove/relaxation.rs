//! A stronger bound than Theorem 1, from the linear programme that covers the traffic with switchings of
//! any real duration. It is solved by column generation, as by Lee and Park (2001).
//!
//! Give each cell a weight. If no switching weighs more than W, no slot sends more than W of weighted traffic,
//! so the length is at least the whole weighted traffic over W. The programme only suggests the weights: W and
//! the quotient are worked out in whole numbers, so its rounding can weaken the bound but never falsify it.

use std::cmp::Reverse;

use microlp::{ComparisonOp, OptimizationDirection, Solution, SolveOutcome, Variable};

use super::heaviest_switching::{Weighted, heaviest, heavy_greedily};
use crate::schedulers::optimize::context::Context;
use crate::schedulers::optimize::packing::Packing;
use crate::schedulers::optimize::plan::PlannedSwitching;
use crate::schedulers::optimize::problem::{Cell, Problem, gcd};

/// Of more cells than this, only the largest are weighed. A bound on part of the traffic holds for the whole.
pub const MOST_CELLS_WEIGHED: usize = 256;

/// A weight of 1. It is a multiple of 1 to 16, so the usual fractions come out exact.
const UNIT_WEIGHT: u64 = 720_720 << 10;

pub struct Relaxation<'a> {
    problem: &'a Problem,
    /// The cells that are weighed, in order, each with the variable that is its weight.
    cells: Vec<(Cell, Variable)>,
    /// The switchings that limit the weights so far.
    switchings: Vec<Vec<Cell>>,
    /// The programme's present solution. It is `None` once there is nothing more to learn.
    weights: Option<Solution>,
}

impl<'a> Relaxation<'a> {
    /// Starts from the switchings of a schedule.
    pub fn new(problem: &'a Problem, plan: &[PlannedSwitching], context: &mut Context) -> Self {
        let mut chosen: Vec<Cell> = problem.cells().collect();
        chosen.sort_by_key(|&cell| Reverse(problem.traffic[cell as usize]));
        chosen.truncate(MOST_CELLS_WEIGHED);
        chosen.sort_unstable();
        let mut programme = microlp::Problem::new(OptimizationDirection::Maximize);
        let largest = largest(problem);
        let weight = |cell: Cell| {
            (cell, programme.add_var(f64::from(problem.traffic[cell as usize]) / largest, (0.0, 1.0)))
        };
        let cells = chosen.into_iter().map(weight).collect();
        let mut relaxation = Self { problem, cells, switchings: cells_of(plan), weights: None };
        for switching in &relaxation.switchings {
            programme.add_constraint(relaxation.weight_of(switching), ComparisonOp::Le, 1.0);
        }
        relaxation.weights = solution(programme.solve());
        context.add_work(relaxation.size() * relaxation.cells.len() * 2);
        relaxation
    }

    pub fn is_finished(&self) -> bool {
        self.weights.is_none()
    }

    fn size(&self) -> usize {
        self.cells.len() + self.switchings.iter().map(Vec::len).sum::<usize>()
    }

    fn weight_of(&self, switching: &[Cell]) -> Vec<(Variable, f64)> {
        let place = |cell: &Cell| self.cells.binary_search_by_key(cell, |&(cell, _)| cell).ok();
        switching.iter().filter_map(place).map(|place| (self.cells[place].1, 1.0)).collect()
    }

    /// Adds one switching to the programme. If that proves a length above `known`, it returns this with its weights. It is
    /// finished once it cannot pass `known`, or a search for the heaviest switching runs to `deadline`.
    pub async fn advance(
        &mut self,
        known: u64,
        deadline: u64,
        context: &mut Context,
    ) -> Option<(u64, Vec<Weighted>)> {
        let solution = self.weights.take()?;
        if solution.objective() * largest(self.problem) < known as f64 + 1e-6 {
            return None;
        }
        let whole = |&(cell, weight): &(Cell, Variable)| {
            (cell, (solution.var_value(weight) * UNIT_WEIGHT as f64).round() as u64)
        };
        let weights: Vec<Weighted> = self.cells.iter().map(whole).collect();
        let mut found = heavy_greedily(self.problem, &weights, context);
        let mut bound = 0;
        if found.0 <= UNIT_WEIGHT + UNIT_WEIGHT / 50 {
            let best = heaviest(self.problem, &weights, found, deadline, context).await?;
            let weigh = |&(cell, weight): &Weighted| {
                u128::from(weight) * u128::from(self.problem.traffic[cell as usize])
            };
            bound = weights.iter().map(weigh).sum::<u128>().div_ceil(best.0.max(1).into()) as u64;
            found = best;
        }
        if found.0 > UNIT_WEIGHT + UNIT_WEIGHT / 1_000_000 {
            let pivots = solution.stats().lp_iterations;
            let switching = self.with_all_that_fit(found.1);
            self.weights =
                self::solution(solution.add_constraint(self.weight_of(&switching), ComparisonOp::Le, 1.0));
            self.switchings.push(switching);
            let pivots =
                self.weights.as_ref().map_or(0, |next| next.stats().lp_iterations.saturating_sub(pivots));
            context.add_work(self.size() * (20 + 6 * pivots as usize));
        }
        (bound > known).then(|| (bound, in_lowest_terms(weights)))
    }

    /// The switching with every other cell that fits added, which makes a stronger constraint.
    fn with_all_that_fit(&self, switching: Vec<Cell>) -> Vec<Cell> {
        let mut packing = Packing::new(self.problem);
        for cell in switching.into_iter().chain(self.cells.iter().map(|&(cell, _)| cell)) {
            if packing.fits(cell) {
                packing.add(cell);
            }
        }
        packing.cells
    }
}

/// The weights that are not 0, divided by all that they have in common, so that a reader can follow the proof.
fn in_lowest_terms(mut weights: Vec<Weighted>) -> Vec<Weighted> {
    weights.retain(|&(_, weight)| weight > 0);
    let divisor = weights.iter().map(|&(_, weight)| weight).fold(0, gcd);
    weights.into_iter().map(|(cell, weight)| (cell, weight / divisor)).collect()
}

fn cells_of(plan: &[PlannedSwitching]) -> Vec<Vec<Cell>> {
    plan.iter().map(|switching| switching.bursts.iter().map(|&(cell, _)| cell).collect()).collect()
}

/// The programmes see the traffic divided by this, so that they are the same whatever the size of a slot.
fn largest(problem: &Problem) -> f64 {
    problem.traffic.iter().copied().max().map_or(1.0, f64::from)
}

/// If the solver fails, only a suggestion for the weights is lost, so its error is dropped.
fn solution(outcome: Result<SolveOutcome, microlp::Error>) -> Option<Solution> {
    outcome.ok()?.into_solution().ok()
}
