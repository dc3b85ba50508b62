//! Improves a schedule a few switchings at a time: it pools their traffic, and makes a new pass through it.

use crate::schedulers::optimize::build::candidates::CandidateFinder;
use crate::schedulers::optimize::build::pass::{PassSettings, make_pass};
use crate::schedulers::optimize::context::Context;
use crate::schedulers::optimize::plan::{self, Cost, Plan, PlannedSwitching};
use crate::schedulers::optimize::problem::Cell;
use crate::schedulers::optimize::tuning;

/// The most switchings that are pooled for their idle time, and the most whose idle time is offered to the
/// pooled traffic.
const MOST_POOLED_FOR_IDLE_TIME: usize = 24;
const MOST_SWITCHINGS_FILLED: usize = 48;

/// Some switchings of a plan, moved to the end of its list, with their traffic added to the finder's
/// remaining traffic.
struct Pool<'a, 'b> {
    plan: &'b mut Plan,
    /// The number of switchings that are not in the pool.
    kept: usize,
    cells: Vec<Cell>,
    finder: &'b mut CandidateFinder<'a>,
    context: &'b mut Context,
}

/// Makes one attempt, after which the cost is no higher than before. `bound` is that on the length.
pub async fn attempt(plan: &mut Plan, bound: u64, finder: &mut CandidateFinder<'_>, context: &mut Context) {
    let (guard, whole) = (finder.remaining.problem.guard, plan::length(plan));
    let (excess, spare) = (whole.saturating_sub(bound), bound.saturating_sub(whole));
    let shorten = excess > 0 && (guard == 0 || context.random_below(4) == 0);
    let mut pool = Pool { kept: plan.len(), plan, cells: Vec::new(), finder, context };
    if shorten {
        pool.take_with_idle_time(excess).await;
        for _ in 0..(2 + pool.context.random_below(6)).min(pool.kept) {
            let index = pool.context.random_below(pool.kept);
            pool.take(index);
        }
    } else {
        pool.take_sharing_cells();
    }
    let moved_traffic = if pool.context.random_below(2) == 0 { pool.fill_idle_time() } else { Vec::new() };

    let Pool { plan, kept, finder, context, .. } = pool;
    let length = plan::length(&plan[kept..]) + spare;
    let mut limit = Cost::new(length, (plan.len() - kept) as u64, guard);
    // While the frame is too long, any change is worth having, even if it adds a switching.
    limit.switchings += u64::from(shorten && guard == 0);
    let target_length = if shorten {
        length.saturating_sub(excess)
    } else {
        // Aim at the same length, at a longer one that a saved guard time makes up for, or at a shorter
        // one.
        let (share, saving) =
            (context.random_fraction(), context.random_fraction() * excess.min(length) as f32);
        let part = |whole: f32| (share * whole) as u64;
        context.random_item(&[
            length,
            length + guard,
            length + part(guard as f32),
            length.saturating_sub(part(saving)),
        ])
    };
    let choices = 1 + context.random_below(tuning::MOST_POOL_CANDIDATES);
    let settings = PassSettings { limit: Some(limit), choices, ..PassSettings::quick(target_length) };
    let rebuilt = make_pass(finder, settings, context).await;
    // Large entries can be shortened by ever smaller amounts, each at the price of more switchings. A shortest
    // schedule in real numbers never needs more than one for each cell.
    let most = plan.len().max(finder.remaining.problem.pairs.len());
    if let Some(rebuilt) = rebuilt.filter(|rebuilt| kept + rebuilt.len() <= most) {
        plan.truncate(kept);
        plan.extend(rebuilt);
        for (index, cell, slots) in moved_traffic {
            let bursts = &mut plan[index].bursts;
            match bursts.iter_mut().find(|(other, _)| *other == cell) {
                Some((_, sent)) => *sent += slots,
                None => bursts.push((cell, slots)),
            }
        }
    }
}

impl Pool<'_, '_> {
    fn take(&mut self, index: usize) {
        self.kept -= 1;
        self.plan.swap(index, self.kept);
        for &(cell, slots) in &self.plan[self.kept].bursts {
            if self.finder.remaining.left(cell) == 0 {
                self.cells.push(cell);
            }
            self.finder.remaining.add(cell, slots);
            self.context.add_work(10);
        }
    }

    /// Takes short switchings that share cells, since joining a cell's pieces is what saves a switching.
    fn take_sharing_cells(&mut self) {
        let length_penalty = tuning::POOL_LENGTH_PENALTY * self.context.random_fraction() * self.kept as f32
            / plan::length(self.plan) as f32;
        for _ in 0..(3 + self.context.random_below(tuning::MOST_POOLED - 2)).min(self.kept) {
            let mut best = (f32::MIN, 0);
            for _ in 0..=self.context.random_below(tuning::MOST_POOL_DRAWS) {
                let index = self.context.random_below(self.kept);
                let PlannedSwitching { duration, bursts } = &self.plan[index];
                let shared = bursts.iter().filter(|&&(cell, _)| self.finder.remaining.left(cell) > 0);
                let score = 0.5 * shared.count() as f32 - length_penalty * *duration as f32;
                self.context.add_work(bursts.len());
                if score > best.0 {
                    best = (score, index);
                }
            }
            self.take(best.1);
        }
    }

    /// Takes switchings until every resource idles long enough in them for the pool to lose some of `excess`.
    async fn take_with_idle_time(&mut self, excess: u64) {
        let problem = self.finder.remaining.problem;
        let saving = (excess >> self.context.random_below(8).saturating_sub(3)).max(1);
        let (start, resources) =
            (self.context.random_below(problem.capacity.len() - 1), problem.capacity.len() - 1);
        for resource in (0..resources).map(|offset| 1 + (start + offset) % resources) {
            self.context.pause_if_due().await;
            let (units, first) =
                (u64::from(problem.capacity[resource]), self.context.random_below(self.kept));
            for offset in 0..self.kept {
                let pooled = &self.plan[self.kept..];
                let idle = units * plan::length(pooled) - self.finder.remaining.load[resource];
                if idle >= units * saving || pooled.len() >= MOST_POOLED_FOR_IDLE_TIME || self.kept == 0 {
                    break;
                }
                let index = (first + offset) % self.kept;
                let PlannedSwitching { duration, bursts } = &self.plan[index];
                let through = bursts.iter().filter(|&&(cell, _)| problem.holds(cell, resource));
                self.context.add_work(10 + bursts.len());
                if through.map(|&(_, slots)| u64::from(slots)).sum::<u64>() < units * u64::from(*duration) {
                    self.take(index);
                }
            }
        }
    }

    /// Moves pooled traffic into the idle time of other switchings, and returns what is to go where.
    fn fill_idle_time(&mut self) -> Vec<(usize, Cell, u32)> {
        let (remaining, packing) = (&mut self.finder.remaining, &mut self.finder.packer.packing);
        let mut moved_traffic = Vec::new();
        let first = self.context.random_below(self.kept);
        for position in (0..self.kept.min(MOST_SWITCHINGS_FILLED)).map(|offset| (first + offset) % self.kept)
        {
            let PlannedSwitching { duration, ref bursts } = self.plan[position];
            packing.clear();
            for &(cell, slots) in bursts {
                packing.add(cell);
                if slots < duration && remaining.left(cell) > 0 {
                    moved_traffic.push((position, cell, remaining.send(cell, duration - slots)));
                }
            }
            for &cell in &self.cells {
                if (1..=duration).contains(&remaining.left(cell)) && packing.fits(cell) {
                    packing.add(cell);
                    moved_traffic.push((position, cell, remaining.send(cell, duration)));
                }
            }
            self.context.add_work(8 * bursts.len() + self.cells.len());
        }
        moved_traffic
    }
}
