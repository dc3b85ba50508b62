//! A table with a place for every resource.

use std::ops::{Index, IndexMut};

use crate::{Pair, Resource, Scenario};

/// One value for each resource of a scenario.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PerResource<T> {
    zones: usize,
    satellites: usize,
    values: Vec<T>,
}

impl<T: Clone + Default> PerResource<T> {
    /// The default value for every resource.
    pub fn new(scenario: &Scenario) -> Self {
        let (zones, satellites) = (scenario.zones().len(), scenario.satellites().len());
        let values = vec![T::default(); 2 * zones + (2 + satellites) * satellites];
        Self { zones, satellites, values }
    }

    /// `value(resource)` for every resource.
    pub fn from_fn(scenario: &Scenario, mut value: impl FnMut(Resource) -> T) -> Self {
        let mut all = Self::new(scenario);
        for resource in scenario.resources() {
            all[resource] = value(resource);
        }
        all
    }
}

impl PerResource<u64> {
    /// Adds each pair's amount to every resource that the pair holds.
    pub fn tally(scenario: &Scenario, amounts: impl IntoIterator<Item = (Pair, u32)>) -> Self {
        let mut sums = Self::new(scenario);
        for (pair, amount) in amounts {
            scenario.resources_of(pair).for_each(|resource| sums[resource] += u64::from(amount));
        }
        sums
    }
}

impl<T> PerResource<T> {
    #[inline]
    fn position(&self, resource: Resource) -> usize {
        let beams = 2 * self.zones;
        match resource {
            Resource::Uplink(zone) => zone.index(),
            Resource::Downlink(zone) => self.zones + zone.index(),
            Resource::TranspondersUp(satellite) => beams + satellite.index(),
            Resource::TranspondersDown(satellite) => beams + self.satellites + satellite.index(),
            Resource::Link(from, to) => beams + (2 + from.index()) * self.satellites + to.index(),
        }
    }
}

impl<T> Index<Resource> for PerResource<T> {
    type Output = T;

    #[inline]
    fn index(&self, resource: Resource) -> &T {
        &self.values[self.position(resource)]
    }
}

impl<T> IndexMut<Resource> for PerResource<T> {
    #[inline]
    fn index_mut(&mut self, resource: Resource) -> &mut T {
        let position = self.position(resource);
        &mut self.values[position]
    }
}
