//! The loads on the links and transponders. They give the bounds for any capacity without another look at the
//! traffic.

use std::collections::BTreeMap;

use crate::{Matrix, Resource, Satellite, Scenario};

/// What passes through a resource: slots of traffic, and cells that are not 0.
#[derive(Clone, Copy, Default)]
pub struct Load {
    pub slots: u64,
    pub cells: u64,
}

impl Load {
    pub fn max(self, other: Self) -> Self {
        Self { slots: self.slots.max(other.slots), cells: self.cells.max(other.cells) }
    }

    /// The part that falls to the busiest of so many units.
    pub fn per_unit(self, units: u32) -> Self {
        let units = u64::from(units.max(1));
        Self { slots: self.slots.div_ceil(units), cells: self.cells.div_ceil(units) }
    }
}

type Cell = (Satellite, Satellite);

pub struct LoadSummary {
    satellites: usize,
    guard: u64,
    /// The highest load on any beam, which no addition can reduce.
    beams: Load,
    /// For each cell of the capacity matrix: its load, and the count beyond which some must always be idle.
    loads: Vec<Load>,
    useful: Vec<u32>,
    /// The slots of traffic, summed by the cells of the capacity matrix that they need.
    slots_by_needs: Vec<(Vec<Cell>, u64)>,
}

impl LoadSummary {
    pub fn of(scenario: &Scenario) -> Self {
        let satellites = scenario.satellites().len();
        let slots = scenario.loads();
        let cells = scenario.cell_counts();
        let mut summary = Self {
            satellites,
            guard: scenario.guard_slots().into(),
            beams: Load::default(),
            loads: vec![Load::default(); satellites * satellites],
            useful: Vec::new(),
            slots_by_needs: slots_by_needs(scenario),
        };
        for resource in scenario.resources() {
            let most = match resource.capacity_cell().map(|cell| summary.position(cell)) {
                Some(position) => &mut summary.loads[position],
                None => &mut summary.beams,
            };
            *most = most.max(Load { slots: slots[resource], cells: cells[resource] });
        }
        let zones: Vec<u32> =
            scenario.satellites().map(|above| scenario.zones_of(above).count() as u32).collect();
        let on_links = scenario.most_bursts_on_links(|satellite| zones[satellite.index()]);
        let useful = |(from, to): Cell| {
            let most_bursts =
                if from == to { zones[from.index()] } else { on_links[Resource::Link(from, to)] };
            most_bursts.min(summary.load((from, to)).cells as u32)
        };
        summary.useful = scenario.satellite_pairs().map(useful).collect();
        summary
    }

    fn position(&self, (from, to): Cell) -> usize {
        from.index() * self.satellites + to.index()
    }

    /// The load on a cell of the capacity matrix. For transponders, it is that of the busier side.
    pub fn load(&self, cell: Cell) -> Load {
        self.loads[self.position(cell)]
    }

    /// The count beyond which more links or transponders in this cell must always be idle.
    pub fn useful(&self, cell: Cell) -> u32 {
        self.useful[self.position(cell)]
    }

    /// The most that any one unit of any resource must carry.
    pub fn heaviest(&self, capacity: &Matrix) -> Load {
        let counts = capacity.rows().flatten();
        self.loads.iter().zip(counts).fold(self.beams, |most, (load, &count)| most.max(load.per_unit(count)))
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
        let mut counts = self.loads.iter().zip(capacity.rows().flatten());
        if counts.all(|(load, &count)| count > 0 || load.slots == 0) {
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
