//! Paints the world map on three canvases: the Earth, the sky and the cities. Only the sky changes as the clock runs.

use std::f64::consts::TAU;

use sstdma::{Pair, Resource, Satellite, Zone};
use sstdma_chart::world::{Path, Point, Projection};
use sstdma_chart::{Rgb, Subject, Theme, text};
use web_sys::{CanvasRenderingContext2d, CanvasWindingRule};

use super::scene::Scene;

/// With more satellites than this, the lines and the dots are thinner. Footprints, which are slow to fill, are then
/// left out while the clock runs.
const MOST_BOLD: usize = 200;

/// The highest percentage of each class of load. Each class has a colour, and is wider than the one before.
const LOAD_CLASSES: [u8; 5] = [0, 25, 50, 75, 100];

#[derive(Clone, Copy, PartialEq)]
pub struct Palette {
    theme: Theme,
    sea: Rgb,
    land: Rgb,
    coast: Rgb,
    /// For each of the [`LOAD_CLASSES`]. The busier, the further its lightness is from the sea's.
    loads: [Rgb; 5],
    footprint: Rgb,
}

impl Palette {
    pub fn of(is_dark: bool, theme: Theme) -> Self {
        let (sea, land, coast, footprint, loads) = if is_dark {
            let loads = [
                Rgb(62, 92, 130),
                Rgb(70, 135, 190),
                Rgb(60, 190, 190),
                Rgb(240, 176, 70),
                Rgb(255, 238, 170),
            ];
            (Rgb(9, 17, 33), Rgb(38, 54, 75), Rgb(66, 91, 120), Rgb(120, 190, 255), loads)
        } else {
            let loads = [
                Rgb(160, 184, 210),
                Rgb(104, 164, 214),
                Rgb(30, 150, 160),
                Rgb(222, 126, 20),
                Rgb(165, 30, 30),
            ];
            (Rgb(240, 246, 252), Rgb(213, 221, 214), Rgb(165, 180, 178), Rgb(30, 110, 200), loads)
        };
        Self { theme, sea, land, coast, loads, footprint }
    }

    /// The colours that the legend needs.
    pub fn css(&self) -> String {
        format!(
            "--loads:{};--footprint:{}",
            self.loads.map(|colour| colour.to_string()).join(","),
            self.footprint
        )
    }
}

pub struct Painter<'a> {
    pub context: CanvasRenderingContext2d,
    pub projection: &'a Projection,
    pub palette: &'a Palette,
    pub size: Point,
}

impl Painter<'_> {
    fn trace(&self, path: &Path) {
        self.context.begin_path();
        for &((x, y), begins) in &path.points {
            if begins { self.context.move_to(x, y) } else { self.context.line_to(x, y) }
        }
    }

    fn trace_dots(&self, points: impl IntoIterator<Item = Point>, radius: f64) {
        self.context.begin_path();
        for (x, y) in points {
            self.context.move_to(x + radius, y);
            _ = self.context.arc(x, y, radius, 0.0, TAU);
        }
    }

    fn stroke(&self, colour: Rgb, width: f64, opacity: f64) {
        self.context.set_global_alpha(opacity);
        self.context.set_stroke_style_str(&colour.to_string());
        self.context.set_line_width(width);
        self.context.stroke();
    }

    fn fill(&self, colour: Rgb, opacity: f64, rule: CanvasWindingRule) {
        self.context.set_global_alpha(opacity);
        self.context.set_fill_style_str(&colour.to_string());
        self.context.fill_with_canvas_winding_rule(rule);
    }

    /// Paints with the map's outline as the clip.
    fn on_earth(&self, paint: impl FnOnce()) {
        self.context.save();
        self.trace(&self.projection.outline());
        self.context.clip();
        paint();
        self.context.restore();
    }

    fn dashed(&self, paint: impl FnOnce()) {
        _ = self.context.set_line_dash(&js_sys::Array::of2(&4.into(), &4.into()));
        paint();
        _ = self.context.set_line_dash(&js_sys::Array::new());
    }

    pub fn earth(&self) {
        let Palette { sea, land, coast, footprint, .. } = *self.palette;
        if let Some((centre, radius)) = self.projection.disc() {
            // The atmosphere.
            for height in [2.0, 5.0, 9.0] {
                self.trace_dots([centre], radius + height);
                self.fill(footprint, 0.06, CanvasWindingRule::Nonzero);
            }
        }
        self.trace(&self.projection.outline());
        self.fill(sea, 1.0, CanvasWindingRule::Nonzero);
        self.on_earth(|| {
            self.trace(&self.projection.land());
            self.fill(land, 1.0, CanvasWindingRule::Evenodd);
            self.stroke(coast, 0.8, 1.0);
            self.trace(&self.projection.graticule());
            self.stroke(coast, 0.5, 0.4);
        });
        self.trace(&self.projection.outline());
        self.stroke(coast, 1.0, 1.0);
    }

    /// Lines are thinner on a small map, and where there are many.
    fn thickness(&self, scene: &Scene) -> f64 {
        (self.size.1 / 380.0).clamp(0.6, 1.2)
            * if scene.instant.positions.len() > MOST_BOLD { 0.55 } else { 1.0 }
    }

    pub fn sky(&self, scene: &Scene) {
        let thickness = self.thickness(scene);
        let mut serving: Vec<Satellite> = scene.zones().filter_map(|zone| scene.serving(zone)).collect();
        serving.sort_unstable();
        serving.dedup();
        if scene.is_scheduled || scene.instant.positions.len() <= MOST_BOLD {
            self.footprints(scene, &serving);
        }
        self.links(scene, thickness);
        let mut beams = Path::default();
        scene.zones().for_each(|zone| scene.add_beam(&mut beams, self.projection, zone));
        self.trace(&beams);
        self.stroke(self.palette.theme.ink, 1.0, 0.55);
        for &pair in scene.sending.iter().flatten() {
            self.route(
                scene,
                pair,
                Rgb::of_zone(&scene.solution.scenario, pair.to),
                2.6 * thickness.max(0.75),
            );
        }
        self.satellites(scene, &serving, thickness);
        self.subject(scene);
    }

    fn footprints(&self, scene: &Scene, serving: &[Satellite]) {
        let least = scene.constellation.design().min_elevation_deg;
        let lit =
            if let Some(Subject::Satellite(satellite)) = scene.subject { Some(satellite) } else { None };
        let all =
            serving.iter().map(|&satellite| (satellite, 1.0)).chain(lit.map(|satellite| (satellite, 3.0)));
        self.on_earth(|| {
            for (position, strength) in all.filter_map(|(satellite, strength)| {
                Some(((*scene.instant.positions.get(satellite.index())?)?, strength))
            }) {
                self.trace(&self.projection.footprint(position, least));
                self.fill(self.palette.footprint, 0.05 * strength, CanvasWindingRule::Evenodd);
                self.stroke(self.palette.footprint, 0.7, 0.3 * strength);
            }
        });
    }

    fn links(&self, scene: &Scene, thickness: f64) {
        let mut paths: [Path; 5] = Default::default();
        for link in &scene.instant.links {
            let load = if scene.sending.is_some() { 0 } else { scene.load(link.ends) };
            scene.add_link(
                &mut paths[LOAD_CLASSES.partition_point(|&most| most < load).min(4)],
                self.projection,
                link.ends,
            );
        }
        for ((path, colour), width) in paths.iter().zip(self.palette.loads).zip([0.8, 1.0, 1.3, 1.6, 2.1]) {
            self.trace(path);
            self.stroke(colour, width * thickness, 1.0);
        }
        if scene.is_scheduled && scene.sending.is_none() {
            let mut path = Path::default();
            scene
                .solution
                .limits
                .iter()
                .for_each(|&resource| scene.add_resource(&mut path, self.projection, resource));
            self.bold_line(&path, self.palette.theme.bound, 3.2 * thickness.max(0.75));
        }
    }

    fn bold_line(&self, path: &Path, colour: Rgb, width: f64) {
        self.trace(path);
        self.context.set_line_cap("round");
        // On a light map a pale colour needs a dark edge, where on a dark one it can glow.
        if self.palette.sea.ink() == Rgb(0, 0, 0) {
            self.stroke(self.palette.theme.ink, width + 1.4, 0.55);
        } else {
            self.stroke(colour, 3.0 * width, 0.2);
        }
        self.stroke(colour, width, 1.0);
        self.context.set_line_cap("butt");
    }

    fn route(&self, scene: &Scene, pair: Pair, colour: Rgb, width: f64) {
        let mut path = Path::default();
        scene
            .solution
            .scenario
            .resources_of(pair)
            .for_each(|resource| scene.add_resource(&mut path, self.projection, resource));
        self.bold_line(&path, colour, width);
    }

    fn satellites(&self, scene: &Scene, serving: &[Satellite], thickness: f64) {
        let (point, Palette { theme, sea, .. }) =
            (|satellite| self.projection.point(scene.satellite(satellite)?), *self.palette);
        let square =
            |satellite, side: f64| point(satellite).map(|(x, y)| (x - side / 2.0, y - side / 2.0, side));
        // There may be thousands, and squares that are filled one by one are the quickest to draw.
        self.context.set_global_alpha(1.0);
        self.context.set_fill_style_str(&theme.muted.to_string());
        for (x, y, side) in scene.satellites().filter_map(|satellite| square(satellite, 3.6 * thickness)) {
            self.context.fill_rect(x, y, side, side);
        }
        let squares = |all: &mut dyn Iterator<Item = Satellite>, side: f64| {
            self.context.begin_path();
            all.filter_map(|satellite| square(satellite, side))
                .for_each(|(x, y, side)| self.context.rect(x, y, side, side));
        };
        squares(&mut serving.iter().copied(), 6.0 * thickness);
        self.stroke(sea, 2.0 * thickness, 1.0);
        self.fill(theme.ink, 1.0, CanvasWindingRule::Nonzero);
        let limiting = scene.solution.limits.iter().filter(|_| scene.is_scheduled);
        squares(
            &mut limiting
                .filter_map(|resource| resource.capacity_cell().filter(|(from, to)| from == to))
                .map(|(satellite, _)| satellite),
            11.0,
        );
        self.stroke(theme.bound, 2.0, 1.0);
    }

    fn subject(&self, scene: &Scene) {
        let (mut path, ink) = (Path::default(), self.palette.theme.ink);
        let ringed = match scene
            .subject
            .filter(|subject| scene.is_scheduled && subject.is_in(&scene.solution.scenario))
        {
            Some(Subject::Pair(pair)) if scene.solution.scenario.traffic()[pair] > 0 => {
                self.projection.add_line(&mut path, scene.city(pair.from), scene.city(pair.to));
                self.trace(&path);
                self.dashed(|| self.stroke(ink, 1.5, 0.9));
                return self.route(scene, pair, ink, 2.4);
            }
            Some(
                Subject::Satellite(satellite)
                | Subject::Resource(
                    Resource::TranspondersUp(satellite) | Resource::TranspondersDown(satellite),
                ),
            ) => scene.satellite(satellite),
            Some(
                Subject::Zone(zone) | Subject::Resource(Resource::Uplink(zone) | Resource::Downlink(zone)),
            ) => {
                scene.add_beam(&mut path, self.projection, zone);
                Some(scene.city(zone))
            }
            Some(Subject::Resource(Resource::Link(from, to))) => {
                scene.add_link(&mut path, self.projection, (from, to));
                None
            }
            Some(Subject::Pair(_)) | None => None,
        };
        self.bold_line(&path, ink, 2.4);
        self.trace_dots(ringed.and_then(|spot| self.projection.point(spot)), 8.0);
        self.stroke(ink, 1.5, 1.0);
    }

    /// A city that no satellite covers is a grey ring.
    pub fn cities(&self, scene: &Scene) {
        let thickness = self.thickness(scene).max(0.7);
        let Palette { theme, sea, .. } = *self.palette;
        let mut seen: Vec<(Zone, Point)> =
            scene.zones().filter_map(|zone| Some((zone, self.projection.point(scene.city(zone))?))).collect();
        for &(zone, point) in &seen {
            let is_covered = scene.serving(zone).is_some();
            self.trace_dots([point], 4.0 * thickness);
            self.fill(
                if is_covered { Rgb::of_zone(&scene.solution.scenario, zone) } else { sea },
                1.0,
                CanvasWindingRule::Nonzero,
            );
            self.stroke(
                if is_covered { theme.ink } else { theme.muted },
                if is_covered { 1.0 } else { 2.0 },
                1.0,
            );
        }
        // Where there is no room for every name, those that are not covered come first.
        seen.sort_by_key(|&(zone, _)| scene.serving(zone).is_some());
        let size = if self.size.0 < 500.0 { 9.0 } else { 11.0 };
        let mut taken: Vec<[f64; 4]> =
            seen.iter().map(|&(_, (x, y))| [x - 3.0, y - 3.0, x + 3.0, y + 3.0]).collect();
        self.context.set_font(&format!("500 {size}px {}", text::FONT));
        self.context.set_text_baseline("middle");
        self.context.set_line_join("round");
        self.context.set_stroke_style_str(&sea.to_string());
        self.context.set_line_width(3.0);
        for (zone, (x, y)) in seen {
            let name = text::clipped(scene.constellation.demand().zone_name(zone), size, 120.0);
            let width = text::width(&name, size);
            let places = [
                (x + 7.0, y),
                (x - 7.0 - width, y),
                (x - width / 2.0, y + size + 1.0),
                (x - width / 2.0, y - size - 1.0),
                (x + 5.0, y + size - 2.0),
                (x + 5.0, y - size + 2.0),
                (x - 5.0 - width, y + size - 2.0),
                (x - 5.0 - width, y - size + 2.0),
            ];
            let boxes = places.map(|(left, middle)| {
                [left, middle - size / 2.0 - 1.0, left + width, middle + size / 2.0 + 1.0]
            });
            let is_free = |area: &[f64; 4]| {
                let is_apart = |other: &[f64; 4]| {
                    area[2] < other[0] || other[2] < area[0] || area[3] < other[1] || other[3] < area[1]
                };
                area[0] >= 0.0 && area[2] <= self.size.0 && taken.iter().all(is_apart)
            };
            let Some(free @ [left, top, _, bottom]) = boxes.into_iter().find(is_free) else { continue };
            taken.push(free);
            self.context.set_fill_style_str(
                &if scene.serving(zone).is_some() { theme.ink } else { theme.muted }.to_string(),
            );
            _ = self.context.stroke_text(&name, left, top.midpoint(bottom));
            _ = self.context.fill_text(&name, left, top.midpoint(bottom));
        }
    }
}
