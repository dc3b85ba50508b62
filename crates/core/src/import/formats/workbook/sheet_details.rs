//! What calamine does not tell of a sheet: its hidden rows and columns, the cells that are merged downwards, and
//! where a cell stands that it cannot read.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::xml_check::position;

/// For the row and the column of each merged cell's top, its last row.
pub type Merges = BTreeMap<(usize, usize), usize>;

#[derive(Default)]
pub struct SheetDetails {
    pub merges: Merges,
    pub hidden_rows: Vec<usize>,
    /// The first and the last column of each hidden run.
    pub hidden_columns: Vec<(usize, usize)>,
}

impl SheetDetails {
    pub fn of(bytes: &[u8], sheet: &str) -> Option<Self> {
        let mut details = Self::default();
        tags(&sheet_xml(bytes, sheet)?).for_each(|tag| _ = details.add(&tag));
        Some(details)
    }

    fn add(&mut self, tag: &BytesStart) -> Option<()> {
        let is_hidden = || attribute(tag, "hidden").is_some_and(|value| value == "1" || value == "true");
        let number = |key| attribute(tag, key)?.parse().ok();
        match tag.local_name().as_ref() {
            "row" if is_hidden() => self.hidden_rows.push(number("r")?),
            "col" if is_hidden() => self.hidden_columns.push((number("min")?, number("max")?)),
            "mergeCell" => {
                let range = attribute(tag, "ref")?;
                let (first, last) = range.split_once(':')?;
                let (top, (last_row, _)) = (position(first)?, position(last)?);
                self.merges.extend((last_row > top.0).then_some((top, last_row)));
            }
            _ => {}
        }
        Some(())
    }
}

/// The row and the column of each of a sheet's cells, in the file's order. One with no reference follows the one before.
pub fn cell_positions(bytes: &[u8], sheet: &str) -> Option<Vec<(usize, usize)>> {
    let (mut positions, mut row, mut column) = (Vec::new(), 0, 0);
    for tag in tags(&sheet_xml(bytes, sheet)?) {
        let stated = || position(&attribute(&tag, "r")?);
        match tag.local_name().as_ref() {
            "row" => (row, column) = (stated().map_or(row + 1, |(row, _)| row), 0),
            "c" => {
                let position = stated().unwrap_or((row, column + 1));
                positions.push(position);
                column = position.1;
            }
            _ => {}
        }
    }
    Some(positions)
}

/// The archive must have passed its check, which bounds the size of every part.
fn sheet_xml(bytes: &[u8], sheet: &str) -> Option<String> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
    let parts = archive.len();
    let mut part = |ending: &str| {
        let is_named = |&index: &usize| {
            archive.by_index(index).is_ok_and(|file| file.name_raw().ends_with(ending.as_bytes()))
        };
        let (index, mut text) = ((0..parts).find(is_named)?, String::new());
        archive.by_index(index).ok()?.read_to_string(&mut text).ok().map(|_| text)
    };
    let find = |xml: &str, (key, value): (&str, &str), wanted: &str| {
        tags(xml)
            .find(|tag| attribute(tag, key).as_deref() == Some(value))
            .and_then(|tag| attribute(&tag, wanted))
    };
    let id = find(&part("workbook.xml")?, ("name", sheet), "id")?;
    let path = find(&part("workbook.xml.rels")?, ("Id", &id), "Target")?;
    part(path.trim_start_matches(['/', '.']))
}

fn tags(xml: &str) -> impl Iterator<Item = BytesStart<'_>> {
    let mut reader = Reader::from_str(xml);
    let events = std::iter::from_fn(move || reader.read_event().ok().filter(|event| *event != Event::Eof));
    events
        .filter_map(|event| if let Event::Start(tag) | Event::Empty(tag) = event { Some(tag) } else { None })
}

fn attribute(tag: &BytesStart, key: &str) -> Option<String> {
    let found = tag
        .attributes()
        .with_checks(false)
        .map_while(Result::ok)
        .find(|attribute| attribute.key.local_name().as_ref() == key)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into())
}
