//! Which satellites are linked at an instant.

use std::cmp::Reverse;

use sstdma::Satellite;

use crate::earth::point;
use crate::fleet::Fleet;
use crate::partners::{Direction, Pairing};
use crate::state::State;
use crate::{Design, Links, ListedLink, Orbits};

/// The links between two satellites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The lower comes first.
    pub ends: (Satellite, Satellite),
    /// The count in each direction.
    pub count: u32,
}

/// Two satellites that the design would link.
struct Wanted {
    ends: [usize; 2],
    count: u32,
    is_across_planes: bool,
}

/// The links that are up, in order, and the number of pairs that the Earth keeps from being linked. There is no state for
/// a satellite that has come down or is out of service.
pub fn links(design: &Design, fleet: &Fleet, states: &[Option<State>]) -> (Vec<Link>, usize) {
    let listed = |&(one, other, count): &ListedLink| Wanted {
        ends: [one.into(), other.into()],
        count,
        is_across_planes: false,
    };
    let wanted = match (&design.link_list, &design.orbits, &fleet.pairing) {
        (Some(list), ..) => list.iter().map(listed).collect(),
        (None, _, Some(pairing)) => of_partners(design.links, pairing, states),
        (None, Orbits::Walker(walker), None) => {
            of_planes(design.links, &fleet.planes, walker.phasing as usize, states)
        }
        (None, Orbits::Elements(_), None) => Vec::new(),
    };
    let highest = libm::sin(design.links.max_latitude_deg.to_radians());
    let is_on = |wanted: Wanted| {
        let [one, other] = wanted.ends;
        let positions = [states[one]?.position, states[other]?.position];
        let is_low_enough =
            || positions.iter().all(|position| position.z.abs() <= highest * position.length());
        let ends = (Satellite(one.min(other) as u16), Satellite(one.max(other) as u16));
        (wanted.count > 0 && one != other && (!wanted.is_across_planes || is_low_enough()))
            .then(|| (Link { ends, count: wanted.count }, point(positions[0]).sees(point(positions[1]))))
    };
    let mut links: Vec<_> = wanted.into_iter().filter_map(is_on).collect();
    // Two rules can name the same pair, which then has the higher count.
    links.sort_by_key(|(link, _)| (link.ends, Reverse(link.count)));
    links.dedup_by_key(|(link, _)| link.ends);
    let clear: Vec<Link> = links.iter().filter(|(_, is_clear)| *is_clear).map(|&(link, _)| link).collect();
    let blocked = links.len() - clear.len();
    (clear, blocked)
}

fn seam_count(rules: Links) -> u32 {
    rules.seam + if rules.closed { rules.cross_plane } else { 0 }
}

fn of_planes(rules: Links, planes: &[Vec<usize>], phasing: usize, states: &[Option<State>]) -> Vec<Wanted> {
    let mut wanted = Vec::new();
    let mut join = |pairs: Vec<[usize; 2]>, count: u32, is_across_planes: bool| {
        wanted.extend(pairs.into_iter().map(|ends| Wanted { ends, count, is_across_planes }));
    };
    for plane in planes {
        join(shifted(plane, plane, 1), rules.in_plane, false);
    }
    for two in planes.windows(2) {
        join(shifted(&two[0], &two[1], 0), rules.cross_plane, true);
    }
    if let ([first, .., last], count @ 1..) = (planes, seam_count(rules)) {
        // At an open seam the two planes fly opposite ways, so no satellite keeps its partner.
        let pairs = if rules.closed { shifted(last, first, phasing) } else { nearest(last, first, states) };
        join(pairs, count, true);
    }
    wanted
}

fn of_partners(rules: Links, pairing: &Pairing, states: &[Option<State>]) -> Vec<Wanted> {
    let count = |direction| match direction {
        Direction::Ahead => rules.in_plane,
        Direction::East => rules.cross_plane,
        Direction::Seam => seam_count(rules),
    };
    let lasting = pairing.partners.iter().map(|link| (link.ends, link.direction));
    let passing = passing_partners(rules, pairing, states).into_iter().map(|ends| (ends, Direction::Seam));
    let wanted = |(ends, way)| Wanted { ends, count: count(way), is_across_planes: way != Direction::Ahead };
    lasting.chain(passing).map(wanted).collect()
}

/// Free terminals can link to whichever satellite is passing: across the seam, and from one network to another. Each
/// terminal to the east chooses the nearest to the west that it can see, and the nearest of those that choose one gets it.
fn passing_partners(rules: Links, pairing: &Pairing, states: &[Option<State>]) -> Vec<[usize; 2]> {
    let ([last, first], [east, west]) = (&pairing.at_seam, &pairing.free);
    let partner = |&(from, network): &(usize, usize)| {
        let is_last = last.binary_search(&from).is_ok();
        let may_link = |&&(to, other): &&(usize, usize)| {
            (rules.closed && other != network) || (is_last && first.binary_search(&to).is_ok())
        };
        let ends = west.iter().filter(may_link).map(|&(to, _)| [from, to]);
        let [from, to] = ends.min_by_key(|&ends| squared_distance(ends, states))?;
        point(states[from]?.position).sees(point(states[to]?.position)).then_some([from, to])
    };
    let mut pairs: Vec<_> = east.iter().filter(|_| seam_count(rules) > 0).filter_map(partner).collect();
    pairs.sort_by_key(|&ends| (ends[1], squared_distance(ends, states)));
    pairs.dedup_by_key(|ends| ends[1]);
    pairs
}

/// Each satellite of one plane, with the one that is `shift` places further on in the other.
fn shifted(one: &[usize], other: &[usize], shift: usize) -> Vec<[usize; 2]> {
    one.iter().zip(shift..).map(|(&member, place)| [member, other[place % other.len()]]).collect()
}

/// Each satellite of one plane, with the nearest in the other.
fn nearest(one: &[usize], other: &[usize], states: &[Option<State>]) -> Vec<[usize; 2]> {
    let partner =
        |&from: &usize| other.iter().map(|&to| [from, to]).min_by_key(|&ends| squared_distance(ends, states));
    one.iter().filter_map(partner).collect()
}

fn squared_distance([one, other]: [usize; 2], states: &[Option<State>]) -> u64 {
    states[one]
        .zip(states[other])
        .map_or(u64::MAX, |(one, other)| one.position.distance_squared(other.position) as u64)
}
