//! Where SGP4 puts a satellite, for as long as that can be trusted to be in orbit.
//!
//! SGP4's drag is a polynomial in time. Once it has brought a satellite down, it lifts it again, and then without end.

use std::sync::OnceLock;

use glam::DVec3;

use super::ElementSet;
use crate::earth::{self, EARTH_RADIUS_KM};

/// An orbit that dips under this is over. The margin keeps a satellite from going under the ground before it is down.
const LEAST_PERIGEE_KM: f64 = EARTH_RADIUS_KM + 50.0;

/// Drag does nothing to an orbit that stays above this.
const HIGHEST_DRAG_KM: f64 = EARTH_RADIUS_KM + 2000.0;

/// An orbit whose perigee has risen by more than this factor is the polynomial's doing.
const MOST_RISE: f64 = 1.25;

/// The ages that are tried grow by this factor. The polynomial keeps a satellite under the ground for longer than that.
const GROWTH: f64 = 2.5;

/// The ages that are tried run from an hour to seven years.
const TRIES: usize = 13;

#[derive(Debug)]
pub struct Flight {
    model: sgp4::Constants,
    period: f64,
    highest_perigee: f64,
    /// Where the flight ends before the epoch, and after it.
    ends: [Option<End>; 2],
}

/// The end of a flight lies between two ages, in seconds from the epoch. Most instants are not between them.
#[derive(Debug)]
struct End {
    inside: f64,
    outside: f64,
    exact: OnceLock<f64>,
}

impl Flight {
    pub fn of(set: &ElementSet) -> Option<Self> {
        let (model, perigee) = (set.model().ok()?, set.radius() * (1.0 - set.eccentricity));
        let mut flight =
            Self { model, period: set.period(), highest_perigee: MOST_RISE * perigee, ends: [None, None] };
        if set.bstar != 0.0 && perigee < HIGHEST_DRAG_KM {
            flight.ends = [-3600.0, 3600.0].map(|first| {
                let mut ages = std::iter::successors(Some(first), |age| Some(age * GROWTH)).take(TRIES);
                let outside = ages.find(|&age| !flight.is_in_orbit(age))?;
                let inside =
                    if outside.abs() > first.abs() * GROWTH { outside / GROWTH / GROWTH } else { 0.0 };
                Some(End { inside, outside, exact: OnceLock::new() })
            });
        }
        Some(flight)
    }

    /// The position and the velocity at this many seconds from the epoch, in a frame that stands still among the stars.
    pub fn at(&self, age: f64) -> Option<[DVec3; 2]> {
        let is_past = |end: &End| {
            age.abs() > end.inside.abs() && age.abs() > end.exact.get_or_init(|| self.last_age(end)).abs()
        };
        if self.ends[usize::from(age > 0.0)].as_ref().is_some_and(is_past) {
            None
        } else {
            self.predicted(age)
        }
    }

    fn predicted(&self, age: f64) -> Option<[DVec3; 2]> {
        let prediction = self.model.propagate(sgp4::MinutesSinceEpoch(age / 60.0)).ok()?;
        Some([prediction.position, prediction.velocity].map(DVec3::from))
            .filter(|[position, _]| position.length() > EARTH_RADIUS_KM)
    }

    fn is_in_orbit(&self, age: f64) -> bool {
        let perigee = self.predicted(age).map(|[position, velocity]| earth::perigee(position, velocity));
        perigee.is_some_and(|perigee| (LEAST_PERIGEE_KM..self.highest_perigee).contains(&perigee))
    }

    /// SGP4 first fails on only a part of each orbit, so an age counts if the whole orbit before it does.
    fn last_age(&self, &End { mut inside, mut outside, .. }: &End) -> f64 {
        for _ in 0..16 {
            let middle = f64::midpoint(inside, outside);
            let span = self.period.min(middle.abs()).copysign(middle);
            let is_whole = (0..16).all(|part| self.is_in_orbit(middle - span * f64::from(part) / 16.0));
            *(if is_whole { &mut inside } else { &mut outside }) = middle;
        }
        inside
    }
}
