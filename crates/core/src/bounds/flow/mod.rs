//! A bound on the length that holds over every choice of routes.

mod cuts;
mod prices;

use serde::{Deserialize, Serialize};

use crate::model::network::{Demand, Network};
use crate::pause::Pace;
use crate::{Resource, Satellite};

/// A proof that the links need a certain number of slots, however the traffic is routed.
///
/// It gives each link a price. The traffic must pay at least the price of its cheapest routes, and in one slot the
/// links can take in no more than the sum of their counts times their prices. Any prices give a true bound. Where they
/// are all 0 or 1, the links of price 1 are a cut, and what is paid is the slots that must cross it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FlowBound {
    /// The links whose price is not 0, in order.
    prices: Vec<((Satellite, Satellite), u64)>,
    /// The least that the traffic pays, and the same with each cell counted as one slot.
    paid: u128,
    paid_by_cells: u128,
    /// What the links can take in during one slot.
    taken_per_slot: u128,
    /// If the cut is all the links that leave some satellites, those satellites, in order.
    senders: Option<Vec<Satellite>>,
}

impl FlowBound {
    /// The bound at these prices, which has one for each link. Demands from one satellite must come together.
    pub(super) async fn at_prices(network: &Network, demands: &[Demand], prices: &[u64]) -> Self {
        let (mut paid, mut paid_by_cells, mut pace) = (0, 0, Pace::default());
        for demands in demands.chunk_by(|one, next| one.from == next.from) {
            let routes = network.cheapest(demands[0].from, None, |link| Some(prices[link]));
            for demand in demands {
                let price = u128::from(routes.price(demand.to).unwrap_or(0));
                paid += price * u128::from(demand.slots);
                paid_by_cells += price * u128::from(demand.cells);
            }
            pace.after(network.search_steps()).await;
        }
        let priced = || network.links.iter().zip(prices).filter(|(_, price)| **price > 0);
        Self {
            prices: priced().map(|(link, &price)| ((link.from, link.to), price)).collect(),
            paid,
            paid_by_cells,
            taken_per_slot: priced().map(|(link, &price)| u128::from(price) * u128::from(link.count)).sum(),
            senders: None,
        }
    }

    /// The bound from the links that leave some satellites, which all the traffic from those to the others must cross.
    pub(super) fn out_of(network: &Network, demands: &[Demand], mut senders: Vec<Satellite>) -> Self {
        senders.sort_unstable();
        let leaves = |from, to| crosses(&senders, (from, to));
        let links = || network.links.iter().filter(|link| leaves(link.from, link.to));
        let demands = || demands.iter().filter(|demand| leaves(demand.from, demand.to));
        Self {
            prices: links().map(|link| ((link.from, link.to), 1)).collect(),
            paid: demands().map(|demand| u128::from(demand.slots)).sum(),
            paid_by_cells: demands().map(|demand| u128::from(demand.cells)).sum(),
            taken_per_slot: links().map(|link| u128::from(link.count)).sum(),
            senders: Some(senders),
        }
    }

    /// No schedule is shorter than this.
    pub fn length(&self) -> u64 {
        self.paid.div_ceil(self.taken_per_slot.max(1)) as u64
    }

    /// No schedule has fewer switchings than this, since each cell holds its route in at least one.
    pub(crate) fn switchings(&self) -> u64 {
        self.paid_by_cells.div_ceil(self.taken_per_slot.max(1)) as u64
    }

    /// The links that set the bound, in order. Those whose price is slight are left out.
    pub fn links(&self) -> impl Iterator<Item = Resource> {
        let highest = self.prices.iter().map(|&(_, price)| price).max().unwrap_or(0);
        self.prices
            .iter()
            .filter(move |(_, price)| 8 * price >= highest)
            .map(|&((from, to), _)| Resource::Link(from, to))
    }

    /// If the [`links`](Self::links) are a cut, the slots that must cross it, and the count of its links.
    pub fn cut(&self) -> Option<(u64, u64)> {
        self.prices
            .iter()
            .all(|&(_, price)| price == 1)
            .then_some((self.paid as u64, self.taken_per_slot as u64))
    }

    /// If the cut is all the links from some satellites to the others, those satellites, in order.
    pub fn senders(&self) -> Option<&[Satellite]> {
        self.senders.as_deref()
    }

    pub(crate) fn prices(&self) -> &[((Satellite, Satellite), u64)] {
        &self.prices
    }

    pub(crate) fn price(&self, cell: (Satellite, Satellite)) -> u64 {
        self.prices.binary_search_by_key(&cell, |&(priced, _)| priced).map_or(0, |place| self.prices[place].1)
    }

    /// The price of a link in any cell. Unless the bound has [`senders`](Self::senders), it holds only for the cells
    /// that had links when it was found.
    pub(crate) fn price_anywhere(&self, cell: (Satellite, Satellite)) -> u64 {
        self.senders.as_ref().map_or_else(|| self.price(cell), |senders| crosses(senders, cell).into())
    }

    /// The bounds on the length and on the switchings, once links are added whose prices come to this sum.
    pub(crate) fn with_links_worth(&self, added: i64) -> (u64, u64) {
        let taken = self.taken_per_slot.saturating_add_signed(added.into()).max(1);
        (self.paid.div_ceil(taken) as u64, self.paid_by_cells.div_ceil(taken) as u64)
    }

    /// Whether this is the better to show: it is higher, or as high and easier to put into words.
    pub(super) fn beats(&self, other: &Self) -> bool {
        let rank = |bound: &Self| {
            (
                bound.length(),
                bound.senders.is_some(),
                bound.cut().is_some(),
                std::cmp::Reverse(bound.prices.len()),
            )
        };
        rank(self) > rank(other)
    }
}

fn crosses(senders: &[Satellite], (from, to): (Satellite, Satellite)) -> bool {
    senders.binary_search(&from).is_ok() && senders.binary_search(&to).is_err()
}
