//! The networks that relay, on which the optimizer is measured.

use oorandom::Rand32;
use sstdma::{Matrix, Pair, PerResource, Satellite, Scenario, Shape, random_traffic};

use crate::sets::Case;

/// The tests' networks with known optima.
pub fn known() -> Vec<Case> {
    crate::sets::read(include_str!("../../tests/cases/relay.jsonl"))
}

/// Three to seven satellites with one to three zones each and no traffic. They are in one of the shapes, or in a one-way
/// ring with a few shortcuts.
fn network(random: &mut Rand32) -> Scenario {
    let mut below = |end: usize| random.rand_range(0..end as u32) as usize;
    let (satellites, shape) = (3 + below(5), Shape::ALL.get(below(Shape::ALL.len() + 2)));
    let above: Vec<usize> = (0..satellites).flat_map(|satellite| vec![satellite; 1 + below(3)]).collect();
    let zones: Vec<(String, Satellite)> = above
        .iter()
        .enumerate()
        .map(|(zone, &satellite)| (format!("Z{zone}"), Satellite(satellite as u16)))
        .collect();
    let mut scenario =
        Scenario::with_new_cluster(satellites, &zones, 0, None, Matrix::from_fn(zones.len(), |_, _| 0))
            .unwrap();
    let links: Vec<(Satellite, Satellite)> = match shape {
        Some(shape) => shape
            .joins(satellites)
            .into_iter()
            .flat_map(|(one, other)| [(one, other), (other, one)])
            .collect(),
        None => scenario
            .satellite_pairs()
            .filter(|(from, to)| {
                from != to && ((from.index() + 1) % satellites == to.index() || below(8) == 0)
            })
            .collect(),
    };
    for (from, to) in links {
        scenario.set_capacity(from, to, 1 + below(5) as u32 / 4).unwrap();
    }
    scenario.set_max_hops(satellites as u32 - 1).unwrap();
    scenario
}

/// Random networks with traffic of up to 8 slots in a third of the cells.
pub fn shaped(count: usize, seed: u64) -> Vec<Case> {
    let random = &mut Rand32::new(seed);
    let draw = || {
        let mut scenario = network(random);
        for pair in scenario
            .zones()
            .flat_map(|from| scenario.zones().map(move |to| Pair { from, to }))
            .collect::<Vec<_>>()
        {
            scenario.set_traffic(pair, random.rand_range(0..24).saturating_sub(15)).unwrap();
        }
        (scenario, None)
    };
    std::iter::repeat_with(draw).take(count).collect()
}

/// Random networks with six to ten cells, which have grown until nothing more fits under a bound on the routes of fewest
/// links. Many cannot reach the flow bound.
pub fn tight(count: usize, seed: u64) -> Vec<Case> {
    let random = &mut Rand32::new(seed);
    let draw = || {
        let mut scenario = network(random);
        let (zones, bound, cells) =
            (scenario.zones().len() as u32, random.rand_range(8..25), random.rand_range(6..11));
        let pairs: Vec<Pair> = (0..cells)
            .map(|_| Pair::new(random.rand_range(0..zones) as u16, random.rand_range(0..zones) as u16))
            .collect();
        let mut room = PerResource::from_fn(&scenario, |resource| bound * scenario.capacity_of(resource));
        for _ in 0..1000 {
            let pair = pairs[random.rand_range(0..cells) as usize];
            if scenario.resources_of(pair).all(|resource| room[resource] > 0) {
                scenario.resources_of(pair).for_each(|resource| room[resource] -= 1);
                scenario.set_traffic(pair, scenario.traffic()[pair] + 1).unwrap();
            }
        }
        (scenario, None)
    };
    std::iter::repeat_with(draw).take(count).collect()
}

/// Planes of satellites, each joined to its four neighbours, with four transponders. The zones lie at random, and each
/// cell is from 0 to 9.
pub fn torus(planes: u16, per_plane: u16, zones: usize, seed: u64) -> Case {
    let (random, satellites) = (&mut Rand32::new(seed), planes * per_plane);
    let cells = (0..satellites).flat_map(|satellite| {
        let neighbours = [
            satellite / per_plane * per_plane + (satellite + 1) % per_plane,
            (satellite + per_plane) % satellites,
        ];
        neighbours
            .into_iter()
            .flat_map(move |other| [(satellite, other, 1), (other, satellite, 1)])
            .chain([(satellite, satellite, 4)])
    });
    let capacity = Matrix::from_entries(
        satellites.into(),
        cells.map(|(from, to, count)| ((Satellite(from), Satellite(to)), count)),
    );
    let mut scenario = Scenario::numbered(capacity, random_traffic(zones, 9, seed)).unwrap();
    scenario
        .zones()
        .for_each(|zone| scenario.move_zone(zone, Satellite(random.rand_range(0..satellites.into()) as u16)));
    scenario.set_max_hops(u32::from(satellites) - 1).unwrap();
    (scenario, None)
}
