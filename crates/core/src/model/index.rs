//! Positions in a scenario's lists, as types that cannot be mixed up.

use serde::{Deserialize, Serialize};

/// A zone, by its position in the scenario, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Zone(pub u16);

/// A satellite, by its position in the scenario, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Satellite(pub u16);

impl Zone {
    /// The position, for indexing.
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

impl Satellite {
    /// The position, for indexing.
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// A cell of the traffic matrix. Pairs sort by row, then by column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Pair {
    /// The uplink zone.
    pub from: Zone,
    /// The downlink zone.
    pub to: Zone,
}

impl Pair {
    /// The pair at a row and a column of the traffic matrix.
    pub fn new(from: u16, to: u16) -> Self {
        Self { from: Zone(from), to: Zone(to) }
    }
}
