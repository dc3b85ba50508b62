//! What may be added, and what the bounds alone say about how much of it is needed.

use super::change::{Cell, Change, Ways};
use super::hardware::{Hardware, HardwareChange};
use super::load::Load;
use super::load_summary::LoadSummary;
use super::prices::{Price, Prices};
use super::useful::Useful;
use super::variant::Variant;
use crate::{Scenario, limits};

/// How many to add of each item of a [`PossibleAdditions`].
pub type Selection = Vec<u32>;

pub fn total(selection: &[u32]) -> u32 {
    selection.iter().sum()
}

/// What a question may be answered with.
#[derive(Clone, Copy, Default)]
pub struct Offer {
    pub ways: Ways,
    pub transponders: bool,
    /// Channels are offered on each zone whose beam needs a longer frame than this.
    pub beams_within: Option<u64>,
    /// Without prices, every addition counts as one.
    pub prices: Option<Prices>,
}

pub struct PossibleAdditions {
    scenario: Scenario,
    prices: Option<Prices>,
    /// The single additions that could be of use.
    items: Vec<HardwareChange>,
    /// The selection that has as many of each item as could be of use.
    pub all: Selection,
    /// Whether these are all the additions that could be of use. In a sparse network that relays, they are not.
    pub is_complete: bool,
}

impl PossibleAdditions {
    pub fn new(
        scenario: &Scenario,
        loads: &LoadSummary,
        Offer { ways, transponders, beams_within, prices }: Offer,
    ) -> Self {
        // A zone is offered one channel more than its load calls for, since its bursts may not fit so closely.
        let channels = scenario.zones().filter_map(|zone| {
            let (frame, most) = (beams_within?, (limits::CHANNELS - scenario.channels(zone)) as i32);
            let enough = (0..most).find(|&added| loads.frame(loads.on_beam(zone, added)) <= frame);
            (most > 0 && enough != Some(0))
                .then(|| HardwareChange::Channels(zone, enough.map_or(most, |added| added + 1)))
        });
        let channels: Vec<HardwareChange> = channels.collect();
        let with_channels = (!channels.is_empty())
            .then(|| Useful::of(&Variant::of(scenario, &channels).scenario_from(scenario)));
        let (useful, base) = (with_channels.as_ref().unwrap_or(&loads.useful), scenario.capacity());
        let capacity =
            ways.cells(scenario).filter(|(from, to)| transponders || from != to).filter_map(|(from, to)| {
                let item = Change { from, to, ways, delta: 1 };
                let most_useful =
                    item.cells().map(|cell| useful.get(cell).saturating_sub(base[cell])).max()?;
                (most_useful > 0).then_some((item.into(), most_useful))
            });
        let (items, all) =
            capacity.chain(channels.iter().map(|change| (change.by(1), change.delta() as u32))).unzip();
        Self {
            scenario: scenario.clone(),
            prices,
            items,
            all,
            is_complete: !(scenario.is_sparse() && scenario.relays()),
        }
    }

    pub fn changes(&self, selection: &[u32]) -> Vec<HardwareChange> {
        let chosen = self.items.iter().zip(selection).filter(|(_, count)| **count > 0);
        chosen.map(|(item, &count)| item.by(count as i32)).collect()
    }

    /// The [`changes`](Self::changes), where no channels are offered.
    pub fn capacity_changes(&self, selection: &[u32]) -> Vec<Change> {
        self.changes(selection).into_iter().filter_map(HardwareChange::capacity).collect()
    }

    /// Of two selections, the one with the lower cost is the better.
    pub fn cost(&self, selection: &[u32]) -> (Option<Price>, u32) {
        (self.prices.map(|prices| Hardware::of(self.changes(selection)).price(prices)), total(selection))
    }

    pub fn capacity(&self, selection: &[u32]) -> Variant {
        Variant::of(&self.scenario, &self.changes(selection))
    }

    /// The cells of the capacity matrix that an item adds to.
    fn cells(&self, item: usize) -> impl Iterator<Item = Cell> + use<> {
        self.items[item].capacity().into_iter().flat_map(Change::cells)
    }

    /// The smallest selection that gives at least this capacity, if any does.
    pub fn covering(&self, needed: &Variant) -> Option<Selection> {
        let base = self.scenario.capacity();
        let lack = |item: usize| match self.items[item] {
            HardwareChange::Channels(zone, _) => u32::try_from(needed.added_channels(zone)).unwrap_or(0),
            HardwareChange::Capacity(change) => change
                .cells()
                .map(|cell| needed.count(cell, base[cell]).saturating_sub(base[cell]))
                .fold(0, u32::max),
        };
        let selection: Selection = (0..self.items.len()).map(lack).collect();
        self.capacity(&selection).covers(needed).then_some(selection)
    }

    /// What the busiest unit of an item carries, once this many are added.
    fn load(&self, loads: &LoadSummary, item: usize, added: u32) -> Load {
        if let HardwareChange::Channels(zone, _) = self.items[item] {
            return loads.on_beam(zone, added as i32);
        }
        let loads = self.cells(item).map(|cell| loads.in_cell(cell, self.scenario.capacity()[cell] + added));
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
        let base = self.scenario.capacity();
        let capacity = loads.relayed.as_ref().map(|relayed| (relayed, self.capacity(selection)));
        if let Some((relayed, capacity)) = &capacity
            && let Some((load, is_eased_by)) = relayed.tightest(base, capacity)
            && loads.frame(load) > frame
        {
            items.retain(|&item| self.cells(item).any(&is_eased_by));
        }
        // A link that may relay has no load of its own. The traffic between its two ends is a guess at one.
        let guess = |item: usize| {
            let (relayed, capacity) = capacity.as_ref()?;
            self.cells(item)
                .filter_map(|cell| {
                    Some(relayed.slots.get(&cell)? / u64::from(capacity.count(cell, base[cell]) + 1))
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
