//! A square table that stores only some of its cells.

/// For each row, its stored cells with their columns, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SparseRows<T>(Vec<Vec<(u16, T)>>);

impl<T> SparseRows<T> {
    pub fn new(size: usize) -> Self {
        Self((0..size).map(|_| Vec::new()).collect())
    }

    pub fn get(&self, row: usize, column: usize) -> Option<&T> {
        let cells = &self.0[row];
        cells.binary_search_by_key(&column, |&(stored, _)| stored.into()).ok().map(|place| &cells[place].1)
    }

    /// The cell, which is stored from now on.
    pub fn get_or_insert(&mut self, row: usize, column: usize, value: fn() -> T) -> &mut T {
        let cells = &mut self.0[row];
        let place =
            cells.binary_search_by_key(&column, |&(stored, _)| stored.into()).unwrap_or_else(|place| {
                cells.insert(place, (column as u16, value()));
                place
            });
        &mut cells[place].1
    }

    /// The stored cells of one row, with their columns.
    pub fn row(&self, row: usize) -> impl Iterator<Item = (u16, &T)> {
        self.0[row].iter().map(|(column, value)| (*column, value))
    }

    /// The stored cells with their rows and columns, row by row.
    pub fn iter(&self) -> impl Iterator<Item = (u16, u16, &T)> {
        self.0
            .iter()
            .zip(0..)
            .flat_map(|(cells, row)| cells.iter().map(move |(column, value)| (row, *column, value)))
    }
}
