//! The steps of reading that do not depend on what a table is about, for the readers of other things than traffic.

use std::borrow::Cow;

use super::formats::{delimited, workbook};
use super::layout::remarks::MOST_ROWS_ABOVE;
use super::layout::total_labels::is_surely_total;
use super::reading::Reading;
use super::table::{Cell, Kind, Row, Table, is_comment};
use super::{Choice, Hints, Result, recognize};
use crate::format::label::is_among;
use crate::format::numeral::is_nothing;

/// The labels, beside those of totals, that a spreadsheet puts under its rows.
const SUMMARIES: &str = "all average avg mean median minimum maximum count";

/// A file that has been decoded, and recognized as text or as a workbook.
///
/// ```
/// use sstdma::import::{File, Hints, NumberFormat};
///
/// let hints = Hints::default();
/// let mut file = File::open(b"Our sites\nname;height\nLima;0,154\nQuito;2,850\n", &hints)?;
/// let table = file.table(|row| row.cells().any(|cell| cell.text() == "height")).expect("it has a header")?;
/// let heights = || table.rows().skip(1).filter_map(|row| row.get(2));
/// let format = NumberFormat::settle(heights()).expect("0,154 needs a decimal comma");
/// assert!(heights().map(|cell| format.number(cell)).eq([Some(0.154), Some(2.85)]));
/// assert_eq!(file.notes(), ["Skipped row 1 (“Our sites”), above the table."]);
/// # Ok::<(), sstdma::import::ImportError>(())
/// ```
pub struct File<'h> {
    body: Body,
    reading: Reading<'h>,
}

enum Body {
    Text(String),
    Sheet(Table),
}

impl<'h> File<'h> {
    /// Decodes text in any common encoding, or takes the likeliest sheet of a workbook. The hints may name another
    /// encoding or sheet.
    ///
    /// # Errors
    ///
    /// The file is too large, damaged, or neither text nor a workbook, or a hint does not fit it.
    pub fn open(bytes: &[u8], hints: &'h Hints) -> Result<Self> {
        let mut reading = Reading::new(hints);
        let body = recognize::text(bytes, &mut reading).and_then(|text| match text {
            Some(text) => Ok(Body::Text(text)),
            None => workbook::sheet(bytes, &mut reading).map(Body::Sheet),
        });
        match reading.check_answers().and(body) {
            Ok(body) => Ok(Self { body, reading }),
            Err(error) => Err(error.with_choices(reading.choices)),
        }
    }

    /// The text, whose lines end in `\n`. A workbook has none.
    pub fn text(&self) -> Option<&str> {
        if let Body::Text(text) = &self.body { Some(text) } else { None }
    }

    /// Each line with its number, from 1. A sheet's row makes a line with tabs between its cells.
    pub fn lines(&self) -> Box<dyn Iterator<Item = (usize, Cow<'_, str>)> + '_> {
        let line = |row: Row| row.cells().map(Cell::text).collect::<Vec<_>>().join("\t").into();
        match &self.body {
            Body::Text(text) => Box::new((1..).zip(text.lines().map(Cow::from))),
            Body::Sheet(table) => Box::new(table.rows().map(move |row| (row.number, line(row)))),
        }
    }

    /// The table under a header near the top, or `None` if no row passes `is_header` with any separator.
    ///
    /// The table's first row is the header. Titles above it, comments, dashes, totals and remarks below it are left out and noted.
    pub fn table(&mut self, is_header: impl Fn(Row) -> bool) -> Option<Result<Table>> {
        self.table_from(&is_header, &|table| find_header(table, &is_header))
    }

    /// The same for a table with no header, or `None` unless the first row that is no comment passes `is_record`.
    pub fn headless_table(&mut self, is_record: impl Fn(Row) -> bool) -> Option<Result<Table>> {
        self.table_from(&is_record, &|table| {
            let (at, first) = table.rows().enumerate().find(|(_, row)| !is_comment(row.first().text))?;
            is_record(first).then_some(at)
        })
    }

    /// `could_begin` chooses the separator, and `start` then gives the position of the table's first row.
    fn table_from(
        &mut self,
        could_begin: &dyn Fn(Row) -> bool,
        start: &dyn Fn(&Table) -> Option<usize>,
    ) -> Option<Result<Table>> {
        let table = match &self.body {
            Body::Text(text) => delimited::headed_table(text, could_begin)?,
            Body::Sheet(table) => start(table).map(|_| Ok(table.clone()))?,
        };
        table.map(|table| Some(without_remarks(start(&table)?, table, &mut self.reading))).transpose()
    }

    /// Whole sentences on all that has been skipped or guessed so far.
    pub fn notes(&self) -> &[String] {
        &self.reading.notes
    }

    /// The choices that the file leaves open, each with the option that was taken.
    pub fn choices(&self) -> &[Choice] {
        &self.reading.choices
    }
}

/// The header's position among the rows. A title may name the columns too, so it is the last of a run that passes the test.
fn find_header(table: &Table, is_header: &dyn Fn(Row) -> bool) -> Option<usize> {
    let mut passes = table.rows().take(MOST_ROWS_ABOVE).map(|row| row.cells().len() > 1 && is_header(row));
    Some(passes.position(|passes| passes)? + passes.take_while(|&passes| passes).count())
}

fn without_remarks(header: usize, mut table: Table, reading: &mut Reading) -> Table {
    let all: Vec<Row> = table.rows().collect();
    reading.skip(&all[..header], "above the table");
    let mut rows = all[header..].to_vec();
    let mut skip = |why, is_skipped: &dyn Fn(Row) -> bool| {
        reading.skip(&rows.extract_if(1.., |row| is_skipped(*row)).collect::<Vec<_>>(), why);
    };
    // A name such as #1 is no comment.
    let is_numbered = |text: &str| text.chars().nth(1).is_some_and(|second| second.is_ascii_digit());
    skip("marked as comment", &|row| {
        let first = row.first();
        first.kind == Kind::Plain && is_comment(first.text) && !is_numbered(first.text)
    });
    skip("which holds only dashes", &|row| row.cells().all(|cell| is_nothing(cell.text)));
    let sums_up =
        |text: &str| is_surely_total(text) || is_among(SUMMARIES, &text.trim_end_matches(':').to_lowercase());
    skip("which holds totals", &|row| {
        row.cells().find(|cell| !cell.is_value()).is_some_and(|cell| sums_up(cell.text))
    });
    skip("which repeats the first", &|row| {
        row.cells().map(Cell::text).eq(all[header].cells().map(Cell::text))
    });
    // A lone cell right below the table is rather a row that is cut off, unless it reads like "Source: …".
    let end = rows.iter().rposition(|row| row.cells().len() > 1).unwrap_or(0) + 1;
    if rows
        .get(end)
        .is_some_and(|row| row.number > rows[end - 1].number + 1 || row.first().text.contains(": "))
    {
        reading.skip(&rows.split_off(end), "below the table");
    }
    let kept: Vec<usize> = rows.iter().map(|row| row.number).collect();
    table.retain_rows(|number| kept.binary_search(&number).is_ok());
    table
}
