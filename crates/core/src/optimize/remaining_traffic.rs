//! The traffic that is still to be sent, seen from each resource.

use super::problem::{Cell, Problem};

/// A cell's position in the list of one resource that it holds.
struct Place {
    resource: u32,
    position: u32,
}

pub struct RemainingTraffic<'a> {
    pub problem: &'a Problem,
    /// For each cell, the slots that it has left.
    left: Vec<u32>,
    /// For each resource, the slots that must still pass through it.
    pub load: Vec<u64>,
    /// For each resource, the cells with traffic left, in no order.
    pub cells: Vec<Vec<Cell>>,
    /// The places of one cell after another, for those of its resources that can run out.
    places: Vec<Place>,
    /// Where each cell's entries begin in `places`, and at last their end.
    starts: Vec<usize>,
    /// The resources that have a load, and any that have lost theirs since the last call of
    /// [`drop_finished_resources`](Self::drop_finished_resources).
    pub active: Vec<usize>,
    is_active: Vec<bool>,
}

impl<'a> RemainingTraffic<'a> {
    /// Begins with no traffic.
    pub fn new(problem: &'a Problem) -> Self {
        let (mut places, mut starts) = (Vec::new(), vec![0]);
        for cell in problem.cells() {
            problem.for_each_limited(cell, |resource| {
                places.push(Place { resource: resource as u32, position: 0 });
            });
            starts.push(places.len());
        }
        Self {
            problem,
            left: problem.per_cell(0),
            load: problem.per_resource(0),
            cells: problem.per_resource(Vec::new()),
            places,
            starts,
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
        let entries = self.entries(cell);
        for place in &mut self.places[entries] {
            let resource = place.resource as usize;
            self.load[resource] += u64::from(slots);
            if is_new {
                place.position = self.cells[resource].len() as u32;
                self.cells[resource].push(cell);
                if !std::mem::replace(&mut self.is_active[resource], true) {
                    self.active.push(resource);
                }
            }
        }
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
        for entry in self.entries(cell) {
            let Place { resource, position } = self.places[entry];
            self.load[resource as usize] -= u64::from(slots);
            if is_done {
                self.unlist(resource, position);
            }
        }
        slots
    }

    fn entries(&self, cell: Cell) -> std::ops::Range<usize> {
        self.starts[cell as usize]..self.starts[cell as usize + 1]
    }

    /// Removes the cell at a position in a resource's list. The last cell of the list moves into the gap.
    fn unlist(&mut self, resource: u32, position: u32) {
        let cells = &mut self.cells[resource as usize];
        cells.swap_remove(position as usize);
        let Some(&moved) = cells.get(position as usize) else { return };
        let entries = self.entries(moved);
        if let Some(place) = self.places[entries].iter_mut().find(|place| place.resource == resource) {
            place.position = position;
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
