//! A table with neither matching labels nor known column names. Its shape has to tell what it is.

mod block;
mod edges;
mod sparse;

use std::collections::HashSet;

use super::headings::{PairColumns, is_amount, is_receiver, is_sender};
use super::list;
use super::matrix::{MatrixCells, wrong_row_length};
use super::remarks::is_remark;
use super::sums::is_total_row;
use crate::import::reading::Reading;
use crate::import::table::{Cell, Origin, Row, Table, counts_up, used_columns};
use crate::import::{ImportError, Result, Traffic, names};
use crate::limits;
use crate::words::quoted;
use block::Block;
use edges::Shape;

pub fn read(rows: &[Row], table: &Table, reading: &mut Reading) -> Result<Traffic> {
    let rows = without_size_line(rows, reading);
    let (above, body, below) = find_body(rows).ok_or_else(|| no_numbers(rows))?;
    let is_total = |row: &Row| row.first().is_total();
    let (total_rows, rows): (Vec<Row>, Vec<Row>) = body.iter().copied().partition(is_total);
    let mut columns = used_columns(&rows);
    if rows.is_empty() {
        return Err(ImportError::no_traffic());
    } else if columns.len() > limits::ZONES + 2 {
        // So wide a table is too large only if it is a matrix, with at most its labels and totals to spare.
        let is_square = rows.len().abs_diff(columns.len()) <= 2;
        return Err(if is_square {
            ImportError::too_many_zones()
        } else {
            edges::not_square(&rows, &columns, false)
        });
    }
    let is_words = |&column: &usize| {
        let cells = rows.iter().take(1000).filter_map(|row| row.get(column));
        cells.map(|cell| if cell.is_value() { -1 } else { 1 }).sum::<i32>() > 0
    };
    let words: Vec<usize> = columns.iter().copied().filter(is_words).collect();
    // If there is one column more than there are rows, it holds their labels, even if those are numbers.
    let has_label_column = !words.is_empty() || columns.len() == rows.len() + 1;
    let header = find_header(above, columns.len() - usize::from(has_label_column), table.origin);
    let titles: Vec<Row> =
        above.iter().copied().filter(|row| header.is_none_or(|head| head.number != row.number)).collect();
    reading.skip(&titles, "above the table");
    reading.skip(below, "below the table");
    let read_list = |from, to, reading: &mut Reading| {
        reading.note(format!(
            "Each row is taken for traffic from the zone in column {from} to that in column {to}."
        ));
        list::read(header, PairColumns { from, to }, body, table.origin, reading)
    };
    if let Some(header) =
        above.last().filter(|row| row.width == columns.len() && columns.len() == 2 && rows.len() > 1)
    {
        refuse_half_a_pair(*header)?;
    }
    if let [from, to, ..] = words[..]
        && is_list(&rows, from, to, columns.len())
    {
        return read_list(from, to, reading);
    }

    let label_column = words.first().copied().filter(|&column| column == columns[0]);
    columns.retain(|&column| Some(column) != label_column);
    let matrix = MatrixCells { total_rows, ..MatrixCells::default() };
    let mut block = Block { rows, columns, label_column, column_labels: Vec::new(), matrix };
    edges::take_line_sums(&mut block, reading)?;
    check_lengths(&block.rows, &block.columns)?;
    if let Some(header) = header {
        block.set_header(header);
    }
    block.matrix.refuse_subtotals()?;
    match edges::find_shape(&mut block, table, reading)? {
        Shape::List => read_list(block.columns[0], block.columns[1], reading),
        Shape::Sparse => sparse::read(&block, table, reading),
        Shape::Matrix => with_names(block, reading)?.read(table.origin, reading),
    }
}

/// The rows without a first one such as `4 4`, if it gives the size of the square that follows.
fn without_size_line<'r, 't>(rows: &'r [Row<'t>], reading: &mut Reading) -> &'r [Row<'t>] {
    let Some((&first, rest)) = rows.split_first() else { return rows };
    let is_size =
        first.cells().len() == 2 && first.cells().all(|cell| cell.index() == Some(rest.len() as u32));
    // With two zones the line is as wide as the others, and the last of the three may hold totals instead.
    let has_totals = || rest.len() == 2 && is_total_row(rest[1], &rows[..2], &used_columns(rows));
    if !is_size || rest.iter().any(|row| row.values() != rest.len()) || has_totals() {
        return rows;
    }
    reading.skip(&rows[..1], "which gives the size");
    rest
}

/// The rows above the table's values, the rows with them, and the rows below.
fn find_body<'r, 't>(rows: &'r [Row<'t>]) -> Option<(&'r [Row<'t>], &'r [Row<'t>], &'r [Row<'t>])> {
    let with_values = rows.iter().take(1000).filter(|&&row| !is_remark(row));
    let last_column = with_values.map(|row| row.last().place.column).max()?;
    // Metadata is a row such as "Year,2024", or the number of zones on a line of its own.
    let is_metadata = |row: Row| {
        let is_caption = row.cells().len() == 2 && !row.first().is_value() && !row.first().is_total();
        row.last().place.column < last_column
            && (is_caption || row.width == 1 && row.number == rows[0].number)
    };
    let is_data = |&row: &Row| !is_remark(row) && !is_metadata(row);
    let (first, mut last) = (rows.iter().position(is_data)?, rows.iter().rposition(is_data)?);
    // A row as wide as the table, and right below it, is a faulty part of it.
    let continues = |last: Row, next: Row| {
        next.number == last.number + 1
            && next.cells().len() == last.cells().len()
            && next.last().starts_with_digit()
    };
    while rows.get(last + 1).is_some_and(|&next| continues(rows[last], next)) {
        last += 1;
    }
    Some((&rows[..first], &rows[first..=last], &rows[last + 1..]))
}

/// Refuses a list of two columns whose headings are an amount, and only one of "from" and "to".
fn refuse_half_a_pair(header: Row) -> Result<()> {
    let has = |test: fn(&str) -> bool| header.cells().any(|cell| test(cell.text));
    let missing = match (has(is_sender), has(is_receiver), has(is_amount)) {
        (false, true, true) => "from",
        (true, false, true) => "to",
        _ => return Ok(()),
    };
    let rest = format!("the column “{missing}” is missing. A list needs the columns from, to and slots.");
    Err(ImportError::on_line("missing-column", header.number, &rest))
}

fn no_numbers(rows: &[Row]) -> ImportError {
    let has_digit = |cell: &Cell| !cell.is_number() && cell.starts_with_digit();
    match rows.iter().flat_map(|row| row.cells()).find(has_digit) {
        Some(cell) => {
            let rest = format!(
                "{} is not a number, and no row holds traffic. Remove any units, and separate the cells with \
                 commas, semicolons, tabs or spaces.",
                quoted(cell.text)
            );
            ImportError::in_cell("no-traffic", cell.place, &rest)
        }
        None => ImportError::no_traffic(),
    }
}

/// The row that names the columns: one of the last above the table, with a different word for each.
fn find_header<'t>(above: &[Row<'t>], columns: usize, origin: Origin) -> Option<Row<'t>> {
    let fits = |row: &Row| {
        let words: HashSet<&str> = row.cells().map(|cell| cell.text).collect();
        let is_capital = |cell: Cell| cell.text.starts_with(char::is_uppercase);
        // Spaces cut a title into words too.
        let is_sentence = is_capital(row.first()) && !row.cells().skip(1).all(is_capital);
        words.len() == row.cells().len()
            && (columns.max(2)..=columns + 1).contains(&words.len())
            && !(origin == Origin::Spaced && is_sentence)
    };
    above.iter().rev().take(2).copied().find(fits)
}

/// Whether two columns of words are senders and receivers, rather than labels and a column of typos.
fn is_list(rows: &[Row], from: usize, to: usize, columns: usize) -> bool {
    let senders: HashSet<&str> = rows.iter().filter_map(|row| row.get(from)).map(|cell| cell.text).collect();
    columns > 2 && (columns == 3 || senders.len() < rows.len() || to == from + 1 && columns != rows.len() + 1)
}

fn check_lengths(rows: &[Row], columns: &[usize]) -> Result<()> {
    let length = |row: &Row| columns.partition_point(|&column| column <= row.width);
    let mut rows_by_length = vec![0_usize; columns.len() + 1];
    for row in rows {
        rows_by_length[length(row)] += 1;
    }
    let usual = (0..rows_by_length.len()).max_by_key(|&length| rows_by_length[length]).unwrap_or(0);
    let needed =
        if rows_by_length.get(rows.len()).is_some_and(|&rows| rows > 0) { rows.len() } else { usual };
    match rows.iter().find(|row| length(row) != needed) {
        Some(row) => Err(wrong_row_length(*row, length(row), needed, columns[length(row).min(needed)])),
        None => Ok(()),
    }
}

/// Names the zones from whichever side has labels, preferring words to a running number.
fn with_names<'t>(block: Block<'t>, reading: &mut Reading) -> Result<MatrixCells<'t>> {
    let label = |row: &Row<'t>, at| row.get(at).ok_or_else(|| names::missing(row.place(at)));
    let row_labels: Vec<Cell> = match block.label_column {
        Some(column) => block.rows.iter().map(|row| label(row, column)).collect::<Result<_>>()?,
        None => Vec::new(),
    };
    let by_header =
        !block.column_labels.is_empty() && (row_labels.is_empty() || counts_up(row_labels.iter().copied()));
    let (labels, others) =
        if by_header { (&block.column_labels, &row_labels) } else { (&row_labels, &block.column_labels) };
    let keys: Vec<String> = labels.iter().map(|cell| names::key(cell.text)).collect();
    let misplaced = |&(at, cell): &(usize, &Cell)| {
        let key = names::key(cell.text);
        keys.contains(&key) && keys.get(at) != Some(&key)
    };
    if let Some((_, cell)) = others.iter().enumerate().find(misplaced) {
        let rest = format!(
            "{} stands elsewhere on the other side, and most labels differ. Give both sides the same labels.",
            quoted(cell.text)
        );
        return Err(ImportError::in_cell("unmatched-label", cell.place, &rest));
    }
    if let Some(first) = labels.first() {
        let (line, number, rest) = if by_header {
            ("row", first.place.row, "rows")
        } else {
            ("column", first.place.column, "columns")
        };
        let caveat = if others.is_empty() { "" } else { ", though their labels differ" };
        reading.note(format!(
            "The zones are named by {line} {number}. The {rest} are taken in the same order{caveat}."
        ));
    }
    Ok(MatrixCells {
        names: if labels.is_empty() { None } else { Some(names::distinct(labels.iter().copied())?) },
        rows: block.rows,
        columns: block.columns.into_iter().zip(0..).collect(),
        ..block.matrix
    })
}
