//! The satellites of a design: their names, their planes, and where they are at any time.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use chrono::NaiveDateTime;
use glam::{DMat3, DVec3};

use crate::earth::{self, EARTH_RADIUS_KM};
use crate::elements::{self, ElementSet, Flight};
use crate::partners::Pairing;
use crate::state::State;
use crate::{Design, Orbits, Walker};

const SECONDS_IN_A_JULIAN_YEAR: f64 = 365.25 * 86_400.0;

#[derive(Debug)]
pub struct Fleet {
    pub names: Vec<String>,
    /// The satellites of each plane. Neighbouring planes are next to each other, and the seam follows the last.
    pub planes: Vec<Vec<usize>>,
    /// The partners of real satellites. A Walker pattern has its own rule.
    pub pairing: Option<Pairing>,
    /// The seconds of one orbit.
    pub period: f64,
    /// The time of second 0, if it has one.
    pub start: Option<NaiveDateTime>,
    motion: Motion,
}

#[derive(Debug)]
enum Motion {
    Walker(Walker),
    /// Each satellite's flight with the seconds from its epoch to the start, and the start in years since 2000.
    Sgp4(Vec<Option<(Flight, f64)>>, f64),
}

impl Fleet {
    pub fn new(design: &Design) -> Self {
        match &design.orbits {
            Orbits::Walker(walker) => Self::of_walker(*walker, design.start),
            Orbits::Elements(sets) => Self::of_elements(sets, design.start),
        }
    }

    fn of_walker(walker: Walker, start: Option<NaiveDateTime>) -> Self {
        let (planes, per_plane) = (walker.planes as usize, walker.per_plane as usize);
        let name = |index: usize| match planes {
            1 => format!("S{}", index + 1),
            _ => format!("P{}-{}", index / per_plane + 1, index % per_plane + 1),
        };
        Self {
            names: (0..planes * per_plane).map(name).collect(),
            planes: (0..planes).map(|plane| (plane * per_plane..).take(per_plane).collect()).collect(),
            pairing: None,
            period: earth::period(EARTH_RADIUS_KM + walker.altitude_km),
            start,
            motion: Motion::Walker(walker),
        }
    }

    fn of_elements(sets: &[ElementSet], start: Option<NaiveDateTime>) -> Self {
        let start = start.or_else(|| sets.iter().map(|set| set.epoch).max()).unwrap_or_default();
        let model = |set: &ElementSet| Some((Flight::of(set)?, (start - set.epoch).as_seconds_f64()));
        let shell = elements::shells(sets).into_iter().next().map(|shell| shell.members).unwrap_or_default();
        let mut fleet = Self {
            names: distinct_names(sets),
            planes: Vec::new(),
            pairing: None,
            period: shell.iter().map(|&index| sets[index].period()).sum::<f64>() / shell.len() as f64,
            start: Some(start),
            motion: Motion::Sgp4(sets.iter().map(model).collect(), sgp4::julian_years_since_j2000(&start)),
        };
        let pairing = Pairing::of(sets, &fleet.states(0.0));
        (fleet.planes, fleet.pairing) = (pairing.planes.clone(), Some(pairing));
        fleet
    }

    /// Each satellite at this many seconds from the start. There is nothing for one that has come down.
    pub fn states(&self, at: f64) -> Vec<Option<State>> {
        match &self.motion {
            Motion::Walker(walker) => self.walker_states(walker, at),
            Motion::Sgp4(models, years) => {
                // SGP4's frame stands still among the stars.
                let turned = sgp4::iau_epoch_to_sidereal_time(years + at / SECONDS_IN_A_JULIAN_YEAR);
                let to_earth = rotation_about_z(-turned);
                let state = |(flight, age): &(Flight, f64)| {
                    let [position, velocity] = flight.at(age + at)?.map(|vector| to_earth * vector);
                    Some(State { position, normal: position.cross(velocity).try_normalize()? })
                };
                models.iter().map(|model| state(model.as_ref()?)).collect()
            }
        }
    }

    fn walker_states(&self, walker: &Walker, at: f64) -> Vec<Option<State>> {
        let (planes, per_plane) = (f64::from(walker.planes), f64::from(walker.per_plane));
        let spacing = walker.plane_spacing_deg.unwrap_or(360.0 / planes);
        let (sin, cos) = libm::sincos(walker.inclination_deg.to_radians());
        let tilt = DMat3::from_cols(DVec3::X, DVec3::new(0.0, cos, sin), DVec3::new(0.0, -sin, cos));
        let of_plane = |plane: f64| {
            let crossing =
                (walker.longitude_deg + plane * spacing).to_radians() - earth::RADIANS_PER_SECOND * at;
            let to_earth = rotation_about_z(crossing) * tilt;
            let turns = f64::from(walker.phasing) * plane / (planes * per_plane) + at / self.period;
            (0..walker.per_plane).map(move |place| {
                let (sin, cos) = libm::sincos(TAU * (f64::from(place) / per_plane + turns));
                let position = to_earth * DVec3::new(cos, sin, 0.0) * (EARTH_RADIUS_KM + walker.altitude_km);
                Some(State { position, normal: to_earth.z_axis })
            })
        };
        (0..walker.planes).map(f64::from).flat_map(of_plane).collect()
    }
}

/// A rotation that, unlike glam's, is the same on every platform.
fn rotation_about_z(angle: f64) -> DMat3 {
    let (sin, cos) = libm::sincos(angle);
    DMat3::from_cols(DVec3::new(cos, sin, 0.0), DVec3::new(-sin, cos, 0.0), DVec3::Z)
}

/// A name that is taken gets the catalogue number after it, and then a count.
fn distinct_names(sets: &[ElementSet]) -> Vec<String> {
    let mut taken = BTreeSet::new();
    let name = |set: &ElementSet| {
        let numbered = format!("{} ({})", set.name, set.number);
        let counted = (2..=sets.len()).map(|count| format!("{numbered} #{count}"));
        let mut names = [set.name.clone(), numbered.clone()].into_iter().chain(counted);
        names.find(|name| taken.insert(name.clone())).unwrap_or_default()
    };
    sets.iter().map(name).collect()
}
