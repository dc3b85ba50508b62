//! Text whose cells are parted by a separator or by white space.

pub mod decoration;
mod separator;
mod split;

use crate::import::layout::headings::Ends;
use crate::import::layout::remarks::{PREAMBLE, is_remark};
use crate::import::reading::Reading;
use crate::import::table::{Origin, Row, Table, is_number, is_run};
use crate::import::{ImportError, Result, Traffic, layout};
use split::Separator;
use crate::format::numeral::is_digits;

pub fn read(text: &str, reading: &mut Reading) -> Result<Traffic> {
    refuse_display(text)?;
    let text = decoration::strip(text);
    let mut table = separator::table(&text)?;
    if let Some(header) = header_without_index(&table) {
        table.indent(header);
    }
    let mut trial = Reading::new(reading.hints);
    let mut traffic = layout::read(&mut table, &mut trial);
    if traffic.is_err() && text.contains("\t\t") && is_aligned_by_tabs(&table) {
        // Two tables of the largest file would double the memory.
        drop(table);
        let mut next = Reading::new(reading.hints);
        next.note("Several tabs in a row are taken for one separator.");
        let result =
            split::table(&text, 1, Separator::Gap).and_then(|mut table| layout::read(&mut table, &mut next));
        // A fault in a number shows that the shape was sound.
        let is_sound =
            |code: &str| ["fraction", "decimal-mark", "negative", "too-many-slots"].contains(&code);
        if result.as_ref().err().is_none_or(|error| is_sound(error.code())) {
            (traffic, trial) = (result, next);
        }
    }
    reading.absorb(trial);
    traffic
}

/// MATLAB prints a wide matrix in blocks, and large numbers cut to a few digits below a common factor.
fn refuse_display(text: &str) -> Result<()> {
    for (at, line) in text.lines().take(PREAMBLE).enumerate() {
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
    let mut top = table.rows().take(PREAMBLE).enumerate();
    let (at, header) = top.find(|&(_, row)| Ends::of(row, table.origin).is_some())?;
    let rows = || table.rows().skip(at + 1);
    (rows().all(|row| row.width == header.width + 1) && is_run(rows().map(Row::first))).then_some(at)
}

/// Whether the rows are equally full, and nothing suggests that an empty cell stands for 0.
fn is_aligned_by_tabs(table: &Table) -> bool {
    let rows = || table.rows().filter(|&row| row.cells().len() > 1 && !is_remark(row));
    let Some(last) = rows().last().filter(|_| table.origin == Origin::Separated('\t')) else { return false };
    // The first may be a header of numbers with no corner.
    rows().skip(1).all(|row| row.cells().len() == last.cells().len())
        && rows().any(|row| row.width != last.width || row.cells().any(|cell| cell.index() == Some(0)))
}
