//! MDFS's order: by C = w·t/d* + (1 − w)·(1 − l/l*), and then by the paper's tie-breaks.

use super::list::{Order, Trend};
use crate::{Pair, Scenario, Weight, limits};

pub(crate) struct Ranking<'a> {
    scenario: &'a Scenario,
    w: u64,
    d_max: u64,
    l_max: u64,
}

impl<'a> Ranking<'a> {
    const ONE: u64 = Weight::SCALE as u64;

    pub fn new(scenario: &'a Scenario, weight: Weight) -> Self {
        let (d_max, l_max) = (scenario.traffic().largest().into(), scenario.capacity().largest().into());
        Self { scenario, w: weight.thousandths().into(), d_max, l_max }
    }

    /// The paper's l: the least count among the links that a pair crosses, or with no link its transponders.
    pub fn l(&self, pair: Pair) -> u32 {
        let scenario = self.scenario;
        let fewest_links = scenario.links_of(pair).map(|link| scenario.capacity_of(link)).min();
        fewest_links.unwrap_or_else(|| scenario.capacity_of(scenario.sending_end(pair.from).transponders))
    }

    /// C is held times this. Ties are common, and floats would break them by rounding.
    pub fn scale(&self) -> u64 {
        Self::ONE * self.d_max * self.l_max
    }

    /// The two terms of C, for a pair that has `t` slots left.
    pub fn terms(&self, pair: Pair, t: u32) -> (u64, u64) {
        let &Self { w, d_max, l_max, .. } = self;
        (w * u64::from(t) * l_max, (Self::ONE - w) * (l_max - u64::from(self.l(pair))) * d_max)
    }
}

/// The paper's cases (a) to (e): higher C, lower l, higher t, more traffic at first, and then row and column.
///
/// Only t changes as the run goes on. So C's second term is turned into the slots of t that it is worth, and what
/// is left over from that division is the first tie-break.
impl Order for Ranking<'_> {
    fn trend(&self) -> Trend {
        Trend::MostFirst
    }

    fn place(&self, pair: Pair) -> (u64, u64) {
        let ((slot, scarcity), l) = (self.terms(pair, 1), u64::from(self.l(pair)));
        let (worth, shortfall) = match scarcity.checked_div(slot) {
            Some(worth) => (worth, slot - scarcity % slot),
            // At w = 0, no amount of traffic makes up for a link.
            None => ((self.l_max - l) * (self.d_max + 1), 0),
        };
        let lightness = u64::from(limits::SLOTS - self.scenario.traffic()[pair]);
        (MOST_WORTH - worth, shortfall << 40 | l << 30 | lightness)
    }
}

/// More than any pair's scarcity is worth.
const MOST_WORTH: u64 = Ranking::ONE * limits::SLOTS as u64;
