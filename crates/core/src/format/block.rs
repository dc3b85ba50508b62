//! A rectangle of cells on the clipboard.

use super::numeral::is_number;
use super::separator::Separator;
use crate::limits;
use crate::words::text::count;

/// Reading stops here, well past the limit even if every other line is blank.
const READ_LIMIT: usize = 4 * limits::ZONES;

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

/// Rows of cells, all of the same length and none empty.
type Block<'a> = Vec<Vec<&'a str>>;

/// The likeliest of the text's [`block_readings`].
///
/// # Errors
///
/// The text is empty, too large, or not a rectangle.
pub fn read_block(text: &str) -> Result<Block<'_>, BlockError> {
    block_readings(text).map(|mut readings| readings.swap_remove(0))
}

/// Each likely way to cut pasted text into cells, the likeliest first. There is at least one.
///
/// Spreadsheets put tabs between cells, and their empty cells are data. Text without tabs is cut at semicolons, commas or
/// spaces. But commas and spaces also stand inside numbers, so `12,5` may be two cells or one.
///
/// # Errors
///
/// The text is empty, too large, or not a rectangle.
pub fn block_readings(text: &str) -> Result<Vec<Block<'_>>, BlockError> {
    readings(text, false)
}

/// The [`block_readings`]. A lone `1,200` has a reading as two cells too if the caller `expects_several`.
pub(crate) fn readings(text: &str, expects_several: bool) -> Result<Vec<Block<'_>>, BlockError> {
    if text.len() > limits::FILE_BYTES {
        return Err(BlockError::TooLarge);
    }
    let text = text.trim_start_matches('\u{feff}');
    let lines: Vec<&str> = text
        .lines()
        .flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
        .take(READ_LIMIT)
        .collect();
    let mut separators = Separator::between_numbers(&lines, expects_several);
    if separators.is_empty() {
        // Some cell is no number, or some row is short. This cut lets the error name it.
        let is_one_cell = |line: &&str| is_number(line.trim()) || !line.trim().contains([',', ' ']);
        separators.push(match Separator::unmistakable(&lines) {
            Some(separator) => separator,
            None if lines.iter().all(is_one_cell) => Separator::TAB,
            None if text.contains(',') => Separator::Mark(','),
            None => Separator::Space,
        });
    }
    separators.into_iter().map(|separator| cut(&lines, separator)).collect()
}

fn cut<'a>(lines: &[&'a str], separator: Separator) -> Result<Block<'a>, BlockError> {
    let mut rows: Block = lines.iter().map(|line| separator.cells(line).take(READ_LIMIT).collect()).collect();
    if rows.iter().any(|row| row.len() > 1) {
        // A blank line is a row only in a single column, where it is an empty cell.
        rows.retain(|row| !matches!(row[..], [] | [""]));
    }

    let expected = rows.first().ok_or(BlockError::Empty)?.len();
    if lines.len() == READ_LIMIT || rows.len().max(expected) > limits::ZONES {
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
