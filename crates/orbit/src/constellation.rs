//! A design with its zones and traffic, and the scenario that it makes at an instant.

use std::collections::BTreeSet;
use std::sync::Arc;

use chrono::{NaiveDateTime, TimeDelta};
use sstdma::words::{self, list, quoted};
use sstdma::{Delay, Matrix, Pair, Satellite, Scenario, Zone, choose_satellites, limits};

use crate::earth::point;
use crate::fleet::Fleet;
use crate::{City, Design, Error, Instant, Link, Place, Serving, clock};

/// A constellation, valid by construction. An edit makes a new one.
#[derive(Clone, Debug)]
pub struct Constellation {
    design: Design,
    fleet: Arc<Fleet>,
    places: Vec<Place>,
    demand: Scenario,
}

impl PartialEq for Constellation {
    fn eq(&self, other: &Self) -> bool {
        (&self.design, &self.places, &self.demand) == (&other.design, &other.places, &other.demand)
    }
}

/// A [`Constellation::demand`] with these zones and their traffic, and with no limit on hops.
pub(crate) fn demand(names: impl Iterator<Item = String>, traffic: Matrix) -> Result<Scenario, Error> {
    let zones: Vec<_> = names.map(|name| (name, Satellite(0))).collect();
    let mut demand = Scenario::new(&["Cities".into()], &zones, Matrix::from_fn(1, |_, _| 1), traffic)?;
    demand.set_max_hops(limits::HOPS)?;
    Ok(demand)
}

impl Constellation {
    /// A constellation of these parts. There must be a place for each zone.
    pub(crate) fn new(design: Design, places: Vec<Place>, demand: Scenario) -> Result<Self, Error> {
        design.check()?;
        Self { fleet: Fleet::new(&design).into(), design, places, demand }.with_known_names()
    }

    fn with_known_names(self) -> Result<Self, Error> {
        let names: BTreeSet<&String> = self.fleet.names.iter().collect();
        if let Some(unknown) = self.design.out_of_service.iter().find(|name| !names.contains(name)) {
            let reason =
                format!("there is no satellite {}. Remove it, or correct its name.", quoted(unknown));
            return Err(Error::in_field("outOfService", reason));
        }
        Ok(self)
    }

    pub(crate) fn fleet(&self) -> &Fleet {
        &self.fleet
    }

    /// A design over some cities, with [the usual traffic](City::traffic_to) between them.
    ///
    /// # Errors
    ///
    /// The design is out of range, or the cities are too many or share a name.
    pub fn over(design: Design, cities: &[City]) -> Result<Self, Error> {
        sstdma::Kind::Zone.check_count(cities.len())?;
        let traffic =
            Matrix::from_fn(
                cities.len(),
                |from, to| if from == to { 0 } else { cities[from].traffic_to(&cities[to]) },
            );
        let demand = demand(cities.iter().map(|city| city.name.clone()), traffic)?;
        Self::new(design, cities.iter().map(|city| city.place).collect(), demand)
    }

    /// This constellation under another name, or none.
    #[must_use]
    pub fn named(mut self, name: Option<&str>) -> Self {
        self.demand.set_name(name.map(Into::into));
        self
    }

    /// The orbits, links and transponders.
    pub fn design(&self) -> &Design {
        &self.design
    }

    /// The place of each zone.
    pub fn places(&self) -> &[Place] {
        &self.places
    }

    /// The constellation's name, zones, traffic, channels, guard time, `maxHops`, real units and fixed frame. `maxHops` is at its highest if
    /// there is no limit.
    ///
    /// The values are held in a [`Scenario`] so that its checks and edits apply to them. It is not one to schedule: its one
    /// satellite, "Cities", is a placeholder, and is none of the constellation's. For a scenario with the real satellites,
    /// use [`snapshot`](Self::snapshot) or [`served`](Self::served).
    pub fn demand(&self) -> &Scenario {
        &self.demand
    }

    /// The milliseconds that light would take between a pair's cities, along the ground.
    pub fn great_circle_ms(&self, pair: Pair) -> f64 {
        self.places[pair.from.index()].great_circle_km(self.places[pair.to.index()]) / Delay::LIGHT_KM_PER_MS
    }

    /// The satellites' names.
    pub fn satellite_names(&self) -> &[String] {
        &self.fleet.names
    }

    /// The number of planes. For element sets, they are those of the largest network.
    pub fn planes(&self) -> usize {
        self.fleet.planes.len()
    }

    /// The seconds that one orbit takes.
    pub fn period(&self) -> f64 {
        self.fleet.period
    }

    /// The time of second 0 in UTC, to the second, if the constellation has one.
    pub fn start(&self) -> Option<NaiveDateTime> {
        Some(chrono::SubsecRound::trunc_subsecs(self.fleet.start?, 0))
    }

    /// An instant in UTC, to the second, if the constellation has a start.
    pub fn time_of(&self, instant: &Instant) -> Option<NaiveDateTime> {
        Some(self.start()? + TimeDelta::seconds(instant.at as i64))
    }

    /// This constellation's zones under another design.
    ///
    /// # Errors
    ///
    /// The design is out of range.
    pub fn with_design(&self, design: Design) -> Result<Self, Error> {
        if (&design.orbits, design.start) != (&self.design.orbits, self.design.start) {
            return Self::new(design, self.places.clone(), self.demand.clone());
        }
        design.check()?;
        Self { design, ..self.clone() }.with_known_names()
    }

    /// This constellation under another rule for the serving satellite, if one is given.
    #[must_use]
    pub fn with_serving(mut self, serving: Option<Serving>) -> Self {
        self.design.serving = serving.unwrap_or(self.design.serving);
        self
    }

    /// This constellation with an edited [`demand`](Self::demand).
    ///
    /// # Errors
    ///
    /// Zones have been added or removed.
    pub fn with_demand(&self, demand: Scenario) -> Result<Self, Error> {
        if demand.zones().len() != self.places.len() {
            return Err(Error::new("Each zone of a constellation needs a place. Add it as a city first."));
        }
        Ok(Self { demand, ..self.clone() })
    }

    /// This constellation with one more zone, which has [the usual traffic](City::traffic_to) with each of the others.
    ///
    /// # Errors
    ///
    /// The city's name is taken, or there are too many zones.
    pub fn with_city(&self, city: &City) -> Result<Self, Error> {
        let mut next = self.clone();
        let new = next.demand.add_zone(Satellite(0))?;
        next.demand.rename_zone(new, &city.name)?;
        next.places.push(city.place);
        for (old, &place) in self.demand.zones().zip(&self.places) {
            let slots = city.traffic_to(&City::new(self.demand.zone_name(old), place));
            next.demand.set_traffic(Pair { from: new, to: old }, slots)?;
            next.demand.set_traffic(Pair { from: old, to: new }, slots)?;
        }
        Ok(next)
    }

    /// This constellation without a zone.
    ///
    /// # Errors
    ///
    /// There is no such zone, or it is the only one.
    pub fn without_zone(&self, zone: Zone) -> Result<Self, Error> {
        let mut next = self.clone();
        next.demand.remove_zone(zone)?;
        next.places.remove(zone.index());
        Ok(next)
    }

    /// The geometry at this many seconds from the start. An instant past [`MOST_SECONDS`](crate::MOST_SECONDS) is taken as that.
    pub fn at(&self, seconds: f64) -> Instant {
        let mut instant = self.under_highest(seconds);
        if self.design.serving == Serving::Best {
            let satellites = |in_view: &Vec<(Satellite, f64)>| in_view.iter().map(|&(at, _)| at).collect();
            let candidates: Vec<_> = instant.in_view.iter().map(satellites).collect();
            instant.hand_over(choose_satellites(&self.covered(&instant), &candidates).into_iter());
        }
        instant
    }

    /// The geometry at an instant, quickly enough for an animation. With [`Serving::Best`] no satellites are chosen
    /// afresh: each zone keeps the one that it has at a `nearby` instant, for as long as that is in view.
    pub fn near(&self, nearby: &Instant, seconds: f64) -> Instant {
        let mut instant = self.under_highest(seconds);
        if self.design.serving == Serving::Best {
            instant.hand_over(nearby.sightings.iter().map(|sighting| sighting.chosen));
        }
        instant
    }

    /// The geometry with each zone under its highest satellite, whatever the rule.
    pub(crate) fn under_highest(&self, seconds: f64) -> Instant {
        Instant::new(&self.design, &self.fleet, &self.places, seconds)
    }

    /// The scenario at one of this constellation's instants. Zones that no satellite covers are left out, and their
    /// traffic is its [`not_carried`](Scenario::not_carried).
    ///
    /// # Errors
    ///
    /// No zone is covered.
    pub fn snapshot(&self, instant: &Instant) -> Result<Scenario, Error> {
        let covered: Vec<Zone> =
            self.demand.zones().filter(|zone| instant.sightings[zone.index()].is_covered).collect();
        if covered.is_empty() {
            let remedy = "Choose another instant, or lower the least elevation.";
            return Err(Error::new(format!(
                "No zone has a satellite in view at {}. {remedy}",
                clock(instant.at)
            )));
        }
        let mut scenario = self.scenario(instant, &covered)?;
        self.record_gaps(instant, &mut scenario)?;
        Ok(scenario)
    }

    /// The scenario with every zone in its usual place, and with only the traffic that can be sent. A zone that is not
    /// covered stands idle under its highest satellite. The rest is its [`not_carried`](Scenario::not_carried).
    pub fn served(&self, instant: &Instant) -> Scenario {
        let scenario = self.covered(instant);
        if scenario.stranded().is_some() { scenario.without_stranded() } else { scenario }
    }

    /// The scenario with every zone, and with only the traffic between those that are covered.
    fn covered(&self, instant: &Instant) -> Scenario {
        let all: Vec<Zone> = self.demand.zones().collect();
        let mut scenario =
            self.scenario(instant, &all).expect("a valid constellation keeps within the limits");
        let is_covered = |zone: Zone| instant.sightings[zone.index()].is_covered;
        scenario.retain_traffic(|pair| is_covered(pair.from) && is_covered(pair.to));
        self.record_gaps(instant, &mut scenario).expect("the names and the slots are the demand's own");
        scenario
    }

    /// Records all the demand that a scenario lacks as having no coverage.
    fn record_gaps(&self, instant: &Instant, scenario: &mut Scenario) -> Result<(), Error> {
        let slots = self.demand.traffic().total() - scenario.traffic().total();
        scenario.set_not_carried(&self.uncovered(instant), slots, 0)?;
        let [whole, covered] =
            [&self.demand, scenario].map(|scenario| scenario.total_rate().unwrap_or_default());
        scenario.set_rate_not_carried((whole.bits_per_second() - covered.bits_per_second()).into());
        Ok(())
    }

    fn scenario(&self, instant: &Instant, zones: &[Zone]) -> Result<Scenario, Error> {
        let (names, demand) = (&self.fleet.names, &self.demand);
        let transponders = (0..names.len() as u16)
            .map(Satellite)
            .map(|satellite| ((satellite, satellite), self.design.transponders));
        let both_ways =
            |&Link { ends: (one, other), count }: &Link| [((one, other), count), ((other, one), count)];
        let capacity =
            Matrix::from_entries(names.len(), transponders.chain(instant.links.iter().flat_map(both_ways)));
        let placed: Vec<_> =
            zones.iter().map(|&zone| (zone, instant.sightings[zone.index()].chosen)).collect();
        let mut scenario = demand.on_cluster(names, &placed, capacity)?;
        scenario.set_positions(
            instant.positions.iter().map(|position| point(position.unwrap_or_default())).collect(),
            zones.iter().map(|zone| point(self.places[zone.index()].position())).collect(),
        )?;
        let is_limited = demand.max_hops() < limits::HOPS;
        scenario.set_max_hops(if is_limited {
            demand.max_hops()
        } else {
            (names.len() as u32 - 1).max(1)
        })?;
        Ok(scenario)
    }

    /// The names of the zones that no satellite covers.
    pub fn uncovered(&self, instant: &Instant) -> Vec<String> {
        let zones = self.demand.zones().filter(|zone| !instant.sightings[zone.index()].is_covered);
        zones.map(|zone| self.demand.zone_name(zone).into()).collect()
    }

    /// The sentence that names the zones that a [`snapshot`](Self::snapshot) leaves out, if there are any.
    pub fn left_out(&self, instant: &Instant) -> Option<String> {
        let names = Some(self.uncovered(instant)).filter(|names| !names.is_empty())?;
        Some(format!(
            "Left out, since no satellite is high enough over them: {}.",
            list(names.into_iter(), limits::ZONES)
        ))
    }

    /// The sentences that say how much traffic an instant's [`served`](Self::served) scenario leaves out, and why.
    pub fn unserved(&self, _instant: &Instant, served: &Scenario) -> Option<String> {
        words::not_carried(&served.not_carried())
    }
}
