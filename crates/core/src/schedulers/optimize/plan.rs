//! A plan is a schedule as the search holds it: a list of switchings, with no start times and in any order.

use std::cmp::Reverse;

use super::problem::{Cell, Problem};
use crate::{Burst, Schedule};

pub type Plan = Vec<PlannedSwitching>;

/// A switching, without its place in the frame.
#[derive(Clone, Debug)]
pub struct PlannedSwitching {
    pub duration: u32,
    pub bursts: Vec<(Cell, u32)>,
}

impl PlannedSwitching {
    pub fn new(bursts: Vec<(Cell, u32)>) -> Self {
        Self { duration: bursts.iter().map(|&(_, slots)| slots).max().unwrap_or(0), bursts }
    }
}

/// What is minimized: the frame, and then the switchings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pub frame: u64,
    pub switchings: u64,
}

impl Cost {
    pub fn new(length: u64, switchings: u64, guard: u64) -> Self {
        Self { frame: length + guard * switchings, switchings }
    }

    pub fn of_schedule(schedule: &Schedule) -> Self {
        let (frame, switchings) = schedule.cost();
        Self { frame, switchings: switchings as u64 }
    }
}

pub fn length(plan: &[PlannedSwitching]) -> u64 {
    plan.iter().map(|switching| u64::from(switching.duration)).sum()
}

/// The plan in which each cell is sent in the switchings that `switchings_of` names. Their durations must add up to at
/// least its traffic.
pub fn from_placement<I: Iterator<Item = usize>>(
    problem: &Problem,
    durations: &[u32],
    switchings_of: impl Fn(Cell) -> I,
) -> Plan {
    let mut bursts = vec![Vec::new(); durations.len()];
    for cell in problem.cells() {
        let mut left = problem.traffic[cell as usize];
        for switching in switchings_of(cell) {
            let slots = left.min(durations[switching]);
            bursts[switching].extend((slots > 0).then_some((cell, slots)));
            left -= slots;
        }
    }
    bursts.into_iter().filter(|bursts| !bursts.is_empty()).map(PlannedSwitching::new).collect()
}

/// The plan of a schedule. The problem must count in single slots. If it [has ports](Problem::has_ports), the plan
/// serves only to be turned back into bursts.
pub fn from_schedule(problem: &Problem, schedule: &Schedule) -> Plan {
    let burst =
        |burst: &Burst| (problem.pairs.partition_point(|&pair| pair < burst.pair) as Cell, burst.slots);
    schedule
        .switchings
        .iter()
        .map(|switching| PlannedSwitching::new(switching.bursts.iter().map(burst).collect()))
        .collect()
}

/// The switchings of a schedule, the longest first. Their order does not change the frame.
pub fn to_bursts(problem: &Problem, plan: &[PlannedSwitching]) -> Vec<Vec<Burst>> {
    let mut plan: Vec<&PlannedSwitching> = plan.iter().collect();
    plan.sort_by_key(|switching| Reverse(switching.duration));
    let bursts = |switching: &PlannedSwitching| {
        let burst = |&(cell, slots): &(Cell, u32)| Burst {
            pair: problem.pairs[cell as usize],
            slots: slots * problem.scale,
        };
        let mut bursts: Vec<Burst> = switching.bursts.iter().map(burst).collect();
        bursts.sort_unstable_by_key(|burst| burst.pair);
        bursts
    };
    plan.into_iter().map(bursts).collect()
}
