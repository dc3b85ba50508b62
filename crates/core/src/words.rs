//! Phrases in the scenario's own names, so that the page and the command line word things the same way.

pub use crate::text::{count, first_sentences, list, noun, number, quoted};
use crate::{Bounds, Pair, Resource, Satellite, Scenario, Schedule};

/// "London → Tokyo".
pub fn pair(scenario: &Scenario, pair: Pair) -> String {
    format!("{} → {}", scenario.zone_name(pair.from), scenario.zone_name(pair.to))
}

/// "Atlantic → Pacific".
pub fn route(scenario: &Scenario, from: Satellite, to: Satellite) -> String {
    format!("{} → {}", scenario.satellite_name(from), scenario.satellite_name(to))
}

/// "slot 7" or "slots 7–9", counting from 1, for so many slots from `start`, which counts from 0.
pub fn slot_range(start: u64, slots: u32) -> String {
    match slots {
        1 => format!("slot {}", number(start + 1)),
        _ => format!("slots {}–{}", number(start + 1), number(start + u64::from(slots))),
    }
}

/// "the link Atlantic → Pacific", "London’s uplink".
pub fn resource(scenario: &Scenario, resource: Resource) -> String {
    let units = |singular: &str| noun(scenario.capacity_of(resource).max(1), singular);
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

/// "26 slots of traffic on 1 link": a resource's load, and what there is to carry it.
pub fn load(scenario: &Scenario, resource: Resource, slots: u64) -> String {
    let unit = match resource {
        Resource::Link(..) => "link",
        Resource::Uplink(_) | Resource::Downlink(_) => "beam",
        Resource::TranspondersUp(_) | Resource::TranspondersDown(_) => "transponder",
    };
    format!("{} of traffic on {}", count(slots, "slot"), count(scenario.capacity_of(resource), unit))
}

/// The sentences that say what sets the bound.
pub fn bottleneck(scenario: &Scenario, bounds: &Bounds) -> String {
    let Some((&first, tied)) = bounds.length.bottlenecks.split_first() else {
        return "There is no traffic to schedule.".into();
    };
    let sentence = format!(
        "Limited by {}: {}.",
        resource(scenario, first),
        load(scenario, first, scenario.loads()[first])
    );
    let ties = (!tied.is_empty())
        .then(|| format!(" Tied with {}.", list(tied.iter().map(|&other| resource(scenario, other)), 2)));
    let guard = (scenario.guard_slots() > 0).then(|| {
        let (slots, switchings) = (bounds.frame - bounds.length.value, bounds.switchings.value);
        format!(" Guard time adds at least {}, for {}.", count(slots, "slot"), count(switchings, "switching"))
    });
    [Some(sentence), ties, guard].into_iter().flatten().collect()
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
