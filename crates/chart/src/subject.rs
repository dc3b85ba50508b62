//! What the user is pointing at, in terms that every view understands.

use sstdma::{Pair, Resource, Satellite, Scenario, Zone};

/// Something that lights up in every view at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// A cell of the traffic, and its bursts.
    Pair(Pair),
    /// One resource, and all that passes through it.
    Resource(Resource),
    /// Both beams of a zone.
    Zone(Zone),
    /// Both sides of a satellite's transponders.
    Satellite(Satellite),
}

impl Subject {
    /// What a cell of the capacity matrix counts.
    pub fn of_capacity(from: Satellite, to: Satellite) -> Self {
        if from == to { Self::Satellite(from) } else { Self::Resource(Resource::Link(from, to)) }
    }

    /// Whether the scenario has the zones and satellites that it names.
    pub fn is_in(self, scenario: &Scenario) -> bool {
        match self {
            Self::Pair(Pair { from, to }) => from.max(to).index() < scenario.zones().len(),
            Self::Resource(Resource::Link(from, to)) => from.max(to).index() < scenario.satellites().len(),
            Self::Zone(zone) | Self::Resource(Resource::Uplink(zone) | Resource::Downlink(zone)) => {
                zone.index() < scenario.zones().len()
            }
            Self::Satellite(satellite)
            | Self::Resource(Resource::TranspondersUp(satellite) | Resource::TranspondersDown(satellite)) => {
                satellite.index() < scenario.satellites().len()
            }
        }
    }

    /// Whether the pair's cell and bursts light up.
    pub fn lights_pair(self, scenario: &Scenario, pair: Pair) -> bool {
        match self {
            Self::Pair(chosen) => chosen == pair,
            _ => scenario.resources_of(pair).any(|resource| self.lights_resource(scenario, resource)),
        }
    }

    /// Whether the resource lights up.
    pub fn lights_resource(self, scenario: &Scenario, resource: Resource) -> bool {
        match self {
            Self::Pair(pair) => scenario.holds(pair, resource),
            Self::Resource(chosen) => chosen == resource,
            Self::Zone(zone) => [Resource::Uplink(zone), Resource::Downlink(zone)].contains(&resource),
            Self::Satellite(satellite) => resource.capacity_cell() == Some((satellite, satellite)),
        }
    }
}
