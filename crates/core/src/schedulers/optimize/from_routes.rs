//! A quick search for a short frame, which starts from the routes of a similar scenario.

use std::ops::ControlFlow;

use oorandom::Rand32;

use super::build::slot_filling::fill_slots;
use super::{optimize_frame, optimize_with};
use crate::schedulers::balance::Balancer;
use crate::{Algorithm, Bounds, Options, Routed, Routes, Scenario, Schedule, Stranded};

/// The share of the usual budget that is spent on the frame.
const BUDGET_SHARE: f64 = 0.02;

/// While the frame is more than this far above the bound, other routes are tried, so many times for each unit of effort.
const GOOD_PERCENT: u64 = 3;
const RETRIES: u32 = 2;

/// Finds a short frame in a small part of the optimizer's usual time, and does not reduce the number of switchings. It is
/// for a series of scenarios that differ little. Each of the `former` routes that can still be taken is where that pair
/// starts.
///
/// # Errors
///
/// Some traffic is stranded.
pub fn optimize_from(scenario: &Scenario, former: &Routes, options: Options) -> Result<Routed, Stranded> {
    if !scenario.relays() {
        return optimize_frame(scenario, options, &|progress| progress.spent >= BUDGET_SHARE);
    }
    let (bounds, network, (pairs, demands)) =
        (Bounds::of(scenario)?, scenario.network(), scenario.crossing_cells());
    let mut balancer = Balancer::new(&network, &demands, bounds.length.value);
    for (index, &pair) in pairs.iter().enumerate() {
        let via = former.get(&pair).map_or(&[][..], Vec::as_slice);
        if scenario.check_route(pair, via).is_ok() {
            let (up, down) = scenario.route(pair);
            let stops = [&[up], via, &[down]].concat();
            balancer.start_with(
                index,
                stops.windows(2).filter_map(|hop| network.link_between(hop[0], hop[1])).collect(),
            );
        }
    }
    let mut best =
        schedule(scenario.with_links_crossed(&network, &pairs, &balancer.balance(None)), &bounds, options)?;
    let mut random = Rand32::new(options.seed);
    for _ in 0..RETRIES.saturating_mul(options.effort) {
        if 100 * (best.schedule.frame - bounds.frame) <= GOOD_PERCENT * bounds.frame {
            break;
        }
        let other = scenario.with_links_crossed(&network, &pairs, &balancer.balance(Some(&mut random)));
        best = std::cmp::min_by_key(best, schedule(other, &bounds, options)?, |own| own.schedule.frame);
    }
    Ok(best)
}

/// A schedule on the scenario's present routes. The `bounds` are those over all routes.
fn schedule(routed: Scenario, bounds: &Bounds, options: Options) -> Result<Routed, Stranded> {
    let least = Bounds::on_present_routes(&routed)?.frame.max(bounds.frame);
    let schedule = match fill_slots(&routed, least..u64::MAX, options.seed, &mut 0) {
        Some(switchings) => Schedule::from_bursts(Algorithm::Optimize.id(), &routed, bounds, switchings),
        None => optimize_with(&routed, Options { effort: options.effort.min(1), ..options }, |progress| {
            let is_over = progress.best.frame <= least || progress.spent >= BUDGET_SHARE;
            if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?,
    };
    Ok(Routed::new(routed, schedule))
}
