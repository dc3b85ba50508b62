//! A schedule that a student builds, one switching at a time.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::describe_full_resource;
use crate::words::{self, count};
use crate::{Bounds, Burst, Matrix, Options, Pair, Scenario, Schedule, Stranded, optimize};

/// Some valid switchings, and the traffic that they leave.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exercise {
    /// The switchings so far. It passes [`check`](crate::check()) once nothing is left.
    pub schedule: Schedule,
    /// The scenario, with the traffic that is left.
    pub rest: Scenario,
    /// The bounds of what is left.
    pub bounds: Bounds,
}

/// A good next switching.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Hint {
    /// Its cells.
    pub pairs: Vec<Pair>,
    /// Its length.
    pub duration: u32,
    /// A frame that can still be reached after it.
    pub frame: u64,
}

impl Exercise {
    /// The name that such a schedule has for its algorithm.
    pub const ALGORITHM: &str = "by-hand";

    /// A larger cluster is no exercise for a person.
    pub const MOST_ZONES: usize = 32;

    /// Begins with nothing sent. The exercise is to send all the traffic, even if the scenario fixes its frame.
    ///
    /// # Errors
    ///
    /// Some traffic is stranded.
    pub fn new(scenario: &Scenario) -> Result<Self, Stranded> {
        let bounds = Bounds::of(scenario)?;
        Ok(Self {
            schedule: Schedule::from_bursts(Self::ALGORITHM, scenario, &bounds, []),
            rest: scenario.with_free_frame(),
            bounds,
        })
    }

    /// Whether all the traffic is sent.
    pub fn is_finished(&self) -> bool {
        self.bounds.frame == 0
    }

    /// A lower bound on the frame, however the exercise is finished.
    pub fn conceivable(&self) -> u64 {
        self.schedule.frame + self.bounds.frame
    }

    /// Why a pair cannot join those that are picked, if it cannot. A pair that is picked again takes another channel.
    pub fn obstacle(&self, picked: &[Pair], pair: Pair) -> Option<String> {
        let rest = &self.rest;
        if pair.from.max(pair.to).index() >= rest.zones().len() {
            return Some("there is no such zone".into());
        }
        if rest.traffic()[pair] == 0 {
            return Some(format!("{} has nothing left to send", words::pair(rest, pair)));
        }
        let is_full = |&resource: &_| {
            picked.iter().filter(|&&other| rest.holds(other, resource)).count()
                >= rest.capacity_of(resource) as usize
        };
        let is_used_up =
            picked.iter().filter(|&&other| other == pair).count() >= rest.traffic()[pair] as usize;
        let full = rest.resources_of(pair).find(is_full);
        full.map(|resource| describe_full_resource(rest, resource, picked.iter().copied())).or_else(|| {
            is_used_up.then(|| format!("{} has no slot left for another channel", words::pair(rest, pair)))
        })
    }

    /// The exercise after one more switching, in which each pair sends for `duration` slots or until it is done.
    ///
    /// # Errors
    ///
    /// The pairs do not fit together, or there are no pairs or no slots.
    pub fn sending(&self, pairs: &[Pair], duration: u32) -> Result<Self, String> {
        if pairs.is_empty() || duration == 0 {
            return Err("A switching needs at least one cell and one slot.".into());
        }
        if let Some(reason) = (0..pairs.len()).find_map(|index| self.obstacle(&pairs[..index], pairs[index]))
        {
            return Err(format!("Those cells do not fit together: {reason}."));
        }
        let (mut next, mut left) = (self.clone(), self.rest.traffic().clone());
        next.schedule.push(send_picked(&mut left, pairs, duration));
        next.rest = self.rest.with_traffic(left);
        next.bounds = Bounds::of(&next.rest).map_err(|stranded| stranded.to_string())?;
        Ok(next)
    }

    /// A sentence that names the resources with no slot to spare, if the [`conceivable`](Self::conceivable)
    /// frame is to be met.
    pub fn pressure(&self) -> Option<String> {
        let names = words::list(words::bottlenecks(&self.rest, &self.bounds).into_iter(), 3);
        (!names.is_empty()).then(|| {
            format!(
                "Keep the bottleneck busy, for it needs {} more: {names}.",
                count(self.bounds.length.value, "slot")
            )
        })
    }

    /// The first switching of the optimizer's way to finish on the present routes, unless nothing is left.
    pub fn hint(&self, options: Options) -> Option<Hint> {
        let finish = optimize(&self.rest, options).ok()?;
        let first = finish.switchings.first()?;
        let pairs = first.bursts.iter().map(|burst| burst.pair).collect();
        Some(Hint { pairs, duration: first.duration, frame: self.schedule.frame + finish.frame })
    }
}

/// The bursts of a switching that is made by hand, which are taken from the traffic that is `left`. Each lasts for the
/// duration, or until its pair is done. A pair that is picked several times shares its traffic among its bursts.
pub(crate) fn send_picked(left: &mut Matrix, picked: &[Pair], duration: u32) -> Vec<Burst> {
    let mut waiting = BTreeMap::<Pair, u32>::new();
    for &pair in picked {
        *waiting.entry(pair).or_default() += 1;
    }
    let send = |&pair: &Pair| {
        let bursts = waiting.entry(pair).or_default();
        let slots = left.get(pair.from.index(), pair.to.index()).unwrap_or(0).div_ceil(*bursts).min(duration);
        *bursts -= 1;
        if slots > 0 {
            left[pair] -= slots;
        }
        Burst { pair, slots }
    };
    picked.iter().map(send).collect()
}
