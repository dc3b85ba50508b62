//! The search for the fewest additions that reach a frame.
//!
//! The bounds name the additions that cannot be avoided, and those are nearly always enough. When they are
//! not, larger orders are tried in turn while the allowance lasts, and after that greedily.

use std::collections::BTreeSet;

use super::menu::{Menu, Order, total};
use super::{Outcome, WhatIf};

/// The searches that one question may take, and the part of them that is kept for the greedy way.
const ALLOWANCE: usize = 64;
const RESERVE: usize = 24;

/// The most orders of one size that are tried in turn, times the items in each.
const MOST_ENTRIES: usize = 200_000;

pub struct Seeker<'a> {
    pub what_if: &'a mut WhatIf,
    pub menu: Menu,
    /// The ledger's count of searches at which the allowance is gone.
    last_search: usize,
}

pub struct Found {
    pub order: Option<Order>,
    /// No smaller order reaches the frame; or, with no order, none within the limit does.
    pub proven: bool,
}

impl<'a> Seeker<'a> {
    pub fn new(what_if: &'a mut WhatIf, menu: Menu) -> Self {
        Self { last_search: what_if.ledger.searches() + ALLOWANCE, what_if, menu }
    }

    fn searches_left(&self) -> usize {
        self.last_search.saturating_sub(self.what_if.ledger.searches())
    }

    pub fn outcome(&mut self, order: &[u32]) -> Outcome {
        self.what_if.outcome(&self.menu.capacity(order))
    }

    /// Whether an order reaches a frame, if that can be told.
    fn reaches(&mut self, order: &[u32], frame: u64) -> Option<bool> {
        let judge =
            |known: Outcome| (known.frame <= frame || known.bound > frame).then_some(known.frame <= frame);
        judge(self.what_if.known(&self.menu.capacity(order)))
            .or_else(|| (self.searches_left() > 0).then(|| judge(self.outcome(order)))?)
    }

    /// The smallest order of at most `most` that reaches a frame.
    pub fn cheapest(&mut self, frame: u64, most: u32) -> Found {
        let needed = self.menu.needed(&self.what_if.demand, frame).filter(|order| total(order) <= most);
        let Some(needed) = needed else { return Found { order: None, proven: true } };
        if self.reaches(&needed, frame) != Some(true) {
            let verdict = self.reaches(&self.menu.all.clone(), frame);
            if verdict != Some(true) {
                return Found { order: None, proven: verdict.is_some() };
            }
        }
        self.in_turn(needed.clone(), frame, most).unwrap_or_else(|| {
            let greedy = self.greedily(needed, frame, most);
            // An earlier answer still stands, so that a larger allowance of links never does worse.
            let recalled = self.what_if.ledger.reaching(frame).filter_map(|used| self.menu.covering(used));
            let orders = greedy.into_iter().chain(recalled).filter(|order| total(order) <= most);
            Found { order: orders.min_by_key(|order| total(order)), proven: false }
        })
    }

    /// Tries every order that includes `needed`, the smallest first, unless there are too many.
    fn in_turn(&mut self, needed: Order, frame: u64, most: u32) -> Option<Found> {
        let (mut orders, mut proven) = (vec![needed], true);
        while orders.first().is_some_and(|order| total(order) <= most) {
            let smaller_fail = proven;
            for order in &orders {
                match self.reaches(order, frame) {
                    Some(true) => return Some(Found { order: Some(order.clone()), proven: smaller_fail }),
                    verdict => proven &= verdict.is_some(),
                }
                if self.searches_left() <= RESERVE {
                    return None;
                }
            }
            if total(&orders[0]) == most {
                break;
            }
            orders = self.one_larger(&orders)?;
        }
        Some(Found { order: None, proven })
    }

    fn one_larger(&self, orders: &[Order]) -> Option<Vec<Order>> {
        let (mut seen, mut larger) = (BTreeSet::new(), Vec::new());
        for order in orders {
            for item in self.menu.wanted(&self.what_if.demand, order) {
                let mut next = order.clone();
                next[item] += 1;
                larger.extend(seen.insert(next.clone()).then_some(next));
                if larger.len() * order.len() > MOST_ENTRIES {
                    return None;
                }
            }
        }
        Some(larger)
    }

    /// Doubles the extras until the frame is reached, and then takes back those that it can do without.
    fn greedily(&mut self, needed: Order, frame: u64, most: u32) -> Option<Order> {
        let (most, mut order) = (most.min(total(&self.menu.all)), needed.clone());
        while self.reaches(&order, frame) != Some(true) {
            if total(&order) >= most {
                return None;
            }
            let size = 2 * total(&order) - total(&needed) + 1;
            order = self.menu.filled(&self.what_if.demand, order, size.min(most));
        }
        for (item, least) in needed.into_iter().enumerate() {
            while order[item] > least {
                order[item] -= 1;
                if self.reaches(&order, frame) != Some(true) {
                    order[item] += 1;
                    break;
                }
            }
        }
        Some(order)
    }
}
