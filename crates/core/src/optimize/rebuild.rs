//! Improves a schedule a few switchings at a time: it pools their traffic, and sweeps that again.

use super::chooser::Chooser;
use super::dice::Dice;
use super::plan::{self, Cost, Step};
use super::problem::{Cell, Problem};
use super::sweep::{Aim, sweep};
use super::tuning;

/// The most switchings pooled for their idle time, and the most that pooled traffic is offered to.
const MOST_IDLE: usize = 24;
const MOST_POURED_INTO: usize = 48;

pub struct Rebuilder<'a> {
    problem: &'a Problem,
    /// How much it matters to join the pieces of each cell: most on the resources with the most cells.
    crowding: Vec<f32>,
}

/// Some switchings of a schedule, gathered at the end of its list, with their traffic in the chooser's residual.
struct Pool<'a, 'b> {
    steps: &'b mut Vec<Step>,
    /// The switchings that are not in the pool.
    kept: usize,
    cells: Vec<Cell>,
    chooser: &'b mut Chooser<'a>,
    dice: &'b mut Dice,
}

impl<'a> Rebuilder<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut steps = problem.per_resource(0.0_f32);
        for cell in problem.cells() {
            problem
                .for_each_scarce(cell, |resource| steps[resource] += 1.0 / problem.capacity[resource] as f32);
        }
        let most = steps.iter().copied().fold(0.0, f32::max);
        let crowding = |cell| {
            let mut own = 0.0_f32;
            problem.for_each_scarce(cell, |resource| own = own.max(steps[resource]));
            let spare = 1.0 + 13.0 * (1.0 - own / most);
            1.0 / (spare * spare)
        };
        Self { problem, crowding: problem.cells().map(crowding).collect() }
    }

    /// Makes one attempt, after which the frame is no longer than before. `excess` is how far the length is
    /// above its bound.
    pub fn attempt(&self, steps: &mut Vec<Step>, excess: u64, chooser: &mut Chooser<'a>, dice: &mut Dice) {
        let guard = self.problem.guard;
        let shorten = excess > 0 && (guard == 0 || dice.below(4) == 0);
        let mut pool = Pool { kept: steps.len(), steps, cells: Vec::new(), chooser, dice };
        if shorten {
            pool.take_idle_time(excess);
            for _ in 0..(2 + pool.dice.below(6)).min(pool.kept) {
                let step = pool.dice.below(pool.kept);
                pool.take(step);
            }
        } else {
            pool.take_relatives(&self.crowding);
        }
        let top_ups = if pool.dice.below(2) == 0 { pool.pour() } else { Vec::new() };

        let Pool { steps, kept, chooser, dice, .. } = pool;
        let (mut limit, length) = (Cost::of(&steps[kept..], guard), plan::length(&steps[kept..]));
        // While the frame is too long, any change is worth having, even at the price of a switching.
        limit.switchings += u64::from(shorten && guard == 0);
        let aim = if shorten {
            length.saturating_sub(excess)
        } else {
            // The same length; or a longer one, paid for by a guard time; or a shorter one.
            let (share, saving) = (dice.unit(), dice.unit() * excess.min(length) as f32);
            let part = |whole: f32| (share * whole) as u64;
            dice.pick(&[
                length,
                length + guard,
                length + part(guard as f32),
                length.saturating_sub(part(saving)),
            ])
        };
        let choices = 1 + dice.below(tuning::POOL_CHOICES);
        let rebuilt = sweep(chooser, Aim { limit: Some(limit), choices, ..Aim::at(aim) }, dice);
        // Large entries can be shortened by ever smaller amounts, each at the price of more switchings. A shortest
        // schedule in real numbers never needs more than one for each cell.
        let most = steps.len().max(self.problem.pairs.len());
        if let Some(rebuilt) = rebuilt.filter(|rebuilt| kept + rebuilt.len() <= most) {
            steps.truncate(kept);
            steps.extend(rebuilt);
            for (step, cell, slots) in top_ups {
                let bursts = &mut steps[step].bursts;
                match bursts.iter_mut().find(|(other, _)| *other == cell) {
                    Some((_, sent)) => *sent += slots,
                    None => bursts.push((cell, slots)),
                }
            }
        }
    }
}

impl Pool<'_, '_> {
    fn take(&mut self, step: usize) {
        self.kept -= 1;
        self.steps.swap(step, self.kept);
        for &(cell, slots) in &self.steps[self.kept].bursts {
            if self.chooser.residual.left(cell) == 0 {
                self.cells.push(cell);
            }
            self.chooser.residual.add(cell, slots);
            self.dice.spend(10);
        }
    }

    /// Takes short switchings that share cells, since joining a cell's pieces is what saves a switching.
    fn take_relatives(&mut self, crowding: &[f32]) {
        let brevity = tuning::BREVITY * self.dice.unit() * self.kept as f32 / plan::length(self.steps) as f32;
        for _ in 0..(3 + self.dice.below(tuning::POOL - 2)).min(self.kept) {
            let mut best = (f32::MIN, 0);
            for _ in 0..=self.dice.below(tuning::POOL_DRAWS) {
                let step = self.dice.below(self.kept);
                let Step { duration, bursts } = &self.steps[step];
                let shared = bursts.iter().filter(|&&(cell, _)| self.chooser.residual.left(cell) > 0);
                let kinship = shared.map(|&(cell, _)| crowding[cell as usize]).sum::<f32>()
                    - brevity * *duration as f32;
                self.dice.spend(bursts.len());
                if kinship > best.0 {
                    best = (kinship, step);
                }
            }
            self.take(best.1);
        }
    }

    /// Takes switchings until every resource idles long enough in them for the pool to lose some of `excess`.
    fn take_idle_time(&mut self, excess: u64) {
        let problem = self.chooser.residual.problem;
        let loss = (excess >> self.dice.below(8).saturating_sub(3)).max(1);
        let (start, resources) = (self.dice.below(problem.capacity.len() - 1), problem.capacity.len() - 1);
        for resource in (0..resources).map(|offset| 1 + (start + offset) % resources) {
            let (units, first) = (u64::from(problem.capacity[resource]), self.dice.below(self.kept));
            for offset in 0..self.kept {
                let pooled = &self.steps[self.kept..];
                let idle = units * plan::length(pooled) - self.chooser.residual.load[resource];
                if idle >= units * loss || pooled.len() >= MOST_IDLE || self.kept == 0 {
                    break;
                }
                let step = (first + offset) % self.kept;
                let Step { duration, bursts } = &self.steps[step];
                let through = bursts.iter().filter(|&&(cell, _)| problem.holds(cell, resource));
                self.dice.spend(10 + bursts.len());
                if through.map(|&(_, slots)| u64::from(slots)).sum::<u64>() < units * u64::from(*duration) {
                    self.take(step);
                }
            }
        }
    }

    /// Moves pooled traffic into the idle time of other switchings, and returns what is to go where.
    fn pour(&mut self) -> Vec<(usize, Cell, u32)> {
        let (residual, packing) = (&mut self.chooser.residual, &mut self.chooser.packer.packing);
        let mut top_ups = Vec::new();
        let first = self.dice.below(self.kept);
        for position in (0..self.kept.min(MOST_POURED_INTO)).map(|offset| (first + offset) % self.kept) {
            let Step { duration, ref bursts } = self.steps[position];
            packing.clear();
            for &(cell, slots) in bursts {
                packing.add(cell);
                if slots < duration && residual.left(cell) > 0 {
                    top_ups.push((position, cell, residual.send(cell, duration - slots)));
                }
            }
            for &cell in &self.cells {
                if (1..=duration).contains(&residual.left(cell)) && packing.fits(cell) {
                    packing.add(cell);
                    top_ups.push((position, cell, residual.send(cell, duration)));
                }
            }
            self.dice.spend(8 * bursts.len() + self.cells.len());
        }
        top_ups
    }
}
