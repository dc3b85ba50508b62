//! Reads a matrix once its rows and columns are known.

use crate::import::numbers::NumberReader;
use crate::import::pair_amounts::PairAmounts;
use crate::import::reading::Reading;
use crate::import::table::{Origin, Row};
use crate::import::{ImportError, Result, Traffic};
use crate::words::count;

/// The zones are those of the rows, in order, and then any that only have a column.
#[derive(Default)]
pub struct MatrixCells<'t> {
    pub names: Option<Vec<String>>,
    pub rows: Vec<Row<'t>>,
    /// Each column of traffic, with its zone.
    pub columns: Vec<(usize, usize)>,
    pub total_rows: Vec<Row<'t>>,
    pub total_columns: Vec<usize>,
}

impl MatrixCells<'_> {
    pub fn refuse_subtotals(&self) -> Result<()> {
        if self.total_rows.len().max(self.total_columns.len()) > MOST_TOTALS {
            let message = "The matrix has many rows or columns of totals. Remove its subtotals.";
            return Err(ImportError::new("subtotals", message));
        }
        Ok(())
    }

    pub fn read(self, origin: Origin, reading: &mut Reading) -> Result<Traffic> {
        reading.form = if self.names.is_some() { "a labelled matrix" } else { "a matrix" }.into();
        let columns =
            || self.columns.iter().map(|&(column, _)| column).chain(self.total_columns.iter().copied());
        let cells =
            self.rows.iter().chain(&self.total_rows).flat_map(|row| columns().filter_map(|at| row.get(at)));
        let numbers = NumberReader::of(cells, origin, reading)?;
        let mut amounts = PairAmounts::new(self.names.as_ref().map_or(self.rows.len(), Vec::len), numbers)?;
        let (mut empty, mut crossed) = (0_u64, 0_u64);
        for (from, row) in self.rows.iter().enumerate() {
            for &(column, to) in &self.columns {
                match row.get(column) {
                    None => empty += 1,
                    Some(cell) if from == to && matches!(cell.text, "x" | "X" | "×") => crossed += 1,
                    Some(cell) => amounts.add(from, to, cell)?,
                }
            }
        }
        reading.note_zeros(empty, "empty cell");
        reading.note_zeros(crossed, "crossed-out cell");
        self.compare_totals(&amounts, reading);
        Ok(amounts.into_traffic(self.names, reading))
    }

    fn compare_totals(&self, amounts: &PairAmounts, reading: &mut Reading) {
        if self.total_rows.is_empty() && self.total_columns.is_empty() {
            return;
        }
        let rows = self.rows.iter().enumerate().map(|(zone, row)| (row, Some(zone)));
        let rows = rows.chain(self.total_rows.iter().map(|row| (row, None)));
        let totals = rows.flat_map(|(row, from)| {
            let columns =
                self.columns.iter().filter(move |_| from.is_none()).map(|&(at, zone)| (at, Some(zone)));
            let columns = columns.chain(self.total_columns.iter().map(|&at| (at, None)));
            columns.filter_map(move |(at, to)| Some((row.get(at)?, amounts.sum(from, to))))
        });
        amounts.compare_totals(totals.filter(|(cell, _)| !cell.is_total()), reading);
    }
}

/// The most rows or columns of totals. Beyond them, the file holds more than one table.
pub const MOST_TOTALS: usize = 16;

/// Refuses a row that has too few or too many values.
pub fn wrong_row_length(row: Row, found: usize, needed: usize, column: usize) -> ImportError {
    let remedy = if found < needed {
        "Fill it up, with 0 for no traffic."
    } else {
        "Remove the rest, and put quotes around a name or number that holds the separator."
    };
    let verb = if needed == 1 { "is" } else { "are" };
    let message = format!(
        "Row {} has {} where {needed} {verb} needed. {remedy}",
        row.number,
        count(found as u64, "value")
    );
    ImportError::new("ragged", message).at(row.place(column))
}
