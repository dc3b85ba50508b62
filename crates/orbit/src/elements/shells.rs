//! Finds the shells that some element sets fly in.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use sstdma::words::{count, number};

use super::ElementSet;
use crate::EARTH_RADIUS_KM;

/// A shell is three of these bins wide each way: 1.5° of inclination, and about 10 km of height in a low orbit.
const BIN_DEGREES: f64 = 0.5;
const BIN_SHARE_OF_RADIUS: f64 = 0.0005;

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
