//! Finds one switching of a given duration that is safe.
//!
//! With R slots to go, a resource's slack is units × R − load. A switching is safe when it leaves no slack
//! negative, so that the rest of the traffic can still meet Theorem 1 in the time that is left.

use super::dice::{Dice, SAMPLE};
use super::packing::Packing;
use super::problem::{Cell, Problem};
use super::residual::Residual;
use super::tuning;

/// What a resource stands to gain from the next switching. The worths only rank choices; safety is exact.
#[derive(Clone, Copy, Default)]
pub struct Stake {
    pub slack: u64,
    /// The worth of keeping it busy, which is 1 if it has no slack.
    pub time: f32,
    /// The worth of finishing one of its cells, which is highest if it has the most left.
    pub finish: f32,
}

/// How far the packing is from keeping one resource busy enough.
#[derive(Clone, Copy, Default)]
struct Shortfall {
    slots: i64,
    /// How much each of those slots counts. It rises while the shortfall lasts, until others make way for it.
    penalty: f32,
}

pub struct Packer<'a> {
    pub packing: Packing<'a>,
    pub stakes: Vec<Stake>,
    /// The active resources, the most pressed first.
    pub order: Vec<usize>,
    duration: u32,
    /// For each resource, what the packing still lacks. It is safe when no shortfall is above 0.
    shortfalls: Vec<Shortfall>,
    /// For each cell, the move before which it may not come back.
    barred_until: Vec<u64>,
    moves: u64,
    /// The worth of each cell that is in the packing, which repairs look at again and again.
    packed_worth: Vec<f32>,
    /// Space for the lists of cells that a repair works with, kept so that it need not allocate.
    spare_lists: [Vec<Cell>; 2],
}

#[expect(clippy::inline_always, reason = "the search spends most of its time in these small functions")]
impl<'a> Packer<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            packing: Packing::new(problem),
            stakes: problem.per_resource(Stake::default()),
            order: Vec::new(),
            duration: 0,
            shortfalls: problem.per_resource(Shortfall::default()),
            barred_until: problem.per_cell(0),
            moves: 0,
            packed_worth: problem.per_cell(0.0),
            spare_lists: [Vec::new(), Vec::new()],
        }
    }

    /// Leaves a switching in `packing`, and says whether it is safe. `patience` limits the repairs.
    pub fn pack(&mut self, residual: &Residual, duration: u32, patience: usize, dice: &mut Dice) -> bool {
        self.packing.clear();
        self.duration = duration;
        for &resource in &self.order {
            let offered = u64::from(residual.problem.capacity[resource]) * u64::from(duration);
            let slots = offered as i64 - self.stakes[resource].slack as i64;
            self.shortfalls[resource] = Shortfall { slots, penalty: 1.0 };
        }
        self.fill(residual, dice);
        for repairs in 0..patience {
            let (start, count) = (dice.below(self.order.len()), self.order.len());
            dice.spend(count / 4);
            let mut from_start = self.order[start..].iter().chain(&self.order[..start]);
            let Some(&creditor) = from_start.find(|&&resource| self.shortfalls[resource].slots > 0) else {
                if repairs > 0 {
                    self.fill(residual, dice);
                }
                return true;
            };
            if repairs == 0 {
                for &cell in &self.packing.cells {
                    self.packed_worth[cell as usize] = self.worth(residual, cell);
                }
            }
            self.repair(residual, creditor, dice);
        }
        false
    }

    /// Gives each resource in turn the best cells that fit.
    pub fn fill(&mut self, residual: &Residual, dice: &mut Dice) {
        let mut fitting = [0; SAMPLE];
        for position in 0..self.order.len() {
            let resource = self.order[position];
            while self.packing.room[resource] > 0 {
                // Whether a cell fits is hard to predict, so the list is made without a branch.
                let mut count = 0;
                for &cell in dice.sample(&residual.cells[resource]) {
                    fitting[count % SAMPLE] = cell;
                    count += usize::from(self.packing.fits(cell));
                }
                if count == 0 {
                    break;
                }
                let score = |&cell: &Cell| {
                    let worth = self.worth(residual, cell) * (1.0 + tuning::NOISE * dice.unit());
                    // Positive floats compare as their bits do, and one integer's maximum needs no branch either.
                    u64::from(worth.to_bits()) << 32 | u64::from(cell)
                };
                let cell = fitting[..count].iter().map(score).max().unwrap_or(0) as Cell;
                dice.spend(10 + 2 * count);
                self.packing.add(cell);
                self.pay(residual, cell, 1);
            }
        }
    }

    #[inline(always)]
    fn worth(&self, residual: &Residual, cell: Cell) -> f32 {
        let (mut time, mut finish) = (0.0, 0.0);
        residual.problem.for_each_resource(cell, |resource| {
            let stake = &self.stakes[resource];
            time += stake.time;
            finish += stake.finish;
        });
        let left = residual.left(cell);
        let share = left.min(self.duration) as f32 / left.max(self.duration) as f32;
        let (if_cut, if_finished) =
            (time * (1.0 + tuning::LARGEST * (1.0 - share)), (time + finish * tuning::SNUG) * share + finish);
        if left <= self.duration { if_finished } else { if_cut }
    }

    /// Counts a cell's burst towards its resources' debts (1), or no longer (−1).
    #[inline(always)]
    fn pay(&mut self, residual: &Residual, cell: Cell, sign: i64) {
        let slots = sign * i64::from(residual.left(cell).min(self.duration));
        let shortfalls = &mut self.shortfalls[..];
        residual.problem.for_each_resource(cell, |resource| shortfalls[resource].slots -= slots);
    }

    /// The same, returning the change in the debts as they count.
    #[inline(always)]
    fn credit(&mut self, residual: &Residual, cell: Cell, sign: i64) -> f32 {
        let slots = sign * i64::from(residual.left(cell).min(self.duration));
        let (mut change, duration, shortfalls) = (0.0, i64::from(self.duration), &mut self.shortfalls[..]);
        // A shortfall of any size spoils the switching, so it counts for something however small it is.
        let weigh = |slots: i64| if slots > 0 { slots + duration } else { 0 };
        residual.problem.for_each_resource(cell, |resource| {
            let shortfall = &mut shortfalls[resource];
            let before = shortfall.slots;
            shortfall.slots -= slots;
            change += shortfall.penalty * (weigh(shortfall.slots) - weigh(before)) as f32;
        });
        change
    }

    /// Brings in the cell that best pays a debt, and throws out those in its way.
    fn repair(&mut self, residual: &Residual, creditor: usize, dice: &mut Dice) {
        self.moves += 1;
        let mut best = (f32::MAX, None);
        let [mut rivals, mut best_rivals] = std::mem::take(&mut self.spare_lists);
        for &cell in dice.sample(&residual.cells[creditor]) {
            if self.packing.contains(cell) || self.barred_until[cell as usize] > self.moves {
                continue;
            }
            self.find_rivals(residual.problem, cell, &mut rivals, dice);
            let (mut change, mut gain) = (self.credit(residual, cell, 1), self.worth(residual, cell));
            for &rival in &rivals {
                change += self.credit(residual, rival, -1);
                gain -= self.packed_worth[rival as usize];
            }
            self.pay(residual, cell, -1);
            for &rival in &rivals {
                self.pay(residual, rival, 1);
            }
            dice.spend(6 + 6 * rivals.len());
            let cost = change / self.duration as f32 - tuning::REPAIR_WORTH * gain
                + tuning::REPAIR_NOISE * dice.unit();
            if cost < best.0 {
                best = (cost, Some(cell));
                std::mem::swap(&mut rivals, &mut best_rivals);
            }
        }
        self.shortfalls[creditor].penalty += tuning::REPAIR_PRESSURE;
        if let Some(cell) = best.1 {
            for &rival in &best_rivals {
                self.packing.remove(rival);
                self.pay(residual, rival, -1);
                self.barred_until[rival as usize] = self.moves + 2 + dice.below(2) as u64;
            }
            self.packing.add(cell);
            self.pay(residual, cell, 1);
            self.packed_worth[cell as usize] = self.worth(residual, cell);
        }
        self.spare_lists = [rivals, best_rivals];
    }

    /// Lists cells of the packing whose removal makes room for this one.
    #[inline(always)]
    fn find_rivals(&self, problem: &Problem, cell: Cell, rivals: &mut Vec<Cell>, dice: &mut Dice) {
        rivals.clear();
        let [sender, receiver] = problem.ends(cell);
        self.add_rival(problem, sender.beam, rivals, dice);
        self.add_rival(problem, receiver.beam, rivals, dice);
        // Links come before transponders, because a cell that frees a link often frees those too.
        for link in problem.links(cell) {
            self.add_rival(problem, link, rivals, dice);
        }
        self.add_rival(problem, sender.transponders, rivals, dice);
        self.add_rival(problem, receiver.transponders, rivals, dice);
    }

    /// If the resource is full and no rival holds it yet, adds one of the cells that do.
    #[inline(always)]
    fn add_rival(&self, problem: &Problem, resource: usize, rivals: &mut Vec<Cell>, dice: &mut Dice) {
        if self.packing.room[resource] > 0 {
            return;
        }
        match self.packing.holders[resource][..] {
            [only] if rivals.iter().all(|&rival| rival != only) => rivals.push(only),
            [_] => {}
            _ if rivals.iter().any(|&rival| problem.holds(rival, resource)) => {}
            ref several => rivals.push(dice.pick(several)),
        }
    }
}
