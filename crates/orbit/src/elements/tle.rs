//! Two-line element sets, each with or without a line for its name.

use std::borrow::Cow;

use chrono::SubsecRound;
use sstdma::words::{list, noun, quoted};

use super::remedy;
use super::set::{ElementSet, FOR_SGP4_XP};
use crate::Error;

const LINE_LENGTH: usize = 69;

/// The fields that some writers leave blank, by their line and their position from 0, with what stands in.
const OPTIONAL_FIELDS: [(char, usize, &str); 7] = [
    ('1', 7, "U"),
    ('1', 33, " .00000000"),
    ('1', 44, " 00000+0"),
    ('1', 53, " 00000+0"),
    ('1', 62, "0"),
    ('1', 64, "   0"),
    ('2', 63, "    0"),
];

/// Whether a line begins as the first or the second of a set does: with that digit, and then a catalogue number.
fn is_line(digit: char, line: &str) -> bool {
    matches!(line.as_bytes(), [first, b' ', _, _, _, _, b'0'..=b'9', ..] if *first == digit as u8)
}

/// The sets, or nothing if no line is like the first of one.
pub fn read(text: &str, notes: &mut Vec<String>) -> Option<Result<Vec<ElementSet>, Error>> {
    // A web page keeps its columns with spaces that do not break.
    let text = if text.contains('\u{a0}') { Cow::from(text.replace('\u{a0}', " ")) } else { text.into() };
    let lines =
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    // A row of a matrix can begin in the same way, but has no letter there, nor an epoch.
    let is_first = |line: &str| {
        let has_epoch =
            line.get(17..24).is_some_and(|day| day.starts_with(' ') && day.ends_with('.') && line.len() > 60);
        is_line('1', line)
            && (matches!(line.as_bytes().get(7), Some(b'U' | b'C' | b'S'))
                || has_epoch && line.contains(" ."))
    };
    lines.clone().find(|(_, line)| is_first(line))?;
    // Only the line just above a set is its name. A last one may be the name of a set that is cut off, unless it is a tag.
    let following = lines.clone().skip(1).map(Some).chain([None]);
    let is_remark = |((_, line), next): &((usize, &str), Option<(usize, &str)>)| {
        is_text(line) && next.map_or(line.starts_with('<'), |(_, next)| is_text(next))
    };
    let (remarks, kept): (Vec<_>, Vec<_>) = lines.zip(following).partition(is_remark);
    if !remarks.is_empty() {
        let each = remarks.iter().map(|((number, line), _)| format!("{number} ({})", quoted(line)));
        notes.push(format!(
            "Skipped {} {}, outside the sets.",
            noun(remarks.len() as u64, "line"),
            list(each, 3)
        ));
    }
    Some(sets(kept.into_iter().map(|(line, _)| line)))
}

fn is_text(line: &str) -> bool {
    !is_line('1', line) && !is_line('2', line)
}

/// A line of the full length, with no field blank. What stands in does not change its checksum.
fn completed(digit: char, line: &str, has_checksum: bool, is_last: bool) -> Result<String, String> {
    // Test files have the times to try after the checksum.
    let is_apart = |(_, rest): &(&str, &str)| rest.starts_with([' ', '\t']);
    let mut line =
        line.split_at_checked(LINE_LENGTH).filter(is_apart).map_or(line, |(line, _)| line).to_owned();
    if !has_checksum {
        let value = |sign: char| sign.to_digit(10).unwrap_or(u32::from(sign == '-'));
        line += &(line.chars().map(value).sum::<u32>() % 10).to_string();
    }
    if line.len() != LINE_LENGTH || !line.is_ascii() {
        let found = line.chars().filter(char::is_ascii).count();
        let remedy = if is_last && found < LINE_LENGTH {
            remedy(true)
        } else {
            "Its spaces may have been changed, as on a web page. Save the file itself."
        };
        return Err(format!("a TLE line has {LINE_LENGTH} plain characters, and this has {found}. {remedy}"));
    } else if !line.ends_with(|last: char| last.is_ascii_digit()) {
        // The sgp4 crate overflows on any other character there.
        return Err(format!("the line must end with a digit, its checksum. {}", remedy(false)));
    }
    for (_, start, zeros) in OPTIONAL_FIELDS.into_iter().filter(|&(owner, ..)| owner == digit) {
        let field = start..start + zeros.len();
        if line[field.clone()].trim().is_empty() {
            line.replace_range(field, zeros);
        }
    }
    Ok(line)
}

fn sets<'t>(lines: impl Iterator<Item = (usize, &'t str)>) -> Result<Vec<ElementSet>, Error> {
    let (mut lines, mut sets) = (lines.peekable(), Vec::new());
    while let Some(&(start, opening)) = lines.peek() {
        let name = lines.next_if(|(_, line)| is_text(line)).map_or("", |(_, name)| name);
        let mut take = |digit: char| {
            lines.next_if(|(_, line)| is_line(digit, line)).ok_or_else(|| {
                let (opening, remedy) = (quoted(opening), remedy(lines.peek().is_none()));
                Error::on_line(
                    start,
                    format!("the record that begins with {opening} lacks its line {digit}. {remedy}"),
                )
            })
        };
        let ((first_number, first), (second_number, second)) = (take('1')?, take('2')?);
        // If only one line is short by a character, it has lost some other than its checksum.
        let has_checksums = [first, second].iter().any(|line| line.len() != LINE_LENGTH - 1);
        let first = completed('1', first, has_checksums, false)
            .map_err(|reason| Error::on_line(first_number, reason))?;
        let second = completed('2', second, has_checksums, lines.peek().is_none())
            .map_err(|reason| Error::on_line(second_number, reason))?;
        let elements =
            sgp4::Elements::from_tle(None, first.as_bytes(), second.as_bytes()).map_err(|error| {
                // The error's parts are private.
                let text = error.to_string();
                let line = if text.contains("on TLE line 1") { first_number } else { second_number };
                Error::on_line(
                    line,
                    format!(
                        "{}. Download the record again, or remove it.",
                        text.trim_start_matches("TLE parse error: ")
                    ),
                )
            })?;
        if elements.ephemeris_type == 4 {
            return Err(Error::on_line(first_number, FOR_SGP4_XP));
        }
        let set = ElementSet {
            name: name.strip_prefix("0 ").unwrap_or(name).into(),
            number: elements.norad_id,
            epoch: elements.datetime.round_subsecs(6),
            mean_motion: elements.mean_motion,
            eccentricity: elements.eccentricity,
            inclination: elements.inclination,
            ra_of_asc_node: elements.right_ascension,
            arg_of_pericenter: elements.argument_of_perigee,
            mean_anomaly: elements.mean_anomaly,
            // The line has five digits, and the rest is rounding error.
            bstar: format!("{:.4e}", elements.drag_term).parse().unwrap_or(elements.drag_term),
        };
        sets.push(set.checked().map_err(|reason| Error::on_line(second_number, reason))?);
    }
    Ok(sets)
}
