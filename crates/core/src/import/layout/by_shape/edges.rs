//! Decides whether the numbers at the edges of a block are traffic. They may instead be a running
//! index, totals without a label, or the zones of a list.

use std::collections::HashSet;

use super::block::Block;
use super::sparse;
use crate::import::layout::options::{LABELS, LIST, MATRIX, TOTALS};
use crate::import::layout::sums::{is_total_column, is_total_row};
use crate::import::reading::Reading;
use crate::import::table::{Cell, Row, Table, counts_up};
use crate::import::{ImportError, Result, Topic};
use crate::limits;
use crate::words::count;

pub enum Shape {
    Matrix,
    /// A matrix in which whole rows or columns are empty.
    Sparse,
    List,
}

/// Textbooks write the sums of the rows and of the columns at the edges, and leave out the corner where they meet.
pub fn take_line_sums(block: &mut Block, reading: &mut Reading) -> Result<()> {
    let (Some((last, rest)), size) = (block.rows.split_last(), block.columns.len()) else { return Ok(()) };
    let length = |row: &Row| block.columns.partition_point(|&column| column <= row.width);
    if size < 3
        || block.rows.len() != size
        || length(last) != size - 1
        || rest.iter().any(|row| length(row) != size)
    {
        return Ok(());
    }
    let (has_row, has_column) = (
        is_total_row(*last, rest, &block.columns[..size - 1]),
        is_total_column(block.columns[size - 1], rest, &block.columns[..size - 1]),
    );
    match (has_row, has_column) {
        (true, true) => take_totals(block, true, true, reading),
        (false, false) => {}
        _ => {
            let line = if has_row { "column" } else { "row" };
            let fault = format!(
                "the edges look like sums, but the last {line} does not add up. Correct it, or remove the sums."
            );
            return Err(ImportError::on_line("ragged", last.number, &fault));
        }
    }
    Ok(())
}

/// Moves labels and totals out of the block until it is square, or finds that it is something else.
pub fn find_shape(block: &mut Block, table: &Table, reading: &mut Reading) -> Result<Shape> {
    let (rows, columns) = (block.rows.len(), block.columns.len());
    if columns == 0 {
        return Err(ImportError::no_traffic());
    } else if block.is_unlabelled() && sparse::has_gaps(block, table) {
        return Ok(Shape::Sparse);
    } else if rows == columns {
        return square_shape(block, reading);
    }

    let (tall, wide) = (rows == columns + 1, columns == rows + 1);
    let repair = if tall && block.starts_with_index_row() || wide && block.starts_with_index_column() {
        Some(("labels", "The running numbers are labels"))
    } else if tall && block.ends_in_total_row() || wide && block.ends_in_total_column() {
        Some(("totals", "The last numbers are totals"))
    } else {
        None
    };
    let mut chosen = repair.map(|(id, _)| id);
    if block.pairs().is_some() {
        // A few rows of three could as well be a matrix with a row too many or too few.
        let likely = chosen.filter(|_| tall).or((rows > 4).then_some("list"));
        chosen = reading.choose(Topic::Layout, &repair.into_iter().chain([LIST]).collect::<Vec<_>>(), likely);
    }
    match chosen {
        None => return Err(not_square(&block.rows, &block.columns, block.pairs().is_some())),
        Some("list") => return Ok(Shape::List),
        Some("labels") if tall => block.label_columns(),
        Some("labels") => block.label_rows(),
        Some(_) => take_totals(block, tall, wide, reading),
    }
    Ok(Shape::Matrix)
}

/// A square block is most likely all traffic, unless its edges say otherwise.
fn square_shape(block: &mut Block, reading: &mut Reading) -> Result<Shape> {
    let size = block.rows.len();
    if block.label_column.is_some() || reading.has_choice(Topic::Layout) {
        return Ok(Shape::Matrix);
    }
    if block.is_unlabelled() && block.has_empty_corner() {
        return empty_corner_shape(block, reading);
    }
    let is_full = block.first_row().count() == size && block.first_column().count() == size;
    let same_edges = block.first_row().map(Cell::index).eq(block.first_column().map(Cell::index));
    let is_list = |pairs: Vec<(u32, u32)>| {
        // A list names its zones again and again, while a matrix tends to have an empty diagonal.
        let zones: HashSet<u32> = pairs.iter().flat_map(|&(from, to)| [from, to]).collect();
        let mut diagonal = block.rows.iter().zip(&block.columns).filter_map(|(row, &column)| row.get(column));
        reading.answer(Topic::Layout) == Some("list")
            || zones.len() <= 4
                && pairs.iter().all(|(from, to)| from != to)
                && diagonal.any(|cell| cell.index() != Some(0))
    };
    let (other, likely, alternative) = if block.is_unlabelled() && block.ends_in_both_totals() {
        // With only two zones, the sums can match by chance.
        let likely = if size > 3 { "totals" } else { "matrix" };
        (TOTALS, likely, "The last row and column could be totals")
    } else if block.is_unlabelled() && is_full && same_edges && counts_up(block.first_row().skip(1)) {
        // A long run of 1, 2, 3, … is unlikely to be traffic, unless all the other numbers are as small.
        let is_small = |cell: Cell| cell.index().is_some_and(|value| value as usize <= size);
        let all_small = block.rows.iter().flat_map(|row| row.cells()).all(is_small);
        let likely = if size > 4 && !all_small { "labels" } else { "matrix" };
        (LABELS, likely, "The first row and column could be labels")
    } else if block.pairs().is_some_and(is_list) {
        (LIST, "matrix", "The three columns could be from, to and an amount")
    } else {
        return Ok(Shape::Matrix);
    };
    let mut options = vec![MATRIX, other];
    options.extend((other != LIST && block.pairs().is_some()).then_some(LIST));
    match reading.choose(Topic::Layout, &options, Some(likely)) {
        Some("list") => return Ok(Shape::List),
        Some("totals") => take_totals(block, true, true, reading),
        Some("labels") => {
            reading.note("The first row and column count up, and are taken for labels.");
            block.label_rows();
            block.label_columns();
            block.column_labels.clear();
        }
        _ => reading.note(format!("{alternative}, but every number is taken for traffic.")),
    }
    Ok(Shape::Matrix)
}

/// Handles a block whose empty corner suggests labels, though the two sides hold different numbers.
fn empty_corner_shape(block: &mut Block, reading: &mut Reading) -> Result<Shape> {
    match reading.choose(Topic::Layout, &[MATRIX, LABELS], None) {
        None => {
            let rest = "the empty corner suggests labels, but the first row and column hold different numbers. \
                        Make them the same, put 0 in the corner, or choose the layout.";
            return Err(ImportError::in_cell("unmatched-label", block.rows[0].place(block.columns[0]), rest));
        }
        Some("labels") => {
            block.label_rows();
            block.label_columns();
        }
        Some(_) => {}
    }
    Ok(Shape::Matrix)
}

fn take_totals(block: &mut Block, row: bool, column: bool, reading: &mut Reading) {
    if row && let Some(row) = block.rows.pop() {
        reading.note(format!("Row {} holds the sums of the others, and is taken for totals.", row.number));
        block.matrix.total_rows.push(row);
    }
    if column && let Some(column) = block.columns.pop() {
        reading.note(format!("Column {column} holds the sums of the others, and is taken for totals."));
        block.column_labels.truncate(block.columns.len());
        block.matrix.total_columns.push(column);
    }
}

pub fn not_square(rows: &[Row], columns: &[usize], could_be_list: bool) -> ImportError {
    let (first, height, width) = (rows[0], rows.len(), columns.len());
    let remedy = if could_be_list {
        "If it is a list of from, to and amount, choose that layout.".into()
    } else if width > 4 && width.isqrt().pow(2) == width && height.abs_diff(width) > 2 {
        let size = width.isqrt();
        format!("Each line looks like a whole {size} × {size} matrix. Keep one, and break it into rows.")
    } else if height > limits::ZONES {
        format!("Head a list with from, to and slots. The limit is {} zones.", limits::ZONES)
    } else {
        "Add what is missing, or head a list with from, to and slots.".to_owned()
    };
    let message = format!(
        "From row {}, the table has {} of {}{}, but a matrix needs a row and a column for each zone. {remedy}",
        first.number,
        count(height as u64, "row"),
        if rows.iter().all(|row| row.width >= columns[width - 1]) { "" } else { "up to " },
        count(width as u64, "value")
    );
    ImportError::new("not-square", message).at(first.place(columns[0]))
}
