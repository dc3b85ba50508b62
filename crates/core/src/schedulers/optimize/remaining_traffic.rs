//! The traffic that is still to be sent, seen from each resource.

use super::problem::{Cell, Problem};
use crate::pause::Pace;

pub struct RemainingTraffic<'a> {
    pub problem: &'a Problem,
    /// For each cell, the slots that it has left.
    left: Vec<u32>,
    /// For each resource, the slots that must still pass through it.
    pub load: Vec<u64>,
    /// For each resource, the cells with traffic left, in no order.
    pub cells: Vec<Vec<Cell>>,
    /// The position of each of those cells in the list of each resource that it holds, so that it can be removed
    /// without a search. Each cell has `stride` entries here, in the order of its resources.
    positions: Vec<u32>,
    stride: usize,
    /// For each item of the lists in `cells`, its entry in `positions`.
    entries: Vec<Vec<u32>>,
    /// The resources that have a load, and any that have lost theirs since the last call of
    /// [`drop_finished_resources`](Self::drop_finished_resources).
    pub active: Vec<usize>,
    is_active: Vec<bool>,
}

impl<'a> RemainingTraffic<'a> {
    /// Begins with no traffic.
    pub fn new(problem: &'a Problem) -> Self {
        let stride = problem.most_limited;
        Self {
            problem,
            left: problem.per_cell(0),
            load: problem.per_resource(0),
            cells: problem.per_resource(Vec::new()),
            positions: vec![0; stride * problem.pairs.len()],
            stride,
            entries: problem.per_resource(Vec::new()),
            active: Vec::new(),
            is_active: problem.per_resource(false),
        }
    }

    #[inline]
    pub fn left(&self, cell: Cell) -> u32 {
        self.left[cell as usize]
    }

    /// Adds slots to a cell.
    pub fn add(&mut self, cell: Cell, slots: u32) {
        let is_new = self.left(cell) == 0 && slots > 0;
        self.left[cell as usize] += slots;
        self.problem.for_each_limited(cell, |resource| self.load[resource] += u64::from(slots));
        if is_new {
            let mut entry = cell as usize * self.stride;
            self.problem.for_each_limited(cell, |resource| {
                self.add_to_list(resource, cell, entry);
                entry += 1;
            });
        }
    }

    /// Puts a cell at the end of a resource's list.
    fn add_to_list(&mut self, resource: usize, cell: Cell, entry: usize) {
        self.positions[entry] = self.cells[resource].len() as u32;
        self.cells[resource].push(cell);
        self.entries[resource].push(entry as u32);
        if !std::mem::replace(&mut self.is_active[resource], true) {
            self.active.push(resource);
        }
    }

    /// Adds the whole traffic.
    pub async fn add_all(&mut self) {
        let mut pace = Pace::default();
        for cell in self.problem.cells() {
            self.add(cell, self.problem.traffic[cell as usize]);
            pace.after(4 * (self.stride + self.problem.steps_per_work)).await;
        }
    }

    /// Takes up to `most` slots from a cell, and returns how many.
    pub fn send(&mut self, cell: Cell, most: u32) -> u32 {
        let slots = self.left(cell).min(most);
        self.left[cell as usize] -= slots;
        let is_done = self.left(cell) == 0 && slots > 0;
        self.problem.for_each_limited(cell, |resource| self.load[resource] -= u64::from(slots));
        if is_done {
            let mut entry = cell as usize * self.stride;
            self.problem.for_each_limited(cell, |resource| {
                self.remove_from_list(resource, self.positions[entry]);
                entry += 1;
            });
        }
        slots
    }

    /// Removes the cell at a position in a resource's list. The last cell of the list moves into the gap.
    fn remove_from_list(&mut self, resource: usize, position: u32) {
        self.cells[resource].swap_remove(position as usize);
        self.entries[resource].swap_remove(position as usize);
        if let Some(&moved) = self.entries[resource].get(position as usize) {
            self.positions[moved as usize] = position;
        }
    }

    /// Drops the resources that have no load left from the active ones.
    pub fn drop_finished_resources(&mut self) {
        self.active.retain(|&resource| {
            self.is_active[resource] = self.load[resource] > 0;
            self.is_active[resource]
        });
    }

    /// Takes all the traffic away.
    pub fn clear(&mut self) {
        for resource in self.active.drain(..) {
            for cell in self.cells[resource].drain(..) {
                self.left[cell as usize] = 0;
            }
            self.entries[resource].clear();
            (self.load[resource], self.is_active[resource]) = (0, false);
        }
    }

    /// The lower bounds on the length and on the number of switchings that this traffic needs.
    pub fn bounds(&self) -> (u64, u64) {
        self.active.iter().fold((0, 0), |(length, switchings), &resource| {
            let (load, cells) = (self.load[resource], self.cells[resource].len() as u64);
            match self.problem.capacity[resource].into() {
                1 => (length.max(load), switchings.max(cells)),
                units => (length.max(load.div_ceil(units)), switchings.max(cells.div_ceil(units))),
            }
        })
    }
}
