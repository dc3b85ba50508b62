//! Finds one switching of a given duration that is safe.
//!
//! With R slots to go, a resource's slack is units × R − load. A switching is safe when it leaves no slack
//! negative, so that the rest of the traffic can still meet Theorem 1 in the time that is left.

use crate::schedulers::optimize::context::{Context, SAMPLE_SIZE};
use crate::schedulers::optimize::packing::Packing;
use crate::schedulers::optimize::problem::{Cell, Problem, UNLIMITED};
use crate::schedulers::optimize::remaining_traffic::RemainingTraffic;
use crate::schedulers::optimize::tuning;

/// Filling has a chance to pause after this many resources.
const RESOURCES_FILLED_AT_ONCE: usize = 128;

/// How much a resource needs the next switching. The two values only rank the choices, whereas the slack,
/// which decides what is safe, is exact.
#[derive(Clone, Copy, Default)]
pub struct Urgency {
    pub slack: u64,
    /// The value of keeping it busy, which is 1 if it has no slack.
    pub busy_value: f32,
    /// The value of finishing one of its cells, which is highest for the resource with the most cells left.
    pub finish_value: f32,
}

/// How far the packing is from keeping one resource busy enough.
#[derive(Clone, Copy, Default)]
struct Shortfall {
    slots: i64,
    /// How much each of those slots counts. It rises for as long as the shortfall lasts, so that repairs come
    /// to favour this resource.
    penalty: f32,
}

pub struct Packer<'a> {
    pub packing: Packing<'a>,
    pub urgencies: Vec<Urgency>,
    /// The active resources, the most urgent first.
    pub order: Vec<usize>,
    duration: u32,
    /// For each resource, what the packing still lacks. It is safe when no shortfall is above 0.
    shortfalls: Vec<Shortfall>,
    /// For each cell that a repair has evicted, the move before which it may not come back.
    barred_until: Vec<u64>,
    moves: u64,
    /// The value of each cell that is in the packing, kept because repairs read it again and again.
    packed_values: Vec<f32>,
    /// Space for the lists of cells that a repair works with, kept so that it need not allocate.
    spare_lists: [Vec<Cell>; 2],
}

#[expect(clippy::inline_always, reason = "the search spends most of its time in these small functions")]
impl<'a> Packer<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            packing: Packing::new(problem),
            urgencies: problem.per_resource(Urgency::default()),
            order: Vec::new(),
            duration: 0,
            shortfalls: problem.per_resource(Shortfall::default()),
            barred_until: problem.per_cell(0),
            moves: 0,
            packed_values: problem.per_cell(0.0),
            spare_lists: [Vec::new(), Vec::new()],
        }
    }

    /// Leaves a switching in `packing`, and says whether it is safe. It fills the switching greedily, and
    /// then repairs it up to `most_repairs` times.
    pub async fn pack(
        &mut self,
        remaining: &RemainingTraffic<'_>,
        duration: u32,
        most_repairs: usize,
        context: &mut Context,
    ) -> bool {
        self.packing.clear();
        self.duration = duration;
        // Nothing reads this one, but it would overflow in the end.
        self.shortfalls[UNLIMITED].slots = 0;
        for &resource in &self.order {
            let offered = u64::from(remaining.problem.capacity[resource]) * u64::from(duration);
            let slots = offered as i64 - self.urgencies[resource].slack as i64;
            self.shortfalls[resource] = Shortfall { slots, penalty: 1.0 };
        }
        self.fill(remaining, context).await;
        for repairs in 0..most_repairs {
            let (start, count) = (context.random_below(self.order.len()), self.order.len());
            context.add_work(count / 4);
            let mut from_start = self.order[start..].iter().chain(&self.order[..start]);
            let Some(&short_resource) = from_start.find(|&&resource| self.shortfalls[resource].slots > 0)
            else {
                if repairs > 0 {
                    self.fill(remaining, context).await;
                }
                return true;
            };
            if repairs == 0 {
                for &cell in &self.packing.cells {
                    self.packed_values[cell as usize] = self.value(remaining, cell);
                }
            }
            self.repair(remaining, short_resource, context);
            context.pause_if_due().await;
        }
        false
    }

    /// Gives each resource in turn the best cells that fit.
    pub async fn fill(&mut self, remaining: &RemainingTraffic<'_>, context: &mut Context) {
        for first in (0..self.order.len()).step_by(RESOURCES_FILLED_AT_ONCE) {
            self.fill_from(first, remaining, context);
            context.pause_if_due().await;
        }
    }

    fn fill_from(&mut self, first: usize, remaining: &RemainingTraffic, context: &mut Context) {
        let mut fitting = [0; SAMPLE_SIZE];
        for position in first..self.order.len().min(first + RESOURCES_FILLED_AT_ONCE) {
            let resource = self.order[position];
            while self.packing.free_units[resource] > 0 {
                // Whether a cell fits is hard to predict, so the list is made without a branch.
                let mut count = 0;
                for &cell in context.sample(&remaining.cells[resource]) {
                    fitting[count % SAMPLE_SIZE] = cell;
                    count += usize::from(self.packing.fits(cell));
                }
                if count == 0 {
                    break;
                }
                let score = |&cell: &Cell| {
                    let value =
                        self.value(remaining, cell) * (1.0 + tuning::NOISE * context.random_fraction());
                    // Positive floats compare as their bits do, and one integer's maximum needs no branch either.
                    u64::from(value.to_bits()) << 32 | u64::from(cell)
                };
                let cell = fitting[..count].iter().map(score).max().unwrap_or(0) as Cell;
                context.add_work(10 + 2 * count);
                self.packing.add(cell);
                self.count_burst(remaining, cell, 1);
            }
        }
    }

    /// How good it is to have a cell in the switching, judged by the urgencies of its resources.
    #[inline(always)]
    fn value(&self, remaining: &RemainingTraffic, cell: Cell) -> f32 {
        let (mut busy_value, mut finish_value) = (0.0, 0.0);
        remaining.problem.for_each_resource(cell, |resource| {
            let urgency = &self.urgencies[resource];
            busy_value += urgency.busy_value;
            finish_value += urgency.finish_value;
        });
        let left = remaining.left(cell);
        let share = left.min(self.duration) as f32 / left.max(self.duration) as f32;
        let (if_cut, if_finished) = (
            busy_value * (1.0 + tuning::LARGE_CELL_BONUS * (1.0 - share)),
            (busy_value + finish_value * tuning::FULL_LENGTH_BONUS) * share + finish_value,
        );
        if left <= self.duration { if_finished } else { if_cut }
    }

    /// Takes a cell's burst off its resources' shortfalls if `sign` is 1, and puts it back on if `sign` is
    /// −1.
    #[inline(always)]
    fn count_burst(&mut self, remaining: &RemainingTraffic, cell: Cell, sign: i64) {
        let slots = sign * i64::from(remaining.left(cell).min(self.duration));
        let shortfalls = &mut self.shortfalls[..];
        remaining.problem.for_each_resource(cell, |resource| shortfalls[resource].slots -= slots);
    }

    /// [`count_burst`](Self::count_burst), which also returns the change in the total penalty.
    #[inline(always)]
    fn count_burst_and_penalty(&mut self, remaining: &RemainingTraffic, cell: Cell, sign: i64) -> f32 {
        let slots = sign * i64::from(remaining.left(cell).min(self.duration));
        let (mut change, duration, shortfalls) = (0.0, i64::from(self.duration), &mut self.shortfalls[..]);
        // A shortfall of any size spoils the switching, so it counts for something however small it is.
        let weigh = |slots: i64| if slots > 0 { slots + duration } else { 0 };
        remaining.problem.for_each_resource(cell, |resource| {
            let shortfall = &mut shortfalls[resource];
            let before = shortfall.slots;
            shortfall.slots -= slots;
            change += shortfall.penalty * (weigh(shortfall.slots) - weigh(before)) as f32;
        });
        change
    }

    /// Brings in the cell that best reduces a resource's shortfall, and evicts the cells that are in its way.
    fn repair(&mut self, remaining: &RemainingTraffic, short_resource: usize, context: &mut Context) {
        self.moves += 1;
        let mut best = (f32::MAX, None);
        let [mut evicted, mut best_evicted] = std::mem::take(&mut self.spare_lists);
        for &cell in context.sample(&remaining.cells[short_resource]) {
            if self.packing.contains(cell) || self.barred_until[cell as usize] > self.moves {
                continue;
            }
            self.choose_evictions(remaining.problem, cell, &mut evicted, context);
            let (mut change, mut value_gained) =
                (self.count_burst_and_penalty(remaining, cell, 1), self.value(remaining, cell));
            for &other in &evicted {
                change += self.count_burst_and_penalty(remaining, other, -1);
                value_gained -= self.packed_values[other as usize];
            }
            self.count_burst(remaining, cell, -1);
            for &other in &evicted {
                self.count_burst(remaining, other, 1);
            }
            context.add_work(6 + 6 * evicted.len());
            let cost = change / self.duration as f32 - tuning::REPAIR_VALUE_WEIGHT * value_gained
                + tuning::REPAIR_NOISE * context.random_fraction();
            if cost < best.0 {
                best = (cost, Some(cell));
                std::mem::swap(&mut evicted, &mut best_evicted);
            }
        }
        self.shortfalls[short_resource].penalty += tuning::REPAIR_PENALTY_GROWTH;
        if let Some(cell) = best.1 {
            for &other in &best_evicted {
                self.packing.remove(other);
                self.count_burst(remaining, other, -1);
                self.barred_until[other as usize] = self.moves + 2 + context.random_below(2) as u64;
            }
            self.packing.add(cell);
            self.count_burst(remaining, cell, 1);
            self.packed_values[cell as usize] = self.value(remaining, cell);
        }
        self.spare_lists = [evicted, best_evicted];
    }

    /// Lists cells of the packing whose removal makes room for this one.
    #[inline(always)]
    fn choose_evictions(
        &self,
        problem: &Problem,
        cell: Cell,
        evicted: &mut Vec<Cell>,
        context: &mut Context,
    ) {
        evicted.clear();
        let [sender, receiver] = problem.ends(cell);
        self.evict_from(problem, sender.beam, evicted, context);
        self.evict_from(problem, receiver.beam, evicted, context);
        // The transponders come last, because a cell that frees a link often frees them too.
        for resource in problem.between_ends(cell) {
            self.evict_from(problem, resource, evicted, context);
        }
        self.evict_from(problem, sender.transponders, evicted, context);
        self.evict_from(problem, receiver.transponders, evicted, context);
    }

    /// If the resource is full and none of the evicted cells holds it, evicts one that does.
    #[inline(always)]
    fn evict_from(&self, problem: &Problem, resource: usize, evicted: &mut Vec<Cell>, context: &mut Context) {
        if self.packing.free_units[resource] > 0 {
            return;
        }
        match self.packing.holders[resource][..] {
            [only] if evicted.iter().all(|&other| other != only) => evicted.push(only),
            [_] => {}
            _ if evicted.iter().any(|&other| problem.holds(other, resource)) => {}
            ref several => evicted.push(context.random_item(several)),
        }
    }
}
