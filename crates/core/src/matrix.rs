//! The square matrix that holds both the traffic and the capacity.

use std::ops::{Index, IndexMut};

use crate::{Pair, Satellite};

/// A square matrix of counts, indexed by a [`Pair`] of zones or by two [`Satellite`]s.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    size: usize,
    cells: Vec<u32>,
}

impl Matrix {
    /// Fills a matrix row by row from `cell(row, column)`.
    pub fn from_fn(size: usize, mut cell: impl FnMut(usize, usize) -> u32) -> Self {
        let cells = (0..size * size).map(|at| cell(at / size, at % size)).collect();
        Self { size, cells }
    }

    /// The number of rows, and of columns.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl Iterator<Item = &[u32]> {
        self.cells.chunks(self.size.max(1))
    }

    /// Every entry with its place, row by row, for a matrix of zones.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (Pair, u32)> {
        let rows = self.rows().zip(0..);
        rows.flat_map(|(row, from)| row.iter().zip(0..).map(move |(&cell, to)| (Pair::new(from, to), cell)))
    }

    /// The largest entry, or 0 if there is none.
    pub fn largest(&self) -> u32 {
        self.cells.iter().copied().max().unwrap_or(0)
    }

    /// The sum of all entries.
    pub fn total(&self) -> u64 {
        self.cells.iter().copied().map(u64::from).sum()
    }

    /// Whether it has the size of `other`, and at least as much in every cell.
    pub fn covers(&self, other: &Self) -> bool {
        self.size == other.size && self.cells.iter().zip(&other.cells).all(|(own, theirs)| own >= theirs)
    }

    /// The matrix with one more row and column, which hold `fill`.
    pub(crate) fn grown(&self, fill: u32) -> Self {
        Self::from_fn(self.size + 1, |row, column| {
            if row.max(column) < self.size { self.cells[row * self.size + column] } else { fill }
        })
    }

    /// The matrix without the row and the column at `gone`.
    pub(crate) fn without(&self, gone: usize) -> Self {
        let old = |index: usize| index + usize::from(index >= gone);
        Self::from_fn(self.size - 1, |row, column| self.cells[old(row) * self.size + old(column)])
    }
}

impl Index<Pair> for Matrix {
    type Output = u32;

    fn index(&self, pair: Pair) -> &u32 {
        &self.cells[pair.from.index() * self.size + pair.to.index()]
    }
}

impl IndexMut<Pair> for Matrix {
    fn index_mut(&mut self, pair: Pair) -> &mut u32 {
        &mut self.cells[pair.from.index() * self.size + pair.to.index()]
    }
}

impl Index<(Satellite, Satellite)> for Matrix {
    type Output = u32;

    fn index(&self, (from, to): (Satellite, Satellite)) -> &u32 {
        &self.cells[from.index() * self.size + to.index()]
    }
}

impl IndexMut<(Satellite, Satellite)> for Matrix {
    fn index_mut(&mut self, (from, to): (Satellite, Satellite)) -> &mut u32 {
        &mut self.cells[from.index() * self.size + to.index()]
    }
}
