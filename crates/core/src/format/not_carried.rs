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
    uncovered: Vec<String>,
}

impl NotCarriedFields {
    /// The field is left out if all the traffic is carried.
    pub fn of(left_out: &NotCarried) -> Option<Self> {
        let &NotCarried { offered, no_coverage, no_route, ref uncovered, .. } = left_out;
        let slots = left_out.slots();
        (slots > 0).then(|| Self { slots, offered, no_coverage, no_route, uncovered: uncovered.clone() })
    }
}
