//! What a burst holds.

use super::Scenario;
use crate::{Pair, Resource};

impl Scenario {
    /// Every resource, in [`Resource`]'s own order.
    pub fn resources(&self) -> impl Iterator<Item = Resource> + use<> {
        self.links()
            .chain(self.zones().map(Resource::Uplink))
            .chain(self.zones().map(Resource::Downlink))
            .chain(self.satellites().map(Resource::TranspondersUp))
            .chain(self.satellites().map(Resource::TranspondersDown))
    }

    /// The link resource of every two different satellites, even where the count is 0.
    pub fn links(&self) -> impl Iterator<Item = Resource> + use<> {
        self.satellite_pairs().filter(|(from, to)| from != to).map(|(from, to)| Resource::Link(from, to))
    }

    /// The four or five resources that a burst of this pair holds.
    #[inline]
    pub fn resources_of(&self, pair: Pair) -> impl Iterator<Item = Resource> + use<> {
        let (up, down) = self.route(pair);
        [
            Resource::Uplink(pair.from),
            Resource::Downlink(pair.to),
            Resource::TranspondersUp(up),
            Resource::TranspondersDown(down),
        ]
        .into_iter()
        .chain((up != down).then_some(Resource::Link(up, down)))
    }

    /// Whether a burst of this pair holds the resource.
    pub fn holds(&self, pair: Pair, resource: Resource) -> bool {
        self.resources_of(pair).any(|held| held == resource)
    }

    /// How many bursts the resource carries at a time.
    pub fn capacity_of(&self, resource: Resource) -> u32 {
        resource.capacity_cell().map_or(1, |cell| self.capacity()[cell])
    }
}
