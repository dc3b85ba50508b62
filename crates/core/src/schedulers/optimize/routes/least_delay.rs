//! Routes of little delay that still allow a given frame.

use crate::schedulers::balance::Balancer;
use crate::{Bounds, Scenario};

const MANY_CELLS: usize = 2_000;

/// The shares of the frame from which a link is avoided, in the order that they are tried. Routes that fill the links
/// further have less delay, but are harder to schedule. With many cells each try is slow, so there is only a safe one.
pub fn onsets(scenario: &Scenario) -> &'static [f64] {
    if scenario.demands().count() < MANY_CELLS { &[1.0, 0.95, 0.9, 0.8] } else { &[0.72] }
}

/// The scenario on short routes whose loads fit into a frame, if it has positions and such routes are found.
pub async fn short_routes(scenario: &Scenario, frame: u64, onset: f64) -> Option<Scenario> {
    scenario.positions().filter(|_| scenario.relays())?;
    let (network, (pairs, demands)) = (scenario.network(), scenario.crossing_cells());
    let routes = Balancer::shortest(&network, &demands, frame, onset).await?;
    let routed = scenario.with_valid_routes(pairs.into_iter().zip(routes));
    (Bounds::on_present_routes(&routed).await.ok()?.frame <= frame).then_some(routed)
}
