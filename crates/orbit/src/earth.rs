//! The Earth, and places on it. Positions are in kilometres from its centre, in a frame that turns with it.

use std::f64::consts::TAU;

use geoconv::{CoordinateSystem, Degrees, Lle, Meters, Wgs84};
use glam::DVec3;
use sstdma::Position;

/// The radius at the equator, in WGS 84.
pub const EARTH_RADIUS_KM: f64 = 6_378.137;

/// The Earth's gravitational parameter, in km³/s².
const GRAVITY: f64 = 398_600.441_8;

pub const RADIANS_PER_SECOND: f64 = 7.292_115_9e-5;

/// The seconds that an orbit of this radius takes.
pub fn period(radius: f64) -> f64 {
    TAU * (radius * radius * radius / GRAVITY).sqrt()
}

/// The mean radius of an orbit that takes this many seconds.
pub fn radius(period: f64) -> f64 {
    libm::cbrt(GRAVITY * (period / TAU) * (period / TAU))
}

/// How near to the Earth's centre the orbit through a position comes, with this velocity among the stars.
pub fn perigee(position: DVec3, velocity: DVec3) -> f64 {
    let momentum = position.cross(velocity);
    let eccentricity = (velocity.cross(momentum) / GRAVITY - position.normalize_or_zero()).length();
    momentum.length_squared() / GRAVITY / (1.0 + eccentricity)
}

/// A position as a scenario holds it. No orbit is beyond its range.
pub fn point(position: DVec3) -> Position {
    Position::from_km(position.into()).unwrap_or_default()
}

/// A place on the WGS 84 ellipsoid, in degrees north and east.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// From −90 to 90.
    pub lat: f64,
    /// From −180 to 360.
    pub lon: f64,
}

impl Place {
    /// # Errors
    ///
    /// The latitude or the longitude is out of its range.
    pub fn new(lat: f64, lon: f64) -> Result<Self, String> {
        if !(-90.0..=90.0).contains(&lat) {
            Err(format!(
                "the latitude is {lat}. Give degrees from −90 to 90, and check that it is not the longitude."
            ))
        } else if !(-180.0..=360.0).contains(&lon) {
            Err(format!("the longitude is {lon}. Give degrees east, from −180 to 180."))
        } else {
            Ok(Self { lat, lon })
        }
    }

    pub(crate) fn position(self) -> DVec3 {
        let place =
            Lle::<Wgs84, Degrees>::new(Degrees::new(self.lat), Degrees::new(self.lon), Meters::new(0.0));
        let metres = Wgs84::lle_to_xyz(&place);
        DVec3::from([metres.x, metres.y, metres.z].map(Meters::as_float)) / 1000.0
    }

    /// The kilometres to another place along the ground, on a sphere of the Earth's mean radius.
    pub fn great_circle_km(self, other: Self) -> f64 {
        6_371.0 * libm::acos(self.up().dot(other.up()).clamp(-1.0, 1.0))
    }

    /// The direction straight up, with a length of 1.
    pub fn up(self) -> DVec3 {
        let [(sin_lat, cos_lat), (sin_lon, cos_lon)] =
            [self.lat, self.lon].map(|angle| libm::sincos(angle.to_radians()));
        DVec3::new(cos_lat * cos_lon, cos_lat * sin_lon, sin_lat)
    }
}
