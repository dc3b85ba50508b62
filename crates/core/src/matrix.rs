//! The square matrix that holds both the traffic and the capacity.

use std::ops::{Index, IndexMut};

use crate::{Pair, Satellite};

/// A square matrix of counts, indexed by a [`Pair`] of zones or by two [`Satellite`]s.
///
/// As with a slice, indexing past the last row or column panics. [`get`](Self::get) does not.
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

    /// The entry at a row and a column, or `None` if the matrix has no such cell.
    pub fn get(&self, row: usize, column: usize) -> Option<u32> {
        (row.max(column) < self.size).then(|| self.cells[self.position(row, column)])
    }

    /// A row past the end gives a position past the end, so only the column needs a check here.
    #[inline]
    fn position(&self, row: usize, column: usize) -> usize {
        assert!(column < self.size, "the matrix has no such column");
        row * self.size + column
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
        Self::from_fn(self.size + 1, |row, column| self.get(row, column).unwrap_or(fill))
    }

    /// The matrix without the row and the column at `removed`.
    pub(crate) fn without(&self, removed: usize) -> Self {
        let old = |index: usize| index + usize::from(index >= removed);
        Self::from_fn(self.size - 1, |row, column| self.cells[old(row) * self.size + old(column)])
    }
}

impl Index<Pair> for Matrix {
    type Output = u32;

    #[inline]
    fn index(&self, pair: Pair) -> &u32 {
        &self.cells[self.position(pair.from.index(), pair.to.index())]
    }
}

impl IndexMut<Pair> for Matrix {
    #[inline]
    fn index_mut(&mut self, pair: Pair) -> &mut u32 {
        let position = self.position(pair.from.index(), pair.to.index());
        &mut self.cells[position]
    }
}

impl Index<(Satellite, Satellite)> for Matrix {
    type Output = u32;

    #[inline]
    fn index(&self, (from, to): (Satellite, Satellite)) -> &u32 {
        &self.cells[self.position(from.index(), to.index())]
    }
}

impl IndexMut<(Satellite, Satellite)> for Matrix {
    #[inline]
    fn index_mut(&mut self, (from, to): (Satellite, Satellite)) -> &mut u32 {
        let position = self.position(from.index(), to.index());
        &mut self.cells[position]
    }
}
