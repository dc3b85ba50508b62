//! Zones and their beams.

use sstdma::{Resource, Zone};
use sstdma_chart::{Rgb, Subject, text};
use yew::prelude::*;

use super::curve::{Curve, Point};
use super::network::{Network, Node};
use super::row::Row;
use super::{Map, Target, at, pill};
use crate::panels::colour::colour_style;
use crate::widgets::memo::memo;

const FONT_SIZE: f64 = 12.0;

impl Map<'_> {
    /// Where there are too many zones to draw, those of the lit pair still are, so that its route runs from beam to beam.
    pub(super) fn zones_in_network(&self, network: &Network) -> Html {
        let scenario = &self.props.solution.scenario;
        let Some(Subject::Pair(pair)) = self.props.subject.filter(|_| network.zones.is_empty()) else {
            return scenario
                .zones()
                .zip(&network.zones)
                .map(|(zone, node)| self.zone_in_network(zone, node, network))
                .collect();
        };
        let links = scenario.links_of(pair).filter_map(Resource::capacity_cell);
        let mut taken: Vec<Curve> = links.map(|(from, to)| network.link(from, to)).collect();
        let end = |zone: Zone| {
            let node = network.zone(
                scenario.satellite_of(zone),
                text::clipped(scenario.zone_name(zone), FONT_SIZE, 80.0),
                &taken,
            );
            taken.push(Curve::straight(node.body.centre, node.body.centre));
            self.zone_in_network(zone, &node, network)
        };
        [pair.from].into_iter().chain((pair.to != pair.from).then_some(pair.to)).map(end).collect()
    }

    /// A zone as a label beside its satellite.
    fn zone_in_network(&self, zone: Zone, node: &Node, network: &Network) -> Html {
        let scenario = &self.props.solution.scenario;
        let (satellite, beams) = (
            scenario.satellite_of(zone),
            [(Resource::Uplink(zone), true), (Resource::Downlink(zone), false)],
        );
        let ways = beams.map(|(beam, up)| {
            self.beam_or_link(
                beam,
                network.beam(node, satellite, up),
                self.busy[beam].is_some() || self.is_lit(beam),
            )
        });
        let (target, is_lit) = (
            self.target(Subject::Zone(zone), scenario.zone_name(zone).into()),
            beams.iter().any(|&(beam, _)| self.is_lit(beam)),
        );
        let label = memo(
            (target, Rgb::of_zone(scenario, zone), node.clone(), is_lit),
            |(target, colour, node, is_lit)| {
                target.around(html! {
                <g class={classes!("zone", is_lit.then_some("lit"))} style={colour_style(*colour)} transform={at(node.body.centre)}>
                    { pill("body", node.body.size.0, node.body.size.1, node.body.size.1 / 2.0) }
                    <text class="label">{ node.label.clone() }</text>
                </g>
            })
            },
        );
        html! {
            <g>
                { for ways }
                { label }
            </g>
        }
    }

    /// A zone as a patch of ground under its satellite.
    pub(super) fn zone_in_row(&self, zone: Zone, geometry: &Row) -> Html {
        let scenario = &self.props.solution.scenario;
        let (satellite, (x, room)) = (scenario.satellite_of(zone), geometry.zone(zone));
        let beams = [(Resource::Uplink(zone), true), (Resource::Downlink(zone), false)];
        let ways = beams.map(|(beam, up)| {
            self.beam_or_link(
                beam,
                geometry.beam(zone, satellite, up),
                room >= 20.0 && self.busy[beam].is_some(),
            )
        });

        let fitting = |prefix: &str, zone: Zone, size: f64| {
            let labels =
                [scenario.zone_name(zone), self.codes.zone(zone)].map(|name| format!("{prefix}{name}"));
            labels.into_iter().find(|label| text::width(label, size) + 2.0 <= room)
        };
        let shape = ZoneShape {
            target: self.target(Subject::Zone(zone), scenario.zone_name(zone).into()),
            colour: Rgb::of_zone(scenario, zone),
            centre: (x, geometry.zone_y),
            radius: (room * 0.42).min(20.0),
            name: fitting("", zone, FONT_SIZE),
            receiver: match self.receivers[zone.index()].len() {
                0 | 1 => self.busy[Resource::Uplink(zone)].and_then(|pair| fitting("to ", pair.to, 11.0)),
                zones => [format!("to {zones} zones"), format!("to {zones}")]
                    .into_iter()
                    .find(|label| text::width(label, 11.0) + 2.0 <= room),
            },
            code: (room >= 11.0).then(|| self.codes.zone(zone).into()),
            is_lit: beams.iter().any(|&(beam, _)| self.is_lit(beam)),
        };
        html! {
            <g>
                { for ways }
                { memo(shape, ZoneShape::html) }
            </g>
        }
    }
}

#[derive(PartialEq)]
struct ZoneShape {
    target: Target,
    colour: Rgb,
    centre: Point,
    radius: f64,
    name: Option<String>,
    receiver: Option<String>,
    /// It stands on end where the name does not fit.
    code: Option<String>,
    is_lit: bool,
}

impl ZoneShape {
    fn html(&self) -> Html {
        self.target.around(html! {
            <g class={classes!("zone", self.is_lit.then_some("lit"))} style={colour_style(self.colour)} transform={at(self.centre)}>
                <ellipse rx={format!("{:.1}", self.radius)} ry={format!("{:.1}", (self.radius * 0.3).max(3.0))} />
                if let Some(name) = &self.name {
                    <text y="18">{ name }</text>
                    <text class="note" y="33">{ self.receiver.clone() }</text>
                } else if let Some(code) = &self.code {
                    <text class="upright" transform="translate(0 9) rotate(90)">{ code }</text>
                }
            </g>
        })
    }
}
