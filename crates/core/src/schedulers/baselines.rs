//! Two simple rules to measure MDFS against. Each is MDFS's loop with another order.

use crate::pause::block_on;
use crate::schedulers::fixed_frame;
use crate::schedulers::mdfs::{ByTrafficLeft, ListRounds, PairOrder};
use crate::{Algorithm, Bounds, Pair, Scenario, Schedule, Stranded};

/// Takes the pairs that cross a link first, and otherwise goes by row and column.
///
/// # Errors
///
/// Some traffic is stranded.
pub fn links_first(scenario: &Scenario) -> Result<Schedule, Stranded> {
    schedule(scenario, Algorithm::LinksFirst, &LinksFirst(scenario))
}

/// Takes the pairs with the least traffic left first, and otherwise goes by row and column.
///
/// # Errors
///
/// Some traffic is stranded.
pub fn shortest_first(scenario: &Scenario) -> Result<Schedule, Stranded> {
    schedule(scenario, Algorithm::ShortestFirst, &ByTraffic(ByTrafficLeft::LeastFirst))
}

fn schedule(scenario: &Scenario, algorithm: Algorithm, order: &dyn PairOrder) -> Result<Schedule, Stranded> {
    fixed_frame::schedule(scenario, algorithm, |carried| {
        let bounds = Bounds::of(carried)?;
        let rounds = block_on(ListRounds::new(carried, carried.traffic(), order));
        Ok(Schedule::from_bursts(algorithm.id(), carried, &bounds, rounds))
    })
}

pub(crate) struct LinksFirst<'a>(pub &'a Scenario);

impl PairOrder for LinksFirst<'_> {
    fn by_traffic_left(&self) -> ByTrafficLeft {
        ByTrafficLeft::Ignored
    }

    fn sort_key(&self, pair: Pair) -> (u64, u64) {
        let is_local = self.0.links_of(pair).next().is_none();
        (is_local.into(), 0)
    }
}

pub(crate) struct ByTraffic(pub ByTrafficLeft);

impl PairOrder for ByTraffic {
    fn by_traffic_left(&self) -> ByTrafficLeft {
        self.0
    }

    fn sort_key(&self, _: Pair) -> (u64, u64) {
        (0, 0)
    }
}
