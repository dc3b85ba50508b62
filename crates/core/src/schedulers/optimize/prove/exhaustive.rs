//! Tries every schedule of a tiny scenario, to prove a frame that no bound can.
//!
//! Less traffic never needs a longer frame. So it is enough to try switchings to which no cell can be added,
//! with each burst as long as it can be; and since their order is free, the next may be taken to hold any
//! one cell that we choose.

use std::collections::BTreeMap;

use crate::pause::block_on;
use crate::schedulers::optimize::context::{Context, OutOfWork};
use crate::schedulers::optimize::packing::Packing;
use crate::schedulers::optimize::plan::{Plan, PlannedSwitching};
use crate::schedulers::optimize::problem::{Cell, Problem};
use crate::schedulers::optimize::remaining_traffic::RemainingTraffic;

/// With more cells than this there is no hope of finishing.
pub const MOST_CELLS_SEARCHED: usize = 24;

/// Deeper than this, the search is abandoned before it can exhaust the stack.
const MOST_DEPTH: usize = 200;

/// This many states of the traffic take under 100 MB.
const MOST_STATES_REMEMBERED: usize = 500_000;

pub struct ExhaustiveSearch<'a> {
    remaining: RemainingTraffic<'a>,
    /// For each state of the traffic that has been met before, a frame that it is known to need.
    known_bounds: BTreeMap<Vec<u32>, u64>,
    deadline: u64,
}

impl<'a> ExhaustiveSearch<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut remaining = RemainingTraffic::new(problem);
        block_on(remaining.add_all());
        Self { remaining, known_bounds: BTreeMap::new(), deadline: 0 }
    }

    /// A schedule with a frame of at most `frame`, or `None` if there is none. What it rules out is
    /// remembered, so a call that runs to its `deadline` is not wasted.
    pub async fn find_within(
        &mut self,
        frame: u64,
        deadline: u64,
        context: &mut Context,
    ) -> Result<Option<Plan>, OutOfWork> {
        self.deadline = deadline;
        self.explore(frame, 0, context).await
    }

    async fn explore(
        &mut self,
        frame: u64,
        depth: usize,
        context: &mut Context,
    ) -> Result<Option<Plan>, OutOfWork> {
        let problem = self.remaining.problem;
        let (length, switchings) = self.remaining.bounds();
        context.add_work(20 + self.remaining.active.len());
        context.pause_if_due().await;
        if context.work > self.deadline || depth > MOST_DEPTH {
            return Err(OutOfWork);
        }
        if length == 0 {
            return Ok(Some(Vec::new()));
        }
        if length + switchings * problem.guard > frame {
            return Ok(None);
        }
        let left: Vec<u32> = problem.cells().map(|cell| self.remaining.left(cell)).collect();
        context.add_work(60);
        if self.known_bounds.get(&left).is_some_and(|&needed| needed > frame) {
            return Ok(None);
        }

        let mut open: Vec<Cell> = problem.cells().filter(|&cell| left[cell as usize] > 0).collect();
        open.sort_by_key(|&cell| std::cmp::Reverse(left[cell as usize]));
        let (mut packing, mut maximal) = (Packing::new(problem), Vec::new());
        packing.add(open[0]);
        list_maximal(&mut packing, &open, 1, &mut maximal, context);
        for cells in maximal {
            // Without guard time, a switching of n slots equals n switchings of one slot, so only those are
            // tried.
            let longest = cells
                .iter()
                .map(|&cell| left[cell as usize])
                .max()
                .filter(|_| problem.guard > 0)
                .unwrap_or(1);
            for duration in (1..=longest).rev() {
                let switching = PlannedSwitching::new(
                    cells.iter().map(|&cell| (cell, self.remaining.send(cell, duration))).collect(),
                );
                context.add_work(12 * cells.len());
                let rest =
                    Box::pin(self.explore(frame - u64::from(duration) - problem.guard, depth + 1, context))
                        .await;
                switching.bursts.iter().for_each(|&(cell, slots)| self.remaining.add(cell, slots));
                if let Some(mut plan) = rest? {
                    plan.push(switching);
                    return Ok(Some(plan));
                }
            }
        }
        if self.known_bounds.len() < MOST_STATES_REMEMBERED {
            self.known_bounds.insert(left, frame + 1);
        }
        Ok(None)
    }
}

/// Lists every way to add cells from `open[next..]` after which no cell of `open` fits.
fn list_maximal(
    packing: &mut Packing,
    open: &[Cell],
    next: usize,
    maximal: &mut Vec<Vec<Cell>>,
    context: &mut Context,
) {
    context.add_work(10 + 2 * open.len());
    if !open.iter().any(|&cell| packing.fits(cell)) {
        return maximal.push(packing.cells.clone());
    }
    for (position, &cell) in open.iter().enumerate().skip(next) {
        if packing.fits(cell) {
            packing.add(cell);
            list_maximal(packing, open, position + 1, maximal, context);
            packing.remove(cell);
        }
    }
}
