//! Bare numbers that are pasted on a grid.

use super::numbers::Evidence;
use super::table::Cell;
use super::{ImportError, Place, Result};
use crate::format::count::read_marked_count;
use crate::format::numeral::{Mark, Numeral, is_nothing, is_number};
use crate::format::{BlockError, CountError, block};
use crate::words::quoted;
use crate::{BitRate, RateUnit};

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
    /// The rate in each cell, where a bare number is in this unit.
    ///
    /// # Errors
    ///
    /// Some cell holds none.
    pub fn rates(&self, unit: RateUnit) -> Result<Vec<Vec<BitRate>>> {
        read_cells(&self.cells, |text, mark| {
            unit.read_marked(text, mark).map_err(|error| ("not-a-number", error.to_string()))
        })
    }

    /// Whether the text is rows of numbers with a slip among them, and so no file with labels or decoration.
    pub fn has_slip(&self) -> bool {
        let (cells, width) = (&self.cells, self.cells[0].len());
        let is_words = |cell: &&str| !is_number(cell);
        let column = |at: usize| cells.iter().map(move |row| row[at]);
        let has_labels = cells[0].iter().all(is_words)
            || (0..width).any(|at| column(at).all(|cell| is_words(&cell)))
            || width > 2
                && is_words(&cells[0][0])
                && column(0).zip(&cells[0]).all(|(one, other)| one == *other);
        let is_crossed_out = width == cells.len() && (0..width).all(|at| is_words(&cells[at][at]));
        let is_decorated =
            cells.iter().flatten().any(|cell| cell.contains(|sign| "[]{}()|&\\=:>".contains(sign)));
        self.counts.is_err()
            && cells.iter().flatten().any(|cell| is_words(cell) && !is_nothing(cell))
            && !(has_labels || is_crossed_out || is_decorated)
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
    let has_semicolons = text.contains(';') && !text.contains('\t');
    Ok(readings
        .into_iter()
        .map(|cells| Block { counts: counts(&cells, most, has_semicolons), cells })
        .collect())
}

fn counts(rows: &[Vec<&str>], most: u32, has_semicolons: bool) -> Result<Vec<Vec<u32>>> {
    read_cells(rows, |text, mark| {
        // Semicolons separate cells where the comma marks decimals, so there `3,000` may well be 3.
        if has_semicolons && mark.is_none() && has_two_values(text) {
            let fault = format!(
                "In {}, the mark could stand for thousands or decimals. Use a whole number without it.",
                quoted(text)
            );
            return Err(("decimal-mark", fault));
        }
        read_marked_count(text, most, mark).map_err(|error| {
            (
                if matches!(error, CountError::NotANumber(_)) { "not-a-number" } else { "not-a-count" },
                error.to_string(),
            )
        })
    })
}

/// Reads each cell, given the decimal mark that the block settles. A refusal is a code and a sentence.
fn read_cells<T>(
    rows: &[Vec<&str>],
    read: impl Fn(&str, Option<Mark>) -> std::result::Result<T, (&'static str, String)>,
) -> Result<Vec<Vec<T>>> {
    let rows = (1..).zip(rows).map(|(row, texts)| {
        (1..).zip(texts).map(move |(column, text)| Cell::plain(text, Place { row, column }))
    });
    let mark = Evidence::of(rows.clone().flatten()).mark()?;
    let value = |cell: Cell| {
        read(cell.text, mark).map_err(|(code, fault)| {
            let Place { row, column } = cell.place;
            ImportError::new(code, format!("Row {row}, column {column} of the pasted block: {fault}"))
                .at(cell.place)
        })
    };
    rows.map(|row| row.map(value).collect()).collect()
}

fn has_two_values(text: &str) -> bool {
    Numeral::parse(text, Mark::Point)
        .zip(Numeral::parse(text, Mark::Comma))
        .is_some_and(|(one, other)| one != other)
}
