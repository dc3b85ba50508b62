//! Links and transponders, added or taken away.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use crate::{Matrix, Satellite, Scenario, limits};

/// A cell of the capacity matrix.
pub type Cell = (Satellite, Satellite);

/// How links are counted. A transponder is always counted singly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ways {
    /// One at a time, each from one satellite to another.
    #[default]
    One,
    /// In pairs, with one link each way.
    Both,
}

impl Ways {
    /// The cells of the capacity matrix, with each pair of links listed once, from its first satellite.
    ///
    /// Of a sparse scenario, these are the [`listed_cells`](Scenario::listed_cells), and the
    /// [`limits::NEW_LINKS_OFFERED`] pairs of satellites that have the most traffic and no link. A link that the Earth
    /// would block is left out.
    pub fn cells(self, scenario: &Scenario) -> impl Iterator<Item = (Satellite, Satellite)> + use<> {
        let mut cells: Vec<_> = scenario.listed_cells().collect();
        if scenario.is_sparse() {
            let mut unlinked = scenario.satellite_demands();
            unlinked.retain(|demand| cells.binary_search(&(demand.from, demand.to)).is_err());
            unlinked.retain(|demand| scenario.can_link(demand.from, demand.to));
            unlinked.sort_by_key(|demand| Reverse(demand.slots));
            cells.extend(
                unlinked
                    .iter()
                    .take(limits::NEW_LINKS_OFFERED)
                    .flat_map(|demand| [(demand.from, demand.to), (demand.to, demand.from)]),
            );
            cells.sort_unstable();
            cells.dedup();
        }
        cells.retain(|&(from, to)| scenario.can_link(from, to));
        cells.into_iter().filter(move |(from, to)| self == Self::One || from <= to)
    }
}

/// More or fewer links between two satellites, or transponders if the two are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Change {
    /// Where the links begin.
    pub from: Satellite,
    /// Where they end.
    pub to: Satellite,
    /// Whether the links back change too.
    pub ways: Ways,
    /// How many are added; below 0, taken away.
    pub delta: i32,
}

impl Change {
    /// The one or two cells of the capacity matrix that it changes.
    pub fn cells(self) -> impl Iterator<Item = (Satellite, Satellite)> {
        let back = (self.ways == Ways::Both && self.from != self.to).then_some((self.to, self.from));
        [(self.from, self.to)].into_iter().chain(back)
    }

    /// A count after the change. It goes neither below 0 nor over [`limits::CAPACITY`].
    pub fn applied_to(self, count: u32) -> u32 {
        count.saturating_add_signed(self.delta).min(limits::CAPACITY)
    }

    /// The capacity after some changes. A change that names a satellite outside the matrix changes nothing.
    pub fn apply(changes: &[Self], capacity: &Matrix) -> Matrix {
        let mut capacity = capacity.clone();
        for change in changes {
            for (from, to) in change.cells() {
                if let Some(count) = capacity.get(from.index(), to.index()) {
                    capacity[(from, to)] = change.applied_to(count);
                }
            }
        }
        capacity
    }
}

/// The links whose count is varied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Links {
    /// The links from every satellite to every other, all with the same count. In a scenario that relays, is sparse or has positions, they
    /// are only the links that exist, so that the network keeps its shape.
    #[default]
    All,
    /// The links from one satellite to another, and perhaps back; or, from a satellite to itself, its transponders.
    Between(Satellite, Satellite, Ways),
}

impl Links {
    /// The cells of these links in the capacity matrix. There are none if the scenario lacks one of the satellites.
    pub fn cells(self, scenario: &Scenario) -> Vec<(Satellite, Satellite)> {
        match self {
            Self::All if scenario.relays() || scenario.is_sparse() || scenario.positions().is_some() => {
                scenario.capacity().links().map(|(cell, _)| cell).collect()
            }
            Self::All => scenario.satellite_pairs().filter(|(from, to)| from != to).collect(),
            Self::Between(from, to, _) if from.max(to).index() >= scenario.satellites().len() => Vec::new(),
            Self::Between(from, to, ways) => Change { from, to, ways, delta: 0 }.cells().collect(),
        }
    }

    /// The count of these links, if they all have the same.
    pub fn count(self, scenario: &Scenario) -> Option<u32> {
        let mut counts = self.cells(scenario).into_iter().map(|cell| scenario.capacity()[cell]);
        counts.next().filter(|&first| counts.all(|count| count == first))
    }
}
