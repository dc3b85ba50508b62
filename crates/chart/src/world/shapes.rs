//! Lines and areas on the Earth as paths in pixels. They are cut at the date line, or at the globe's edge.

use std::f64::consts::{PI, TAU};

use sstdma_orbit::{DVec3, EARTH_RADIUS_KM};

use super::coastlines::{RINGS, is_land};
use super::{Point, Projection, angles, spot};

/// A line is drawn in straight pieces that span no more than this many radians, of arc or of longitude.
const LONGEST_PIECE: f64 = 0.2;

/// A line over a pole never gets that short in longitude.
const MOST_HALVINGS: u32 = 8;

/// Runs of points. As an area, a point is inside if it is inside an odd number of them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    /// Each point, and whether it begins a run.
    pub points: Vec<(Point, bool)>,
}

impl Path {
    fn add_run(&mut self, points: impl IntoIterator<Item = Point>) {
        self.points.extend(points.into_iter().enumerate().map(|(place, point)| (point, place == 0)));
    }

    fn add_piece(&mut self, from: Point, to: Point) {
        if self.points.last().is_none_or(|&(last, _)| last != from) {
            self.points.push((from, true));
        }
        self.points.push((to, false));
    }

    /// Whether a point is inside the area.
    pub fn contains(&self, (x, y): Point) -> bool {
        let crosses = |((one_x, one_y), (other_x, other_y)): (Point, Point)| {
            (one_y < y) != (other_y < y) && one_x + (other_x - one_x) * (y - one_y) / (other_y - one_y) < x
        };
        let runs = self.points.chunk_by(|_, &(_, begins)| !begins);
        let edges = runs
            .flat_map(|run| run.iter().zip(run.iter().cycle().skip(1)).map(|(one, other)| (one.0, other.0)));
        edges.filter(|&edge| crosses(edge)).count() % 2 == 1
    }

    /// The distance from a point to the nearest piece of the lines.
    pub fn distance(&self, (x, y): Point) -> f64 {
        let to_piece = |two: &[(Point, bool)]| {
            let ((left, top), (right, bottom)) = (two[0].0, two[1].0);
            let (across, down) = (right - left, bottom - top);
            let share = (((x - left) * across + (y - top) * down)
                / (across * across + down * down).max(1e-9))
            .clamp(0.0, 1.0);
            (left + share * across - x).hypot(top + share * down - y)
        };
        self.points.windows(2).filter(|two| !two[1].1).map(to_piece).fold(f64::INFINITY, f64::min)
    }
}

/// The shorter way round from one angle to another.
fn turn_between(from: f64, to: f64) -> f64 {
    (to - from + PI).rem_euclid(TAU) - PI
}

impl Projection {
    /// Adds the shortest way between two spots, along which the height changes evenly.
    pub fn add_line(&self, path: &mut Path, from: DVec3, to: DVec3) {
        let end = |spot| (spot, if self.turn.is_some() { (0.0, 0.0) } else { angles(spot) });
        self.add_halves(path, end(from), end(to), MOST_HALVINGS);
    }

    /// Each end is a spot, with its latitude and longitude if the map is flat.
    fn add_halves(&self, path: &mut Path, from: (DVec3, (f64, f64)), to: (DVec3, (f64, f64)), halvings: u32) {
        let ((from_lat, from_lon), (to_lat, to_lon)) = (from.1, to.1);
        let (east, ends) =
            (turn_between(from_lon, to_lon), self.turn.map(|_| [from.0, to.0].map(|end| self.point(end))));
        let is_cut_by_globe = ends.is_some_and(|[one, other]| one.is_some() != other.is_some());
        let is_long = from.0.distance_squared(to.0) > LONGEST_PIECE * LONGEST_PIECE * from.0.length_squared();
        if halvings > 0 && (is_long || is_cut_by_globe || east.abs() > LONGEST_PIECE) {
            let direction =
                (from.0.normalize() + to.0.normalize()).normalize_or(from.0.any_orthogonal_vector());
            let spot = direction * from.0.length().midpoint(to.0.length());
            let middle = (spot, if self.turn.is_some() { from.1 } else { angles(spot) });
            self.add_halves(path, from, middle, halvings - 1);
            return self.add_halves(path, middle, to, halvings - 1);
        }
        match ends {
            Some([Some(one), Some(other)]) => path.add_piece(one, other),
            Some(_) => {}
            // It goes over a pole, which the map draws as a line.
            None if east.abs() > LONGEST_PIECE => {}
            None if (from_lon + east).abs() <= PI => {
                path.add_piece(self.flat_point(from.1), self.flat_point((to_lat, from_lon + east)));
            }
            None => {
                let edge = PI.copysign(east);
                let lat = from_lat + (to_lat - from_lat) * (edge - from_lon) / east;
                path.add_piece(self.flat_point(from.1), self.flat_point((lat, edge)));
                path.add_piece(self.flat_point((lat, -edge)), self.flat_point(to.1));
            }
        }
    }

    /// The edge of the map or of the globe.
    pub fn outline(&self) -> Path {
        let mut path = Path::default();
        let half_turn = || (-45..=45).map(|step| f64::from(step) * PI / 90.0);
        let side = |sign: f64| {
            half_turn().map(move |angle| match self.turn {
                Some(_) => self.pixels(sign * angle.cos(), sign * angle.sin()),
                None => self.flat_point((sign * angle, sign * PI)),
            })
        };
        path.add_run(side(1.0).chain(side(-1.0)).chain(side(1.0).take(1)));
        path
    }

    /// The meridians and the parallels, every 30°.
    pub fn graticule(&self) -> Path {
        let (mut path, at) = (Path::default(), |lat: i32, lon: i32| {
            spot(f64::from(lat).to_radians(), f64::from(lon).to_radians())
        });
        for lon in (-150..=180).step_by(30) {
            (-88..88).step_by(4).for_each(|lat| self.add_line(&mut path, at(lat, lon), at(lat + 4, lon)));
        }
        for lat in (-60..=60).step_by(30) {
            (-180..180).step_by(4).for_each(|lon| self.add_line(&mut path, at(lat, lon), at(lat, lon + 4)));
        }
        path
    }

    /// The land. It must be clipped to the [`outline`](Self::outline).
    pub fn land(&self) -> Path {
        self.area(&RINGS, is_land)
    }

    /// The ground from which a satellite at this position, in kilometres, stands at least `elevation_deg` degrees high. It must be
    /// clipped to the [`outline`](Self::outline).
    pub fn footprint(&self, position: DVec3, elevation_deg: f64) -> Path {
        const CORNERS: u32 = 96;
        let (centre, elevation) = (position.normalize(), elevation_deg.to_radians());
        let (sin, cos) =
            ((EARTH_RADIUS_KM / position.length() * elevation.cos()).acos() - elevation).sin_cos();
        let (one, other) = centre.any_orthonormal_pair();
        let corner = |angle: f64| centre * cos + (one * angle.cos() + other * angle.sin()) * sin;
        let ring = (0..CORNERS).map(|step| corner(f64::from(step) * TAU / f64::from(CORNERS))).collect();
        self.area(&[ring], |spot| spot.dot(centre) > cos)
    }

    /// The area that some rings enclose. They cannot say which side is the inside, so `is_inside` does.
    fn area(&self, rings: &[Vec<DVec3>], is_inside: impl Fn(DVec3) -> bool) -> Path {
        let mut path = Path::default();
        for ring in rings {
            match self.turn {
                Some(turn) => path.add_run(self.ring_on_globe(ring.iter().map(|&corner| turn * corner))),
                None => self.add_flat_ring(&mut path, ring),
            }
        }
        // So far, the path leaves out the far side's middle, or the North Pole.
        if is_inside(self.turn.map_or(DVec3::Z, |turn| -turn.row(2))) {
            let (x, y, size) = (self.centre.0, self.centre.1, 4.0 * self.scale);
            path.add_run([
                (x - size, y - size),
                (x + size, y - size),
                (x + size, y + size),
                (x - size, y + size),
            ]);
        }
        path
    }

    /// The far side is unfolded outwards from the globe's edge, so that a ring stays closed.
    fn ring_on_globe(&self, seen: impl Iterator<Item = DVec3> + Clone) -> Vec<Point> {
        let mut points = Vec::new();
        for (corner, next) in seen.clone().zip(seen.cycle().skip(1)) {
            if corner.z >= 0.0 {
                points.push(self.pixels(corner.x, corner.y));
                continue;
            }
            // Near the far side's middle a short edge turns a long way, and must go round the globe and not across it.
            let (angle, radius) = (corner.y.atan2(corner.x), 1.0 - corner.z);
            let turn = turn_between(angle, next.y.atan2(next.x));
            let steps = (turn.abs() / LONGEST_PIECE).ceil().max(1.0);
            let angles = (0..steps as u32).map(|step| angle + turn * f64::from(step) / steps);
            points.extend(angles.map(|angle| self.pixels(radius * angle.cos(), radius * angle.sin())));
        }
        points
    }

    /// The ring is unrolled across the date line, and drawn again a turn to the east and to the west. What falls off the
    /// map is pressed flat just outside its edge.
    fn add_flat_ring(&self, path: &mut Path, ring: &[DVec3]) {
        let mut corners: Vec<(f64, f64)> = Vec::new();
        for (lat, lon) in ring.iter().chain(ring.first()).map(|&corner| angles(corner)) {
            corners.push((lat, corners.last().map_or(lon, |&(_, last)| last + turn_between(last, lon))));
        }
        let [(_, first), .., (_, last)] = corners[..] else { return };
        let shifted = |turns: f64| corners.iter().map(move |&(lat, lon)| (lat, lon + turns));
        let point = |(lat, lon): (f64, f64)| {
            self.flat_point((lat, lon.clamp(-PI - LONGEST_PIECE, PI + LONGEST_PIECE)))
        };
        if (last - first).abs() > PI {
            // It goes round a pole, so its copies make one line. The area south of that is closed outside the map.
            let turn = last - first;
            let (ahead, bottom) = self.pixels(4.0_f64.copysign(turn), -4.0);
            let (behind, level) = (2.0 * self.centre.0 - ahead, point(corners[0]).1);
            let line = [-2.0, -1.0, 0.0, 1.0].into_iter().flat_map(|turns| shifted(turns * turn)).map(point);
            return path.add_run(line.chain([
                (ahead, level),
                (ahead, bottom),
                (behind, bottom),
                (behind, level),
            ]));
        }
        for turns in
            [-TAU, 0.0, TAU].into_iter().filter(|&turns| shifted(turns).any(|(_, lon)| lon.abs() < PI))
        {
            path.add_run(shifted(turns).map(point));
        }
    }
}
