//! How much traffic passes through each resource.

use crate::{PerResource, Resource, Scenario};

impl Scenario {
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
