//! Words for the traffic that a frame leaves out.

use super::text::{count, list, number};
use crate::NotCarried;

/// "25 of 83 slots not carried", or nothing if all are.
pub fn not_carried_share(slots: u64, offered: u64) -> Option<String> {
    (slots > 0).then(|| format!("{} of {} not carried", number(slots), count(offered, "slot")))
}

/// The sentences that say why traffic is not carried, if any is not.
pub fn not_carried_reasons(left_out: &NotCarried) -> Option<String> {
    let NotCarried { no_coverage, no_route, no_room, ref uncovered, .. } = *left_out;
    let zones = list(uncovered.iter().cloned(), 4);
    let has = |slots| format!("{} {}", count(slots, "slot"), if slots == 1 { "has" } else { "have" });
    let sentences = [
        (no_coverage > 0)
            .then(|| format!("{} no coverage: no satellite is high enough over {zones}.", has(no_coverage))),
        (no_route > 0).then(|| format!("{} no route, for lack of a link or a transponder.", has(no_route))),
        (no_room > 0).then(|| format!("{} no room in the fixed frame.", has(no_room))),
    ];
    sentences.into_iter().flatten().reduce(|first, second| format!("{first} {second}"))
}

/// The sentences that say how much traffic is not carried and why, if any is not.
pub fn not_carried(left_out: &NotCarried) -> Option<String> {
    Some(format!(
        "{}. {}",
        not_carried_share(left_out.slots(), left_out.offered)?,
        not_carried_reasons(left_out)?
    ))
}
