//! The kinds of equipment that bursts compete for.

use crate::{Satellite, Zone};

/// Something that carries a limited number of bursts at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Resource {
    /// The links from one satellite to another.
    Link(Satellite, Satellite),
    /// A zone's uplink beam.
    Uplink(Zone),
    /// A zone's downlink beam.
    Downlink(Zone),
    /// The uplink side of a satellite's transponders.
    TranspondersUp(Satellite),
    /// The downlink side of a satellite's transponders, counted apart from the uplink side.
    TranspondersDown(Satellite),
}

impl Resource {
    /// What a cell of the capacity matrix counts: both sides of a satellite's transponders, or its links twice over.
    pub fn of_capacity(from: Satellite, to: Satellite) -> [Self; 2] {
        if from == to {
            [Self::TranspondersUp(from), Self::TranspondersDown(from)]
        } else {
            [Self::Link(from, to); 2]
        }
    }

    /// The cell of the capacity matrix that sizes it. Beams have none: their zones' channels size them.
    pub fn capacity_cell(self) -> Option<(Satellite, Satellite)> {
        match self {
            Self::Link(from, to) => Some((from, to)),
            Self::TranspondersUp(satellite) | Self::TranspondersDown(satellite) => {
                Some((satellite, satellite))
            }
            Self::Uplink(_) | Self::Downlink(_) => None,
        }
    }
}
