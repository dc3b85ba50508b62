//! The details of what is under the pointer.

use sstdma::words::{self, count, number, slot_range};
use sstdma::{Assignment, Resource, Scenario};
use sstdma_chart::{Bar, Hit, Lanes};
use yew::prelude::*;

use crate::components::colour::paint;
use crate::state::Solution;

/// The tooltip's content. `assignment` is called only for a burst, because it reads the whole schedule.
pub fn details<'a>(
    solution: &Solution,
    lanes: &Lanes,
    hit: Hit,
    assignment: impl FnOnce() -> &'a Assignment,
) -> Option<Html> {
    match hit {
        Hit::Axis(_) => None,
        Hit::Lane { bar: Some(bar), .. } => burst(solution, bar, assignment()),
        Hit::Lane { time, .. } if time >= solution.schedule.frame as f64 => None,
        Hit::Lane { lane, time, .. } => {
            let switching = &solution.schedule.switchings[solution.schedule.switching_at(time as u64)?];
            let title = if time as u64 >= switching.end() { "Guard time" } else { "Idle" };
            Some(html! { <><b>{ title }</b>{ usage(solution, lanes.rows[lane].resource) }</> })
        }
        Hit::Label(lane) => Some(usage(solution, lanes.rows[lane].resource)),
    }
}

fn usage(Solution { scenario, utilization, .. }: &Solution, resource: Resource) -> Html {
    let (name, share) = (words::resource(scenario, resource), utilization.of(resource));
    let load = words::load(scenario, resource, share.used);
    html! { <span>{ format!("{}% used: {name}, with {load}", share.percent()) }</span> }
}

fn burst(Solution { scenario, schedule, .. }: &Solution, bar: Bar, assignment: &Assignment) -> Option<Html> {
    let index = schedule.switching_at(bar.start)?;
    let position = schedule.switchings[index].bursts.iter().position(|burst| burst.pair == bar.pair)?;
    let units = assignment.of_switching(index)[position];
    let (up, down) = scenario.route(bar.pair);
    let name = |satellite| Scenario::satellite_name(scenario, satellite);
    Some(html! {
        <>
            <b><i class="dot" style={paint(down)} />{ words::pair(scenario, bar.pair) }</b>
            <span>{ format!("{} of its {}", count(bar.slots, "slot"), number(scenario.traffic()[bar.pair])) }</span>
            <span>{ format!("Switching {}, {}", number(index as u64 + 1), slot_range(bar.start, bar.slots)) }</span>
            <small>{ format!("Up to {}, transponder {}", name(up), units.uplink_transponder + 1) }</small>
            if let Some(link) = units.link {
                <small>{ format!("Across {}, link {}", words::route(scenario, up, down), link + 1) }</small>
            }
            <small>{ format!("Down from {}, transponder {}", name(down), units.downlink_transponder + 1) }</small>
        </>
    })
}
