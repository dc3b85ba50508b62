//! A capacity that is stored as its differences from the scenario's. A table has thousands of capacities that differ in
//! one cell, and each is compared with every other.

use std::collections::BTreeMap;

use super::change::{Cell, Change};
use super::hardware::HardwareChange;
use crate::{Matrix, Scenario, Zone};

/// A cell whose count is not the scenario's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Difference {
    pub cell: Cell,
    pub before: u32,
    pub after: u32,
}

/// The default is the scenario's capacity itself.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variant {
    /// Each list is in the order of its cells.
    raised: Vec<Difference>,
    lowered: Vec<Difference>,
    /// The channels that are added to some zones, or below 0 taken away. None of the numbers is 0.
    pub channels: BTreeMap<Zone, i32>,
}

impl Variant {
    /// The `base` capacity with these counts in some of its cells.
    pub fn new(base: &Matrix, counts: impl IntoIterator<Item = (Cell, u32)>) -> Self {
        let all = counts.into_iter().map(|(cell, after)| Difference { cell, before: base[cell], after });
        let mut differences: Vec<Difference> = all.filter(|cell| cell.after != cell.before).collect();
        differences.sort_unstable();
        differences.dedup();
        let (raised, lowered) = differences.into_iter().partition(|cell| cell.after > cell.before);
        Self { raised, lowered, channels: BTreeMap::new() }
    }

    /// The `base` capacity after some changes, each to other cells.
    pub fn after(base: &Matrix, changes: &[Change]) -> Self {
        let counts = |&change: &Change| change.cells().map(move |cell| (cell, change.applied_to(base[cell])));
        Self::new(base, changes.iter().flat_map(counts))
    }

    /// A scenario's hardware after some changes, each to other things.
    pub fn of(scenario: &Scenario, changes: &[HardwareChange]) -> Self {
        let capacity: Vec<Change> = changes.iter().filter_map(|change| change.capacity()).collect();
        let channels = changes.iter().filter_map(|&change| match change {
            HardwareChange::Channels(zone, delta) if delta != 0 => Some((zone, delta)),
            _ => None,
        });
        Self { channels: channels.collect(), ..Self::after(scenario.capacity(), &capacity) }
    }

    /// The scenario that it differs from, with this hardware.
    pub fn scenario_from(&self, base: &Scenario) -> Scenario {
        let mut scenario = base.with_capacity(self.applied_to(base.capacity()));
        for (&zone, &delta) in &self.channels {
            // Only changes within the limits are offered.
            _ = HardwareChange::Channels(zone, delta).apply(&mut scenario);
        }
        scenario
    }

    pub fn added_channels(&self, zone: Zone) -> i32 {
        self.channels.get(&zone).copied().unwrap_or(0)
    }

    /// The `other` capacity, as it differs from the `base`.
    pub fn between(base: &Matrix, other: &Matrix) -> Self {
        Self::new(base, base.entries().chain(other.entries()).map(|(cell, _)| (cell, other[cell])))
    }

    pub fn applied_to(&self, base: &Matrix) -> Matrix {
        let mut capacity = base.clone();
        self.differences().for_each(|difference| capacity[difference.cell] = difference.after);
        capacity
    }

    pub fn differences(&self) -> impl Iterator<Item = &Difference> {
        self.raised.iter().chain(&self.lowered)
    }

    /// The count in a cell, if it is not the scenario's.
    pub fn changed_count(&self, cell: Cell) -> Option<u32> {
        let find =
            |list: &[Difference]| Some(list[list.binary_search_by_key(&cell, |at| at.cell).ok()?].after);
        find(&self.raised).or_else(|| find(&self.lowered))
    }

    /// The count in a cell where the scenario has `before`.
    pub fn count(&self, cell: Cell, before: u32) -> u32 {
        self.changed_count(cell).unwrap_or(before)
    }

    /// Whether it has at least as much as `other` in every cell and on every zone.
    pub fn covers(&self, other: &Self) -> bool {
        other.raised.iter().all(|theirs| self.count(theirs.cell, theirs.before) >= theirs.after)
            && self.lowered.iter().all(|ours| other.count(ours.cell, ours.before) <= ours.after)
            && self
                .channels
                .keys()
                .chain(other.channels.keys())
                .all(|&zone| self.added_channels(zone) >= other.added_channels(zone))
    }

    /// Whether it has a link in some cell where `other` has none.
    pub fn has_link_missing_from(&self, other: &Self) -> bool {
        self.raised.iter().chain(&other.lowered).any(|&Difference { cell, before, .. }| {
            cell.0 != cell.1 && other.count(cell, before) == 0 && self.count(cell, before) > 0
        })
    }
}
