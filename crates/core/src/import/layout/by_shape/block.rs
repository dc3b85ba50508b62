//! The part of a table that holds values, and the tests on its first and last rows and columns.

use crate::import::layout::matrix::MatrixCells;
use crate::import::layout::sums::{are_both_totals, is_total_column, is_total_row};
use crate::import::table::{Cell, Row, counts_up};

/// The rows and columns that hold values, and what is known to stand around them.
pub struct Block<'t> {
    pub rows: Vec<Row<'t>>,
    pub columns: Vec<usize>,
    pub label_column: Option<usize>,
    /// A label for each column, or none at all.
    pub column_labels: Vec<Cell<'t>>,
    /// The rows and columns of totals that have been found so far.
    pub matrix: MatrixCells<'t>,
}

impl<'t> Block<'t> {
    /// Takes a header with a word for each column, and perhaps one for the corner.
    pub fn set_header(&mut self, header: Row<'t>) {
        self.column_labels =
            header.cells().skip(header.cells().len().saturating_sub(self.columns.len())).collect();
        if self.label_column.is_none() && self.column_labels.len() < self.columns.len() {
            self.label_column = Some(self.columns.remove(0));
        }
        if self.column_labels.last().is_some_and(|cell| cell.is_total()) {
            self.column_labels.pop();
            self.matrix.total_columns.extend(self.columns.pop());
        }
    }

    pub fn first_row(&self) -> impl Iterator<Item = Cell<'t>> {
        self.columns.iter().map_while(|&column| self.rows[0].get(column))
    }

    pub fn first_column(&self) -> impl Iterator<Item = Cell<'t>> {
        self.rows.iter().map_while(|row| row.get(self.columns[0]))
    }

    pub fn label_rows(&mut self) {
        self.label_column = Some(self.columns.remove(0));
        self.column_labels.drain(..self.column_labels.len().min(1));
    }

    pub fn label_columns(&mut self) {
        self.column_labels = self.first_row().collect();
        self.rows.remove(0);
    }

    pub fn is_unlabelled(&self) -> bool {
        self.label_column.is_none() && self.column_labels.is_empty()
    }

    pub fn starts_with_index_row(&self) -> bool {
        let is_full = self.first_row().count() == self.columns.len();
        self.column_labels.is_empty() && is_full && counts_up(self.first_row())
    }

    pub fn starts_with_index_column(&self) -> bool {
        let is_full = self.first_column().count() == self.rows.len();
        self.label_column.is_none() && is_full && counts_up(self.first_column())
    }

    pub fn ends_in_total_row(&self) -> bool {
        self.rows
            .split_last()
            .is_some_and(|(&last, rest)| rest.len() > 1 && is_total_row(last, rest, &self.columns))
    }

    pub fn ends_in_total_column(&self) -> bool {
        self.columns
            .split_last()
            .is_some_and(|(&last, rest)| rest.len() > 1 && is_total_column(last, &self.rows, rest))
    }

    pub fn ends_in_both_totals(&self) -> bool {
        let (Some((&row, rows)), Some((&column, columns))) =
            (self.rows.split_last(), self.columns.split_last())
        else {
            return false;
        };
        rows.len() > 1 && are_both_totals(row, rows, column, columns)
    }

    /// Whether the corner alone is empty, and the numbers beside or below it count up.
    pub fn has_empty_corner(&self) -> bool {
        let filled = |row: &Row| self.columns.iter().filter(|&&column| row.get(column).is_some()).count();
        self.rows[0].get(self.columns[0]).is_none()
            && self.rows.iter().map(filled).sum::<usize>() + 1 == self.rows.len() * self.columns.len()
            && (counts_up(self.rows[0].cells()) || counts_up(self.rows[1..].iter().map(|row| row.first())))
    }

    /// The pairs of zone numbers, if the block could be a list.
    pub fn pairs(&self) -> Option<Vec<(u32, u32)>> {
        let (None, &[from, to, _]) = (self.label_column, &self.columns[..]) else { return None };
        self.rows.iter().map(|row| Some((row.get(from)?.index()?, row.get(to)?.index()?))).collect()
    }
}
