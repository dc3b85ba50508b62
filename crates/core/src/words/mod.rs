//! Phrases in the scenario's own names, so that the page and the command line word things the same way.

mod fixed_frame;
mod not_carried;
mod proof;
pub(crate) mod proposals;
pub(crate) mod text;
pub(crate) mod what_if;

pub use fixed_frame::{carried_share, dropped_pairs, frame_use, frame_verdict, rate_share};
pub use not_carried::{not_carried, not_carried_reasons, not_carried_share};
pub use proof::{arguments, proven, switchings_claim};

use crate::{Bounds, Delay, FlowBound, Pair, Resource, Satellite, Scenario, Schedule};
pub use text::{capitalized, count, first_sentences, list, noun, number, quoted};

/// "London → Tokyo".
pub fn pair(scenario: &Scenario, pair: Pair) -> String {
    format!("{} → {}", scenario.zone_name(pair.from), scenario.zone_name(pair.to))
}

/// "Atlantic → Pacific".
pub fn route(scenario: &Scenario, from: Satellite, to: Satellite) -> String {
    format!("{} → {}", scenario.satellite_name(from), scenario.satellite_name(to))
}

/// "slot 7" or "slots 7–9", counting from 1, for a number of `slots` from `start`, which counts from 0.
pub fn slot_range(start: u64, slots: u32) -> String {
    match slots {
        1 => format!("slot {}", number(start + 1)),
        _ => format!("slots {}–{}", number(start + 1), number(start + u64::from(slots))),
    }
}

/// "the link Atlantic → Pacific", "London’s uplink".
pub fn resource(scenario: &Scenario, resource: Resource) -> String {
    let units = |singular: &str| {
        noun(resource.capacity_cell().map_or(1, |cell| scenario.capacity()[cell].max(1)), singular)
    };
    let name = |satellite| scenario.satellite_name(satellite);
    match resource {
        Resource::Link(from, to) => format!("the {} {}", units("link"), route(scenario, from, to)),
        Resource::Uplink(zone) => format!("{}’s uplink", scenario.zone_name(zone)),
        Resource::Downlink(zone) => format!("{}’s downlink", scenario.zone_name(zone)),
        Resource::TranspondersUp(satellite) => {
            format!("{}’s {} (uplink side)", name(satellite), units("transponder"))
        }
        Resource::TranspondersDown(satellite) => {
            format!("{}’s {} (downlink side)", name(satellite), units("transponder"))
        }
    }
}

/// What a resource's capacity counts: "link", "beam" or "transponder", or "channel" where a link or a beam has several.
pub fn unit(scenario: &Scenario, resource: Resource) -> &'static str {
    match resource {
        Resource::Link(..) if scenario.link_channels() == 1 => "link",
        Resource::Uplink(zone) | Resource::Downlink(zone) if scenario.channels(zone) == 1 => "beam",
        Resource::Link(..) | Resource::Uplink(_) | Resource::Downlink(_) => "channel",
        Resource::TranspondersUp(_) | Resource::TranspondersDown(_) => "transponder",
    }
}

/// The number of a unit of some links, from 1: "2", or "2.3" for the third channel of the second link.
pub fn link_number(scenario: &Scenario, unit: u16) -> String {
    let (link, channel) = scenario.link_and_channel(unit);
    if scenario.link_channels() == 1 {
        (link + 1).to_string()
    } else {
        format!("{}.{}", link + 1, channel + 1)
    }
}

/// "26 slots of traffic on 1 link": a resource's load, and what there is to carry it.
pub fn load(scenario: &Scenario, resource: Resource, slots: u64) -> String {
    let unit = unit(scenario, resource);
    format!("{} of traffic on {}", count(slots, "slot"), count(scenario.capacity_of(resource), unit))
}

/// A name for each thing that sets the bound. The links of a flow bound count as one thing.
pub fn bottlenecks(scenario: &Scenario, bounds: &Bounds) -> Vec<String> {
    let flow = limiting_flow(scenario, bounds);
    let others = bounds
        .length
        .bottlenecks
        .iter()
        .filter(|bottleneck| flow.is_none() || !matches!(bottleneck, Resource::Link(..)));
    flow.map(|flow| flow_links(scenario, flow))
        .into_iter()
        .chain(others.map(|&bottleneck| resource(scenario, bottleneck)))
        .collect()
}

fn limiting_flow<'a>(scenario: &'a Scenario, bounds: &Bounds) -> Option<&'a FlowBound> {
    matches!(bounds.length.bottlenecks.first(), Some(Resource::Link(..))).then(|| scenario.flow_bound())?
}

/// The sentences that say what sets the bound.
pub fn bottleneck(scenario: &Scenario, bounds: &Bounds) -> String {
    let mut names = bottlenecks(scenario, bounds).into_iter();
    let Some((name, &first)) = names.next().zip(bounds.length.bottlenecks.first()) else {
        let is_lost = scenario.not_carried().is_all();
        return if is_lost { "None of the traffic is carried." } else { "There is no traffic to schedule." }
            .into();
    };
    let need = limiting_flow(scenario, bounds)
        .map_or_else(|| load(scenario, first, scenario.loads()[first]), |flow| flow_need_in(scenario, flow));
    let sentence = format!("Limited by {name}: {need}.");
    let ties = (names.len() > 0).then(|| format!(" Tied with {}.", list(names, 2)));
    let guard = (scenario.guard_slots() > 0).then(|| {
        let (slots, switchings) = (bounds.frame - bounds.length.value, bounds.switchings.value);
        format!(" Guard time adds at least {}, for {}.", count(slots, "slot"), count(switchings, "switching"))
    });
    [Some(sentence), ties, guard].into_iter().flatten().collect()
}

/// "the 4 links out of Europe", "the links Atlantic → Pacific and Indian → Pacific": those that set a flow bound.
pub fn flow_links(scenario: &Scenario, flow: &FlowBound) -> String {
    let links: Vec<(Satellite, Satellite)> = flow.links().filter_map(Resource::capacity_cell).collect();
    let hardware = |units: u64| count(units / u64::from(scenario.link_channels()), "link");
    let names = |satellites: &[Satellite]| {
        list(satellites.iter().map(|&satellite| scenario.satellite_name(satellite).into()), 4)
    };
    match (&links[..], flow.senders().zip(flow.cut())) {
        (&[(from, to)], _) => resource(scenario, Resource::Link(from, to)),
        (_, Some((senders, (_, units)))) if 2 * senders.len() <= scenario.satellites().len() => {
            format!("the {} out of {}", hardware(units), names(senders))
        }
        (_, Some((senders, (_, units)))) => {
            let receivers: Vec<Satellite> =
                scenario.satellites().filter(|satellite| senders.binary_search(satellite).is_err()).collect();
            format!("the {} into {}", hardware(units), names(&receivers))
        }
        _ => format!("the links {}", list(links.iter().map(|&(from, to)| route(scenario, from, to)), 4)),
    }
}

/// "on any routes, 38 slots must cross them": why the links of a flow bound need so long.
pub fn flow_need(flow: &FlowBound) -> String {
    flow_need_on(flow, 1)
}

/// [`flow_need`], which also tells of the channels of the scenario's links.
pub fn flow_need_in(scenario: &Scenario, flow: &FlowBound) -> String {
    flow_need_on(flow, scenario.link_channels())
}

fn flow_need_on(flow: &FlowBound, link_channels: u32) -> String {
    let need = match flow.cut() {
        Some((slots, units)) if link_channels > 1 => {
            format!("{} must share {}", count(slots, "slot"), count(units, "channel"))
        }
        Some((slots, 1)) => format!("{} must cross it", count(slots, "slot")),
        Some((slots, _)) if flow.senders().is_some() => format!("{} must cross them", count(slots, "slot")),
        Some((slots, units)) => {
            format!("their {} must carry {} in all", count(units, "link"), count(slots, "slot"))
        }
        None => format!("one of them is busy for {}", count(flow.length(), "slot")),
    };
    format!("on any routes, {need}")
}

/// "via Indian and Pacific", or nothing for a pair that is not relayed.
pub fn via(scenario: &Scenario, via: &[Satellite]) -> Option<String> {
    (!via.is_empty()).then(|| {
        format!("via {}", list(via.iter().map(|&satellite| scenario.satellite_name(satellite).into()), 6))
    })
}

/// "London → Tokyo", followed by "via Indian" if it is relayed.
pub fn routed_pair(scenario: &Scenario, zones: Pair) -> String {
    let name = pair(scenario, zones);
    via(scenario, scenario.via(zones)).map_or_else(|| name.clone(), |via| format!("{name} {via}"))
}

/// "shortest possible", or how much shorter the frame might be.
pub fn gap(schedule: &Schedule) -> String {
    if schedule.proven_optimal {
        return "shortest possible".into();
    }
    format!(
        "at most {} above the shortest",
        count(schedule.frame.saturating_sub(schedule.frame_bound), "slot")
    )
}

/// "fewest possible", if no schedule with so short a frame has fewer switchings.
pub fn fewest(schedule: &Schedule, switchings_bound: u64) -> Option<&'static str> {
    (switchings_bound > 0 && schedule.switchings.len() as u64 == switchings_bound)
        .then_some("fewest possible")
}

/// Why the optimizer has no schedule within a limit on the switchings. `fewest_found` is the fewest that it has.
pub fn over_switchings_limit(limit: u64, fewest_found: u64, bounds: &Bounds) -> String {
    let (limit_words, bound) = (count(limit, "switching"), bounds.switchings.value);
    let start = if limit < bound { "No schedule has" } else { "The optimizer found no schedule with" };
    format!(
        "{start} at most {limit_words}. The fewest found is {}, and the bound is {}.",
        number(fewest_found),
        number(bound)
    )
}

/// The sentence for a schedule that comes with a stronger bound than Theorem 1's, if it does.
pub fn beyond_bound(schedule: &Schedule, bounds: &Bounds) -> Option<String> {
    (schedule.frame_bound > bounds.frame).then(|| {
        let least = count(schedule.frame_bound, "slot");
        format!(
            "The bound of {} is out of reach: the bursts cannot be fitted into under {least}.",
            number(bounds.frame)
        )
    })
}

/// "26 slots", followed by "(3.25 ms)" if the slot has a duration.
pub fn duration(scenario: &Scenario, slots: u64) -> String {
    let time = scenario.time_of(slots).map(|time| format!(" ({time:.4})"));
    count(slots, "slot") + &time.unwrap_or_default()
}

/// "94% frame efficiency" and "402 Mbit/s capacity at this mix of traffic", as far as the scenario gives real units.
/// A fixed frame has its [`frame_use`] in place of the capacity.
pub fn performance(scenario: &Scenario, schedule: &Schedule) -> Vec<String> {
    let capacity = scenario
        .rate_of(scenario.traffic().total(), schedule.frame)
        .filter(|_| scenario.frame_slots().is_none());
    let has_units = schedule.frame > 0 && (scenario.slot_time().is_some() || scenario.bit_rate().is_some());
    let efficiency = has_units.then(|| format!("{}% frame efficiency", schedule.efficiency().percent()));
    efficiency
        .into_iter()
        .chain(capacity.map(|rate| format!("{rate:.4} capacity at this mix of traffic")))
        .collect()
}

/// "68 ms mean delay, 150 ms at worst".
pub fn delay(delay: Delay) -> String {
    format!("{} mean delay, {} at worst", milliseconds(delay.mean_ms), milliseconds(delay.worst_ms))
}

/// "68 ms", or "4.2 ms" under ten.
pub fn milliseconds(delay: f64) -> String {
    if delay < 9.95 { format!("{delay:.1} ms") } else { format!("{} ms", number(delay.round() as u64)) }
}

/// "14.16 Mbit/s over the frame": what a pair's traffic comes to, if it can be sent and the beams have a bit rate.
/// In a fixed frame, give it the scenario that the schedule [carries](Scenario::carried_by).
pub fn pair_rate(scenario: &Scenario, schedule: &Schedule, pair: Pair) -> Option<String> {
    scenario
        .rate(pair)
        .or_else(|| scenario.rate_of(scenario.traffic()[pair].into(), schedule.frame))
        .filter(|_| scenario.can_carry(pair))
        .map(|rate| format!("{rate:.4} over the frame"))
}
