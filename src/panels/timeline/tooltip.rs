//! The details of what is under the pointer.

use sstdma::words::{self, count, number, slot_range};
use sstdma::{Assignment, Resource};
use sstdma_chart::{Bar, Hit, Lane, Lanes, Row};
use sstdma_state::Solution;
use yew::prelude::*;

use crate::panels::colour::colour_style;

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
                    <b><i class="dot" style={colour_style(satellite)} />{ format!("{name}: {} of {} busy", number(busy), lanes.kind.count(all)) }</b>
                    <span>{ format!("Switching {}, {}", number(index as u64 + 1), slot_range(slot, 1)) }</span>
                </>
            })
        }
        (Hit::Lane(_, time), Row::Unit(resource, _)) => {
            let index = schedule.switching_at(time as u64)?;
            if let Some(bar) = lanes.bar_at(scenario, schedule, assignment, lane, time as u64) {
                return Some(burst(solution, bar, index, assignment));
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
    index: usize,
    assignment: &Assignment,
) -> Html {
    let mut bursts = schedule.switchings[index].bursts.iter().zip(assignment.of_switching(index));
    let (units, (up, down)) = (bursts.find(|(burst, _)| burst.pair == bar.pair), scenario.route(bar.pair));
    let name = |satellite| scenario.satellite_name(satellite);
    let path = units.into_iter().flat_map(|(_, units)| {
        [
            Some(format!("Up to {}, transponder {}", name(up), units.uplink_transponder + 1)),
            units.link.map(|link| format!("Across {}, link {}", words::route(scenario, up, down), link + 1)),
            Some(format!("Down from {}, transponder {}", name(down), units.downlink_transponder + 1)),
        ]
    });
    html! {
        <>
            <b><i class="dot" style={colour_style(down)} />{ words::pair(scenario, bar.pair) }</b>
            <span>{ format!("{} of its {}", count(bar.slots, "slot"), number(scenario.traffic()[bar.pair])) }</span>
            <span>{ format!("Switching {}, {}", number(index as u64 + 1), slot_range(bar.start, bar.slots)) }</span>
            for leg in path.flatten() {
                <small>{ leg }</small>
            }
        </>
    }
}
