//! The switch on board each satellite, with the crosspoints that are closed at the playhead.

mod crossbar;

use sstdma::words::{self, count};
use sstdma::{Crosspoint, Pair, Port, Satellite, Scenario};
use sstdma_chart::{Abbreviations, Subject};
use sstdma_state::{Action, Pages, Shared, Solution, ViewAction};
use yew::prelude::*;

use crate::panels::cluster::ClusterNames;
use crate::panels::legend::legend_key;
use crate::panels::unit_numbers::use_units;
use crate::platform::size::use_width;
use crate::widgets::controls::select;
use crossbar::Crossbar;

/// Of more satellites than this, a list chooses which are shown.
const MOST_SHOWN: usize = 8;

/// Of more links or channels than this from one satellite to another, the later ones are drawn only while they are in use.
const MOST_IDLE_LINKS: u32 = 12;

const GAP: f64 = 8.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub solution: Shared<Solution>,
    pub pages: Pages,
    pub slot: u64,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Crossbars(&Props { ref solution, pages: chosen, slot, subject, ref dispatch }: &Props) -> Html {
    let (frame, Solution { scenario, schedule, .. }) = (use_node_ref(), &**solution);
    let width = use_width(&frame);
    let codes = use_memo(ClusterNames(scenario.clone()), |names| Abbreviations::of(&names.0));
    let units = use_units(solution, scenario.satellites().len() > 1 || scenario.has_zone_channels());

    let mut closed: Vec<(Crosspoint, Pair)> = Vec::new();
    if let Some(index) = schedule.switching_at(slot) {
        let (switching, assignment) = (&schedule.switchings[index], units.assignment.borrow());
        let is_sending = |slots: u32| slot - switching.start < slots.into();
        for (position, burst) in
            switching.bursts.iter().enumerate().filter(|(_, burst)| is_sending(burst.slots))
        {
            let crosspoints =
                scenario.crosspoints(burst.pair, |link| assignment.unit(index, position, link).unwrap_or(0));
            closed.extend(crosspoints.into_iter().map(|crosspoint| (crosspoint, burst.pair)));
        }
    }

    let satellites: Vec<Satellite> = scenario.satellites().collect();
    let pages: Vec<&[Satellite]> = satellites.chunks(MOST_SHOWN).collect();
    let page = chosen.switches.min(pages.len() - 1);
    let mut crossbars: Vec<Crossbar> = (pages[page].iter())
        .map(|&satellite| {
            let closed: Vec<_> =
                closed.iter().copied().filter(|(crosspoint, _)| crosspoint.satellite == satellite).collect();
            let inputs = ports(
                scenario,
                satellite,
                |other| (other, satellite),
                closed.iter().map(|(crosspoint, _)| crosspoint.input),
            );
            let outputs = ports(
                scenario,
                satellite,
                |other| (satellite, other),
                closed.iter().map(|(crosspoint, _)| crosspoint.output),
            );
            Crossbar { scenario, codes: &codes, satellite, inputs, outputs, closed, subject, dispatch, width }
        })
        .collect();
    let least_width = crossbars.iter().map(Crossbar::least_width).fold(0.0, f64::max);
    let rows = crossbars.len().div_ceil((((width + GAP) / (least_width + GAP)) as usize).max(1));
    let columns = crossbars.len().div_ceil(rows) as f64;
    for crossbar in &mut crossbars {
        crossbar.width = ((width - GAP * (columns - 1.0)) / columns).floor().max(0.0);
    }

    let title = |shown: &[Satellite]| {
        let [first, last] =
            [shown[0], shown[shown.len() - 1]].map(|satellite| scenario.satellite_name(satellite));
        if shown.len() == 1 { first.into() } else { format!("{first} to {last}") }
    };
    let choose =
        dispatch.reform(move |switches| Action::View(ViewAction::Pages(Pages { switches, ..chosen })));
    html! {
        <>
            if pages.len() > 1 {
                { select("Satellites shown", pages.iter().map(|shown| title(shown)).enumerate().collect(), page, &choose) }
            }
            <div ref={frame} class="crossbars" style={format!("gap:{GAP}px")} onpointerleave={dispatch.reform(|_| Action::Hover(None))}>
                { for crossbars.iter().map(|crossbar| crossbar.html(summary(crossbar))) }
            </div>
            <div class="legend">
                { legend_key("closed", "closed crosspoint") }
                if satellites.len() > 1 {
                    { legend_key("link-port", "a link’s port") }
                }
                <span class="key">{ "In at the left, out at the foot" }</span>
            </div>
        </>
    }
}

/// A satellite's beams and then its links, on one side. `cell` gives the capacity's cell for another satellite.
fn ports(
    scenario: &Scenario,
    satellite: Satellite,
    cell: impl Fn(Satellite) -> (Satellite, Satellite),
    in_use: impl Iterator<Item = Port>,
) -> Vec<Port> {
    let links = scenario.satellites().filter(|&other| other != satellite).flat_map(|other| {
        (0..(scenario.capacity()[cell(other)] * scenario.link_channels()).min(MOST_IDLE_LINKS) as u16)
            .map(move |unit| Port::Link(other, unit))
    });
    let beams = (scenario.zones_of(satellite)).flat_map(|zone| {
        (0..scenario.channels(zone) as u16).map(move |channel| scenario.beam_port(zone, || channel))
    });
    let mut ports: Vec<Port> = beams.chain(links).chain(in_use).collect();
    ports.sort_by_key(|&port| match port {
        Port::Beam(zone) => (0, zone.0, 0),
        Port::Channel(zone, channel) => (0, zone.0, channel),
        Port::Link(other, unit) => (1, other.0, unit),
        _ => (2, 0, 0),
    });
    ports.dedup();
    ports
}

fn summary(crossbar @ Crossbar { scenario, satellite, inputs, outputs, closed, .. }: &Crossbar) -> String {
    let joined = closed.iter().map(|(crosspoint, _)| {
        format!(
            "{} to {}",
            crossbar.port_name(crosspoint.input, true),
            crossbar.port_name(crosspoint.output, false)
        )
    });
    format!(
        "Switch of {}, with {} and {}. Joined now: {}.",
        scenario.satellite_name(*satellite),
        count(inputs.len() as u64, "input"),
        count(outputs.len() as u64, "output"),
        if closed.is_empty() { "nothing".into() } else { words::list(joined, 12) }
    )
}
