//! Links and transponders, added or taken away.

use serde::{Deserialize, Serialize};

use crate::{Matrix, Satellite, Scenario, limits, sort};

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
    /// [`limits::NEW_LINKS_OFFERED`] pairs of satellites that have the most traffic and no link.
    pub fn cells(self, scenario: &Scenario) -> impl Iterator<Item = (Satellite, Satellite)> + use<> {
        let mut cells: Vec<_> = scenario.listed_cells().collect();
        if scenario.is_sparse() {
            let mut unlinked = scenario.satellite_demands();
            unlinked.retain(|demand| cells.binary_search(&(demand.from, demand.to)).is_err());
            sort::by_number(&mut unlinked, |demand| u64::MAX - demand.slots);
            cells.extend(
                unlinked
                    .iter()
                    .take(limits::NEW_LINKS_OFFERED)
                    .flat_map(|demand| [(demand.from, demand.to), (demand.to, demand.from)]),
            );
            sort::by_number(&mut cells, |(from, to)| sort::pair_number(from.0, to.0));
            cells.dedup();
        }
        cells.into_iter().filter(move |(from, to)| self == Self::One || from <= to)
    }
}

/// So many more or fewer links between two satellites, or transponders if the two are the same.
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
