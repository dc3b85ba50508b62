//! A square matrix in a JSON file, as a list of rows.

use serde::Deserialize;

use super::ReadError;
use super::json::{CappedList, WholeNumber};
use crate::{Kind, Matrix, ScenarioError, limits};

pub(super) type Rows<T, const SIZE: usize> = CappedList<CappedList<T, SIZE>, SIZE>;

/// The rows of a traffic matrix, as a file has them.
#[derive(Deserialize)]
#[serde(transparent)]
pub struct TrafficRows(Rows<WholeNumber<{ limits::SLOTS as u64 }>, { limits::ZONES }>);

impl TrafficRows {
    /// # Errors
    ///
    /// The zones are too many, or the rows do not make a square of that size.
    pub fn matrix(&self, zones: usize) -> Result<Matrix, ReadError> {
        Kind::Zone.check_count(zones)?;
        square(Kind::Zone, &self.0, zones)
    }
}

pub(super) fn square<const MOST: u64, const SIZE: usize>(
    kind: Kind,
    rows: &Rows<WholeNumber<MOST>, SIZE>,
    expected: usize,
) -> Result<Matrix, ReadError> {
    check_square(kind, rows, expected)?;
    Ok(Matrix::from_fn(expected, |row, column| rows.items[row].items[column].0 as u32))
}

pub(super) fn check_square<T, const SIZE: usize>(
    kind: Kind,
    rows: &Rows<T, SIZE>,
    expected: usize,
) -> Result<(), ReadError> {
    if rows.length > SIZE {
        return Err(ScenarioError::TooMany { kind, count: rows.length }.into());
    } else if rows.length != expected {
        return Err(ScenarioError::WrongSize { kind, found: rows.length, expected }.into());
    }
    match rows.items.iter().position(|row| row.length != expected) {
        Some(row) => Err(ReadError::RowLength { kind, row, found: rows.items[row].length, expected }),
        None => Ok(()),
    }
}
