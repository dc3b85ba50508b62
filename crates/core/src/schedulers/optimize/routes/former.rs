//! Quick searches for a short frame, which start from the routes of a similar scenario.

use oorandom::Rand32;

use super::least_delay::{onsets, short_routes};
use crate::model::network::Network;
use crate::pause::Pace;
use crate::schedulers::balance::Balancer;
use crate::schedulers::optimize::build::slot_filling::{FEWEST_CELLS_TO_FILL, can_fill, fill_slots};
use crate::schedulers::optimize::on_present_routes;
use crate::schedulers::stage::{Stage, Status};
use crate::{Algorithm, Bounds, Options, Pair, Routed, Routes, Scenario, Schedule, Stranded};

/// The share of the usual budget that is spent on the frame.
const BUDGET_SHARE: f64 = 0.02;

/// While the frame is more than this far above the bound, other routes are tried, this many times for each unit of effort.
const GOOD_PERCENT: u64 = 3;
const RETRIES: u32 = 2;

/// The times that [`refill`] mends the routes and fills a frame, for each unit of effort.
const REFILLS: u32 = 2;

/// Finds a short frame, and does not reduce the number of switchings. Each of the `former` routes that can still be taken
/// is where that pair starts. With positions, it then looks for routes of less delay in that frame.
pub async fn from_routes(
    scenario: &Scenario,
    former: &Routes,
    options: Options,
    status: &Status,
) -> Result<Routed, Stranded> {
    if !scenario.relays() {
        return search_briefly(scenario, options, status, |schedule| schedule.proven_optimal).await;
    }
    let bounds = Bounds::paced(scenario).await?;
    if let Some(best) = with_little_delay(scenario, &bounds, bounds.frame, options).await {
        return Ok(best);
    }
    let best = with_short_frame(scenario, &bounds, former, options, status).await?;
    if best.schedule.frame == bounds.frame {
        return Ok(best);
    }
    let quicker = with_little_delay(scenario, &bounds, best.schedule.frame, options).await;
    Ok(quicker.filter(|quicker| quicker.scenario.delay_rank() < best.scenario.delay_rank()).unwrap_or(best))
}

/// A schedule of this frame on routes of little delay, if filling it slot by slot finds one.
async fn with_little_delay(
    scenario: &Scenario,
    bounds: &Bounds,
    frame: u64,
    options: Options,
) -> Option<Routed> {
    for &onset in onsets(scenario).iter().filter(|_| can_fill(scenario, frame)) {
        let Some(routed) = short_routes(scenario, frame, onset).await else { continue };
        if let Some(switchings) = fill_slots(&routed, frame..frame + 1, options.seed, &mut 0).await {
            let schedule = Schedule::from_bursts(Algorithm::Optimize.id(), &routed, bounds, switchings);
            return Some(Routed::new(routed, schedule));
        }
    }
    None
}

async fn with_short_frame(
    scenario: &Scenario,
    bounds: &Bounds,
    former: &Routes,
    options: Options,
    status: &Status,
) -> Result<Routed, Stranded> {
    let (network, (pairs, demands)) = (scenario.network(), scenario.crossing_cells());
    let mut balancer = Balancer::new(&network, &demands, bounds.length.value);
    start_from(former, &mut balancer, scenario, &network, &pairs).await;
    let mut attempt = async |random: Option<&mut Rand32>| {
        let routes = balancer.balance(random).await;
        quickly(scenario.with_valid_routes(pairs.iter().copied().zip(routes)), bounds, options).await
    };
    let (mut best, mut improved) = (attempt(None).await?, true);
    let (mut random, retries) = (Rand32::new(options.seed), RETRIES.saturating_mul(options.effort));
    for retry in 0..retries {
        if is_good(best.schedule.frame, bounds.frame) {
            break;
        }
        status.report(improved.then(|| best.clone()), f64::from(retry) / f64::from(retries), 0).await;
        let other = attempt(Some(&mut random)).await?;
        improved = other.schedule.frame < best.schedule.frame;
        if improved {
            best = other;
        }
    }
    Ok(best)
}

/// Whether a frame is near enough to its bound that no slower search is called for.
pub fn is_good(frame: u64, bound: u64) -> bool {
    100 * frame.saturating_sub(bound) <= GOOD_PERCENT * bound
}

/// Whether [`refill`] is of use for a scenario whose frame is about this long.
pub fn suits_refill(scenario: &Scenario, frame: u64) -> bool {
    scenario.relays()
        && scenario.frame_slots().is_none()
        && can_fill(scenario, frame)
        && scenario.demands().count() >= FEWEST_CELLS_TO_FILL
}

/// Mends the `former` routes of the same traffic on nearly the same links, and fills a frame on them slot by slot. No
/// frame is under `least`. There is no result if the scenario does not suit this method.
pub async fn refill(
    scenario: &Scenario,
    bounds: &Bounds,
    least: u64,
    former: &Routes,
    options: Options,
) -> Option<Routed> {
    if !suits_refill(scenario, least) || scenario.find_long_routes().await.is_some() {
        return None;
    }
    let (network, (pairs, demands)) = (scenario.network(), scenario.crossing_cells());
    let mut balancer = Balancer::new(&network, &demands, least);
    start_from(former, &mut balancer, scenario, &network, &pairs).await;
    let (mut random, mut best, mut frame) = (Rand32::new(options.seed), None, u64::MAX);
    for _ in 0..REFILLS.saturating_mul(options.effort).max(1) {
        let routed =
            scenario.with_valid_routes(pairs.iter().copied().zip(balancer.repair(&mut random).await));
        let lengths = Bounds::on_present_routes(&routed).await.ok()?.frame.max(least)..frame;
        if let Some(switchings) = fill_slots(&routed, lengths, random.rand_u32().into(), &mut 0).await {
            let schedule = Schedule::from_bursts(Algorithm::Optimize.id(), &routed, bounds, switchings);
            (frame, best) = (schedule.frame, Some(Routed::new(routed, schedule)));
        }
        if frame <= least || best.is_none() {
            break;
        }
    }
    best
}

/// Puts each of the balancer's `pairs` on its `former` route, if that can still be taken.
async fn start_from(
    former: &Routes,
    balancer: &mut Balancer<'_>,
    scenario: &Scenario,
    network: &Network,
    pairs: &[Pair],
) {
    let mut pace = Pace::default();
    for (index, &pair) in pairs.iter().enumerate() {
        let via = former.get(&pair).map_or(&[][..], Vec::as_slice);
        pace.after(16 * via.len()).await;
        if scenario.check_route(pair, via).is_ok() {
            let (up, down) = scenario.route(pair);
            let stops = [&[up], via, &[down]].concat();
            let links = stops.windows(2).filter_map(|hop| network.link_between(hop[0], hop[1]));
            balancer.start_with(index, links.collect());
        }
    }
}

/// A schedule on the scenario's present routes. The `bounds` are those over all routes.
pub async fn quickly(routed: Scenario, bounds: &Bounds, options: Options) -> Result<Routed, Stranded> {
    let least = Bounds::on_present_routes(&routed).await?.frame.max(bounds.frame);
    let schedule = if let Some(switchings) = fill_slots(&routed, least..u64::MAX, options.seed, &mut 0).await
    {
        Schedule::from_bursts(Algorithm::Optimize.id(), &routed, bounds, switchings)
    } else {
        let options = Options { effort: options.effort.min(1), ..options };
        search_briefly(&routed, options, &Status::default(), |schedule| schedule.frame <= least)
            .await?
            .schedule
    };
    Ok(Routed::new(routed, schedule))
}

/// Searches on the present routes until a schedule `is_short_enough`, or the small budget is spent.
async fn search_briefly(
    scenario: &Scenario,
    options: Options,
    status: &Status,
    is_short_enough: impl Fn(&Schedule) -> bool,
) -> Result<Routed, Stranded> {
    let is_enough =
        |best: &Routed, stage: Stage| is_short_enough(&best.schedule) || stage.share >= BUDGET_SHARE;
    status.follow_until(Box::pin(on_present_routes(scenario, options, status)), is_enough).await
}
