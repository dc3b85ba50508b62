//! The four ways to cut a timeline into rows.

use sstdma::words::count;
use sstdma::{Pair, Resource, Satellite, Scenario};

/// What each row of a timeline stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LaneKind {
    /// A zone's uplink beam.
    #[default]
    Uplinks,
    /// A zone's downlink beam.
    Downlinks,
    /// One side of one transponder.
    Transponders,
    /// One link.
    Links,
}

impl LaneKind {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Uplinks, Self::Downlinks, Self::Transponders, Self::Links];

    /// Its name in links and on the command line.
    pub fn id(self) -> &'static str {
        match self {
            Self::Uplinks => "uplinks",
            Self::Downlinks => "downlinks",
            Self::Transponders => "transponders",
            Self::Links => "links",
        }
    }

    /// The kind with this [`id`](Self::id).
    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.id() == id)
    }

    /// Its name on the screen.
    pub fn title(self) -> &'static str {
        match self {
            Self::Uplinks => "Uplinks",
            Self::Downlinks => "Downlinks",
            Self::Transponders => "Transponders",
            Self::Links => "Links",
        }
    }

    pub(crate) fn resources(self, scenario: &Scenario, satellite: Satellite) -> Vec<Resource> {
        match self {
            Self::Uplinks => scenario.zones_of(satellite).map(Resource::Uplink).collect(),
            Self::Downlinks => scenario.zones_of(satellite).map(Resource::Downlink).collect(),
            Self::Transponders => {
                vec![Resource::TranspondersUp(satellite), Resource::TranspondersDown(satellite)]
            }
            Self::Links => {
                let others =
                    scenario.capacity().row_entries(satellite).filter(|&(other, _)| other != satellite);
                others.map(|(other, _)| Resource::Link(satellite, other)).collect()
            }
        }
    }

    /// Whether a burst's lane depends on the number of its channel, transponder or link.
    pub(crate) fn has_units(self, scenario: &Scenario) -> bool {
        matches!(self, Self::Transponders | Self::Links) || scenario.has_zone_channels()
    }

    /// The satellite that a resource's lanes are grouped under, or `None` if the resource is of another kind.
    #[inline]
    pub(crate) fn satellite_of(self, scenario: &Scenario, resource: Resource) -> Option<Satellite> {
        match (self, resource) {
            (Self::Uplinks, Resource::Uplink(zone)) | (Self::Downlinks, Resource::Downlink(zone)) => {
                Some(scenario.satellite_of(zone))
            }
            (
                Self::Transponders,
                Resource::TranspondersUp(satellite) | Resource::TranspondersDown(satellite),
            )
            | (Self::Links, Resource::Link(satellite, _)) => Some(satellite),
            _ => None,
        }
    }

    /// Calls back with each resource of this kind that a pair's burst holds.
    #[inline]
    pub(crate) fn for_each_held(self, scenario: &Scenario, pair: Pair, mut visit: impl FnMut(Resource)) {
        match self {
            Self::Uplinks => visit(scenario.sending_end(pair.from).beam),
            Self::Downlinks => visit(scenario.receiving_end(pair.to).beam),
            Self::Transponders => {
                visit(scenario.sending_end(pair.from).transponders);
                visit(scenario.receiving_end(pair.to).transponders);
            }
            Self::Links => scenario.links_of(pair).for_each(visit),
        }
    }

    /// "16 uplinks".
    pub fn count(self, lanes: u32) -> String {
        let noun = match self {
            Self::Uplinks => "uplink",
            Self::Downlinks => "downlink",
            Self::Transponders => "side",
            Self::Links => "link",
        };
        count(lanes, noun)
    }
}
