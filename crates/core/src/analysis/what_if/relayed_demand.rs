//! What the traffic asks of the links where it may be relayed. No link then has a load of its own, so the bounds for a
//! capacity come from the flow bounds that have been found for others.

use std::collections::BTreeMap;

use super::change::Cell;
use super::load::Load;
use super::variant::{Difference, Variant};
use crate::{FlowBound, Matrix, Scenario};

pub struct RelayedDemand {
    /// The traffic between each two satellites, and within each.
    pub slots: BTreeMap<Cell, u64>,
    flow_bounds: Vec<KnownFlow>,
    link_channels: u32,
}

/// A flow bound, and the capacity that it was found for.
struct KnownFlow {
    flow: FlowBound,
    found_for: Variant,
    /// The [`added_worth`] of that capacity.
    worth: i64,
    link_channels: u32,
}

/// The sum of the prices of the links that a capacity adds to the scenario's, less that of the links it takes away.
fn added_worth(flow: &FlowBound, capacity: &Variant) -> i64 {
    let worth = |&Difference { cell, before, after }: &Difference| {
        flow.price_anywhere(cell) as i64 * (i64::from(after) - i64::from(before))
    };
    capacity.differences().map(worth).sum()
}

impl KnownFlow {
    /// The bound for another capacity. Prices say nothing once there is a link that they did not allow for.
    fn load(&self, capacity: &Variant) -> Option<Load> {
        (self.flow.senders().is_some() || !capacity.has_link_missing_from(&self.found_for)).then(|| {
            let (slots, cells) = self.flow.with_links_worth(
                (added_worth(&self.flow, capacity) - self.worth) * i64::from(self.link_channels),
            );
            Load { slots, cells }
        })
    }

    /// Whether one more link in a cell could lower the bound. `base` is the scenario's capacity.
    fn is_eased_by(&self, base: &Matrix, cell: Cell) -> bool {
        let is_new = cell.0 != cell.1 && self.found_for.count(cell, base[cell]) == 0;
        self.flow.price_anywhere(cell) > 0 || (is_new && self.flow.senders().is_none())
    }
}

impl RelayedDemand {
    pub fn of(scenario: &Scenario) -> Self {
        let mut sums = BTreeMap::new();
        for (pair, slots) in scenario.demands() {
            *sums.entry(scenario.route(pair)).or_insert(0) += u64::from(slots);
        }
        let mut demand =
            Self { slots: sums, flow_bounds: Vec::new(), link_channels: scenario.link_channels() };
        if let Some(flow) = scenario.flow_bound() {
            demand.learn(&Variant::default(), flow.clone());
        }
        demand
    }

    /// Keeps the flow bound of the same traffic on some capacity, if it says something new.
    pub fn learn(&mut self, capacity: &Variant, flow: FlowBound) {
        let known = self.heaviest(capacity);
        if flow.length() > known.slots || flow.switchings() > known.cells {
            let worth = added_worth(&flow, capacity);
            self.flow_bounds.push(KnownFlow {
                flow,
                found_for: capacity.clone(),
                worth,
                link_channels: self.link_channels,
            });
        }
    }

    /// The most that some one link must carry, on any routes.
    pub fn heaviest(&self, capacity: &Variant) -> Load {
        self.flow_bounds.iter().filter_map(|known| known.load(capacity)).fold(Load::default(), Load::max)
    }

    /// The highest flow bound on a capacity, with a test of whether one more link in a cell could lower it. `base` is
    /// the scenario's capacity.
    pub fn tightest(&self, base: &Matrix, capacity: &Variant) -> Option<(Load, impl Fn(Cell) -> bool)> {
        let loads = self.flow_bounds.iter().filter_map(|known| Some((known.load(capacity)?, known)));
        let (load, known) = loads.max_by_key(|(load, _)| load.slots)?;
        Some((load, |cell| known.is_eased_by(base, cell)))
    }
}
