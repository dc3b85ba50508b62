//! A matrix without labels that leaves cells empty for 0. An empty row or column may then be a zone,
//! and closing it up would shift the traffic to other zones.

use super::block::Block;
use crate::import::numbers::NumberReader;
use crate::import::pair_amounts::PairAmounts;
use crate::import::reading::Reading;
use crate::import::table::{Origin, Row, Table};
use crate::import::{ImportError, Result, Traffic};
use crate::limits;
use crate::words::count;

/// Whether the block has empty rows or columns, as well as signs that empty cells stand for 0.
pub fn has_gaps(block: &Block, table: &Table) -> bool {
    let (rows, columns) = (&block.rows, &block.columns);
    if rows.len() > limits::ZONES {
        return false;
    }
    let is_empty = |(at, row): (usize, &Row)| {
        columns.iter().enumerate().any(|(other, &column)| other != at && row.get(column).is_none())
    };
    let has_empty_cells = rows.iter().enumerate().any(is_empty);
    let has_zeros = rows.iter().flat_map(|row| row.cells()).any(|cell| cell.index() == Some(0));
    let has_empty_lines =
        all_row_numbers(block, table).is_some_and(|lines| lines.len() > rows.len().min(columns.len()));
    if has_empty_lines {
        return !has_zeros && (has_empty_cells || rows.len() != columns.len() || rows.len() == 1);
    }
    // If the same rows and columns are empty, leaving them out keeps the diagonal in place.
    let is_aligned = rows.iter().map(|row| row.number).eq(columns.iter().copied());
    let is_contiguous = columns.iter().copied().eq(1..=columns.len())
        && rows[rows.len() - 1].number - rows[0].number == rows.len() - 1;
    has_empty_cells && !has_zeros && rows.len() == columns.len() && !is_aligned && !is_contiguous
}

/// The numbers of all rows, empty ones included, if there are as many as each row has columns.
fn all_row_numbers(block: &Block, table: &Table) -> Option<Vec<usize>> {
    let mut lines: Vec<usize> =
        block.rows.iter().map(|row| row.number).chain(table.empty_rows.clone()).collect();
    lines.sort_unstable();
    (table.origin != Origin::Sheet && block.rows.iter().all(|row| row.width == lines.len())).then_some(lines)
}

pub fn read(block: &Block, table: &Table, reading: &mut Reading) -> Result<Traffic> {
    let Some(lines) = all_row_numbers(block, table) else {
        let rest = "the matrix has empty cells, and empty rows or columns that may be zones. Fill it up with 0, \
                    or label its rows and columns.";
        return Err(ImportError::in_cell("empty-lines", block.rows[0].first().place, rest));
    };
    let cells = || block.rows.iter().flat_map(|row| row.cells());
    let mut amounts = PairAmounts::new(lines.len(), NumberReader::of(cells(), table.origin, reading)?)?;
    for cell in cells() {
        amounts.add(lines.partition_point(|&line| line < cell.place.row), cell.place.column - 1, cell)?;
    }
    reading.form = "a matrix".into();
    let empty = count((lines.len().pow(2) - cells().count()) as u64, "empty cell");
    reading.note(format!("Took {empty} for 0, and empty rows and columns for zones."));
    Ok(amounts.into_traffic(None, reading))
}
