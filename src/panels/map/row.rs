//! The picture of a few satellites: a row of them above their zones, with an arc for each link.

use sstdma::{Satellite, Scenario, Zone};

use super::curve::{Body, Curve};
use crate::panels::FEW_ZONES;

/// How much higher an arc goes for each satellite that it passes.
const RISE: f64 = 48.0;

pub struct Row {
    satellites: usize,
    pub height: f64,
    /// The width that each satellite has to itself.
    pub column: f64,
    body: (f64, f64),
    satellite_y: f64,
    pub zone_y: f64,
    /// For each zone, its x and the width that it has to itself.
    zones: Vec<(f64, f64)>,
}

impl Row {
    pub fn new(scenario: &Scenario, width: f64) -> Self {
        let satellites = scenario.satellites().len();
        let column = width.max(1.0) / satellites as f64;
        let sky = if satellites == 1 { 8.0 } else { RISE * (satellites - 1) as f64 + 4.0 };
        let body = ((column * 0.62).min(96.0), if column >= 130.0 { 34.0 } else { 22.0 });
        let beams = match (scenario.zones().len() > FEW_ZONES, satellites) {
            (true, _) => 32.0,
            (_, ..=2) => 96.0,
            _ => 54.0,
        };
        let (satellite_y, zone_y) = (sky + body.1 / 2.0, sky + body.1 + beams);

        let mut zones = vec![(0.0, 0.0); scenario.zones().len()];
        for satellite in scenario.satellites() {
            let count = scenario.zones_of(satellite).count() as f64;
            let room = (column * 0.94 / count).min(110.0);
            for (zone, place) in scenario.zones_of(satellite).zip(0..) {
                let offset = (f64::from(place) - (count - 1.0) / 2.0) * room;
                zones[zone.index()] = ((f64::from(satellite.0) + 0.5) * column + offset, room);
            }
        }
        Self { satellites, height: zone_y + 42.0, column, body, satellite_y, zone_y, zones }
    }

    fn satellite_x(&self, satellite: Satellite) -> f64 {
        (f64::from(satellite.0) + 0.5) * self.column
    }

    pub fn satellite(&self, satellite: Satellite) -> Body {
        Body { centre: (self.satellite_x(satellite), self.satellite_y), size: self.body }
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
    pub fn link(&self, from: Satellite, to: Satellite) -> Curve {
        let (span, back) = (f64::from(from.0.abs_diff(to.0)), f64::from(u8::from(from > to)));
        let height = RISE * span + back * 20.0 - 27.0;
        let level = span - 0.75 + back * 0.5;
        let direction = if from < to { 1.0 } else { -1.0 };
        let inset = direction * self.body.0 * 0.46 * (1.0 - level / (self.satellites - 1) as f64);
        let (start, end) = (self.satellite_x(from) + inset, self.satellite_x(to) - inset);
        let y = self.satellite_y - self.body.1 / 2.0 - 2.0;
        let (lean, top) = ((end - start) * 0.04, y - height / 0.75);
        Curve([(start, y), (start + lean, top), (end - lean, top), (end, y)])
    }
}
