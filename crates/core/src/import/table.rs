//! The cells of a text file or a sheet. Empty cells are not stored.

use std::ops::Range;

use super::{ImportError, Place, Result};
use crate::format::label;
pub(super) use crate::format::numeral::is_number;
use crate::format::numeral::{Mark, Numeral, is_nothing};
use crate::limits;
use crate::words::{number, quoted};

/// A spreadsheet's own limits on rows, columns and characters, which bound the memory and time that a table takes.
pub const MOST_ROWS: usize = 1 << 20;
pub const MOST_COLUMNS: usize = 1 << 14;
const MOST_CHARACTERS: usize = (1 << 15) - 1;

/// The text of a sheet's date is this, and then the date in ISO 8601.
pub const DATE: &str = "a date or a time, ";

/// Where a table comes from, which hints at its decimal mark and at how its columns line up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Text with this character between the cells.
    Separated(char),
    /// Text with white space between the cells.
    Spaced,
    /// A literal in a programming language, or an SNDlib file.
    Code,
    Sheet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Plain,
    Quoted,
    /// A zone's name, though it reads like a label for totals.
    Name,
    /// A sheet's own number, written with a point whatever the rest of the file uses.
    Number,
    /// A date, an error or the like. The text says which, as in "a date".
    Unusable,
}

/// A cell that is not empty.
#[derive(Clone, Copy)]
pub struct Cell<'t> {
    pub(super) text: &'t str,
    pub(super) kind: Kind,
    pub(super) place: Place,
    is_number: bool,
}

impl<'t> Cell<'t> {
    /// The cell's trimmed text. A sheet's date is given in ISO 8601, and an error in words.
    pub fn text(self) -> &'t str {
        self.text.strip_prefix(DATE).filter(|_| self.kind == Kind::Unusable).unwrap_or(self.text)
    }

    /// The cell's column, from 1.
    pub fn column(self) -> usize {
        self.place.column
    }

    pub(super) fn plain(text: &'t str, place: Place) -> Self {
        Self { text, kind: Kind::Plain, place, is_number: is_number(text) }
    }

    pub(super) fn is_number(self) -> bool {
        self.is_number
    }

    pub(super) fn starts_with_digit(self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_digit())
    }

    /// Whether the cell is meant as a value, even a faulty one, rather than as words.
    pub(super) fn is_value(self) -> bool {
        self.kind == Kind::Unusable || is_nothing(self.text) || self.is_number()
    }

    pub(super) fn is_total(self) -> bool {
        self.kind != Kind::Name && !self.is_number && label::is_total(self.text)
    }

    /// The cell as a whole number that could stand for a zone.
    pub(super) fn index(self) -> Option<u32> {
        Numeral::parse(self.text, Mark::Point).filter(|numeral| !numeral.negative)?.count()
    }
}

/// Whether a line or a cell starts as a comment does in Python, MATLAB or C.
pub fn is_comment(text: &str) -> bool {
    text.starts_with(['#', '%']) || text.starts_with("//")
}

#[derive(Clone)]
struct StoredCell {
    text: Range<u32>,
    column: u16,
    kind: Kind,
    is_number: bool,
}

/// A row with at least one cell.
#[derive(Clone, Copy)]
pub struct Row<'t> {
    /// The row's line in a text, or its number in a sheet, from 1.
    pub number: usize,
    /// The number of columns in the row as written, empty ones included. A sheet's rows all have its full width.
    pub width: usize,
    cells: &'t [StoredCell],
    text: &'t str,
}

impl<'t> Row<'t> {
    /// The cells that are not empty, from the left.
    pub fn cells(self) -> impl ExactSizeIterator<Item = Cell<'t>> + DoubleEndedIterator + Clone {
        self.cells.iter().map(move |stored| self.cell(stored))
    }

    /// The cell in a column, counted from 1, unless it is empty.
    pub fn get(self, column: usize) -> Option<Cell<'t>> {
        let at = self.cells.binary_search_by_key(&column, |stored| stored.column as usize).ok()?;
        Some(self.cell(&self.cells[at]))
    }

    pub(super) fn first(self) -> Cell<'t> {
        self.cell(&self.cells[0])
    }

    pub(super) fn last(self) -> Cell<'t> {
        self.cell(&self.cells[self.cells.len() - 1])
    }

    pub(super) fn values(self) -> usize {
        self.cells().filter(|cell| cell.is_value()).count()
    }

    pub(super) fn place(self, column: usize) -> Place {
        Place { row: self.number, column }
    }

    fn cell(self, stored: &StoredCell) -> Cell<'t> {
        let text = &self.text[stored.text.start as usize..stored.text.end as usize];
        Cell {
            text,
            kind: stored.kind,
            place: self.place(stored.column as usize),
            is_number: stored.is_number,
        }
    }
}

/// The cells of a text or of a sheet.
#[derive(Clone)]
pub struct Table {
    pub(super) origin: Origin,
    /// The numbers of the first rows that hold only separators.
    pub(super) empty_rows: Vec<usize>,
    text: String,
    cells: Vec<StoredCell>,
    /// Each row's number, width and cells.
    rows: Vec<(usize, usize, Range<usize>)>,
}

impl Table {
    pub(super) fn new(origin: Origin) -> Self {
        Self { origin, empty_rows: Vec::new(), text: String::new(), cells: Vec::new(), rows: Vec::new() }
    }

    /// Adds a cell, to the right of those in its row.
    pub(super) fn push(&mut self, column: usize, text: &str, kind: Kind) -> Result<()> {
        let text = text.trim();
        if text.is_empty() {
            return Ok(());
        } else if column > MOST_COLUMNS {
            return Err(ImportError::too_many_zones());
        } else if text.len() > MOST_CHARACTERS && text.chars().count() > MOST_CHARACTERS {
            let (text, limit) = (quoted(text), number(MOST_CHARACTERS as u64));
            let message = format!(
                "The cell {text} is over the limit of {limit} characters. Shorten it, or check the separators."
            );
            return Err(ImportError::new("too-large", message));
        }
        let start = self.text.len() as u32;
        self.text.push_str(text);
        self.cells.push(StoredCell {
            text: start..self.text.len() as u32,
            column: column as u16,
            kind,
            is_number: is_number(text),
        });
        Ok(())
    }

    /// Makes a row of the cells that were pushed since the last one.
    pub(super) fn end_row(&mut self, row: usize, width: usize) -> Result<()> {
        let cells = self.rows.last().map_or(0, |(.., cells)| cells.end)..self.cells.len();
        if self.rows.len() == MOST_ROWS {
            let limit = number(MOST_ROWS as u64);
            let message =
                format!("The file is over the limit of {limit} rows. Merge or remove some of them.");
            return Err(ImportError::new("too-many-rows", message));
        } else if !cells.is_empty() {
            self.rows.push((row, width, cells));
        } else if width > 1 && self.empty_rows.len() < limits::ZONES {
            self.empty_rows.push(row);
        }
        Ok(())
    }

    /// Marks the cells whose text passes a test as [`Kind::Name`], and tells whether there were any.
    pub(super) fn mark_names(&mut self, is_name: impl Fn(&str) -> bool) -> bool {
        let mut found = false;
        for cell in self.cells.iter_mut().filter(|cell| matches!(cell.kind, Kind::Plain | Kind::Quoted)) {
            let text = &self.text[cell.text.start as usize..cell.text.end as usize];
            if !cell.is_number && is_name(text) {
                (cell.kind, found) = (Kind::Name, true);
            }
        }
        found
    }

    /// Moves the row at this position one column to the right, if there is room.
    pub(super) fn indent(&mut self, at: usize) {
        if let Some((_, width, cells)) = self.rows.get_mut(at).filter(|(_, width, _)| *width < MOST_COLUMNS) {
            *width += 1;
            self.cells[cells.clone()].iter_mut().for_each(|cell| cell.column += 1);
        }
    }

    /// Keeps only the rows whose numbers pass a test. No cell may be added afterwards.
    pub(super) fn retain_rows(&mut self, is_kept: impl Fn(usize) -> bool) {
        self.rows.retain(|&(number, ..)| is_kept(number));
    }

    /// The rows that are not empty, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> {
        self.rows.iter().map(|(number, width, cells)| Row {
            number: *number,
            width: *width,
            cells: &self.cells[cells.clone()],
            text: &self.text,
        })
    }
}

/// Whether two cells or more count up from 0 or 1.
pub fn counts_up<'t>(cells: impl Iterator<Item = Cell<'t>>) -> bool {
    let numbers: Vec<Option<u32>> = cells.map(Cell::index).collect();
    numbers.len() > 1
        && [0, 1]
            .iter()
            .any(|&start| numbers.iter().zip(start..).all(|(&found, expected)| found == Some(expected)))
}

/// The columns in which any of the rows has a cell, from the left.
pub fn used_columns(rows: &[Row]) -> Vec<usize> {
    let mut used = vec![false; rows.iter().map(|row| row.last().place.column + 1).max().unwrap_or(0)];
    for cell in rows.iter().flat_map(|row| row.cells()) {
        used[cell.place.column] = true;
    }
    (1..used.len()).filter(|&column| used[column]).collect()
}
