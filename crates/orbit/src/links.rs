//! Which satellites are linked at an instant.

use std::cmp::Reverse;

use glam::DVec3;
use sstdma::Satellite;

use crate::earth::EARTH_RADIUS_KM;
use crate::fleet::State;
use crate::{Design, Orbits};

/// A link is down if its line passes lower than this.
const LOWEST_KM: f64 = 80.0;

/// The links between two satellites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The lower comes first.
    pub ends: (Satellite, Satellite),
    /// The count in each direction.
    pub count: u32,
}

/// A satellite's number, and where it is.
type Member = (usize, State);

/// The links that are up, in order.
pub fn links(design: &Design, planes: &[Vec<usize>], states: &[Option<State>]) -> Vec<Link> {
    let flying =
        |plane: &Vec<usize>| plane.iter().filter_map(|&index| Some((index, states[index]?))).collect();
    let mut planes: Vec<Vec<Member>> = planes.iter().map(flying).collect();
    let phasing = match design.orbits {
        Orbits::Walker(walker) => Some(walker.phasing as usize),
        Orbits::Elements(_) => None,
    };
    if phasing.is_none() {
        for plane in &mut planes {
            sort_along_orbit(plane);
        }
    }
    let (rules, mut links) = (design.links, Vec::new());
    let mut join = |pairs: Vec<[Member; 2]>, count: u32| {
        let is_clear =
            |[one, other]: &[Member; 2]| one.0 != other.0 && is_clear(one.1.position, other.1.position);
        links.extend(pairs.into_iter().filter(|pair| count > 0 && is_clear(pair)).map(
            |[(one, _), (other, _)]| Link {
                ends: (Satellite(one.min(other) as u16), Satellite(one.max(other) as u16)),
                count,
            },
        ));
    };
    let highest = libm::sin(rules.max_latitude_deg.to_radians());
    let across = |one: &[Member], other: &[Member], shift: Option<usize>| {
        let mut pairs = shift.map_or_else(|| nearest(one, other), |shift| shifted(one, other, shift));
        pairs.retain(|pair| {
            pair.iter().all(|(_, state)| state.position.z.abs() <= highest * state.position.length())
        });
        pairs
    };
    for plane in &planes {
        join(shifted(plane, plane, 1), rules.in_plane);
    }
    for two in planes.windows(2) {
        join(across(&two[0], &two[1], phasing.map(|_| 0)), rules.cross_plane);
    }
    if let [first, .., last] = &planes[..] {
        // At an open seam the two planes fly opposite ways, so no satellite keeps its partner.
        let (shift, usual) = if rules.closed { (phasing, rules.cross_plane) } else { (None, 0) };
        join(across(last, first, shift), usual + rules.seam);
    }
    // Two rules can name the same pair, which then has the higher count.
    links.sort_by_key(|link| (link.ends, Reverse(link.count)));
    links.dedup_by_key(|link| link.ends);
    links
}

fn sort_along_orbit(plane: &mut [Member]) {
    let Some(&(_, State { position: first, normal })) = plane.first() else { return };
    let angle = |position: DVec3| libm::atan2(position.dot(normal.cross(first)), position.dot(first));
    plane.sort_by_cached_key(|(_, state)| ((angle(state.position) + 4.0) * 1e9) as u64);
}

/// Each satellite of one plane, with the one that is `shift` places further on in the other.
fn shifted(one: &[Member], other: &[Member], shift: usize) -> Vec<[Member; 2]> {
    one.iter().zip(shift..).map(|(&member, place)| [member, other[place % other.len()]]).collect()
}

/// Each satellite of one plane, with the nearest in the other.
fn nearest(one: &[Member], other: &[Member]) -> Vec<[Member; 2]> {
    let partner = |member: &Member| {
        let distance = |other: &&Member| other.1.position.distance_squared(member.1.position) as u64;
        Some([*member, *other.iter().min_by_key(distance)?])
    };
    one.iter().filter_map(partner).collect()
}

fn is_clear(one: DVec3, other: DVec3) -> bool {
    let line = other - one;
    let lowest = one + line * (-one.dot(line) / line.length_squared().max(1.0)).clamp(0.0, 1.0);
    lowest.length() >= EARTH_RADIUS_KM + LOWEST_KM
}
