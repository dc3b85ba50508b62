//! The loads on the links and transponders. They give the bounds for any capacity without another look at the
//! traffic.

use std::collections::BTreeMap;

use super::Cell;
use super::load::Load;
use super::relayed_demand::RelayedDemand;
use crate::{Matrix, PerResource, Resource, Scenario};

pub struct LoadSummary {
    guard: u64,
    /// The highest load on any beam, which no addition can reduce.
    beams: Load,
    /// The cells of the capacity matrix that have a load whatever the routes. For transponders, it is that of the busier
    /// side.
    loads: BTreeMap<Cell, Load>,
    /// For each cell, the count beyond which some must always be idle.
    useful: PerResource<u32>,
    /// The same for any link that may relay traffic.
    useful_when_relaying: u32,
    /// The slots of traffic, summed by the cells of the capacity matrix that they need. It is not used when relaying.
    slots_by_needs: Vec<(Vec<Cell>, u64)>,
    pub relayed: Option<RelayedDemand>,
}

impl LoadSummary {
    pub fn of(scenario: &Scenario) -> Self {
        let (slots, cells) = (scenario.loads(), scenario.cell_counts());
        let (mut beams, mut loads) = (Load::default(), BTreeMap::<Cell, Load>::new());
        let is_fixed = |resource: &Resource| !scenario.relays() || !matches!(resource, Resource::Link(..));
        for resource in scenario.resources().filter(is_fixed).filter(|&resource| slots[resource] > 0) {
            let most = resource.capacity_cell().map_or(&mut beams, |cell| loads.entry(cell).or_default());
            *most = most.max(Load { slots: slots[resource], cells: cells[resource] });
        }
        let zones: Vec<u32> =
            scenario.satellites().map(|above| scenario.zones_of(above).count() as u32).collect();
        let mut useful =
            crate::pause::block_on(scenario.most_bursts_on_links(|satellite| zones[satellite.index()]));
        for (&(from, to), load) in &loads {
            let most = &mut useful[Resource::of_capacity(from, to)[0]];
            *most = (load.cells as u32).min(if from == to { zones[from.index()] } else { *most });
        }
        let relayed = scenario.relays().then(|| RelayedDemand::of(scenario));
        Self {
            guard: scenario.guard_slots().into(),
            beams,
            loads,
            useful,
            useful_when_relaying: scenario.crossing_cells().0.len().min(scenario.zones().len()) as u32,
            slots_by_needs: if scenario.relays() { Vec::new() } else { slots_by_needs(scenario) },
            relayed,
        }
    }

    /// The load that a cell of the capacity matrix has whatever the routes.
    pub fn load(&self, cell: Cell) -> Load {
        self.loads.get(&cell).copied().unwrap_or_default()
    }

    /// The count beyond which more links or transponders in this cell must always be idle.
    pub fn useful(&self, (from, to): Cell) -> u32 {
        if self.relayed.is_some() && from != to {
            self.useful_when_relaying
        } else {
            self.useful[Resource::of_capacity(from, to)[0]]
        }
    }

    /// The most that any one unit of any resource must carry.
    pub fn heaviest(&self, capacity: &Matrix) -> Load {
        let on_links = self.relayed.as_ref().map(|relayed| relayed.heaviest(capacity));
        self.heaviest_fixed(capacity).max(on_links.unwrap_or_default())
    }

    /// The same, leaving out the links that may relay traffic.
    pub fn heaviest_fixed(&self, capacity: &Matrix) -> Load {
        self.loads.iter().fold(self.beams, |most, (&cell, load)| most.max(load.per_unit(capacity[cell])))
    }

    /// The shortest frame in which one unit can carry a load.
    pub fn frame(&self, load: Load) -> u64 {
        load.slots + self.guard * load.cells
    }

    /// [`Bounds::frame`](crate::Bounds::frame), for a capacity that strands nothing.
    pub fn bound(&self, capacity: &Matrix) -> u64 {
        self.frame(self.heaviest(capacity))
    }

    /// The slots that this capacity cannot carry at all.
    pub fn stranded(&self, capacity: &Matrix) -> u64 {
        if let Some(relayed) = &self.relayed {
            return relayed.stranded(capacity);
        } else if self.loads.keys().all(|&cell| capacity[cell] > 0) {
            return 0;
        }
        let is_stranded = |needs: &[Cell]| needs.iter().any(|&cell| capacity[cell] == 0);
        self.slots_by_needs.iter().filter(|(needs, _)| is_stranded(needs)).map(|(_, slots)| slots).sum()
    }
}

fn slots_by_needs(scenario: &Scenario) -> Vec<(Vec<Cell>, u64)> {
    let mut sums = BTreeMap::new();
    for (pair, slots) in scenario.demands() {
        let needs: Vec<Cell> = scenario.resources_of(pair).filter_map(Resource::capacity_cell).collect();
        *sums.entry(needs).or_insert(0) += u64::from(slots);
    }
    sums.into_iter().collect()
}

/// The beam with the most traffic.
pub fn busiest_beam(scenario: &Scenario) -> Option<(Resource, u64)> {
    let loads = scenario.loads();
    let beams = scenario.resources().filter(|resource| resource.capacity_cell().is_none());
    beams.map(|beam| (beam, loads[beam])).min_by_key(|&(_, load)| std::cmp::Reverse(load))
}
