//! A scenario as the proof checker's searches need it: numbered resources, and the cells that hold them.

use std::collections::BTreeMap;

use super::held;
use super::question::{Least, Quotient};
use crate::{Pair, Resource, Satellite, Scenario};

/// A cell of the traffic that is not 0.
pub(super) struct Cell {
    pub pair: Pair,
    pub slots: u32,
    /// The most bursts that it can have in one switching.
    pub most_bursts: u32,
    /// The beam and the transponders at each end.
    pub ends: [[usize; 2]; 2],
    /// The links that it crosses, in order. There are none while its route is open.
    pub links: Vec<usize>,
}

impl Cell {
    pub fn held(&self) -> impl Iterator<Item = usize> {
        self.ends.as_flattened().iter().chain(&self.links).copied()
    }
}

pub(super) struct Model<'a> {
    pub scenario: &'a Scenario,
    /// Row by row.
    pub cells: Vec<Cell>,
    /// How many bursts each resource carries at a time.
    pub units: Vec<u64>,
    /// The two ends of each link. The links are the first resources.
    pub links: Vec<(Satellite, Satellite)>,
    numbers: BTreeMap<Resource, usize>,
}

impl<'a> Model<'a> {
    /// Where the scenario relays, every route is left open.
    pub fn new(scenario: &'a Scenario) -> Self {
        let links: Vec<_> = scenario.capacity().links().map(|(ends, _)| ends).collect();
        let (mut numbers, mut units) = (BTreeMap::new(), Vec::new());
        let mut number = |resource: Resource| {
            *numbers.entry(resource).or_insert_with(|| {
                units.push(held::units(scenario, resource));
                units.len() - 1
            })
        };
        for &(from, to) in &links {
            number(Resource::Link(from, to));
        }
        let mut cells = Vec::new();
        for pair in scenario.zones().flat_map(|from| scenario.zones().map(move |to| Pair { from, to })) {
            let slots = scenario.traffic()[pair];
            if slots > 0 {
                let stops = if scenario.max_hops() == 1 { held::stops(scenario, pair) } else { Vec::new() };
                let links = stops.windows(2).map(|hop| number(Resource::Link(hop[0], hop[1]))).collect();
                let ends = held::ends(scenario, pair).map(|end| end.map(&mut number));
                let most_bursts = slots.min(scenario.channels(pair.from)).min(scenario.channels(pair.to));
                cells.push(Cell { pair, slots, most_bursts, ends, links });
            }
        }
        Self { scenario, cells, units, links, numbers }
    }

    /// It is `None` for a resource that no burst can hold.
    pub fn number(&self, resource: Resource) -> Option<usize> {
        self.numbers.get(&resource).copied()
    }

    /// The satellites above a cell's sender and receiver.
    pub fn satellites(&self, cell: &Cell) -> (Satellite, Satellite) {
        (self.scenario.satellite_of(cell.pair.from), self.scenario.satellite_of(cell.pair.to))
    }

    /// Each resource's load over its units.
    pub fn loads(&self) -> Vec<Quotient> {
        let empty = |&units: &u64| Quotient { at_once: units.into(), ..Quotient::default() };
        let mut loads: Vec<Quotient> = self.units.iter().map(empty).collect();
        for cell in &self.cells {
            cell.held().for_each(|resource| loads[resource].add(1, cell.slots));
        }
        loads
    }

    /// Theorem 1, on the routes that have been chosen.
    pub fn least(&self) -> Least {
        self.loads().into_iter().map(Quotient::least).fold(Least::default(), Least::max)
    }

    /// The steps that it takes to look at every resource of every cell.
    pub fn size(&self) -> usize {
        self.units.len() + self.cells.iter().map(|cell| 4 + cell.links.len()).sum::<usize>()
    }
}
