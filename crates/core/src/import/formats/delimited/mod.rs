//! Text whose cells are separated by a character such as a comma, or by white space.

pub mod decoration;
mod separator;
mod split;

use crate::format::numeral::is_digits;
use crate::format::separator::Separator;
use crate::import::layout::headings::PairColumns;
use crate::import::layout::remarks::{MOST_ROWS_ABOVE, is_remark};
use crate::import::reading::Reading;
use crate::import::table::{Origin, Row, Table, counts_up, is_number};
use crate::import::{ImportError, Result, Traffic, layout};
pub use separator::{bare_table, headed_table};

pub fn read(text: &str, reading: &mut Reading) -> Result<Traffic> {
    refuse_matlab_display(text)?;
    let text = decoration::strip(text);
    let mut table = separator::table(&text)?;
    if let Some(header) = header_without_index(&table) {
        table.indent(header);
    }
    let mut attempt = Reading::new(reading.hints);
    let mut traffic = layout::read(&mut table, &mut attempt);
    if traffic.is_err() && text.contains("\t\t") && is_aligned_by_tabs(&table) {
        // Two tables of the largest file would double the memory.
        drop(table);
        let mut retry = Reading::new(reading.hints);
        retry.note("Several tabs in a row are taken for one separator.");
        let result =
            split::table(&text, 1, Separator::Gap).and_then(|mut table| layout::read(&mut table, &mut retry));
        // An error that is only about a number shows that the rows and columns were split correctly.
        let is_about_a_number =
            |code: &str| ["fraction", "decimal-mark", "negative", "too-many-slots"].contains(&code);
        if result.as_ref().err().is_none_or(|error| is_about_a_number(error.code())) {
            (traffic, attempt) = (result, retry);
        }
    }
    reading.take_over(attempt);
    traffic
}

/// Refuses two of MATLAB's displays. It prints a wide matrix in blocks of columns, and it prints large
/// numbers rounded to a few digits, below a common factor.
fn refuse_matlab_display(text: &str) -> Result<()> {
    for (at, line) in text.lines().take(MOST_ROWS_ABOVE).enumerate() {
        let fault = match line.split_whitespace().take(5).collect::<Vec<_>>()[..] {
            [factor, "*"] if factor.contains('e') && is_number(factor) => "a factor scales the numbers below",
            ["Columns", "1", "through", last] if is_digits(last) => {
                "the matrix is cut into blocks of columns"
            }
            _ => continue,
        };
        return Err(ImportError::on_line("bad-literal", at + 1, &format!("{fault}. Print it with mat2str.")));
    }
    Ok(())
}

/// The position of a list's header, if it has no cell for the running number that pandas and R print.
fn header_without_index(table: &Table) -> Option<usize> {
    if table.origin != Origin::Spaced {
        return None;
    }
    let mut top = table.rows().take(MOST_ROWS_ABOVE).enumerate();
    let (at, header) = top.find(|&(_, row)| PairColumns::of(row, table.origin).is_some())?;
    let rows = || table.rows().skip(at + 1);
    (rows().all(|row| row.width == header.width + 1) && counts_up(rows().map(Row::first))).then_some(at)
}

/// Whether the rows are equally full, and nothing suggests that an empty cell stands for 0.
fn is_aligned_by_tabs(table: &Table) -> bool {
    let rows = || table.rows().filter(|&row| row.cells().len() > 1 && !is_remark(row));
    let Some(last) = rows().last().filter(|_| table.origin == Origin::Separated('\t')) else { return false };
    // The first row may be one cell short, if it is a header with no corner.
    rows().skip(1).all(|row| row.cells().len() == last.cells().len())
        && rows().any(|row| row.width != last.width || row.cells().any(|cell| cell.index() == Some(0)))
}
