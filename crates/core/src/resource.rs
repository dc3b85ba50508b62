//! The things that a burst holds while it lasts. Bounds, schedulers and utilization all count these.

use crate::{Pair, PerResource, Satellite, Scenario, Zone};

/// Something that carries only so many bursts at a time.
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

    /// The cell of the capacity matrix that sizes it. Beams have none: each carries one burst.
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

    /// The slots of traffic that pass through each resource.
    pub fn loads(&self) -> PerResource<u64> {
        self.loads_by(u32::MAX)
    }

    /// The cells that are not 0 among those.
    pub fn cell_counts(&self) -> PerResource<u64> {
        self.loads_by(1)
    }

    /// The loads, with each cell counted as `most` slots at most. It goes by rows and satellites, since a page works
    /// this out several times for each edit.
    fn loads_by(&self, most: u32) -> PerResource<u64> {
        let mut loads = PerResource::<u64>::new(self);
        let mut received = vec![0_u64; self.zones().len()];
        for up in self.satellites() {
            received.fill(0);
            for (from, row) in self.zones().zip(self.traffic().rows()) {
                if self.satellite_of(from) == up {
                    let mut sent = 0;
                    for (sum, &slots) in received.iter_mut().zip(row) {
                        *sum += u64::from(slots.min(most));
                        sent += u64::from(slots.min(most));
                    }
                    loads[Resource::Uplink(from)] = sent;
                }
            }
            for (to, &slots) in self.zones().zip(&received) {
                let down = self.satellite_of(to);
                loads[Resource::Downlink(to)] += slots;
                loads[Resource::TranspondersUp(up)] += slots;
                loads[Resource::TranspondersDown(down)] += slots;
                if up != down {
                    loads[Resource::Link(up, down)] += slots;
                }
            }
        }
        loads
    }
}
