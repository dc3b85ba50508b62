//! The picture of a network: each satellite where its links put it, with its zones beside it.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use sstdma::{Satellite, Scenario};
use sstdma_chart::{Abbreviations, direction, text};

use super::curve::{Body, Curve, Point, between, distance};
use crate::panels::FEW_ZONES;

pub const FONT_SIZE: f64 = 12.0;
pub const ZONE_FONT_SIZE: f64 = 11.0;

/// The least length of a beam.
const BEAM: f64 = 20.0;
const ZONE_HEIGHT: f64 = 18.0;

/// A larger network's links are drawn straight, without a look at what lies in their way.
const MOST_AVOIDED: usize = 64;

/// Something that is drawn as a box, with a label if there is room for one.
#[derive(Clone, PartialEq)]
pub struct Node {
    pub body: Body,
    pub label: Option<String>,
}

pub struct Network {
    width: f64,
    pub height: f64,
    pub satellites: Vec<Node>,
    /// There are none if there are too many to draw.
    pub zones: Vec<Node>,
    /// The bend between each two linked satellites, the lower first. It is slow to find, and is needed at every repaint.
    bends: BTreeMap<(Satellite, Satellite), f64>,
}

impl Network {
    /// `layout` is a [`network_layout`](sstdma_chart::network_layout) of the scenario's satellites.
    pub fn new(scenario: &Scenario, codes: &Abbreviations, layout: &[Point], width: f64) -> Self {
        let has_zones = scenario.zones().len() <= FEW_ZONES;
        let is_roomy = width >= 560.0 && layout.len() <= 16;
        let (across, down) = extent(layout);
        // The zones of a chain lie above and below it, and need no room at its ends.
        let is_flat = down < 0.1 * across;
        let margin =
            (if has_zones && is_roomy && !is_flat { 120.0 } else { 46.0 }, if is_flat { 64.0 } else { 56.0 });
        let (centres, height) = fitted(layout, width, margin, is_flat);
        let name = |index: usize| scenario.satellite_name(Satellite(index as u16));
        let labellings: [&dyn Fn(usize) -> String; 2] =
            [&|index| text::clipped(name(index), FONT_SIZE, 84.0), &|index| {
                codes.satellite(Satellite(index as u16)).into()
            }];
        let labelled = |label: &dyn Fn(usize) -> String| {
            let labels: Vec<String> = (0..centres.len()).map(label).collect();
            let size = (text::widest(&labels, FONT_SIZE) + 12.0, 22.0);
            let nodes: Vec<Node> = centres
                .iter()
                .zip(labels)
                .map(|(&centre, label)| Node { body: Body { centre, size }, label: Some(label) })
                .collect();
            let is_clear = |(index, one): (usize, &Node)| {
                nodes[..index].iter().all(|other| one.body.gap_between(other.body) >= 14.0)
            };
            nodes.iter().enumerate().all(is_clear).then_some(nodes)
        };
        let satellites = labellings
            .into_iter()
            .filter(|_| centres.len() <= MOST_AVOIDED)
            .find_map(labelled)
            .unwrap_or_else(|| {
                let side = (0.22 * (width * height / centres.len() as f64).sqrt()).clamp(3.0, 14.0);
                centres
                    .iter()
                    .map(|&centre| Node { body: Body { centre, size: (side, side) }, label: None })
                    .collect()
            });
        let mut network = Self { width, height, satellites, zones: Vec::new(), bends: BTreeMap::new() };
        let linked = scenario.linked_pairs().into_iter().take(4000);
        network.bends = linked.map(|ends| (ends, network.clear_bend(ends))).collect();
        let links: Vec<Curve> = network.bends.keys().map(|&(one, other)| network.link(one, other)).collect();
        for zone in scenario.zones().filter(|_| has_zones) {
            let label = if is_roomy {
                text::clipped(scenario.zone_name(zone), ZONE_FONT_SIZE, 70.0)
            } else {
                codes.zone(zone).into()
            };
            network.zones.push(network.zone(scenario.satellite_of(zone), label, &links));
        }
        network
    }

    /// A zone with this label, beside its satellite and clear of these links.
    pub fn zone(&self, satellite: Satellite, label: String, links: &[Curve]) -> Node {
        let size = (text::width(&label, ZONE_FONT_SIZE) + 12.0, ZONE_HEIGHT);
        Node { body: self.clearest_place(satellite, size, links), label: Some(label) }
    }

    /// The place beside a satellite that is the clearest of all that is drawn already.
    fn clearest_place(&self, satellite: Satellite, size: (f64, f64), links: &[Curve]) -> Body {
        let width = self.width;
        let satellite_body = self.satellites[satellite.index()].body;
        let is_near = |point: &Point| satellite_body.gap_to(*point) < size.0 + 3.0 * BEAM;
        let on_links: Vec<Point> = links
            .iter()
            .flat_map(|link| (1..24).map(|step| link.at(f64::from(step) / 24.0)))
            .filter(is_near)
            .collect();
        let others: Vec<Body> = self
            .satellites
            .iter()
            .chain(&self.zones)
            .map(|node| node.body)
            .filter(|&body| body != satellite_body && satellite_body.gap_between(body) < size.0 + 3.0 * BEAM)
            .collect();
        let around =
            Body { size: (satellite_body.size.0 + size.0, satellite_body.size.1 + size.1), ..satellite_body };
        let candidate = |step: u32| {
            let [cosine, sine] = direction(TAU * f64::from(step % 32) / 32.0);
            let length = BEAM * if step < 32 { 1.0 } else { 1.9 };
            Body {
                centre: around.exit(
                    satellite_body.centre,
                    (satellite_body.centre.0 + 1e4 * cosine, satellite_body.centre.1 + 1e4 * sine),
                    length,
                ),
                size,
            }
        };
        let crowding = |body: Body| {
            let (beam, closeness) = (between(satellite_body.centre, body.centre, 0.5, 0.0), |gap: f64| {
                (12.0 - gap).max(0.0).powi(2)
            });
            let (x, y) = body.centre;
            let outside = (size.0 / 2.0 + 1.0 - x.min(width - x))
                .max(size.1 / 2.0 + 1.0 - y.min(self.height - y))
                .max(0.0);
            let on_bodies: f64 = others
                .iter()
                .map(|other| {
                    8.0 * closeness(other.gap_between(body) + 6.0) + 4.0 * closeness(other.gap_to(beam) + 6.0)
                })
                .sum();
            let on_links: f64 = on_links
                .iter()
                .map(|&point| closeness(body.gap_to(point)) + closeness(distance(beam, point) + 3.0))
                .sum();
            // Other things being equal, a zone lies near its satellite, and away from the picture's middle.
            let outwards = distance(body.centre, (width / 2.0, self.height / 2.0));
            1e3 * outside + on_bodies + on_links + satellite_body.gap_between(body) - 0.2 * outwards
        };
        (0..64)
            .map(candidate)
            .map(|body| (crowding(body), body))
            .min_by(|one, other| one.0.total_cmp(&other.0))
            .map_or(satellite_body, |(_, body)| body)
    }

    /// A link keeps to its right, beside the one that comes back. It bends round any satellite in its way.
    pub fn link(&self, from: Satellite, to: Satellite) -> Curve {
        let [start, end] = [from, to].map(|satellite| self.satellites[satellite.index()].body);
        let ends = (from.min(to), from.max(to));
        let bend = self.bends.get(&ends).copied().unwrap_or_else(|| self.clear_bend(ends));
        way(start, end, (start.size.1 * 0.18).min(3.5), if from < to { bend } else { -bend })
    }

    /// The least bend that takes a link from one satellite to another round all the rest.
    fn clear_bend(&self, ends: (Satellite, Satellite)) -> f64 {
        if self.satellites.len() > MOST_AVOIDED {
            return 0.0;
        }
        let [start, end] = [ends.0, ends.1].map(|satellite| self.satellites[satellite.index()].body);
        let is_clear = |&bend: &f64| {
            let middle = way(start, end, 0.0, bend);
            let mut others =
                self.satellites.iter().map(|node| node.body).filter(|&body| body != start && body != end);
            others.all(|body| (1..20).all(|step| body.gap_to(middle.at(f64::from(step) / 20.0)) > 5.0))
        };
        [0.0, -24.0, 24.0, -48.0, 48.0, -72.0, 72.0].into_iter().find(is_clear).unwrap_or(0.0)
    }

    /// A zone's uplink or downlink, from its sender.
    pub fn beam(&self, zone: &Node, satellite: Satellite, up: bool) -> Curve {
        let (ground, sky) = (zone.body, self.satellites[satellite.index()].body);
        let side = (sky.size.1 * 0.25).min(3.5);
        if up { way(ground, sky, side, 0.0) } else { way(sky, ground, side, 0.0) }
    }
}

/// A curve from the edge of one box to that of another, which runs `side` to the right, and `bend` more in its middle.
fn way(from: Body, to: Body, side: f64, bend: f64) -> Curve {
    let along = |share: f64, right: f64| between(from.centre, to.centre, share, right);
    let (first, second) = (along(0.3, side + bend), along(0.7, side + bend));
    let margin = (from.size.1.min(to.size.1) / 8.0).min(2.0);
    let ends = [
        (from, along(0.0, side), along(1.0, side + bend / 0.3)),
        (to, along(1.0, side), along(0.0, side + bend / 0.3)),
    ];
    let [start, end] = ends.map(|(body, inside, towards)| body.exit(inside, towards, margin));
    if bend == 0.0 {
        Curve([start, between(start, end, 0.3, 0.0), between(start, end, 0.7, 0.0), end])
    } else {
        Curve([start, first, second, end])
    }
}

fn range(layout: &[Point], axis: fn(&Point) -> f64) -> (f64, f64) {
    layout
        .iter()
        .map(axis)
        .fold((f64::MAX, f64::MIN), |(least, most), value| (least.min(value), most.max(value)))
}

/// A layout's width and height.
fn extent(layout: &[Point]) -> (f64, f64) {
    let ((left, right), (top, bottom)) = (range(layout, |point| point.0), range(layout, |point| point.1));
    ((right - left).max(1e-6), (bottom - top).max(1e-6))
}

/// The layout in pixels, and the height that it needs. It fills the width, and is flattened rather than made too tall.
fn fitted(layout: &[Point], width: f64, margin: (f64, f64), is_flat: bool) -> (Vec<Point>, f64) {
    let (left, top, (across, down)) =
        (range(layout, |point| point.0).0, range(layout, |point| point.1).0, extent(layout));
    let tallest = if layout.len() <= 16 { 230.0 } else { 380.0 };
    let room = (width - 2.0 * margin.0).max(1.0);
    // A chain that is short of room zigzags.
    let flat_height = if room < 70.0 * (layout.len() - 1) as f64 { 64.0 } else { 0.0 };
    let tall = if is_flat { flat_height } else { (room.max(400.0) * down / across).min(tallest) };
    let depth = |&(x, y): &Point| {
        if is_flat {
            (layout.iter().filter(|other| other.0 < x).count() % 2) as f64
        } else {
            (y - top) / down
        }
    };
    let wide = room.min(2.4 * tallest * across / down);
    let place = |point @ &(x, _): &Point| {
        (width / 2.0 + wide * ((x - left) / across - 0.5), margin.1 + tall * depth(point))
    };
    (layout.iter().map(place).collect(), (tall + 2.0 * margin.1).ceil())
}
