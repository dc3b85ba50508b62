//! Rows that are no part of the table: titles, comments and remarks.

use std::collections::HashSet;

use super::headings::{self, PairColumns};
use crate::import::reading::Reading;
use crate::import::table::{Kind, Origin, Row, Table, is_comment};

/// A header is looked for among this many rows at the top.
pub const MOST_ROWS_ABOVE: usize = 100;

pub fn without_comments<'t>(table: &'t Table, reading: &mut Reading) -> Vec<Row<'t>> {
    let later_cells = table.rows().flat_map(Row::cells).filter(|cell| cell.place.column > 1);
    let names: HashSet<&str> = later_cells.map(|cell| cell.text).filter(|text| is_comment(text)).collect();
    let (comments, rows): (Vec<Row>, Vec<Row>) = table.rows().partition(|&row| {
        let first = row.first();
        // Some rows only look like comments. A zone may be named #1, in which case it also heads a
        // column. numpy saves a header as a comment. A lone # may stand in a corner. And #N/A or
        // #REF! is a spreadsheet's error, which must be reported.
        let is_data = || {
            first.text.len() > 1 && names.contains(first.text)
                || row.cells().len() > 2
                    && PairColumns::of(row, table.origin).is_some_and(|_| has_only_list_headings(row))
                || first.text == "#" && row.cells().len() > 2 && table.origin != Origin::Spaced
                || first.text == "#N/A"
                || first.text.ends_with(['!', '?']) && !first.text.contains(' ') && row.values() > 0
        };
        first.kind == Kind::Plain && is_comment(first.text) && !is_data()
    });
    reading.skip(&comments, "marked as comment");
    rows
}

/// Whether a comment holds the names of a list's three columns and no more, unlike a sentence.
fn has_only_list_headings(row: Row) -> bool {
    row.cells().filter(|cell| cell.text.contains(char::is_alphanumeric)).count() == 3
        && row.cells().any(|cell| headings::is_amount(cell.text))
}

/// Whether a row outside the table, whose first cell is no known label, is words rather than traffic.
pub fn is_remark(row: Row) -> bool {
    let (first, values) = (row.first(), row.values());
    let words = row.cells().len() - values;
    values == 0 || !first.is_value() && (first.text.ends_with(':') || words > 2 && words > values)
}
