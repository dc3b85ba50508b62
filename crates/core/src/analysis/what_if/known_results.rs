//! What the optimizer's runs have shown so far. A schedule stays valid for any greater capacity, and a bound
//! stays true for any lesser one.

use std::collections::BTreeMap;

use super::variant::Variant;
use crate::{Routes, Schedule};

/// The schedules that are kept hold no more bursts than this together. For any others, only the frame is
/// kept.
const MOST_BURSTS_KEPT: usize = 50_000;

/// Working out flow bounds for this many links takes about as long as a run of the optimizer.
const LINKS_PRICED_PER_SEARCH: usize = 256;

#[derive(Default)]
pub struct KnownResults {
    /// The capacity that a schedule makes use of, and its frame.
    frames: Vec<(Variant, u64)>,
    /// Each capacity that was searched, and the bound proven for it.
    bounds: BTreeMap<Variant, u64>,
    /// Each capacity that was found to strand traffic, and the slots.
    stranding: BTreeMap<Variant, u64>,
    pub schedules: Vec<(Schedule, Routes)>,
    bursts: usize,
    /// The links of all the capacities whose flow bound has been worked out, which measures that work.
    links_priced: usize,
}

impl KnownResults {
    /// Records that a frame can be reached with some capacity, and says whether that improves on what was
    /// known.
    pub fn learn_frame(&mut self, used: Variant, frame: u64) -> bool {
        let is_improvement = frame < self.frame(&used);
        self.frames.extend(is_improvement.then_some((used, frame)));
        is_improvement
    }

    pub fn learn_bound(&mut self, searched: Variant, bound: u64) {
        self.bounds.insert(searched, bound);
    }

    pub fn learn_stranded(&mut self, capacity: Variant, slots: u64) {
        self.stranding.insert(capacity, slots);
    }

    pub fn room_for_bursts(&self) -> usize {
        MOST_BURSTS_KEPT - self.bursts
    }

    /// Keeps a schedule, if there is room for it.
    pub fn keep(&mut self, schedule: Schedule, routes: Routes) {
        if schedule.burst_count() <= self.room_for_bursts() {
            self.bursts += schedule.burst_count();
            self.schedules.push((schedule, routes));
        }
    }

    /// Counts the work of a flow bound over this many links.
    pub fn count_flow_bound(&mut self, links: usize) {
        self.links_priced += links.min(LINKS_PRICED_PER_SEARCH);
    }

    /// The work so far, in runs of the optimizer.
    pub fn searches(&self) -> usize {
        self.bounds.len() + self.links_priced / LINKS_PRICED_PER_SEARCH
    }

    pub fn has_searched(&self, capacity: &Variant) -> bool {
        self.bounds.contains_key(capacity) || self.stranding.contains_key(capacity)
    }

    pub fn stranded(&self, capacity: &Variant) -> Option<u64> {
        self.stranding.get(capacity).copied()
    }

    /// The capacities that are known to give a frame, or a shorter one.
    pub fn reaching(&self, frame: u64) -> impl Iterator<Item = &Variant> {
        self.frames.iter().filter(move |(_, known)| *known <= frame).map(|(used, _)| used)
    }

    /// The shortest frame known for a capacity, or `u64::MAX` if no known schedule fits it.
    pub fn frame(&self, capacity: &Variant) -> u64 {
        let fitting = self.frames.iter().filter(|(used, _)| capacity.covers(used));
        fitting.map(|&(_, frame)| frame).min().unwrap_or(u64::MAX)
    }

    /// The highest bound known for a capacity.
    pub fn bound(&self, capacity: &Variant) -> u64 {
        let covering = self.bounds.iter().filter(|(searched, _)| searched.covers(capacity));
        covering.map(|(_, &bound)| bound).max().unwrap_or(0)
    }
}
