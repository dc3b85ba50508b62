//! A set of cells that fit in one switching.

use super::problem::{Cell, Problem};

pub struct Packing<'a> {
    problem: &'a Problem,
    pub cells: Vec<Cell>,
    is_in: Vec<bool>,
    /// For each resource, the units that are free.
    pub free_units: Vec<u32>,
    /// For each resource that can run out, the cells that hold it.
    pub holders: Vec<Vec<Cell>>,
}

impl<'a> Packing<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let (is_in, holders) = (problem.per_cell(false), problem.per_resource(Vec::new()));
        Self { problem, cells: Vec::new(), is_in, free_units: problem.capacity.clone(), holders }
    }

    #[inline]
    pub fn contains(&self, cell: Cell) -> bool {
        self.is_in[cell as usize]
    }

    /// Whether the cell can be added. One that is in already cannot, since it holds its own beams.
    #[inline]
    pub fn fits(&self, cell: Cell) -> bool {
        self.problem.all_resources(cell, |resource| self.free_units[resource] > 0)
    }

    #[inline]
    pub fn add(&mut self, cell: Cell) {
        self.cells.push(cell);
        self.is_in[cell as usize] = true;
        self.problem.for_each_limited(cell, |resource| {
            self.free_units[resource] -= 1;
            self.holders[resource].push(cell);
        });
    }

    #[inline]
    pub fn remove(&mut self, cell: Cell) {
        take_out(&mut self.cells, cell);
        self.is_in[cell as usize] = false;
        self.problem.for_each_limited(cell, |resource| {
            self.free_units[resource] += 1;
            take_out(&mut self.holders[resource], cell);
        });
    }

    pub fn clear(&mut self) {
        for cell in self.cells.drain(..) {
            self.is_in[cell as usize] = false;
            self.problem.for_each_resource(cell, |resource| {
                self.free_units[resource] = self.problem.capacity[resource];
                self.holders[resource].clear();
            });
        }
    }
}

#[inline]
fn take_out(cells: &mut Vec<Cell>, cell: Cell) {
    if let Some(place) = cells.iter().rposition(|&other| other == cell) {
        cells.swap_remove(place);
    }
}
