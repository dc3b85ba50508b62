//! Checks a workbook's zip archive before calamine reads it, since calamine trusts the sizes in it.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::xml_check::XmlCheck;
use crate::import::{ImportError, Result};
use crate::limits;

pub fn damaged() -> ImportError {
    ImportError::new(
        "damaged-workbook",
        "The workbook is damaged. Open it in a spreadsheet and save it again, or save it as CSV.",
    )
}

pub struct ArchiveSummary {
    /// The unpacked size of the largest file in the archive.
    pub largest_part: usize,
    /// Whether the writer left the formulas for a spreadsheet to work out.
    pub needs_recalculation: bool,
}

/// Unpacks every file in the archive and counts its bytes, whatever size the archive claims for it.
pub fn check(bytes: &[u8]) -> Result<ArchiveSummary> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let (mut left, mut largest_part, mut part) = (limits::FILE_BYTES, 0, Vec::new());
    let mut kind = Some("a zip archive with no workbook in it");
    let (mut xml, mut packed, mut needs_recalculation) = (XmlCheck::default(), bytes.len() as u64, false);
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
        largest_part = largest_part.max(part.len());
        let text = String::from_utf8_lossy(&part);
        if !xml.accepts(&text) {
            return Err(damaged());
        } else if xml.copied_bytes() > 8 * limits::FILE_BYTES as u64 {
            return Err(ImportError::too_large("With each style and sheet written out, the workbook"));
        }
        needs_recalculation |= name.ends_with("workbook.xml") && text.contains(r#"fullCalcOnLoad="1""#);
        kind = kind.and_then(|kind| match name.rsplit(['/', '\\']).next() {
            Some("workbook.xml") => None,
            Some("workbook.bin") => Some("a binary .xlsb workbook"),
            Some("content.xml") => Some("an OpenDocument file, such as .ods"),
            Some("document.xml") => Some("a Word document"),
            Some("document.iwa") => Some("a Numbers document"),
            _ => Some(kind),
        });
    }
    kind.map_or(Ok(ArchiveSummary { largest_part, needs_recalculation }), |kind| {
        Err(ImportError::unsupported(kind))
    })
}
