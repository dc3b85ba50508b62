//! The last step of reading: finding which cells of a table are traffic.
//!
//! A table is a [`labelled`] matrix if the same labels stand on both sides, and a [`list`] if its
//! headings name senders and receivers. Any other table is judged [`by_shape`].

mod by_shape;
pub mod headings;
mod labelled;
mod list;
mod matrix;
mod options;
pub mod remarks;
mod sums;
pub mod total_labels;

use super::reading::Reading;
use super::table::{Cell, Row, Table};
use super::{ImportError, Result, Topic, Traffic};
use headings::PairColumns;
use labelled::Header;
use options::{LIST, MATRIX};
use remarks::{MOST_ROWS_ABOVE, without_comments};

pub fn read(table: &mut Table, reading: &mut Reading) -> Result<Traffic> {
    total_labels::read_both_ways(table, reading, read_once)
}

fn read_once(table: &Table, reading: &mut Reading) -> Result<Traffic> {
    let rows = without_comments(table, reading);
    if rows.first().is_some_and(|&header| headings::is_plan(header)) {
        return Err(ImportError::unsupported("a switch plan or a burst plan"));
    }
    let list_header = rows
        .iter()
        .take(MOST_ROWS_ABOVE)
        .enumerate()
        .find_map(|(at, &row)| Some((at, PairColumns::of(row, table.origin)?)));
    // "From" and "To" may also caption the sides of a matrix, in the row above its labels.
    let rows_to_search = list_header
        .map_or(MOST_ROWS_ABOVE, |(at, _)| if headings::is_schedule(rows[at]) { 0 } else { at + 2 });
    if let Some(header) = Header::find(&rows, rows_to_search, table.origin)
        && header.holds_labels(&rows, reading)
    {
        reading.skip(&rows[..header.at], "above the table");
        labelled::read(&header, &rows[header.at..], table.origin, reading)
    } else if let Some((at, pair)) = list_header.filter(|&(at, _)| is_list(&rows[at..], reading)) {
        reading.skip(&rows[..at], "above the table");
        list::read(Some(rows[at]), pair, &rows[at + 1..], table.origin, reading)
    } else {
        by_shape::read(&rows, table, reading)
    }
}

/// Whether the first of `rows` heads a list. Single letters such as S, T and U could also name the zones
/// of a matrix.
fn is_list(rows: &[Row], reading: &mut Reading) -> bool {
    let size = rows[0].cells().len();
    let is_full = |row: &Row| row.cells().len() == size && row.cells().all(Cell::is_number);
    if rows[0].cells().any(|cell| cell.text.len() > 1)
        || rows.len() != size + 1
        || !rows[1..].iter().all(is_full)
    {
        return true;
    }
    let is_list = reading.choose(Topic::Layout, &[LIST, MATRIX], Some("list")) == Some("list");
    if is_list {
        reading.note("The letters could name the zones of a matrix, but are taken to head a list.");
    }
    is_list
}
