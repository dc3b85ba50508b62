//! Refuses files that are not text.

use crate::import::{ImportError, Result};

/// Refuses a file whose first bytes show that it has a format that cannot be read.
pub fn refuse_by_signature(bytes: &[u8]) -> Result<()> {
    const SIGNATURES: [(&[u8], &str); 15] = [
        (b"\xD0\xCF\x11\xE0", "an old .xls workbook or a workbook with a password"),
        (b"%PDF-", "a PDF"),
        (b"\x89PNG", "an image"),
        (b"\xFF\xD8\xFF", "an image"),
        (b"GIF8", "an image"),
        (b"II*\0", "an image"),
        (b"{\\rtf", "rich text"),
        (b"\x1F\x8B", "a gzip archive"),
        (b"7z\xBC\xAF", "a 7-Zip archive"),
        (b"\x93NUMPY", "a binary numpy array"),
        (b"MATLAB 5.0", "a binary MATLAB file"),
        (b"MATLAB 7.3", "a binary MATLAB file"),
        (b"\x89HDF", "an HDF5 or OMX file"),
        (b"PAR1\x15", "a Parquet file"),
        (b"SQLite format 3\0", "a database"),
    ];
    match SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        Some((_, what)) => Err(ImportError::unsupported(what)),
        None => Ok(()),
    }
}

/// Refuses decoded text that has many control characters. A few are allowed, as some exports leave them.
pub fn refuse_control_characters(text: &str) -> Result<()> {
    let head = &text.as_bytes()[..text.len().min(4096)];
    let controls =
        head.iter().filter(|byte| byte.is_ascii_control() && !b"\t\n\r\x0C\x1B".contains(byte)).count();
    if controls > 4 + head.len() / 32 {
        Err(ImportError::unsupported("not text but binary data"))
    } else {
        Ok(())
    }
}
