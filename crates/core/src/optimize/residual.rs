//! The traffic that is still to be sent, seen from each resource.

use super::problem::{Cell, Problem};

pub struct Residual<'a> {
    pub problem: &'a Problem,
    left: Vec<u32>,
    pub load: Vec<u64>,
    /// For each resource, the cells with traffic left, in no order.
    pub cells: Vec<Vec<Cell>>,
    /// For each of those cells, its position in the list of each resource that it holds. A cell has `stride`
    /// entries here, in the order of its resources.
    places: Vec<u32>,
    stride: usize,
    /// The resources that have had a load since the last [`tidy`](Self::tidy).
    pub active: Vec<usize>,
    is_active: Vec<bool>,
}

impl<'a> Residual<'a> {
    /// No traffic.
    pub fn new(problem: &'a Problem) -> Self {
        let stride = problem.most_resources();
        Self {
            problem,
            left: problem.per_cell(0),
            load: problem.per_resource(0),
            cells: problem.per_resource(Vec::new()),
            places: vec![0; stride * problem.pairs.len()],
            stride,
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
        self.problem.scarce(cell).enumerate().for_each(|(nth, resource)| {
            self.load[resource] += u64::from(slots);
            if is_new {
                self.places[cell as usize * self.stride + nth] = self.cells[resource].len() as u32;
                self.cells[resource].push(cell);
                if !std::mem::replace(&mut self.is_active[resource], true) {
                    self.active.push(resource);
                }
            }
        });
    }

    /// Adds the whole traffic.
    pub fn add_all(&mut self) {
        for cell in self.problem.cells() {
            self.add(cell, self.problem.traffic[cell as usize]);
        }
    }

    /// Takes up to `most` slots from a cell, and returns how many.
    pub fn send(&mut self, cell: Cell, most: u32) -> u32 {
        let slots = self.left(cell).min(most);
        self.left[cell as usize] -= slots;
        let is_done = self.left(cell) == 0 && slots > 0;
        self.problem.scarce(cell).for_each(|resource| self.load[resource] -= u64::from(slots));
        if is_done {
            self.problem.scarce(cell).enumerate().for_each(|(nth, resource)| {
                self.unlist(resource, self.places[cell as usize * self.stride + nth]);
            });
        }
        slots
    }

    /// Removes the cell at a place in a resource's list. The last cell of the list moves into the gap.
    fn unlist(&mut self, resource: usize, place: u32) {
        self.cells[resource].swap_remove(place as usize);
        if let Some(&moved) = self.cells[resource].get(place as usize) {
            let nth = self.problem.scarce(moved).take_while(|&held| held != resource).count();
            self.places[moved as usize * self.stride + nth] = place;
        }
    }

    /// Drops the resources that have no load left from the active ones.
    pub fn tidy(&mut self) {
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
            (self.load[resource], self.is_active[resource]) = (0, false);
        }
    }

    /// Theorem 1, and the count bound.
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
