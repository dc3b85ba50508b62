//! The loads on the links and transponders. They give the bounds for any capacity without another look at the
//! traffic.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::change::Cell;
use super::load::Load;
use super::relayed_demand::RelayedDemand;
use super::variant::Variant;
use crate::pause::block_on;
use crate::{PerResource, Resource, Scenario};

pub struct LoadSummary {
    guard: u64,
    /// The highest load on any beam, which no addition can reduce.
    beams: Load,
    /// The first beam with the most traffic, and its slots.
    pub busiest_beam: Option<(Resource, u64)>,
    /// The cells of the capacity matrix that have a load whatever the routes. For transponders, it is that of the busier
    /// side.
    loads: BTreeMap<Cell, Load>,
    /// The loaded cells with what one of their units carries in the scenario as it is, in two orders: the most slots
    /// first, and the most cells of traffic first.
    busiest_first: [Vec<(Cell, Load)>; 2],
    /// For each cell, the count beyond which some must always be idle.
    useful: PerResource<u32>,
    /// The count beyond which some links must be idle in any cell, if they may relay traffic.
    useful_when_relaying: u32,
    pub relayed: Option<RelayedDemand>,
}

impl LoadSummary {
    pub fn of(scenario: &Scenario) -> Self {
        // No load that is kept depends on the routes, which are slow to follow if they are long.
        let mut direct = scenario.clone();
        _ = direct.set_max_hops(1);
        let (slots, cells) = (direct.loads(), direct.cell_counts());
        let (mut beams, mut loads) = (Load::default(), BTreeMap::<Cell, Load>::new());
        let is_fixed = |resource: &Resource| !scenario.relays() || !matches!(resource, Resource::Link(..));
        for resource in scenario.resources().filter(is_fixed).filter(|&resource| slots[resource] > 0) {
            let most = resource.capacity_cell().map_or(&mut beams, |cell| loads.entry(cell).or_default());
            *most = most.max(Load { slots: slots[resource], cells: cells[resource] });
        }
        let zones: Vec<u32> =
            scenario.satellites().map(|above| scenario.zones_of(above).count() as u32).collect();
        let mut useful = block_on(direct.most_bursts_on_links(|satellite| zones[satellite.index()]));
        for (&(from, to), load) in &loads {
            let most = &mut useful[Resource::of_capacity(from, to)[0]];
            *most = (load.cells as u32).min(if from == to { zones[from.index()] } else { *most });
        }
        let busiest_first = |measure: fn(Load) -> u64| {
            let mut per_unit: Vec<(Cell, Load)> =
                loads.iter().map(|(&cell, load)| (cell, load.per_unit(scenario.capacity()[cell]))).collect();
            per_unit.sort_by_key(|&(_, load)| Reverse(measure(load)));
            per_unit
        };
        let all_beams = scenario.resources().filter(|resource| resource.capacity_cell().is_none());
        Self {
            guard: scenario.guard_slots().into(),
            beams,
            busiest_beam: all_beams.map(|beam| (beam, slots[beam])).min_by_key(|&(_, load)| Reverse(load)),
            busiest_first: [busiest_first(|load| load.slots), busiest_first(|load| load.cells)],
            loads,
            useful,
            useful_when_relaying: scenario.crossing_cells().0.len().min(scenario.zones().len()) as u32,
            relayed: scenario.relays().then(|| RelayedDemand::of(scenario)),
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
    pub fn heaviest(&self, capacity: &Variant) -> Load {
        let on_links = self.relayed.as_ref().map(|relayed| relayed.heaviest(capacity));
        self.heaviest_fixed(capacity).max(on_links.unwrap_or_default())
    }

    /// The most that any one unit must carry, leaving out the links that may relay traffic.
    pub fn heaviest_fixed(&self, capacity: &Variant) -> Load {
        let changed = capacity.differences().map(|at| self.load(at.cell).per_unit(at.after));
        let unchanged = self.busiest_first.iter().filter_map(|cells| {
            cells.iter().find(|(cell, _)| capacity.changed_count(*cell).is_none()).map(|&(_, load)| load)
        });
        changed.chain(unchanged).fold(self.beams, Load::max)
    }

    /// The shortest frame in which one unit can carry a load.
    pub fn frame(&self, load: Load) -> u64 {
        load.slots + self.guard * load.cells
    }

    /// [`Bounds::frame`](crate::Bounds::frame), for a capacity that strands nothing.
    pub fn bound(&self, capacity: &Variant) -> u64 {
        self.frame(self.heaviest(capacity))
    }
}
