//! Other traffic for the same cluster, with the same shortest frame.

use std::ops::ControlFlow;

use oorandom::Rand32;
use sstdma::{Algorithm, Options, Pair, Scenario, Stage, Start, Zone, solve_watched};

use crate::context::{Context, SoFar};

/// The most changes to one exercise that the optimizer is asked about.
const MOST_TRIALS: u32 = 24;

/// A trial is given up after this share of the optimizer's budget.
const SHARE_FOR_A_TRIAL: f64 = 0.1;

/// The shortest frame, if the optimizer proves it. It gives up once it knows that the frame is
/// not the `wanted` one. `share` is the progress to report.
pub async fn shortest_frame(
    scenario: &Scenario,
    wanted: Option<u64>,
    share: f64,
    context: &Context<'_>,
) -> Option<u64> {
    let watch = async |stage: Stage<'_>| {
        let best = stage.best.map(|best| &best.schedule);
        let is_hopeless = wanted.is_some_and(|wanted| {
            stage.share > SHARE_FOR_A_TRIAL
                || best.is_some_and(|best| !(best.frame_bound..=best.frame).contains(&wanted))
        });
        if is_hopeless || best.is_some_and(|best| best.proven_optimal) {
            return ControlFlow::Break(());
        }
        context.report(share, SoFar::Nothing).await
    };
    let found =
        solve_watched(scenario, Algorithm::Optimize, Options::default(), Start::default(), watch).await;
    found.ok()?.filter(|found| found.schedule.proven_optimal).map(|found| found.schedule.frame)
}

/// Makes random changes to the traffic, and keeps those after which the optimizer proves the same `frame` shortest. After a
/// change that fails, it tries a smaller one.
pub async fn varied(
    mut scenario: Scenario,
    frame: u64,
    random: &mut Rand32,
    share: f64,
    context: &Context<'_>,
) -> Scenario {
    let mut moves_wanted = 3 * scenario.demands().count();
    let mut moves = moves_wanted;
    for _ in 0..MOST_TRIALS {
        let mut trial = scenario.clone();
        for _ in 0..moves {
            move_traffic(&mut trial, random);
        }
        if shortest_frame(&trial, Some(frame), share, context).await == Some(frame) {
            (scenario, moves_wanted) = (trial, moves_wanted.saturating_sub(moves));
        } else {
            moves = moves.div_ceil(3);
        }
        if moves_wanted == 0 || context.was_stopped() {
            break;
        }
    }
    scenario
}

/// Takes some slots from one pair, and gives them to another. Where it can, it makes the opposite move between two more
/// pairs, which keeps the load of every beam, transponder and link. The total stays the same in either case.
fn move_traffic(scenario: &mut Scenario, random: &mut Rand32) -> Option<()> {
    let demands: Vec<Pair> = scenario.demands().map(|(pair, _)| pair).collect();
    let zones: Vec<Zone> = scenario.zones().collect();
    let (one, other) = (any(&demands, random)?, any(&demands, random)?);
    let are_beside = |one, other| scenario.satellite_of(one) == scenario.satellite_of(other);
    let moves = if one.from != other.from
        && one.to != other.to
        && (are_beside(one.from, other.from) || are_beside(one.to, other.to))
    {
        vec![(one, Pair { to: other.to, ..one }), (other, Pair { to: one.to, ..other })]
    } else if random.rand_range(0..4) == 0 {
        vec![(one, Pair { from: any(&zones, random)?, to: any(&zones, random)? })]
    } else {
        return None;
    };
    let sends_to_itself = demands.iter().any(|pair| pair.from == pair.to);
    let most = moves.iter().map(|&(source, _)| scenario.traffic()[source]).min()?;
    let slots = random.rand_range(1..most + 1);
    if sends_to_itself || moves.iter().all(|(_, target)| target.from != target.to) {
        for (source, target) in moves {
            scenario.set_traffic(target, scenario.traffic()[target] + slots).ok()?;
            scenario.set_traffic(source, scenario.traffic()[source] - slots).ok()?;
        }
    }
    Some(())
}

/// The traffic with zones that are alike exchanged, which needs no search since no frame can change. Uplinks and downlinks
/// are separate resources, so with `apart` the senders are exchanged in one way and the receivers in another.
pub fn exchanged(scenario: &Scenario, apart: bool, random: &mut Rand32) -> Scenario {
    let mut shuffled = || {
        let kind = |zone| (scenario.satellite_of(zone), scenario.channels(zone));
        let mut order: Vec<Zone> = scenario.zones().collect();
        for last in scenario.zones() {
            let alike: Vec<Zone> =
                scenario.zones().filter(|&zone| zone <= last && kind(zone) == kind(last)).collect();
            order.swap(last.index(), any(&alike, random).unwrap_or(last).index());
        }
        order
    };
    let senders = shuffled();
    let receivers = if apart { shuffled() } else { senders.clone() };
    let mut result = scenario.clone();
    result.retain_traffic(|_| false);
    for (pair, slots) in scenario.demands() {
        _ = result
            .set_traffic(Pair { from: senders[pair.from.index()], to: receivers[pair.to.index()] }, slots);
    }
    result
}

fn any<T: Copy>(items: &[T], random: &mut Rand32) -> Option<T> {
    items.get(random.rand_range(0..items.len().max(1) as u32) as usize).copied()
}
