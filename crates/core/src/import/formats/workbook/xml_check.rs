//! Checks a workbook's XML before calamine reads it, since calamine trusts the counts and references in it.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::import::table::{MOST_COLUMNS, MOST_ROWS};

/// Counts what calamine will copy: a font and a number format for each style, and a path for each sheet.
#[derive(Default)]
pub struct XmlCheck {
    styles: usize,
    longest_style: usize,
    sheets: usize,
    longest_path: usize,
}

impl XmlCheck {
    /// Counts one file of the archive. Returns false if a value in it would make calamine overflow.
    pub fn accepts(&mut self, part: &str) -> bool {
        let mut reader = Reader::from_str(part);
        let config = reader.config_mut();
        (config.check_end_names, config.allow_unmatched_ends, config.allow_dangling_amp) =
            (false, true, true);
        loop {
            let tag = match reader.read_event() {
                Ok(Event::Start(tag) | Event::Empty(tag)) => tag,
                // Calamine gets no further in this part either, if it is XML at all.
                Ok(Event::Eof) | Err(_) => return true,
                Ok(_) => continue,
            };
            match tag.local_name().as_ref() {
                "xf" | "font" | "fill" | "border" => self.styles += 1,
                "name" | "numFmt" => self.longest_style = self.longest_style.max(tag.len()),
                "sheet" => self.sheets += 1,
                "Relationship" => self.longest_path = self.longest_path.max(tag.len()),
                _ => {}
            }
            if !is_in_range(&tag, part.len()) {
                return false;
            }
        }
    }

    /// Roughly the bytes that the copies will take.
    pub fn copied_bytes(&self) -> u64 {
        const RECORD: u64 = 256;
        let bytes = |count: usize, longest: usize| count as u64 * (RECORD + longest as u64);
        bytes(self.styles, self.longest_style) + bytes(self.sheets, self.longest_path)
    }
}

fn is_in_range(tag: &BytesStart, size: usize) -> bool {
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
pub fn position(reference: &str) -> Option<(usize, usize)> {
    let digits = reference.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    let letters = reference[..reference.len() - digits.len()].bytes().take(4);
    let column =
        letters.fold(0, |column, letter| column * 26 + usize::from(letter.to_ascii_uppercase() - b'@'));
    let row = digits.parse().ok()?;
    (row <= MOST_ROWS && column <= MOST_COLUMNS).then_some((row, column))
}
