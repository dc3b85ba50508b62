//! A list with one pair of zones and its traffic in each row.

mod amount_column;
mod zones;

use std::collections::HashSet;

use super::headings::{self, Ends};
use super::matrix::{MOST_TOTALS, ragged};
use super::remarks::is_remark;
use crate::import::numbers::Numbers;
use crate::import::pair_amounts::Ledger;
use crate::import::reading::Reading;
use crate::import::table::{Cell, Origin, Row};
use crate::import::{ImportError, Result, Traffic, names};
use crate::format::label;
use crate::words::count;
use crate::{Matrix, limits};

/// Reads the rows below the header, if there is one.
pub fn read(
    header: Option<Row>,
    ends: Ends,
    rows: &[Row],
    origin: Origin,
    reading: &mut Reading,
) -> Result<Traffic> {
    let is_schedule = header.is_some_and(headings::is_schedule);
    reading.form = if is_schedule { "a schedule’s bursts" } else { "a list of pairs" }.into();
    if rows.is_empty() && is_schedule {
        reading.note("The schedule has no bursts, so it names no zones.");
        return Ok(Traffic {
            zones: vec!["Z1".into()],
            labelled: false,
            slots: Matrix::from_fn(1, |_, _| 0),
        });
    } else if rows.is_empty() {
        return Err(ImportError::no_traffic());
    }
    let column = amount_column::find(header, ends, rows, reading)?;
    let (rows, totals) = sort_rows(header, ends, column, rows, origin, reading)?;
    check_lengths(header, ends, column, &rows)?;

    for row in &rows {
        if let Some(at) = [ends.from, ends.to].into_iter().find(|&at| row.get(at).is_none()) {
            return Err(names::missing(row.place(at)));
        }
    }
    let labels = rows.iter().flat_map(|row| [row.get(ends.from), row.get(ends.to)]).flatten();
    let (names, zones) = zones::from_labels(labels, is_schedule, reading)?;
    let zone = |row: Row, at| zones.get(row.get(at)?.text).copied();

    let numbers = Numbers::of(rows.iter().chain(&totals).filter_map(|row| row.get(column)), origin, reading)?;
    let mut ledger = Ledger::new(names.len(), numbers)?;
    let mut empty = 0_u64;
    for &row in &rows {
        match (zone(row, ends.from), zone(row, ends.to), row.get(column)) {
            (Some(from), Some(to), Some(cell)) => ledger.add(from, to, cell)?,
            _ => empty += 1,
        }
    }
    if empty > 0 {
        reading.note(format!("Took {} for 0.", count(empty, "empty amount")));
    }
    if !totals.is_empty() {
        let all = ledger.sum(None, None);
        let end = |row: Row, at| zone(row, at).or_else(|| zones.get(subject(row.get(at)?.text)?).copied());
        let sum = |row| match (end(row, ends.from), end(row, ends.to)) {
            (None, None) => all,
            (from, to) => ledger.sum(from, to),
        };
        let totals = totals.iter().take(MOST_TOTALS * limits::ZONES);
        ledger.verify(totals.filter_map(|&row| Some((row.get(column)?, sum(row)))), reading);
    }
    Ok(ledger.finish(Some(names), reading))
}

/// The rows of traffic and the rows of totals. The others are noted.
fn sort_rows<'t>(
    header: Option<Row>,
    ends: Ends,
    column: usize,
    rows: &[Row<'t>],
    origin: Origin,
    reading: &mut Reading,
) -> Result<(Vec<Row<'t>>, Vec<Row<'t>>)> {
    let text = |row: Row<'t>, at| row.get(at).map(|cell| cell.text);
    let has_amount = |row: &Row| row.get(column).is_some_and(Cell::is_value);
    let mut known = HashSet::new();
    for row in rows.iter().copied().filter(has_amount) {
        known.extend([text(row, ends.from), text(row, ends.to)].into_iter().flatten());
        // Each label may come again in a subtotal's.
        if known.len() > 2 * zones::MOST_SPELLINGS {
            return Err(ImportError::too_many_zones());
        }
    }
    let last = rows.iter().rposition(has_amount).unwrap_or(rows.len());
    let (mut traffic, mut totals, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
    for (at, &row) in rows.iter().enumerate() {
        let labels = [row.get(ends.from), row.get(ends.to)];
        let is_stranger = || labels.iter().flatten().all(|cell| !known.contains(cell.text));
        let has_digits = || text(row, column).is_some_and(|text| text.contains(char::is_numeric));
        let is_words = || !has_amount(&row) && is_stranger() && is_remark(row) && !has_digits();
        let is_whole = labels.iter().all(Option::is_some);
        let is_units =
            at == 0 && row.cells().all(|cell| cell.text.starts_with(['(', '[']) || cell.text == "-");
        let is_header =
            |header: Row| header.cells().map(|cell| cell.text).eq(row.cells().map(|cell| cell.text));
        let is_caption = !is_whole && at > last && is_stranger() && !has_digits();
        let stands_apart = || origin == Origin::Spaced && row.number > rows[last].number + 1;
        let is_prose = at > last && (row.width != rows[last].width || stands_apart());
        if labels.iter().flatten().any(|cell| cell.is_total())
            || !is_whole && labels.iter().flatten().any(|cell| is_subtotal(cell.text, &known))
            || labels.iter().all(Option::is_none) && label::is_total(row.first().text)
        {
            totals.push(row);
        } else if header.is_some_and(is_header)
            || is_units
            || is_caption
            || (!is_whole || is_prose) && is_words()
        {
            remarks.push(row);
        } else {
            traffic.push(row);
        }
    }
    reading.skip(&remarks, "with no traffic");
    Ok((traffic, totals))
}

/// The "Oslo" of "Oslo Total" or "Total Oslo".
fn subject(text: &str) -> Option<&str> {
    let after = text.split_once(' ').filter(|(word, _)| label::is_total(word)).map(|(_, rest)| rest);
    after.or_else(|| text.rsplit_once(' ').filter(|(_, word)| label::is_total(word)).map(|(rest, _)| rest))
}

/// Whether a label that has no partner in its row heads the totals of all zones, or of a known one.
fn is_subtotal(text: &str, known: &HashSet<&str>) -> bool {
    label::is_total(text) && subject(text).is_none_or(|zone| known.contains(zone))
}

/// Refuses a row that stops short, or whose amount was cut in two at a separator, as in `A,B,1,200`.
fn check_lengths(header: Option<Row>, ends: Ends, column: usize, rows: &[Row]) -> Result<()> {
    let needed = column.max(ends.from).max(ends.to);
    let narrowest = rows.iter().map(|row| row.width).min().unwrap_or(0);
    for &row in rows {
        let is_headed = header.is_some_and(|header| header.get(column + 1).is_some());
        let is_long = row.width > narrowest && header.is_none_or(|header| row.width > header.width);
        let spills = row
            .get(column + 1)
            .is_some_and(|next| next.starts_with_digit() && (is_long || header.is_some() && !is_headed));
        if row.width < needed {
            return Err(ragged(row, row.width, needed, row.width + 1));
        } else if spills || is_long && column < needed && row.last().place.column > needed {
            return Err(ragged(row, row.width, row.width - 1, column + 1));
        }
    }
    Ok(())
}
