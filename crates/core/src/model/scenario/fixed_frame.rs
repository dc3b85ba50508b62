//! A frame of a fixed length, and who is served first if the traffic does not all fit.

use std::sync::Arc;

use super::{Scenario, ScenarioError};
use crate::{Pair, Sharing, limits};

impl Scenario {
    /// The length of the frame with its guard times, if that is fixed. Every schedule then fits it, and leaves out the
    /// traffic that it has no room for: see [`carried_by`](Self::carried_by).
    pub fn frame_slots(&self) -> Option<u32> {
        self.frame_slots
    }

    /// Fixes the frame, or frees it. With [rates](Self::has_rates), the slots of the traffic follow.
    ///
    /// # Errors
    ///
    /// The frame is no longer than the guard time or is over [`limits::SLOTS`], or the rates cannot be turned into slots.
    pub fn set_frame_slots(&mut self, frame: Option<u32>) -> Result<(), ScenarioError> {
        if frame.is_some_and(|frame| !(1..=limits::SLOTS).contains(&frame)) {
            return Err(ScenarioError::BadFrame);
        }
        check_guard_fits(self.guard_slots, frame)?;
        self.set_frame_and_bit_rate(frame, self.bit_rate)
    }

    /// This scenario with its traffic in slots, and a frame that is as long as that needs.
    #[must_use]
    pub fn with_free_frame(&self) -> Self {
        Self { frame_slots: None, rates: None, ..self.clone() }
    }

    /// Who gives way in a fixed frame.
    pub fn sharing(&self) -> Sharing {
        self.sharing
    }

    /// Sets who gives way in a fixed frame.
    pub fn set_sharing(&mut self, sharing: Sharing) {
        self.sharing = sharing;
    }

    /// A pair's class in a fixed frame, from 0 to [`limits::PRIORITY`]. A higher class is served first.
    pub fn priority(&self, pair: Pair) -> u32 {
        self.priorities.get(&pair).copied().unwrap_or(0)
    }

    /// The pairs whose priority is not 0, row by row.
    pub fn priorities(&self) -> impl ExactSizeIterator<Item = (Pair, u32)> {
        self.priorities.iter().map(|(&pair, &priority)| (pair, priority))
    }

    /// Sets a pair's priority.
    ///
    /// # Errors
    ///
    /// One of the zones does not exist, or `priority` is over [`limits::PRIORITY`].
    pub fn set_priority(&mut self, pair: Pair, priority: u32) -> Result<(), ScenarioError> {
        self.check_zone(pair.from.max(pair.to))?;
        if priority > limits::PRIORITY {
            let (from, to) = (self.zone_name(pair.from).into(), self.zone_name(pair.to).into());
            return Err(ScenarioError::BadPriority { from, to });
        }
        let priorities = Arc::make_mut(&mut self.priorities);
        if priority == 0 {
            priorities.remove(&pair);
        } else {
            priorities.insert(pair, priority);
        }
        Ok(())
    }
}

pub(super) fn check_guard_fits(guard: u32, frame: Option<u32>) -> Result<(), ScenarioError> {
    frame
        .filter(|&frame| guard >= frame)
        .map_or(Ok(()), |frame| Err(ScenarioError::GuardFillsFrame { guard, frame }))
}
