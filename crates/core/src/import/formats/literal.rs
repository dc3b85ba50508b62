//! A matrix in brackets, as JSON, Python, numpy, MATLAB, Julia and C write it.

use super::delimited::decoration::has_row_index;
use crate::import::reading::Reading;
use crate::import::table::{Kind, Origin, Table, is_comment, is_number};
use crate::import::{ImportError, Result};
use crate::words::quoted;

/// The position of the opening bracket, if the first numbers of the text are in brackets.
pub fn find(text: &str) -> Option<usize> {
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        if has_row_index(line) {
            return None;
        } else if !is_comment(line.trim_start()) {
            let value_start = line
                .rfind('=')
                .filter(|&at| !line[..at].contains([',', '"', '\t', '(']))
                .or_else(|| line.find("]:").filter(|_| line.starts_with("Out[")).map(|at| at + 1))
                .map_or(0, |at| at + 1);
            if let Some(at) = line[value_start..].find(['[', '{']).map(|at| value_start + at) {
                let call = line[value_start..at].trim();
                let is_call =
                    call.ends_with('(') && call.chars().all(|c| c.is_alphanumeric() || "._(".contains(c));
                let inside = text[start + at + 1..].trim_start();
                let opens =
                    inside.starts_with(|first: char| first.is_ascii_digit() || "[{(]-+.%#".contains(first));
                if (call.is_empty() || is_call) && opens {
                    return Some(start + at);
                }
            }
            if line.split([' ', '\t', ',', ';', '|']).filter(|word| is_number(word.trim())).nth(1).is_some() {
                return None;
            }
        }
        start += line.len();
    }
    None
}

struct TableBuilder {
    table: Table,
    row: usize,
    width: usize,
}

impl TableBuilder {
    fn push(&mut self, text: &str, kind: Kind) -> Result<()> {
        self.width += 1;
        self.table.push(self.width, text, kind)
    }

    fn end_row(&mut self) -> Result<()> {
        if self.width > 0 {
            self.table.end_row(self.row, self.width)?;
            (self.row, self.width) = (self.row + 1, 0);
        }
        Ok(())
    }
}

/// The cells of the literal that opens at `start`.
pub fn table(text: &str, start: usize, reading: &mut Reading) -> Result<Table> {
    let refuse = |rest: &str, fault: &str| {
        ImportError::on_line("bad-literal", text[..text.len() - rest.len()].matches('\n').count() + 1, fault)
    };
    let to_line_end = |rest: &str| rest.find('\n').unwrap_or(rest.len());
    let mut cells = TableBuilder { table: Table::new(Origin::Code), row: 1, width: 0 };
    let (mut rest, mut depth, mut after_comma) = (&text[start..], 0, false);
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        match first {
            '{' if rest[1..].trim_start().starts_with('"') => {
                let message = "The file is a JSON list of objects, not a scenario. Give a nested list such as \
                               [[0, 3], [4, 0]], or CSV with the columns from, to and slots.";
                return Err(ImportError::new("other-json", message));
            }
            '[' | '{' | '(' if depth == 2 => {
                return Err(refuse(
                    rest,
                    "the brackets are nested three deep. Give one matrix, as a list of rows.",
                ));
            }
            '[' | '{' | '(' => depth += 1,
            ']' | '}' | ')' => {
                depth -= 1;
                cells.end_row()?;
                // Rows may also stand each in its own brackets, with none around them all.
                let next = rest[1..].trim_start_matches([',', ' ', '\n']);
                if depth == 0 && !(next.starts_with('[') && rest[1..rest.len() - next.len()].contains('\n')) {
                    return check_tail(&rest[1..], reading)
                        .map(|()| cells.table)
                        .map_err(|fault| refuse(rest, &fault));
                }
            }
            ';' => cells.end_row()?,
            '\n' if depth == 1 => cells.end_row()?,
            _ if is_comment(rest) => length = to_line_end(rest),
            '.' if rest.starts_with("...") => {
                let line = &rest[3..to_line_end(rest)];
                if depth == 2
                    || line.starts_with(',')
                    || line.is_empty() && text[start + 1..].starts_with('[')
                {
                    return Err(refuse(
                        rest,
                        "“...” stands for values that were left out. Print the whole matrix.",
                    ));
                }
                length = rest.len().min(line.len() + 4);
            }
            ',' if after_comma => {
                return Err(refuse(rest, "a value is missing between two commas. Put 0 there."));
            }
            _ if first == ',' || first.is_whitespace() => {}
            '"' | '\'' => {
                let end = rest[1..]
                    .find(first)
                    .ok_or_else(|| refuse(rest, "a quote is never closed. Close it."))?;
                cells.push(&rest[1..=end], Kind::Quoted)?;
                length = end + 2;
            }
            _ => {
                let word = &rest[..rest
                    .find(|c: char| c.is_whitespace() || "[]{}(),;%#".contains(c))
                    .unwrap_or(rest.len())];
                let word = word.strip_suffix("...").unwrap_or(word);
                if word == "-" {
                    return Err(refuse(rest, "a minus sign stands alone. Write each value as one number."));
                }
                let (value, taken) = numpy_scalar(rest, word).unwrap_or((word, word.len()));
                cells.push(value, Kind::Plain)?;
                length = taken;
            }
        }
        after_comma = first == ',' || after_comma && first.is_whitespace();
        rest = &rest[length..];
    }
    Err(refuse(&text[start..], "a bracket is opened and never closed. Close it after the last row."))
}

/// Reads a number written as `np.int64(3)`. Returns the number, and the length of the whole expression.
fn numpy_scalar<'t>(text: &'t str, word: &str) -> Option<(&'t str, usize)> {
    let is_type = ["np.int", "np.uint", "np.float"].iter().any(|start| word.starts_with(start));
    let inside = text[word.len()..].strip_prefix('(').filter(|_| is_type)?;
    let value = inside[..=inside.find(['(', ')'])?].strip_suffix(')')?;
    is_number(value).then_some((value, word.len() + value.len() + 2))
}

/// Refuses text after the matrix that would change it, such as a transpose or a factor, or that holds a
/// second matrix.
fn check_tail(tail: &str, reading: &mut Reading) -> Result<(), String> {
    let (line, below) = tail.split_once('\n').unwrap_or((tail, ""));
    let mut line = line.trim_start();
    if line.starts_with(',') && line.contains('=') {
        // Skip further arguments, such as dtype=int.
        line = line.split_once(')').map_or("", |(_, rest)| rest);
    }
    let line = line.trim_start_matches([')', ';', ',', ' ', '\t']);
    if !line.is_empty() && !is_comment(line) {
        return Err(format!(
            "{} follows the matrix, and cannot be worked out. Give the result alone.",
            quoted(line)
        ));
    } else if find(below).is_some() {
        return Err("one matrix ends and another follows. Keep only the traffic in the file.".into());
    }
    if let Some(line) = below.lines().map(str::trim).find(|line| line.contains(char::is_alphanumeric)) {
        reading.note(format!("Skipped the text below the matrix, from {}.", quoted(line)));
    }
    Ok(())
}
