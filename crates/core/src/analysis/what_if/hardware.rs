//! Changes of any kind, and the hardware that they take.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::change::{Cell, Change};
use crate::{Scenario, ScenarioError, Zone};

/// More or fewer links, transponders or channels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum HardwareChange {
    /// Links or transponders.
    Capacity(Change),
    /// This many more channels on a zone; below 0, fewer.
    Channels(Zone, i32),
}

impl From<Change> for HardwareChange {
    fn from(change: Change) -> Self {
        Self::Capacity(change)
    }
}

impl HardwareChange {
    /// How many are added; below 0, taken away.
    pub fn delta(self) -> i32 {
        match self {
            Self::Capacity(Change { delta, .. }) | Self::Channels(_, delta) => delta,
        }
    }

    /// The change to the same thing, by another number.
    #[must_use]
    pub fn by(self, delta: i32) -> Self {
        match self {
            Self::Capacity(change) => Self::Capacity(Change { delta, ..change }),
            Self::Channels(zone, _) => Self::Channels(zone, delta),
        }
    }

    /// The change to links or transponders, if it is one.
    pub fn capacity(self) -> Option<Change> {
        if let Self::Capacity(change) = self { Some(change) } else { None }
    }

    /// Makes the change.
    ///
    /// # Errors
    ///
    /// The scenario lacks the zone or a satellite, or one of its limits would be passed.
    pub fn apply(self, scenario: &mut Scenario) -> Result<(), ScenarioError> {
        match self {
            Self::Capacity(change) => change.cells().try_for_each(|(from, to)| {
                let before = scenario.capacity().get(from.index(), to.index()).unwrap_or(0);
                scenario.set_capacity(from, to, change.applied_to(before))
            }),
            Self::Channels(zone, delta) => {
                let before = if zone.index() < scenario.zones().len() { scenario.channels(zone) } else { 1 };
                scenario.set_channels(zone, before.saturating_add_signed(delta))
            }
        }
    }
}

/// What some additions take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hardware {
    /// The links, with each direction counted apart.
    pub links: u64,
    /// The terminals. There is one at each end of a link, and it serves the link back too.
    pub terminals: u64,
    /// The transponders.
    pub transponders: u64,
    /// The channels on zones.
    pub channels: u64,
}

impl Hardware {
    /// The hardware of the additions among some changes.
    pub fn of(changes: impl IntoIterator<Item = impl Into<HardwareChange>>) -> Self {
        let (mut hardware, mut links) = (Self::default(), BTreeMap::<Cell, [u64; 2]>::new());
        for change in changes.into_iter().map(Into::into) {
            let added = u64::try_from(change.delta()).unwrap_or(0);
            match change.capacity() {
                None => hardware.channels += added,
                Some(change) if change.from == change.to => hardware.transponders += added,
                Some(change) => change.cells().for_each(|(from, to)| {
                    links.entry((from.min(to), from.max(to))).or_default()[usize::from(from < to)] += added;
                }),
            }
        }
        for [there, back] in links.into_values() {
            hardware.links += there + back;
            hardware.terminals += 2 * there.max(back);
        }
        hardware
    }
}
