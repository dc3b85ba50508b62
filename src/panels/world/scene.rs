//! What the world map shows, and what lies under a point of it.

use sstdma::words::{self, count};
use sstdma::{Pair, Resource, Satellite, Zone};
use sstdma_chart::Subject;
use sstdma_chart::world::{Path, Point, Projection};
use sstdma_orbit::{Constellation, DVec3, EARTH_RADIUS_KM, Instant};
use sstdma_state::{Shared, Solution};

pub type Ends = (Satellite, Satellite);

/// Each link of an instant with its percentage, in order.
pub fn loads(instant: &Instant, percentages: &[u8]) -> Shared<Vec<(Ends, u8)>> {
    Shared::new(instant.links.iter().map(|link| link.ends).zip(percentages.iter().copied()).collect())
}

#[derive(Clone, PartialEq)]
pub struct Scene {
    pub constellation: Shared<Constellation>,
    pub instant: Shared<Instant>,
    /// While the clock moves, these are of the nearest instant that has a schedule.
    pub loads: Shared<Vec<(Ends, u8)>>,
    pub solution: Shared<Solution>,
    /// Whether the solution is of this instant.
    pub is_scheduled: bool,
    /// The pairs that send at the playhead, once that has left the start.
    pub sending: Option<Vec<Pair>>,
    pub subject: Option<Subject>,
}

/// A satellite's distance from the centre on the globe, in Earth radii. High orbits are drawn lower, so that the Earth
/// stays large.
fn drawn_radius(kilometres: f64) -> f64 {
    const TRUE_UP_TO: f64 = 0.2;
    let height = kilometres / EARTH_RADIUS_KM - 1.0;
    1.0 + height.min(TRUE_UP_TO) + 0.06 * (height / TRUE_UP_TO).max(1.0).ln()
}

impl Scene {
    pub fn zones(&self) -> impl Iterator<Item = Zone> + use<> {
        self.constellation.demand().zones()
    }

    pub fn satellites(&self) -> impl Iterator<Item = Satellite> + use<> {
        (0..self.instant.positions.len() as u16).map(Satellite)
    }

    pub fn city(&self, zone: Zone) -> DVec3 {
        self.constellation.places()[zone.index()].up()
    }

    /// Its spot, unless it has come down.
    pub fn satellite(&self, satellite: Satellite) -> Option<DVec3> {
        self.instant
            .positions
            .get(satellite.index())?
            .map(|position| position.normalize() * drawn_radius(position.length()))
    }

    /// The radii that a globe needs for the highest satellite. It is in steps, so that the globe keeps its size.
    pub fn reach(&self) -> f64 {
        let highest = self.instant.positions.iter().flatten().map(|position| position.length() as u64).max();
        (drawn_radius(highest.unwrap_or(0) as f64) * 20.0).ceil().max(20.0) / 20.0
    }

    pub fn serving(&self, zone: Zone) -> Option<Satellite> {
        self.instant.sightings[zone.index()].serving()
    }

    pub fn load(&self, ends: Ends) -> u8 {
        self.loads.binary_search_by_key(&ends, |&(link, _)| link).map_or(0, |place| self.loads[place].1)
    }

    pub fn add_link(&self, path: &mut Path, projection: &Projection, (one, other): Ends) {
        if let Some((from, to)) = self.satellite(one).zip(self.satellite(other)) {
            projection.add_line(path, from, to);
        }
    }

    pub fn add_beam(&self, path: &mut Path, projection: &Projection, zone: Zone) {
        if let Some(above) = self.serving(zone).and_then(|satellite| self.satellite(satellite)) {
            projection.add_line(path, self.city(zone), above);
        }
    }

    /// Adds a resource that is a link or a beam.
    pub fn add_resource(&self, path: &mut Path, projection: &Projection, resource: Resource) {
        match resource {
            Resource::Link(from, to) => self.add_link(path, projection, (from, to)),
            Resource::Uplink(zone) | Resource::Downlink(zone) => self.add_beam(path, projection, zone),
            Resource::TranspondersUp(_) | Resource::TranspondersDown(_) => {}
        }
    }

    /// The city within `reach` pixels of a point, or else the satellite, or else the link.
    pub fn subject_at(&self, projection: &Projection, point: Point, reach: f64) -> Option<Subject> {
        let distance = |spot: Option<DVec3>| {
            spot.and_then(|spot| projection.point(spot))
                .map_or(f64::INFINITY, |(x, y)| (x - point.0).hypot(y - point.1))
        };
        let nearest = |all: &mut dyn Iterator<Item = (Subject, f64)>| {
            all.filter(|&(_, distance)| distance <= reach)
                .min_by_key(|(_, distance)| distance.to_bits())
                .map(|(subject, _)| subject)
        };
        let link = |(one, other): Ends| {
            let mut path = Path::default();
            self.add_link(&mut path, projection, (one, other));
            let busier = [Resource::Link(other, one), Resource::Link(one, other)]
                .into_iter()
                .max_by_key(|&resource| self.solution.utilization.of(resource).percent());
            busier.map(|link| (Subject::Resource(link), 2.0 * path.distance(point)))
        };
        nearest(&mut self.zones().map(|zone| (Subject::Zone(zone), distance(Some(self.city(zone))))))
            .or_else(|| {
                nearest(
                    &mut self.satellites().map(|satellite| {
                        (Subject::Satellite(satellite), distance(self.satellite(satellite)))
                    }),
                )
            })
            .or_else(|| nearest(&mut self.instant.links.iter().filter_map(|linked| link(linked.ends))))
    }

    /// A sentence about something on the map.
    pub fn describe(&self, subject: Subject) -> Option<String> {
        let (scenario, names) = (&self.solution.scenario, self.constellation.satellite_names());
        let city = |zone| self.constellation.demand().zone_name(zone).to_owned();
        Some(match subject {
            Subject::Zone(zone) => {
                let sighting = self.instant.sightings.get(zone.index())?;
                let (above, degrees) = (&names[sighting.chosen.index()], sighting.chosen_elevation_deg);
                if sighting.chosen != sighting.highest {
                    let highest = &names[sighting.highest.index()];
                    format!(
                        "{}: served by {above}, which stands {degrees:.0}° high, in place of {highest}",
                        city(zone)
                    )
                } else if sighting.is_covered {
                    format!("{}: served by {above}, which stands {degrees:.0}° high", city(zone))
                } else {
                    format!("{}: not covered. Its highest satellite stands at {degrees:.0}°", city(zone))
                }
            }
            Subject::Satellite(satellite) => {
                let (name, served) = (
                    names.get(satellite.index())?,
                    self.zones().filter(|&zone| self.serving(zone) == Some(satellite)),
                );
                match served.map(city).collect::<Vec<_>>() {
                    _ if self.constellation.design().out_of_service.contains(name) => {
                        format!("{name}: out of service")
                    }
                    _ if self.instant.spares.contains(&satellite) => format!("{name}: no link reaches it"),
                    cities if cities.is_empty() => format!("{name}: serves no city now"),
                    cities => format!("{name}: serves {}", words::list(cities.into_iter(), 4)),
                }
            }
            Subject::Resource(link @ Resource::Link(..)) if subject.is_in(scenario) => {
                let (percent, links) = (
                    self.solution.utilization.of(link).percent(),
                    count(scenario.capacity_of(link), words::unit(scenario, link)),
                );
                format!("{}: {links}, busy for {percent}% of the frame", words::resource(scenario, link))
            }
            _ => return None,
        })
    }
}
