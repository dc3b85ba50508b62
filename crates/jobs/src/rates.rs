//! Traffic in bit rates, for the grid and for the Open dialog.

use serde::{Deserialize, Serialize};
use sstdma::format::read_count;
use sstdma::{BitRate, Pair, RateUnit, Scenario, limits};

/// The frame that a file of rates gets, unless the user gives another.
pub const USUAL_FRAME: u32 = 1000;

/// What the user has said that the numbers of some traffic stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum TrafficUnit {
    /// Nothing, so the traffic itself decides.
    #[default]
    Unsaid,
    Slots,
    Rate(RateUnit),
}

impl TrafficUnit {
    /// The unit of the rates, or `None` for slots.
    pub fn or(self, usual: impl FnOnce() -> Option<RateUnit>) -> Option<RateUnit> {
        match self {
            Self::Unsaid => usual(),
            Self::Slots => None,
            Self::Rate(unit) => Some(unit),
        }
    }

    /// The choice that stands for a unit of rates, or for slots.
    pub fn of(unit: Option<RateUnit>) -> Self {
        unit.map_or(Self::Slots, Self::Rate)
    }
}

/// The frame that was typed, or the usual one if none was.
pub(crate) fn read_frame(text: &str) -> Result<u32, String> {
    if text.trim().is_empty() {
        return Ok(USUAL_FRAME);
    }
    read_count(text, limits::SLOTS).map_err(|error| format!("The frame: {error}"))
}

/// The least round rate, such as 1, 2 or 5 Gbit/s, at which every zone's beam has room for its traffic.
pub(crate) fn sufficient_beam(scenario: &Scenario) -> BitRate {
    let rate = |from, to| scenario.rate(Pair { from, to }).unwrap_or_default().bits_per_second();
    let loads = scenario.zones().flat_map(|zone| {
        [scenario.zones().map(|to| rate(zone, to)).sum(), scenario.zones().map(|from| rate(from, zone)).sum()]
    });
    let busiest = loads.fold(1.0, f64::max);
    let power = 10_f64.powf(busiest.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|&round| round >= busiest)
        .unwrap_or(10.0 * power)
        .into()
}
