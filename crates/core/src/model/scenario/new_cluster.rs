//! The cluster that traffic gets when it comes without one.

use super::{Kind, Scenario, ScenarioError, check_linked_pairs};
use crate::{Matrix, Satellite};

impl Scenario {
    /// Builds a scenario on satellites named S1, S2, …, with `links` from each one to each other one.
    ///
    /// Each satellite gets `transponders`. Without that, it gets one for each of its zones, and one
    /// if it has no zones.
    ///
    /// ```
    /// use sstdma::{Matrix, Satellite, Scenario};
    ///
    /// let zones = [("Oslo".into(), Satellite(0)), ("Lima".into(), Satellite(0))];
    /// let scenario = Scenario::with_new_cluster(2, &zones, 3, None, Matrix::from_fn(2, |_, _| 5))?;
    /// assert_eq!(scenario.satellite_name(Satellite(1)), "S2");
    /// assert_eq!(scenario.capacity().rows().collect::<Vec<_>>(), [[2, 3], [3, 1]]);
    /// # Ok::<(), sstdma::ScenarioError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Any error of [`Scenario::new`].
    pub fn with_new_cluster(
        satellites: usize,
        zones: &[(String, Satellite)],
        links: u32,
        transponders: Option<u32>,
        traffic: Matrix,
    ) -> Result<Self, ScenarioError> {
        Kind::Satellite.check_count(satellites)?;
        check_linked_pairs(if links == 0 { 0 } else { satellites * (satellites - 1) })?;
        let zones_under = |satellite| zones.iter().filter(|(_, above)| above.index() == satellite).count();
        let all = (0..satellites as u16).map(Satellite);
        let of_satellite = |from: Satellite| {
            let others = all.clone().take(if links == 0 { 0 } else { satellites });
            let own = transponders.unwrap_or(zones_under(from.index()).max(1) as u32);
            others.map(move |to| ((from, to), links)).chain([((from, from), own)])
        };
        let capacity = Matrix::from_entries(satellites, all.clone().flat_map(of_satellite));
        Self::new(&default_names(satellites), zones, capacity, traffic)
    }
}

impl Satellite {
    /// The satellite of the zone at position `zone`, when `satellites` share `zones` evenly and in order.
    ///
    /// ```
    /// use sstdma::Satellite;
    ///
    /// assert_eq!([0, 1, 2].map(|zone| Satellite::evenly(zone, 3, 2).0), [0, 0, 1]);
    /// ```
    pub fn evenly(zone: usize, zones: usize, satellites: usize) -> Self {
        Self((zone.saturating_mul(satellites) / zones.max(1)) as u16)
    }

    /// The name that a new cluster gives this satellite: S1 for the first, S2 for the second, and so on.
    pub fn default_name(self) -> String {
        format!("S{}", self.index() + 1)
    }
}

pub(super) fn default_names(satellites: usize) -> Vec<String> {
    (0..satellites).map(|index| Satellite(index as u16).default_name()).collect()
}
