//! Puts the zones of a file that holds only traffic under satellites.

use sstdma::{Matrix, Pair, Satellite, Scenario, ScenarioError, Zone};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cluster {
    /// The satellites, links, transponders and guard time that are on the page.
    Present,
    /// So many satellites, with so many links each way and a transponder for each zone.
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
pub struct Arrival<'a> {
    pub traffic: &'a Scenario,
    pub has_names: bool,
    pub present: &'a Scenario,
}

impl Arrival<'_> {
    /// The zone on the page that each zone of the file stands for: that of its name, or without names, of its row.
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
            let even = Satellite((zone.index() * satellites / count) as u16);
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
            Cluster::New { satellites, .. } => (1..=satellites).map(|number| format!("S{number}")).collect(),
        }
    }

    pub fn scenario(self, Placement { cluster, zones }: &Placement) -> Result<Scenario, ScenarioError> {
        let (capacity, guard) = match *cluster {
            Cluster::Present => (self.present.capacity().clone(), self.present.guard_slots()),
            Cluster::New { satellites, links } => {
                let own =
                    |index| zones.iter().filter(|(_, above)| above.index() == index).count().max(1) as u32;
                let capacity =
                    Matrix::from_fn(satellites, |from, to| if from == to { own(from) } else { links });
                (capacity, 0)
            }
        };
        let slots = Matrix::from_fn(zones.len(), |from, to| {
            self.traffic.traffic()[Pair::new(from as u16, to as u16)]
        });
        let mut scenario = Scenario::new(&self.satellite_names(*cluster), zones, capacity, slots)?;
        scenario.set_guard_slots(guard)?;
        Ok(scenario)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lessons;

    fn file(names: &[&str]) -> Scenario {
        let zones: Vec<_> = names.iter().map(|&name| (name.to_owned(), Satellite(0))).collect();
        let traffic = Matrix::from_fn(names.len(), |from, to| (10 * from + to) as u32);
        Scenario::new(&["S1".into()], &zones, Matrix::from_fn(1, |_, _| 1), traffic).unwrap()
    }

    fn opened(traffic: &Scenario, has_names: bool, cluster: Option<Cluster>) -> Scenario {
        let arrival = Arrival { traffic, has_names, present: &lessons::opening() };
        let scenario = arrival.scenario(&arrival.placed(cluster.unwrap_or(arrival.likeliest()))).unwrap();
        assert_eq!(scenario.traffic(), traffic.traffic());
        scenario
    }

    fn homes(scenario: &Scenario) -> Vec<String> {
        let home = |zone| {
            format!("{} {}", scenario.zone_name(zone), scenario.satellite_name(scenario.satellite_of(zone)))
        };
        scenario.zones().map(home).collect()
    }

    #[test]
    fn known_zones_keep_their_satellites() {
        assert_eq!(
            homes(&opened(&file(&["TOKYO", "London"]), true, None)),
            ["TOKYO Pacific", "London Atlantic"]
        );
        assert_eq!(homes(&opened(&file(&["1", "2", "3", "4", "5", "6"]), false, None))[2], "Mumbai Indian");
    }

    #[test]
    fn other_zones_get_a_transponder_each() {
        let traffic = file(&["Oslo", "London", "Lima"]);
        assert_eq!(opened(&traffic, true, None).capacity().rows().collect::<Vec<_>>(), [[3]]);
        let scenario = opened(&traffic, true, Some(Cluster::New { satellites: 2, links: 4 }));
        assert_eq!(scenario.capacity().rows().collect::<Vec<_>>(), [[2, 4], [4, 1]]);
        assert_eq!(homes(&scenario), ["Oslo S1", "London S1", "Lima S2"]);
    }
}
