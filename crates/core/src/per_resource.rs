//! A table with a place for every resource.

use std::ops::{Index, IndexMut};

use crate::{Pair, Resource, Scenario};

/// One value for each resource of a scenario. As with a slice, indexing by a resource that it lacks panics.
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
        let Self { zones, satellites, .. } = *self;
        let (first, index, count) = match resource {
            Resource::Uplink(zone) => (0, zone.index(), zones),
            Resource::Downlink(zone) => (zones, zone.index(), zones),
            Resource::TranspondersUp(satellite) => (2 * zones, satellite.index(), satellites),
            Resource::TranspondersDown(satellite) => (2 * zones + satellites, satellite.index(), satellites),
            Resource::Link(from, to) => (2 * zones + (2 + from.index()) * satellites, to.index(), satellites),
        };
        assert!(index < count, "the scenario has no such resource");
        first + index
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
