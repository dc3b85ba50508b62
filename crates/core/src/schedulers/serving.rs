//! Chooses each zone's satellite, among those that it can see.
//!
//! One zone after another moves to the satellite that strands the least of its traffic, then crowds the links and the
//! transponders the least, and then gives it the least delay. The flow bound checks the result. If that shows a cut of
//! links to be crowded, the zones move again with that cut in mind.

use std::collections::BTreeMap;

use crate::model::network::{CheapestRoutes, Network};
use crate::{Bounds, FlowBound, Pair, Satellite, Scenario, Zone};

/// Links count as crowded once they are busy for more than this share of the beams' bound.
const CROWDED_SHARE: f64 = 0.75;

/// A zone leaves its first candidate for the sake of delay only if it gains this much, which spares many handovers.
const LEAST_GAIN_PERCENT: u128 = 2;

/// The most times that every zone may move for one set of cuts, and the most cuts.
const MOST_PASSES: usize = 4;
const MOST_CUTS: usize = 6;

/// With more zones times links than this, the flow bound takes too long to check each choice.
const MOST_TO_CHECK: usize = 100_000;

/// For each zone, the one of its `candidates` that should serve it. A zone with none keeps its satellite. Where several
/// are as good, the first is taken.
///
/// The choice strands no more traffic than the scenario as it is, and has no higher bound unless it strands less. In a
/// large network neither is checked, and the choice looks only at the links and the transponders of single satellites.
pub fn choose_satellites(scenario: &Scenario, candidates: &[Vec<Satellite>]) -> Vec<Satellite> {
    let network = scenario.network();
    let present: Vec<_> = scenario.zones().map(|zone| scenario.satellite_of(zone)).collect();
    let floor = beams_bound(scenario);
    let mut search = Search {
        scenario,
        network: &network,
        serving: present.clone(),
        routes: BTreeMap::new(),
        cuts: Vec::new(),
        uncrowded: CROWDED_SHARE * floor as f64,
    };
    if present.len() * network.links.len() > MOST_TO_CHECK {
        search.settle(candidates);
        return search.serving;
    }
    let mut best: Option<((u64, u64), Vec<Satellite>)> = None;
    for _ in 0..=MOST_CUTS {
        search.settle(candidates);
        let (rank, senders) = judge(scenario, &search.serving);
        if best.as_ref().is_none_or(|(known, _)| rank < *known) {
            best = Some((rank, search.serving.clone()));
        }
        match senders {
            _ if rank == (0, floor) => return search.serving,
            Some(senders) if search.cuts.iter().all(|cut| cut.senders != senders) => search.add_cut(senders),
            _ => break,
        }
    }
    best.filter(|(rank, _)| *rank <= judge(scenario, &present).0).map_or(present, |(_, serving)| serving)
}

/// The slots that the busiest beam needs, which no choice changes.
fn beams_bound(scenario: &Scenario) -> u64 {
    let busier = |zone: Zone| {
        let slots = |from, to| u64::from(scenario.traffic()[Pair { from, to }]);
        let sums = scenario
            .zones()
            .fold((0, 0), |(up, down), other| (up + slots(zone, other), down + slots(other, zone)));
        sums.0.max(sums.1).div_ceil(scenario.channels(zone).into())
    };
    scenario.zones().map(busier).max().unwrap_or(0)
}

/// The slots that a choice strands with the bound on the rest, and the senders of the cut that sets that bound.
fn judge(scenario: &Scenario, serving: &[Satellite]) -> ((u64, u64), Option<Vec<Satellite>>) {
    let mut moved = scenario.clone();
    scenario.zones().zip(serving).for_each(|(zone, &satellite)| moved.move_zone(zone, satellite));
    let carried = if moved.stranded().is_some() { moved.without_stranded() } else { moved };
    let length = Bounds::of(&carried).map_or(u64::MAX, |bounds| bounds.length.value);
    let senders =
        carried.known_flow_bound().filter(|flow| flow.length() == length).and_then(FlowBound::senders);
    ((scenario.traffic().total() - carried.traffic().total(), length), senders.map(Into::into))
}

/// Some satellites, in order, and the count of the links from them to the others.
struct Cut {
    senders: Vec<Satellite>,
    links: u64,
}

struct Search<'a> {
    scenario: &'a Scenario,
    network: &'a Network,
    serving: Vec<Satellite>,
    /// The shortest routes from each satellite that serves a zone. Links are taken to be alike both ways.
    routes: BTreeMap<Satellite, CheapestRoutes>,
    cuts: Vec<Cut>,
    /// The slots for which a link may be busy without being crowded.
    uncrowded: f64,
}

impl Search<'_> {
    fn add_cut(&mut self, senders: Vec<Satellite>) {
        let is_inside = |satellite| senders.binary_search(&satellite).is_ok();
        let leaving = self.network.links.iter().filter(|link| is_inside(link.from) && !is_inside(link.to));
        let links = leaving.map(|link| u64::from(link.count)).sum();
        self.cuts.push(Cut { senders, links });
    }

    /// Moves zones until none gains by it.
    fn settle(&mut self, candidates: &[Vec<Satellite>]) {
        for _ in 0..MOST_PASSES {
            let before = self.serving.clone();
            for (zone, candidates) in self.scenario.zones().zip(candidates).filter(|(_, all)| all.len() > 1) {
                self.update_routes();
                let known = candidates.iter().copied().filter(|at| at.index() < self.network.satellites());
                let best = known.min_by_key(|&satellite| {
                    let (stranded, crowding, lengths) = self.cost(zone, satellite);
                    (
                        stranded,
                        crowding,
                        lengths * if satellite == candidates[0] { 100 } else { 100 + LEAST_GAIN_PERCENT },
                    )
                });
                self.serving[zone.index()] = best.unwrap_or(self.serving[zone.index()]);
            }
            if self.serving == before {
                break;
            }
        }
    }

    fn update_routes(&mut self) {
        let Self { network, serving, routes, .. } = self;
        routes.retain(|satellite, _| serving.contains(satellite));
        for &from in &*serving {
            let length = |link: usize| Some(network.links[link].length.into());
            routes.entry(from).or_insert_with(|| network.cheapest(from, None, length));
        }
    }

    fn slots(&self, from: Zone, to: Zone) -> u64 {
        self.scenario.traffic()[Pair { from, to }].into()
    }

    /// With a zone under a satellite: its slots that have no route, how much it adds to the crowding, and its slots times
    /// the lengths that they go.
    fn cost(&self, zone: Zone, satellite: Satellite) -> (u64, i64, u128) {
        let positions = self.scenario.positions();
        let beam =
            positions.map_or(0.0, |(sky, ground)| ground[zone.index()].distance_km(sky[satellite.index()]));
        let (mut stranded, mut lengths) = (0, 0);
        for other in self.scenario.zones() {
            let slots = self.slots(zone, other) + self.slots(other, zone);
            let above = if other == zone { None } else { Some(self.serving[other.index()]) };
            match above.map_or(Some(0), |above| self.routes[&above].price(satellite)) {
                Some(route) => lengths += u128::from(slots) * u128::from(route + beam as u64),
                None => stranded += slots,
            }
        }
        let zones = self.scenario.zones();
        let mut served: Vec<Zone> =
            zones.filter(|&other| other != zone && self.serving[other.index()] == satellite).collect();
        let before = self.crowding_of_satellite(satellite, &served);
        served.push(zone);
        let in_cuts: f64 = self.cuts.iter().map(|cut| self.crowding_of_cut(cut, zone, satellite)).sum();
        (stranded, (self.crowding_of_satellite(satellite, &served) - before + in_cuts) as i64, lengths)
    }

    /// The square of the slots by which some traffic crowds some units.
    fn crowding(&self, slots: u64, units: u64) -> f64 {
        let excess = (slots as f64 / units.max(1) as f64 - self.uncrowded).max(0.0);
        excess * excess
    }

    /// The crowding of a satellite's links and transponders, both ways, if it serves these zones.
    fn crowding_of_satellite(&self, satellite: Satellite, served: &[Zone]) -> f64 {
        let links =
            self.network.links_from(satellite).map(|link| u64::from(self.network.links[link].count)).sum();
        let transponders = u64::from(self.scenario.capacity()[(satellite, satellite)]);
        let beams: u64 = served.iter().map(|&zone| u64::from(self.scenario.channels(zone))).sum();
        let (mut up, mut down, mut local) = (0, 0, 0);
        for &zone in served {
            for other in self.scenario.zones() {
                (up, down) = (up + self.slots(zone, other), down + self.slots(other, zone));
            }
            local += served.iter().map(|&other| self.slots(zone, other)).sum::<u64>();
        }
        let one_way = |slots: u64| {
            let on_board = if beams > transponders { self.crowding(slots, transponders) } else { 0.0 };
            on_board + self.crowding(slots - local, links)
        };
        one_way(up) + one_way(down)
    }

    fn crowding_of_cut(&self, cut: &Cut, zone: Zone, satellite: Satellite) -> f64 {
        let above = |other: Zone| if other == zone { satellite } else { self.serving[other.index()] };
        let (inside, outside): (Vec<Zone>, Vec<Zone>) =
            self.scenario.zones().partition(|&other| cut.senders.binary_search(&above(other)).is_ok());
        let crossing = inside.iter().flat_map(|&from| outside.iter().map(move |&to| self.slots(from, to)));
        self.crowding(crossing.sum(), cut.links)
    }
}
