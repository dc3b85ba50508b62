//! Finds what separates the cells of a text.

use super::split;
use crate::format::separator::Separator;
use crate::format::{CORNER, CORNER_OF_RATES, schedule_columns};
use crate::import::Result;
use crate::import::layout::headings::PairColumns;
use crate::import::layout::remarks::MOST_ROWS_ABOVE;
use crate::import::table::{Cell, Kind, Row, Table, is_comment, is_number};

/// The separators in order of preference, since a file with tabs may have commas in its cells, but hardly the reverse.
const MARKS: [char; 6] = ['\t', ';', '|', ',', '，', '；'];

/// Cuts text at the separator that it declares, or else at the one that makes most sense of it.
pub fn table(text: &str) -> Result<Table> {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    match declared_separator(first) {
        Some(mark) => {
            split::table(rest, 2, if mark == ' ' { Separator::Space } else { Separator::Mark(mark) })
        }
        None => split::table(text, 1, detect(text)),
    }
}

/// Cuts text at the separator with which one of its first lines is a header, if there is such a separator.
pub fn headed_table(text: &str, is_header: &dyn Fn(Row) -> bool) -> Option<Result<Table>> {
    let sample = sample(text.lines().filter(|line| !line.trim().is_empty()));
    let lines: Vec<&str> = sample.lines().collect();
    let is_headed = |&separator: &Separator| {
        let cut = |at: usize| split::table(lines.get(at)?, 1, separator).ok();
        let width = |at| cut(at)?.rows().next().map(|row| row.width);
        // Spaces cut a title into cells too, but the line below a title has another number of them.
        (0..lines.len()).any(|at| {
            cut(at).is_some_and(|table| table.rows().any(|row| row.width > 1 && is_header(row)))
                && (matches!(separator, Separator::Mark(_)) || width(at) == width(at + 1))
        })
    };
    let marks = lines.first().and_then(|line| declared_separator(line)).filter(|&mark| mark != ' ');
    let marks = marks.into_iter().chain(MARKS).filter(|&mark| sample.contains(mark)).map(Separator::Mark);
    let separator = marks.chain([Separator::Gap, Separator::Space]).find(is_headed)?;
    Some(split::table(text, 1, separator))
}

/// Cuts text that has no title at the first separator in its first line that is no comment, or else at spaces.
pub fn bare_table(text: &str) -> Result<Table> {
    let first =
        text.lines().map(str::trim).find(|line| !line.is_empty() && !is_comment(line)).unwrap_or_default();
    split::table(
        text,
        1,
        MARKS.into_iter().find(|&mark| first.contains(mark)).map_or(Separator::Space, Separator::Mark),
    )
}

/// The separator in a first line such as `sep=;`, which is how Excel declares one.
fn declared_separator(line: &str) -> Option<char> {
    let (name, value) = line.trim_start_matches([' ', '"']).split_once('=')?;
    value.chars().next().filter(|&mark| name.eq_ignore_ascii_case("sep") && mark != '"')
}

/// Whether this crate wrote the text. Its names may then hold any other separator, and any decoration.
pub fn is_own_export(text: &str) -> bool {
    [CORNER, CORNER_OF_RATES, schedule_columns(false, false)[0]]
        .iter()
        .any(|word| text.strip_prefix(word).is_some_and(|rest| rest.starts_with(',')))
}

fn detect(text: &str) -> Separator {
    if is_own_export(text) {
        return Separator::Mark(',');
    }
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let mut sample = sample(lines.clone().filter(|line| !is_comment(line.trim_start())));
    if !sample.contains('\n') {
        sample = self::sample(lines);
    }
    if let [likeliest, ..] = Separator::between_numbers(&sample.lines().collect::<Vec<_>>(), false)[..] {
        return likeliest;
    }
    let score = |separator| Score::of(&sample, separator);
    let marks = MARKS.into_iter().rev().filter(|&mark| sample.contains(mark));
    let best = marks
        .map(|mark| (mark, score(Separator::Mark(mark))))
        .max_by_key(|(_, score)| (score.clean_rows, score.split_rows));
    let (gap, space) = (score(Separator::Gap), score(Separator::Space));
    let is_good = |mark: &Score| mark.clean_rows > mark.unsplit_rows || mark.clean_rows >= space.clean_rows;
    match best {
        Some((mark, score)) if is_good(&score) => Separator::Mark(mark),
        _ if is_spaced_list(&sample) => Separator::Space,
        _ if gap.unsplit_rows == 0 && gap.has_spaced_names && 2 * gap.clean_rows > space.clean_rows => {
            Separator::Gap
        }
        _ => Separator::Space,
    }
}

/// Whether splitting at every space gives each row of a list as many cells as its header. If so, no
/// name contains a space.
fn is_spaced_list(sample: &str) -> bool {
    let Ok(table) = split::table(sample, 1, Separator::Space) else { return false };
    let mut rows = table.rows().skip_while(|&row| PairColumns::of(row, table.origin).is_none());
    let (Some(header), Some(first)) = (rows.next(), rows.next()) else { return false };
    first.width == header.width && rows.all(|row| row.width == header.width)
}

fn sample<'t>(lines: impl Iterator<Item = &'t str>) -> String {
    let lines: Vec<String> =
        lines.take(MOST_ROWS_ABOVE).map(|line| line.chars().take(4096).collect()).collect();
    lines.join("\n")
}

/// How well a separator cuts some lines.
#[derive(Default)]
struct Score {
    /// The rows that fall into several cells.
    split_rows: usize,
    /// The split rows that hold a value, and have no cell with several numbers.
    clean_rows: usize,
    /// The rows in which several numbers stay in one cell.
    unsplit_rows: usize,
    has_spaced_names: bool,
}

impl Score {
    fn of(sample: &str, separator: Separator) -> Self {
        let mut score = Self::default();
        // Each line is split alone, so that a quote which the sample cuts short spoils only that line.
        for table in sample.lines().filter_map(|line| split::table(line, 1, separator).ok()) {
            table.rows().for_each(|row| score.count(row));
        }
        score
    }

    fn count(&mut self, row: Row) {
        self.split_rows += usize::from(row.width > 1);
        if row.cells().any(holds_several_numbers) {
            self.unsplit_rows += 1;
        } else if row.width > 1 {
            self.clean_rows += usize::from(row.values() > 0);
            self.has_spaced_names |= row.cells().any(|cell| !cell.is_value() && cell.text.contains(' '));
        }
    }
}

fn holds_several_numbers(cell: Cell) -> bool {
    let parts = cell.text.split(|character| character == ' ' || MARKS.contains(&character));
    cell.kind == Kind::Plain && !cell.is_number() && parts.filter(|part| is_number(part)).count() > 1
}
