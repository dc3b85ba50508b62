//! Puts the zones of a file that holds only traffic under satellites. The settings stay as they are on the page, but
//! a file of rates brings its own frame and bit rate.

use std::error::Error;

use sstdma::words::list;
use sstdma::{Matrix, Pair, Satellite, Scenario, ScenarioError, Zone};
use sstdma_orbit::Constellation;

use crate::document::{Document, zones_lacking};
use crate::opening::Opening;
use crate::shared::Shared;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cluster {
    /// The cluster or the constellation that is on the page, with its name.
    Present,
    /// New satellites, with `links` links each way between any two, and a transponder for each zone.
    New { satellites: usize, links: u32 },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Placement {
    pub cluster: Cluster,
    /// Each zone's name and satellite.
    pub zones: Vec<(String, Satellite)>,
}

/// The traffic that was read, whether it came with names, and the document on the page.
#[derive(Clone, Copy)]
pub struct ImportedTraffic<'a> {
    pub traffic: &'a Scenario,
    pub has_names: bool,
    pub present: &'a Document,
}

impl ImportedTraffic<'_> {
    /// For each zone of the file, the zone on the page that has its name, or its row if the file has no names.
    fn matches(self) -> Vec<Option<Zone>> {
        let (Self { traffic, has_names, .. }, present) = (self, self.present.demand());
        let (shown, alike) = (present.grouped_zones(), traffic.zones().len() == present.zones().len());
        let find = |zone: Zone| {
            let name = traffic.zone_name(zone);
            let named = |same: fn(&str, &str) -> bool| {
                present.zones().find(|&known| same(present.zone_name(known), name))
            };
            if has_names {
                named(str::eq).or_else(|| named(str::eq_ignore_ascii_case))
            } else {
                alike.then(|| shown[zone.index()])
            }
        };
        traffic.zones().map(find).collect()
    }

    /// Whether the zones can go under what is on the page. A constellation has no place for a zone that it lacks.
    pub fn fits_the_page(self) -> bool {
        self.present.orbit().is_none() || self.likeliest() == Cluster::Present
    }

    /// What the user should know before the traffic is put under this cluster, if anything.
    pub fn remark(self, cluster: Cluster) -> Option<String> {
        let cities = &self.present.orbit()?.demand;
        if !self.has_names {
            let remedy =
                "Traffic stays on the constellation only if it names its cities, or has a row for each.";
            return (!self.fits_the_page()).then(|| remedy.into());
        }
        let (strangers, idle) = (zones_lacking(self.traffic, cities), zones_lacking(cities, self.traffic));
        if !strangers.is_empty() {
            let names = list(strangers.into_iter(), 4);
            return Some(format!(
                "The constellation lacks {names}. To keep it, first add them under Cities."
            ));
        }
        (cluster == Cluster::Present && !idle.is_empty())
            .then(|| format!("The file leaves {} with no traffic.", list(idle.into_iter(), 6)))
    }

    /// New traffic for the zones on the page keeps the page's cluster.
    pub fn likeliest(self) -> Cluster {
        if self.matches().iter().all(Option::is_some) {
            Cluster::Present
        } else {
            Cluster::New { satellites: 1, links: 1 }
        }
    }

    /// Zones that the page knows stay where they are, and the others are shared out evenly.
    pub fn placed(self, cluster: Cluster) -> Placement {
        let (count, matches, present) = (self.traffic.zones().len(), self.matches(), self.present.demand());
        let place = |(zone, known): (Zone, Option<Zone>)| {
            let (satellites, known) = match cluster {
                Cluster::Present => (present.satellites().len(), known),
                Cluster::New { satellites, .. } => (satellites, None),
            };
            let even = Satellite::evenly(zone.index(), count, satellites);
            let name = known
                .filter(|_| !self.has_names)
                .map_or(self.traffic.zone_name(zone), |known| present.zone_name(known));
            (name.to_owned(), known.map_or(even, |known| present.satellite_of(known)))
        };
        Placement { cluster, zones: self.traffic.zones().zip(matches).map(place).collect() }
    }

    pub fn satellite_names(self, cluster: Cluster) -> Vec<String> {
        let present = self.present.demand();
        match cluster {
            Cluster::Present => {
                present.satellites().map(|satellite| present.satellite_name(satellite).into()).collect()
            }
            Cluster::New { satellites, .. } => {
                (0..satellites as u16).map(|index| Satellite(index).default_name()).collect()
            }
        }
    }

    /// What there is to open. Under new satellites, it gets this name.
    pub fn opening(self, placement: &Placement, name: Option<String>) -> Result<Opening, Box<dyn Error>> {
        Ok(match self.present.orbit().filter(|_| placement.cluster == Cluster::Present) {
            Some(orbit) => Opening::Constellation(Shared::new(self.on_constellation(&orbit.constellation)?)),
            None => Opening::Scenario(Shared::new(self.scenario(placement, name)?)),
        })
    }

    fn on_constellation(self, constellation: &Constellation) -> Result<Constellation, Box<dyn Error>> {
        let mut demand = constellation.demand().clone();
        demand.retain_traffic(|_| false);
        demand.forget_rates();
        let cities: Vec<Zone> = self
            .matches()
            .into_iter()
            .collect::<Option<_>>()
            .ok_or("Some zones are not the constellation’s.")?;
        self.add_to(&mut demand, &cities)?;
        Ok(constellation.with_demand(demand)?)
    }

    /// Adds the traffic to a scenario, where each zone of the file is one of `zones`. Two names that differ only in letter
    /// case may be one zone there.
    fn add_to(self, scenario: &mut Scenario, zones: &[Zone]) -> Result<(), ScenarioError> {
        let file = self.traffic;
        if file.has_rates() {
            scenario.set_frame_slots(file.frame_slots())?;
            scenario.set_bit_rate(file.bit_rate())?;
        }
        file.demands().try_for_each(|(given, slots)| {
            let pair = Pair { from: zones[given.from.index()], to: zones[given.to.index()] };
            match file.rate(given).zip(scenario.rate(pair)) {
                Some((rate, before)) => {
                    scenario.set_rate(pair, (rate.bits_per_second() + before.bits_per_second()).into())
                }
                None => scenario.set_traffic(pair, scenario.traffic()[pair].saturating_add(slots)),
            }
        })
    }

    fn scenario(
        self,
        Placement { cluster, zones }: &Placement,
        name: Option<String>,
    ) -> Result<Scenario, ScenarioError> {
        let (traffic, present) = (Matrix::from_fn(zones.len(), |_, _| 0), self.present.demand());
        let mut scenario;
        if let Cluster::New { satellites, links } = *cluster {
            scenario = Scenario::with_new_cluster(satellites, zones, links, None, traffic)?;
            scenario.set_name(name);
            scenario.set_max_hops(present.max_hops().min(satellites as u32 - 1).max(1))?;
        } else {
            scenario =
                Scenario::new(&self.satellite_names(*cluster), zones, present.capacity().clone(), traffic)?;
            scenario.set_name(present.name().map(Into::into).or(name));
            scenario.set_max_hops(present.max_hops())?;
        }
        scenario.set_slot_time(present.slot_time())?;
        scenario.set_bit_rate(present.bit_rate())?;
        scenario.set_guard_slots(present.guard_slots())?;
        scenario.set_frame_slots(present.frame_slots())?;
        scenario.set_sharing(present.sharing());
        scenario.set_link_channels(present.link_channels())?;
        let all: Vec<Zone> = scenario.zones().collect();
        if *cluster == Cluster::Present {
            let matches = self.matches();
            let new = |known: Zone| all.iter().copied().find(|zone| matches[zone.index()] == Some(known));
            for (zone, known) in all.iter().zip(&matches) {
                scenario.set_channels(*zone, known.map_or(1, |known| present.channels(known)))?;
            }
            for (Pair { from, to }, priority) in present.priorities() {
                new(from)
                    .zip(new(to))
                    .map_or(Ok(()), |(from, to)| scenario.set_priority(Pair { from, to }, priority))?;
            }
        }
        self.add_to(&mut scenario, &all)?;
        Ok(scenario)
    }
}
