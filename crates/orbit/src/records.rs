//! A table with a header and one record on each row, as [`File::table`](sstdma::import::File::table) gives it.

use sstdma::import::{Cell, Row};
use sstdma::words::count;

use crate::Error;

/// The words of a heading, in upper case. A capital after a small letter begins one.
pub fn words(heading: &str) -> Vec<String> {
    let (mut spaced, mut is_after_small) = (String::new(), false);
    for letter in heading.chars().take(200) {
        spaced.extend((is_after_small && letter.is_uppercase()).then_some(' ').into_iter().chain([letter]));
        is_after_small = letter.is_lowercase();
    }
    let all = spaced.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    all.take(20).map(str::to_uppercase).collect()
}

/// Whether a word is one of some that are separated by spaces.
pub fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// Reads each row. One that is shorter or longer than the header is refused, since its cells may have shifted.
pub fn read<T>(
    header: Row,
    rows: &[Row],
    record: impl Fn(Row) -> Result<T, String>,
) -> Result<Vec<T>, Error> {
    if rows.is_empty() {
        return Err(Error::on_line(header.number, "the header has no rows under it. Add at least one."));
    }
    let last_column = |row: Row| row.cells().next_back().map_or(0, Cell::column);
    let checked = |&row: &Row| {
        if row.width < last_column(header) || last_column(row) > header.width {
            let (found, needed) = (count(row.width as u64, "cell"), last_column(header));
            return Err(format!(
                "the row has {found}, and the header has {needed}. Complete it, or remove it."
            ));
        }
        record(row)
    };
    rows.iter().map(|row| checked(row).map_err(|reason| Error::on_line(row.number, reason))).collect()
}
