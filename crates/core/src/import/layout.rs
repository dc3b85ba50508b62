//! Tells a matrix from a list of pairs, and both from comments.

use std::collections::HashSet;

use super::columns::{self, Ends};
use super::header::Header;
use super::reading::Reading;
use super::split::is_comment;
use super::table::{Cell, Kind, Origin, Row, Table};
use super::{Result, Topic, Traffic, direction, labelled, pairs, totals, unmatched};

/// How many rows may stand above a header.
pub(super) const PREAMBLE: usize = 100;

/// Options of [`Topic::Layout`](super::Topic::Layout), each an id and a title.
pub(super) const MATRIX: (&str, &str) = ("matrix", "Every number is traffic");
pub(super) const LABELS: (&str, &str) = ("labels", "The first row and column are labels");
pub(super) const TOTALS: (&str, &str) = ("totals", "The last row and column are totals");
pub(super) const LIST: (&str, &str) = ("list", "Each row is from, to and an amount");

pub(super) fn read(table: &mut Table, reading: &mut Reading) -> Result<Traffic> {
    totals::settle(table, reading, read_once)
}

fn read_once(table: &Table, reading: &mut Reading) -> Result<Traffic> {
    let rows = without_comments(table, reading);
    let list = rows
        .iter()
        .take(PREAMBLE)
        .enumerate()
        .find_map(|(at, &row)| Some((at, Ends::of(row, table.origin)?)));
    // "From" and "To" may also caption the sides of a matrix, in the row above its labels.
    let reach = list.map_or(PREAMBLE, |(at, _)| if columns::is_schedule(rows[at]) { 0 } else { at + 2 });
    if let Some(header) = Header::find(&rows, reach, table.origin)
        && header.holds_labels(&rows, reading)
    {
        reading.skip(&rows[..header.at], "above the table");
        let traffic = labelled::read(&header, &rows[header.at + 1..], table.origin, reading)?;
        Ok(direction::orient(traffic, &header, &rows[header.at..], reading))
    } else if let Some((at, ends)) = list.filter(|&(at, _)| is_list(&rows[at..], reading)) {
        reading.skip(&rows[..at], "above the table");
        pairs::read(Some(rows[at]), ends, &rows[at + 1..], table.origin, reading)
    } else {
        unmatched::read(&rows, table, reading)
    }
}

/// Single letters such as S, T and U may head a list, or name the zones of a matrix. `rows` start with them.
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

fn without_comments<'t>(table: &'t Table, reading: &mut Reading) -> Vec<Row<'t>> {
    let later_cells = table.rows().flat_map(Row::cells).filter(|cell| cell.place.column > 1);
    let names: HashSet<&str> = later_cells.map(|cell| cell.text).filter(|text| is_comment(text)).collect();
    let (comments, rows): (Vec<Row>, Vec<Row>) = table.rows().partition(|&row| {
        let first = row.first();
        // A zone named #1 also heads a column, numpy saves a header as a comment, a lone # may
        // stand in a corner, and #N/A is a fault.
        let is_data = || {
            first.text.len() > 1 && names.contains(first.text)
                || row.cells().len() > 2 && Ends::of(row, table.origin).is_some_and(|_| is_terse(row))
                || first.text == "#" && row.cells().len() > 2 && table.origin != Origin::Spaced
                || first.text == "#N/A"
                || first.text.ends_with(['!', '?']) && !first.text.contains(' ') && row.values() > 0
        };
        first.kind == Kind::Bare && is_comment(first.text) && !is_data()
    });
    reading.skip(&comments, "marked as comment");
    rows
}

/// Whether a comment holds the names of a list's three columns and no more, unlike a sentence.
fn is_terse(row: Row) -> bool {
    row.cells().filter(|cell| cell.text.contains(char::is_alphanumeric)).count() == 3
        && row.cells().any(|cell| columns::is_amount(cell.text))
}

/// Whether a row outside the table, whose first cell is no known label, is words rather than traffic.
pub(super) fn is_remark(row: Row) -> bool {
    let (first, values) = (row.first(), row.values());
    let words = row.cells().len() - values;
    values == 0 || !first.is_value() && (first.text.ends_with(':') || words > 2 && words > values)
}
