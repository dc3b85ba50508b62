//! Which columns of a list hold the senders, the receivers and the amounts.

use super::reading::Reading;
use super::table::{Cell, Origin, Row, used_columns};
use super::{ImportError, Result, Topic};
use crate::format::SCHEDULE_COLUMNS;
use crate::format::label::is_among;
use crate::words::{list, noun, quoted};

const FROM: &str = "from source src origin orig sender sending transmitter transmitting tx uplink ingress von quelle de origine origen desde";
const TO: &str = "to target destination dest dst receiver receiving recipient sink rx downlink egress nach ziel à vers destino hasta";
const AMOUNT: &str = "slots amount traffic demand demands value rate volume load flow weight count trips \
                      bandwidth throughput bps kbps mbps gbps kbit mbit gbit bytes packets";
/// Words that add nothing to "from" or "to".
const FILLER: &str = "zone node id name station site city beam code";
/// Numbers that are never an amount.
const SERIAL: &str = "id no nr index row year date time timestamp";

/// The columns of a pair's two zones.
#[derive(Clone, Copy)]
pub(super) struct Ends {
    pub from: usize,
    pub to: usize,
}

impl Ends {
    /// The two columns, if the row is a header that names them.
    pub fn of(row: Row, origin: Origin) -> Option<Self> {
        if row.cells().len() > 100 {
            return None;
        }
        // Spaces cut a title such as "Traffic from zone to zone" into cells too.
        let is_filler = |cell: Cell| cell.text.contains(char::is_alphabetic) && words(cell.text).is_empty();
        if origin == Origin::Spaced && row.cells().any(is_filler) {
            return None;
        }
        // numpy puts a comment sign before a header.
        let shift = usize::from(origin == Origin::Spaced && matches!(row.first().text, "#" | "%"));
        let find = |known: &str, letters: &str| {
            // Single letters also name the zones of a larger matrix.
            let is_known =
                |word: &str| is_among(known, word) || row.cells().len() <= 4 && is_among(letters, word);
            let cell = row.cells().find(|cell| matches!(&words(cell.text)[..], [word] if is_known(word)))?;
            Some(cell.place.column - shift)
        };
        Some(Self { from: find(FROM, "o i s u")?, to: find(TO, "d j t v")? })
    }
}

/// The telling words of a heading, in lower case: "from" for "From zone" and for "fromNode".
fn words(heading: &str) -> Vec<String> {
    let (mut spaced, mut after_small) = (String::new(), false);
    for character in heading.chars().take(60) {
        spaced.extend((after_small && character.is_uppercase()).then_some(' '));
        spaced.extend(character.to_lowercase());
        after_small = character.is_lowercase();
    }
    let all = spaced.split(|character: char| !character.is_alphanumeric());
    all.filter(|word| !word.is_empty() && !is_among(FILLER, word)).map(Into::into).collect()
}

/// Whether a matrix's corner, such as "To \ From", puts the receivers first.
pub(super) fn is_reversed(corner: &str) -> bool {
    matches!(&words(corner)[..], [first, second] if is_among(TO, first) && is_among(FROM, second))
}

pub(super) fn is_sender(heading: &str) -> bool {
    matches!(&words(heading)[..], [word] if is_among(FROM, word))
}

pub(super) fn is_receiver(heading: &str) -> bool {
    matches!(&words(heading)[..], [word] if is_among(TO, word))
}

pub(super) fn is_amount(heading: &str) -> bool {
    words(heading).iter().any(|word| is_among(AMOUNT, word))
}

/// Whether a row is the header of a schedule that this crate wrote.
pub(super) fn is_schedule(header: Row) -> bool {
    header.cells().map(|cell| cell.text).eq(SCHEDULE_COLUMNS)
}

/// The column of the amounts.
pub(super) fn amounts(header: Option<Row>, ends: Ends, rows: &[Row], reading: &mut Reading) -> Result<usize> {
    // A header that lacks a cell or has a comment sign does not line up with its rows.
    let header =
        header.filter(|header| !matches!(header.first().text, "#" | "%") || header.width <= rows[0].width);
    let heading = |column| header.and_then(|header| header.get(column)).map(|cell| cell.text);
    let title =
        |column| heading(column).map_or(format!("{column}"), |text| format!("{column} ({})", quoted(text)));
    let sample = &rows[..rows.len().min(200)];
    let mut others = used_columns(&[sample, header.as_slice()].concat());
    others.retain(|&column| column != ends.from && column != ends.to);

    let is_serial = |text| words(text).iter().all(|word| is_among(SERIAL, word));
    let has_numbers = |column| sample.iter().any(|row| row.get(column).is_some_and(Cell::is_number));
    let is_named = |&column: &usize| heading(column).is_some_and(is_amount);
    let mut candidates = others.clone();
    candidates.retain(|column| {
        let is_plausible = heading(*column).map_or(header.is_none(), |text| !is_serial(text));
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
