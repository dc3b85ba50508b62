//! A scenario as the search sees it: numbered cells that hold numbered resources.

use crate::pause::Pace;
use crate::schedulers::ports::{Piece, Ports};
use crate::{Bounds, Pair, PerResource, Resource, Satellite, Scenario, limits};

/// A cell of the traffic that is not 0, or with channels a [piece](Piece) of one, by its position in [`Problem::pairs`].
pub type Cell = u32;

/// A resource, by its position in [`Problem::capacity`]. With 16 bits the cells of a large cluster would stay in the
/// processor's cache, which was measured at up to a sixth of the search's time. But those are too few for the limit on links.
type ResourceId = u32;

const _: () = assert!(
    4 * limits::ZONES + limits::LINKED_PAIRS + 2 * limits::NEW_LINKS_OFFERED < ResourceId::MAX as usize,
    "every resource needs an id"
);

/// Stands for every resource that can never run out, and fills the place of one that a cell lacks.
pub const UNLIMITED: usize = 0;

/// What a cell holds at its two [ends](crate::BurstEnd), and the first resource between them. The search reads these in
/// its inner loops, so they are stored in place.
#[derive(Clone, Copy)]
struct Held {
    beams: [ResourceId; 2],
    transponders: [ResourceId; 2],
    first_between: ResourceId,
}

/// What a cell holds at its sending or its receiving end.
#[derive(Clone, Copy)]
pub struct End {
    pub beam: usize,
    pub transponders: usize,
    /// The link of the route that touches this end's satellite, or else [`UNLIMITED`].
    pub link: usize,
}

pub struct Problem {
    pub pairs: Vec<Pair>,
    pub traffic: Vec<u32>,
    held: Vec<Held>,
    /// For each cell, the other resources between its ends. The list stops at the last cell that has any.
    later_between: Vec<Box<[ResourceId]>>,
    pub capacity: Vec<u32>,
    /// What each resource is in the scenario. [`UNLIMITED`] is none, and all the ports of a beam are that beam.
    pub resources: Vec<Option<Resource>>,
    /// For each resource, the traffic of its cells, the most first.
    pub traffic_by_resource: Vec<Vec<u32>>,
    /// The most resources of one cell that can run out.
    pub most_limited: usize,
    /// About how many [steps](Pace) one unit of the search's work takes. It counts a look at a cell alike on any route.
    pub steps_per_work: usize,
    /// Whether only what is held at the cells' ends can run out. It is then a flow problem, and Theorem 1 is exact.
    pub only_ends_run_out: bool,
    pub guard: u64,
    /// The search counts traffic and durations in multiples of this many slots.
    pub scale: u32,
    /// Whether some zone has been turned into several [ports](Ports). What is proven of this problem then holds for this
    /// pouring only, and a schedule from elsewhere is no plan of it.
    pub has_ports: bool,
}

pub fn sort_descending(slots: &mut [u32]) {
    slots.sort_unstable_by_key(|&slots| std::cmp::Reverse(slots));
}

pub fn total(slots: &[u32]) -> u64 {
    slots.iter().map(|&slots| u64::from(slots)).sum()
}

pub fn gcd(one: u64, other: u64) -> u64 {
    if other == 0 { one } else { gcd(other, one % other) }
}

/// The greatest number that divides every cell and Theorem 1's bound, or 1 if there is guard time.
/// There must be some traffic.
pub fn common_divisor(scenario: &Scenario, bounds: &Bounds) -> u32 {
    let slots = scenario.demands().map(|(_, slots)| u64::from(slots));
    if scenario.guard_slots() > 0 { 1 } else { slots.fold(bounds.length.value, gcd) as u32 }
}

#[expect(clippy::inline_always, reason = "the search visits resources in its innermost loops")]
impl Problem {
    /// The scenario must strand nothing, and `scale` must divide its [`common_divisor`].
    pub async fn of(scenario: &Scenario, scale: u32) -> Self {
        Self::poured(scenario, scale, 0).await
    }

    /// [`of`](Self::of), where each value of `pouring` pours the cells into the ports in another order.
    pub async fn poured(scenario: &Scenario, scale: u32, pouring: u64) -> Self {
        let mut cells: Vec<_> = scenario.demands().map(|(pair, slots)| (pair, slots / scale)).collect();
        if pouring > 0 {
            let mut random = oorandom::Rand32::new(pouring);
            cells.sort_by_cached_key(|_| random.rand_u32());
        }
        let Ports { zones: port_zones, pieces } = Ports::for_each_channel(scenario, cells.into_iter());
        let (pairs, traffic): (Vec<Pair>, Vec<u32>) =
            pieces.iter().map(|piece| (piece.pair, piece.slots)).unzip();
        let mut ports = vec![0; scenario.satellites().len()];
        for &zone in &port_zones {
            ports[scenario.satellite_of(zone).index()] += 1;
        }
        // A satellite carries no more bursts at a time than it has ports or transponders.
        let most =
            |satellite: Satellite| ports[satellite.index()].min(scenario.capacity()[(satellite, satellite)]);
        let on_links = scenario.most_bursts_on_links(most).await;
        let can_run_out = |resource: Resource| match resource {
            Resource::Uplink(_) | Resource::Downlink(_) => true,
            Resource::TranspondersUp(satellite) | Resource::TranspondersDown(satellite) => {
                most(satellite) < ports[satellite.index()]
            }
            Resource::Link(..) => scenario.capacity_of(resource) < on_links[resource],
        };

        let mut ids: PerResource<ResourceId> = PerResource::new(scenario);
        let mut port_ids = vec![[UNLIMITED as ResourceId; 2]; port_zones.len()];
        let (mut capacity, mut resources) = (vec![u32::MAX / 2], vec![None]);
        let mut number = |id: &mut ResourceId, resource: Resource, units: u32| {
            if *id as usize == UNLIMITED && can_run_out(resource) {
                *id = capacity.len() as ResourceId;
                capacity.push(units);
                resources.push(Some(resource));
            }
            *id
        };
        let (mut held, mut later_between) = (Vec::with_capacity(pairs.len()), Vec::<Box<[_]>>::new());
        let mut pace = Pace::default();
        for (cell, &Piece { pair, ports, .. }) in pieces.iter().enumerate() {
            pace.after(scenario.steps_per_pair()).await;
            let ends = [scenario.sending_end(pair.from), scenario.receiving_end(pair.to)];
            let beams = [0, 1].map(|side| number(&mut port_ids[ports[side]][side], ends[side].beam, 1));
            let mut id_of = |resource| number(&mut ids[resource], resource, scenario.capacity_of(resource));
            let transponders = ends.map(|end| id_of(end.transponders));
            let mut between = scenario.held_between_ends(pair).map(&mut id_of);
            held.push(Held {
                beams,
                transponders,
                first_between: between.next().unwrap_or(UNLIMITED as ResourceId),
            });
            let later: Vec<ResourceId> = between.collect();
            if !later.is_empty() {
                later_between.resize(cell, Box::default());
                later_between.push(later.into());
            }
        }
        let longest = later_between.iter().map(|later| later.len()).max().unwrap_or(0);
        let mut problem = Self {
            pairs,
            traffic,
            held,
            later_between,
            capacity,
            resources,
            traffic_by_resource: Vec::new(),
            most_limited: 0,
            steps_per_work: 1 + longest / 4,
            only_ends_run_out: true,
            guard: scenario.guard_slots().into(),
            scale,
            has_ports: scenario.has_zone_channels(),
        };
        problem.summarize_cells().await;
        problem
    }

    /// Fills in the fields that follow from what the cells hold.
    async fn summarize_cells(&mut self) {
        let (mut lists, mut pace) = (self.per_resource(Vec::new()), Pace::default());
        let mut cells: Vec<Cell> = self.cells().collect();
        cells.sort_unstable_by_key(|&cell| std::cmp::Reverse(self.traffic[cell as usize]));
        for cell in cells {
            let mut limited = 0;
            self.for_each_limited(cell, |resource| {
                lists[resource].push(self.traffic[cell as usize]);
                limited += 1;
            });
            self.most_limited = self.most_limited.max(limited);
            if self.between_ends(cell).any(|resource| resource != UNLIMITED) {
                self.only_ends_run_out = false;
            }
            pace.after(5 + self.later_between(cell).len()).await;
        }
        self.traffic_by_resource = lists;
    }

    /// The fewest switchings that send each cell once.
    pub fn fewest_switchings(&self) -> u64 {
        let lists = self.traffic_by_resource.iter().zip(&self.capacity);
        lists.map(|(cells, &units)| (cells.len() as u64).div_ceil(units.into())).max().unwrap_or(0)
    }

    pub fn cells(&self) -> std::ops::Range<Cell> {
        0..self.pairs.len() as Cell
    }

    #[inline]
    fn later_between(&self, cell: Cell) -> &[ResourceId] {
        self.later_between.get(cell as usize).map_or(&[], |later| later)
    }

    /// Visits the resources that a cell holds: its beams, its transponders, and the rest. [`UNLIMITED`] may
    /// be among them.
    #[inline(always)]
    pub fn for_each_resource(&self, cell: Cell, mut visit: impl FnMut(usize)) {
        let Held { beams, transponders, first_between } = self.held[cell as usize];
        for &resource in &[beams[0], beams[1], transponders[0], transponders[1], first_between] {
            visit(resource as usize);
        }
        for &resource in self.later_between(cell) {
            visit(resource as usize);
        }
    }

    /// Whether a test is true of all the resources that a cell holds. [`UNLIMITED`] may be among them.
    #[inline(always)]
    pub fn all_resources(&self, cell: Cell, test: impl Fn(usize) -> bool) -> bool {
        let Held { beams, transponders, first_between } = self.held[cell as usize];
        // Among these few, a branch to stop early would be mispredicted half the time. On a long route it pays.
        let first = [beams[0], beams[1], transponders[0], transponders[1], first_between];
        let is_true = first.iter().fold(true, |is_true, &resource| is_true & test(resource as usize));
        match self.later_between(cell) {
            [] => is_true,
            later => is_true && later.iter().all(|&resource| test(resource as usize)),
        }
    }

    /// Visits the resources of a cell that can run out.
    #[inline(always)]
    pub fn for_each_limited(&self, cell: Cell, mut visit: impl FnMut(usize)) {
        self.for_each_resource(
            cell,
            #[inline(always)]
            |resource| {
                if resource != UNLIMITED {
                    visit(resource);
                }
            },
        );
    }

    #[inline]
    pub fn holds(&self, cell: Cell, resource: usize) -> bool {
        let mut holds = false;
        self.for_each_resource(cell, |held| holds |= held == resource);
        holds
    }

    /// What a cell holds apart from its two ends, from its sending end on.
    #[inline]
    pub fn between_ends(&self, cell: Cell) -> impl Iterator<Item = usize> {
        let first = std::iter::once(&self.held[cell as usize].first_between);
        first.chain(self.later_between(cell)).map(|&resource| resource as usize)
    }

    /// A cell's sending end, and its receiving end.
    #[inline]
    pub fn ends(&self, cell: Cell) -> [End; 2] {
        let Held { beams, transponders, first_between } = self.held[cell as usize];
        let end = |side: usize, nearest: ResourceId| End {
            beam: beams[side] as usize,
            transponders: transponders[side] as usize,
            link: match self.resources[nearest as usize] {
                Some(Resource::Link(..)) => nearest as usize,
                _ => UNLIMITED,
            },
        };
        [end(0, first_between), end(1, *self.later_between(cell).last().unwrap_or(&first_between))]
    }

    /// `value` for each resource.
    pub fn per_resource<T: Clone>(&self, value: T) -> Vec<T> {
        vec![value; self.capacity.len()]
    }

    /// `value` for each cell.
    pub fn per_cell<T: Clone>(&self, value: T) -> Vec<T> {
        vec![value; self.pairs.len()]
    }
}
