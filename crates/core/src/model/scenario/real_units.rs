//! Seconds and bits. A scenario may give them, to twelve significant digits, and they change no schedule unless
//! the traffic is given in rates.

use super::{Scenario, ScenarioError};
use crate::model::quantity::{DIGITS, rounded};
use crate::{BitRate, GuardTime, Time, limits};

impl Scenario {
    /// How long one slot lasts, if that is given.
    pub fn slot_time(&self) -> Option<Time> {
        self.slot_time
    }

    /// The bit rate of a beam, if that is given.
    pub fn bit_rate(&self) -> Option<BitRate> {
        self.bit_rate
    }

    /// Sets or clears the slot's duration. The guard time keeps its number of slots.
    ///
    /// # Errors
    ///
    /// It is outside [`limits::SLOT_SECONDS`].
    pub fn set_slot_time(&mut self, time: Option<Time>) -> Result<(), ScenarioError> {
        if time.is_some_and(|time| !limits::SLOT_SECONDS.contains(&time.seconds())) {
            return Err(ScenarioError::BadSlotTime);
        }
        self.slot_time = time.map(|time| Time::from_seconds(rounded(time.seconds(), DIGITS)));
        Ok(())
    }

    /// Sets or clears the bit rate of a beam, or of each of its channels. With [rates](Self::has_rates), the slots of the
    /// traffic follow.
    ///
    /// # Errors
    ///
    /// It is outside [`limits::BITS_PER_SECOND`], or the rates cannot be turned into slots.
    pub fn set_bit_rate(&mut self, rate: Option<BitRate>) -> Result<(), ScenarioError> {
        if rate.is_some_and(|rate| !limits::BITS_PER_SECOND.contains(&rate.bits_per_second())) {
            return Err(ScenarioError::BadBitRate);
        }
        let rate = rate.map(|rate| BitRate::from_bits_per_second(rounded(rate.bits_per_second(), DIGITS)));
        self.set_frame_and_bit_rate(self.frame_slots, rate)
    }

    /// Sets the guard time. A time is rounded up to whole slots.
    ///
    /// # Errors
    ///
    /// It is a time and the slot has no duration, or it is over [`limits::SLOTS`].
    pub fn set_guard_time(&mut self, guard: GuardTime) -> Result<(), ScenarioError> {
        self.set_guard_slots(match guard {
            GuardTime::Slots(slots) => slots,
            GuardTime::Time(time) => {
                let slots = time.seconds() / self.slot_time.ok_or(ScenarioError::NoSlotTime)?.seconds();
                // A time of exactly three slots may divide to a hair over 3.
                (slots * (1.0 - 1e-12)).ceil() as u32
            }
        })
    }

    /// How long this many slots last, if the slot has a duration.
    pub fn time_of(&self, slots: u64) -> Option<Time> {
        self.slot_time.map(|slot| Time::from_seconds(slot.seconds() * slots as f64))
    }

    /// The mean bit rate of this many slots in every frame, if the beams have a bit rate.
    pub fn rate_of(&self, slots: u64, frame: u64) -> Option<BitRate> {
        let rate = self.bit_rate.filter(|_| frame > 0)?;
        Some(BitRate::from_bits_per_second(rate.bits_per_second() * slots as f64 / frame as f64))
    }
}
