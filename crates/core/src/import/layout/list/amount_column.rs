//! Which column of a list holds the amounts.

use crate::format::label::is_among;
use crate::import::layout::headings::{PairColumns, is_amount, is_schedule, words};
use crate::import::reading::Reading;
use crate::import::table::{Cell, Row, used_columns};
use crate::import::{ImportError, Result, Topic};
use crate::words::{list, noun, quoted};

/// Headings of columns whose numbers are never amounts.
const NOT_AMOUNTS: &str = "id no nr index row year date time timestamp";

pub fn find(header: Option<Row>, pair: PairColumns, rows: &[Row], reading: &mut Reading) -> Result<usize> {
    // A header that lacks a cell or has a comment sign does not line up with its rows.
    let header =
        header.filter(|header| !matches!(header.first().text, "#" | "%") || header.width <= rows[0].width);
    let heading = |column| header.and_then(|header| header.get(column)).map(|cell| cell.text);
    let title =
        |column| heading(column).map_or(format!("{column}"), |text| format!("{column} ({})", quoted(text)));
    let sample = &rows[..rows.len().min(200)];
    let mut others = used_columns(&[sample, header.as_slice()].concat());
    others.retain(|&column| column != pair.from && column != pair.to);

    let is_never_amount = |text| words(text).iter().all(|word| is_among(NOT_AMOUNTS, word));
    let has_numbers = |column| sample.iter().any(|row| row.get(column).is_some_and(Cell::is_number));
    let is_named = |&column: &usize| heading(column).is_some_and(is_amount);
    let mut candidates = others.clone();
    candidates.retain(|column| {
        let is_plausible = heading(*column).map_or(header.is_none(), |text| !is_never_amount(text));
        is_named(column) || is_plausible && has_numbers(*column)
    });
    let named: Vec<usize> = candidates.iter().copied().filter(is_named).collect();
    let in_slots =
        named.iter().copied().find(|&column| heading(column).is_some_and(|text| words(text) == ["slots"]));

    let column = match (&candidates[..], &named[..]) {
        ([], _) => {
            let message = "The list has no column of amounts. Add one, headed slots.";
            return Err(ImportError::new("no-amounts", message).at(header.unwrap_or(rows[0]).first().place));
        }
        (&[only], _) => only,
        (_, &[slots]) if header.is_some_and(is_schedule) => return Ok(slots),
        (_, named) => {
            let likely = in_slots.or(named.first().copied().filter(|_| named.len() == 1));
            choose(&candidates, likely, title, reading)?
        }
    };
    others.retain(|&other| other != column);
    if !others.is_empty() {
        let (noun, skipped) = (noun(others.len() as u64, "column"), list(others.into_iter().map(title), 4));
        reading.note(format!("The amounts are those of column {}. Skipped {noun} {skipped}.", title(column)));
    }
    Ok(column)
}

fn choose(
    columns: &[usize],
    likely: Option<usize>,
    title: impl Fn(usize) -> String,
    reading: &mut Reading,
) -> Result<usize> {
    let option = |&column: &usize| {
        (format!("column-{column}"), format!("The amounts are in column {}", title(column)))
    };
    let owned: Vec<(String, String)> = columns.iter().map(option).collect();
    let options: Vec<(&str, &str)> = owned.iter().map(|(id, title)| (&id[..], &title[..])).collect();
    let likely = columns.iter().position(|&column| Some(column) == likely).map(|at| options[at].0);
    let chosen = reading.choose(Topic::Layout, &options, likely);
    options.iter().position(|&(id, _)| Some(id) == chosen).map(|at| columns[at]).ok_or_else(|| {
        let columns = list(columns.iter().copied().map(title), 4);
        let message =
            format!("Columns {columns} could each hold the amounts. Head one slots, or choose the layout.");
        ImportError::new("which-amounts", message)
    })
}
