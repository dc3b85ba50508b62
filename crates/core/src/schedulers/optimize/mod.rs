//! The optimizer: the shortest frame first, and then the fewest switchings.
//!
//! [`search`] shares the work among these methods, and is the place to start reading:
//!
//! - A pass schedules all of some traffic, one switching after another. [`pass`](build::pass) does that for any cluster,
//!   and [`matching_pass`](build::matching_pass) does it better where only the beams limit.
//! - [`rebuild`](improve::rebuild) improves a schedule a few switchings at a time.
//! - [`durations_first`](improve::durations_first) and [`repeated_values`](build::repeated_values) choose the durations,
//!   and then place the cells in them.
//! - [`bound_prover`](prove::bound_prover) raises the bounds where they cannot be reached.
//!
//! All of that is for one choice of routes. Where traffic may be relayed, [`routes`] runs it on one choice after another.
//! In a fixed frame, [`fixed_frame`] runs it on the traffic that there is room for.

mod budget;
mod build;
mod context;
mod fixed_frame;
mod fixed_routes;
mod improve;
mod packing;
mod plan;
mod problem;
mod prove;
mod remaining_traffic;
mod routes;
mod search;
mod trade_off;
mod tuning;

use std::ops::ControlFlow;

use super::stage::Status;
use super::start::Start;
use crate::{Bounds, Options, Routed, Scenario, Stranded};
use fixed_routes::{Run, Step};
pub use routes::former::{is_good, refill, suits_refill};
pub use trade_off::{TradeOff, trade_off, trade_off_paced};

/// Runs the search that `start` calls for.
pub async fn from_start(
    scenario: &Scenario,
    options: Options,
    start: Start<'_>,
    status: &Status,
) -> Result<Routed, Stranded> {
    match scenario.frame_slots() {
        Some(frame) => Box::pin(fixed_frame::search(scenario, frame.into(), options, start, status)).await,
        None => in_free_frame(scenario, options, start, status).await,
    }
}

async fn in_free_frame(
    scenario: &Scenario,
    options: Options,
    start: Start<'_>,
    status: &Status,
) -> Result<Routed, Stranded> {
    match start {
        Start::AnyRoutes if scenario.relays() => Box::pin(routes::search(scenario, options, status)).await,
        Start::AnyRoutes | Start::PresentRoutes => {
            Box::pin(on_present_routes(scenario, options, status)).await
        }
        Start::FormerRoutes(former) => {
            Box::pin(routes::former::from_routes(scenario, former, options, status)).await
        }
    }
}

async fn on_present_routes(
    scenario: &Scenario,
    options: Options,
    status: &Status,
) -> Result<Routed, Stranded> {
    let stated = Bounds::paced(scenario).await?;
    let bounds = if scenario.relays() { Bounds::on_present_routes(scenario).await? } else { stated.clone() };
    let routed = |schedule, proof| Routed { scenario: scenario.clone(), schedule, proof: Some(proof) };
    let watch = async |step: Step<'_>| {
        let better = step.improved.then(|| routed(step.best.clone(), step.proof.clone()));
        status.report(better, step.spent, step.work).await;
        ControlFlow::Continue(())
    };
    let (schedule, proof) = Run::new(scenario, &stated, bounds, options, status).finish(watch).await;
    Ok(routed(schedule, proof))
}
