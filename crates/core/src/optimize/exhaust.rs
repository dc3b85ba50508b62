//! Tries every schedule of a tiny scenario, which settles what no bound can.
//!
//! Less traffic never needs a longer frame. So it is enough to try switchings to which no cell can be added,
//! with each burst as long as it can be; and since their order is free, the next may be taken to hold any
//! one cell that we choose.

use std::collections::BTreeMap;

use super::dice::Dice;
use super::packing::Packing;
use super::plan::Step;
use super::problem::{Cell, Problem};
use super::residual::Residual;

/// With more cells than this there is no hope of finishing.
pub const MOST_CELLS: usize = 24;

/// Deeper than this, the search is abandoned before it can exhaust the stack.
const DEEPEST: usize = 200;

/// This many take under 100 MB.
const MOST_REMEMBERED: usize = 500_000;

/// The work ran out before the answer was known.
pub struct Unsettled;

pub struct Exhaust<'a> {
    residual: Residual<'a>,
    /// For traffic that has been met before, a frame that it is known to need.
    needs: BTreeMap<Vec<u32>, u64>,
    deadline: u64,
}

impl<'a> Exhaust<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut residual = Residual::new(problem);
        residual.add_all();
        Self { residual, needs: BTreeMap::new(), deadline: 0 }
    }

    /// A schedule with a frame of at most `frame`, or `None` if there is none. What it rules out is
    /// remembered, so a call that runs to its `deadline` is not wasted.
    pub fn within(
        &mut self,
        frame: u64,
        deadline: u64,
        dice: &mut Dice,
    ) -> Result<Option<Vec<Step>>, Unsettled> {
        self.deadline = deadline;
        self.explore(frame, 0, dice)
    }

    fn explore(&mut self, frame: u64, depth: usize, dice: &mut Dice) -> Result<Option<Vec<Step>>, Unsettled> {
        let problem = self.residual.problem;
        let (length, switchings) = self.residual.bounds();
        dice.spend(20 + self.residual.active.len());
        if dice.work > self.deadline || depth > DEEPEST {
            return Err(Unsettled);
        }
        if length == 0 {
            return Ok(Some(Vec::new()));
        }
        if length + switchings * problem.guard > frame {
            return Ok(None);
        }
        let left: Vec<u32> = problem.cells().map(|cell| self.residual.left(cell)).collect();
        dice.spend(60);
        if self.needs.get(&left).is_some_and(|&needed| needed > frame) {
            return Ok(None);
        }

        let mut open: Vec<Cell> = problem.cells().filter(|&cell| left[cell as usize] > 0).collect();
        open.sort_by_key(|&cell| std::cmp::Reverse(left[cell as usize]));
        let (mut packing, mut full) = (Packing::new(problem), Vec::new());
        packing.add(open[0]);
        complete(&mut packing, &open, 1, &mut full, dice);
        for cells in full {
            // Without guard time, a long switching is only so many short ones.
            let longest = cells
                .iter()
                .map(|&cell| left[cell as usize])
                .max()
                .filter(|_| problem.guard > 0)
                .unwrap_or(1);
            for duration in (1..=longest).rev() {
                let step =
                    Step::new(cells.iter().map(|&cell| (cell, self.residual.send(cell, duration))).collect());
                dice.spend(12 * cells.len());
                let rest = self.explore(frame - u64::from(duration) - problem.guard, depth + 1, dice);
                step.bursts.iter().for_each(|&(cell, slots)| self.residual.add(cell, slots));
                if let Some(mut steps) = rest? {
                    steps.push(step);
                    return Ok(Some(steps));
                }
            }
        }
        if self.needs.len() < MOST_REMEMBERED {
            self.needs.insert(left, frame + 1);
        }
        Ok(None)
    }
}

/// Lists every way to add cells from `open[next..]` after which no cell of `open` fits.
fn complete(packing: &mut Packing, open: &[Cell], next: usize, full: &mut Vec<Vec<Cell>>, dice: &mut Dice) {
    dice.spend(10 + 2 * open.len());
    if !open.iter().any(|&cell| packing.fits(cell)) {
        return full.push(packing.cells.clone());
    }
    for (position, &cell) in open.iter().enumerate().skip(next) {
        if packing.fits(cell) {
            packing.add(cell);
            complete(packing, open, position + 1, full, dice);
            packing.remove(cell);
        }
    }
}
