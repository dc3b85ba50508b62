//! Schedules of the present traffic that were found for other capacities. Each is valid wherever it fits, and that is
//! why the optimizer's frame never grows when a link is added.

use std::collections::VecDeque;

use sstdma::{Matrix, Routes, Scenario, Schedule};
use sstdma_jobs::PackedSchedule;

use super::goal::have_same_traffic;
use crate::shared::Shared;
use crate::solution::RoutedSchedule;

/// Beyond this many bursts in all, the oldest schedules are dropped. The newest is always kept.
const MOST_CACHED_BURSTS: usize = 100_000;

/// The most links that the routes of a search's schedule may cross in all, if it is to be kept.
const MOST_HOPS_FOLLOWED: u64 = 100_000;

struct Cached {
    /// The least capacity that carries it.
    used: Matrix,
    frame: u64,
    bursts: usize,
    packed: Shared<PackedSchedule>,
}

#[derive(Default)]
pub struct ScheduleCache {
    /// A scenario with the traffic that the schedules send.
    scenario: Option<Shared<Scenario>>,
    schedules: VecDeque<Cached>,
}

impl ScheduleCache {
    /// Makes this the present scenario. The schedules are dropped unless it has their traffic.
    pub fn use_for(&mut self, scenario: &Shared<Scenario>) {
        if !self.is_for(scenario) {
            self.schedules.clear();
        }
        self.scenario = Some(scenario.clone());
    }

    fn is_for(&self, scenario: &Shared<Scenario>) -> bool {
        self.scenario.as_ref().is_some_and(|kept| kept == scenario || have_same_traffic(kept, scenario))
    }

    /// Keeps a search's schedule, unless it would take long to follow all its bursts along their routes.
    pub fn insert_found(&mut self, scenario: &Shared<Scenario>, found: &RoutedSchedule) {
        let Some(routed) = self.is_for(scenario).then(|| scenario.with_routes(&found.routes).ok()).flatten()
        else {
            return;
        };
        let cells = routed.cell_counts();
        if routed.links().map(|link| cells[link]).sum::<u64>() <= MOST_HOPS_FOLLOWED {
            self.insert(scenario, &found.schedule, routed.routes());
        }
    }

    /// Keeps a schedule of all the present traffic, unless another is as short and needs no more capacity. `routes` has every
    /// pair that it relays.
    pub fn insert(&mut self, scenario: &Shared<Scenario>, schedule: &Schedule, routes: Routes) {
        if !self.is_for(scenario) || schedule.slots_sent() < scenario.traffic().total() {
            return;
        }
        let (used, frame, bursts) =
            (schedule.capacity_used_on(scenario, &routes), schedule.frame, schedule.burst_count());
        let all = &mut self.schedules;
        if all.iter().any(|other| other.frame <= frame && used.covers(&other.used)) {
            return;
        }
        all.retain(|other| other.frame < frame || !other.used.covers(&used));
        while !all.is_empty()
            && all.iter().map(|other| other.bursts).sum::<usize>() + bursts > MOST_CACHED_BURSTS
        {
            all.pop_front();
        }
        all.push_back(Cached {
            used,
            frame,
            bursts,
            packed: Shared::new(PackedSchedule::without_bounds(schedule, routes)),
        });
    }

    pub fn all(&self) -> Vec<PackedSchedule> {
        self.schedules.iter().map(|cached| PackedSchedule::clone(&cached.packed)).collect()
    }

    /// The shortest schedule that fits a scenario, if it is shorter than `frame`.
    pub fn shorter_than(&self, frame: u64, scenario: &Shared<Scenario>) -> Option<Shared<PackedSchedule>> {
        let fits = |cached: &&Cached| cached.frame < frame && scenario.capacity().covers(&cached.used);
        let shortest = self.schedules.iter().filter(fits).min_by_key(|cached| cached.frame)?;
        self.is_for(scenario).then(|| shortest.packed.clone())
    }
}
