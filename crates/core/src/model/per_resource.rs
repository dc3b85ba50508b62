//! A table with a place for every resource.

use std::ops::{Index, IndexMut};

use crate::model::sparse_rows::SparseRows;
use crate::{Pair, Resource, Satellite, Scenario};

/// One value for each resource of a scenario. As with a slice, indexing by a resource that it lacks panics.
#[derive(Clone, Debug)]
pub struct PerResource<T> {
    zones: usize,
    satellites: usize,
    /// The values of the beams, the transponders and the links. A sparse scenario has no links here, but one default
    /// value for all those that have not been written.
    values: Vec<T>,
    /// The links of a sparse scenario that have been written.
    sparse_links: Option<SparseRows<T>>,
    default: fn() -> T,
}

impl<T: Clone + Default> PerResource<T> {
    /// The default value for every resource.
    pub fn new(scenario: &Scenario) -> Self {
        let (zones, satellites) = (scenario.zones().len(), scenario.satellites().len());
        let links = if scenario.is_sparse() { 1 } else { satellites * satellites };
        let values = vec![T::default(); 2 * zones + 2 * satellites + links];
        let sparse_links = scenario.is_sparse().then(|| SparseRows::new(satellites));
        Self { zones, satellites, values, sparse_links, default: T::default }
    }

    /// `value(resource)` for each of the scenario's [`resources`](Scenario::resources).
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

    /// The links of a sparse scenario that have been written, in order.
    pub(crate) fn written_links(&self) -> impl Iterator<Item = Resource> {
        let written = self.sparse_links.iter().flat_map(SparseRows::iter);
        written.map(|(from, to, _)| Resource::Link(Satellite(from), Satellite(to)))
    }
}

impl<T: PartialEq> PartialEq for PerResource<T> {
    fn eq(&self, other: &Self) -> bool {
        (self.zones, self.satellites, &self.values) == (other.zones, other.satellites, &other.values)
            && self.written_links().chain(other.written_links()).all(|link| self[link] == other[link])
    }
}

impl<T: Eq> Eq for PerResource<T> {}

impl<T> Index<Resource> for PerResource<T> {
    type Output = T;

    #[inline]
    fn index(&self, resource: Resource) -> &T {
        let position = self.position(resource);
        match (resource, &self.sparse_links) {
            (Resource::Link(from, to), Some(links)) => {
                links.get(from.index(), to.index()).unwrap_or(&self.values[self.values.len() - 1])
            }
            _ => &self.values[position],
        }
    }
}

impl<T> IndexMut<Resource> for PerResource<T> {
    #[inline]
    fn index_mut(&mut self, resource: Resource) -> &mut T {
        let position = self.position(resource);
        match (resource, &mut self.sparse_links) {
            (Resource::Link(from, to), Some(links)) => {
                links.get_or_insert(from.index(), to.index(), self.default)
            }
            _ => &mut self.values[position],
        }
    }
}
