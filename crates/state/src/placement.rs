//! Puts the zones of a file that holds only traffic under satellites.

use sstdma::{Satellite, Scenario, ScenarioError, Zone};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cluster {
    /// The satellites, links, transponders, relaying, guard time and units that are on the page.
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

/// The traffic that was read, whether it came with names, and the scenario on the page.
#[derive(Clone, Copy)]
pub struct ImportedTraffic<'a> {
    pub traffic: &'a Scenario,
    pub has_names: bool,
    pub present: &'a Scenario,
}

impl ImportedTraffic<'_> {
    /// For each zone of the file, the zone on the page that has its name, or its row if the file has no names.
    fn matches(self) -> Vec<Option<Zone>> {
        let Self { traffic, has_names, present } = self;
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
        let (count, matches) = (self.traffic.zones().len(), self.matches());
        let place = |(zone, known): (Zone, Option<Zone>)| {
            let (satellites, known) = match cluster {
                Cluster::Present => (self.present.satellites().len(), known),
                Cluster::New { satellites, .. } => (satellites, None),
            };
            let even = Satellite::evenly(zone.index(), count, satellites);
            let name = known
                .filter(|_| !self.has_names)
                .map_or(self.traffic.zone_name(zone), |known| self.present.zone_name(known));
            (name.to_owned(), known.map_or(even, |known| self.present.satellite_of(known)))
        };
        Placement { cluster, zones: self.traffic.zones().zip(matches).map(place).collect() }
    }

    pub fn satellite_names(self, cluster: Cluster) -> Vec<String> {
        match cluster {
            Cluster::Present => self
                .present
                .satellites()
                .map(|satellite| self.present.satellite_name(satellite).into())
                .collect(),
            Cluster::New { satellites, .. } => {
                (0..satellites as u16).map(|index| Satellite(index).default_name()).collect()
            }
        }
    }

    pub fn scenario(self, Placement { cluster, zones }: &Placement) -> Result<Scenario, ScenarioError> {
        let traffic = self.traffic.traffic().clone();
        if let Cluster::New { satellites, links } = *cluster {
            return Scenario::with_new_cluster(satellites, zones, links, None, traffic);
        }
        let mut scenario =
            Scenario::new(&self.satellite_names(*cluster), zones, self.present.capacity().clone(), traffic)?;
        scenario.set_slot_time(self.present.slot_time())?;
        scenario.set_bit_rate(self.present.bit_rate())?;
        scenario.set_guard_slots(self.present.guard_slots())?;
        scenario.set_max_hops(self.present.max_hops())?;
        Ok(scenario)
    }
}
