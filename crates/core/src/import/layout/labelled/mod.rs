//! A matrix with the same labels on both sides, in any order.

mod direction;
mod header;

pub use header::Header;

use std::collections::{BTreeSet, HashSet};

use super::matrix::{MatrixCells, wrong_row_length};
use super::options::{MATRIX, TOTALS};
use super::remarks::is_remark;
use super::sums::{are_both_totals, is_total_column, is_total_row};
use crate::import::names::{self, key};
use crate::import::reading::Reading;
use crate::import::table::{Cell, Origin, Row, used_columns};
use crate::import::{ImportError, Result, Topic, Traffic};
use crate::limits;
use crate::words::{list, noun, quoted};

/// Reads the matrix. The first of `rows` is the header.
pub fn read(header: &Header, rows: &[Row], origin: Origin, reading: &mut Reading) -> Result<Traffic> {
    let mut matrix = MatrixCells::default();
    let (totals, mut labels): (Vec<_>, Vec<_>) = header.labels.iter().partition(|(_, cell)| cell.is_total());
    matrix.total_columns = totals.iter().map(|&(column, _): &(usize, Cell)| column).collect();

    classify_rows(&mut matrix, header.label_column, &labels, &rows[1..], reading)?;
    find_totals_by_sums(&mut matrix, header, &mut labels, reading);
    let row_labels: Vec<Cell> = matrix.rows.iter().filter_map(|row| row.get(header.label_column)).collect();
    let mut zones = names::distinct(row_labels.iter().copied())?;

    let keys: HashSet<String> = row_labels.iter().map(|cell| key(cell.text)).collect();
    let has_values = |column| matrix.rows.iter().any(|row| row.get(column).is_some_and(Cell::is_value));
    labels.retain(|&(column, cell)| keys.contains(&key(cell.text)) || has_values(column));
    let columns: Vec<usize> = labels.iter().map(|&(column, _)| column).collect();
    check_other_columns(&mut matrix, header, &columns, reading)?;
    matrix.refuse_subtotals()?;

    let column_labels: Vec<Cell> = labels.iter().map(|&(_, cell)| cell).collect();
    matrix.columns =
        columns.into_iter().zip(match_labels(&column_labels, &row_labels, &mut zones, reading)?).collect();
    matrix.names = Some(zones);
    Ok(direction::orient(matrix.read(origin, reading)?, header, rows, reading))
}

/// Sorts the rows into traffic, totals and remarks.
fn classify_rows<'t>(
    matrix: &mut MatrixCells<'t>,
    label_column: usize,
    labels: &[(usize, Cell)],
    rows: &[Row<'t>],
    reading: &mut Reading,
) -> Result<()> {
    let keys: HashSet<String> = labels.iter().map(|(_, cell)| key(cell.text)).collect();
    let columns: Vec<usize> = labels.iter().map(|&(column, _)| column).collect();
    let mut remarks = Vec::new();
    for &row in rows {
        let is_complete = matrix.rows.len() >= labels.len();
        let stands_apart = matrix.rows.last().is_some_and(|last| last.number + 1 < row.number);
        match row.get(label_column) {
            Some(label) if label.is_total() && row.values() > 0 => matrix.total_rows.push(row),
            Some(label) if keys.contains(&key(label.text)) && !(is_complete && row.values() == 0) => {
                matrix.rows.push(row);
            }
            _ if is_remark(row) || is_complete && stands_apart && row.values() < 2 => remarks.push(row),
            None if matrix.rows.is_empty() && !row.cells().any(Cell::is_number) => remarks.push(row),
            _ if row.first().is_total() => matrix.total_rows.push(row),
            Some(_) => matrix.rows.push(row),
            None if matrix.total_rows.is_empty() && is_total_row(row, &matrix.rows, &columns) => {
                matrix.total_rows.push(row);
            }
            None => return Err(names::missing(row.place(label_column))),
        }
        if matrix.rows.len() > 2 * limits::ZONES {
            break;
        }
    }
    reading.skip(&remarks, "with no traffic");
    Ok(())
}

/// Finds totals under any other label by their sums, in the last row and the last column at once.
fn find_totals_by_sums(
    matrix: &mut MatrixCells,
    header: &Header,
    labels: &mut Vec<(usize, Cell)>,
    reading: &mut Reading,
) {
    let columns: Vec<usize> = labels.iter().map(|&(column, _)| column).collect();
    let (Some((&row, rows)), Some((&column, columns))) = (matrix.rows.split_last(), columns.split_last())
    else {
        return;
    };
    // With only two zones, the sums can match by chance. This crate's own files hold no totals, but
    // another program's file may have the same corner.
    let fewest = if header.is_exported { 3 } else { 2 };
    if reading.has_choice(Topic::Layout)
        || rows.len() < fewest
        || !are_both_totals(row, rows, column, columns)
    {
        return;
    }
    let is_total = rows.len() > 2 && !header.is_exported;
    let likely = if is_total { "totals" } else { "matrix" };
    if reading.choose(Topic::Layout, &[MATRIX, TOTALS], Some(likely)) == Some("totals") {
        reading
            .note(format!("Row {} and column {column} hold the sums, and are taken for totals.", row.number));
        matrix.total_rows.extend(matrix.rows.pop());
        matrix.total_columns.push(column);
        labels.pop();
    } else {
        reading.note("The last row and column could be totals, but every number is taken for traffic.");
    }
}

/// Accounts for every column that is not traffic, and for every row that stops short.
fn check_other_columns(
    matrix: &mut MatrixCells,
    header: &Header,
    columns: &[usize],
    reading: &mut Reading,
) -> Result<()> {
    for &row in &matrix.rows {
        let found = columns.partition_point(|&column| column <= row.width);
        if let Some(&column) = columns.get(found) {
            return Err(wrong_row_length(row, found, columns.len(), column));
        }
    }
    let (label_column, mut skipped) = (header.label_column, Vec::new());
    let headed = header.labels.iter().map(|&(column, _)| column);
    for column in headed.chain(used_columns(&matrix.rows)).collect::<BTreeSet<_>>() {
        if column == label_column
            || columns.binary_search(&column).is_ok()
            || matrix.total_columns.contains(&column)
        {
            continue;
        }
        match matrix.rows.iter().find(|row| row.get(column).is_some_and(Cell::is_value)) {
            Some(_) if matrix.total_columns.is_empty() && is_total_column(column, &matrix.rows, columns) => {
                matrix.total_columns.push(column);
            }
            Some(&row) if column > label_column => {
                return Err(wrong_row_length(row, columns.len() + 1, columns.len(), column));
            }
            _ => skipped.push(column.to_string()),
        }
    }
    if !skipped.is_empty() {
        let noun = noun(skipped.len() as u64, "column");
        reading.note(format!("Skipped {noun} {}, with no traffic.", list(skipped.into_iter(), 5)));
    }
    Ok(())
}

/// The zone of each column. A label that no row has may be added to `zones`.
fn match_labels(
    column_labels: &[Cell],
    row_labels: &[Cell],
    zones: &mut Vec<String>,
    reading: &mut Reading,
) -> Result<Vec<usize>> {
    let names = names::distinct(column_labels.iter().copied())?;
    let mut found: Vec<_> = names.iter().map(|name| zones.iter().position(|zone| zone == name)).collect();
    let keys: Vec<String> = row_labels.iter().map(|cell| key(cell.text)).collect();
    let mut respelt = None;
    for (at, label) in column_labels.iter().enumerate() {
        if found[at].is_none() {
            let key = key(label.text);
            found[at] = (0..zones.len()).find(|&zone| keys[zone] == key && !found.contains(&Some(zone)));
            respelt = respelt.or(found[at].map(|zone| (quoted(label.text), quoted(&zones[zone]))));
        }
    }
    if let Some((label, zone)) = respelt {
        reading.note(format!(
            "Labels that are spelt alike, such as {label} and {zone}, are taken for one zone."
        ));
    }
    let unmatched_column = found.iter().position(Option::is_none).map(|at| column_labels[at]);
    let unmatched_row =
        (0..zones.len()).find(|&zone| !found.contains(&Some(zone))).map(|zone| row_labels[zone]);
    let Some(unmatched) = unmatched_row.or(unmatched_column) else {
        if !found.is_sorted() {
            reading.note("The columns are in another order than the rows, and were matched by label.");
        }
        return Ok(found.into_iter().flatten().collect());
    };

    let options =
        [("union", "Every label is a zone of its own"), ("order", "The columns follow the rows’ order")];
    let faults =
        [(unmatched_row, "row", "column"), (unmatched_column, "column", "row")].map(|(cell, line, other)| {
            cell.map(|cell| format!("the {line} {} has no {other}", quoted(cell.text)))
        });
    let faults = list(faults.into_iter().flatten().collect::<Vec<_>>().into_iter(), 2);
    let offered = if column_labels.len() == row_labels.len() { &options[..] } else { &options[..1] };
    match reading.choose(Topic::Layout, offered, None) {
        None => {
            let rest = format!("{faults}. Give both sides the same labels, or choose the layout.");
            Err(ImportError::in_cell("unmatched-label", unmatched.place, &rest))
        }
        Some("order") => {
            reading.note(format!("The columns are taken in the order of the rows, though {faults}."));
            Ok((0..column_labels.len()).collect())
        }
        Some(_) => {
            reading.note(format!("Every label is taken for a zone, though {faults}."));
            let mut add = |name| {
                zones.push(name);
                zones.len() - 1
            };
            Ok(found.into_iter().zip(names).map(|(zone, name)| zone.unwrap_or_else(|| add(name))).collect())
        }
    }
}
