//! Where the satellites are at an instant, which are linked, and which one serves each zone.

use std::collections::BTreeSet;

use glam::DVec3;
use sstdma::{Resource, Satellite, Utilization};

use crate::fleet::Fleet;
use crate::links::links;
use crate::{Design, Link, MOST_SECONDS, Place};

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
    /// The number of pairs that the design would link, but for the Earth between them.
    pub blocked: usize,
    /// The satellites that serve no zone because no link reaches them.
    pub spares: Vec<Satellite>,
    /// What each zone sees.
    pub sightings: Vec<Sighting>,
    /// For each zone, the satellites that could serve it with their elevations, the highest first.
    pub(crate) in_view: Vec<Vec<(Satellite, f64)>>,
}

/// The highest satellite in a zone's sky, and the one that is chosen for it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sighting {
    /// The highest satellite, which may be under the horizon.
    pub highest: Satellite,
    /// The satellite's angle above the horizon.
    pub elevation_deg: f64,
    /// Whether the satellite is high enough to serve the zone.
    pub is_covered: bool,
    /// The satellite that the design's [`Serving`](crate::Serving) rule gives the zone. If none covers it, the highest.
    pub chosen: Satellite,
    /// That satellite's angle above the horizon.
    pub chosen_elevation_deg: f64,
}

impl Sighting {
    /// The satellite that serves the zone, if one does.
    pub fn serving(self) -> Option<Satellite> {
        self.is_covered.then_some(self.chosen)
    }
}

impl Instant {
    /// The geometry, with each zone under its highest satellite.
    pub(crate) fn new(design: &Design, fleet: &Fleet, places: &[Place], at: f64) -> Self {
        let at = if at.is_nan() { 0.0 } else { at.clamp(-MOST_SECONDS, MOST_SECONDS) };
        let mut states = fleet.states(at);
        let positions: Vec<_> = states.iter().map(|state| Some(state.as_ref()?.position)).collect();
        let failed: BTreeSet<&String> = design.out_of_service.iter().collect();
        for (state, name) in states.iter_mut().zip(&fleet.names) {
            state.take_if(|_| failed.contains(name));
        }
        let (links, blocked) = links(design, fleet, &states);

        let mut can_serve = vec![links.is_empty() || fleet.pairing.is_none(); states.len()];
        for &Link { ends: (one, other), .. } in &links {
            (can_serve[one.index()], can_serve[other.index()]) = (true, true);
        }
        let working =
            (0..).map(Satellite).zip(&states).filter_map(|(at, state)| Some((at, (*state)?.position)));
        let (serving, spares): (Vec<_>, Vec<_>) = working.partition(|(at, _)| can_serve[at.index()]);
        let largest =
            fleet.pairing.as_ref().filter(|_| !links.is_empty()).and_then(|pairing| pairing.networks.first());
        let is_preferred =
            |at: Satellite| largest.is_none_or(|largest| largest.binary_search(&at.index()).is_ok());
        let (sightings, in_view) = places
            .iter()
            .map(|&place| sighting(place, &serving, design.min_elevation_deg, is_preferred))
            .unzip();
        let spares = spares.into_iter().map(|(satellite, _)| satellite).collect();
        Self { at, positions, links, blocked, spares, sightings, in_view }
    }

    /// Hands each zone to the satellite that is given for it, if it has that one in view.
    pub(crate) fn hand_over(&mut self, satellites: impl Iterator<Item = Satellite>) {
        for ((sighting, in_view), wanted) in self.sightings.iter_mut().zip(&self.in_view).zip(satellites) {
            if let Some(&(chosen, degrees)) = in_view.iter().find(|(satellite, _)| *satellite == wanted) {
                (sighting.chosen, sighting.chosen_elevation_deg) = (chosen, degrees);
            }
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
        self.changes_since(earlier, |sighting| sighting.chosen)
    }

    /// The same, had each zone kept to its highest satellite.
    pub fn handovers_of_highest_since(&self, earlier: &Self) -> u32 {
        self.changes_since(earlier, |sighting| sighting.highest)
    }

    fn changes_since(&self, earlier: &Self, satellite: fn(&Sighting) -> Satellite) -> u32 {
        let both = self.sightings.iter().zip(&earlier.sightings);
        both.filter(|(now, then)| now.is_covered && then.is_covered && satellite(now) != satellite(then))
            .count() as u32
    }
}

/// What a place sees, and the satellites that are high enough to serve it, the highest first. Those of a real fleet's
/// largest network come before all others. Of equally high satellites, the first is taken.
fn sighting(
    place: Place,
    satellites: &[(Satellite, DVec3)],
    least_deg: f64,
    is_preferred: impl Fn(Satellite) -> bool,
) -> (Sighting, Vec<(Satellite, f64)>) {
    let (ground, up) = (place.position(), place.up());
    let degrees = |sine: f64| libm::asin(sine.min(1.0)).to_degrees();
    let (mut highest, mut in_view) = ((Satellite(0), -1.0_f64), Vec::new());
    for &(satellite, position) in satellites {
        let (line, height) = (position - ground, (position - ground).dot(up));
        // Once one is above the horizon, the many under it need no square root.
        if height >= 0.0 || highest.1 < 0.0 {
            let sine = height / line.length();
            highest = if sine > highest.1 { (satellite, sine) } else { highest };
            in_view
                .extend((sine >= 0.0).then(|| (satellite, degrees(sine))).filter(|seen| seen.1 >= least_deg));
        }
    }
    in_view.sort_by(|one, other| {
        is_preferred(other.0).cmp(&is_preferred(one.0)).then(other.1.total_cmp(&one.1))
    });
    let (highest, elevation_deg) = in_view.first().copied().unwrap_or((highest.0, degrees(highest.1)));
    let is_covered = !in_view.is_empty();
    (
        Sighting { highest, elevation_deg, is_covered, chosen: highest, chosen_elevation_deg: elevation_deg },
        in_view,
    )
}
