//! A list with an arrow between the zones of each pair, as in `Oslo -> Lima: 3`.

use std::collections::HashSet;

use crate::format::numeral::is_number;
use crate::format::{CORNER, label};
use crate::import::layout::remarks::MOST_ROWS_ABOVE;
use crate::import::reading::Reading;
use crate::import::table::{Kind, Origin, Table, is_comment};
use crate::import::{ImportError, Result};
use crate::limits;
use crate::words::quoted;

const POINTS_RIGHT: &str = ">→⟶⇒➔➜↔⟷⇔⇄";
const POINTS_LEFT: &str = "<←⟵⇐↔⟷⇔⇄";
const SHAFTS: [char; 4] = ['-', '=', '–', '—'];
/// The separators that stand neither in a name nor in a number, as a space and a comma may.
const SURE_SEPARATORS: [char; 6] = [':', '=', '\t', ';', '|', '：'];
/// Nobody has typed a line of more bytes, and trying each place to cut it would be slow.
const LONGEST_LINE: usize = 300;

/// A line with an arrow, which has a name before it.
struct Entry<'t> {
    first: &'t str,
    arrow: &'t str,
    /// The second name and the amount.
    rest: &'t str,
}

impl<'t> Entry<'t> {
    fn of(line: &'t str) -> Option<Self> {
        let line = Some(line.trim()).filter(|line| !is_comment(line) && line.len() <= LONGEST_LINE)?;
        let line = ["# ", "% ", "// ", "\t#"].iter().fold(line, |line, sign| {
            let is_apart =
                |(before, _): &(&str, &str)| sign.starts_with('\t') || before.ends_with([' ', '\t']);
            line.split_once(sign).filter(is_apart).map_or(line, |(before, _)| before)
        });
        let start = line[..line.find(is_head)?].trim_end_matches(SHAFTS).len();
        let rest = line[start..].trim_start_matches(|sign| is_head(sign) || SHAFTS.contains(&sign));
        let first = ["- ", "* ", "• "].iter().find_map(|bullet| line[..start].strip_prefix(bullet));
        let first = trimmed(first.unwrap_or(&line[..start]));
        let arrow = &line[start..line.len() - rest.len()];
        // A comma with no space after it separates the cells of a table.
        let is_cells = first.contains(SURE_SEPARATORS)
            || first.matches(',').count() > first.matches(", ").count().min(1);
        (!first.is_empty() && !is_cells).then_some(Self { first, arrow, rest: trimmed(rest) })
    }

    /// Each way to cut the rest into a name and what may be an amount. In `Zone 2 200` there are two.
    fn cuts(&self) -> Vec<(&'t str, &'t str)> {
        let rest = self.rest;
        let cut = |at: usize| (trimmed(&rest[..at]), without_unit(trimmed(&rest[at..])));
        if let Some(at) = rest.find(SURE_SEPARATORS) {
            return vec![cut(at)];
        }
        let mut cuts: Vec<_> = rest.rmatch_indices([' ', ',']).take(6).map(|(at, _)| cut(at)).collect();
        cuts.retain(|&(name, amount)| !name.contains(',') && starts_as_number(amount));
        cuts.dedup();
        cuts
    }

    /// The second name and the amount. Where they could be cut in several ways, a name that is `known` decides.
    fn name_and_amount(&self, known: &HashSet<&str>) -> Result<(&'t str, &'t str), String> {
        let mut cuts = self.cuts();
        if self.rest.contains(is_head) {
            return Err("there is more than one arrow. Give each pair a line of its own.".into());
        } else if cuts.is_empty() || known.contains(self.rest) {
            return Err(format!("{} ends in no amount. Write it as “Oslo -> Lima: 3”.", quoted(self.rest)));
        } else if let Some(&cut) = cuts.iter().find(|(name, _)| known.contains(name)) {
            return Ok(cut);
        } else if cuts.len() > 1 {
            cuts.retain(|(_, amount)| is_number(amount));
        }
        match cuts[..] {
            [only] => Ok(only),
            _ => {
                Err(format!("the end of the name in {} is unclear. Put a colon after it.", quoted(self.rest)))
            }
        }
    }
}

fn is_head(sign: char) -> bool {
    POINTS_RIGHT.contains(sign) || POINTS_LEFT.contains(sign)
}

fn trimmed(text: &str) -> &str {
    text.trim_matches(|sign: char| {
        sign.is_whitespace() || SURE_SEPARATORS.contains(&sign) || ",\"".contains(sign)
    })
}

fn starts_as_number(text: &str) -> bool {
    text.trim_start_matches(['-', '+', '.']).starts_with(char::is_numeric)
}

fn without_unit(amount: &str) -> &str {
    let number = amount.trim_end_matches(char::is_alphabetic);
    let is_slots = ["slots", "slot"].iter().any(|unit| unit.eq_ignore_ascii_case(&amount[number.len()..]));
    if is_slots { number.trim_end() } else { amount }
}

/// Whether most of the first lines that hold a digit are a pair with an arrow, and an amount.
pub fn is_list(text: &str) -> bool {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line));
    let lines: Vec<&str> = lines.take(MOST_ROWS_ABOVE).collect();
    let is_entry = |line: &&&str| {
        Entry::of(line).is_some_and(|entry| entry.cuts().iter().any(|(_, amount)| starts_as_number(amount)))
    };
    // The zones of a matrix may have arrows in their names.
    let is_header = |line: &&str| {
        let labels = line.split([',', ';', '\t', '|']).filter(|label| label.contains(is_head));
        labels.count() > 1 && !line.split([' ', ',', ';', '\t', '|']).any(is_number)
    };
    let entries = lines.iter().filter(is_entry).count();
    entries > 0
        && 2 * entries >= lines.iter().filter(|line| line.contains(char::is_numeric)).count()
        && !text.starts_with(CORNER)
        && !lines.iter().any(is_header)
}

/// The list as a table with the columns from, to and slots.
pub fn table(text: &str, reading: &mut Reading) -> Result<Table> {
    let mut known = HashSet::new();
    for entry in text.lines().filter_map(Entry::of) {
        known.extend(Some(entry.first).filter(|_| known.len() < 4 * limits::ZONES));
    }
    let (mut table, mut skipped) = (Table::new(Origin::Spaced), Table::new(Origin::Spaced));
    push_row(&mut table, 0, &["from", "to", "slots"])?;
    let mut has_both_ways = false;
    for (line, row) in text.lines().map(str::trim).zip(1..) {
        let (refuse, has_begun) =
            (|fault: &str| ImportError::on_line("bad-pair", row, fault), table.rows().len() > 1);
        let Some(entry) = Entry::of(line).filter(|entry| has_begun || entry.rest.contains(char::is_numeric))
        else {
            let is_total = label::is_total(trimmed(line.split(char::is_numeric).next().unwrap_or_default()));
            if has_begun && line.ends_with(char::is_numeric) && !is_comment(line) && !is_total {
                return Err(refuse(&format!(
                    "{} is no pair. Write it as “Oslo -> Lima: 3”, or put # before a remark.",
                    quoted(line)
                )));
            }
            push_row(&mut skipped, row, &[line])?;
            continue;
        };
        let (second, amount) = entry.name_and_amount(&known).map_err(|fault| refuse(&fault))?;
        let [right, left] =
            [POINTS_RIGHT, POINTS_LEFT].map(|heads| entry.arrow.contains(|sign| heads.contains(sign)));
        if right {
            push_row(&mut table, row, &[entry.first, second, amount])?;
        }
        if left && !(right && second == entry.first) {
            push_row(&mut table, row, &[second, entry.first, amount])?;
        }
        has_both_ways |= right && left;
    }
    reading.skip(&skipped.rows().collect::<Vec<_>>(), "with no pair");
    if has_both_ways {
        reading.note("An arrow with two heads is taken for its whole amount in each direction.");
    }
    Ok(table)
}

fn push_row(table: &mut Table, row: usize, cells: &[&str]) -> Result<()> {
    for (cell, column) in cells.iter().zip(1..) {
        table.push(column, cell, Kind::Quoted)?;
    }
    table.end_row(row, cells.len())
}
