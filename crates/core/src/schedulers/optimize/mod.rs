//! The optimizer: the shortest frame first, and then the fewest switchings.
//!
//! [`search`] shares the work among these methods, and is the place to start reading:
//!
//! - A sweep is one pass that schedules all of some traffic. [`sweep`](build::sweep) does that for any cluster, and [`matching_sweep`](build::matching_sweep)
//!   does it better where only the beams limit.
//! - [`rebuild`](improve::rebuild) improves a schedule a few switchings at a time.
//! - [`durations_first`](improve::durations_first) and [`repeated_values`](build::repeated_values) choose the durations, and then place the cells in them.
//! - [`bound_prover`](prove::bound_prover) raises the bounds where they cannot be reached.
//!
//! All of that is for one choice of routes. Where traffic may be relayed, [`routes`] runs it on one choice after another.

mod budget;
mod build;
mod context;
mod fixed_routes;
mod from_routes;
mod improve;
mod packing;
mod plan;
mod problem;
mod progress;
mod prove;
mod remaining_traffic;
mod routes;
mod search;
mod trade_off;
mod tuning;

use std::ops::ControlFlow;

use crate::block_on::block_on;
use crate::{Bounds, Options, Proof, Routed, Scenario, Schedule, Stranded};
pub use build::sweep::Sweeping;
use fixed_routes::{Run, Step};
pub use from_routes::optimize_from;
pub use progress::Progress;
use progress::ReportFilter;
pub use trade_off::{TradeOff, trade_off, trade_off_paced};

/// Searches for the shortest frame and, among those, the fewest switchings. The result is never worse than
/// that of [`mdfs`](crate::mdfs()) at the options' weight, and depends on nothing but the arguments.
///
/// It keeps to the scenario's present routes. [`solve_routed`](crate::solve_routed) chooses the routes too.
///
/// # Errors
///
/// Some traffic is stranded.
///
/// # Example
///
/// Five bursts conflict in a ring. Theorem 1 allows 8 slots, MDFS takes 12, and 10 is the truth:
///
/// ```
/// use sstdma::{Matrix, Options, Scenario, optimize};
///
/// let traffic = [[0, 0, 4, 0], [4, 0, 0, 4], [4, 0, 4, 0], [0, 0, 0, 0]];
/// let scenario = Scenario::numbered(
///     Matrix::from_fn(2, |from, to| if from == to { 2 } else { 1 }),
///     Matrix::from_fn(4, |from, to| traffic[from][to]),
/// )?;
/// let schedule = optimize(&scenario, Options::default())?;
/// assert_eq!((schedule.lower_bound, schedule.frame, schedule.proven_optimal), (8, 10, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn optimize(scenario: &Scenario, options: Options) -> Result<Schedule, Stranded> {
    optimize_with(scenario, options, |_| ControlFlow::Continue(()))
}

/// [`optimize`], with a report for each better schedule and at least one for each hundredth of the budget. `watch` may break
/// off the search, which then returns the schedule last reported.
///
/// # Errors
///
/// Some traffic is stranded.
pub fn optimize_with(
    scenario: &Scenario,
    options: Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Schedule, Stranded> {
    // The search is then compiled once, and not for each caller.
    fn search(
        scenario: &Scenario,
        options: Options,
        watch: &mut dyn FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Schedule, Stranded> {
        let watch = async |progress: Progress<'_>, _: &Proof| watch(progress);
        Ok(block_on(run(scenario, options, async |_| ControlFlow::Continue(()), watch))?.0)
    }
    search(scenario, options, &mut watch)
}

/// [`optimize_with`], with a `watch` that may also wait, so that the search can be taken in slices.
/// `watch_first_sweep` gets the reports of the first sweep, before there is a schedule to watch. If it stops
/// that sweep, the result is `None`.
///
/// # Errors
///
/// Some traffic is stranded.
pub async fn optimize_paced(
    scenario: &Scenario,
    options: Options,
    watch_first_sweep: impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    mut watch: impl AsyncFnMut(Progress<'_>) -> ControlFlow<()>,
) -> Result<Option<Schedule>, Stranded> {
    let (best, _) =
        run(scenario, options, watch_first_sweep, async |progress, _| watch(progress).await).await?;
    Ok(is_complete(&best).then_some(best))
}

/// [`optimize_paced`], which also chooses the routes. With each schedule, `watch` gets the scenario with its routes, and
/// its proof.
///
/// # Errors
///
/// Some traffic is stranded.
pub async fn optimize_routed_paced(
    scenario: &Scenario,
    options: Options,
    watch_first_sweep: impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    watch: impl AsyncFnMut(Progress<'_>, &Scenario, &Proof) -> ControlFlow<()>,
) -> Result<Option<Routed>, Stranded> {
    let best = run_routed(scenario, options, watch_first_sweep, watch).await?;
    Ok(is_complete(&best.schedule).then_some(best))
}

/// [`optimize_with`], which also chooses the routes. With each schedule, `watch` gets the scenario with its routes, and
/// its proof.
///
/// # Errors
///
/// Some traffic is stranded.
pub fn optimize_routed_with(
    scenario: &Scenario,
    options: Options,
    mut watch: impl FnMut(Progress, &Scenario, &Proof) -> ControlFlow<()>,
) -> Result<Routed, Stranded> {
    fn search(
        scenario: &Scenario,
        options: Options,
        watch: &mut dyn FnMut(Progress, &Scenario, &Proof) -> ControlFlow<()>,
    ) -> Result<Routed, Stranded> {
        let watch =
            async |progress: Progress<'_>, routed: &Scenario, proof: &Proof| watch(progress, routed, proof);
        block_on(run_routed(scenario, options, async |_| ControlFlow::Continue(()), watch))
    }
    search(scenario, options, &mut watch)
}

/// Optimizes until the frame is proven or `is_enough` says so. It does not go on to reduce the number of switchings.
pub(crate) fn optimize_frame(
    scenario: &Scenario,
    options: Options,
    is_enough: &dyn Fn(Progress) -> bool,
) -> Result<Routed, Stranded> {
    optimize_routed_with(scenario, options, |progress, _, _| {
        let is_over = progress.best.proven_optimal || is_enough(progress);
        if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })
}

/// A search that is stopped during its first sweep leaves a schedule with no switchings.
fn is_complete(schedule: &Schedule) -> bool {
    schedule.length >= schedule.lower_bound
}

/// Optimizes on the scenario's present routes.
async fn run(
    scenario: &Scenario,
    options: Options,
    mut watch_first_sweep: impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    mut watch: impl AsyncFnMut(Progress<'_>, &Proof) -> ControlFlow<()>,
) -> Result<(Schedule, Proof), Stranded> {
    let stated = Bounds::of(scenario)?;
    let bounds = if scenario.relays() { Bounds::on_present_routes(scenario)? } else { stated.clone() };
    let mut reports = ReportFilter::default();
    let watch = async |step: Step<'_>| match reports.pass(step.progress, step.work) {
        Some(progress) => watch(progress, step.proof).await,
        None => ControlFlow::Continue(()),
    };
    Ok(Run::new(scenario, &stated, bounds, options).finish(&mut watch_first_sweep, watch).await)
}

async fn run_routed(
    scenario: &Scenario,
    options: Options,
    watch_first_sweep: impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    mut watch: impl AsyncFnMut(Progress<'_>, &Scenario, &Proof) -> ControlFlow<()>,
) -> Result<Routed, Stranded> {
    if scenario.relays() {
        return routes::search(scenario, options, watch_first_sweep, watch).await;
    }
    let watch = async |progress: Progress<'_>, proof: &Proof| watch(progress, scenario, proof).await;
    let (schedule, proof) = run(scenario, options, watch_first_sweep, watch).await?;
    Ok(Routed { scenario: scenario.clone(), schedule, proof: Some(proof) })
}
