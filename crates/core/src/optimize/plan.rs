//! A schedule in the making.

use std::cmp::Reverse;

use super::problem::{Cell, Problem};
use crate::{Burst, Schedule};

/// A switching, without its place in the frame.
#[derive(Clone, Debug)]
pub struct Step {
    pub duration: u32,
    pub bursts: Vec<(Cell, u32)>,
}

impl Step {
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

    pub fn of(steps: &[Step], guard: u64) -> Self {
        Self::new(length(steps), steps.len() as u64, guard)
    }

    pub fn of_schedule(schedule: &Schedule) -> Self {
        let (frame, switchings) = schedule.cost();
        Self { frame, switchings: switchings as u64 }
    }
}

pub fn length(steps: &[Step]) -> u64 {
    steps.iter().map(|step| u64::from(step.duration)).sum()
}

/// The problem's grain must be 1.
pub fn from_schedule(problem: &Problem, schedule: &Schedule) -> Vec<Step> {
    let burst =
        |burst: &Burst| (problem.pairs.partition_point(|&pair| pair < burst.pair) as Cell, burst.slots);
    schedule
        .switchings
        .iter()
        .map(|switching| Step::new(switching.bursts.iter().map(burst).collect()))
        .collect()
}

/// The switchings of a schedule, the longest first. Their order does not change the frame.
pub fn to_bursts(problem: &Problem, steps: &[Step]) -> Vec<Vec<Burst>> {
    let mut steps: Vec<&Step> = steps.iter().collect();
    steps.sort_by_key(|step| Reverse(step.duration));
    let bursts = |step: &Step| {
        let burst = |&(cell, slots): &(Cell, u32)| Burst {
            pair: problem.pairs[cell as usize],
            slots: slots * problem.grain,
        };
        let mut bursts: Vec<Burst> = step.bursts.iter().map(burst).collect();
        bursts.sort_unstable_by_key(|burst| burst.pair);
        bursts
    };
    steps.into_iter().map(bursts).collect()
}
