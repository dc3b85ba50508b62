//! Whether the rows of a labelled matrix send, or its columns.

use super::header::Header;
use crate::import::layout::headings::{is_receiver, is_reversed, is_sender};
use crate::import::names::direction;
use crate::import::reading::Reading;
use crate::import::table::Row;
use crate::import::{Topic, Traffic};
use crate::words::quoted;
use crate::{Matrix, Pair};

/// Transposes the traffic if the captions say that the columns send. The first of `rows` is the header.
pub fn orient(mut traffic: Traffic, header: &Header, rows: &[Row], reading: &mut Reading) -> Traffic {
    let corner = rows[0].get(header.label_column).map_or("", |cell| cell.text);
    // pandas names the columns in the corner, and the rows on a line of their own below it.
    let caption = rows.get(1).filter(|row| row.cells().len() == 1).map_or("", |row| row.first().text);
    let (evidence, likely) = if let Some(rows_send) = strip_directions(&mut traffic.zones, header) {
        if rows_send {
            return traffic;
        }
        ("The labels of the rows start with “to”".into(), "columns")
    } else if is_sender(corner) && is_receiver(caption) {
        (format!("The rows are headed {}", quoted(caption)), "columns")
    } else if is_reversed(corner) || is_receiver(corner) && !is_sender(caption) {
        // Such a corner may mean that the columns send, but people also write it the other way round.
        (format!("The corner reads {}", quoted(corner)), "rows")
    } else {
        return traffic;
    };
    let options = [("rows", "The rows are the senders"), ("columns", "The columns are the senders")];
    let senders = reading.choose(Topic::Layout, &options, Some(likely)).unwrap_or(likely);
    if senders == "columns" {
        let slots = &traffic.slots;
        traffic.slots = Matrix::from_fn(slots.size(), |from, to| slots[Pair::new(to as u16, from as u16)]);
    }
    reading.note(format!("{evidence}. The {senders} are taken for the senders."));
    traffic
}

/// If one side reads "from Oslo" and the other "to Oslo", removes "from" and "to" from the names, and
/// tells whether the rows send.
fn strip_directions(zones: &mut [String], header: &Header) -> Option<bool> {
    let (rows_send, _) = direction(zones.first()?)?;
    let mut column_labels = header.labels.iter().filter(|(_, cell)| !cell.is_total());
    if !column_labels.all(|(_, cell)| direction(cell.text).is_some_and(|(sends, _)| sends != rows_send)) {
        return None;
    }
    let mut names: Vec<String> = Vec::new();
    for zone in &*zones {
        let (sends, name) = direction(zone)?;
        if sends != rows_send || names.iter().any(|known| known == name) {
            return None;
        }
        names.push(name.into());
    }
    zones.clone_from_slice(&names);
    Some(rows_send)
}
