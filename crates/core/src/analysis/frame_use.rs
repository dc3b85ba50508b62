//! What a schedule makes of a fixed frame: the room that it leaves, or what has no room left.

use std::cmp::Reverse;

use crate::{Bounds, PerResource, Resource, Scenario, Schedule, Share};

/// A resource counts as full from this percentage, since whole slots and conflicts leave small gaps.
const FULL_PERCENT: u32 = 97;

/// How a valid schedule uses a [fixed frame](Scenario::frame_slots).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum FrameUse {
    /// No traffic is dropped.
    #[non_exhaustive]
    Fits {
        /// The slots of the frame that follow the schedule.
        spare: u64,
        /// The factor by which every switching, and so all the traffic, could grow. There is none without traffic.
        growth: Option<f64>,
    },
    /// Some traffic is [dropped](Scenario::dropped).
    #[non_exhaustive]
    Drops {
        /// The full resources that the dropped traffic needs, the one that most of it needs first.
        full: Vec<Resource>,
        /// The busiest resource that it needs, and its share of the slots that are not guard time.
        busiest: (Resource, Share),
    },
}

impl FrameUse {
    /// There is none unless the frame is fixed.
    pub fn of(scenario: &Scenario, schedule: &Schedule) -> Option<Self> {
        let spare = u64::from(scenario.frame_slots()?).saturating_sub(schedule.frame);
        let needed = needed_by_dropped(&scenario.carried_by(schedule), schedule);
        let Some(&busiest) = needed.iter().min_by_key(|(_, share)| Reverse(share.percent())) else {
            let growth = (schedule.length > 0).then(|| 1.0 + spare as f64 / schedule.length as f64);
            return Some(Self::Fits { spare, growth });
        };
        let full = needed.into_iter().filter(|(_, share)| share.percent() >= FULL_PERCENT);
        Some(Self::Drops { full: full.map(|(resource, _)| resource).collect(), busiest })
    }
}

impl Bounds {
    /// What holds a schedule back: whatever is full if a fixed frame drops traffic, and otherwise the bottlenecks.
    pub fn limits_of(&self, scenario: &Scenario, schedule: &Schedule) -> Vec<Resource> {
        match FrameUse::of(scenario, schedule) {
            Some(FrameUse::Drops { full, .. }) => full,
            _ => self.length.bottlenecks.clone(),
        }
    }
}

/// The resources that the dropped traffic needs, the one that most of it needs first. Each comes with its share of the
/// slots that are not guard time.
pub(crate) fn needed_by_dropped(carried: &Scenario, schedule: &Schedule) -> Vec<(Resource, Share)> {
    let length = schedule.length + carried.frame_slots().map_or(0, u64::from).saturating_sub(schedule.frame);
    let (loads, dropped) = (carried.loads(), PerResource::tally(carried, carried.dropped().iter().copied()));
    let units = |resource| u64::from(carried.capacity_of(resource));
    let mut needed: Vec<Resource> = carried.resources().filter(|&resource| dropped[resource] > 0).collect();
    needed.sort_by_key(|&resource| Reverse(dropped[resource] / units(resource).max(1)));
    needed
        .into_iter()
        .map(|resource| (resource, Share { used: loads[resource], available: length * units(resource) }))
        .collect()
}
