//! A frame of a fixed length. This is a layer above the schedulers: it chooses what to carry, has that scheduled, and
//! gives way if the schedule does not fit.

mod claims;
mod fair;
mod most;
pub mod resize;

use claims::Claims;

use crate::pause::block_on;
use crate::{Algorithm, Bounds, Matrix, Resource, Scenario, Schedule, Sharing, Stranded, limits};

/// Once a schedule fits, [`fit`] looks for a fuller one until it has made this many.
const RUNS: usize = 8;

/// The traffic to carry on the present routes, so that no resource is busy for more than `length` slots.
pub async fn choose(scenario: &Scenario, length: u64) -> Matrix {
    choose_for(scenario, length, |_| true).await
}

/// [`choose`], as if the links had no limit. No choice of routes does better.
pub async fn choose_without_links(scenario: &Scenario, length: u64) -> Matrix {
    choose_for(scenario, length, |resource| !matches!(resource, Resource::Link(..))).await
}

async fn choose_for(scenario: &Scenario, length: u64, counts: fn(Resource) -> bool) -> Matrix {
    let claims = Claims::new(scenario, length, counts).await;
    match scenario.sharing() {
        Sharing::Fair => fair::share_out(&claims).await,
        Sharing::Most => most::share_out(&claims).await,
    }
}

/// How good some traffic is, for each priority, the highest first: the least share in whole percent if the sharing is fair,
/// and then the total. More is better.
pub type Merit = [(u32, u64); limits::PRIORITY as usize + 1];

/// The merit of the part of a scenario's traffic that is `carried`. So that the rounding of a small cell does not decide,
/// a pair's share counts one slot more than it has, up to the share of its whole priority.
pub fn merit(scenario: &Scenario, carried: &Matrix) -> Merit {
    let mut classes = [(100, 0, 0); limits::PRIORITY as usize + 1];
    for (pair, slots) in scenario.demands() {
        let (least, total, offered) = &mut classes[(limits::PRIORITY - scenario.priority(pair)) as usize];
        *least = (100 * u64::from(carried[pair] + 1) / u64::from(slots)).min(*least);
        (*total, *offered) = (*total + u64::from(carried[pair]), *offered + u64::from(slots));
    }
    classes.map(|(least, total, offered)| match (100 * total).checked_div(offered) {
        Some(whole) if scenario.sharing() == Sharing::Fair => (least.min(whole) as u32, total),
        _ => (100, total),
    })
}

/// The length to try next, after traffic that was chosen for `length` has needed a frame of `found` slots.
pub fn next_length(length: u64, found: u64, frame: u64) -> u64 {
    if found <= frame {
        length + (frame - found)
    } else {
        (length * frame / found).min(length.saturating_sub(1))
    }
}

/// Has `run` schedule as much of the traffic as its schedule can fit into the frame, on the present routes. Without a fixed
/// frame, that is all of it. The scenario that `run` is given has a free frame.
pub async fn fit(
    scenario: &Scenario,
    algorithm: Algorithm,
    mut run: impl AsyncFnMut(&Scenario) -> Result<Schedule, Stranded>,
) -> Result<Schedule, Stranded> {
    let Some(frame) = scenario.frame_slots().map(u64::from) else { return run(scenario).await };
    let free = scenario.with_free_frame();
    // A cell that is never cut has to fit into one burst.
    let longest_cell = if algorithm == Algorithm::NoSplit { free.traffic().largest().into() } else { 0 };
    let whole = Bounds::on_present_routes(&free).await?.length.value.max(longest_cell);
    let mut length = whole.min(frame - u64::from(scenario.guard_slots()));
    let (mut best, mut shortest_untried, mut too_long, mut runs) = (None, 0, length + 1, 0);
    loop {
        let asked = if longest_cell > length {
            free.carrying(&Matrix::from_fn(free.zones().len(), |_, _| length as u32))
        } else {
            free.clone()
        };
        let schedule = run(&asked.carrying(&choose(&asked, length).await)).await?;
        let next = next_length(length, schedule.frame, frame);
        runs += 1;
        if schedule.frame <= frame {
            (best, shortest_untried) = (Some(schedule), length + 1);
        } else {
            too_long = length;
        }
        length = match best {
            Some(best) if runs >= RUNS || shortest_untried >= too_long => return Ok(best),
            None if runs >= RUNS => length / 2,
            _ if (shortest_untried..too_long).contains(&next) => next,
            _ => shortest_untried.midpoint(too_long - 1),
        };
    }
}

/// [`fit`], without pauses.
pub fn schedule(
    scenario: &Scenario,
    algorithm: Algorithm,
    mut run: impl FnMut(&Scenario) -> Result<Schedule, Stranded>,
) -> Result<Schedule, Stranded> {
    block_on(fit(scenario, algorithm, async |carried| run(carried)))
}
