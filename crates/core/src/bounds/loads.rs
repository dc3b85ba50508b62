//! How much traffic passes through each resource.

use crate::pause::{Pace, block_on};
use crate::{Pair, PerResource, Satellite, Scenario, Zone};

impl Scenario {
    /// The slots of traffic that pass through each resource.
    pub fn loads(&self) -> PerResource<u64> {
        block_on(self.capped_loads(u32::MAX))
    }

    /// For each resource, the number of traffic cells that pass through it and are not 0.
    pub fn cell_counts(&self) -> PerResource<u64> {
        block_on(self.capped_loads(1))
    }

    /// For each link, the part of its load that its sender relays for other satellites, as against the traffic of
    /// that satellite's own zones.
    pub(crate) fn relayed_loads(&self) -> PerResource<u64> {
        let mut loads = PerResource::<u64>::new(self);
        block_on(self.add_up_links(u32::MAX, |link, slots, is_relayed| {
            loads[link] += if is_relayed { slots } else { 0 }
        }));
        loads
    }

    /// The loads, with each cell counted as `cap` slots at most.
    ///
    /// This equals [`PerResource::tally`] of the traffic. It is faster, because a burst's ends depend on one
    /// zone each, so that their loads are the sums of rows and columns.
    pub(crate) async fn capped_loads(&self, cap: u32) -> PerResource<u64> {
        let mut loads = PerResource::<u64>::new(self);
        self.add_up_links(cap, |link, slots, _| loads[link] += slots).await;
        let (capped, mut received) = (|&slots: &u32| u64::from(slots.min(cap)), vec![0; self.zones().len()]);
        let sent: Vec<u64> = self.traffic().rows().map(|row| row.iter().map(capped).sum()).collect();
        for row in self.traffic().rows() {
            received.iter_mut().zip(row).for_each(|(received, slots)| *received += capped(slots));
        }
        for zone in self.zones() {
            for (end, sums) in [(self.sending_end(zone), &sent), (self.receiving_end(zone), &received)] {
                end.resources().into_iter().for_each(|resource| loads[resource] += sums[zone.index()]);
            }
        }
        loads
    }

    /// For each link, a limit on the bursts that can ever want it at the same time, given the most that each
    /// satellite can send or receive at a time. Only the satellites whose traffic crosses the link count.
    pub(crate) async fn most_bursts_on_links(
        &self,
        per_satellite: impl Fn(Satellite) -> u32,
    ) -> PerResource<u32> {
        let sum_over_one_end = async |pair_of: fn(Zone, Zone) -> Pair| {
            let mut pace = Pace::default();
            let (mut sums, mut last_counted) = (PerResource::<u32>::new(self), PerResource::new(self));
            for zone in self.grouped_zones() {
                let satellite = self.satellite_of(zone);
                let pairs = self.zones().map(|other| pair_of(zone, other));
                for link in
                    pairs.filter(|&pair| self.traffic()[pair] > 0).flat_map(|pair| self.links_of(pair))
                {
                    if Option::replace(&mut last_counted[link], satellite) != Some(satellite) {
                        sums[link] += per_satellite(satellite);
                    }
                }
                pace.after(self.zones().len() * self.steps_per_pair()).await;
            }
            sums
        };
        let sending = sum_over_one_end(|from, to| Pair { from, to }).await;
        let receiving = sum_over_one_end(|to, from| Pair { from, to }).await;
        PerResource::from_fn(self, |link| sending[link].min(receiving[link]))
    }
}
