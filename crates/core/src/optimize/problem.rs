//! A scenario as the search sees it: numbered cells that hold numbered resources.

use crate::{Bounds, Pair, PerResource, Resource, Satellite, Scenario};

/// A cell of the traffic that is not 0, by its position in [`Problem::pairs`].
pub type Cell = u32;

/// A resource, by its position in [`Problem::capacity`].
pub type Id = u16;

/// Stands for every resource that can never run out, so that all cells hold five.
pub const AMPLE: Id = 0;

pub struct Problem {
    pub pairs: Vec<Pair>,
    pub traffic: Vec<u32>,
    /// For each cell: its uplink, its downlink, the transponder sides above those, and its link.
    holds: Vec<[Id; 5]>,
    pub capacity: Vec<u32>,
    pub guard: u64,
    /// The slots in one unit of `traffic`.
    pub grain: u32,
}

/// The greatest number that divides every cell and Theorem 1's bound, or 1 if there is guard time.
/// There must be some traffic.
pub fn grain(scenario: &Scenario, bounds: &Bounds) -> u32 {
    fn divisor(one: u64, other: u64) -> u64 {
        if other == 0 { one } else { divisor(other, one % other) }
    }
    let slots = scenario.demands().map(|(_, slots)| u64::from(slots));
    if scenario.guard_slots() > 0 { 1 } else { slots.fold(bounds.length.value, divisor) as u32 }
}

impl Problem {
    /// The scenario must strand nothing, and `grain` must divide its [`grain`].
    pub fn of(scenario: &Scenario, grain: u32) -> Self {
        let (pairs, traffic): (Vec<Pair>, Vec<u32>) =
            scenario.demands().map(|(pair, slots)| (pair, slots / grain)).unzip();
        let zones: Vec<u32> =
            scenario.satellites().map(|above| scenario.zones_of(above).count() as u32).collect();
        let most =
            |satellite: Satellite| zones[satellite.index()].min(scenario.capacity()[(satellite, satellite)]);
        let can_run_out = |resource: Resource| match resource {
            Resource::Uplink(_) | Resource::Downlink(_) => true,
            Resource::TranspondersUp(own) | Resource::TranspondersDown(own) => most(own) < zones[own.index()],
            Resource::Link(from, to) => scenario.capacity_of(resource) < most(from).min(most(to)),
        };

        let mut ids: PerResource<Id> = PerResource::new(scenario);
        let mut capacity = vec![u32::MAX / 2];
        let hold = |&pair: &Pair| {
            let mut held = [AMPLE; 5];
            for (id, resource) in held.iter_mut().zip(scenario.resources_of(pair)) {
                if ids[resource] == AMPLE && can_run_out(resource) {
                    ids[resource] = capacity.len() as Id;
                    capacity.push(scenario.capacity_of(resource));
                }
                *id = ids[resource];
            }
            held
        };
        let holds = pairs.iter().map(hold).collect();
        Self { pairs, traffic, holds, capacity, guard: scenario.guard_slots().into(), grain }
    }

    pub fn cells(&self) -> std::ops::Range<Cell> {
        0..self.pairs.len() as Cell
    }

    /// The five resources of a cell, as positions, with [`AMPLE`] among them.
    #[inline]
    pub fn holds(&self, cell: Cell) -> [usize; 5] {
        self.holds[cell as usize].map(usize::from)
    }

    /// The resources of a cell that can run out.
    #[inline]
    pub fn scarce(&self, cell: Cell) -> impl Iterator<Item = usize> + use<> {
        self.holds(cell).into_iter().filter(|&resource| resource != usize::from(AMPLE))
    }

    /// Whether some link can run out. If none can, the problem is a flow problem.
    pub fn has_scarce_links(&self) -> bool {
        self.holds.iter().any(|held| held[4] != AMPLE)
    }

    /// `value` for each resource.
    pub fn per_resource<T: Clone>(&self, value: T) -> Vec<T> {
        vec![value; self.capacity.len()]
    }

    /// `value` for each cell.
    pub fn per_cell<T: Clone>(&self, value: T) -> Vec<T> {
        vec![value; self.pairs.len()]
    }
}
