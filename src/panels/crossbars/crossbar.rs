//! One satellite's switch: a wire across for each input, a wire down for each output, and a crosspoint where two meet.

use std::fmt::Write;

use sstdma::{Crosspoint, Pair, Port, Resource, Satellite, Scenario, words};
use sstdma_chart::{Abbreviations, Subject, text};
use sstdma_state::Action;
use yew::prelude::*;

use crate::panels::colour::{satellite_style, zone_style};

const FONT_SIZE: f64 = 11.0;
/// Wires closer together than this have no names.
const LEAST_NAMED_PITCH: f64 = 12.0;
const TITLE_HEIGHT: f64 = 18.0;
/// The length of a wire outside the body of the switch.
const LEAD: f64 = 9.0;

pub struct Crossbar<'a> {
    pub scenario: &'a Scenario,
    pub codes: &'a Abbreviations,
    pub satellite: Satellite,
    /// In order.
    pub inputs: Vec<Port>,
    pub outputs: Vec<Port>,
    /// Each with the pair whose burst passes it.
    pub closed: Vec<(Crosspoint, Pair)>,
    pub subject: Option<Subject>,
    pub dispatch: &'a Callback<Action>,
    pub width: f64,
}

/// Where the body of the switch is, and how far apart its wires are across and down.
struct Geometry {
    left: f64,
    pitch: (f64, f64),
    has_whole_names: bool,
}

impl Geometry {
    fn x(&self, output: usize) -> f64 {
        self.left + self.pitch.0 * (output as f64 + 0.5)
    }

    fn y(&self, input: usize) -> f64 {
        TITLE_HEIGHT + self.pitch.1 * (input as f64 + 0.5)
    }
}

impl Crossbar<'_> {
    /// The width in which every wire can have its code.
    pub fn least_width(&self) -> f64 {
        self.widest_label(true, false) + LEAD + 6.0 + 14.0 * self.outputs.len().max(4) as f64
    }

    /// The beam or the links that a port belongs to.
    fn resource(&self, port: Port, is_input: bool) -> Option<Resource> {
        Some(match (port, is_input) {
            (Port::Beam(zone) | Port::Channel(zone, _), true) => Resource::Uplink(zone),
            (Port::Beam(zone) | Port::Channel(zone, _), false) => Resource::Downlink(zone),
            (Port::Link(other, _), true) => Resource::Link(other, self.satellite),
            (Port::Link(other, _), false) => Resource::Link(self.satellite, other),
            _ => return None,
        })
    }

    /// "London’s uplink", or "link 2 to Pacific".
    pub fn port_name(&self, port: Port, is_input: bool) -> String {
        match (port, self.resource(port, is_input)) {
            (Port::Link(other, unit), _) => {
                format!(
                    "link {} {} {}",
                    words::link_number(self.scenario, unit),
                    if is_input { "from" } else { "to" },
                    self.scenario.satellite_name(other)
                )
            }
            (Port::Channel(_, channel), Some(beam)) => {
                format!("channel {} of {}", channel + 1, words::resource(self.scenario, beam))
            }
            (_, beam) => beam.map(|beam| words::resource(self.scenario, beam)).unwrap_or_default(),
        }
    }

    /// What stands at the end of a port's wire. One of several links or channels has its number.
    fn label(&self, port: Port, is_input: bool, is_whole: bool) -> String {
        let Self { scenario, codes, .. } = self;
        match port {
            Port::Beam(zone) => if is_whole { scenario.zone_name(zone) } else { codes.zone(zone) }.into(),
            Port::Channel(zone, channel) => {
                format!("{}·{}", self.label(Port::Beam(zone), is_input, is_whole), channel + 1)
            }
            Port::Link(other, unit) => {
                let name = if is_whole { scenario.satellite_name(other) } else { codes.satellite(other) };
                let is_one_of_several =
                    self.resource(port, is_input).is_some_and(|links| scenario.capacity_of(links) > 1);
                if is_one_of_several {
                    format!("{name}·{}", words::link_number(scenario, unit))
                } else {
                    name.into()
                }
            }
            _ => String::new(),
        }
    }

    fn widest_label(&self, is_input: bool, is_whole: bool) -> f64 {
        let ports = if is_input { &self.inputs } else { &self.outputs };
        text::widest(ports.iter().map(|&port| self.label(port, is_input, is_whole)), FONT_SIZE)
    }

    fn geometry(&self) -> Geometry {
        let (inputs, outputs) = (self.inputs.len().max(1) as f64, self.outputs.len().max(1) as f64);
        let down = (100.0 / inputs).clamp(14.0, 24.0).min(300.0 / inputs);
        let with_names = |has_whole_names| {
            let labels =
                if down < LEAST_NAMED_PITCH { 0.0 } else { self.widest_label(true, has_whole_names) + 4.0 };
            let across = ((self.width - labels - LEAD - 2.0) / outputs).clamp(0.0, 64.0);
            let left = (self.width + labels + LEAD - across * outputs) / 2.0;
            Geometry { left, pitch: (across, down), has_whole_names }
        };
        Some(with_names(true)).filter(|whole| whole.pitch.0 >= 28.0).unwrap_or_else(|| with_names(false))
    }

    pub fn html(&self, summary: String) -> Html {
        let geometry @ Geometry { left, pitch, has_whole_names } = &self.geometry();
        let (width, height) = (pitch.0 * self.outputs.len() as f64, pitch.1 * self.inputs.len() as f64);
        let bottom = TITLE_HEIGHT + height;
        // Outputs are named level if their names or codes fit between the wires, and otherwise on end.
        let level = [*has_whole_names, false]
            .into_iter()
            .find(|&whole| self.widest_label(false, whole) + 3.0 <= pitch.0);
        let foot = match level {
            _ if pitch.0 < LEAST_NAMED_PITCH => 0.0,
            Some(_) => 17.0,
            None => self.widest_label(false, false) + 6.0,
        };

        let (mut wires, mut open) = (String::new(), String::new());
        for y in (0..self.inputs.len()).map(|input| geometry.y(input)).take_while(|_| pitch.1 >= 3.0) {
            _ = write!(wires, "M{:.1} {y:.1}H{:.1}", left - LEAD, left + width - pitch.0 / 2.0);
            for output in (0..self.outputs.len()).take_while(|_| pitch.0.min(pitch.1) >= LEAST_NAMED_PITCH) {
                _ = write!(open, "M{:.1} {y:.1}h0", geometry.x(output));
            }
        }
        for output in (0..self.outputs.len()).take_while(|_| pitch.0 >= 3.0) {
            _ = write!(wires, "M{:.1} {:.1}V{:.1}", geometry.x(output), geometry.y(0), bottom + LEAD);
        }
        let input = |(index, &port)| {
            let place = format!("translate({:.1} {:.1})", left - LEAD, geometry.y(index));
            self.port(port, true, *has_whole_names, place, "input")
        };
        let output = |(index, &port)| {
            let (turn, class) = if level.is_some() { ("", "level") } else { (" rotate(-90)", "input") };
            let place = format!("translate({:.1} {:.1}){turn}", geometry.x(index), bottom + LEAD);
            self.port(port, false, level == Some(true), place, class)
        };
        let [x, y, body_width, body_height] =
            [*left, TITLE_HEIGHT, width, height].map(|value| format!("{value:.1}"));
        let name = text::clipped(self.scenario.satellite_name(self.satellite), 12.0, self.width - left);
        html! {
            <svg
                width={self.width.to_string()}
                height={format!("{:.0}", bottom + LEAD + foot + 1.0)}
                style={format!("--pitch:{:.1}px", pitch.0.min(pitch.1))}
                role="img"
                aria-label={summary}
            >
                <text class="name" x={x.clone()} y="8">{ name }</text>
                <rect class="body" {x} {y} width={body_width} height={body_height} rx="5" style={satellite_style(self.scenario, self.satellite)} />
                <path class="wires" d={wires} />
                <path class="open" d={open} />
                <g>{ for self.closed.iter().filter_map(|&(crosspoint, pair)| self.connection(crosspoint, pair, geometry, bottom)) }</g>
                <g>{ for self.inputs.iter().enumerate().filter(|_| pitch.1 >= LEAST_NAMED_PITCH).map(input) }</g>
                <g>{ for self.outputs.iter().enumerate().filter(|_| pitch.0 >= LEAST_NAMED_PITCH).map(output) }</g>
            </svg>
        }
    }

    /// The end of a wire: a circle for a beam or a square for a link, and its label.
    fn port(
        &self,
        port: Port,
        is_input: bool,
        is_whole: bool,
        transform: String,
        class: &'static str,
    ) -> Html {
        let resource = self.resource(port, is_input);
        let is_lit = resource
            .zip(self.subject)
            .is_some_and(|(resource, subject)| subject.lights_resource(self.scenario, resource));
        html! {
            <g class={classes!("port", class, is_lit.then_some("lit"))} {transform} onpointerover={self.dispatch.reform(move |_| Action::Hover(resource.map(Subject::Resource)))}>
                <title>{ self.port_name(port, is_input) }</title>
                if let Port::Link(other, _) = port {
                    <rect x="-3.5" y="-3.5" width="7" height="7" style={satellite_style(self.scenario, other)} />
                } else if let Port::Beam(zone) | Port::Channel(zone, _) = port {
                    <circle r="3.5" style={zone_style(self.scenario, zone)} />
                }
                <text>{ self.label(port, is_input, is_whole) }</text>
            </g>
        }
    }

    /// A burst's way in along its input, through the closed crosspoint, and down its output.
    fn connection(
        &self,
        crosspoint: Crosspoint,
        pair: Pair,
        geometry: &Geometry,
        bottom: f64,
    ) -> Option<Html> {
        let x = geometry.x(self.outputs.iter().position(|&port| port == crosspoint.output)?);
        let y = geometry.y(self.inputs.iter().position(|&port| port == crosspoint.input)?);
        let is_lit = self.subject.is_some_and(|subject| subject.lights_pair(self.scenario, pair));
        let subject = Some(Subject::Pair(pair));
        Some(html! {
            <g
                class={classes!("connection", is_lit.then_some("lit"))}
                style={zone_style(self.scenario, pair.to)}
                onpointerover={self.dispatch.reform(move |_| Action::Hover(subject))}
                onclick={self.dispatch.reform(move |_| Action::Select(subject))}
            >
                <title>{ words::routed_pair(self.scenario, pair) }</title>
                <path d={format!("M{:.1} {y:.1}H{x:.1}V{:.1}", geometry.left - LEAD, bottom + LEAD)} />
                <circle cx={format!("{x:.1}")} cy={format!("{y:.1}")} r={format!("{:.1}", (geometry.pitch.0.min(geometry.pitch.1) * 0.28).max(1.5))} />
            </g>
        })
    }
}
