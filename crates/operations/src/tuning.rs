//! The settings that every scheduling operation takes.

use sstdma::{Algorithm, BitRate, GuardTime, Options, Routing, Scenario, ScenarioError, Time};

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
        if let Some(guard) = self.guard {
            let name = if matches!(guard, GuardTime::Slots(_)) { "guardSlots" } else { "guardTime" };
            scenario.set_guard_time(guard).map_err(refused(name))?;
        }
        if let Some(hops) = self.max_hops {
            scenario.set_max_hops(hops).map_err(refused("maxHops"))?;
        }
        Ok(scenario)
    }

    /// Whether an algorithm weighs other routes than those of fewest links, with these options.
    pub(crate) fn chooses_routes(&self, algorithm: Algorithm) -> bool {
        algorithm == Algorithm::Optimize || self.options.routing != Routing::FewestLinks
    }
}
