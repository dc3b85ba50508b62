//! MDFS's order: by C = w·t/d* + (1 − w)·(1 − l/l*), and then by the paper's tie-breaks.

use super::order::{ByTrafficLeft, PairOrder};
use crate::{Matrix, Pair, Resource, Scenario, Weight, limits};

pub(crate) struct Ranking<'a> {
    scenario: &'a Scenario,
    w: u64,
    d_star: u64,
    l_star: u64,
    /// For each pair, by how much the least count among its links is under `u32::MAX`, or 0 if it crosses none. It is
    /// worked out where that is quicker than following each route.
    link_shortfalls: Option<Matrix>,
}

impl<'a> Ranking<'a> {
    const ONE: u64 = Weight::SCALE as u64;

    pub fn new(scenario: &'a Scenario, weight: Weight) -> Self {
        let (d_star, l_star) = (scenario.traffic().largest().into(), scenario.largest_capacity().into());
        let shortfall = |resource| match resource {
            Resource::Link(..) => u32::MAX - scenario.capacity_of(resource),
            _ => 0,
        };
        let link_shortfalls =
            (scenario.relays() && !scenario.has_changed_routes()).then(|| scenario.greatest_held(shortfall));
        Self { scenario, w: weight.thousandths().into(), d_star, l_star, link_shortfalls }
    }

    /// The paper's l: the least count among the links that a pair crosses, or with no link its transponders.
    pub fn l(&self, pair: Pair) -> u32 {
        let scenario = self.scenario;
        let fewest_links = match &self.link_shortfalls {
            Some(shortfalls) => (shortfalls[pair] > 0).then(|| u32::MAX - shortfalls[pair]),
            None => scenario.links_of(pair).map(|link| scenario.capacity_of(link)).min(),
        };
        let transponders = || scenario.capacity_of(scenario.sending_end(pair.from).transponders);
        fewest_links.unwrap_or_else(transponders).min(limits::CAPACITY)
    }

    /// C is kept as a whole number, multiplied by this. Ties are common, and floats would break them by
    /// rounding.
    pub fn scale(&self) -> u64 {
        Self::ONE * self.d_star * self.l_star
    }

    /// The two terms of C, for a pair that has `t` slots left.
    pub fn terms(&self, pair: Pair, t: u32) -> (u64, u64) {
        let &Self { w, d_star, l_star, .. } = self;
        (w * u64::from(t) * l_star, (Self::ONE - w) * (l_star - u64::from(self.l(pair))) * d_star)
    }
}

/// The paper's cases (a) to (e): higher C, lower l, higher t, more traffic at first, and then row and column.
///
/// Only t changes as the run goes on. So C's second term is turned into the slots of t that it is worth, and what
/// is left over from that division is the first tie-break.
impl PairOrder for Ranking<'_> {
    fn by_traffic_left(&self) -> ByTrafficLeft {
        ByTrafficLeft::MostFirst
    }

    fn sort_key(&self, pair: Pair) -> (u64, u64) {
        let ((one_slot, scarcity), l) = (self.terms(pair, 1), u64::from(self.l(pair)));
        let (scarcity_in_slots, remainder_rank) = match scarcity.checked_div(one_slot) {
            Some(scarcity_in_slots) => (scarcity_in_slots, one_slot - scarcity % one_slot),
            // At w = 0 only l counts, so one link fewer must outweigh any amount of traffic.
            None => ((self.l_star - l) * (self.d_star + 1), 0),
        };
        let original_rank = u64::from(limits::SLOTS - self.scenario.traffic()[pair]);
        (MOST_SCARCITY_IN_SLOTS - scarcity_in_slots, remainder_rank << 40 | l << 30 | original_rank)
    }
}

/// No pair's second term is worth more slots than this.
const MOST_SCARCITY_IN_SLOTS: u64 = Ranking::ONE * limits::SLOTS as u64;
