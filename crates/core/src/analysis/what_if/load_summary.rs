//! The loads on the beams, the links and the transponders. They give the bounds for any capacity without another look at the
//! traffic.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::change::Cell;
use super::load::Load;
use super::relayed_demand::RelayedDemand;
use super::useful::Useful;
use super::variant::Variant;
use crate::{Resource, Scenario, Zone};

pub struct LoadSummary {
    guard: u64,
    link_channels: u32,
    /// For each zone, the load of its busier beam, and its channels.
    beams: Vec<(Load, u32)>,
    /// The most that any channel of a zone carries in the scenario as it is.
    heaviest_beam: Load,
    /// The first beam with the most traffic on a channel, and those slots.
    pub busiest_beam: Option<(Resource, u64)>,
    /// The cells of the capacity matrix that have a load whatever the routes. For transponders, it is that of the busier
    /// side.
    loads: BTreeMap<Cell, Load>,
    /// The loaded cells with what one of their units carries in the scenario as it is, in two orders: the most slots
    /// first, and the most cells of traffic first.
    busiest_first: [Vec<(Cell, Load)>; 2],
    pub useful: Useful,
    pub relayed: Option<RelayedDemand>,
}

impl LoadSummary {
    pub fn of(scenario: &Scenario) -> Self {
        // No load that is kept depends on the routes, which are slow to follow if they are long.
        let mut direct = scenario.clone();
        _ = direct.set_max_hops(1);
        let (slots, cells) = (direct.loads(), direct.cell_counts());
        let mut beams: Vec<_> =
            scenario.zones().map(|zone| (Load::default(), scenario.channels(zone))).collect();
        let mut loads = BTreeMap::<Cell, Load>::new();
        let is_fixed = |resource: &Resource| !scenario.relays() || !matches!(resource, Resource::Link(..));
        for resource in scenario.resources().filter(is_fixed).filter(|&resource| slots[resource] > 0) {
            let most = match resource {
                Resource::Uplink(zone) | Resource::Downlink(zone) => &mut beams[zone.index()].0,
                Resource::TranspondersUp(on) | Resource::TranspondersDown(on) => {
                    loads.entry((on, on)).or_default()
                }
                Resource::Link(from, to) => loads.entry((from, to)).or_default(),
            };
            *most = most.max(Load { slots: slots[resource], cells: cells[resource] });
        }
        let units = |cell: Cell| scenario.capacity_of(Resource::of_capacity(cell.0, cell.1)[0]);
        let busiest_first = |measure: fn(Load) -> u64| {
            let mut per_unit: Vec<(Cell, Load)> =
                loads.iter().map(|(&cell, load)| (cell, load.per_unit(units(cell)))).collect();
            per_unit.sort_by_key(|&(_, load)| Reverse(measure(load)));
            per_unit
        };
        let all_beams = scenario.resources().filter(|resource| resource.capacity_cell().is_none());
        Self {
            guard: scenario.guard_slots().into(),
            link_channels: scenario.link_channels(),
            heaviest_beam: beams
                .iter()
                .map(|&(load, channels)| load.per_unit(channels))
                .fold(Load::default(), Load::max),
            beams,
            busiest_beam: all_beams
                .map(|beam| (beam, slots[beam].div_ceil(scenario.capacity_of(beam).into())))
                .min_by_key(|&(_, load)| Reverse(load)),
            busiest_first: [busiest_first(|load| load.slots), busiest_first(|load| load.cells)],
            loads,
            useful: Useful::of(scenario),
            relayed: scenario.relays().then(|| RelayedDemand::of(scenario)),
        }
    }

    /// What the busiest unit of a cell of the capacity matrix carries whatever the routes, if the cell has this count.
    pub fn in_cell(&self, cell: Cell, count: u32) -> Load {
        let channels = if cell.0 == cell.1 { 1 } else { self.link_channels };
        self.loads.get(&cell).copied().unwrap_or_default().per_unit(count * channels)
    }

    /// What the busiest channel of a zone carries, once this many are added.
    pub fn on_beam(&self, zone: Zone, added: i32) -> Load {
        let (load, channels) = self.beams[zone.index()];
        load.per_unit(channels.saturating_add_signed(added))
    }

    /// The most that any one unit of any resource must carry.
    pub fn heaviest(&self, capacity: &Variant) -> Load {
        let on_links = self.relayed.as_ref().map(|relayed| relayed.heaviest(capacity));
        self.heaviest_fixed(capacity).max(on_links.unwrap_or_default())
    }

    /// The most that any one unit must carry, leaving out the links that may relay traffic.
    pub fn heaviest_fixed(&self, capacity: &Variant) -> Load {
        let changed = capacity.differences().map(|at| self.in_cell(at.cell, at.after));
        let unchanged = self.busiest_first.iter().filter_map(|cells| {
            cells.iter().find(|(cell, _)| capacity.changed_count(*cell).is_none()).map(|&(_, load)| load)
        });
        let on_beams = if capacity.channels.is_empty() {
            self.heaviest_beam
        } else {
            let zones = (0..self.beams.len() as u16).map(Zone);
            zones
                .map(|zone| self.on_beam(zone, capacity.added_channels(zone)))
                .fold(Load::default(), Load::max)
        };
        changed.chain(unchanged).fold(on_beams, Load::max)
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
