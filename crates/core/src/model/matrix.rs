//! The square matrix that holds both the traffic and the capacity.

use std::ops::{Index, IndexMut};
use std::sync::OnceLock;

use crate::model::sparse_rows::SparseRows;
use crate::{Pair, Satellite, limits};

/// A square matrix of counts, indexed by a [`Pair`] of zones or by two [`Satellite`]s.
///
/// As with a slice, indexing past the last row or column panics. [`get`](Self::get) does not.
///
/// The capacity of more than [`limits::DENSE_SATELLITES`] satellites is sparse: it stores only the cells that have
/// been set. Read such a matrix with [`entries`](Self::entries), since [`rows`](Self::rows) must write it all out.
#[derive(Clone, Debug)]
pub struct Matrix {
    size: usize,
    /// Every cell, row by row, unless the matrix is sparse.
    cells: Vec<u32>,
    sparse: Option<Box<Sparse>>,
}

#[derive(Clone, Debug)]
struct Sparse {
    rows: SparseRows<u32>,
    /// Every cell, once [`Matrix::rows`] has asked for that.
    written_out: OnceLock<Vec<u32>>,
}

impl Matrix {
    /// Fills a matrix row by row from `cell(row, column)`.
    pub fn from_fn(size: usize, mut cell: impl FnMut(usize, usize) -> u32) -> Self {
        let cells = (0..size * size).map(|at| cell(at / size, at % size)).collect();
        Self { size, cells, sparse: None }
    }

    /// A capacity matrix with these counts, and 0 everywhere else. It is sparse if it is large.
    ///
    /// # Panics
    ///
    /// An entry names a satellite outside the matrix.
    pub fn from_entries(
        size: usize,
        entries: impl IntoIterator<Item = ((Satellite, Satellite), u32)>,
    ) -> Self {
        let mut matrix = if size <= limits::DENSE_SATELLITES {
            Self::from_fn(size, |_, _| 0)
        } else {
            let sparse = Sparse { rows: SparseRows::new(size), written_out: OnceLock::new() };
            Self { size, cells: Vec::new(), sparse: Some(Box::new(sparse)) }
        };
        for (cell, count) in entries {
            matrix[cell] = count;
        }
        matrix
    }

    /// This matrix, stored as [`from_entries`](Self::from_entries) would store it.
    pub(crate) fn sparse_if_large(self) -> Self {
        if self.size > limits::DENSE_SATELLITES {
            Self::from_entries(self.size, self.entries())
        } else {
            self
        }
    }

    /// The number of rows, and of columns.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The entry at a row and a column, or `None` if the matrix has no such cell.
    pub fn get(&self, row: usize, column: usize) -> Option<u32> {
        (row.max(column) < self.size).then(|| *self.cell(row, column))
    }

    /// A row past the end gives a position past the end, so only the column needs a check here.
    #[inline]
    fn cell(&self, row: usize, column: usize) -> &u32 {
        assert!(column < self.size, "the matrix has no such column");
        self.cells.get(row * self.size + column).unwrap_or_else(|| self.sparse_cell(row, column))
    }

    #[cold]
    fn sparse_cell(&self, row: usize, column: usize) -> &u32 {
        self.sparse.as_ref().expect("the matrix has no such row").rows.get(row, column).unwrap_or(&0)
    }

    #[inline]
    fn cell_mut(&mut self, row: usize, column: usize) -> &mut u32 {
        assert!(column < self.size, "the matrix has no such column");
        match &mut self.sparse {
            None => &mut self.cells[row * self.size + column],
            Some(sparse) => {
                sparse.written_out.take();
                sparse.rows.get_or_insert(row, column, u32::default)
            }
        }
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl Iterator<Item = &[u32]> {
        let write_out = || Self::from_fn(self.size, |row, column| *self.cell(row, column)).cells;
        let cells =
            self.sparse.as_ref().map_or(&self.cells, |sparse| sparse.written_out.get_or_init(write_out));
        cells.chunks(self.size.max(1))
    }

    /// The counts that are not 0, each with its two satellites, row by row.
    pub fn entries(&self) -> impl Iterator<Item = ((Satellite, Satellite), u32)> {
        (0..self.size as u16)
            .map(Satellite)
            .flat_map(|from| self.row_entries(from).map(move |(to, count)| ((from, to), count)))
    }

    /// The counts in one satellite's row that are not 0, each with its column.
    pub fn row_entries(&self, from: Satellite) -> impl Iterator<Item = (Satellite, u32)> {
        let dense = (0..).zip(self.cells.chunks(self.size.max(1)).nth(from.index()).unwrap_or_default());
        let all = dense.chain(self.sparse.iter().flat_map(move |sparse| sparse.rows.row(from.index())));
        all.filter(|(_, count)| **count > 0).map(|(to, &count)| (Satellite(to), count))
    }

    /// The entries that are off the diagonal.
    pub fn links(&self) -> impl Iterator<Item = ((Satellite, Satellite), u32)> {
        self.entries().filter(|((from, to), _)| from != to)
    }

    /// Every entry with its place, row by row, for a matrix of zones.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (Pair, u32)> {
        let rows = self.rows().zip(0..);
        rows.flat_map(|(row, from)| row.iter().zip(0..).map(move |(&cell, to)| (Pair::new(from, to), cell)))
    }

    /// The counts that are stored, which include all that are not 0.
    fn stored(&self) -> impl Iterator<Item = u32> {
        let sparse = self.sparse.iter().flat_map(|sparse| sparse.rows.iter().map(|(.., count)| count));
        self.cells.iter().chain(sparse).copied()
    }

    /// The largest entry, or 0 if there is none.
    pub fn largest(&self) -> u32 {
        self.stored().max().unwrap_or(0)
    }

    /// The sum of all entries.
    pub fn total(&self) -> u64 {
        self.stored().map(u64::from).sum()
    }

    /// Whether it has the size of `other`, and at least as much in every cell.
    pub fn covers(&self, other: &Self) -> bool {
        self.size == other.size
            && match (&self.sparse, &other.sparse) {
                (None, None) => self.cells.iter().zip(&other.cells).all(|(ours, theirs)| ours >= theirs),
                _ => other.entries().all(|(cell, theirs)| self[cell] >= theirs),
            }
    }

    /// The capacity without a satellite's row and column.
    pub(crate) fn without_satellite(&self, removed: Satellite) -> Self {
        let new = |satellite: Satellite| Satellite(satellite.0 - u16::from(satellite > removed));
        let kept = self.entries().filter(|&((from, to), _)| from != removed && to != removed);
        Self::from_entries(self.size - 1, kept.map(|((from, to), count)| ((new(from), new(to)), count)))
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        self.size == other.size
            && match (&self.sparse, &other.sparse) {
                (None, None) => self.cells == other.cells,
                _ => self.entries().eq(other.entries()),
            }
    }
}

impl Eq for Matrix {}

impl Index<Pair> for Matrix {
    type Output = u32;

    #[inline]
    fn index(&self, pair: Pair) -> &u32 {
        self.cell(pair.from.index(), pair.to.index())
    }
}

impl IndexMut<Pair> for Matrix {
    #[inline]
    fn index_mut(&mut self, pair: Pair) -> &mut u32 {
        self.cell_mut(pair.from.index(), pair.to.index())
    }
}

impl Index<(Satellite, Satellite)> for Matrix {
    type Output = u32;

    #[inline]
    fn index(&self, (from, to): (Satellite, Satellite)) -> &u32 {
        self.cell(from.index(), to.index())
    }
}

impl IndexMut<(Satellite, Satellite)> for Matrix {
    #[inline]
    fn index_mut(&mut self, (from, to): (Satellite, Satellite)) -> &mut u32 {
        self.cell_mut(from.index(), to.index())
    }
}
