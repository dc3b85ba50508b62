//! Two simple rules to measure MDFS against. Each is MDFS's loop with another order.

use crate::mdfs::{Entry, schedule_in_order};
use crate::{Algorithm, Bounds, Scenario, Schedule, Stranded};

/// Takes the pairs that cross a link first, and otherwise goes by row and column.
///
/// # Errors
///
/// Some traffic is stranded.
pub fn links_first(scenario: &Scenario) -> Result<Schedule, Stranded> {
    let bounds = Bounds::of(scenario)?;
    let rank = |&Entry { pair, .. }: &Entry| {
        let (up, down) = scenario.route(pair);
        (up == down, pair)
    };
    Ok(Schedule::from_bursts(
        Algorithm::LinksFirst.id(),
        scenario,
        &bounds,
        schedule_in_order(scenario, rank),
    ))
}

/// Takes the pairs with the least traffic left first, and otherwise goes by row and column.
///
/// # Errors
///
/// Some traffic is stranded.
pub fn shortest_first(scenario: &Scenario) -> Result<Schedule, Stranded> {
    let bounds = Bounds::of(scenario)?;
    let rank = |&Entry { pair, left }: &Entry| (left, pair);
    Ok(Schedule::from_bursts(
        Algorithm::ShortestFirst.id(),
        scenario,
        &bounds,
        schedule_in_order(scenario, rank),
    ))
}
