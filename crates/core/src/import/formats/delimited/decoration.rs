//! Removes what surrounds the cells of a printed table: R's indices, Julia's type line, the lines of a box, the
//! pieces of tall brackets, a name such as `D =`, and MATLAB's semicolons. Lines keep their numbers.

use std::borrow::Cow;

use super::separator::is_own_export;
use crate::format::numeral::is_digits;
use crate::import::table::{is_comment, is_number};

pub fn strip(text: &str) -> Cow<'_, str> {
    if is_own_export(text) {
        return text.into();
    }
    match without_brackets_and_name(text) {
        Some(plain) => strip_rows(&plain).into_owned().into(),
        None => strip_rows(text),
    }
}

/// Whether a character is a piece of a tall bracket, in Unicode or in the private codes of Adobe's Symbol font.
fn is_bracket_piece(character: char) -> bool {
    matches!(character, '\u{239b}'..='\u{23ad}' | '\u{f8e6}'..='\u{f8fe}')
}

/// What follows a matrix's name and its equals sign, if the line begins so and goes on with numbers.
fn after_name(line: &str) -> Option<&str> {
    let (name, rest) = line.split_once('=')?;
    let is_name = name.trim().chars().all(|character| character.is_alphanumeric() || character == '_');
    let mut words = rest
        .split(|character: char| character.is_whitespace() || character == ',')
        .filter(|word| !word.is_empty());
    (is_name && words.clone().count() > 1 && words.all(is_number)).then_some(rest)
}

/// A matrix from a typeset page without its brackets and its name, if it has either.
fn without_brackets_and_name(text: &str) -> Option<String> {
    let has_one_name = |text: &str| text.lines().filter_map(after_name).count() == 1;
    if !text.contains(is_bracket_piece) && !has_one_name(text) {
        return None;
    }
    let plain = text.replace(is_bracket_piece, " ");
    Some(if has_one_name(&plain) {
        map_lines(&plain, |line| after_name(line).unwrap_or(line).into()).into()
    } else {
        plain
    })
}

/// Whether a line is the one that Julia prints above a matrix, such as `2×2 Matrix{Int64}:`.
fn is_julia_type(line: &str) -> bool {
    let size = line.split_whitespace().next().and_then(|word| word.split_once('×'));
    size.is_some_and(|(rows, columns)| is_digits(rows) && is_digits(columns))
        && line.contains('{')
        && line.trim_end().ends_with(':')
}

fn strip_rows(text: &str) -> Cow<'_, str> {
    if text.lines().take(5).any(is_julia_type) {
        // Julia prints a dot for each 0 of a sparse matrix.
        map_lines(text, |line| if is_julia_type(line) { String::new() } else { line.replace('⋅', "0") })
    } else if text.lines().any(has_row_index) {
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
