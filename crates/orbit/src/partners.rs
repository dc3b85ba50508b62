//! Pairs the terminals of real satellites. Each has four: ahead, behind, to the east and to the west.
//!
//! Partners are chosen once, from the orbits, so that links last. Two satellites may pair if their height and their
//! inclination are alike. Each direction is matched greedily, with the most alike and the nearest first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::{PI, TAU};

use glam::DVec3;

use crate::earth::EARTH_RADIUS_KM;
use crate::elements::ElementSet;
use crate::state::State;

/// Two orbits are twins if their radii differ by at most this share, and their inclinations by this many radians in a low
/// orbit. Twins keep their places for days.
const TWIN_RADIUS: f64 = 0.001;
const TWIN_INCLINATION: f64 = 0.02;

/// Orbits that differ by up to this many times as much drift apart in hours. They get only terminals that twins leave free.
const MOST_RADIUS_FACTOR: f64 = 25.0;
const MOST_INCLINATION_FACTOR: f64 = 3.0;

/// For a partner ahead, an angle between the planes counts this many times as much as one along the orbit.
const TILT_WEIGHT: f64 = 30.0;

/// The most radians between the planes of a satellite and its partner ahead, in a low orbit.
const MOST_TILT_IN_PLANE: f64 = 0.03;

/// Planes that are closer than this many radians are one.
const LEAST_TILT_ACROSS: f64 = 0.005;

/// A partner to the east that leads counts as this much nearer than one that lags. All then choose alike in a tie.
const LEAD_DISCOUNT: f64 = 0.7;

/// A satellite considers this many partners ahead, and as many to the east.
const CANDIDATES: usize = 8;

/// Two satellites whose terminals point at each other.
#[derive(Clone, Copy, Debug)]
pub struct Partners {
    pub ends: [usize; 2],
    pub direction: Direction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Ahead,
    East,
    /// East, across the widest gap between the planes of the largest network.
    Seam,
}

/// What the terminals of a fleet make.
#[derive(Debug, Default)]
pub struct Pairing {
    pub partners: Vec<Partners>,
    /// The satellites that partners join, the largest network first. One with no partner is in none.
    pub networks: Vec<Vec<usize>>,
    /// The planes of the largest network, from west to east, without stragglers. The seam follows the last.
    pub planes: Vec<Vec<usize>>,
    /// The satellites of the last plane that have no partner to the east, and those of the first that have none to the west.
    pub at_seam: [Vec<usize>; 2],
    /// The satellites whose terminal to the east is free, and those whose terminal to the west is, each with its network.
    pub free: [Vec<(usize, usize)>; 2],
}

/// A satellite's orbit, with its angles in radians.
struct Orbit {
    index: usize,
    radius: f64,
    inclination: f64,
    normal: DVec3,
    /// The direction of the satellite.
    up: DVec3,
    /// The longitude at which it crosses the equator northwards, and how far the satellite has gone since.
    node: f64,
    travelled: f64,
    /// How much more loosely than a low orbit it may be matched, since higher orbits drift more slowly.
    looseness: f64,
}

/// A possible link. The lower its rank, the better: whether it joins no twins, and then its distance.
#[derive(Clone, Copy)]
struct Candidate {
    rank: (bool, u64),
    ends: [usize; 2],
    tilt: f64,
}

impl Orbit {
    fn of(index: usize, set: &ElementSet, State { position, normal }: State) -> Self {
        let (node, up) = (libm::atan2(normal.x, -normal.y), position.normalize());
        let crossing = DVec3::new(libm::cos(node), libm::sin(node), 0.0);
        let travelled = libm::atan2(up.dot(normal.cross(crossing)), up.dot(crossing));
        let (radius, inclination) = (set.radius(), libm::acos(normal.z.clamp(-1.0, 1.0)));
        Self {
            index,
            radius,
            inclination,
            normal,
            up,
            node,
            travelled,
            looseness: libm::pow(radius / 7_000.0, 1.3),
        }
    }

    /// The widest angle from the Earth's centre over which it sees a satellite at its height.
    fn reach(&self) -> f64 {
        2.0 * libm::acos(((EARTH_RADIUS_KM + 100.0) / self.radius).min(1.0))
    }

    /// Whether another is its twin, or `None` if the two are too unlike to pair.
    fn is_twin(&self, other: &Self) -> Option<bool> {
        let radius = (other.radius / self.radius - 1.0).abs() / TWIN_RADIUS;
        let inclination = (other.inclination - self.inclination).abs() / (TWIN_INCLINATION * self.looseness);
        (radius <= MOST_RADIUS_FACTOR && inclination <= MOST_INCLINATION_FACTOR)
            .then_some(radius <= 1.0 && inclination <= 1.0)
    }

    /// The other satellites that stay in its sight, each with how far it leads and how far east its plane lies.
    fn in_sight<'a>(&'a self, all: &'a [Self]) -> impl Iterator<Item = (Candidate, f64, f64)> {
        let (reach, turned) = (self.reach(), |angle: f64| (angle + 3.0 * PI) % TAU - PI);
        let least_cosine = libm::cos(reach);
        let near =
            all.iter().filter(move |other| self.up.dot(other.up) > least_cosine && other.index != self.index);
        near.filter_map(move |other| {
            let rank = (!self.is_twin(other)?, 0);
            let (east, tilt) = (turned(other.node - self.node), self.normal.distance(other.normal));
            let lead = turned(turned(other.travelled - self.travelled) + east * self.normal.z);
            let candidate = Candidate { rank, ends: [self.index, other.index], tilt };
            (lead * lead + tilt * tilt < reach * reach).then_some((candidate, lead, east))
        })
    }
}

/// The best few of some candidates, each with its distance.
fn nearest(all: impl Iterator<Item = (Candidate, f64)>) -> Vec<Candidate> {
    let ranked =
        |(one, distance): (Candidate, f64)| Candidate { rank: (one.rank.0, (distance * 1e6) as u64), ..one };
    let mut all: Vec<_> = all.map(ranked).collect();
    if all.len() > CANDIDATES {
        all.select_nth_unstable_by_key(CANDIDATES, |one| (one.rank, one.ends));
        all.truncate(CANDIDATES);
    }
    all
}

/// Groups of satellites that grow by being joined.
#[derive(Clone)]
struct Groups(Vec<usize>);

impl Groups {
    fn root(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn are_apart(&mut self, [one, other]: [usize; 2]) -> bool {
        self.root(one) != self.root(other)
    }

    fn join(&mut self, ends: [usize; 2]) {
        let [one, other] = ends.map(|end| self.root(end));
        self.0[one.max(other)] = one.min(other);
    }

    /// Some satellites by their groups, the largest first.
    fn split(&mut self, members: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
        let mut groups = BTreeMap::<usize, Vec<usize>>::new();
        members.for_each(|member| groups.entry(self.root(member)).or_default().push(member));
        let mut groups: Vec<_> = groups.into_values().collect();
        groups.sort_by_key(|group| Reverse(group.len()));
        groups
    }
}

/// The links that have been made so far.
struct Terminals {
    partners: Vec<Partners>,
    pairs: BTreeSet<[usize; 2]>,
    /// For each satellite, whether its terminal ahead, behind, to the east and to the west is in use.
    taken: Vec<[bool; 4]>,
    networks: Groups,
}

impl Terminals {
    /// Makes a link, if both its terminals are free.
    fn link(&mut self, Candidate { ends: ends @ [one, other], .. }: Candidate, direction: Direction) -> bool {
        let terminal = if direction == Direction::Ahead { 0 } else { 2 };
        if self.taken[one][terminal]
            || self.taken[other][terminal + 1]
            || !self.pairs.insert([one.min(other), one.max(other)])
        {
            return false;
        }
        (self.taken[one][terminal], self.taken[other][terminal + 1]) = (true, true);
        self.partners.push(Partners { ends, direction });
        self.networks.join(ends);
        true
    }
}

impl Pairing {
    /// Pairs the satellites that are flying in `states`.
    pub fn of(sets: &[ElementSet], states: &[Option<State>]) -> Self {
        let flying = sets.iter().zip(states).enumerate();
        let orbits: Vec<Orbit> =
            flying.filter_map(|(index, (set, state))| Some(Orbit::of(index, set, (*state)?))).collect();
        let (count, mut planes) = (sets.len(), Groups((0..sets.len()).collect()));
        let mut terminals = Terminals {
            partners: Vec::new(),
            pairs: BTreeSet::new(),
            taken: vec![[false; 4]; count],
            networks: planes.clone(),
        };

        let ahead_of = |orbit: &Orbit| {
            let most_tilt = MOST_TILT_IN_PLANE * orbit.looseness;
            let ahead = orbit.in_sight(&orbits).filter(|(one, lead, _)| *lead > 0.0 && one.tilt < most_tilt);
            nearest(ahead.map(|(one, lead, _)| (one, lead + TILT_WEIGHT * one.tilt / orbit.looseness)))
        };
        // A partner to the east must lie well outside the spread of a satellite's own plane.
        let mut spread = vec![0.0_f64; count];
        for candidate in in_order(orbits.iter().flat_map(ahead_of)) {
            let is_made = terminals.link(candidate, Direction::Ahead);
            if !candidate.rank.0 && (is_made || candidate.tilt < LEAST_TILT_ACROSS) {
                planes.join(candidate.ends);
                candidate.ends.iter().for_each(|&end| spread[end] = spread[end].max(candidate.tilt));
            }
        }

        let east_of = |orbit: &Orbit| {
            let least_tilt = LEAST_TILT_ACROSS + 2.0 * spread[orbit.index];
            let east = orbit.in_sight(&orbits).filter(|(one, _, east)| *east > 0.0 && one.tilt > least_tilt);
            nearest(east.map(|(one, lead, _)| {
                let along = if lead > 0.0 { LEAD_DISCOUNT * lead } else { -lead };
                (one, 2.0 * one.tilt + along)
            }))
        };
        let east = in_order(orbits.iter().flat_map(east_of));
        for alike in east.chunk_by(|one, next| one.rank.0 == next.rank.0) {
            // Links that join two networks come first, so that near neighbours leave a terminal for them.
            for must_join in [true, false] {
                for &candidate in alike {
                    if !must_join || terminals.networks.are_apart(candidate.ends) {
                        terminals.link(candidate, Direction::East);
                    }
                }
            }
        }
        Self::new(&orbits, terminals, planes)
    }

    fn new(orbits: &[Orbit], mut terminals: Terminals, mut planes: Groups) -> Self {
        let flying = || orbits.iter().map(|orbit| orbit.index);
        let mut networks = terminals.networks.split(flying());
        networks.retain(|network| network.len() > 1);

        let node = |plane: &Vec<usize>| orbits[orbits.partition_point(|orbit| orbit.index < plane[0])].node;
        let mut planes = planes.split(networks.iter().take(1).flatten().copied());
        let sizes: Vec<usize> = planes.iter().flat_map(|plane| plane.iter().map(|_| plane.len())).collect();
        planes.retain(|plane| 4 * plane.len() >= sizes[sizes.len() / 2]);
        planes.sort_by(|one, other| node(one).total_cmp(&node(other)));
        let gap_before = |place: usize| {
            let before = &planes[(place + planes.len() - 1) % planes.len()];
            ((node(&planes[place]) - node(before)).rem_euclid(TAU) * 1e6) as u64
        };
        let first = (0..planes.len()).max_by_key(|&place| gap_before(place)).unwrap_or(0);
        planes.rotate_left(first);

        let (mut partners, mut at_seam) = (terminals.partners, [Vec::new(), Vec::new()]);
        if let [first, .., last] = &planes[..] {
            let crosses = |[west, east]: [usize; 2]| {
                last.binary_search(&west).is_ok() && first.binary_search(&east).is_ok()
            };
            for link in
                partners.iter_mut().filter(|link| link.direction == Direction::East && crosses(link.ends))
            {
                link.direction = Direction::Seam;
            }
            at_seam = [(last, 2), (first, 3)].map(|(plane, terminal)| {
                plane.iter().copied().filter(|&at| !terminals.taken[at][terminal]).collect()
            });
        }
        let members =
            networks.iter().enumerate().flat_map(|(network, all)| all.iter().map(move |&at| (at, network)));
        let free = [2, 3]
            .map(|terminal| members.clone().filter(|&(at, _)| !terminals.taken[at][terminal]).collect());
        Self { partners, networks, planes, at_seam, free }
    }
}

fn in_order(candidates: impl Iterator<Item = Candidate>) -> Vec<Candidate> {
    let mut all: Vec<_> = candidates.collect();
    all.sort_unstable_by_key(|candidate| (candidate.rank, candidate.ends));
    all
}
