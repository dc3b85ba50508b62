//! The field `notCarried`, which stands beside a frame in JSON.

use serde::Serialize;

use crate::NotCarried;

/// The value of the field.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct NotCarriedFields {
    slots: u64,
    offered: u64,
    no_coverage: u64,
    no_route: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    no_room: Option<u64>,
    uncovered: Vec<String>,
}

impl NotCarriedFields {
    /// The field is left out if all the traffic is carried.
    pub fn of(left_out: &NotCarried) -> Option<Self> {
        let &NotCarried { offered, no_coverage, no_route, no_room, ref uncovered, .. } = left_out;
        let (slots, no_room) = (left_out.slots(), (no_room > 0).then_some(no_room));
        (slots > 0).then(|| Self {
            slots,
            offered,
            no_coverage,
            no_route,
            no_room,
            uncovered: uncovered.clone(),
        })
    }
}
