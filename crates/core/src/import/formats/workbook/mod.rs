//! An .xlsx workbook.

mod archive;
mod sheet_details;
mod xml_check;

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::Cursor;
use std::ops::Range;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use crate::import::reading::Reading;
use crate::import::table::{DATE, Kind, MOST_COLUMNS, Origin, Table, is_number, used_columns};
use crate::import::{ImportError, Result, Topic, Traffic, layout};
use crate::limits;
use crate::words::{list, noun, quoted};
use archive::{ArchiveSummary, damaged};
use sheet_details::{Merges, SheetDetails, cell_positions};

struct Workbook<'b> {
    bytes: &'b [u8],
    xlsx: Xlsx<Cursor<&'b [u8]>>,
    summary: ArchiveSummary,
    /// The work done so far. It is counted because a small file can cause much of it: many sheets may
    /// share one part of the archive, and many cells one string.
    bytes_read: usize,
}

pub fn read(bytes: &[u8], reading: &mut Reading) -> Result<Traffic> {
    with_chosen_sheet(bytes, reading, read_sheet)
}

/// The cells of the sheet that [`read`] would take.
pub fn sheet(bytes: &[u8], reading: &mut Reading) -> Result<Table> {
    with_chosen_sheet(bytes, reading, |workbook, name, details, reading| {
        table(workbook, name, &Merges::new()).inspect(|table| note_hidden(table, details, reading))
    })
}

fn with_chosen_sheet<T>(
    bytes: &[u8],
    reading: &mut Reading,
    read: impl FnOnce(&mut Workbook, &str, &SheetDetails, &mut Reading) -> Result<T>,
) -> Result<T> {
    let summary = archive::check(bytes)?;
    let mut workbook = Workbook {
        bytes,
        xlsx: Xlsx::new(Cursor::new(bytes)).map_err(|_| damaged())?,
        summary,
        bytes_read: 0,
    };
    let mut sheets: Vec<_> =
        workbook.xlsx.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).collect();
    sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    let visible = sheets.iter().filter(|sheet| sheet.visible == SheetVisible::Visible).count();
    let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();

    let name = match &names[..] {
        [] => return Err(ImportError::no_traffic()),
        [only] if reading.answer(Topic::Sheet).is_none() => only,
        _ => {
            let likely = likeliest_sheet(&mut workbook, &names[..visible.clamp(1, 64)], reading);
            let options: Vec<(&str, &str)> = names.iter().map(|name| (&name[..], &name[..])).collect();
            reading.choose(Topic::Sheet, &options, Some(likely)).unwrap_or(likely)
        }
    };
    let content = read(&mut workbook, name, &SheetDetails::of(bytes, name).unwrap_or_default(), reading);
    reading.form.push_str(" in a workbook");
    if names.len() == 1 {
        return content;
    }
    let others: Vec<String> =
        names.iter().filter(|&other| other != name).map(|other| quoted(other)).collect();
    reading
        .notes
        .insert(0, format!("Read the sheet {}, and not {}.", quoted(name), list(others.into_iter(), 3)));
    content.map_err(|error| error.prefixed(&format!("Sheet {}:", quoted(name))))
}

/// A merged cell is often a title or a corner, so it is copied down only if the sheet cannot be read without that.
fn read_sheet(
    workbook: &mut Workbook,
    name: &str,
    details: &SheetDetails,
    reading: &mut Reading,
) -> Result<Traffic> {
    let mut attempt = |merges: &Merges| {
        let mut attempt = Reading::new(reading.hints);
        let traffic = table(workbook, name, merges).and_then(|mut table| {
            note_hidden(&table, details, &mut attempt);
            layout::read(&mut table, &mut attempt)
        });
        (traffic, attempt)
    };
    let (mut traffic, mut kept) = attempt(&Merges::new());
    if traffic.as_ref().is_err_and(|error| !error.needs_slot_size()) && !details.merges.is_empty() {
        let (result, mut retry) = attempt(&details.merges);
        if result.as_ref().err().is_none_or(ImportError::needs_slot_size) {
            retry.note("A name in a merged cell is taken for each row that the cell spans.");
            (traffic, kept) = (result, retry);
        }
    }
    reading.take_over(kept);
    traffic
}

fn note_hidden(
    table: &Table,
    SheetDetails { hidden_rows, hidden_columns, .. }: &SheetDetails,
    reading: &mut Reading,
) {
    let all: Vec<_> = table.rows().collect();
    let rows: Vec<usize> =
        all.iter().map(|row| row.number).filter(|row| hidden_rows.binary_search(row).is_ok()).collect();
    let mut columns = used_columns(&all);
    columns.retain(|column| {
        hidden_columns.iter().take(1000).any(|&(first, last)| (first..=last).contains(column))
    });
    for (word, numbers) in
        [("row", rows), ("column", columns)].into_iter().filter(|(_, numbers)| !numbers.is_empty())
    {
        let (word, numbers) =
            (noun(numbers.len() as u64, word), list(numbers.iter().map(usize::to_string), 5));
        reading.note(format!("The sheet hides {word} {numbers}, and what is hidden was read too."));
    }
}

/// The first sheet that looks like traffic, with preference for one named "traffic" or "demand".
/// A sheet with a fault counts too, so that the fault is reported and no other sheet is read instead.
fn likeliest_sheet<'n>(workbook: &mut Workbook, names: &'n [String], reading: &Reading) -> &'n str {
    let mut rank = |name: &str| {
        if workbook.bytes_read > 3 * limits::FILE_BYTES {
            return None;
        }
        let Ok(mut table) = table(workbook, name, &Merges::new()) else { return Some((true, false, true)) };
        let has_table = match layout::read(&mut table, &mut Reading::new(reading.hints)) {
            Ok(traffic) => traffic.zones.len() > 1,
            Err(_) => {
                table.rows().filter(|row| row.values() > 1).nth(1).is_some()
                    || table.rows().filter(|row| row.values() > 0 && row.cells().len() > 2).nth(1).is_some()
            }
        };
        let is_named = ["traffic", "demand"].iter().any(|word| name.to_lowercase().contains(word));
        Some((has_table, has_table && is_named, table.rows().len() > 0))
    };
    names.iter().min_by_key(|name| Reverse(rank(name))).map_or("", String::as_str)
}

/// Streams the cells, since a dense range would span every cell up to the farthest one.
fn table(workbook: &mut Workbook, sheet: &str, merges: &Merges) -> Result<Table> {
    workbook.bytes_read += workbook.summary.largest_part;
    let most = workbook.bytes_read + limits::FILE_BYTES;
    let mut cells = workbook.xlsx.worksheet_cells_reader(sheet).map_err(|_| damaged())?;
    let (mut table, mut last) = (Table::new(Origin::Sheet), (0, 0));
    let mut merged = MergedNames::default();
    let mut positions = None;
    for index in 0.. {
        let (position, text, kind) = match cells.next_cell_with_formula_metadata() {
            Ok(None) => break,
            Ok(Some(cell)) => {
                // Some writers save 0 as the result of every formula.
                let is_placeholder = workbook.summary.needs_recalculation
                    && cell.formula.is_some()
                    && matches!(cell.value, DataRef::Int(0) | DataRef::Float(0.0));
                let value = if is_placeholder { DataRef::Empty } else { cell.value };
                let is_empty = value == DataRef::Empty && cell.formula.is_none();
                let (text, kind) = cell_text(value, cell.formula.is_some());
                (Some((cell.pos.0 as usize + 1, cell.pos.1 as usize + 1)), (!is_empty).then_some(text), kind)
            }
            // Calamine knows only the older errors. It can read on after a newer one, but loses count of the columns.
            Err(XlsxError::CellError(error)) => {
                positions = positions.or_else(|| cell_positions(workbook.bytes, sheet));
                (None, Some(error_text(&error).into()), Kind::Unusable)
            }
            Err(_) => return Err(damaged()),
        };
        let (row, column) =
            positions.as_ref().map_or(position, |all| all.get(index).copied()).ok_or_else(damaged)?;
        if (row, column) <= last {
            return Err(damaged());
        } else if row > last.0 {
            workbook.bytes_read += merged.copy(&mut table, last.0, last.1 + 1..MOST_COLUMNS + 1)?;
            table.end_row(last.0, MOST_COLUMNS)?;
            last.1 = 0;
        }
        workbook.bytes_read +=
            merged.copy(&mut table, row, last.1 + 1..column + usize::from(text.is_none()))?;
        last = (row, column);
        let text = text.unwrap_or_default();
        workbook.bytes_read += text.len();
        if workbook.bytes_read > most {
            return Err(ImportError::too_large("The text of the cells"));
        }
        table.push(column, &text, kind)?;
        if let Some(&last_row) = merges.get(&last).filter(|_| kind == Kind::Plain && !is_number(&text)) {
            merged.0.insert(column, (last_row, text.into()));
        }
    }
    merged.copy(&mut table, last.0, last.1 + 1..MOST_COLUMNS + 1)?;
    table.end_row(last.0, MOST_COLUMNS)?;
    Ok(table)
}

/// By column, the last row and the text of the latest merged cell. Numbers are never copied, since that would add traffic.
#[derive(Default)]
struct MergedNames(BTreeMap<usize, (usize, String)>);

impl MergedNames {
    /// Adds the names that reach down into these columns of a row, and returns the work done.
    fn copy(&self, table: &mut Table, row: usize, columns: Range<usize>) -> Result<usize> {
        let mut work = 0;
        for (&column, (last_row, text)) in self.0.range(columns.start.min(columns.end)..columns.end) {
            work += text.len() + 1;
            if row <= *last_row {
                table.push(column, text, Kind::Plain)?;
            }
        }
        Ok(work)
    }
}

/// The text goes into a message, and the file may hold anything in place of an error's name.
fn error_text(name: &str) -> String {
    let is_name =
        name.len() <= 32 && name.starts_with('#') && name.bytes().all(|byte| byte.is_ascii_graphic());
    if is_name { format!("the error {name}") } else { "an error".into() }
}

fn cell_text(value: DataRef<'_>, has_formula: bool) -> (Cow<'_, str>, Kind) {
    match value {
        DataRef::Int(number) => (number.to_string().into(), Kind::Number),
        DataRef::Float(number) if number.is_finite() => {
            // A spreadsheet shows 15 digits. The rest is rounding error, as in 0.1 + 0.2.
            let shown: f64 = format!("{number:.14e}").parse().unwrap_or(number);
            let is_ordinary = shown == 0.0 || (1e-9..1e21).contains(&shown.abs());
            (if is_ordinary { shown.to_string() } else { format!("{shown:e}") }.into(), Kind::Number)
        }
        DataRef::String(text) => (text.into(), Kind::Plain),
        DataRef::SharedString(text) => (text.into(), Kind::Plain),
        DataRef::Empty if !has_formula => ("".into(), Kind::Plain),
        DataRef::Empty => ("a formula that no spreadsheet has worked out and saved".into(), Kind::Unusable),
        DataRef::Float(_) => ("an error".into(), Kind::Unusable),
        DataRef::Error(error) => (error_text(&error.to_string()).into(), Kind::Unusable),
        DataRef::Bool(_) => ("TRUE or FALSE".into(), Kind::Unusable),
        // The last day that a spreadsheet can show is about 3 million.
        DataRef::DateTime(time) if (0.0..3e6).contains(&time.as_f64()) => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            let date = format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{milli:03}");
            (format!("{DATE}{date}").into(), Kind::Unusable)
        }
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
            ("a date or a time".into(), Kind::Unusable)
        }
    }
}
