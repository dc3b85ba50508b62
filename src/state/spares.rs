//! Schedules of the present traffic that were found for other capacities. Each is valid wherever it fits, which
//! is what keeps the optimizer's frame from growing when a link is added.

use std::collections::VecDeque;

use sstdma::{Matrix, Scenario};

use super::Solution;
use crate::shared::Shared;
use crate::worker::Found;

/// Beyond this many bursts together, the oldest are let go. The newest is always kept.
const MOST_BURSTS: usize = 100_000;

struct Spare {
    used: Matrix,
    frame: u64,
    bursts: usize,
    found: Shared<Found>,
}

#[derive(Default)]
pub struct Spares(VecDeque<Spare>);

impl Spares {
    /// Whether two scenarios differ in nothing but names and capacity.
    pub fn serve_both(one: &Scenario, other: &Scenario) -> bool {
        let shape = |scenario: &Scenario| (scenario.satellites().len(), scenario.guard_slots());
        one.traffic() == other.traffic()
            && shape(one) == shape(other)
            && one.zones().all(|zone| one.satellite_of(zone) == other.satellite_of(zone))
    }

    pub fn keep(&mut self, Solution { scenario, schedule, .. }: &Solution) {
        let (used, frame, bursts) =
            (schedule.capacity_used(scenario), schedule.frame, schedule.burst_count());
        if self.0.iter().any(|spare| spare.frame <= frame && used.covers(&spare.used)) {
            return;
        }
        self.0.retain(|spare| spare.frame < frame || !spare.used.covers(&used));
        while !self.0.is_empty()
            && self.0.iter().map(|spare| spare.bursts).sum::<usize>() + bursts > MOST_BURSTS
        {
            self.0.pop_front();
        }
        let found = Shared::new(Found::of(schedule).without_bound());
        self.0.push_back(Spare { used, frame, bursts, found });
    }

    pub fn all(&self) -> Vec<Shared<Found>> {
        self.0.iter().map(|spare| spare.found.clone()).collect()
    }

    /// The same solution with a shorter frame, if a spare that fits has one.
    pub fn shorter_than(&self, solution: &Solution) -> Option<Solution> {
        let fitting = self.0.iter().filter(|spare| solution.scenario.capacity().covers(&spare.used));
        let best =
            fitting.min_by_key(|spare| spare.frame).filter(|spare| spare.frame < solution.schedule.frame)?;
        Some(solution.with_found(&best.found).with_bound(solution.schedule.frame_bound))
    }
}
