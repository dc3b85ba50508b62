//! Removes what surrounds the cells of a printed table: R's indices, the lines of a box, and MATLAB's
//! semicolons. Lines keep their numbers.

use std::borrow::Cow;

use crate::format::numeral::is_digits;
use crate::import::table::{is_comment, is_number};

pub fn strip(text: &str) -> Cow<'_, str> {
    if text.lines().any(has_row_index) {
        map_lines(text, without_indices)
    } else if text.lines().any(is_boxed) {
        map_lines(text, without_box)
    } else if has_row_ends(text) {
        map_lines(text, |line| without_comment(line).strip_suffix(';').unwrap_or(line).into())
    } else if is_on_one_line(text) {
        text.replace(';', "\n").into()
    } else {
        text.into()
    }
}

fn map_lines(text: &str, change: impl Fn(&str) -> String) -> Cow<'_, str> {
    text.lines().map(|line| change(line) + "\n").collect()
}

/// Whether a line starts as R prints a row, with `[1,]` and then the values.
pub fn has_row_index(line: &str) -> bool {
    let mut words = line.split_whitespace();
    words.next().is_some_and(|word| word.ends_with(",]") && index(word).is_some()) && words.next().is_some()
}

/// The number in `[1,]` or `[,1]`.
fn index(word: &str) -> Option<&str> {
    let inside = word.strip_prefix('[')?.strip_suffix(']')?;
    inside.strip_suffix(',').or(inside.strip_prefix(',')).filter(|text| !text.is_empty() && is_digits(text))
}

/// Turns `[1,]` into `1`. The numbers stay as labels, so that a wide matrix which R printed in several
/// blocks is noticed.
fn without_indices(line: &str) -> String {
    line.split(' ').flat_map(|word| [index(word).unwrap_or(word), " "]).collect()
}

fn is_box_drawing(character: char) -> bool {
    matches!(character, '\u{2500}'..='\u{257f}')
}

fn is_boxed(line: &str) -> bool {
    line.trim_start().starts_with(is_box_drawing)
}

fn without_box(line: &str) -> String {
    if line.trim().chars().all(is_box_drawing) {
        String::new()
    } else {
        line.replace(['│', '┃', '║', '┆'], "|")
    }
}

/// A line without the MATLAB comment that follows its semicolon.
fn without_comment(line: &str) -> &str {
    let is_unquoted = |(row, _): &(&str, &str)| row.matches('"').count().is_multiple_of(2);
    match line.split_once(';').filter(is_unquoted) {
        Some((row, rest)) if is_comment(rest.trim_start()) && rest.contains(' ') => &line[..=row.len()],
        _ => line.trim_end(),
    }
}

/// Whether semicolons end rows, as in MATLAB, and never separate cells.
fn has_row_ends(text: &str) -> bool {
    let lines = text.lines().filter(|line| line.contains(';') && !is_comment(line.trim_start()));
    let mut rows = lines.map(|line| without_comment(line).strip_suffix(';')).peekable();
    rows.peek().is_some() && rows.all(|row| row.is_some_and(|row| !row.contains(';')))
}

/// Whether the text is a whole square such as `0 3; 4 0`.
fn is_on_one_line(text: &str) -> bool {
    let line = text.trim().trim_end_matches(';');
    let size = line.split(';').count();
    let is_row = |row: &str| row.split_whitespace().count() == size && row.split_whitespace().all(is_number);
    size > 1 && !line.contains('\n') && line.split(';').all(is_row)
}
