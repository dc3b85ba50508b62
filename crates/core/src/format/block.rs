//! A rectangle of cells on the clipboard.

use super::read_count;
use crate::limits;
use crate::text::count;

/// Why pasted text is not a block of cells.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum BlockError {
    #[error("The clipboard holds no text. Copy some cells first.")]
    Empty,
    #[error("The pasted text is over the limit of {} MB.", limits::FILE_BYTES >> 20)]
    TooLarge,
    #[error("The pasted block has more rows or columns than the limit of {} zones.", limits::ZONES)]
    TooManyCells,
    #[error("Row {} of the pasted block has {} where row 1 has {expected}. Copy a whole rectangle.", row + 1, count(*found as u64, "value"))]
    Ragged { row: usize, found: usize, expected: usize },
}

/// Cuts pasted text into rows of cells, all of the same length and none empty.
///
/// Spreadsheets put tabs between cells, and their empty cells are data. Text without tabs is cut at
/// semicolons, commas or spaces, unless each line is one number, such as `1,200`.
///
/// # Errors
///
/// The text is empty, too large, or not a rectangle.
pub fn read_block(text: &str) -> Result<Vec<Vec<&str>>, BlockError> {
    if text.len() > limits::FILE_BYTES {
        return Err(BlockError::TooLarge);
    }
    let text = text.trim_start_matches('\u{feff}');
    // Reading stops here, well past the limit even if every other line is blank.
    let read_limit = 4 * limits::ZONES;
    let lines: Vec<&str> = text
        .lines()
        .flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
        .take(read_limit)
        .collect();
    let is_one_cell = |line: &&str| read_count(line, u32::MAX).is_ok() || !line.trim().contains([',', ' ']);
    let separator = match ['\t', ';'].into_iter().find(|&mark| text.contains(mark)) {
        None if lines.iter().all(is_one_cell) => Some('\t'),
        None => text.contains(',').then_some(','),
        found => found,
    };
    let cut = |line| -> Vec<&str> {
        match separator {
            Some(mark) => {
                str::split(line, mark).map(|cell| cell.trim().trim_matches('"')).take(read_limit).collect()
            }
            None => str::split_whitespace(line).take(read_limit).collect(),
        }
    };
    let mut rows: Vec<Vec<&str>> = lines.iter().copied().map(cut).collect();
    if rows.iter().any(|row| row.len() > 1) {
        // A blank line is a row only in a single column, where it is an empty cell.
        rows.retain(|row| !matches!(row[..], [] | [""]));
    }

    let expected = rows.first().ok_or(BlockError::Empty)?.len();
    if lines.len() == read_limit || rows.len().max(expected) > limits::ZONES {
        return Err(BlockError::TooManyCells);
    }
    match rows.iter().position(|row| row.len() != expected) {
        Some(row) => Err(BlockError::Ragged { row, found: rows[row].len(), expected }),
        None => Ok(rows),
    }
}

/// Writes rows of counts as a spreadsheet would copy them.
pub fn write_block(rows: impl Iterator<Item = impl Iterator<Item = u32>>) -> String {
    let line = |row| Iterator::map(row, |cell: u32| cell.to_string()).collect::<Vec<_>>().join("\t");
    rows.map(line).collect::<Vec<_>>().join("\n")
}
