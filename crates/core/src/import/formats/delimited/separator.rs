//! Finds what separates the cells of a text.

use super::split::{self, Separator};
use crate::import::Result;
use crate::import::layout::headings::Ends;
use crate::import::table::{Cell, Kind, Row, Table, is_comment, is_number};
use crate::format::{CORNER, SCHEDULE_COLUMNS};

/// In order of strength: a file with tabs may have commas in its cells, but hardly the reverse.
const MARKS: [char; 6] = ['\t', ';', '|', ',', '，', '；'];

/// Cuts text at the separator that it declares, or else at the one that makes most sense of it.
pub fn table(text: &str) -> Result<Table> {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    match declared(first) {
        Some(mark) => {
            split::table(rest, 2, if mark == ' ' { Separator::Space } else { Separator::Mark(mark) })
        }
        None => split::table(text, 1, detect(text)),
    }
}

/// Excel's `sep=;`.
fn declared(line: &str) -> Option<char> {
    let (name, value) = line.trim_start_matches([' ', '"']).split_once('=')?;
    value.chars().next().filter(|&mark| name.eq_ignore_ascii_case("sep") && mark != '"')
}

fn detect(text: &str) -> Separator {
    // The names in this crate's own files may hold any other separator.
    let starts = |word| text.strip_prefix(word).is_some_and(|rest: &str| rest.starts_with(','));
    if starts(CORNER) || starts(SCHEDULE_COLUMNS[0]) {
        return Separator::Mark(',');
    }
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let mut sample = sample(lines.clone().filter(|line| !is_comment(line.trim_start())));
    if !sample.contains('\n') {
        sample = self::sample(lines);
    }
    let fit = |separator| Fit::of(&sample, separator);
    let marks = MARKS.into_iter().rev().filter(|&mark| sample.contains(mark));
    let best =
        marks.map(|mark| (mark, fit(Separator::Mark(mark)))).max_by_key(|(_, fit)| (fit.clean, fit.cut));
    let (gap, space) = (fit(Separator::Gap), fit(Separator::Space));
    match best {
        Some((mark, fit)) if fit.clean > fit.glued || fit.clean >= space.clean => Separator::Mark(mark),
        _ if is_spaced_list(&sample) => Separator::Space,
        _ if gap.glued == 0 && gap.spaced_names && 2 * gap.clean > space.clean => Separator::Gap,
        _ => Separator::Space,
    }
}

/// Whether single spaces give each row of a list the cells of its header, so that no name holds one.
fn is_spaced_list(sample: &str) -> bool {
    let Ok(table) = split::table(sample, 1, Separator::Space) else { return false };
    let mut rows = table.rows().skip_while(|&row| Ends::of(row, table.origin).is_none());
    let (Some(header), Some(first)) = (rows.next(), rows.next()) else { return false };
    first.width == header.width && rows.all(|row| row.width == header.width)
}

fn sample<'t>(lines: impl Iterator<Item = &'t str>) -> String {
    let lines: Vec<String> = lines.take(100).map(|line| line.chars().take(4096).collect()).collect();
    lines.join("\n")
}

/// How well a separator cuts some lines.
#[derive(Default)]
struct Fit {
    /// The rows that fall into several cells.
    cut: usize,
    /// Those of them that hold a value and nothing glued.
    clean: usize,
    /// The rows in which several numbers stay in one cell.
    glued: usize,
    spaced_names: bool,
}

impl Fit {
    fn of(sample: &str, separator: Separator) -> Self {
        let mut fit = Self::default();
        // Line by line, so that a quote cut short by the sample spoils only its own.
        for table in sample.lines().filter_map(|line| split::table(line, 1, separator).ok()) {
            table.rows().for_each(|row| fit.count(row));
        }
        fit
    }

    fn count(&mut self, row: Row) {
        self.cut += usize::from(row.width > 1);
        if row.cells().any(is_glued) {
            self.glued += 1;
        } else if row.width > 1 {
            self.clean += usize::from(row.values() > 0);
            self.spaced_names |= row.cells().any(|cell| !cell.is_value() && cell.text.contains(' '));
        }
    }
}

fn is_glued(cell: Cell) -> bool {
    let parts = cell.text.split(|character| character == ' ' || MARKS.contains(&character));
    cell.kind == Kind::Bare && !cell.is_number() && parts.filter(|part| is_number(part)).count() > 1
}
