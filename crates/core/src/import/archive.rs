//! Checks a workbook's zip archive before calamine, which trusts the sizes and references in it.

use std::io::{Cursor, Read};

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::binary::unsupported;
use super::table::{MOST_COLUMNS, MOST_ROWS};
use super::{ImportError, Result};
use crate::limits;

pub(super) fn damaged() -> ImportError {
    ImportError::new(
        "damaged-workbook",
        "The workbook is damaged. Open it in a spreadsheet and save it again, or save it as CSV.",
    )
}

pub(super) struct Survey {
    /// The size of the largest part.
    pub largest: usize,
    /// Whether the writer left the formulas for a spreadsheet to work out.
    pub uncalculated: bool,
}

/// Unpacks every part, counting the real bytes.
pub(super) fn check(bytes: &[u8]) -> Result<Survey> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let (mut left, mut largest, mut part) = (limits::FILE_BYTES, 0, Vec::new());
    let mut kind = Some("a zip archive with no workbook in it");
    let mut uncalculated = false;
    for index in 0..archive.len() {
        let mut file = archive.by_index(index).map_err(|_| damaged())?;
        let name = String::from_utf8_lossy(file.name_raw()).to_lowercase();
        part.clear();
        let read = file.by_ref().take(left as u64 + 1).read_to_end(&mut part);
        left =
            left.checked_sub(part.len()).ok_or_else(|| ImportError::too_large("Unpacked, the workbook"))?;
        read.map_err(|_| damaged())?;
        largest = largest.max(part.len());
        if !is_sound(&part) {
            return Err(damaged());
        }
        uncalculated |= name.ends_with("workbook.xml")
            && String::from_utf8_lossy(&part).contains(r#"fullCalcOnLoad="1""#);
        kind = kind.and_then(|kind| match name.rsplit(['/', '\\']).next() {
            Some("workbook.xml") => None,
            Some("workbook.bin") => Some("a binary .xlsb workbook"),
            Some("content.xml") => Some("an OpenDocument file, such as .ods"),
            Some("document.xml") => Some("a Word document"),
            Some("document.iwa") => Some("a Numbers document"),
            _ => Some(kind),
        });
    }
    kind.map_or(Ok(Survey { largest, uncalculated }), |kind| Err(unsupported(kind)))
}

/// Whether a part holds nothing that would make calamine overflow or reserve vast memory.
fn is_sound(part: &[u8]) -> bool {
    let text = String::from_utf8_lossy(part);
    let mut reader = Reader::from_str(&text);
    let config = reader.config_mut();
    (config.check_end_names, config.allow_unmatched_ends, config.allow_dangling_amp) = (false, true, true);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) if !is_sound_tag(&tag, part.len()) => return false,
            // Calamine gets no further in this part either, if it is XML at all.
            Ok(Event::Eof) | Err(_) => return true,
            Ok(_) => {}
        }
    }
}

fn is_sound_tag(tag: &BytesStart, size: usize) -> bool {
    let name = tag.local_name();
    if !matches!(name.as_ref(), "sst" | "c" | "row" | "dimension" | "f" | "numFmt") {
        return true;
    }
    tag.attributes().with_checks(false).all(|attribute| {
        let Ok(attribute) = attribute else { return false };
        let value = &*attribute.value;
        match attribute.key.local_name().as_ref() {
            "uniqueCount" => value.parse().is_ok_and(|count: usize| count <= size.max(1 << 16)),
            "formatCode" => value.matches('[').count() < 100,
            "r" => position(value).is_some(),
            "ref" => match value.split_once(':').map(|(start, end)| (position(start), position(end))) {
                Some((Some(start), Some(end))) => start.0 <= end.0 && start.1 <= end.1,
                Some(_) => false,
                None => position(value).is_some(),
            },
            _ => true,
        }
    })
}

/// The row and column of a reference such as B7 or 7, if a sheet has them.
fn position(reference: &str) -> Option<(usize, usize)> {
    let digits = reference.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    let letters = reference[..reference.len() - digits.len()].bytes().take(4);
    let column =
        letters.fold(0, |column, letter| column * 26 + usize::from(letter.to_ascii_uppercase() - b'@'));
    let row = digits.parse().ok()?;
    (row <= MOST_ROWS && column <= MOST_COLUMNS).then_some((row, column))
}
