//! How busy each satellite, link and zone is, over the frame and at the playhead.

mod gauge;

use sstdma::words;
use sstdma::{Resource, Satellite, Share, Utilization};
use sstdma_chart::{Rgb, Subject, is_mostly_idle};
use sstdma_state::{Action, Baseline, Counterparts, Shared, Solution, ViewAction};
use yew::prelude::*;

use crate::panels::glossary;
use crate::panels::glossary::with_terms;
use crate::panels::legend::legend_key;
use crate::widgets::controls::segments;
use crate::widgets::memo::memo;
use gauge::Gauge;

/// All the links of eight satellites. Of a longer list, only the busiest are shown.
const MOST_ROWS: usize = 28;

/// Where most satellites are idle, each list is this short, so that the links are in view under the transponders.
const MOST_ROWS_AMONG_IDLE: usize = 7;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub solution: Shared<Solution>,
    pub baseline: Option<Baseline>,
    pub by_zone: bool,
    pub slot: u64,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn UtilizationPanel(props: &Props) -> Html {
    let (by_zone, choose) =
        (props.by_zone, props.dispatch.reform(|by_zone| Action::View(ViewAction::ByZone(by_zone))));
    let solution = &props.solution;
    let gauges = Gauges {
        props,
        now: Utilization::of_slot(&solution.scenario, &solution.schedule, props.slot),
        then: props.baseline.as_ref().map(|baseline| baseline.counterparts(&solution.scenario)),
    };
    let is_long =
        if by_zone { solution.scenario.zones().len() > 16 } else { solution.scenario.satellites().len() > 4 };
    html! {
        <section class="panel utilization">
            <div class="bar">
                <h2>{ with_terms("Utilization") }</h2>
                { segments(glossary::meaning, "Utilization of", [(false, if solution.scenario.satellites().len() > 1 { "Satellites and links" } else { "Satellite" }), (true, "Zones")], by_zone, &choose) }
            </div>
            <div class="rows" tabindex={is_long.then_some("0")} role={is_long.then_some("group")} aria-label={is_long.then_some("The list, which scrolls")}>
                <table onpointerleave={props.dispatch.reform(|_| Action::Hover(None))}>
                    if by_zone {
                        { gauges.zones() }
                    } else {
                        { gauges.satellites() }
                        { gauges.links() }
                    }
                </table>
            </div>
            <div class="legend">
                { legend_key("whole", "whole frame") }
                if solution.scenario.relays() && !by_zone {
                    { legend_key("relayed", "relayed") }
                }
                { legend_key("now", "in use now") }
                { legend_key("limit", if solution.drops_traffic() { "full" } else { "bottleneck" }) }
                if props.baseline.is_some() {
                    { legend_key("was", "baseline") }
                }
            </div>
        </section>
    }
}

/// Two resources that stand side by side, and the satellite whose colour each has.
type Row = [(Resource, Satellite); 2];

struct Gauges<'a> {
    props: &'a Props,
    now: Utilization,
    then: Option<Counterparts<'a>>,
}

impl Gauges<'_> {
    fn satellites(&self) -> Html {
        let sides = |satellite| {
            [Resource::TranspondersUp(satellite), Resource::TranspondersDown(satellite)]
                .map(|side| (side, satellite))
        };
        let scenario = &self.props.solution.scenario;
        let is_shown = |&satellite: &Satellite| {
            !is_mostly_idle(scenario) || scenario.zones_of(satellite).next().is_some()
        };
        let rows = scenario.satellites().filter(is_shown).map(sides).collect();
        self.group(["Transponders", "Busiest satellites", "Uplink", "Downlink"], rows)
    }

    fn zones(&self) -> Html {
        let scenario = &self.props.solution.scenario;
        let beams = |zone| {
            [Resource::Uplink(zone), Resource::Downlink(zone)].map(|beam| (beam, scenario.satellite_of(zone)))
        };
        self.group(
            ["Beams", "Busiest beams", "Uplink", "Downlink"],
            scenario.grouped_zones().into_iter().map(beams).collect(),
        )
    }

    fn links(&self) -> Html {
        let pairs = self.props.solution.scenario.linked_pairs().into_iter();
        let ways = |(one, other)| [(Resource::Link(one, other), other), (Resource::Link(other, one), one)];
        self.group(["Links", "Busiest links", "That way", "Back"], pairs.map(ways).collect())
    }

    fn group(&self, [all, busiest, first, second]: [&'static str; 4], mut rows: Vec<Row>) -> Html {
        let Solution { scenario, utilization, .. } = &*self.props.solution;
        let is_beams = matches!(rows.first(), Some([(Resource::Uplink(_), _), _]));
        let most = if is_mostly_idle(scenario) && !is_beams { MOST_ROWS_AMONG_IDLE } else { MOST_ROWS };
        let title = if rows.len() > most { busiest } else { all };
        if rows.len() > most {
            let idle =
                |row: &Row| row.iter().map(|&(resource, _)| 100 - utilization.of(resource).percent()).min();
            rows.sort_by_cached_key(idle);
            rows.truncate(most);
        }
        let line = |row: &Row| {
            let name = match row[0].0 {
                Resource::Link(from, to) => words::route(scenario, from, to),
                Resource::Uplink(zone) | Resource::Downlink(zone) => scenario.zone_name(zone).into(),
                Resource::TranspondersUp(satellite) | Resource::TranspondersDown(satellite) => {
                    scenario.satellite_name(satellite).into()
                }
            };
            memo(
                (name, row.map(|(resource, satellite)| self.gauge(resource, satellite))),
                |(name, gauges)| {
                    html! {
                        <tr>
                            <th scope="row" title={name.clone()}>{ name }</th>
                            { for gauges.iter().map(|gauge| memo(gauge.clone(), Gauge::html)) }
                        </tr>
                    }
                },
            )
        };
        html! {
            if !rows.is_empty() {
                <tbody>
                    <tr class="heading">
                        <th scope="rowgroup">{ with_terms(title) }</th>
                        <th scope="col">{ with_terms(first) }<span class="now">{ "now" }</span></th>
                        <th scope="col">{ with_terms(second) }<span class="now">{ "now" }</span></th>
                    </tr>
                    { for rows.iter().map(line) }
                </tbody>
            }
        }
    }

    fn gauge(&self, resource: Resource, satellite: Satellite) -> Gauge {
        let Props { solution, subject, dispatch, .. } = self.props;
        Gauge {
            resource,
            name: words::resource(&solution.scenario, resource),
            colour: match resource {
                Resource::Uplink(zone) | Resource::Downlink(zone) => Rgb::of_zone(&solution.scenario, zone),
                _ => Rgb::of_satellite(&solution.scenario, satellite),
            },
            percent: solution.utilization.of(resource).percent(),
            relayed: solution.utilization.relayed(resource).percent(),
            now: self.now.of(resource),
            has_baseline: self.then.is_some(),
            was: self.then.as_ref().and_then(|then| then.share(resource)).map(Share::percent),
            is_bottleneck: solution.is_bottleneck(resource),
            is_lit: subject.is_some_and(|subject| subject.lights_resource(&solution.scenario, resource)),
            dispatch: dispatch.clone(),
        }
    }
}
