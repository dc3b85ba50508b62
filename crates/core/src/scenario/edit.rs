//! Edits. Each keeps the scenario valid, and one that fails changes nothing.

use super::{Kind, Scenario, ScenarioError, valid_name};
use crate::{Matrix, Pair, Satellite, Zone, limits};

impl Scenario {
    /// Sets or clears the title.
    pub fn set_name(&mut self, name: Option<String>) {
        self.name = name;
    }

    /// Sets one cell of the traffic.
    ///
    /// # Errors
    ///
    /// One of the zones does not exist, or `slots` is over [`limits::SLOTS`].
    pub fn set_traffic(&mut self, pair: Pair, slots: u32) -> Result<(), ScenarioError> {
        self.check_zone(pair.from)?;
        self.check_zone(pair.to)?;
        self.check_traffic(pair, slots)?;
        self.traffic[pair] = slots;
        Ok(())
    }

    /// Sets to 0 every cell of the traffic for which `keep` returns false.
    pub fn retain_traffic(&mut self, mut keep: impl FnMut(Pair) -> bool) {
        let dropped: Vec<Pair> = self.demands().map(|(pair, _)| pair).filter(|&pair| !keep(pair)).collect();
        for pair in dropped {
            self.traffic[pair] = 0;
        }
    }

    /// Sets the links from one satellite to another, or its transponders if the two are the same.
    ///
    /// # Errors
    ///
    /// One of the satellites does not exist, or `count` is over [`limits::CAPACITY`].
    pub fn set_capacity(&mut self, from: Satellite, to: Satellite, count: u32) -> Result<(), ScenarioError> {
        self.check_satellite(from)?;
        self.check_satellite(to)?;
        self.check_capacity(from, to, count)?;
        self.capacity[(from, to)] = count;
        Ok(())
    }

    /// The same with another capacity, which must be of the same size and within the limit.
    pub(crate) fn with_capacity(&self, capacity: Matrix) -> Self {
        Self { capacity, ..self.clone() }
    }

    /// The same with other traffic, which must be of the same size and within the limit.
    pub(crate) fn with_traffic(&self, traffic: Matrix) -> Self {
        Self { traffic, ..self.clone() }
    }

    /// Sets the idle slots that follow each switching.
    ///
    /// # Errors
    ///
    /// `slots` is over [`limits::SLOTS`].
    pub fn set_guard_slots(&mut self, slots: u32) -> Result<(), ScenarioError> {
        if slots > limits::SLOTS {
            return Err(ScenarioError::TooMuchGuard);
        }
        self.guard_slots = slots;
        Ok(())
    }

    /// Adds a zone with no traffic and a name that is free.
    ///
    /// # Errors
    ///
    /// The satellite does not exist, or there are [`limits::ZONES`] zones already.
    pub fn add_zone(&mut self, satellite: Satellite) -> Result<Zone, ScenarioError> {
        self.check_satellite(satellite)?;
        let index = self.zone_names.len();
        Kind::Zone.check_count(index + 1)?;
        self.zone_names.push(unused_name("Zone", &self.zone_names));
        self.zone_satellites.push(satellite);
        self.traffic = self.traffic.grown(0);
        Ok(Zone(index as u16))
    }

    /// Adds a satellite with no zones, one transponder, and one link to and from each of the others.
    ///
    /// # Errors
    ///
    /// There are [`limits::SATELLITES`] already.
    pub fn add_satellite(&mut self) -> Result<Satellite, ScenarioError> {
        let index = self.satellite_names.len();
        Kind::Satellite.check_count(index + 1)?;
        self.satellite_names.push(unused_name("Sat", &self.satellite_names));
        self.capacity = self.capacity.grown(1);
        Ok(Satellite(index as u16))
    }

    /// Removes a zone and its traffic. Later zones move down by one position.
    ///
    /// # Errors
    ///
    /// The zone does not exist, or is the only one.
    pub fn remove_zone(&mut self, zone: Zone) -> Result<(), ScenarioError> {
        self.check_zone(zone)?;
        Kind::Zone.check_count(self.zone_names.len() - 1)?;
        self.zone_names.remove(zone.index());
        self.zone_satellites.remove(zone.index());
        self.traffic = self.traffic.without(zone.index());
        Ok(())
    }

    /// Removes a satellite and its links. Its zones keep their traffic and pass to the satellite
    /// before it (after it, for the first), which is returned.
    ///
    /// # Errors
    ///
    /// The satellite does not exist, or is the only one.
    pub fn remove_satellite(&mut self, satellite: Satellite) -> Result<Satellite, ScenarioError> {
        self.check_satellite(satellite)?;
        Kind::Satellite.check_count(self.satellite_names.len() - 1)?;
        self.satellite_names.remove(satellite.index());
        self.capacity = self.capacity.without(satellite.index());
        for above in self.zone_satellites.iter_mut().filter(|above| **above >= satellite) {
            above.0 = above.0.saturating_sub(1);
        }
        Ok(Satellite(satellite.0.saturating_sub(1)))
    }

    /// Puts a zone under another satellite. If either does not exist it changes nothing, and
    /// [`try_move_zone`](Self::try_move_zone) says why.
    pub fn move_zone(&mut self, zone: Zone, satellite: Satellite) {
        _ = self.try_move_zone(zone, satellite);
    }

    /// Puts a zone under another satellite.
    ///
    /// # Errors
    ///
    /// The zone or the satellite does not exist.
    pub fn try_move_zone(&mut self, zone: Zone, satellite: Satellite) -> Result<(), ScenarioError> {
        self.check_zone(zone)?;
        self.check_satellite(satellite)?;
        self.zone_satellites[zone.index()] = satellite;
        Ok(())
    }

    /// Renames a zone.
    ///
    /// # Errors
    ///
    /// The zone does not exist, or the name is empty, unprintable or another zone's.
    pub fn rename_zone(&mut self, zone: Zone, name: &str) -> Result<(), ScenarioError> {
        self.check_zone(zone)?;
        let index = zone.index();
        self.zone_names[index] = valid_name(Kind::Zone, index, name, &self.zone_names)?;
        Ok(())
    }

    /// Renames a satellite.
    ///
    /// # Errors
    ///
    /// The satellite does not exist, or the name is empty, unprintable or another satellite's.
    pub fn rename_satellite(&mut self, satellite: Satellite, name: &str) -> Result<(), ScenarioError> {
        self.check_satellite(satellite)?;
        let index = satellite.index();
        self.satellite_names[index] = valid_name(Kind::Satellite, index, name, &self.satellite_names)?;
        Ok(())
    }

    fn check_zone(&self, zone: Zone) -> Result<(), ScenarioError> {
        check_index(Kind::Zone, zone.index(), self.zone_names.len())
    }

    fn check_satellite(&self, satellite: Satellite) -> Result<(), ScenarioError> {
        check_index(Kind::Satellite, satellite.index(), self.satellite_names.len())
    }
}

fn check_index(kind: Kind, index: usize, count: usize) -> Result<(), ScenarioError> {
    if index < count { Ok(()) } else { Err(ScenarioError::Missing { kind, index, count }) }
}

fn unused_name(stem: &str, taken: &[String]) -> String {
    let mut number = taken.len() + 1;
    while taken.contains(&format!("{stem} {number}")) {
        number += 1;
    }
    format!("{stem} {number}")
}
