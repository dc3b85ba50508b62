//! For teaching: MDFS pair by pair, Birkhoff's method round by round, the bound term by term, and a schedule built by hand or brought from elsewhere.

mod birkhoff_round;
mod exercise;
mod own_schedule;
mod round;
mod terms;

pub use birkhoff_round::{BirkhoffRound, PaddedCell};
#[cfg(feature = "link")]
pub(crate) use exercise::send_picked;
pub use exercise::{Exercise, Hint};
pub use own_schedule::{Flaw, Judged, OwnSchedule};
pub use round::{Ranked, Round, TieBreak};
pub use terms::Term;

use crate::words::{self, number};
use crate::{Matrix, Pair, Resource, Scenario, Switching};

/// The traffic that is left once some switchings have been sent.
fn left_after(scenario: &Scenario, sent: &[Switching]) -> Matrix {
    let mut left = scenario.traffic().clone();
    for burst in sent.iter().flat_map(|switching| &switching.bursts) {
        left[burst.pair] = left[burst.pair].saturating_sub(burst.slots);
    }
    left
}

/// "the only link Atlantic → Pacific carries London → Tokyo": why a resource has no room beside these pairs.
fn describe_full_resource(
    scenario: &Scenario,
    resource: Resource,
    taken: impl Iterator<Item = Pair>,
) -> String {
    let mut holders: Vec<Pair> = taken.filter(|&pair| scenario.holds(pair, resource)).collect();
    holders.dedup();
    let carried = words::list(holders.iter().map(|&pair| words::routed_pair(scenario, pair)), 3);
    let (lead, ending, verb) = match scenario.capacity_of(resource) {
        1 => ("the only".into(), "", "carries"),
        2 => ("both".into(), "s", "carry"),
        units => (format!("all {}", number(units)), "s", "carry"),
    };
    let name = |satellite| scenario.satellite_name(satellite);
    match resource {
        _ if words::unit(scenario, resource) == "channel" => {
            format!("{lead} channels of {} carry {carried}", words::resource(scenario, resource))
        }
        Resource::Uplink(_) | Resource::Downlink(_) => {
            format!("{} carries {carried}", words::resource(scenario, resource))
        }
        Resource::Link(from, to) => {
            format!("{lead} link{ending} {} {verb} {carried}", words::route(scenario, from, to))
        }
        Resource::TranspondersUp(above) => {
            format!("{lead} transponder{ending} on {} {verb} {carried} up", name(above))
        }
        Resource::TranspondersDown(above) => {
            format!("{lead} transponder{ending} on {} {verb} {carried} down", name(above))
        }
    }
}
