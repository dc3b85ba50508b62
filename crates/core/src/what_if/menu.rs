//! What may be added, and what the bounds alone say about how much of it is needed.

use super::demand::{Demand, Load};
use super::{Change, Ways};
use crate::{Matrix, Scenario};

/// How many of each item of a menu.
pub type Order = Vec<u32>;

pub fn total(order: &[u32]) -> u32 {
    order.iter().sum()
}

pub struct Menu {
    base: Matrix,
    /// The single additions that could be of use, and how many of each could.
    items: Vec<Change>,
    pub all: Order,
}

impl Menu {
    pub fn new(scenario: &Scenario, demand: &Demand, ways: Ways, transponders: bool) -> Self {
        let base = scenario.capacity().clone();
        let offered = ways.cells(scenario).filter(|(from, to)| transponders || from != to);
        let (items, all) = offered
            .filter_map(|(from, to)| {
                let item = Change { from, to, ways, delta: 1 };
                let room = item.cells().map(|cell| demand.useful(cell).saturating_sub(base[cell])).max()?;
                (room > 0).then_some((item, room))
            })
            .unzip();
        Self { base, items, all }
    }

    pub fn changes(&self, order: &[u32]) -> Vec<Change> {
        let chosen = self.items.iter().zip(order).filter(|(_, count)| **count > 0);
        chosen.map(|(&item, &count)| Change { delta: count as i32, ..item }).collect()
    }

    pub fn capacity(&self, order: &[u32]) -> Matrix {
        Change::apply(&self.changes(order), &self.base)
    }

    /// The smallest order that gives at least this capacity, if any does.
    pub fn covering(&self, needed: &Matrix) -> Option<Order> {
        let lack =
            |item: &Change| item.cells().map(|cell| needed[cell].saturating_sub(self.base[cell])).max();
        let order: Order = self.items.iter().map(lack).collect::<Option<_>>()?;
        self.capacity(&order).covers(needed).then_some(order)
    }

    /// What the busiest unit of an item carries, once so many are added.
    fn load(&self, demand: &Demand, item: usize, added: u32) -> Load {
        let loads = self.items[item].cells().map(|cell| demand.load(cell).over(self.base[cell] + added));
        loads.fold(Load::default(), Load::max)
    }

    /// The additions that every way to this frame includes, or none if the bounds rule the frame out.
    pub fn needed(&self, demand: &Demand, frame: u64) -> Option<Order> {
        let floor = demand.heaviest(&self.capacity(&self.all));
        let least = |(item, &most): (usize, &u32)| {
            (0..=most).find(|&added| demand.frame(self.load(demand, item, added).max(floor)) <= frame)
        };
        (demand.frame(floor) <= frame).then(|| self.all.iter().enumerate().map(least).collect())?
    }

    /// The items of which more could be of use, the busiest first.
    pub fn wanted(&self, demand: &Demand, order: &[u32]) -> Vec<usize> {
        let mut items: Vec<usize> = (0..order.len()).filter(|&item| order[item] < self.all[item]).collect();
        items.sort_by_cached_key(|&item| {
            std::cmp::Reverse(demand.frame(self.load(demand, item, order[item])))
        });
        items
    }

    /// Adds to the busiest item, one at a time, until the order comes to `size` or no more is of use.
    pub fn filled(&self, demand: &Demand, mut order: Order, size: u32) -> Order {
        for _ in total(&order)..size {
            let Some(&item) = self.wanted(demand, &order).first() else { break };
            order[item] += 1;
        }
        order
    }
}
