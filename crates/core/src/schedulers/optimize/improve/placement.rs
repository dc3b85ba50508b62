//! Places the cells into switchings whose durations are given, by negotiated congestion. That method was made for routing
//! the wires of a chip.
//!
//! Each cell takes the cheapest switchings that add up to its traffic, even if that overloads a resource. A resource's price
//! in a switching rises for as long as it is overloaded there, and the cells that clash choose again. Those with the least
//! need of the place are the first to leave.

use std::cmp::Reverse;

use crate::schedulers::optimize::context::Context;
use crate::schedulers::optimize::plan::{self, Plan};
use crate::schedulers::optimize::problem::{Cell, Problem, total};
use crate::schedulers::optimize::tuning;

/// A cell is cut into at most this many bursts.
const MOST_BURSTS_PER_CELL: usize = 5;

/// A resource in one switching.
#[derive(Clone, Copy)]
struct Place {
    /// The cells that hold it, less its units.
    excess: i32,
    price: f32,
    least_price: f32,
}

/// What a resource charges in every switching, once its cells together hold more than it has.
#[derive(Clone, Copy, Default)]
struct Surcharge {
    per_slot: f32,
    per_burst: f32,
}

pub struct Placement<'a> {
    problem: &'a Problem,
    /// The longest first.
    pub durations: Vec<u32>,
    /// For each resource, its place in each switching.
    places: Vec<Place>,
    surcharges: Vec<Surcharge>,
    /// The cells, the largest first, and each cell's switchings.
    order: Vec<Cell>,
    switchings: Vec<Vec<usize>>,
    rounds: u32,
    /// The fewest overloads after any round, and the round that had them.
    fewest_overloads: (i32, u32),
    cover: Cover,
}

impl<'a> Placement<'a> {
    /// The durations must be given the longest first, and none may be 0.
    pub fn new(problem: &'a Problem, durations: Vec<u32>, context: &mut Context) -> Self {
        let (count, length) = (durations.len() as f32, total(&durations) as f32);
        let mut places = Vec::new();
        for (cells, &units) in problem.traffic_by_resource.iter().zip(&problem.capacity) {
            // Time costs most where there is the least slack, and a burst where there are the most cells.
            let slack = (units as f32 - total(cells) as f32 / length).max(0.0) * count;
            let spare = (units as f32 * count - cells.len() as f32).max(0.0);
            places.extend(durations.iter().map(|&duration| {
                let price = tuning::TIME_PRICE * duration as f32 * count
                    / length
                    / (1.0 + tuning::SLACK_DISCOUNT * slack)
                    + tuning::BURST_PRICE / (1.0 + tuning::SPARE_BURST_DISCOUNT * spare);
                Place { excess: -(units as i32), price, least_price: price }
            }));
        }
        let mut order: Vec<Cell> = problem.cells().collect();
        order.sort_by_key(|&cell| Reverse(problem.traffic[cell as usize]));
        context.add_work(50 * order.len() + 2 * places.len());
        Self {
            problem,
            places,
            surcharges: problem.per_resource(Surcharge::default()),
            order,
            switchings: problem.per_cell(Vec::new()),
            rounds: 0,
            fewest_overloads: (i32::MAX, 0),
            cover: Cover::default(),
            durations,
        }
    }

    /// Whether the overloads have stopped falling.
    pub fn has_stalled(&self) -> bool {
        self.rounds as f32 > tuning::BASE_ROUNDS + tuning::ROUNDS_MULTIPLE * self.fewest_overloads.1 as f32
    }

    /// Lets each cell that is in an overload choose again, and returns the plan if no overload is left.
    pub async fn advance(&mut self, context: &mut Context) -> Option<Plan> {
        let (problem, count) = (self.problem, self.durations.len());
        let mut overloads = 0;
        for position in 0..self.order.len() {
            let cell = self.order[position];
            let chosen = &self.switchings[cell as usize];
            let mut must_move = chosen.is_empty();
            for &switching in chosen {
                problem.for_each_limited(cell, |resource| {
                    must_move |= self.places[resource * count + switching].excess > 0;
                });
            }
            if must_move || context.random_fraction() < tuning::FREE_MOVE_CHANCE {
                self.count_bursts(cell, -1);
                self.choose(cell, context);
                self.count_bursts(cell, 1);
                context.pause_if_due().await;
                overloads += i32::from(self.switchings[cell as usize].is_empty());
            }
        }
        overloads += self.update_prices();
        context.add_work(2 * self.order.len() + self.places.len() / 2);
        self.rounds += 1;
        self.fewest_overloads = self.fewest_overloads.min((overloads, self.rounds));
        let switchings_of = |cell: Cell| self.switchings[cell as usize].iter().copied();
        (overloads == 0).then(|| plan::from_placement(problem, &self.durations, switchings_of))
    }

    fn count_bursts(&mut self, cell: Cell, sign: i32) {
        let count = self.durations.len();
        for &switching in &self.switchings[cell as usize] {
            self.problem
                .for_each_limited(cell, |resource| self.places[resource * count + switching].excess += sign);
        }
    }

    fn choose(&mut self, cell: Cell, context: &mut Context) {
        let (count, costs) = (self.durations.len(), &mut self.cover.costs);
        let noise = tuning::PLACEMENT_NOISE / (1.0 + tuning::PLACEMENT_NOISE_FADE * self.rounds as f32);
        costs.clear();
        costs.resize_with(count, || noise * context.random_fraction());
        self.problem.for_each_limited(cell, |resource| {
            context.add_work(count);
            let Surcharge { per_slot, per_burst } = self.surcharges[resource];
            for ((cost, place), &duration) in
                costs.iter_mut().zip(&self.places[resource * count..]).zip(&self.durations)
            {
                let clashes = (place.excess + 1).max(0) as f32;
                let per_clash = tuning::CLASH_PRICE + tuning::CLASH_MULTIPLE * place.price;
                *cost += place.price + clashes * per_clash + per_slot * duration as f32 + per_burst;
            }
        });
        context.add_work(20 + count);
        self.cover.find(&self.durations, self.problem.traffic[cell as usize], context);
        self.switchings[cell as usize].clone_from(&self.cover.best);
    }

    /// Returns the number of overloads.
    fn update_prices(&mut self) -> i32 {
        let (count, mut overloads) = (self.durations.len(), 0);
        let mean_duration = total(&self.durations) as f32 / count as f32;
        let (rise, fall) = (tuning::PRICE_RISE, tuning::PRICE_FALL);
        for (places, surcharge) in self.places.chunks_mut(count).zip(&mut self.surcharges).skip(1) {
            let (mut slots, mut bursts) = (0, 0);
            for (place, &duration) in places.iter_mut().zip(&self.durations) {
                let change = match place.excess {
                    1.. => rise,
                    0 => 0.0,
                    _ => -fall,
                };
                place.price = (place.price + change).max(place.least_price);
                overloads += place.excess.max(0);
                (slots, bursts) =
                    (slots + i64::from(place.excess) * i64::from(duration), bursts + place.excess);
            }
            let adjust = |charge: f32, is_over: bool, rise: f32| {
                if is_over { charge + rise } else { charge * (1.0 - tuning::SURCHARGE_FALL) }
            };
            surcharge.per_slot =
                adjust(surcharge.per_slot, slots > 0, tuning::TIME_SURCHARGE_RISE / mean_duration);
            surcharge.per_burst = adjust(surcharge.per_burst, bursts > 0, tuning::BURST_SURCHARGE_RISE);
        }
        overloads
    }
}

/// Finds the cheapest switchings that add up to a cell's traffic, by branch and bound.
#[derive(Default)]
struct Cover {
    /// What the cell would pay in each switching.
    costs: Vec<f32>,
    /// From each switching on, the least cost of any, and the least cost of a slot.
    cheapest: Vec<(f32, f32)>,
    path: Vec<usize>,
    best: Vec<usize>,
    best_cost: f32,
    looks_left: usize,
}

impl Cover {
    fn find(&mut self, durations: &[u32], slots: u32, context: &mut Context) {
        self.cheapest.resize(durations.len(), (0.0, 0.0));
        let mut least = (f32::MAX, f32::MAX);
        for ((cheapest, &cost), &duration) in self.cheapest.iter_mut().zip(&self.costs).zip(durations).rev() {
            least = (least.0.min(cost), least.1.min(cost / duration as f32));
            *cheapest = least;
        }
        let most_looks = 50 * durations.len();
        (self.best_cost, self.looks_left) = (f32::MAX, most_looks);
        self.best.clear();
        self.explore(durations, 0, slots, 0.0);
        context.add_work(most_looks - self.looks_left);
    }

    fn explore(&mut self, durations: &[u32], first: usize, slots: u32, paid: f32) {
        for (switching, &duration) in durations.iter().enumerate().skip(first) {
            let (least, least_per_slot) = self.cheapest[switching];
            let is_too_short =
                u64::from(duration) * ((MOST_BURSTS_PER_CELL - self.path.len()) as u64) < slots.into();
            if self.looks_left == 0
                || is_too_short
                || paid + least.max(least_per_slot * slots as f32) >= self.best_cost
            {
                return;
            }
            self.looks_left -= 1;
            let paid = paid + self.costs[switching];
            self.path.push(switching);
            if duration < slots {
                self.explore(durations, switching + 1, slots - duration, paid);
            } else if paid < self.best_cost {
                self.best_cost = paid;
                self.best.clone_from(&self.path);
            }
            self.path.pop();
        }
    }
}
