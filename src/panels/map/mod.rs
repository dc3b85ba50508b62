//! The cluster map: the satellites with their zones and links, and the paths that are in use at the playhead.
//! Its panel can show the satellites' switches instead.

mod curve;
mod editor;
mod geometry;
mod links;
mod many_zones;
mod network;
mod row;
mod satellites;
mod zones;

use sstdma::words::{self, count};
use std::collections::BTreeSet;

use sstdma::{Pair, PerResource, Resource, Zone};
use sstdma_chart::{Abbreviations, Rgb, Subject};
use sstdma_state::{Action, LinkEnds, Pages, Pictures, Shared, Solution, ViewAction};
use yew::prelude::*;

use crate::panels::FEW_ZONES;
use crate::panels::cluster::ClusterNames;
use crate::panels::colour::colour_style;
use crate::panels::count_stepper::Cell;
use crate::panels::crossbars::Crossbars;
use crate::panels::legend::legend_key;
use crate::platform::size::use_width;
use crate::widgets::controls::heading_with_choice;
use crate::widgets::memo::{memo, present};
use curve::Curve;
use editor::LinkEditor;
use geometry::{Geometry, use_geometry};

#[derive(Properties, Clone, PartialEq)]
#[expect(clippy::struct_excessive_bools, reason = "each is a property of its own")]
pub struct Props {
    pub pictures: Pictures,
    pub edits_links: bool,
    pub link_ends: LinkEnds,
    pub pages: Pages,
    pub shows_switch: bool,
    /// Whether the heading offers the other picture.
    pub offers_choice: bool,
    pub solution: Shared<Solution>,
    pub slot: u64,
    pub playing: bool,
    pub subject: Option<Subject>,
    pub read_only: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn MapPanel(props: &Props) -> Html {
    let &Props { pictures, shows_switch, ref solution, slot, subject, ref dispatch, .. } = props;
    let can_edit = !props.read_only && !shows_switch && solution.scenario.satellites().len() > 1;
    let is_editing = props.edits_links && can_edit;
    let choose =
        dispatch.reform(move |switch| Action::View(ViewAction::Pictures(Pictures { switch, ..pictures })));
    let is_moving = props.playing && solution.scenario.zones().len() <= FEW_ZONES;
    html! {
        <section class={classes!("panel", "map", is_moving.then_some("playing"))}>
            <div class="bar">
                if props.offers_choice {
                    { heading_with_choice(["Map", "Switch"], shows_switch, &choose) }
                } else {
                    <h2>{ if shows_switch { "Switch" } else { "Cluster map" } }</h2>
                }
                if can_edit {
                    <button class="quiet switch" role="switch" aria-checked={is_editing.to_string()} onclick={dispatch.reform(move |_| Action::View(ViewAction::EditLinks(!is_editing)))}>
                        { "Edit links" }
                    </button>
                }
            </div>
            if shows_switch {
                <Crossbars {solution} pages={props.pages} {slot} {subject} {dispatch} />
            } else {
                <MapPicture panel={props.clone()} {is_editing} />
            }
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct PictureProps {
    panel: Props,
    is_editing: bool,
}

#[component]
fn MapPicture(&PictureProps { panel: ref props, is_editing }: &PictureProps) -> Html {
    let (frame, Solution { scenario, schedule, .. }) = (use_node_ref(), &*props.solution);
    let width = use_width(&frame);
    let codes = use_memo(ClusterNames(scenario.clone()), |names| Abbreviations::of(&names.0));
    let sending: Vec<Pair> = schedule.sending_at(props.slot).collect();
    let (mut busy, mut receivers) =
        (PerResource::new(scenario), vec![BTreeSet::new(); scenario.zones().len()]);
    for &pair in &sending {
        scenario.resources_of(pair).for_each(|held| busy[held] = Some(pair));
        receivers[pair.from.index()].insert(pair.to);
    }
    let geometry = use_geometry(scenario, &codes, width, is_editing);
    let map =
        Map { props, codes: &codes, geometry: &geometry, linked: scenario.linked_pairs(), busy, receivers };
    let has_many_zones = scenario.zones().len() > FEW_ZONES;
    let zones: Html = match &*geometry {
        Geometry::Row(row) if has_many_zones => {
            scenario.satellites().map(|satellite| map.zone_ticks(satellite, row)).collect()
        }
        Geometry::Row(row) => scenario.zones().map(|zone| map.zone_in_row(zone, row)).collect(),
        Geometry::Network(network) => map.zones_in_network(network),
    };
    let is_row = matches!(*geometry, Geometry::Row(_));
    let is_tracing = matches!(props.subject, Some(Subject::Pair(_))) && (scenario.relays() || !is_row);
    let label = format!(
        "{} over {}. Sending now: {}.",
        count(scenario.satellites().len() as u64, "satellite"),
        count(scenario.zones().len() as u64, "zone"),
        if sending.is_empty() {
            "nothing".into()
        } else {
            words::list(sending.iter().map(|&pair| words::routed_pair(scenario, pair)), 12)
        }
    );
    html! {
        <>
            <div ref={frame} class={classes!("canvas", is_tracing.then_some("tracing"))}>
                <svg width={width.to_string()} height={geometry.height().to_string()} viewBox={format!("0 0 {width} {}", geometry.height())} role="img" aria-label={label}>
                    <g>{ map.links() }</g>
                    <g>{ zones }</g>
                    <g>{ map.satellites() }</g>
                </svg>
                if is_editing {
                    <LinkEditor solution={&props.solution} geometry={&geometry} ends={props.link_ends} subject={props.subject} dispatch={&props.dispatch} />
                }
            </div>
            <div class="legend">
                { legend_key("path", "in use now") }
                if is_row && scenario.satellites().len() > 1 {
                    { legend_key("count", "links that way") }
                }
                if let Some(key) = map.link_key() {
                    <span class="key">{ key }</span>
                }
                if has_many_zones {
                    <span class="key">{ if is_row { "Each zone has two ticks: its uplink above, its downlink below" } else { "Only a lit pair’s zones are drawn" } }</span>
                }
                { legend_key("limit", "bottleneck") }
            </div>
        </>
    }
}

struct Map<'a> {
    props: &'a Props,
    codes: &'a Abbreviations,
    geometry: &'a Geometry,
    /// The scenario's linked pairs.
    linked: Vec<Cell>,
    /// For each resource in use, a pair that holds it.
    busy: PerResource<Option<Pair>>,
    /// For each zone, those that it is sending to.
    receivers: Vec<BTreeSet<Zone>>,
}

impl Map<'_> {
    fn is_lit(&self, resource: Resource) -> bool {
        let scenario = &self.props.solution.scenario;
        self.props.subject.is_some_and(|subject| subject.lights_resource(scenario, resource))
    }

    /// The classes that say what state some resources are in.
    fn marks(&self, resources: &[Resource]) -> Vec<&'static str> {
        let (solution, any) =
            (&self.props.solution, |test: &dyn Fn(Resource) -> bool| resources.iter().copied().any(test));
        present([
            (any(&|resource| self.busy[resource].is_some()), "busy"),
            (any(&|resource| self.is_lit(resource)), "lit"),
            (any(&|resource| solution.is_bottleneck(resource)), "limit"),
            (any(&|resource| solution.is_missing(resource)), "missing"),
        ])
    }

    /// A beam or a link, in the colour of its burst.
    fn beam_or_link(&self, resource: Resource, curve: Curve, has_arrowhead: bool) -> Html {
        let scenario = &self.props.solution.scenario;
        let colour = self.busy[resource].map(|pair| Rgb::of_zone(scenario, pair.to));
        let target = self.target(Subject::Resource(resource), words::resource(scenario, resource));
        memo(
            (target, curve, has_arrowhead, colour, self.marks(&[resource])),
            |(target, curve, has_arrowhead, colour, marks)| {
                let path = curve.path();
                target.around(html! {
                    <g class={classes!("way", marks.clone())} style={colour.map(colour_style)}>
                        <path class="halo" d={path.clone()} />
                        <path class="wire" d={path} />
                        if *has_arrowhead {
                            <path class="head" d={curve.arrowhead()} />
                        }
                    </g>
                })
            },
        )
    }

    fn target(&self, subject: Subject, title: String) -> Target {
        Target { subject, title, dispatch: self.props.dispatch.clone() }
    }
}

/// What some shapes stand for when they are pointed at.
#[derive(PartialEq)]
struct Target {
    subject: Subject,
    title: String,
    dispatch: Callback<Action>,
}

impl Target {
    fn around(&self, shapes: Html) -> Html {
        let &Self { subject, ref title, ref dispatch } = self;
        html! {
            <g
                onpointerover={dispatch.reform(move |_| Action::Hover(Some(subject)))}
                onpointerout={dispatch.reform(|_| Action::Hover(None))}
                onclick={dispatch.reform(move |_| Action::Select(Some(subject)))}
            >
                <title>{ title }</title>
                { shapes }
            </g>
        }
    }
}

fn at(point: curve::Point) -> String {
    format!("translate({})", curve::coordinates(point))
}

/// A rounded box about the origin.
fn pill(class: &'static str, width: f64, height: f64, radius: f64) -> Html {
    let [x, y, width, height, rx] =
        [-width / 2.0, -height / 2.0, width, height, radius].map(|n| format!("{n:.1}"));
    html! { <rect {class} {x} {y} {width} {height} {rx} /> }
}
