//! Two simple rules to measure MDFS against. Each is MDFS's loop with another order.

use crate::mdfs::{Order, Trend};
use crate::{Algorithm, Bounds, Pair, Rounds, Scenario, Schedule, Stranded};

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
    schedule(scenario, Algorithm::ShortestFirst, &ShortestFirst)
}

fn schedule(scenario: &Scenario, algorithm: Algorithm, order: &dyn Order) -> Result<Schedule, Stranded> {
    let bounds = Bounds::of(scenario)?;
    let rounds = Rounds::new(scenario, scenario.traffic(), order);
    Ok(Schedule::from_bursts(algorithm.id(), scenario, &bounds, rounds))
}

pub(crate) struct LinksFirst<'a>(pub &'a Scenario);

impl Order for LinksFirst<'_> {
    fn trend(&self) -> Trend {
        Trend::Indifferent
    }

    fn place(&self, pair: Pair) -> (u64, u64) {
        let is_local = self.0.links_of(pair).next().is_none();
        (is_local.into(), 0)
    }
}

pub(crate) struct ShortestFirst;

impl Order for ShortestFirst {
    fn trend(&self) -> Trend {
        Trend::LeastFirst
    }

    fn place(&self, _: Pair) -> (u64, u64) {
        (0, 0)
    }
}
