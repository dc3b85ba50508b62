//! What the switching under way has free, as the zones that each zone can still send to.

use crate::{Burst, Pair, PerResource, Resource, Scenario, Zone, limits};

/// A set of zones.
#[derive(Clone, Copy, Default)]
pub(super) struct Zones([u64; limits::ZONES / 64]);

impl Zones {
    const ALL: Self = Self([u64::MAX; 4]);

    fn bit(zone: Zone) -> (usize, u64) {
        (zone.index() % limits::ZONES / 64, 1 << (zone.0 % 64))
    }

    pub fn insert(&mut self, zone: Zone) {
        let (word, bit) = Self::bit(zone);
        self.0[word] |= bit;
    }

    pub fn remove(&mut self, zone: Zone) {
        let (word, bit) = Self::bit(zone);
        self.0[word] &= !bit;
    }

    pub fn contains(&self, zone: Zone) -> bool {
        let (word, bit) = Self::bit(zone);
        self.0[word] & bit != 0
    }

    pub fn meets(&self, other: &Self) -> bool {
        let both = self.and(other).0;
        both[0] | both[1] | both[2] | both[3] != 0
    }

    fn and(&self, other: &Self) -> Self {
        let (Self(own), Self(other)) = (self, other);
        Self([own[0] & other[0], own[1] & other[1], own[2] & other[2], own[3] & other[3]])
    }
}

pub(super) struct Room<'a> {
    scenario: &'a Scenario,
    /// The links and transponders that are free.
    units: PerResource<u32>,
    /// For each satellite, the zones that are not under it.
    others: Vec<Zones>,
    /// The zones whose downlink is free, and whose satellite has a transponder for it.
    receivers: Zones,
    /// For each satellite, the zones that it has a free transponder and link towards.
    reach: Vec<Zones>,
}

impl<'a> Room<'a> {
    /// A resource of capacity 0 is never marked as full, so no traffic may need one.
    pub fn new(scenario: &'a Scenario) -> Self {
        let reach = vec![Zones::ALL; scenario.satellites().len()];
        let mut others = reach.clone();
        scenario.zones().for_each(|zone| others[scenario.satellite_of(zone).index()].remove(zone));
        let units = PerResource::from_fn(scenario, |resource| scenario.capacity_of(resource));
        Self { scenario, units, others, receivers: Zones::ALL, reach }
    }

    /// The zones that a burst from this one would find room to, if its own uplink is free.
    #[inline]
    pub fn open_to(&self, from: Zone) -> Zones {
        self.receivers.and(&self.reach[self.scenario.satellite_of(from).index()])
    }

    #[inline]
    pub fn take(&mut self, pair: Pair) {
        let (up, down) = self.scenario.route(pair);
        let (others, reach) = (&self.others[down.index()], &mut self.reach[up.index()]);
        let mut is_last = |resource| {
            self.units[resource] -= 1;
            self.units[resource] == 0
        };
        self.receivers.remove(pair.to);
        if is_last(Resource::TranspondersDown(down)) {
            self.receivers = self.receivers.and(others);
        }
        if up != down && is_last(Resource::Link(up, down)) {
            *reach = reach.and(others);
        }
        if is_last(Resource::TranspondersUp(up)) {
            *reach = Zones::default();
        }
    }

    /// Frees all that was taken, which was for these bursts.
    pub fn free(&mut self, bursts: &[Burst]) {
        for burst in bursts {
            let (up, down) = self.scenario.route(burst.pair);
            self.units[Resource::TranspondersUp(up)] += 1;
            self.units[Resource::TranspondersDown(down)] += 1;
            self.units[Resource::Link(up, down)] += u32::from(up != down);
        }
        self.receivers = Zones::ALL;
        self.reach.fill(Zones::ALL);
    }
}
