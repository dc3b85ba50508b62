//! A capacity that is stored as its differences from the scenario's. A table has thousands of capacities that differ in
//! one cell, and each is compared with every other.

use super::change::{Cell, Change};
use crate::Matrix;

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
}

impl Variant {
    /// The `base` capacity with these counts in some of its cells.
    pub fn new(base: &Matrix, counts: impl IntoIterator<Item = (Cell, u32)>) -> Self {
        let all = counts.into_iter().map(|(cell, after)| Difference { cell, before: base[cell], after });
        let mut differences: Vec<Difference> = all.filter(|cell| cell.after != cell.before).collect();
        differences.sort_unstable();
        differences.dedup();
        let (raised, lowered) = differences.into_iter().partition(|cell| cell.after > cell.before);
        Self { raised, lowered }
    }

    /// The `base` capacity after some changes, each to other cells.
    pub fn after(base: &Matrix, changes: &[Change]) -> Self {
        let counts = |&change: &Change| change.cells().map(move |cell| (cell, change.applied_to(base[cell])));
        Self::new(base, changes.iter().flat_map(counts))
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

    /// Whether it has at least as much as `other` in every cell.
    pub fn covers(&self, other: &Self) -> bool {
        other.raised.iter().all(|theirs| self.count(theirs.cell, theirs.before) >= theirs.after)
            && self.lowered.iter().all(|ours| other.count(ours.cell, ours.before) <= ours.after)
    }

    /// Whether it has a link in some cell where `other` has none.
    pub fn has_link_missing_from(&self, other: &Self) -> bool {
        self.raised.iter().chain(&other.lowered).any(|&Difference { cell, before, .. }| {
            cell.0 != cell.1 && other.count(cell, before) == 0 && self.count(cell, before) > 0
        })
    }
}
