//! Finds the shells and the planes that some element sets fly in.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::f64::consts::TAU;
use std::fmt;

use glam::DVec3;
use sstdma::words::{count, number};

use super::ElementSet;
use crate::EARTH_RADIUS_KM;

/// A shell is three of these bins wide each way: 1.5° of inclination, and about 10 km of height in a low orbit.
const BIN_DEGREES: f64 = 0.5;
const BIN_SHARE_OF_RADIUS: f64 = 0.0005;

/// Planes that are closer than this many radians are always one.
const LEAST_PLANE_GAP: f64 = 0.01;

/// Satellites of nearly one height and inclination. It displays as "67 satellites at 778 km and 86.4°".
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shell {
    /// The satellites' places in the list, in order.
    pub members: Vec<usize>,
    /// The satellites' mean height.
    pub altitude_km: f64,
    /// The satellites' mean inclination.
    pub inclination_deg: f64,
}

impl fmt::Display for Shell {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (satellites, height) =
            (count(self.members.len() as u64, "satellite"), number(self.altitude_km.round() as u64));
        write!(formatter, "{satellites} at {height} km and {:.1}°", self.inclination_deg)
    }
}

/// The shells, the largest first. Every set is in one.
pub fn shells(sets: &[ElementSet]) -> Vec<Shell> {
    let mut bins = BTreeMap::<(i32, i32), Vec<usize>>::new();
    for (index, set) in sets.iter().enumerate() {
        let bin =
            ((set.inclination / BIN_DEGREES) as i32, (libm::log(set.radius()) / BIN_SHARE_OF_RADIUS) as i32);
        bins.entry(bin).or_default().push(index);
    }
    let around =
        |(row, column): (i32, i32)| (0..9).map(move |place| (row + place / 3 - 1, column + place % 3 - 1));
    let mut fullest_first: Vec<_> = bins.keys().copied().collect();
    fullest_first.sort_by_cached_key(|bin| Reverse(bins[bin].len()));
    let mut shells = Vec::new();
    for centre in fullest_first {
        if bins.contains_key(&centre) {
            let mut members: Vec<usize> =
                around(centre).filter_map(|bin| bins.remove(&bin)).flatten().collect();
            members.sort_unstable();
            let mean = |of: fn(&ElementSet) -> f64| {
                members.iter().map(|&index| of(&sets[index])).sum::<f64>() / members.len() as f64
            };
            let (altitude_km, inclination_deg) =
                (mean(ElementSet::radius) - EARTH_RADIUS_KM, mean(|set| set.inclination));
            shells.push(Shell { members, altitude_km, inclination_deg });
        }
    }
    shells.sort_by_key(|shell| Reverse(shell.members.len()));
    shells
}

/// Groups the satellites of one shell, each with the normal of its orbit, into planes from west to east. The widest gap
/// between planes follows the last.
pub(crate) fn planes(mut normals: Vec<(usize, DVec3)>) -> Vec<Vec<usize>> {
    let node = |normal: DVec3| libm::atan2(normal.x, -normal.y) + TAU;
    normals.sort_by_cached_key(|&(_, normal)| (node(normal) * 1e9) as u64);
    // Near the equator, planes whose nodes are far apart are still nearly the same.
    let gap_before = |place: usize| {
        let (before, normal) = (normals[(place + normals.len() - 1) % normals.len()].1, normals[place].1);
        ((node(normal) - node(before)).rem_euclid(TAU) * normal.truncate().length()).max(LEAST_PLANE_GAP)
    };
    let gaps: Vec<f64> = (0..normals.len()).map(gap_before).collect();

    // The gaps within planes are far smaller than those between them, so the two kinds part at the largest jump.
    let mut sizes = [&[LEAST_PLANE_GAP], &gaps[..]].concat();
    sizes.sort_by(f64::total_cmp);
    let within = sizes.windows(2).max_by_key(|two| (two[1] / two[0]).to_bits()).map_or(0.0, |two| two[0]);
    let first = (0..gaps.len()).max_by_key(|&place| gaps[place].to_bits()).unwrap_or(0);
    let mut planes: Vec<Vec<usize>> = Vec::new();
    for place in (first..gaps.len()).chain(0..first) {
        match planes.last_mut() {
            Some(plane) if gaps[place] <= within => plane.push(normals[place].0),
            _ => planes.push(vec![normals[place].0]),
        }
    }
    planes
}
