//! The satellites.

use sstdma::words::count;
use sstdma::{Resource, Satellite};
use sstdma_chart::{Rgb, Subject, text};
use yew::prelude::*;

use super::curve::{Point, coordinates};
use super::geometry::Geometry;
use super::network::FONT_SIZE;
use super::{Map, Target, at, pill};
use crate::panels::colour::colour_style;
use crate::widgets::memo::keyed_memo;

/// With more satellites than this, those that have no zones are one path of dots.
const MOST_DRAWN_SINGLY: usize = 150;

impl Map<'_> {
    pub(super) fn satellites(&self) -> Html {
        let scenario = &self.props.solution.scenario;
        let mut is_single =
            vec![scenario.satellites().len() <= MOST_DRAWN_SINGLY; scenario.satellites().len()];
        scenario.zones().for_each(|zone| is_single[scenario.satellite_of(zone).index()] = true);
        let (single, dots): (Vec<Satellite>, Vec<Satellite>) =
            scenario.satellites().partition(|&satellite| {
                is_single[satellite.index()] || self.props.subject == Some(Subject::Satellite(satellite))
            });
        let d: String = dots
            .iter()
            .flat_map(|&satellite| {
                ["M".into(), coordinates(self.geometry.satellite(satellite).centre), "h0".into()]
            })
            .collect();
        html! {
            <>
                if !dots.is_empty() {
                    <path class="satellite-dots" {d} />
                }
                <g>{ for single.into_iter().map(|satellite| self.satellite(satellite)) }</g>
            </>
        }
    }

    fn satellite(&self, satellite: Satellite) -> Html {
        let (scenario, body) = (&self.props.solution.scenario, self.geometry.satellite(satellite));
        let (name, (width, height)) = (scenario.satellite_name(satellite), body.size);
        let transponders = count(scenario.capacity()[(satellite, satellite)], "transponder");
        let longest =
            || text::widest(scenario.satellites().map(|any| scenario.satellite_name(any)), FONT_SIZE);
        let label = match self.geometry {
            Geometry::Network(network) => network.satellites[satellite.index()].label.clone(),
            Geometry::Row(_) if width >= 70.0 || longest() <= width - 4.0 => {
                Some(text::clipped(name, FONT_SIZE, width - 4.0))
            }
            Geometry::Row(_) => Some(self.codes.satellite(satellite).to_owned())
                .filter(|code| text::width(code, FONT_SIZE) <= width),
        };
        let shape = SatelliteShape {
            target: self.target(Subject::Satellite(satellite), format!("{name}: {transponders}")),
            colour: Rgb::of_satellite(scenario, satellite),
            centre: body.centre,
            size: body.size,
            has_wings: matches!(self.geometry, Geometry::Row(_)),
            label,
            note: (height > 30.0).then(|| text::clipped(&transponders, 10.0, width)),
            marks: self.marks(&Resource::of_capacity(satellite, satellite)),
        };
        keyed_memo(satellite.index(), shape, SatelliteShape::html)
    }
}

#[derive(PartialEq)]
struct SatelliteShape {
    target: Target,
    colour: Rgb,
    centre: Point,
    size: (f64, f64),
    has_wings: bool,
    label: Option<String>,
    note: Option<String>,
    marks: Vec<&'static str>,
}

impl SatelliteShape {
    fn html(&self) -> Html {
        let ((width, height), wing) = (self.size, (self.size.0 * 0.2).min(18.0));
        self.target.around(html! {
            <g class={classes!("satellite", self.marks.clone())} style={colour_style(self.colour)} transform={at(self.centre)}>
                for side in [-1.0, 1.0].into_iter().filter(|_| self.has_wings) {
                    <g transform={at((side * (width + wing * 1.3) / 2.0, 0.0))}>
                        { pill("wing", wing, height * 0.4, 1.0) }
                    </g>
                }
                { pill("halo", width + 6.0, height + 6.0, 8.0) }
                { pill("body", width, height, 5.0) }
                <text class="name" y={if self.note.is_some() { "-6" } else { "0" }}>{ self.label.clone() }</text>
                if let Some(note) = &self.note {
                    <text class="note" y="8">{ note }</text>
                }
            </g>
        })
    }
}
