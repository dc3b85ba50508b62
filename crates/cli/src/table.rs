//! Columns of text for a terminal.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Right,
}

/// Lines up the rows under their headings, by the width that each cell takes on the screen.
pub fn table<const N: usize>(columns: [(&str, Align); N], rows: impl Iterator<Item = [String; N]>) -> String {
    lines(columns, rows).map(|line| line + "\n").collect()
}

/// Writes an empty line, and then a [`table`].
pub fn write_table<const N: usize>(
    out: &mut impl Write,
    columns: [(&str, Align); N],
    rows: impl Iterator<Item = [String; N]>,
) -> io::Result<()> {
    writeln!(out)?;
    lines(columns, rows).try_for_each(|line| writeln!(out, "{line}"))
}

/// The lines of a [`table`], each made when it is asked for.
pub fn lines<const N: usize>(
    columns: [(&str, Align); N],
    rows: impl Iterator<Item = [String; N]>,
) -> impl Iterator<Item = String> {
    let rows: Vec<[String; N]> =
        [columns.map(|(heading, _)| heading.into())].into_iter().chain(rows).collect();
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    let line = move |row: [String; N]| {
        let cells: [String; N] = std::array::from_fn(|column| {
            let (cell, padding) = (&row[column], " ".repeat(widths[column] - row[column].width()));
            match columns[column].1 {
                Align::Left => format!("{cell}{padding}"),
                Align::Right => format!("{padding}{cell}"),
            }
        });
        cells.join("  ").trim_end().to_owned()
    };
    rows.into_iter().map(line)
}
