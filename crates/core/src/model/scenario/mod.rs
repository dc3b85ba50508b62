//! The problem to solve: zones, satellites, capacity and traffic.

mod all_pairs;
mod cached;
mod channels;
mod edit;
mod error;
mod fewest_links;
mod fixed_frame;
mod long_routes;
mod names;
mod new_cluster;
mod not_carried;
mod positions;
mod rates;
mod real_units;
mod resources;
mod routes;
mod shape;

pub use error::{Kind, RouteFault, ScenarioError};
pub use long_routes::LongRoutes;
pub use positions::Delay;
pub use resources::BurstEnd;
pub use routes::Routes;
pub use shape::Shape;

use std::collections::BTreeMap;
use std::sync::Arc;

use cached::Cached;
use fewest_links::FewestLinks;
use names::valid_names;
use not_carried::LeftOut;
use positions::Positions;
use routes::ChangedRoutes;

use crate::{BitRate, FlowBound, Matrix, Pair, Satellite, Sharing, Time, Zone, limits};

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
    zone_channels: Vec<u32>,
    capacity: Matrix,
    link_channels: u32,
    traffic: Matrix,
    /// Row by row, if the traffic is given in rates. `traffic` then follows from them.
    rates: Option<Arc<Vec<BitRate>>>,
    frame_slots: Option<u32>,
    sharing: Sharing,
    /// The pairs whose priority is not 0.
    priorities: Arc<BTreeMap<Pair, u32>>,
    guard_slots: u32,
    max_hops: u32,
    slot_time: Option<Time>,
    bit_rate: Option<BitRate>,
    left_out: LeftOut,
    positions: Option<Arc<Positions>>,
    /// The routes, if they are not all those of fewest links.
    chosen_routes: Option<Arc<ChangedRoutes>>,
    routes_of_fewest_links: Cached<FewestLinks>,
    flow_bound: Cached<FlowBound>,
}

impl Scenario {
    /// Builds a scenario from the satellites' names, each zone's name and satellite, the capacity
    /// (transponders on the diagonal, one-way links off it) and the traffic in slots.
    ///
    /// A name over [`limits::NAME_CHARACTERS`] is [shortened](Self::shortened_names), so that any stored work opens.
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
        check_size(Kind::Satellite, &capacity, satellites.len())?;
        check_size(Kind::Zone, &traffic, zones.len())?;
        let scenario = Self {
            name: None,
            satellite_names: valid_names(Kind::Satellite, satellites.iter())?,
            zone_names: valid_names(Kind::Zone, zones.iter().map(|(name, _)| name))?,
            zone_satellites: zones.iter().map(|&(_, satellite)| satellite).collect(),
            zone_channels: vec![1; zones.len()],
            capacity: capacity.sparse_if_large(),
            link_channels: 1,
            traffic,
            rates: None,
            frame_slots: None,
            sharing: Sharing::default(),
            priorities: Arc::default(),
            guard_slots: 0,
            max_hops: 1,
            slot_time: None,
            bit_rate: None,
            left_out: LeftOut::default(),
            positions: None,
            chosen_routes: None,
            routes_of_fewest_links: Cached::default(),
            flow_bound: Cached::default(),
        };
        scenario.check_zones_are_covered()?;
        for ((from, to), count) in scenario.capacity.entries() {
            scenario.check_capacity(from, to, count)?;
        }
        check_linked_pairs(scenario.capacity.links().count())?;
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

    /// Whether it has more than [`limits::DENSE_SATELLITES`], so that only the links that exist are kept and listed.
    pub fn is_sparse(&self) -> bool {
        self.satellite_names.len() > limits::DENSE_SATELLITES
    }

    /// The cells of the capacity matrix that a table lists, row by row. They are all of its cells, except that a sparse
    /// scenario lists two different satellites only if there is a link between them, in either direction.
    pub fn listed_cells(&self) -> impl Iterator<Item = (Satellite, Satellite)> + use<> {
        if !self.is_sparse() {
            return self.satellite_pairs().collect::<Vec<_>>().into_iter();
        }
        let linked = self.linked_pairs().into_iter().flat_map(|(one, other)| [(one, other), (other, one)]);
        let mut cells: Vec<_> =
            self.satellites().map(|satellite| (satellite, satellite)).chain(linked).collect();
        cells.sort_unstable();
        cells.into_iter()
    }

    /// Each two satellites that have a link in either direction, with the lower first, in order.
    pub fn linked_pairs(&self) -> Vec<(Satellite, Satellite)> {
        let mut pairs: Vec<_> =
            self.capacity.links().map(|((from, to), _)| (from.min(to), from.max(to))).collect();
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    /// The zones under one satellite.
    pub fn zones_of(&self, satellite: Satellite) -> impl Iterator<Item = Zone> {
        self.zones().filter(move |&zone| self.satellite_of(zone) == satellite)
    }

    /// The zones grouped by satellite, which is the order people see.
    pub fn grouped_zones(&self) -> Vec<Zone> {
        let mut zones: Vec<Zone> = self.zones().collect();
        zones.sort_by_key(|&zone| self.satellite_of(zone));
        zones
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

    /// The paper's D, in slots. With [rates](Self::has_rates), it follows from them.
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

    /// The most links that a burst may cross. It is 1 in the paper's model, where no satellite relays.
    pub fn max_hops(&self) -> u32 {
        self.max_hops
    }

    /// Whether a burst may cross more than one link.
    #[inline]
    pub fn relays(&self) -> bool {
        self.max_hops > 1
    }

    fn check_zones_are_covered(&self) -> Result<(), ScenarioError> {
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

fn check_size(kind: Kind, matrix: &Matrix, expected: usize) -> Result<(), ScenarioError> {
    let found = matrix.size();
    if found == expected { Ok(()) } else { Err(ScenarioError::WrongSize { kind, found, expected }) }
}

fn check_linked_pairs(count: usize) -> Result<(), ScenarioError> {
    if count <= limits::LINKED_PAIRS { Ok(()) } else { Err(ScenarioError::TooManyLinks { count }) }
}
