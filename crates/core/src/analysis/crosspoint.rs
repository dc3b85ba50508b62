//! The switch on board: which input a burst joins to which output, in each satellite that it passes.

use crate::{Pair, Resource, Satellite, Scenario, Zone};

/// An input or an output of a satellite's switch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Port {
    /// A zone's uplink beam as an input, or its downlink beam as an output.
    Beam(Zone),
    /// One of the links from or to another satellite, by its number from 0. Where links have several channels, it is one
    /// of those: see [`Scenario::link_and_channel`].
    Link(Satellite, u16),
    /// One channel of a beam that has several, by its number from 0.
    Channel(Zone, u16),
}

/// A connection inside one satellite's switch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Crosspoint {
    /// Whose switch it is.
    pub satellite: Satellite,
    /// Where the burst comes in.
    pub input: Port,
    /// Where it goes out.
    pub output: Port,
}

impl Scenario {
    /// The crosspoints that a burst of this pair closes, from the sender's satellite to the receiver's. `unit_of` gives
    /// the number of the link that it takes on each hop in turn, as [`Assignment::unit`](crate::Assignment::unit) does.
    /// It is also asked for the channel of each beam that has several.
    pub fn crosspoints(&self, pair: Pair, mut unit_of: impl FnMut(Resource) -> u16) -> Vec<Crosspoint> {
        let (mut all, mut input) =
            (Vec::new(), self.beam_port(pair.from, || unit_of(Resource::Uplink(pair.from))));
        for (from, to) in self.links_of(pair).filter_map(Resource::capacity_cell) {
            let unit = unit_of(Resource::Link(from, to));
            all.push(Crosspoint { satellite: from, input, output: Port::Link(to, unit) });
            input = Port::Link(from, unit);
        }
        let output = self.beam_port(pair.to, || unit_of(Resource::Downlink(pair.to)));
        all.push(Crosspoint { satellite: self.satellite_of(pair.to), input, output });
        all
    }

    /// The port of a zone's beam, or of the channel that `channel` gives if the beam has several.
    pub fn beam_port(&self, zone: Zone, channel: impl FnOnce() -> u16) -> Port {
        if self.channels(zone) == 1 { Port::Beam(zone) } else { Port::Channel(zone, channel()) }
    }
}
