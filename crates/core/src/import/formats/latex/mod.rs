//! A matrix or a table from LaTeX source.

mod arithmetic;
mod printed;
mod syntax;

use crate::import::reading::Reading;
use crate::import::table::{Kind, MOST_COLUMNS, Origin, Table};
use crate::import::{ImportError, Result};
use crate::words::{list, quoted};
use printed::{has_word, printed};
use syntax::{Environment, argument, command, skip_arguments};

/// Where a text has its matrix.
struct Start<'t> {
    before: &'t str,
    /// The rows, and all that follows them.
    rest: &'t str,
    is_formula: bool,
    /// Whether a brace ends the rows, as in `\bordermatrix{…}`, and not an `\end`.
    is_group: bool,
}

fn start(text: &str) -> Option<Start<'_>> {
    let opened = text.match_indices('\\').find_map(|(at, _)| {
        let (name, rest) = command(&text[at + 1..]);
        let (rest, is_formula) = match name {
            "begin" => Environment::at(rest).and_then(|found| Some((found.body(), found.is_formula()?)))?,
            "matrix" | "pmatrix" | "bordermatrix" | "kbordermatrix" => {
                (rest.trim_start().strip_prefix('{')?, true)
            }
            _ => return None,
        };
        Some(Start { before: &text[..at], rest, is_formula, is_group: name != "begin" })
    });
    // Rows may be copied without their environment.
    let is_row = |(row, _): (&str, &str)| row.contains('&') && !row.contains([',', ';', '|', '"']);
    let bare = Start { before: "", rest: text, is_formula: false, is_group: false };
    opened.or_else(|| text.split_once(r"\\").is_some_and(is_row).then_some(bare))
}

pub fn has_matrix(text: &str) -> bool {
    start(text).is_some()
}

pub fn table(text: &str, reading: &mut Reading) -> Result<Table> {
    let text: String = text.lines().flat_map(syntax::without_comment).collect();
    let Start { before, rest, is_formula, is_group } = start(&text).ok_or_else(ImportError::no_traffic)?;
    let (table, after) = rows(rest, is_group)?;
    if start(after).is_some_and(|next| next.rest.len() < after.len()) {
        let message = "The LaTeX holds more than one matrix. Keep only the traffic in the file.";
        return Err(ImportError::new("bad-literal", message));
    }
    let (before, after) = (printed(before), printed(after));
    arithmetic::refuse(&before, &after, is_formula)?;

    // Words such as "in thousands" can change the numbers too, but only their reader can tell.
    let words: Vec<&str> = before.lines().chain(after.lines()).filter(|line| has_word(line)).collect();
    if !words.is_empty() {
        let words = list(words.into_iter().map(|line| quoted(&printed::plain(line))), 3);
        reading.note(format!("Skipped the text around the matrix: {words}."));
    }
    Ok(table)
}

/// The cells up to the end of the matrix, and the text after that. A group may hold `&` and `\\` of its own.
fn rows(text: &str, is_group: bool) -> Result<(Table, &str)> {
    let (mut table, mut row, mut width) = (Table::new(Origin::Code), 1, 0);
    let (mut cell, mut rest, mut depth) = (text, text, 0_usize);
    loop {
        let at = rest.find(['&', '{', '}', '\\']).unwrap_or(rest.len());
        let content = &cell[..cell.len() - rest.len() + at];
        let (token, after) = match rest[at..].strip_prefix('\\').map(command) {
            // An escaped sign is text.
            Some(("&" | "{" | "}" | "", after)) => ("text", after),
            Some(found) => found,
            None => rest[at..].split_at(usize::from(at < rest.len())),
        };
        rest = after;
        match token {
            "begin" | "end" if Environment::at(after).is_some_and(|found| found.shares_rows()) => {}
            "{" | "begin" => depth += 1,
            "}" | "end" if depth > 0 => depth -= 1,
            "}" if !is_group => {}
            "&" | "\\" | "cr" | "tabularnewline" if depth > 0 => {}
            "&" | "\\" | "cr" | "tabularnewline" | "}" | "end" | "" => {
                table.push(width + 1, &printed::plain(&printed(content)), Kind::Plain)?;
                width += span(content);
                if token != "&" {
                    table.end_row(row, width)?;
                    (row, width) = (row + 1, 0);
                }
                match token {
                    "}" | "" => return Ok((table, rest)),
                    "end" => return Ok((table, argument(rest).1)),
                    "\\" => rest = skip_arguments(rest, "o"),
                    _ => {}
                }
                cell = rest;
            }
            _ => {}
        }
    }
}

/// The columns that a cell takes.
fn span(cell: &str) -> usize {
    let columns = cell.split_once(r"\multicolumn").and_then(|(_, rest)| argument(rest).0.trim().parse().ok());
    columns.unwrap_or(1).clamp(1, MOST_COLUMNS)
}
