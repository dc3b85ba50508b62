//! Reads a schedule's file so that it can be shown, whether or not it is valid.

use serde::Deserialize;
use serde::de::IgnoredAny;
use sstdma::learn::{Exercise, OwnSchedule};
use sstdma::words::{count, number};
use sstdma::{Algorithm, Scenario, format};

use crate::context::Noted;
use crate::failure::Failure;

/// Whether a file is meant as a schedule. One with a slip in its JSON still is.
pub fn is_schedule(bytes: &[u8]) -> bool {
    #[derive(Deserialize)]
    struct File {
        switchings: Option<IgnoredAny>,
    }
    format::decode(bytes).is_ok_and(|text| {
        text.trim_start().starts_with('{')
            && text.contains("\"switchings\"")
            && serde_json::from_str::<File>(&text).map_or(true, |file| file.switchings.is_some())
    })
}

/// The schedule has the name in its `algorithm` field, unless that is missing or is one of ours. Then it has the `fallback`.
pub fn read_own_schedule(
    bytes: &[u8],
    fallback: &str,
    whole: &Scenario,
) -> Result<Noted<OwnSchedule>, Failure> {
    let routed = format::read_routed_schedule(bytes, &whole.without_stranded())
        .map_err(|error| Failure::reading("schedule", &error))?;
    let (stated, guard) = (routed.schedule.algorithm.trim(), routed.schedule.guard_slots);
    let is_ours =
        Algorithm::from_id(stated).is_some() || ["", "unknown", Exercise::ALGORITHM].contains(&stated);
    let own = OwnSchedule::new(if is_ours { fallback } else { stated }, &routed).ok_or_else(|| {
        let limit = number(OwnSchedule::MOST_BURSTS as u64);
        let message =
            format!("The schedule is over the limit of {limit} bursts for showing one. Use sstdma check.");
        Failure::new("too-large", "schedule", message)
    })?;
    let note = (guard > whole.guard_slots()).then(|| {
        let (stated, given) = (count(guard, "slot"), number(whole.guard_slots()));
        format!("The file has a guard time of {stated}. It is shown with the scenario’s, which is {given}.")
    });
    Ok(Noted::new(own, note))
}
