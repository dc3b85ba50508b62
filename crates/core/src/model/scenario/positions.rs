//! Where the satellites and the zones are, and the delays that follow from that.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Kind, Scenario, ScenarioError};
use crate::{Pair, Position, Satellite};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Positions {
    pub satellites: Vec<Position>,
    pub zones: Vec<Position>,
}

/// The one-way delay of some traffic, to a tenth of a millisecond.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Delay {
    /// The mean, weighted by traffic.
    #[serde(rename = "meanDelayMs")]
    pub mean_ms: f64,
    /// The delay of the slowest pair.
    #[serde(rename = "worstDelayMs")]
    pub worst_ms: f64,
}

impl Delay {
    /// The kilometres that light goes in a millisecond.
    pub const LIGHT_KM_PER_MS: f64 = 299.792_458;

    /// The two figures, rounded.
    pub fn new(mean_ms: f64, worst_ms: f64) -> Self {
        let [mean_ms, worst_ms] = [mean_ms, worst_ms].map(|ms| (10.0 * ms).round() / 10.0);
        Self { mean_ms, worst_ms }
    }
}

impl Scenario {
    /// The position of each satellite and of each zone, if the scenario has them.
    pub fn positions(&self) -> Option<(&[Position], &[Position])> {
        self.positions.as_deref().map(|all| (&all.satellites[..], &all.zones[..]))
    }

    /// Gives each satellite and each zone a position. They last until a satellite or a zone is added, which has none.
    ///
    /// # Errors
    ///
    /// A list does not have one position for each.
    pub fn set_positions(
        &mut self,
        satellites: Vec<Position>,
        zones: Vec<Position>,
    ) -> Result<(), ScenarioError> {
        for (kind, found, expected) in [
            (Kind::Satellite, satellites.len(), self.satellite_names.len()),
            (Kind::Zone, zones.len(), self.zone_names.len()),
        ] {
            if found != expected {
                return Err(ScenarioError::WrongPositions { kind, expected });
            }
        }
        self.positions = Some(Arc::new(Positions { satellites, zones }));
        Ok(())
    }

    /// Whether a new link could join two satellites. Without positions, it always could.
    pub fn can_link(&self, from: Satellite, to: Satellite) -> bool {
        from == to
            || self.capacity[(from, to)].max(self.capacity[(to, from)]) > 0
            || self.positions().is_none_or(|(at, _)| at[from.index()].sees(at[to.index()]))
    }

    /// The milliseconds that light takes over a pair's two beams and its present route, if there are positions.
    pub fn delay_ms(&self, pair: Pair) -> Option<f64> {
        let ((satellites, zones), (first, last)) = (self.positions()?, self.route(pair));
        let in_the_sky = [&first].into_iter().chain(self.via(pair)).chain([&last]);
        let stops = in_the_sky.map(|satellite| satellites[satellite.index()]).chain([zones[pair.to.index()]]);
        let (km, _) =
            stops.fold((0.0, zones[pair.from.index()]), |(km, at), next| (km + at.distance_km(next), next));
        Some(km / Delay::LIGHT_KM_PER_MS)
    }

    /// The delay of the traffic on the present routes, if there are positions and there is traffic.
    pub fn delay(&self) -> Option<Delay> {
        self.positions()?;
        let (mut sum, mut worst) = (0.0, 0.0_f64);
        for (pair, slots) in self.demands() {
            let delay = self.delay_ms(pair)?;
            (sum, worst) = (sum + delay * f64::from(slots), worst.max(delay));
        }
        Some(self.traffic.total())
            .filter(|&total| total > 0)
            .map(|total| Delay::new(sum / total as f64, worst))
    }

    /// The mean delay in tenths of a millisecond, by which schedules of one frame are ranked. Without positions it is 0.
    pub fn delay_rank(&self) -> u64 {
        self.delay().map_or(0, |delay| (10.0 * delay.mean_ms).round() as u64)
    }
}
