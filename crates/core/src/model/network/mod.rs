//! The links as a graph, and the routes over it. Nothing here knows of zones or schedules.
//!
//! [`cheapest`] finds routes at given prices, and [`all_routes`] lists the choices.

mod all_routes;
mod cheapest;

pub(crate) use cheapest::CheapestRoutes;

use std::ops::Range;

use crate::{Matrix, Satellite};

/// A position in [`Network::links`].
pub(crate) type LinkId = usize;

/// The links from one satellite to another. There is at least one.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub from: Satellite,
    pub to: Satellite,
    /// How many bursts they carry at a time.
    pub count: u32,
    /// Its kilometres, rounded up. Without positions, every link has a length of 1.
    pub length: u32,
}

/// Traffic from one satellite to another.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    pub from: Satellite,
    pub to: Satellite,
    pub slots: u64,
    /// The cells of the traffic that it is made of.
    pub cells: u64,
}

pub(crate) struct Network {
    /// In order of their senders, and then of their receivers.
    pub links: Vec<Link>,
    /// For each satellite, the first of its links. One more entry ends the last satellite's.
    first_links: Vec<LinkId>,
    pub max_hops: u32,
}

impl Network {
    pub fn new(capacity: &Matrix, max_hops: u32) -> Self {
        let links: Vec<Link> =
            capacity.links().map(|((from, to), count)| Link { from, to, count, length: 1 }).collect();
        let first_link = |satellite| links.partition_point(|link| link.from.index() < satellite);
        Self { first_links: (0..=capacity.size()).map(first_link).collect(), links, max_hops }
    }

    /// This network with every link turned round. Its routes from a satellite are this one's routes to it.
    pub fn reversed(&self) -> Self {
        let links = self.links.iter().map(|link| ((link.to, link.from), link.count));
        Self::new(&Matrix::from_entries(self.satellites(), links), self.max_hops)
    }

    pub fn satellites(&self) -> usize {
        self.first_links.len() - 1
    }

    /// About the most [steps](crate::pause::Pace) that one search for the cheapest routes takes.
    pub fn search_steps(&self) -> usize {
        16 * (self.satellites() + self.links.len())
    }

    pub fn links_from(&self, satellite: Satellite) -> Range<LinkId> {
        self.first_links[satellite.index()]..self.first_links[satellite.index() + 1]
    }

    pub fn link_between(&self, from: Satellite, to: Satellite) -> Option<LinkId> {
        let range = self.links_from(from);
        self.links[range.clone()]
            .binary_search_by_key(&to, |link| link.to)
            .ok()
            .map(|place| range.start + place)
    }

    /// The sum of the lengths of a route's links.
    pub fn length_of(&self, route: &[LinkId]) -> u64 {
        route.iter().map(|&link| u64::from(self.links[link].length)).sum()
    }

    /// The satellites between the two ends of a route.
    pub fn via(&self, route: &[LinkId]) -> Vec<Satellite> {
        route.iter().skip(1).map(|&link| self.links[link].from).collect()
    }
}
