//! Fits a cluster's whole cells into fewer switchings, by tabu search.
//!
//! The cells of the last switching are taken out. One waiting cell at a time goes where it displaces the fewest others,
//! and those may not return there for a while. This is the partial colouring of Blöchliger and Zufferey (2008).

use std::cmp::Reverse;

use oorandom::Rand32;

use crate::model::schedule::duration;
use crate::{Burst, PerResource, Scenario};

/// The search ends after this many steps. A step is one test of whether a resource is full in a switching.
const BUDGET: usize = 8_000_000;

/// Above this many pairs of a switching and a resource or a cell, the search would take much memory and gain little.
const MOST_TABLE_ENTRIES: usize = 2_000_000;

/// The cells of the `switchings`, in as few switchings as are found, down to `fewest`. The longest switchings come first.
pub(super) fn regroup(scenario: &Scenario, switchings: Vec<Vec<Burst>>, fewest: usize) -> Vec<Vec<Burst>> {
    let Some(mut search) = Search::new(scenario, &switchings) else { return switchings };
    let (mut best, mut count) = (search.switching_of.clone(), switchings.len());
    while count > fewest && search.fit_into(count - 1) {
        (best, count) = (search.switching_of.clone(), count - 1);
    }
    let mut regrouped = vec![Vec::new(); count];
    for (cell, switching) in search.cells.into_iter().zip(best) {
        regrouped[switching].push(cell);
    }
    regrouped.retain(|bursts| !bursts.is_empty());
    regrouped.sort_by_cached_key(|bursts| Reverse(duration(bursts)));
    regrouped
}

/// Cells, resources and switchings are all numbered from 0.
struct Search {
    cells: Vec<Burst>,
    resources_of: Vec<Vec<usize>>,
    capacity: Vec<usize>,
    /// Each switching's duration at the start. Cells are kept within it where there is a choice.
    durations: Vec<u32>,
    switching_of: Vec<usize>,
    /// By switching and resource, the cells that hold it.
    holders: Vec<Vec<Vec<usize>>>,
    /// By switching and cell, the move from which the cell may return there.
    barred_until: Vec<Vec<u32>>,
    moves: u32,
    steps: usize,
    random: Rand32,
}

impl Search {
    fn new(scenario: &Scenario, switchings: &[Vec<Burst>]) -> Option<Self> {
        let cells = switchings.concat();
        if switchings.len().saturating_mul(cells.len()) > MOST_TABLE_ENTRIES {
            return None;
        }
        let (mut numbers, mut capacity) = (PerResource::<Option<usize>>::new(scenario), Vec::new());
        let mut number = |resource| {
            *numbers[resource].get_or_insert_with(|| {
                capacity.push(scenario.capacity_of(resource) as usize);
                capacity.len() - 1
            })
        };
        let resources_of =
            cells.iter().map(|cell| scenario.resources_of(cell.pair).map(&mut number).collect()).collect();
        if switchings.len().saturating_mul(capacity.len()) > MOST_TABLE_ENTRIES {
            return None;
        }
        let mut search = Self {
            resources_of,
            durations: switchings.iter().map(|bursts| duration(bursts)).collect(),
            switching_of: vec![0; cells.len()],
            holders: vec![vec![Vec::new(); capacity.len()]; switchings.len()],
            barred_until: vec![vec![0; cells.len()]; switchings.len()],
            moves: 0,
            steps: 0,
            random: Rand32::new(0),
            cells,
            capacity,
        };
        let places =
            switchings.iter().enumerate().flat_map(|(place, bursts)| bursts.iter().map(move |_| place));
        places.enumerate().for_each(|(cell, switching)| search.insert(cell, switching));
        Some(search)
    }

    /// Moves every cell into the first `count` switchings, unless the budget runs out.
    fn fit_into(&mut self, count: usize) -> bool {
        let mut waiting: Vec<usize> =
            (0..self.cells.len()).filter(|&cell| self.switching_of[cell] >= count).collect();
        while !waiting.is_empty() && self.steps < BUDGET {
            self.moves += 1;
            let Some((place, switching)) = self.best_move(&waiting, count) else { continue };
            let cell = waiting.swap_remove(place);
            for resource in self.resources_of[cell].clone() {
                if self.is_full(switching, resource) {
                    let holders = &self.holders[switching][resource];
                    let displaced = holders[self.random.rand_range(0..holders.len() as u32) as usize];
                    self.remove(displaced);
                    waiting.push(displaced);
                    self.barred_until[switching][displaced] =
                        self.moves + waiting.len() as u32 + self.random.rand_range(1..10);
                }
            }
            self.insert(cell, switching);
        }
        waiting.is_empty()
    }

    /// A place in `waiting`, and the switching for that cell.
    fn best_move(&mut self, waiting: &[usize], count: usize) -> Option<(usize, usize)> {
        let mut best = None;
        for (place, &cell) in waiting.iter().enumerate() {
            self.steps += count * self.resources_of[cell].len();
            for switching in (0..count).filter(|&switching| self.barred_until[switching][cell] <= self.moves)
            {
                let lengthens = self.cells[cell].slots > self.durations[switching];
                let cost = (self.displaced_count(cell, switching), lengthens, self.random.rand_u32());
                if best.is_none_or(|(least, _)| cost < least) {
                    best = Some((cost, (place, switching)));
                }
            }
        }
        best.map(|(_, found)| found)
    }

    /// About how many cells must leave a switching to let this one in. One that leaves may free several resources.
    fn displaced_count(&self, cell: usize, switching: usize) -> usize {
        let (resources, holders) = (&self.resources_of[cell], &self.holders[switching]);
        let is_freed_earlier = |place: usize| {
            resources[..place].iter().take(2).any(|&beam| {
                holders[beam].first().is_some_and(|holder| holders[resources[place]].contains(holder))
            })
        };
        (0..resources.len())
            .filter(|&place| self.is_full(switching, resources[place]) && !is_freed_earlier(place))
            .count()
    }

    fn is_full(&self, switching: usize, resource: usize) -> bool {
        self.holders[switching][resource].len() >= self.capacity[resource]
    }

    fn insert(&mut self, cell: usize, switching: usize) {
        self.switching_of[cell] = switching;
        for &resource in &self.resources_of[cell] {
            self.holders[switching][resource].push(cell);
        }
    }

    fn remove(&mut self, cell: usize) {
        for &resource in &self.resources_of[cell] {
            self.holders[self.switching_of[cell]][resource].retain(|&holder| holder != cell);
        }
    }
}
