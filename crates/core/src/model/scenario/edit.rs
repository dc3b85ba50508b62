//! Edits. Each keeps the scenario valid, and one that fails changes nothing.

use std::sync::Arc;

use super::cached::Cached;
use super::fixed_frame::check_guard_fits;
use super::positions::Positions;
use super::{Kind, Scenario, ScenarioError, check_linked_pairs};
use crate::{BitRate, Matrix, Pair, Satellite, Zone, limits};

impl Scenario {
    /// To be called when the links, `maxHops` or the zones change. The routes go back to those of fewest links.
    fn forget_routes(&mut self) {
        (self.chosen_routes, self.routes_of_fewest_links, self.flow_bound) = Default::default();
    }

    /// Sets one cell of the traffic. With [rates](Self::has_rates), its rate becomes all that the new slots carry.
    ///
    /// # Errors
    ///
    /// One of the zones does not exist, or `slots` is over [`limits::SLOTS`].
    pub fn set_traffic(&mut self, pair: Pair, slots: u32) -> Result<(), ScenarioError> {
        self.check_zone(pair.from)?;
        self.check_zone(pair.to)?;
        self.check_traffic(pair, slots)?;
        self.set_slots(pair, slots);
        Ok(())
    }

    /// Sets to 0 every cell of the traffic for which `keep` returns false.
    pub fn retain_traffic(&mut self, mut keep: impl FnMut(Pair) -> bool) {
        let dropped: Vec<Pair> = self.demands().map(|(pair, _)| pair).filter(|&pair| !keep(pair)).collect();
        for pair in dropped {
            self.set_slots(pair, 0);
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

    /// This scenario with other traffic in slots, which must be of the same size and within the limit.
    pub(crate) fn with_traffic(&self, traffic: Matrix) -> Self {
        Self { traffic, rates: None, flow_bound: Cached::default(), ..self.clone() }
    }

    /// Sets the idle slots that follow each switching.
    ///
    /// # Errors
    ///
    /// `slots` is over [`limits::SLOTS`], or fills a fixed frame.
    pub fn set_guard_slots(&mut self, slots: u32) -> Result<(), ScenarioError> {
        if slots > limits::SLOTS {
            return Err(ScenarioError::TooMuchGuard);
        }
        check_guard_fits(slots, self.frame_slots)?;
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
        let name = unused_name("Zone", &self.zone_names);
        self.keep_zones(&self.zones().map(Some).chain([None]).collect::<Vec<_>>());
        (self.zone_names[index], self.zone_satellites[index]) = (name, satellite);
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
        (self.capacity, self.positions) = (capacity, None);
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
        self.keep_zones(&self.zones().filter(|&other| other != zone).map(Some).collect::<Vec<_>>());
        Ok(())
    }

    /// Makes these the zones, in this order, each with all that belongs to it. `None` is a new zone, which needs a name.
    fn keep_zones(&mut self, zones: &[Option<Zone>]) {
        fn kept<T: Clone>(zones: &[Option<Zone>], values: &[T], new: &T) -> Vec<T> {
            zones.iter().map(|zone| zone.map_or(new, |zone| &values[zone.index()]).clone()).collect()
        }
        let former = |from: usize, to: usize| Some(Pair { from: zones[from]?, to: zones[to]? });
        let cells = || (0..zones.len()).flat_map(|from| (0..zones.len()).map(move |to| (from, to)));
        let rates = self.rates.as_ref().map(|rates| {
            let rate =
                |(from, to)| former(from, to).map_or(BitRate::default(), |pair| rates[self.place_of(pair)]);
            Arc::new(cells().map(rate).collect())
        });
        let priority = |(from, to): (usize, usize)| {
            Some((Pair::new(from as u16, to as u16), *self.priorities.get(&former(from, to)?)?))
        };
        (self.rates, self.priorities) = (rates, Arc::new(cells().filter_map(priority).collect()));
        self.traffic =
            Matrix::from_fn(zones.len(), |from, to| former(from, to).map_or(0, |pair| self.traffic[pair]));
        self.zone_names = kept(zones, &self.zone_names, &String::new());
        self.zone_satellites = kept(zones, &self.zone_satellites, &Satellite(0));
        self.zone_channels = kept(zones, &self.zone_channels, &1);
        self.positions = self.positions.take().and_then(|all| {
            let zones = zones.iter().map(|&zone| Some(all.zones[zone?.index()])).collect::<Option<_>>()?;
            Some(Arc::new(Positions { satellites: all.satellites.clone(), zones }))
        });
        self.forget_routes();
        self.forget_dropped_pairs();
    }

    /// Some of the zones under other satellites, with their channels and their traffic, and with every setting. Nothing
    /// counts as [not carried](Self::not_carried).
    ///
    /// # Errors
    ///
    /// One of the zones does not exist, or any error of [`Scenario::new`].
    pub fn on_cluster(
        &self,
        satellites: &[String],
        zones: &[(Zone, Satellite)],
        capacity: Matrix,
    ) -> Result<Self, ScenarioError> {
        zones.iter().try_for_each(|&(zone, _)| self.check_zone(zone))?;
        Kind::Zone.check_count(zones.len())?;
        let mut kept = self.clone();
        kept.keep_zones(&zones.iter().map(|&(zone, _)| Some(zone)).collect::<Vec<_>>());
        kept.forget_not_carried();
        let placed: Vec<_> =
            zones.iter().map(|&(zone, above)| (self.zone_name(zone).into(), above)).collect();
        let Self { satellite_names, zone_satellites, capacity, .. } =
            Self::new(satellites, &placed, capacity, kept.traffic.clone())?;
        Ok(Self { satellite_names, zone_satellites, capacity, positions: None, ..kept })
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
        if let Some(positions) = &mut self.positions {
            Arc::make_mut(positions).satellites.remove(satellite.index());
        }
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
