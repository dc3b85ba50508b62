//! Orbit mean-elements messages. Each of their four forms is cut into records of named fields.

use std::collections::BTreeMap;

use quick_xml::events::Event;
use serde_json::value::RawValue;
use sstdma::import::{Cell, File, Row};

use super::set::standard_key;
use super::{ElementSet, remedy};
use crate::{Error, records};

/// A record's line, and its fields as keys and values.
type Record = (usize, Vec<(String, String)>);

/// The standard has under a hundred.
const MOST_FIELDS: usize = 200;

/// The sets, or nothing if the text is not JSON, XML or KVN with mean elements.
pub fn of_text(text: &str) -> Option<Result<Vec<ElementSet>, Error>> {
    let is_kvn = |(key, _): (&str, &str)| {
        ["CCSDS_OMM_VERS", "MEAN_MOTION"].iter().any(|known| known.eq_ignore_ascii_case(key))
    };
    match text.trim_start().chars().next()? {
        '[' | '{' => ["\"MEAN_MOTION\"", "\"mean_motion\"", "\"meanMotion\""]
            .iter()
            .any(|key| text.contains(key))
            .then(|| json(text)),
        '<' => text.contains("MEAN_MOTION").then(|| xml(text)),
        _ => text.lines().filter_map(key_and_value).any(is_kvn).then(|| kvn(text)),
    }
}

/// The sets, or nothing if the file is no table with a column of mean motions.
pub fn of_table(file: &mut File) -> Option<Result<Vec<ElementSet>, Error>> {
    let key = |heading: Cell| standard_key(heading.text());
    let table = file.table(|row| row.cells().any(|heading| key(heading) == "MEAN_MOTION"))?;
    Some(table.map_err(Error::from).and_then(|table| {
        let rows: Vec<Row> = table.rows().collect();
        let keys: BTreeMap<usize, String> =
            rows[0].cells().map(|heading| (heading.column(), key(heading))).collect();
        records::read(rows[0], &rows[1..], |row| {
            let field = |cell: Cell| {
                let key = keys.get(&cell.column())?;
                Some((key.clone(), if key == "OBJECT_NAME" { cell.name()? } else { cell.text().into() }))
            };
            ElementSet::of_fields(&row.cells().filter_map(field).collect::<Vec<_>>())
        })
    }))
}

fn set((line, fields): Record) -> Result<ElementSet, Error> {
    ElementSet::of_fields(&fields).map_err(|reason| Error::on_line(line, reason))
}

/// One record of the JSON form, in which numbers may be quoted.
pub fn of_json(record: &RawValue) -> Result<ElementSet, String> {
    let fields: BTreeMap<String, &RawValue> = serde_json::from_str(record.get())
        .or(Err("a record must be an object, with fields such as EPOCH and MEAN_MOTION. Correct it."))?;
    let text = |value: &RawValue| {
        serde_json::from_str(value.get()).map_or_else(|_| value.get().into(), Option::unwrap_or_default)
    };
    ElementSet::of_fields(&fields.into_iter().map(|(key, value)| (key, text(value))).collect::<Vec<_>>())
}

/// Gives the line of each of a rising series of offsets.
fn line_counter(text: &str) -> impl FnMut(usize) -> usize {
    let (mut counted, mut line) = (0, 1);
    move |offset| {
        let offset = offset.clamp(counted, text.len());
        line += text.as_bytes()[counted..offset].split(|&byte| byte == b'\n').count() - 1;
        counted = offset;
        line
    }
}

fn json(text: &str) -> Result<Vec<ElementSet>, Error> {
    let is_list = text.trim_start().starts_with('[');
    let records: Result<Vec<&RawValue>, _> =
        if is_list { serde_json::from_str(text) } else { serde_json::from_str(text).map(|one| vec![one]) };
    let records = records.map_err(|error| {
        let fault = if error.is_eof() { "breaks off" } else { "is not valid" };
        Error::on_line(
            error.line(),
            format!("the JSON {fault} at column {}. {}", error.column(), remedy(error.is_eof())),
        )
    })?;
    let mut line_at = line_counter(text);
    let record = |(index, record): (usize, &RawValue)| {
        let line = line_at(record.get().as_ptr().addr() - text.as_ptr().addr());
        // Such a file is often one long line, so the record is named too.
        of_json(record)
            .map_err(|reason| Error { place: format!("On line {line}, in record {}", index + 1), reason })
    };
    records.into_iter().enumerate().map(record).collect()
}

fn xml(text: &str) -> Result<Vec<ElementSet>, Error> {
    let (mut reader, mut line_at) = (quick_xml::Reader::from_str(text), line_counter(text));
    let (mut sets, mut open, mut content) = (Vec::new(), None::<Record>, String::new());
    let mut depth = 0;
    loop {
        let (event, line) = (reader.read_event(), line_at(reader.buffer_position() as usize));
        let event = event.map_err(|error| {
            let is_unclosed = matches!(error, quick_xml::Error::Syntax(_));
            Error::on_line(line, format!("the XML is broken here. {}", remedy(is_unclosed)))
        })?;
        depth += i64::from(matches!(event, Event::Start(_))) - i64::from(matches!(event, Event::End(_)));
        match event {
            Event::Start(tag) => {
                let unit =
                    tag.try_get_attribute("units").ok().flatten().filter(|unit| !is_standard(&unit.value));
                content = unit.map_or_else(String::new, |unit| format!("[{}] ", unit.value));
                if tag.local_name().as_ref() == "segment" {
                    sets.extend(open.replace((line, Vec::new())).map(set).transpose()?);
                }
            }
            Event::Text(text) => content += &text,
            Event::CData(text) => content += &text,
            Event::GeneralRef(name) => {
                content += &quick_xml::escape::unescape(&format!("&{};", &*name)).unwrap_or_default();
            }
            Event::End(tag) if tag.local_name().as_ref() == "segment" => {
                sets.extend(open.take().map(set).transpose()?);
            }
            Event::End(tag) => {
                let field =
                    (tag.local_name().as_ref().to_owned(), std::mem::take(&mut content).trim().into());
                if let Some((_, fields)) = open.as_mut().filter(|(_, fields)| fields.len() < MOST_FIELDS) {
                    fields.push(field);
                }
            }
            Event::Eof if depth == 0 => return Ok(sets),
            Event::Eof => {
                return Err(Error::on_line(
                    open.map_or(line, |(line, _)| line),
                    format!("the XML does not end. {}", remedy(true)),
                ));
            }
            _ => {}
        }
    }
}

/// Whether a unit is the standard's own for an angle, the mean motion or the drag. Any other stays in its value, so that
/// the value is refused.
fn is_standard(unit: &str) -> bool {
    ["deg", "rev/d", "1/er"].iter().any(|start| unit.trim().to_lowercase().starts_with(start))
}

/// A line such as `INCLINATION = 86.4 [deg]`, without its unit.
fn key_and_value(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once('=').map(|(key, value)| (key.trim(), value.trim()))?;
    let has_unit = |(_, unit): &(&str, &str)| key != "OBJECT_NAME" && is_standard(unit);
    Some((key, value.rsplit_once('[').filter(has_unit).map_or(value, |(value, _)| value.trim())))
}

/// A record begins at its version, or at a key that the one before has already.
fn kvn(text: &str) -> Result<Vec<ElementSet>, Error> {
    let (mut sets, mut open) = (Vec::new(), None::<Record>);
    let lines = (1..).zip(text.lines().map(str::trim));
    for (number, line) in lines
        .filter(|(_, line)| !line.is_empty() && !line.starts_with("COMMENT") && !line.starts_with("comment"))
    {
        let (key, value) = key_and_value(line).ok_or_else(|| {
            let is_last = number == text.lines().count();
            Error::on_line(number, format!("the line is not of the form KEY = value. {}", remedy(is_last)))
        })?;
        let field = (key.into(), value.into());
        match &mut open {
            Some((_, fields))
                if key != "CCSDS_OMM_VERS"
                    && fields.len() < MOST_FIELDS
                    && fields.iter().all(|(known, _)| known != key) =>
            {
                fields.push(field);
            }
            _ => sets.extend(open.replace((number, vec![field])).map(set).transpose()?),
        }
    }
    sets.extend(open.map(set).transpose()?);
    Ok(sets)
}
