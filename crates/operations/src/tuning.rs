//! The settings that every scheduling operation takes.

use sstdma::{Algorithm, BitRate, GuardTime, Options, Routing, Scenario, ScenarioError, Sharing, Time};

use crate::failure::{Failure, Remedy};

/// The schedulers' options, and what takes the place of a scenario's settings. Start from the default, and set fields.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Tuning {
    /// The weight, seed, effort and routing.
    pub options: Options,
    /// How long a slot lasts.
    pub slot_time: Option<Time>,
    /// The bit rate of a beam.
    pub bit_rate: Option<BitRate>,
    /// The idle time after each switching.
    pub guard: Option<GuardTime>,
    /// The most links that a burst may cross.
    pub max_hops: Option<u32>,
    /// The length of a fixed frame.
    pub frame_slots: Option<u32>,
    /// Who gives way in a fixed frame.
    pub sharing: Option<Sharing>,
    /// The bursts that each link carries at once.
    pub link_channels: Option<u32>,
}

impl From<Options> for Tuning {
    fn from(options: Options) -> Self {
        Self { options, ..Self::default() }
    }
}

impl Tuning {
    /// The scenario with these settings.
    pub fn applied(&self, mut scenario: Scenario) -> Result<Scenario, Failure> {
        let refused = |name| {
            move |error: ScenarioError| {
                let remedy = matches!(error, ScenarioError::NoSlotTime).then_some(Remedy::SlotTime);
                Failure::option(name, error).with(remedy)
            }
        };
        if self.slot_time.is_some() {
            scenario.set_slot_time(self.slot_time).map_err(refused("slotTime"))?;
        }
        if self.bit_rate.is_some() {
            scenario.set_bit_rate(self.bit_rate).map_err(refused("bitRate"))?;
        }
        if self.guard.is_some() {
            // The guard time that is to be replaced may not fit the new frame.
            scenario.set_guard_slots(0).map_err(refused("guardSlots"))?;
        }
        if self.frame_slots.is_some() {
            scenario.set_frame_slots(self.frame_slots).map_err(refused("frameSlots"))?;
        }
        if let Some(guard) = self.guard {
            let name = if matches!(guard, GuardTime::Slots(_)) { "guardSlots" } else { "guardTime" };
            scenario.set_guard_time(guard).map_err(refused(name))?;
        }
        if let Some(hops) = self.max_hops {
            scenario.set_max_hops(hops).map_err(refused("maxHops"))?;
        }
        if let Some(channels) = self.link_channels {
            scenario.set_link_channels(channels).map_err(refused("linkChannels"))?;
        }
        if self.sharing.is_some() && scenario.frame_slots().is_none() {
            let message = "Sharing says who gives way in a fixed frame, and the frame is not fixed.";
            return Err(Failure::option("sharing", message).with([Remedy::FrameSlots]));
        }
        scenario.set_sharing(self.sharing.unwrap_or(scenario.sharing()));
        Ok(scenario)
    }

    /// Whether an algorithm weighs other routes than those of fewest links, with these options.
    pub(crate) fn chooses_routes(&self, algorithm: Algorithm) -> bool {
        algorithm == Algorithm::Optimize || self.options.routing != Routing::FewestLinks
    }
}
