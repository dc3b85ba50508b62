//! What the optimizer's runs have shown so far. A schedule stays valid for any greater capacity, and a bound
//! stays true for any lesser one.

use crate::{Matrix, Routed, Routes, Schedule};

/// The schedules that are kept hold no more bursts than this together. For any others, only the frame is
/// kept.
const MOST_BURSTS_KEPT: usize = 50_000;

#[derive(Default)]
pub struct KnownResults {
    /// The capacity that a schedule makes use of, and its frame.
    frames: Vec<(Matrix, u64)>,
    /// The capacity that was searched, and the bound proven for it.
    bounds: Vec<(Matrix, u64)>,
    pub schedules: Vec<(Schedule, Routes)>,
    bursts: usize,
}

impl KnownResults {
    pub fn record(&mut self, Routed { scenario, schedule, .. }: Routed) {
        self.bounds.push((scenario.capacity().clone(), schedule.frame_bound));
        let bursts = self.bursts + schedule.burst_count();
        if self.learn(schedule.capacity_used(&scenario), schedule.frame) && bursts <= MOST_BURSTS_KEPT {
            self.bursts = bursts;
            self.schedules.push((schedule, scenario.routes()));
        }
    }

    /// Records that a frame can be reached with some capacity, and says whether that improves on what was
    /// known.
    pub fn learn(&mut self, used: Matrix, frame: u64) -> bool {
        let is_improvement = frame < self.frame(&used);
        self.frames.extend(is_improvement.then_some((used, frame)));
        is_improvement
    }

    pub fn searches(&self) -> usize {
        self.bounds.len()
    }

    pub fn has_searched(&self, capacity: &Matrix) -> bool {
        self.bounds.iter().any(|(searched, _)| searched == capacity)
    }

    /// The capacities that are known to give a frame, or a shorter one.
    pub fn reaching(&self, frame: u64) -> impl Iterator<Item = &Matrix> {
        self.frames.iter().filter(move |(_, known)| *known <= frame).map(|(used, _)| used)
    }

    /// The shortest frame known for a capacity, or `u64::MAX` if no known schedule fits it.
    pub fn frame(&self, capacity: &Matrix) -> u64 {
        self.frames.iter().fold(
            u64::MAX,
            |best, (used, frame)| {
                if *frame < best && capacity.covers(used) { *frame } else { best }
            },
        )
    }

    /// The highest bound known for a capacity.
    pub fn bound(&self, capacity: &Matrix) -> u64 {
        self.bounds.iter().fold(
            0,
            |best, (searched, bound)| {
                if *bound > best && searched.covers(capacity) { *bound } else { best }
            },
        )
    }
}
