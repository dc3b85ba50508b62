//! Checks a workbook's zip archive before calamine, which trusts the sizes in it.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::xml_check::Markup;
use crate::import::{ImportError, Result};
use crate::limits;

pub fn damaged() -> ImportError {
    ImportError::new(
        "damaged-workbook",
        "The workbook is damaged. Open it in a spreadsheet and save it again, or save it as CSV.",
    )
}

pub struct Survey {
    /// The size of the largest part.
    pub largest: usize,
    /// Whether the writer left the formulas for a spreadsheet to work out.
    pub uncalculated: bool,
}

/// Unpacks every part, counting the real bytes.
pub fn check(bytes: &[u8]) -> Result<Survey> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let (mut left, mut largest, mut part) = (limits::FILE_BYTES, 0, Vec::new());
    let mut kind = Some("a zip archive with no workbook in it");
    let (mut markup, mut packed, mut uncalculated) = (Markup::default(), bytes.len() as u64, false);
    for index in 0..archive.len() {
        let mut file = archive.by_index(index).map_err(|_| damaged())?;
        // Parts that share their packed bytes could each take long to unpack to nothing.
        packed = packed.checked_sub(file.compressed_size()).ok_or_else(damaged)?;
        let name = String::from_utf8_lossy(file.name_raw()).to_lowercase();
        part.clear();
        let read = file.by_ref().take(left as u64 + 1).read_to_end(&mut part);
        left =
            left.checked_sub(part.len()).ok_or_else(|| ImportError::too_large("Unpacked, the workbook"))?;
        read.map_err(|_| damaged())?;
        largest = largest.max(part.len());
        let text = String::from_utf8_lossy(&part);
        if !markup.admit(&text) {
            return Err(damaged());
        } else if markup.copied() > 8 * limits::FILE_BYTES as u64 {
            return Err(ImportError::too_large("With each style and sheet written out, the workbook"));
        }
        uncalculated |= name.ends_with("workbook.xml") && text.contains(r#"fullCalcOnLoad="1""#);
        kind = kind.and_then(|kind| match name.rsplit(['/', '\\']).next() {
            Some("workbook.xml") => None,
            Some("workbook.bin") => Some("a binary .xlsb workbook"),
            Some("content.xml") => Some("an OpenDocument file, such as .ods"),
            Some("document.xml") => Some("a Word document"),
            Some("document.iwa") => Some("a Numbers document"),
            _ => Some(kind),
        });
    }
    kind.map_or(Ok(Survey { largest, uncalculated }), |kind| Err(ImportError::unsupported(kind)))
}
