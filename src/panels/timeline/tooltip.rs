//! The details of what is under the pointer.

use sstdma::words::{self, number, slot_range};
use sstdma::{Assignment, Resource};
use sstdma_chart::{Bar, Hit, Lane, Lanes, Row};
use sstdma_state::Solution;
use yew::prelude::*;

use crate::panels::colour::{satellite_style, zone_style};

/// Of a longer way from beam to beam, the middle is left out.
const MOST_LEGS: usize = 10;

pub fn details(solution: &Solution, lanes: &Lanes, assignment: &Assignment, hit: Hit) -> Option<Html> {
    let Solution { scenario, schedule, .. } = solution;
    let (Hit::Group(lane) | Hit::Label(lane) | Hit::Lane(lane, _)) = hit else { return None };
    let Lane { satellite, row } = lanes.rows[lane];
    let name = scenario.satellite_name(satellite);
    match (hit, row) {
        (Hit::Lane(_, time), Row::Folded(all)) => {
            let (slot, index) = (time as u64, schedule.switching_at(time as u64)?);
            let busy = lanes.busy_at(scenario, schedule, satellite, slot);
            Some(html! {
                <>
                    <b><i class="dot" style={satellite_style(scenario, satellite)} />{ format!("{name}: {} of {} busy", number(busy), lanes.kind.count(all)) }</b>
                    <span>{ format!("Switching {}, {}", number(index as u64 + 1), slot_range(slot, 1)) }</span>
                </>
            })
        }
        (Hit::Lane(_, time), Row::Unit(resource, _)) => {
            let index = schedule.switching_at(time as u64)?;
            if let Some((position, bar)) = lanes.burst_at(scenario, schedule, assignment, lane, time as u64) {
                return Some(burst(solution, bar, (index, position), assignment));
            }
            let title = if time as u64 >= schedule.switchings[index].end() { "Guard time" } else { "Idle" };
            lanes
                .knows(assignment, index)
                .then(|| html! { <><b>{ title }</b>{ usage(solution, resource) }</> })
        }
        (_, Row::Folded(_)) => Some(format!("Click to unfold the lanes of {name}").into()),
        (Hit::Group(_), _) => {
            lanes.is_foldable().then(|| format!("Click to fold the lanes of {name}").into())
        }
        (_, Row::Unit(resource, _)) => Some(usage(solution, resource)),
    }
}

fn usage(Solution { scenario, utilization, .. }: &Solution, resource: Resource) -> Html {
    let (name, share) = (words::resource(scenario, resource), utilization.of(resource));
    let load = words::load(scenario, resource, share.used);
    html! { <span>{ format!("{}% used: {name}, with {load}", share.percent()) }</span> }
}

/// The units are left out until a long schedule has been numbered that far.
fn burst(
    Solution { scenario, schedule, .. }: &Solution,
    bar: Bar,
    (index, position): (usize, usize),
    assignment: &Assignment,
) -> Html {
    let (name, down) = (|satellite| scenario.satellite_name(satellite), scenario.satellite_of(bar.pair.to));
    let leg = |resource| {
        let unit = assignment.unit(index, position, resource)? + 1;
        match resource {
            Resource::Uplink(zone) | Resource::Downlink(zone) => (scenario.channels(zone) > 1)
                .then(|| format!("On channel {unit} of {}", words::resource(scenario, resource))),
            Resource::TranspondersUp(up) => Some(format!("Up to {}, transponder {unit}", name(up))),
            Resource::Link(from, to) => Some(format!(
                "Across {}, link {}",
                words::route(scenario, from, to),
                words::link_number(scenario, unit - 1)
            )),
            Resource::TranspondersDown(_) => Some(format!("Down from {}, transponder {unit}", name(down))),
        }
    };
    let (sender, receiver) = (scenario.sending_end(bar.pair.from), scenario.receiving_end(bar.pair.to));
    let mut legs: Vec<String> = [sender.beam, sender.transponders]
        .into_iter()
        .chain(scenario.links_of(bar.pair))
        .chain([receiver.transponders, receiver.beam])
        .filter_map(leg)
        .collect();
    if legs.len() > MOST_LEGS {
        let skipped = MOST_LEGS - 3..legs.len() - 2;
        legs.splice(skipped.clone(), [format!("Across {} more links", number(skipped.len() as u64))]);
    }
    html! {
        <>
            <b><i class="dot" style={zone_style(scenario, bar.pair.to)} />{ words::routed_pair(scenario, bar.pair) }</b>
            <span>{ format!("{} of its {}", words::duration(scenario, bar.slots.into()), number(scenario.traffic()[bar.pair])) }</span>
            if let Some(rate) = words::pair_rate(scenario, schedule, bar.pair) {
                <span>{ rate }</span>
            }
            <span>{ format!("Switching {}, {}", number(index as u64 + 1), slot_range(bar.start, bar.slots)) }</span>
            for leg in legs {
                <small>{ leg }</small>
            }
        </>
    }
}
