//! A point in space.

/// A line between two satellites is blocked if it passes lower than this, in kilometres from the Earth's centre. That is
/// 80 km above the equator.
const LOWEST_LINK_KM: f64 = 6_378.137 + 80.0;

/// A point, to the nearest metre from the Earth's centre.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position([i64; 3]);

impl Position {
    /// No coordinate is further than this from 0.
    pub const MOST_KM: f64 = 1e7;

    /// The point with these coordinates, unless one of them is beyond [`MOST_KM`](Self::MOST_KM).
    pub fn from_km(coordinates: [f64; 3]) -> Option<Self> {
        let is_in_range = coordinates.iter().all(|km| km.abs() <= Self::MOST_KM);
        is_in_range.then(|| Self(coordinates.map(|km| (km * 1000.0).round() as i64)))
    }

    /// The coordinates in kilometres.
    pub fn km(self) -> [f64; 3] {
        self.0.map(|metres| metres as f64 / 1000.0)
    }

    /// The length of the straight line to another point.
    pub fn distance_km(self, other: Self) -> f64 {
        let line = self.line_to(other);
        dot(line, line).sqrt()
    }

    /// Whether the line to another point passes clear of the Earth and its air.
    pub fn sees(self, other: Self) -> bool {
        let (start, line) = (self.km(), self.line_to(other));
        let along = (-dot(start, line) / dot(line, line).max(1.0)).clamp(0.0, 1.0);
        let lowest = [0, 1, 2].map(|axis| start[axis] + along * line[axis]);
        dot(lowest, lowest).sqrt() >= LOWEST_LINK_KM
    }

    fn line_to(self, other: Self) -> [f64; 3] {
        [0, 1, 2].map(|axis| (other.0[axis] - self.0[axis]) as f64 / 1000.0)
    }
}

fn dot(one: [f64; 3], other: [f64; 3]) -> f64 {
    one[0] * other[0] + one[1] * other[1] + one[2] * other[2]
}
