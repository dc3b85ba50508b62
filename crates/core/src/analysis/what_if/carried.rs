//! What a fixed frame carries with some hardware.

use std::cmp::{Ordering, Reverse};

use serde::{Deserialize, Serialize};

use super::change::{Change, Ways};
use super::hardware::HardwareChange;
use crate::analysis::frame_use::needed_by_dropped;
use crate::schedulers::fixed_frame::{Merit, choose, merit};
use crate::{BitRate, Matrix, Pair, Resource, Scenario, Schedule, Sharing, limits};

/// More of a resource may carry more if dropped traffic needs it, and it is this busy or is the busiest.
const BUSY_PERCENT: u32 = 80;

/// The traffic that a fixed frame carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Carried {
    /// The slots that are sent.
    pub slots: u64,
    /// All the slots that were asked for, with any that lack coverage.
    pub offered: u64,
    /// Those two as bit rates, if the traffic has rates.
    pub rates: Option<(BitRate, BitRate)>,
    /// The slots that lack a link, a route or a transponder.
    pub stranded: u64,
    /// Under fair sharing, the least share of its own traffic that a pair gets, in whole percent. A pair counts one slot
    /// more than it has, so that the rounding of a small cell does not decide.
    pub least_share: Option<u32>,
    /// Whether the frame has room for all the traffic that can be sent.
    pub fits: bool,
    /// Whether no schedule carries better traffic.
    pub is_proven: bool,
    merit: Merit,
}

impl Carried {
    /// The figures of what `sent` has of all the traffic of `whole`.
    pub(super) fn new(whole: &Scenario, sent: &Sent) -> Self {
        let mut slots = Matrix::from_fn(whole.zones().len(), |_, _| 0);
        sent.cells.iter().for_each(|&(pair, sent)| slots[pair] = sent);
        let (carried, merit) = (whole.carrying(&slots), merit(whole, &slots));
        Self {
            slots: slots.total(),
            offered: slots.total() + carried.not_carried().slots(),
            rates: carried.total_rate().zip(whole.offered_rate()),
            stranded: sent.stranded,
            least_share: merit
                .iter()
                .map(|&(least, _)| least)
                .min()
                .filter(|_| whole.sharing() == Sharing::Fair),
            fits: slots.total() + sent.stranded == whole.traffic().total(),
            is_proven: sent.is_proven,
            merit,
        }
    }

    /// What a schedule carries of a scenario's traffic, if the frame is fixed. It is proven only if that is all of it.
    pub fn of(scenario: &Scenario, schedule: &Schedule) -> Option<Self> {
        let carried = scenario.frame_slots().map(|_| scenario.carried_by(schedule))?;
        let (cells, is_proven) = (carried.demands().collect(), carried.traffic() == scenario.traffic());
        Some(Self::new(
            scenario,
            &Sent { cells, stranded: 0, is_proven, frame: schedule.frame, wanted: Vec::new() },
        ))
    }

    /// The figures of all the traffic of a scenario.
    pub(super) fn all_of(whole: &Scenario) -> Self {
        Self::new(
            whole,
            &Sent {
                cells: whole.demands().collect(),
                stranded: 0,
                is_proven: true,
                frame: 0,
                wanted: Vec::new(),
            },
        )
    }

    /// Which is the better by the scenario's rule of sharing. A higher priority counts first. Within a priority, the least
    /// share counts first if the sharing is fair, and then the total.
    pub fn compare(self, other: Self) -> Ordering {
        self.merit.cmp(&other.merit)
    }

    /// Whether it takes the place of `own` as the figure for some hardware that carries both. Fair shares may come to a
    /// smaller total with more hardware, so a greater total does not displace a figure that is proven.
    pub(super) fn displaces(self, own: Self) -> bool {
        let least_shares = |carried: Self| carried.merit.map(|(least, _)| least);
        let is_fairest =
            own.is_proven && own.least_share.is_some() && least_shares(own) >= least_shares(self);
        self.compare(own).is_gt() && !is_fairest
    }
}

/// What a schedule sends in a fixed frame, in a form that a trial can send back.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sent {
    cells: Vec<(Pair, u32)>,
    stranded: u64,
    is_proven: bool,
    pub frame: u64,
    /// The single additions that may carry more, the most promising first. Each link is counted one way.
    pub wanted: Vec<HardwareChange>,
}

impl Sent {
    /// `asked` has all the traffic that can be sent, and the schedule's routes. The `stranded` slots are not in it.
    pub async fn of(asked: &Scenario, schedule: &Schedule, stranded: u64) -> Self {
        let (carried, frame) = (asked.carried_by(schedule), asked.frame_slots().map_or(0, u64::from));
        let is_exact = asked.guard_slots() == 0 && !asked.relays();
        let is_proven = carried.traffic() == asked.traffic()
            || is_exact && merit(asked, carried.traffic()) >= merit(asked, &choose(asked, frame).await);
        let wanted = wanted(&carried, schedule);
        Self { cells: carried.demands().collect(), stranded, is_proven, frame: schedule.frame, wanted }
    }
}

fn wanted(carried: &Scenario, schedule: &Schedule) -> Vec<HardwareChange> {
    let mut needed = needed_by_dropped(carried, schedule);
    let busiest = needed.iter().map(|(_, share)| share.percent()).max().unwrap_or(0);
    needed.retain(|(_, share)| share.percent() >= busiest.min(BUSY_PERCENT));
    let mut resources: Vec<Resource> = needed.into_iter().map(|(resource, _)| resource).collect();
    if carried.relays() && resources.iter().any(|resource| matches!(resource, Resource::Link(..))) {
        // A link of its own lets dropped traffic pass the busy ones by.
        let mut dropped = carried.dropped().to_vec();
        dropped.sort_by_key(|&(_, slots)| Reverse(slots));
        let ends = dropped.into_iter().map(|(pair, _)| carried.route(pair));
        let ends = ends.filter(|&(from, to)| from != to && carried.can_link(from, to));
        resources.extend(ends.take(limits::NEW_LINKS_OFFERED).map(|(from, to)| Resource::Link(from, to)));
    }
    let addition = |resource| match resource {
        Resource::Uplink(zone) | Resource::Downlink(zone) => HardwareChange::Channels(zone, 1),
        Resource::TranspondersUp(on) | Resource::TranspondersDown(on) => {
            Change { from: on, to: on, ways: Ways::One, delta: 1 }.into()
        }
        Resource::Link(from, to) => Change { from, to, ways: Ways::One, delta: 1 }.into(),
    };
    resources.into_iter().map(addition).collect()
}
