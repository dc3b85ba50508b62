//! A rectangle of cells on the clipboard.

use super::numeral::{Mark, Numeral, is_nothing};
use crate::limits;
use crate::text::count;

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
    if text.len() > limits::FILE_BYTES {
        return Err(BlockError::TooLarge);
    }
    let text = text.trim_start_matches('\u{feff}');
    let lines: Vec<&str> = text
        .lines()
        .flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
        .take(READ_LIMIT)
        .collect();
    if let Some(mark) = ['\t', ';'].into_iter().find(|&mark| text.contains(mark)) {
        return Ok(vec![cut(&lines, Some(mark))?]);
    }
    let is_number = |cell: &&str| {
        is_nothing(cell)
            || [Mark::Point, Mark::Comma].into_iter().any(|mark| Numeral::parse(cell, mark).is_some())
    };
    let of_numbers =
        |separator| cut(&lines, separator).ok().filter(|block| block.iter().flatten().all(is_number));
    let column = of_numbers(Some('\t'));
    // Nobody writes a cell as 050, and a lone 1,200 is what someone would type for one number.
    let is_padded = |cell: &&str| cell.len() == 3 && cell.starts_with('0') && !cell.contains(['.', ',']);
    let is_lone_thousands =
        |block: &Block| matches!(&block[..], [row] if row.len() == 2 && row[1].len() == 3);
    let is_unlikely = |block: &Block| {
        column.is_some() && (block.iter().flatten().any(is_padded) || is_lone_thousands(block))
    };
    let split = [Some(','), None]
        .into_iter()
        .filter_map(of_numbers)
        .find(|block| block[0].len() > 1 && !is_unlikely(block));
    let readings: Vec<Block> = split.into_iter().chain(column).collect();
    if !readings.is_empty() {
        return Ok(readings);
    }
    let is_one_cell = |line: &&str| is_number(&line.trim()) || !line.trim().contains([',', ' ']);
    let separator =
        if lines.iter().all(is_one_cell) { Some('\t') } else { text.contains(',').then_some(',') };
    Ok(vec![cut(&lines, separator)?])
}

/// Cuts lines at a separator, or else at white space.
fn cut<'a>(lines: &[&'a str], separator: Option<char>) -> Result<Block<'a>, BlockError> {
    let cells = |line| -> Vec<&str> {
        match separator {
            Some(mark) => {
                str::split(line, mark).map(|cell| cell.trim().trim_matches('"')).take(READ_LIMIT).collect()
            }
            None => str::split_whitespace(line).take(READ_LIMIT).collect(),
        }
    };
    let mut rows: Vec<Vec<&str>> = lines.iter().copied().map(cells).collect();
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
