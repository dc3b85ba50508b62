//! Labels such as "All" and "Total Energies", which head totals only if their numbers are the sums.

use crate::format::label::{self, is_among};
use crate::import::reading::Reading;
use crate::import::table::{Table, is_comment};
use crate::import::{Result, Traffic};
use crate::words::quoted;

/// Words for totals that also name places or groups of stations.
const AMBIGUOUS_WORDS: &str = "all soma suma somme σ 計";
/// Words that, beside "total", say which total it is.
const QUALIFIERS: &str = "total totals subtotal sum grand sub row rows column columns col of per by the all \
                          in out inbound outbound incoming outgoing sent received from to tx rx up down \
                          uplink downlink zone traffic demand slots load general général geral";

/// Reads the table with such labels taken for totals. If the sums are wrong, it reads the table again
/// with the labels taken for zones.
pub fn read_both_ways(
    table: &mut Table,
    reading: &mut Reading,
    read: impl Fn(&Table, &mut Reading) -> Result<Traffic>,
) -> Result<Traffic> {
    let mut attempt = Reading::new(reading.hints);
    let mut traffic = read(table, &mut attempt);
    // Phrases are tried first, since a table with "Total Energies" may still have its totals under "All".
    for is_ambiguous in [is_ambiguous_phrase, is_ambiguous_word] {
        if traffic.is_ok() && !attempt.totals_are_off || !table.mark_names(is_ambiguous) {
            continue;
        }
        let mut next = Reading::new(reading.hints);
        let result = read(table, &mut next);
        if result.is_ok() || !traffic.as_ref().is_err_and(|error| error.code() != "not-square") {
            let mut zones = result.iter().flat_map(|traffic| &traffic.zones);
            if let Some(zone) = zones.find(|zone| is_ambiguous(zone)) {
                next.note(format!("{} is taken for a zone, as its numbers are not the sums.", quoted(zone)));
            }
            (traffic, attempt) = (result, next);
        }
    }
    reading.take_over(attempt);
    traffic
}

/// Whether a label heads totals, and could name no place.
pub fn is_surely_total(text: &str) -> bool {
    label::is_total(text) && !is_ambiguous_word(text) && !is_ambiguous_phrase(text)
}

fn is_ambiguous_word(text: &str) -> bool {
    text.len() < 10 && is_among(AMBIGUOUS_WORDS, &text.trim_matches([':', '*', '.', ' ']).to_lowercase())
}

fn is_ambiguous_phrase(text: &str) -> bool {
    let before_unit = text.split(['(', '[']).next().unwrap_or(text);
    let words = || before_unit.split([' ', '_', ':', '*', '.']).filter(|word| !word.is_empty());
    words().nth(1).is_some()
        && label::is_total(text)
        && !is_comment(text)
        && !words().all(|word| is_among(QUALIFIERS, &word.to_lowercase()))
}
