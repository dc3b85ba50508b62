//! A JSON object, which should be a scenario.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;

use crate::Scenario;
use crate::format::{ReadError, read_scenario};
use crate::import::reading::Reading;
use crate::import::table::is_comment;
use crate::import::{ImportError, Result};
use crate::words::{list, quoted};

/// The text with the comments above it blanked out, if it is a JSON object.
pub fn find(text: &str) -> Option<String> {
    let is_filler = |line: &&str| line.trim().is_empty() || is_comment(line.trim_start());
    let (lines, bytes) = text
        .split_inclusive('\n')
        .take_while(is_filler)
        .fold((0, 0), |(lines, bytes), line| (lines + 1, bytes + line.len()));
    // A second brace starts a nested list, as C and Mathematica write one.
    let inside = text[bytes..].trim_start().strip_prefix('{')?;
    (!inside.trim_start().starts_with('{')).then(|| "\n".repeat(lines) + text[bytes..].trim_end())
}

pub fn read(text: &str, reading: &mut Reading) -> Result<Scenario> {
    reading.form = "a scenario".into();
    let scenario = read_scenario(text.as_bytes()).map_err(|error| explain(text, &error))?;
    if reading.hints.slot_size.is_some() {
        reading.note("The slot size was not used, as a scenario’s traffic is in slots already.");
    } else if reading.hints.rate_unit.is_some() {
        reading.note("The unit of the rates was not used, as a scenario says what its traffic is in.");
    }
    Ok(scenario)
}

/// Says what the object is, if it is no scenario at all, and otherwise what is wrong with it.
fn explain(text: &str, error: &ReadError) -> ImportError {
    #[expect(clippy::zero_sized_map_values, reason = "serde reads an object only as a map")]
    let fields: BTreeMap<String, IgnoredAny> = serde_json::from_str(text).unwrap_or_default();
    let has = |field: &str| fields.contains_key(field);
    if has("switchings") {
        ImportError::new(
            "schedule",
            "The file is a schedule, not a scenario. Open the scenario that it was made for.",
        )
    } else if fields.is_empty() || has("satellites") || has("capacity") || has("version") && has("traffic") {
        ImportError::new("bad-scenario", error.to_string())
    } else {
        let message = format!(
            "The file is JSON with {}, not a scenario. A scenario has version, satellites, zones, capacity and \
             traffic. For traffic alone, give a nested list such as [[0, 3], [4, 0]].",
            list(fields.keys().map(|field| quoted(field)), 3)
        );
        ImportError::new("other-json", message)
    }
}
