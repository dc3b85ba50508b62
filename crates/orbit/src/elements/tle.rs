//! Two-line element sets, each with or without a line for its name.

use chrono::SubsecRound;
use sstdma::words::quoted;

use super::set::{ElementSet, FOR_SGP4_XP};
use crate::Error;

const LINE_LENGTH: usize = 69;

/// Whether a line begins as the first or the second of a set does: with that digit, and then a catalogue number.
fn is_line(digit: char, line: &str) -> bool {
    matches!(line.as_bytes(), [first, b' ', _, _, _, _, b'0'..=b'9', ..] if *first == digit as u8)
}

/// The sets, or nothing if no line is like the first of one.
pub fn read(text: &str) -> Option<Result<Vec<ElementSet>, Error>> {
    let lines =
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    // A row of a matrix can begin in the same way, but has no letter there.
    let is_first =
        |line: &str| is_line('1', line) && matches!(line.as_bytes().get(7), Some(b'U' | b'C' | b'S'));
    lines.clone().any(|(_, line)| is_first(line)).then(|| sets(lines))
}

fn sets<'t>(lines: impl Iterator<Item = (usize, &'t str)>) -> Result<Vec<ElementSet>, Error> {
    let (mut lines, mut sets) = (lines.peekable(), Vec::new());
    while let Some(&(start, opening)) = lines.peek() {
        let name = lines
            .next_if(|(_, line)| !is_line('1', line) && !is_line('2', line))
            .map_or("", |(_, name)| name);
        let mut take = |digit: char| {
            let (number, line) = lines.next_if(|(_, line)| is_line(digit, line)).ok_or_else(|| {
                let reason =
                    format!("the record that begins with {} lacks its line {digit}.", quoted(opening));
                Error::on_line(start, reason + " It may be cut off: complete it, or remove it.")
            })?;
            if line.len() == LINE_LENGTH && line.is_ascii() {
                // The sgp4 crate overflows on any other character there.
                let has_checksum = line.ends_with(|last: char| last.is_ascii_digit());
                let reason =
                    "the line must end with a digit, its checksum. Download the record again, or remove it.";
                return if has_checksum { Ok((number, line)) } else { Err(Error::on_line(number, reason)) };
            }
            let reason = format!(
                "a TLE line has {LINE_LENGTH} plain characters, and this has {}.",
                line.chars().filter(char::is_ascii).count()
            );
            Err(Error::on_line(
                number,
                reason + " It may be cut off, or its spaces may have been changed. Download it again.",
            ))
        };
        let ((first_number, first), (second_number, second)) = (take('1')?, take('2')?);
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
