//! Where the map puts satellites, zones and links, in CSS pixels.

use sstdma::{Satellite, Scenario, Zone};

use crate::panels::FEW_ZONES;

pub type Point = (f64, f64);

/// How much of the links there is room to draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Each direction apart, with its count.
    Full,
    /// Both directions side by side, with their counts together.
    Paired,
    /// Only the links that matter at the moment, without counts.
    Sparse,
}

pub struct Geometry {
    pub detail: Detail,
    /// There are too many zones to draw each with its beams.
    pub has_many_zones: bool,
    pub height: f64,
    /// The width that each satellite has to itself.
    pub column: f64,
    pub body: (f64, f64),
    pub satellite_y: f64,
    pub zone_y: f64,
    /// For each zone, its x and the width that it has to itself.
    zones: Vec<(f64, f64)>,
    /// How much higher an arc goes for each satellite that it passes.
    rise: f64,
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, PartialEq)]
pub struct Curve([Point; 4]);

/// A point in a path. Tenths of a pixel are far quicker to write than decimals.
pub fn coordinates((x, y): Point) -> String {
    format!("{}e-1 {}e-1", (x * 10.0).round() as i32, (y * 10.0).round() as i32)
}

impl Curve {
    pub fn straight(from: Point, to: Point) -> Self {
        Self([from, from, from, to])
    }

    pub fn path(&self) -> String {
        let [a, b, c, d] = self.0.map(coordinates);
        format!("M{a}C{b} {c} {d}")
    }

    pub fn apex(&self) -> Point {
        let [start, control, _, end] = self.0;
        (start.0.midpoint(end.0), start.1 + 0.75 * (control.1 - start.1))
    }

    /// The path of a triangle whose tip is at the curve's end.
    pub fn arrowhead(&self) -> String {
        let [.., from, tip] = self.0;
        let length = (tip.0 - from.0).hypot(tip.1 - from.1).max(1.0);
        let (x, y) = ((tip.0 - from.0) / length, (tip.1 - from.1) / length);
        let corner = |side: f64| coordinates((tip.0 - 7.0 * x + side * y, tip.1 - 7.0 * y - side * x));
        format!("M{}L{}L{}z", coordinates(tip), corner(3.5), corner(-3.5))
    }
}

impl Geometry {
    pub fn new(scenario: &Scenario, width: f64) -> Self {
        let satellites = scenario.satellites().len();
        let column = width.max(1.0) / satellites as f64;
        let spans = (satellites - 1) as f64;
        let (detail, rise, sky) = match satellites {
            1 => (Detail::Full, 0.0, 8.0),
            2..=4 => (Detail::Full, 48.0, 48.0 * spans + 4.0),
            5..=8 => (Detail::Paired, 24.0, 24.0 * spans + 16.0),
            _ => (Detail::Sparse, 130.0 / spans, 150.0),
        };
        let body = ((column * 0.62).min(96.0), if column >= 130.0 { 34.0 } else { 22.0 });
        let satellite_y = sky + body.1 / 2.0;
        let has_many_zones = scenario.zones().len() > FEW_ZONES;
        let zone_y = satellite_y
            + body.1 / 2.0
            + if has_many_zones {
                32.0
            } else if satellites <= 2 {
                96.0
            } else {
                54.0
            };

        let mut zones = vec![(0.0, 0.0); scenario.zones().len()];
        for satellite in scenario.satellites() {
            let count = scenario.zones_of(satellite).count() as f64;
            let room = (column * 0.94 / count).min(110.0);
            for (zone, place) in scenario.zones_of(satellite).zip(0..) {
                let offset = (f64::from(place) - (count - 1.0) / 2.0) * room;
                zones[zone.index()] = ((f64::from(satellite.0) + 0.5) * column + offset, room);
            }
        }
        Self { detail, has_many_zones, height: zone_y + 42.0, column, body, satellite_y, zone_y, zones, rise }
    }

    pub fn satellite_x(&self, satellite: Satellite) -> f64 {
        (f64::from(satellite.0) + 0.5) * self.column
    }

    /// A zone's x, and the width that it has to itself.
    pub fn zone(&self, zone: Zone) -> (f64, f64) {
        self.zones[zone.index()]
    }

    /// A zone's uplink or downlink, from its sender.
    pub fn beam(&self, zone: Zone, satellite: Satellite, up: bool) -> Curve {
        let ((x, room), middle) = (self.zone(zone), self.satellite_x(satellite));
        let side = (room / 8.0).min(4.5) * if up { -1.0 } else { 1.0 };
        let port = middle + (x - middle) * self.body.0 / self.column * 0.9;
        let (ground, sky) =
            ((x + side, self.zone_y - 8.0), (port + side, self.satellite_y + self.body.1 / 2.0 + 2.0));
        if up { Curve::straight(ground, sky) } else { Curve::straight(sky, ground) }
    }

    /// Arcs nest: the longer, the higher it goes and the nearer to its satellites' middles it lands.
    pub fn link(&self, from: Satellite, to: Satellite, satellites: usize) -> Curve {
        let (span, back) = (f64::from(from.0.abs_diff(to.0)), f64::from(u8::from(from > to)));
        let height =
            self.rise * span + if self.detail == Detail::Full { back * 20.0 - 27.0 } else { back * 4.0 };
        let level = span - 0.75 + back * 0.5;
        let direction = if from < to { 1.0 } else { -1.0 };
        let inset = direction * self.body.0 * 0.46 * (1.0 - level / (satellites - 1) as f64);
        let (start, end) = (self.satellite_x(from) + inset, self.satellite_x(to) - inset);
        let y = self.satellite_y - self.body.1 / 2.0 - 2.0;
        let (lean, top) =
            ((end - start) * if self.detail == Detail::Full { 0.04 } else { 0.16 }, y - height / 0.75);
        Curve([(start, y), (start + lean, top), (end - lean, top), (end, y)])
    }
}
