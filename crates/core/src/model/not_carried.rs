//! The traffic that a frame leaves out, and why.

use serde::Serialize;

use crate::{Scenario, Zone};

/// The traffic that a frame leaves out. Whatever shows a frame shows this too, so that a design which carries less
/// does not look better. The default leaves nothing out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct NotCarried {
    /// All the slots that were asked for, carried or not.
    pub offered: u64,
    /// The slots to or from a zone that no satellite covers.
    pub no_coverage: u64,
    /// The slots between covered zones that lack a link, a route or a transponder.
    pub no_route: u64,
    /// The names of the zones that no satellite covers.
    pub uncovered: Vec<String>,
}

impl NotCarried {
    /// What `carried` lacks of the traffic of `offered`. The two have the same zones in the same order.
    pub fn of(offered: &Scenario, carried: &Scenario, is_covered: impl Fn(Zone) -> bool) -> Self {
        let uncovered = offered.zones().filter(|&zone| !is_covered(zone));
        let mut left_out = Self {
            offered: offered.traffic().total(),
            uncovered: uncovered.map(|zone| offered.zone_name(zone).into()).collect(),
            ..Self::default()
        };
        for (pair, slots) in offered.demands() {
            let is_in_view = is_covered(pair.from) && is_covered(pair.to);
            let reason = if is_in_view { &mut left_out.no_route } else { &mut left_out.no_coverage };
            *reason += u64::from(slots.saturating_sub(carried.traffic()[pair]));
        }
        left_out
    }

    /// The slots that are left out, for any reason.
    pub fn slots(&self) -> u64 {
        self.no_coverage + self.no_route
    }

    /// Whether there is traffic, and none of it is carried.
    pub fn is_all(&self) -> bool {
        self.offered > 0 && self.slots() == self.offered
    }
}
