//! A choice of one cell in each row and each column of a square, kept complete as the allowed cells change.

/// Whether the cell at a row and a column may be chosen.
pub(super) trait Allowed: Fn(usize, usize) -> bool {}
impl<F: Fn(usize, usize) -> bool> Allowed for F {}

#[derive(Clone, Debug)]
pub(super) struct Matching {
    column_of: Vec<Option<usize>>,
    row_of: Vec<Option<usize>>,
}

impl Matching {
    pub fn empty(size: usize) -> Self {
        Self { column_of: vec![None; size], row_of: vec![None; size] }
    }

    /// The chosen cells, row by row.
    pub fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        self.column_of.iter().enumerate().filter_map(|(row, column)| Some((row, (*column)?)))
    }

    pub fn row_of(&self, column: usize) -> Option<usize> {
        self.row_of[column]
    }

    /// Drops the cells that are no longer allowed, and finds a cell for every row that can have one.
    pub fn complete(&mut self, allowed: &impl Allowed) {
        for row in 0..self.column_of.len() {
            if let Some(column) = self.column_of[row].take_if(|column| !allowed(row, *column)) {
                self.row_of[column] = None;
            }
        }
        for row in 0..self.column_of.len() {
            if self.column_of[row].is_none() {
                _ = self.augment(row, allowed);
            }
        }
    }

    /// Makes a complete matching choose this cell, by moving other rows to other allowed cells. If that cannot be done,
    /// nothing changes, and the error lists the rows that were tried.
    pub fn force(&mut self, row: usize, column: usize, allowed: &impl Allowed) -> Result<(), Vec<usize>> {
        let displaced = self.row_of[column].filter(|&other| other != row);
        let Some((displaced, freed)) = displaced.zip(self.column_of[row]) else { return Ok(()) };
        (self.column_of[displaced], self.row_of[freed]) = (None, None);
        self.choose(row, column);
        self.augment(displaced, &|row, other| other != column && allowed(row, other)).inspect_err(|_| {
            self.choose(row, freed);
            self.choose(displaced, column);
        })
    }

    fn choose(&mut self, row: usize, column: usize) {
        (self.column_of[row], self.row_of[column]) = (Some(column), Some(row));
    }

    /// Finds a cell for a row that has none, along a shortest chain of rows that each hand their column on.
    fn augment(&mut self, start: usize, allowed: &impl Allowed) -> Result<(), Vec<usize>> {
        let size = self.row_of.len();
        let free: Vec<usize> = (0..size).filter(|&column| self.row_of[column].is_none()).collect();
        let free_column = |row: usize| Some((row, *free.iter().find(|&&column| allowed(row, column))?));
        // For each row that has been reached, the row that wants its column.
        let mut wanted_by = vec![None; size];
        let (mut reached, mut next, mut end) = (vec![start], 0, free_column(start));
        while end.is_none() {
            let Some(&row) = reached.get(next) else { return Err(reached) };
            next += 1;
            end = (0..size).find_map(|column| {
                let holder = self.row_of[column]
                    .filter(|&holder| wanted_by[holder].is_none() && allowed(row, column))?;
                wanted_by[holder] = Some(row);
                reached.push(holder);
                free_column(holder)
            });
        }
        while let Some((row, column)) = end {
            end = wanted_by[row].zip(self.column_of[row]);
            self.choose(row, column);
        }
        Ok(())
    }
}
