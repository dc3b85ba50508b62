//! The problem to solve: zones, satellites, capacity and traffic.

mod edit;
mod error;
mod new_cluster;
mod resources;
#[cfg(test)]
mod test_routes;

pub use error::{Kind, ScenarioError};
pub use resources::BurstEnd;

use crate::{Matrix, Pair, Satellite, Zone, limits};

/// A cluster and its traffic, valid by construction and after every edit.
///
/// A valid scenario may still have no schedule: see [`Stranded`](crate::Stranded). An edit refuses a
/// [`Zone`] or a [`Satellite`] that the scenario lacks. The methods that only read expect one that it has, as a
/// slice expects an index in range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scenario {
    name: Option<String>,
    satellite_names: Vec<String>,
    zone_names: Vec<String>,
    zone_satellites: Vec<Satellite>,
    capacity: Matrix,
    traffic: Matrix,
    guard_slots: u32,
    /// Lets a test send a pair over any chain of links, to show that no code counts on a single link.
    #[cfg(test)]
    test_routes: std::collections::BTreeMap<Pair, Vec<crate::Resource>>,
}

impl Scenario {
    /// Builds a scenario from the satellites' names, each zone's name and satellite, the capacity
    /// (transponders on the diagonal, one-way links off it) and the traffic in slots.
    ///
    /// # Errors
    ///
    /// A name is empty or repeated, the sizes disagree, or one of the [`limits`] is passed.
    pub fn new(
        satellites: &[String],
        zones: &[(String, Satellite)],
        capacity: Matrix,
        traffic: Matrix,
    ) -> Result<Self, ScenarioError> {
        Kind::Satellite.check_count(satellites.len())?;
        Kind::Zone.check_count(zones.len())?;
        let scenario = Self {
            name: None,
            satellite_names: valid_names(Kind::Satellite, satellites.iter())?,
            zone_names: valid_names(Kind::Zone, zones.iter().map(|(name, _)| name))?,
            zone_satellites: zones.iter().map(|&(_, satellite)| satellite).collect(),
            capacity,
            traffic,
            guard_slots: 0,
            #[cfg(test)]
            test_routes: std::collections::BTreeMap::new(),
        };
        scenario.check_sizes()?;
        for (from, to) in scenario.satellite_pairs() {
            scenario.check_capacity(from, to, scenario.capacity[(from, to)])?;
        }
        for (pair, slots) in scenario.demands() {
            scenario.check_traffic(pair, slots)?;
        }
        Ok(scenario)
    }

    /// A cluster named S1, S2, … and Z1, Z2, …, with the zones shared out evenly and in order.
    ///
    /// # Errors
    ///
    /// One of the [`limits`] is passed.
    pub fn numbered(capacity: Matrix, traffic: Matrix) -> Result<Self, ScenarioError> {
        let (satellites, zones) = (capacity.size(), traffic.size());
        let names: Vec<String> = (1..=satellites).map(|number| format!("S{number}")).collect();
        let zones: Vec<(String, Satellite)> = (0..zones)
            .map(|zone| (format!("Z{}", zone + 1), Satellite((zone * satellites / zones) as u16)))
            .collect();
        Self::new(&names, &zones, capacity, traffic)
    }

    /// The scenario's title, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The zones, in the order of the traffic matrix.
    pub fn zones(&self) -> impl ExactSizeIterator<Item = Zone> + Clone + use<> {
        (0..self.zone_names.len() as u16).map(Zone)
    }

    /// The satellites, in the order of the capacity matrix.
    pub fn satellites(&self) -> impl ExactSizeIterator<Item = Satellite> + Clone + use<> {
        (0..self.satellite_names.len() as u16).map(Satellite)
    }

    /// Every cell of the capacity matrix, row by row.
    pub fn satellite_pairs(&self) -> impl Iterator<Item = (Satellite, Satellite)> + use<> {
        let all = self.satellites();
        all.clone().flat_map(move |from| all.clone().map(move |to| (from, to)))
    }

    /// The zones under one satellite.
    pub fn zones_of(&self, satellite: Satellite) -> impl Iterator<Item = Zone> {
        self.zones().filter(move |&zone| self.satellite_of(zone) == satellite)
    }

    /// The zones grouped by satellite, which is the order people see.
    pub fn grouped_zones(&self) -> Vec<Zone> {
        self.satellites().flat_map(|satellite| self.zones_of(satellite)).collect()
    }

    /// A zone's name.
    pub fn zone_name(&self, zone: Zone) -> &str {
        &self.zone_names[zone.index()]
    }

    /// A satellite's name.
    pub fn satellite_name(&self, satellite: Satellite) -> &str {
        &self.satellite_names[satellite.index()]
    }

    /// The satellite that covers a zone: the paper's s(i).
    #[inline]
    pub fn satellite_of(&self, zone: Zone) -> Satellite {
        self.zone_satellites[zone.index()]
    }

    /// The satellites above a pair's two zones.
    #[inline]
    pub fn route(&self, pair: Pair) -> (Satellite, Satellite) {
        (self.satellite_of(pair.from), self.satellite_of(pair.to))
    }

    /// The paper's L: transponders on the diagonal, one-way links off it.
    pub fn capacity(&self) -> &Matrix {
        &self.capacity
    }

    /// The paper's D, in slots.
    pub fn traffic(&self) -> &Matrix {
        &self.traffic
    }

    /// The cells of the traffic that are not 0, row by row.
    pub fn demands(&self) -> impl Iterator<Item = (Pair, u32)> {
        self.traffic.cells().filter(|&(_, slots)| slots > 0)
    }

    /// The idle slots that follow each switching.
    pub fn guard_slots(&self) -> u32 {
        self.guard_slots
    }

    fn check_sizes(&self) -> Result<(), ScenarioError> {
        for (kind, matrix, expected) in [
            (Kind::Satellite, &self.capacity, self.satellite_names.len()),
            (Kind::Zone, &self.traffic, self.zone_names.len()),
        ] {
            if matrix.size() != expected {
                return Err(ScenarioError::WrongSize { kind, found: matrix.size(), expected });
            }
        }
        match self.zones().find(|&zone| self.satellite_of(zone).index() >= self.capacity.size()) {
            Some(zone) => Err(ScenarioError::Uncovered { zone: self.zone_name(zone).into() }),
            None => Ok(()),
        }
    }

    fn check_traffic(&self, pair: Pair, slots: u32) -> Result<(), ScenarioError> {
        if slots <= limits::SLOTS {
            return Ok(());
        }
        let (from, to) = (self.zone_name(pair.from).into(), self.zone_name(pair.to).into());
        Err(ScenarioError::TooMuchTraffic { from, to })
    }

    fn check_capacity(&self, from: Satellite, to: Satellite, count: u32) -> Result<(), ScenarioError> {
        if count <= limits::CAPACITY {
            return Ok(());
        }
        let (from, to) = (self.satellite_name(from).into(), self.satellite_name(to).into());
        Err(ScenarioError::TooMuchCapacity { from, to })
    }
}

fn valid_names<'a>(
    kind: Kind,
    names: impl Iterator<Item = &'a String>,
) -> Result<Vec<String>, ScenarioError> {
    let mut valid = Vec::new();
    for (index, name) in names.enumerate() {
        valid.push(valid_name(kind, index, name, &valid)?);
    }
    Ok(valid)
}

/// The name without the spaces around it, if it may stand at `index` of `names`.
fn valid_name(kind: Kind, index: usize, name: &str, names: &[String]) -> Result<String, ScenarioError> {
    let name = name.trim();
    if name.is_empty() {
        Err(ScenarioError::EmptyName { kind, index })
    } else if name.contains(char::is_control) {
        Err(ScenarioError::UnprintableName { kind, index })
    } else if names.iter().enumerate().any(|(other, taken)| other != index && taken == name) {
        Err(ScenarioError::RepeatedName { kind, name: name.into() })
    } else {
        Ok(name.into())
    }
}
