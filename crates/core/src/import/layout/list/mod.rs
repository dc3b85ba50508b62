//! A list with one pair of zones and its traffic in each row.

mod amount_column;
mod zones;

use std::collections::HashSet;

use super::headings::{self, PairColumns};
use super::matrix::{MOST_TOTALS, wrong_row_length};
use super::remarks::is_remark;
use crate::format::label;
use crate::import::numbers::NumberReader;
use crate::import::pair_amounts::PairAmounts;
use crate::import::reading::Reading;
use crate::import::table::{Cell, Origin, Row};
use crate::import::{ImportError, Result, Traffic, names};
use crate::{Matrix, limits};

/// Reads the rows below the header, if there is one.
pub fn read(
    header: Option<Row>,
    pair: PairColumns,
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
    let column = amount_column::find(header, pair, rows, reading)?;
    let (rows, totals) = classify_rows(header, pair, column, rows, origin, reading)?;
    check_lengths(header, pair, column, &rows)?;

    for row in &rows {
        if let Some(at) = [pair.from, pair.to].into_iter().find(|&at| row.get(at).is_none()) {
            return Err(names::missing(row.place(at)));
        }
    }
    let labels = rows.iter().flat_map(|row| [row.get(pair.from), row.get(pair.to)]).flatten();
    let (names, zones) = zones::from_labels(labels, is_schedule, reading)?;
    let zone = |row: Row, at| zones.get(row.get(at)?.text).copied();

    let numbers =
        NumberReader::of(rows.iter().chain(&totals).filter_map(|row| row.get(column)), origin, reading)?;
    let mut amounts = PairAmounts::new(names.len(), numbers)?;
    let mut empty = 0_u64;
    for &row in &rows {
        match (zone(row, pair.from), zone(row, pair.to), row.get(column)) {
            (Some(from), Some(to), Some(cell)) => amounts.add(from, to, cell)?,
            _ => empty += 1,
        }
    }
    reading.note_zeros(empty, "empty amount");
    if !totals.is_empty() {
        let all = amounts.sum(None, None);
        let end =
            |row: Row, at| zone(row, at).or_else(|| zones.get(subtotal_zone(row.get(at)?.text)?).copied());
        let sum = |row| match (end(row, pair.from), end(row, pair.to)) {
            (None, None) => all,
            (from, to) => amounts.sum(from, to),
        };
        let totals = totals.iter().take(MOST_TOTALS * limits::ZONES);
        amounts.compare_totals(totals.filter_map(|&row| Some((row.get(column)?, sum(row)))), reading);
    }
    Ok(amounts.into_traffic(Some(names), reading))
}

/// Returns the rows of traffic and the rows of totals. Any other rows are skipped with a note.
fn classify_rows<'t>(
    header: Option<Row>,
    pair: PairColumns,
    column: usize,
    rows: &[Row<'t>],
    origin: Origin,
    reading: &mut Reading,
) -> Result<(Vec<Row<'t>>, Vec<Row<'t>>)> {
    let text = |row: Row<'t>, at| row.get(at).map(|cell| cell.text);
    let has_amount = |row: &Row| row.get(column).is_some_and(Cell::is_value);
    let mut known = HashSet::new();
    for row in rows.iter().copied().filter(has_amount) {
        known.extend([text(row, pair.from), text(row, pair.to)].into_iter().flatten());
        // The factor allows for a subtotal, such as "Oslo Total", for each label.
        if known.len() > 2 * zones::MOST_SPELLINGS {
            return Err(ImportError::too_many_zones());
        }
    }
    let last = rows.iter().rposition(has_amount).unwrap_or(rows.len());
    let (mut traffic, mut totals, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
    for (at, &row) in rows.iter().enumerate() {
        let labels = [row.get(pair.from), row.get(pair.to)];
        let has_unknown_labels = || labels.iter().flatten().all(|cell| !known.contains(cell.text));
        let has_digits = || text(row, column).is_some_and(|text| text.contains(char::is_numeric));
        let is_words = || !has_amount(&row) && has_unknown_labels() && is_remark(row) && !has_digits();
        let has_both_labels = labels.iter().all(Option::is_some);
        let is_units =
            at == 0 && row.cells().all(|cell| cell.text.starts_with(['(', '[']) || cell.text == "-");
        let is_header =
            |header: Row| header.cells().map(|cell| cell.text).eq(row.cells().map(|cell| cell.text));
        let is_caption = !has_both_labels && at > last && has_unknown_labels() && !has_digits();
        let stands_apart = || origin == Origin::Spaced && row.number > rows[last].number + 1;
        let is_prose = at > last && (row.width != rows[last].width || stands_apart());
        if labels.iter().flatten().any(|cell| cell.is_total())
            || !has_both_labels && labels.iter().flatten().any(|cell| is_subtotal(cell.text, &known))
            || labels.iter().all(Option::is_none) && label::is_total(row.first().text)
        {
            totals.push(row);
        } else if header.is_some_and(is_header)
            || is_units
            || is_caption
            || (!has_both_labels || is_prose) && is_words()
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
fn subtotal_zone(text: &str) -> Option<&str> {
    let after = text.split_once(' ').filter(|(word, _)| label::is_total(word)).map(|(_, rest)| rest);
    after.or_else(|| text.rsplit_once(' ').filter(|(_, word)| label::is_total(word)).map(|(rest, _)| rest))
}

/// Whether a label that has no partner in its row heads the totals of all zones, or of a known one.
fn is_subtotal(text: &str, known: &HashSet<&str>) -> bool {
    label::is_total(text) && subtotal_zone(text).is_none_or(|zone| known.contains(zone))
}

/// Refuses a row that stops short, or whose amount was cut in two at a separator, as in `A,B,1,200`.
fn check_lengths(header: Option<Row>, pair: PairColumns, column: usize, rows: &[Row]) -> Result<()> {
    let needed = column.max(pair.from).max(pair.to);
    let narrowest = rows.iter().map(|row| row.width).min().unwrap_or(0);
    for &row in rows {
        let next_has_heading = header.is_some_and(|header| header.get(column + 1).is_some());
        let is_long = row.width > narrowest && header.is_none_or(|header| row.width > header.width);
        let is_amount_split = row.get(column + 1).is_some_and(|next| {
            next.starts_with_digit() && (is_long || header.is_some() && !next_has_heading)
        });
        if row.width < needed {
            return Err(wrong_row_length(row, row.width, needed, row.width + 1));
        } else if is_amount_split || is_long && column < needed && row.last().place.column > needed {
            return Err(wrong_row_length(row, row.width, row.width - 1, column + 1));
        }
    }
    Ok(())
}
