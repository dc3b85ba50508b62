//! Where the satellites are at an instant, which are linked, and which one serves each zone.

use glam::DVec3;
use sstdma::{Resource, Satellite, Utilization};

use crate::fleet::Fleet;
use crate::links::links;
use crate::{Design, Link, MOST_SECONDS, Orbits, Place};

/// A constellation's geometry at an instant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Instant {
    /// The seconds from the start.
    pub at: f64,
    /// Each satellite's position, in kilometres from the Earth's centre. Z points north, and X to longitude 0.
    /// There is none for one that has come down.
    pub positions: Vec<Option<DVec3>>,
    /// The links that are up, in order.
    pub links: Vec<Link>,
    /// The satellites that serve no zone because no link reaches them.
    pub spares: Vec<Satellite>,
    /// What each zone sees.
    pub sightings: Vec<Sighting>,
}

/// The highest satellite in a zone's sky.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sighting {
    /// The highest satellite, which may be under the horizon.
    pub highest: Satellite,
    /// The satellite's angle above the horizon.
    pub elevation_deg: f64,
    /// Whether the satellite is high enough to serve the zone.
    pub is_covered: bool,
}

impl Sighting {
    /// The satellite that serves the zone, if one does.
    pub fn serving(self) -> Option<Satellite> {
        self.is_covered.then_some(self.highest)
    }
}

impl Instant {
    pub(crate) fn new(design: &Design, fleet: &Fleet, places: &[Place], at: f64) -> Self {
        let at = if at.is_nan() { 0.0 } else { at.clamp(-MOST_SECONDS, MOST_SECONDS) };
        let states = fleet.states(at);
        let links = links(design, &fleet.planes, &states);
        let positions: Vec<_> = states.iter().map(|state| Some(state.as_ref()?.position)).collect();

        let mut can_serve =
            vec![links.is_empty() || matches!(design.orbits, Orbits::Walker(_)); states.len()];
        for &Link { ends: (one, other), .. } in &links {
            (can_serve[one.index()], can_serve[other.index()]) = (true, true);
        }
        let flying = (0..)
            .map(Satellite)
            .zip(&positions)
            .filter_map(|(satellite, position)| Some((satellite, (*position)?)));
        let (serving, spares): (Vec<_>, Vec<_>) =
            flying.partition(|(satellite, _)| can_serve[satellite.index()]);
        let sightings =
            places.iter().map(|&place| sighting(place, &serving, design.min_elevation_deg)).collect();
        Self {
            at,
            positions,
            links,
            spares: spares.into_iter().map(|(satellite, _)| satellite).collect(),
            sightings,
        }
    }

    /// For each link, the percentage of a frame for which it is busy, in its busier direction.
    pub fn link_loads(&self, utilization: &Utilization) -> Vec<u8> {
        let load = |from, to| utilization.of(Resource::Link(from, to)).percent() as u8;
        self.links
            .iter()
            .map(|&Link { ends: (one, other), .. }| load(one, other).max(load(other, one)))
            .collect()
    }

    /// How many zones have changed satellite since an earlier instant. Entering or leaving coverage does not count.
    pub fn handovers_since(&self, earlier: &Self) -> u32 {
        let both = self
            .sightings
            .iter()
            .zip(&earlier.sightings)
            .filter_map(|(now, then)| now.serving().zip(then.serving()));
        both.filter(|(now, then)| now != then).count() as u32
    }
}

/// Of equally high satellites, the first is taken.
fn sighting(place: Place, satellites: &[(Satellite, DVec3)], least_deg: f64) -> Sighting {
    let (ground, up) = (place.position(), place.up());
    let (mut highest, mut sine) = (Satellite(0), -1.0_f64);
    for &(satellite, position) in satellites {
        let (line, height) = (position - ground, (position - ground).dot(up));
        // Once one is above the horizon, the many under it need no square root.
        if (height > 0.0 || sine < 0.0) && height / line.length() > sine {
            (highest, sine) = (satellite, height / line.length());
        }
    }
    let elevation_deg = libm::asin(sine.min(1.0)).to_degrees();
    Sighting { highest, elevation_deg, is_covered: elevation_deg >= least_deg }
}
