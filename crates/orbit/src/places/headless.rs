//! A table of places with no header. Traffic can look much the same, so it must show that it is none.

use sstdma::import::{Cell, File, NumberFormat, Row};

use super::Entry;
use super::angle::{EAST_WEST, NORTH_SOUTH};
use crate::{City, Error, Place};

/// A row may have an id, a height or a population too, but more numbers are rather a row of a matrix.
const MOST_CELLS: usize = 6;

struct Record<'t> {
    name: Cell<'t>,
    has_more_words: bool,
    /// In the file's order.
    angles: [f64; 2],
}

impl<'t> Record<'t> {
    /// The row has a name, and perhaps a country after it. Its angles follow those, or else begin the row.
    fn of(row: Row<'t>) -> Option<Self> {
        let cells: Vec<Cell> = Some(row.cells()).filter(|cells| cells.len() <= MOST_CELLS)?.collect();
        let angle =
            |cell: &Cell| NORTH_SOUTH.angle(cell.text()).or_else(|_| EAST_WEST.angle(cell.text())).ok();
        let is_name = |cell: &Cell| angle(cell).is_none() && NumberFormat::Thousands.number(*cell).is_none();
        let (at, last) = (cells.iter().position(is_name)?, cells.iter().rposition(is_name)?);
        let pair = cells.get(last + 1..last + 3).or(cells[..at].get(..2))?;
        // A side that belongs to the other angle would be misread.
        let angles = [NORTH_SOUTH.angle(pair[0].text()).ok()?, EAST_WEST.angle(pair[1].text()).ok()?];
        Some(Self { name: cells[at], has_more_words: last > at, angles })
    }
}

/// The places, or nothing if some row is no place, or the rows could as well be traffic.
pub fn read(file: &mut File, notes: &mut Vec<String>) -> Option<Result<Vec<Entry>, Error>> {
    let table = file.headless_table(|row| Record::of(row).is_some())?.ok()?;
    let rows: Vec<(Row, Record)> =
        table.rows().map(|row| Some((row, Record::of(row)?))).collect::<Option<_>>()?;
    let column = |at: usize| rows.iter().map(move |(_, record)| record.angles[at]);
    let is_within = |at, most: f64| column(at).all(|angle| angle.abs() <= most);
    let has_fractions = (0..2).all(|at| column(at).any(|angle| angle.fract() != 0.0));
    let has_negatives = column(0).chain(column(1)).any(|angle| angle < 0.0);
    let could_be_traffic =
        rows[0].0.width == rows.len() + 1 || rows.iter().any(|(_, record)| record.has_more_words);
    // Traffic is never negative, and seldom has fractions. Rows that have its shape must show both signs of being places.
    let is_sure = if could_be_traffic {
        has_fractions && has_negatives
    } else {
        has_fractions || has_negatives && rows.len() > 2
    };
    let lat = (0..2).find(|&at| is_sure && is_within(at, 90.0) && is_within(1 - at, 360.0))?;
    notes.push(format!(
        "The table has no header, so the first angle is taken for the {}, and any other number is skipped. To say \
         otherwise, head the columns with name, lat, lon and population.",
        ["latitude", "longitude"][lat]
    ));
    let entry = |(row, Record { name, angles, .. }): &(Row, Record)| {
        let place =
            Place::new(angles[lat], angles[1 - lat]).map_err(|reason| Error::on_line(row.number, reason))?;
        Ok(Entry::new(City::new(&name.name().unwrap_or_default(), place), None, Vec::new()))
    };
    Some(rows.iter().map(entry).collect())
}
