//! Where SGP4 puts a satellite, for as long as that can be trusted to be in orbit.
//!
//! SGP4's drag is a polynomial in time. Once it has brought a satellite down, it lifts it again, and then without end.

use std::ops::RangeInclusive;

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
    /// The seconds from the epoch between which the satellite is in orbit.
    ages: RangeInclusive<f64>,
}

impl Flight {
    pub fn of(set: &ElementSet) -> Option<Self> {
        let mut flight = Self { model: set.model().ok()?, ages: f64::MIN..=f64::MAX };
        let perigee = set.radius() * (1.0 - set.eccentricity);
        if set.bstar != 0.0 && perigee < HIGHEST_DRAG_KM {
            let [first, last] = [-3600.0, 3600.0].map(|age| flight.last_age(age, MOST_RISE * perigee));
            flight.ages = first..=last;
        }
        Some(flight)
    }

    /// The position and the velocity at this many seconds from the epoch, in a frame that stands still among the stars.
    pub fn at(&self, age: f64) -> Option<[DVec3; 2]> {
        let minutes = self.ages.contains(&age).then_some(sgp4::MinutesSinceEpoch(age / 60.0))?;
        let prediction = self.model.propagate(minutes).ok()?;
        Some([prediction.position, prediction.velocity].map(DVec3::from))
            .filter(|[position, _]| position.length() > EARTH_RADIUS_KM)
    }

    /// The last age in orbit, on the side of the epoch where `outside` is.
    fn last_age(&self, mut outside: f64, highest_perigee: f64) -> f64 {
        let is_in_orbit = |age| {
            let perigee = self.at(age).map(|[position, velocity]| earth::perigee(position, velocity));
            perigee.is_some_and(|perigee| (LEAST_PERIGEE_KM..highest_perigee).contains(&perigee))
        };
        let mut inside = 0.0;
        for _ in 0..TRIES {
            if !is_in_orbit(outside) {
                for _ in 0..12 {
                    let middle = f64::midpoint(inside, outside);
                    *(if is_in_orbit(middle) { &mut inside } else { &mut outside }) = middle;
                }
                return inside;
            }
            (inside, outside) = (outside, outside * GROWTH);
        }
        f64::MAX.copysign(outside)
    }
}
