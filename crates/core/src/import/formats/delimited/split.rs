//! Cuts text into rows and fields.
//!
//! The usual CSV readers cannot serve here: they do not allow a space before a quote, do not take
//! several spaces as one separator, and do not tell whether a field was quoted.

use crate::format::separator::Separator;
use crate::import::table::{Kind, Origin, Table, is_comment};
use crate::import::{ImportError, Place, Result};

/// Cuts text whose lines end in `\n`, and whose first line has the number `row`.
pub fn table(mut text: &str, mut row: usize, separator: Separator) -> Result<Table> {
    let delimiter = if let Separator::Mark(mark) = separator { Some(mark) } else { None };
    let mut table = Table::new(delimiter.map_or(Origin::Spaced, Origin::Separated));
    while !text.is_empty() {
        let (line, next) = text.split_once('\n').unwrap_or((text, ""));
        if is_horizontal_line(line) {
            (text, row) = (next, row + 1);
            continue;
        }
        let (number, mut width, comment) = (row, 0, is_comment(line.trim_start()));
        loop {
            text = separator.skip_padding(text);
            let starts_comment = || ["# ", "% ", "// "].iter().any(|sign| text.starts_with(sign));
            if delimiter.is_none() && width > 0 && starts_comment() {
                text = &text[text.find('\n').unwrap_or(text.len())..];
            }
            if delimiter.is_none() && (text.is_empty() || text.starts_with('\n')) {
                break;
            }
            width += 1;
            let (field, is_quoted, rest) = if comment {
                let (field, rest) = separator.plain_field(text);
                (field, false, rest)
            } else {
                separator.field(text).ok_or_else(|| {
                    let rest = "a quote is opened and never closed. Close it or remove it.";
                    ImportError::in_cell("open-quote", Place { row, column: width }, rest)
                })?
            };
            row += field.matches('\n').count();
            match delimiter {
                _ if is_quoted => table.push(width, &field.replace("\"\"", "\""), Kind::Quoted)?,
                Some('|') => table.push(width, without_bold(field), Kind::Plain)?,
                _ => table.push(width, field, Kind::Plain)?,
            }
            text = rest;
            if let Some(mark) = delimiter {
                let Some(rest) = text.strip_prefix(mark) else { break };
                text = rest;
            }
        }
        table.end_row(number, width)?;
        (text, row) = (text.strip_prefix('\n').unwrap_or(text), row + 1);
    }
    Ok(table)
}

/// A line drawn across a table, as in Markdown.
fn is_horizontal_line(line: &str) -> bool {
    line.chars().all(|character| "-=+:| \t".contains(character))
        && ["--", "==", ":-", "-:"].iter().any(|stroke| line.contains(stroke))
}

fn without_bold(field: &str) -> &str {
    field.trim().strip_prefix("**").and_then(|field| field.strip_suffix("**")).unwrap_or(field)
}
