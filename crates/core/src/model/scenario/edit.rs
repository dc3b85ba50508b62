//! Edits. Each keeps the scenario valid, and one that fails changes nothing.

use super::cached::Cached;
use super::{Kind, Scenario, ScenarioError, check_linked_pairs};
use crate::{Matrix, Pair, Satellite, Zone, limits};

impl Scenario {
    /// To be called when the links, `maxHops` or the zones change. The routes go back to those of fewest links.
    fn forget_routes(&mut self) {
        (self.chosen_routes, self.routes_of_fewest_links, self.flow_bound) = Default::default();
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
        (self.traffic[pair], self.flow_bound) = (slots, Cached::default());
        Ok(())
    }

    /// Sets to 0 every cell of the traffic for which `keep` returns false.
    pub fn retain_traffic(&mut self, mut keep: impl FnMut(Pair) -> bool) {
        let dropped: Vec<Pair> = self.demands().map(|(pair, _)| pair).filter(|&pair| !keep(pair)).collect();
        for pair in dropped {
            (self.traffic[pair], self.flow_bound) = (0, Cached::default());
        }
    }

    /// Sets the links from one satellite to another, or its transponders if the two are the same.
    ///
    /// # Errors
    ///
    /// One of the satellites does not exist, or [`limits::CAPACITY`] or [`limits::LINKED_PAIRS`] is passed.
    pub fn set_capacity(&mut self, from: Satellite, to: Satellite, count: u32) -> Result<(), ScenarioError> {
        self.check_satellite(from)?;
        self.check_satellite(to)?;
        self.check_capacity(from, to, count)?;
        if self.is_sparse() && from != to && count > 0 && self.capacity[(from, to)] == 0 {
            check_linked_pairs(self.capacity.links().count() + 1)?;
        }
        self.capacity[(from, to)] = count;
        self.forget_routes();
        Ok(())
    }

    /// This scenario with another capacity, which must be of the same size and within the limit.
    pub(crate) fn with_capacity(&self, capacity: Matrix) -> Self {
        let mut scenario = Self { capacity, ..self.clone() };
        scenario.forget_routes();
        scenario
    }

    /// This scenario with other traffic, which must be of the same size and within the limit.
    pub(crate) fn with_traffic(&self, traffic: Matrix) -> Self {
        Self { traffic, flow_bound: Cached::default(), ..self.clone() }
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

    /// Sets the most links that a burst may cross. Above 1, satellites relay traffic.
    ///
    /// # Errors
    ///
    /// `hops` is 0, or over [`limits::HOPS`].
    pub fn set_max_hops(&mut self, hops: u32) -> Result<(), ScenarioError> {
        if !(1..=limits::HOPS).contains(&hops) {
            return Err(ScenarioError::BadMaxHops { found: hops });
        }
        self.max_hops = hops;
        self.forget_routes();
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
        self.traffic = self.traffic.with_one_more_zone();
        self.forget_routes();
        Ok(Zone(index as u16))
    }

    /// Adds a satellite with no zones, one transponder, and one link to and from each of the others. If the scenario
    /// [`relays`](Self::relays) or [`is_sparse`](Self::is_sparse), it is linked to the last satellite only.
    ///
    /// # Errors
    ///
    /// [`limits::SATELLITES`] or [`limits::LINKED_PAIRS`] would be passed.
    pub fn add_satellite(&mut self) -> Result<Satellite, ScenarioError> {
        let index = self.satellite_names.len();
        Kind::Satellite.check_count(index + 1)?;
        let new = Satellite(index as u16);
        let neighbours =
            self.satellites().skip(if self.relays() || self.is_sparse() { index - 1 } else { 0 });
        let added = neighbours.flat_map(|other| [(new, other), (other, new)]).chain([(new, new)]);
        let capacity =
            Matrix::from_entries(index + 1, self.capacity.entries().chain(added.map(|cell| (cell, 1))));
        check_linked_pairs(capacity.links().count())?;
        self.satellite_names.push(unused_name("Sat", &self.satellite_names));
        self.capacity = capacity;
        self.forget_routes();
        Ok(new)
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
        self.traffic = self.traffic.without_zone(zone.index());
        self.forget_routes();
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
        self.capacity = self.capacity.without_satellite(satellite);
        self.forget_routes();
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
        self.forget_routes();
        Ok(())
    }

    pub(super) fn check_zone(&self, zone: Zone) -> Result<(), ScenarioError> {
        check_index(Kind::Zone, zone.index(), self.zone_names.len())
    }

    pub(super) fn check_satellite(&self, satellite: Satellite) -> Result<(), ScenarioError> {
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
