//! Zones and their beams.

use sstdma::{Resource, Zone};
use sstdma_chart::{Subject, text};
use yew::prelude::*;

use super::geometry::arrowhead;
use super::{Map, at};
use crate::panels::colour::colour_style;

const FONT_SIZE: f64 = 12.0;

impl Map<'_> {
    pub(super) fn zone(&self, zone: Zone) -> Html {
        let (scenario, geometry) = (&self.props.solution.scenario, &self.geometry);
        let (satellite, (x, room)) = (scenario.satellite_of(zone), geometry.zone(zone));
        let beams = [(Resource::Uplink(zone), true), (Resource::Downlink(zone), false)];
        let ways = beams.map(|(beam, up)| {
            let (from, to) = geometry.beam(zone, satellite, up);
            let path = format!("M{:.1} {:.1}L{:.1} {:.1}", from.0, from.1, to.0, to.1);
            self.beam_or_link(
                beam,
                path,
                (room >= 20.0 && self.busy[beam].is_some()).then(|| arrowhead(from, to)),
            )
        });

        let fitting = |prefix: &str, zone: Zone, size: f64| {
            let labels =
                [scenario.zone_name(zone), self.codes.zone(zone)].map(|name| format!("{prefix}{name}"));
            labels.into_iter().find(|label| text::width(label, size) + 2.0 <= room)
        };
        let name = fitting("", zone, FONT_SIZE);
        let receiver = self.busy[Resource::Uplink(zone)].and_then(|pair| fitting("to ", pair.to, 11.0));
        let lit = beams.iter().any(|&(beam, _)| self.is_lit(beam));
        let radius = (room * 0.42).min(20.0);
        let shapes = html! {
            <g class={classes!("zone", lit.then_some("lit"))} style={colour_style(satellite)} transform={at((x, geometry.zone_y))}>
                <ellipse rx={format!("{radius:.1}")} ry={format!("{:.1}", (radius * 0.3).max(3.0))} />
                if let Some(name) = name {
                    <text y="18">{ name }</text>
                    <text class="note" y="33">{ receiver }</text>
                } else if room >= 11.0 {
                    <text class="upright" transform="translate(0 9) rotate(90)">{ self.codes.zone(zone) }</text>
                }
            </g>
        };
        html! {
            <g>
                { for ways }
                { self.pointable(Subject::Zone(zone), scenario.zone_name(zone).into(), shapes) }
            </g>
        }
    }
}
