//! Finds the header of a matrix by its labels, which come again down one side.

use std::collections::HashMap;

use crate::format::{CORNER, CORNER_OF_RATES};
use crate::import::Topic;
use crate::import::layout::options::{LABELS, MATRIX};
use crate::import::layout::remarks::MOST_ROWS_ABOVE;
use crate::import::names::key;
use crate::import::reading::Reading;
use crate::import::table::{Cell, Origin, Row, counts_up, used_columns};
use crate::limits;

pub struct Header<'t> {
    /// The header's position among the rows.
    pub at: usize,
    /// The column of the rows' labels.
    pub label_column: usize,
    /// Each label, with the column that it heads.
    pub labels: Vec<(usize, Cell<'t>)>,
    /// Whether the corner is the one that this crate writes.
    pub is_exported: bool,
    matches: usize,
}

/// The positions of the rows that bear each label.
type RowsByLabel = HashMap<String, Vec<usize>>;
/// The key of each text that may be in a header, computed once because that is slow.
type Keys<'t> = HashMap<&'t str, String>;

impl<'t> Header<'t> {
    /// Finds the row, among the first `rows_to_search`, whose labels best match those of the rows below it.
    pub fn find(rows: &[Row<'t>], rows_to_search: usize, origin: Origin) -> Option<Self> {
        let rows = &rows[..rows.len().min(MOST_ROWS_ABOVE + 2 * limits::ZONES)];
        let columns = used_columns(rows);
        let data =
            rows.iter().position(|row| row.values() > 2 || row.values() == 2 && row.cells().len() == 2);
        let mut keys = Keys::new();
        for row in rows.iter().take(rows_to_search).filter(|row| row.cells().len() <= 2 * limits::ZONES) {
            for cell in row.cells() {
                keys.entry(cell.text).or_insert_with(|| key(cell.text));
            }
        }
        let mut best: Option<Self> = None;
        for &label_column in columns.iter().take(3).chain(columns.iter().skip(3).last()) {
            let mut labels = RowsByLabel::new();
            let cells = rows.iter().enumerate().filter_map(|(at, row)| Some((at, row.get(label_column)?)));
            for (at, cell) in cells {
                labels.entry(key(cell.text)).or_default().push(at);
            }
            for at in 0..rows_to_search.min(rows.len()) {
                let may_be_numbers = data.is_none_or(|data| at <= data);
                if let Some(header) = Self::at(rows, at, label_column, &labels, &keys, origin, may_be_numbers)
                    && best.as_ref().is_none_or(|best| header.matches > best.matches)
                {
                    best = Some(header);
                }
            }
        }
        best
    }

    fn at(
        rows: &[Row<'t>],
        at: usize,
        label_column: usize,
        known: &RowsByLabel,
        keys: &Keys,
        origin: Origin,
        may_be_numbers: bool,
    ) -> Option<Self> {
        let row = rows[at];
        let corner = row.get(label_column);
        if row.cells().len() > 2 * limits::ZONES || !may_be_numbers && row.values() > 0 {
            return None;
        }
        let below = |cell: Cell| known.get(keys.get(cell.text)?)?.iter().copied().find(|&other| other > at);
        let first = rows[row.cells().filter_map(below).min()?];

        // The header may not line up with the rows. R and pandas write no corner. Between spaces, an
        // empty corner vanishes, and a corner of several words becomes several cells.
        let lacks_corner = row.width + 1 == first.width && corner.and_then(below).is_some();
        let shift = if origin == Origin::Spaced || lacks_corner {
            first.width as isize - row.width as isize
        } else {
            0
        };
        let placed =
            row.cells().filter_map(|cell| Some((cell.place.column.checked_add_signed(shift)?, cell)));
        let labels: Vec<_> = placed.filter(|&(column, _)| column != label_column && column > 0).collect();
        // If the names also fill one of the first few columns, the table is a list.
        let is_name = |cell: Cell| !cell.is_value() && known.contains_key(&key(cell.text));
        let under = labels.iter().filter(|&&(_, label)| below(label).is_some());
        if under.filter_map(|&(column, _)| first.get(column)).take(8).any(is_name) {
            return None;
        }
        let named: Vec<Cell> = labels.iter().map(|&(_, cell)| cell).filter(|cell| !cell.is_total()).collect();
        let matched: Vec<Cell> = named.iter().copied().filter(|&cell| below(cell).is_some()).collect();

        let fits = if matched.iter().all(|cell| cell.is_value()) {
            // Some numbers can match by chance, so numbers are labels only if all of them match. They
            // are traffic if the corner holds a number, or a word such as x that repeats down the diagonal.
            let repeats = |cell: Cell| first.get(label_column + 1).is_some_and(|next| next.text == cell.text);
            let has_corner = corner.is_some_and(|cell| !cell.is_value() && !repeats(cell));
            matched.len() == named.len()
                && first.first().place.column == label_column
                && (has_corner
                    || shift == 1 && counts_up(named.iter().copied())
                    || shift == 0 && corner.is_none())
        } else {
            // A corner may hold a year, but a number further along the row is traffic.
            let is_inside = corner.is_some_and(Cell::is_value) && row.first().place.column < label_column;
            !is_inside && 2 * matched.len() + usize::from(row.values() == 0) > named.len()
        };
        let is_exported = corner.is_some_and(|corner| [CORNER, CORNER_OF_RATES].contains(&corner.text));
        (fits && !matched.is_empty()).then_some(Self {
            at,
            label_column,
            labels,
            is_exported,
            matches: matched.len(),
        })
    }

    /// Whether these are labels, and not the first row of a symmetric matrix with no number in the corner.
    pub fn holds_labels(&self, rows: &[Row], reading: &mut Reading) -> bool {
        let labels = self.labels.iter().map(|&(_, cell)| cell);
        let (corner, counts) = (rows[self.at].get(self.label_column), counts_up(labels.clone()));
        if self.is_exported || !labels.clone().all(Cell::is_value) {
            return true;
        }
        let mut diagonal = self.labels.iter().zip(&rows[self.at + 1..]);
        let has_diagonal = corner.is_some() || diagonal.any(|(&(column, _), row)| row.get(column).is_some());
        if has_diagonal && counts {
            return true;
        }
        let likely = if has_diagonal || counts { "labels" } else { "matrix" };
        let labelled = reading.choose(Topic::Layout, &[LABELS, MATRIX], Some(likely)) == Some("labels");
        let taken = if labelled { "labels" } else { "traffic" };
        reading.note(format!("The first row and column hold the same numbers, and are taken for {taken}."));
        labelled
    }
}
