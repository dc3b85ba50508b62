//! Names the formats of text that hold traffic but are not read, so that none is taken for a table.

use crate::import::{ImportError, Result};

pub fn refuse(text: &str) -> Result<()> {
    let first = text.trim_start().lines().next().unwrap_or_default().trim_end();
    let is_visum = |(letters, _): (&str, &str)| {
        letters.starts_with(['V', 'O', 'E', 'S'])
            && letters.len() <= 4
            && letters.chars().all(|letter| letter.is_ascii_uppercase())
    };
    let name = if text.lines().take(20).any(|line| line.trim_start().starts_with("<NUMBER OF ")) {
        "TNTP"
    } else if first.strip_prefix('$').is_some_and(|rest| is_visum(rest.split_once(';').unwrap_or((rest, ""))))
    {
        "VISUM matrix"
    } else {
        return Ok(());
    };
    let message = format!(
        "The file is in the {name} format, which cannot be read. Save it as a list with the columns from, to and amount."
    );
    Err(ImportError::new("unsupported", message))
}
