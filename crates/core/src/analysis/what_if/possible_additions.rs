//! What may be added, and what the bounds alone say about how much of it is needed.

use super::change::{Change, Ways};
use super::load::Load;
use super::load_summary::LoadSummary;
use super::variant::Variant;
use crate::{Matrix, Scenario};

/// How many to add of each item of a [`PossibleAdditions`].
pub type Selection = Vec<u32>;

pub fn total(selection: &[u32]) -> u32 {
    selection.iter().sum()
}

pub struct PossibleAdditions {
    base: Matrix,
    /// The single additions that could be of use.
    items: Vec<Change>,
    /// The selection that has as many of each item as could be of use.
    pub all: Selection,
    /// Whether these are all the additions that could be of use. In a sparse network that relays, they are not.
    pub is_complete: bool,
}

impl PossibleAdditions {
    pub fn new(scenario: &Scenario, loads: &LoadSummary, ways: Ways, transponders: bool) -> Self {
        let base = scenario.capacity().clone();
        let offered = ways.cells(scenario).filter(|(from, to)| transponders || from != to);
        let (items, all) = offered
            .filter_map(|(from, to)| {
                let item = Change { from, to, ways, delta: 1 };
                let most_useful =
                    item.cells().map(|cell| loads.useful(cell).saturating_sub(base[cell])).max()?;
                (most_useful > 0).then_some((item, most_useful))
            })
            .unzip();
        Self { base, items, all, is_complete: !(scenario.is_sparse() && scenario.relays()) }
    }

    pub fn changes(&self, selection: &[u32]) -> Vec<Change> {
        let chosen = self.items.iter().zip(selection).filter(|(_, count)| **count > 0);
        chosen.map(|(&item, &count)| Change { delta: count as i32, ..item }).collect()
    }

    pub fn capacity(&self, selection: &[u32]) -> Variant {
        Variant::after(&self.base, &self.changes(selection))
    }

    /// The smallest selection that gives at least this capacity, if any does.
    pub fn covering(&self, needed: &Variant) -> Option<Selection> {
        let lack = |item: &Change| {
            item.cells().map(|cell| needed.count(cell, self.base[cell]).saturating_sub(self.base[cell])).max()
        };
        let selection: Selection = self.items.iter().map(lack).collect::<Option<_>>()?;
        self.capacity(&selection).covers(needed).then_some(selection)
    }

    /// What the busiest unit of an item carries, once this many are added.
    fn load(&self, loads: &LoadSummary, item: usize, added: u32) -> Load {
        let loads = self.items[item].cells().map(|cell| loads.load(cell).per_unit(self.base[cell] + added));
        loads.fold(Load::default(), Load::max)
    }

    /// The additions that every way to this frame includes, or none if the bounds rule the frame out.
    pub fn needed(&self, loads: &LoadSummary, frame: u64) -> Option<Selection> {
        let everything = self.capacity(&self.all);
        let floor =
            if self.is_complete { loads.heaviest(&everything) } else { loads.heaviest_fixed(&everything) };
        let least = |(item, &most): (usize, &u32)| {
            (0..=most).find(|&added| loads.frame(self.load(loads, item, added).max(floor)) <= frame)
        };
        (loads.frame(floor) <= frame).then(|| self.all.iter().enumerate().map(least).collect())?
    }

    /// The items of which more could be of use, the busiest first. If a flow bound shows that the selection misses
    /// `frame`, they are only the items that could lower that bound, since any way to the frame needs one of those.
    pub fn still_useful(&self, loads: &LoadSummary, selection: &[u32], frame: u64) -> Vec<usize> {
        let mut items: Vec<usize> =
            (0..selection.len()).filter(|&item| selection[item] < self.all[item]).collect();
        let capacity = loads.relayed.as_ref().map(|relayed| (relayed, self.capacity(selection)));
        if let Some((relayed, capacity)) = &capacity
            && let Some((load, is_eased_by)) = relayed.tightest(&self.base, capacity)
            && loads.frame(load) > frame
        {
            items.retain(|&item| self.items[item].cells().any(&is_eased_by));
        }
        // A link that may relay has no load of its own. The traffic between its two ends is a guess at one.
        let guess = |item: usize| {
            let (relayed, capacity) = capacity.as_ref()?;
            self.items[item]
                .cells()
                .filter_map(|cell| {
                    Some(relayed.slots.get(&cell)? / u64::from(capacity.count(cell, self.base[cell]) + 1))
                })
                .max()
        };
        items.sort_by_cached_key(|&item| {
            std::cmp::Reverse(
                loads.frame(self.load(loads, item, selection[item])).max(guess(item).unwrap_or(0)),
            )
        });
        items
    }
}
