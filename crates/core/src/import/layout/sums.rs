//! Tests whether a row or a column holds the sums of the others.

use crate::format::numeral::Mark;
use crate::import::numbers::NumberReader;
use crate::import::table::{Cell, Row};

/// Whether `total` holds the sum of `rows` in each of the columns.
pub fn is_total_row(total: Row, rows: &[Row], columns: &[usize]) -> bool {
    are_sums(&columns.iter().map(|&at| (total.get(at), rows.iter().filter_map(move |row| row.get(at)))))
}

/// Whether the column `total` holds the sum of `columns` in each of the rows.
pub fn is_total_column(total: usize, rows: &[Row], columns: &[usize]) -> bool {
    are_sums(&rows.iter().map(|row| (row.get(total), columns.iter().filter_map(|&at| row.get(at)))))
}

/// Whether a row and a column both hold sums. The corner where they meet may be empty.
pub fn are_both_totals(row: Row, rows: &[Row], column: usize, columns: &[usize]) -> bool {
    is_total_row(row, rows, columns)
        && is_total_column(column, rows, columns)
        && (row.get(column).is_none() || is_total_row(row, rows, &[column]))
}

fn are_sums<'t>(
    lines: &(impl Iterator<Item = (Option<Cell<'t>>, impl Iterator<Item = Cell<'t>>)> + Clone),
) -> bool {
    let is_positive = |cell: Cell| cell.text.contains(|digit| matches!(digit, '1'..='9'));
    lines.clone().any(|(total, _)| total.is_some_and(is_positive))
        && [Mark::Point, Mark::Comma].map(NumberReader::with_mark).iter().any(|numbers| {
            lines.clone().all(|(total, parts)| {
                let sum = parts.map(|cell| numbers.amount(cell).ok()).sum::<Option<_>>();
                sum.is_some() && sum == total.and_then(|cell| numbers.amount(cell).ok())
            })
        })
}
