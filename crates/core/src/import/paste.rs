//! Bare numbers that are pasted on a grid.

use super::numbers::Evidence;
use super::table::Cell;
use super::{ImportError, Place, Result};
use crate::format::count::read_marked_count;
use crate::format::numeral::is_number;
use crate::format::{BlockError, CountError, block};

/// One way to read pasted text as a rectangle of counts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block<'a> {
    /// The text of each cell. The rows are equally long, and there is at least one cell.
    pub cells: Vec<Vec<&'a str>>,
    /// The count in each cell, or why some cell holds none.
    pub counts: Result<Vec<Vec<u32>>>,
}

impl Block<'_> {
    /// Whether the text is rows of numbers with a slip further down, and so no file with labels or decoration.
    pub fn has_slip(&self) -> bool {
        self.counts.as_ref().is_err_and(|error| error.code() == "not-a-number")
            && self.cells[0].len() > 1
            && self.cells[0].iter().all(|cell| is_number(cell))
    }
}

/// Each likely reading of pasted text as counts from 0 to `most`, the likeliest first. There is at least one.
///
/// The decimal mark is settled over the whole block, as it is for a file. If `several_are_selected`, a lone `5,100` may
/// be two cells as well as one.
///
/// ```
/// let readings = sstdma::import::read_paste("0,000\t3,000", 5000, false)?;
/// assert_eq!(readings[0].counts, Ok(vec![vec![0, 3]]));
/// # Ok::<(), sstdma::format::BlockError>(())
/// ```
///
/// # Errors
///
/// The text is empty, too large, or not a rectangle.
pub fn read_paste(text: &str, most: u32, several_are_selected: bool) -> Result<Vec<Block<'_>>, BlockError> {
    let readings = block::readings(text, several_are_selected)?;
    Ok(readings.into_iter().map(|cells| Block { counts: counts(&cells, most), cells }).collect())
}

fn counts(rows: &[Vec<&str>], most: u32) -> Result<Vec<Vec<u32>>> {
    let rows = (1..).zip(rows).map(|(row, texts)| {
        (1..).zip(texts).map(move |(column, text)| Cell::plain(text, Place { row, column }))
    });
    let mark = Evidence::of(rows.clone().flatten()).mark()?;
    let count = |cell: Cell| {
        read_marked_count(cell.text, most, mark).map_err(|error| {
            let code =
                if matches!(error, CountError::NotANumber(_)) { "not-a-number" } else { "not-a-count" };
            let Place { row, column } = cell.place;
            ImportError::new(code, format!("Row {row}, column {column} of the pasted block: {error}"))
                .at(cell.place)
        })
    };
    rows.map(|row| row.map(count).collect()).collect()
}
