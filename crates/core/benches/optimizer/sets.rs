//! The scenarios that the optimizer is measured on.

use std::collections::BTreeMap;

use oorandom::Rand32;
use serde_json::Value;
use sstdma::paper::{ROWS, Row};
use sstdma::{Bounds, Matrix, Pair, PerResource, Satellite, Scenario, format, random_traffic};

/// A scenario, and its shortest length if that is known.
pub type Case = (Scenario, Option<u64>);

/// Satellites that share the zones evenly, with a transponder for each zone and one link each way.
pub fn even(satellites: usize, zones: usize, most: u32, seed: u64) -> Scenario {
    let capacity =
        Matrix::from_fn(satellites, |from, to| if from == to { (zones / satellites) as u32 } else { 1 });
    Scenario::numbered(capacity, random_traffic(zones, most, seed)).unwrap()
}

/// A fully loaded cluster: every cell is within 7% of 10⁹.
pub fn full(satellites: usize, zones: usize, seed: u64) -> Scenario {
    let (mut scenario, noise) = (even(satellites, zones, 0, seed), random_traffic(zones, 70_000_000, seed));
    for (from, to) in (0..zones as u16).flat_map(|from| (0..zones as u16).map(move |to| (from, to))) {
        let pair = Pair::new(from, to);
        scenario.set_traffic(pair, 1_000_000_000 - noise[pair]).unwrap();
    }
    scenario
}

/// For each n from 11 to 20, this many sums of n permutations of n zones, with weights of up to 10,000.
pub fn permutation_sums(count: usize, seed: u64) -> Vec<Case> {
    let random = &mut Rand32::new(seed);
    let draw = |zones: u16| {
        let (mut scenario, mut length) = (even(1, zones.into(), 0, 0), 0);
        for _ in 0..zones {
            let (weight, mut columns) = (random.rand_range(1..10_001), (0..zones).collect::<Vec<_>>());
            columns.sort_by_cached_key(|_| random.rand_u32());
            for pair in (0..zones).zip(columns).map(|(from, to)| Pair::new(from, to)) {
                scenario.set_traffic(pair, scenario.traffic()[pair] + weight).unwrap();
            }
            length += u64::from(weight);
        }
        (scenario, Some(length))
    };
    (11..=20).flat_map(|zones| std::iter::repeat_n(zones, count)).map(draw).collect()
}

/// The 26 rows of Tables 1 and 2 of Chang's paper, each with this many matrices.
pub fn paper(matrices: u64, seed: u64) -> Vec<Case> {
    let draws = ROWS.iter().flat_map(|row| (0..matrices).map(move |_| row)).zip(seed << 32..);
    let case = |(row, seed): (&Row, u64)| {
        (Scenario::numbered(row.capacity(), random_traffic(row.zones.into(), row.most, seed)).unwrap(), None)
    };
    draws.map(case).collect()
}

/// The cases of one kind in the tests' file of known optima.
pub fn known(kind: &str) -> Vec<Case> {
    let cases = include_str!("../../tests/cases/known-optima.jsonl").lines().map(json);
    cases.filter(|case| case["kind"] == kind).map(|case| read_case(&case)).collect()
}

/// The cases of a file whose lines each have a `scenario`, and perhaps its `optimum`.
pub fn read(lines: &str) -> Vec<Case> {
    lines.lines().map(|line| read_case(&json(line))).collect()
}

fn read_case(case: &Value) -> Case {
    (format::read_scenario(case["scenario"].to_string().as_bytes()).unwrap(), case["optimum"].as_u64())
}

/// One-satellite cases from JSON lines that each have a `traffic` matrix, grouped by their `kind` and size.
pub fn matrices(lines: &str) -> BTreeMap<(String, usize), Vec<Case>> {
    let mut groups = BTreeMap::<_, Vec<Case>>::new();
    for case in lines.lines().map(json) {
        let rows: Vec<Vec<u32>> = serde_json::from_value(case["traffic"].clone()).expect("a traffic matrix");
        let (kind, zones) = (case["kind"].as_str().unwrap_or("file").to_owned(), rows.len());
        let (capacity, traffic) =
            (Matrix::from_fn(1, |_, _| zones as u32), Matrix::from_fn(zones, |i, j| rows[i][j]));
        groups.entry((kind, zones)).or_default().push((Scenario::numbered(capacity, traffic).unwrap(), None));
    }
    groups
}

fn json(line: &str) -> Value {
    serde_json::from_str(line).expect("a line of JSON")
}

/// A cluster without traffic, with zones scattered over the satellites and few links.
fn scattered(satellites: u32, zones: u32, random: &mut Rand32) -> Scenario {
    let mut scenario = even(satellites as usize, zones as usize, 0, 0);
    for zone in scenario.zones() {
        scenario.move_zone(zone, Satellite(random.rand_range(0..satellites) as u16));
    }
    for (from, to) in scenario.satellite_pairs() {
        let zones_under = scenario.zones_of(from).count() as u32;
        let count = if from == to {
            zones_under.saturating_sub(random.rand_range(0..3) / 2)
        } else {
            1 + random.rand_range(0..4) / 3
        };
        scenario.set_capacity(from, to, count.max(1)).unwrap();
    }
    scenario
}

fn any_pair(scenario: &Scenario, random: &mut Rand32) -> Pair {
    let mut zone = || random.rand_range(0..scenario.zones().len() as u32) as u16;
    Pair::new(zone(), zone())
}

/// Fully loaded clusters of 12 to 24 zones: sums of random full switchings, whose length meets the bound.
pub fn planted(count: usize, longest: u32, seed: u64) -> Vec<Case> {
    let random = &mut Rand32::new(seed);
    let draw = || {
        let zones = [12, 16, 24][random.rand_range(0..3) as usize];
        let mut scenario = scattered(random.rand_range(2..6), zones, random);
        let mut length = 0;
        for _ in 0..random.rand_range(6..17) {
            let duration = random.rand_range(1..longest + 1);
            let mut free = PerResource::from_fn(&scenario, |resource| scenario.capacity_of(resource));
            for _ in 0..8 * zones * zones {
                let pair = any_pair(&scenario, random);
                if scenario.resources_of(pair).all(|resource| free[resource] > 0) {
                    scenario.resources_of(pair).for_each(|resource| free[resource] -= 1);
                    scenario.set_traffic(pair, scenario.traffic()[pair] + duration).unwrap();
                }
            }
            length += u64::from(duration);
        }
        (scenario, Some(length))
    };
    let is_tight = |(scenario, length): &Case| Some(Bounds::of(scenario).unwrap().length.value) == *length;
    std::iter::repeat_with(draw).filter(is_tight).take(count).collect()
}

/// Small clusters whose few cells have grown until nothing more fits under a bound. Many cannot reach it.
pub fn saturated(count: usize, seed: u64) -> Vec<Case> {
    let random = &mut Rand32::new(seed);
    let draw = || {
        let zones = random.rand_range(4..9);
        let mut scenario = scattered(random.rand_range(2..4), zones, random);
        let bound = [10, 24, 60][random.rand_range(0..3) as usize];
        let pairs: Vec<Pair> =
            (0..random.rand_range(zones + 2..3 * zones)).map(|_| any_pair(&scenario, random)).collect();
        let mut room = PerResource::from_fn(&scenario, |resource| bound * scenario.capacity_of(resource));
        for _ in 0..4000 {
            let pair = pairs[random.rand_range(0..pairs.len() as u32) as usize];
            if scenario.resources_of(pair).all(|resource| room[resource] > 0) {
                scenario.resources_of(pair).for_each(|resource| room[resource] -= 1);
                scenario.set_traffic(pair, scenario.traffic()[pair] + 1).unwrap();
            }
        }
        (scenario, None)
    };
    std::iter::repeat_with(draw).take(count).collect()
}

/// The cases, with every cell multiplied.
pub fn scaled(cases: &[Case], factor: u32) -> Vec<Case> {
    let scale = |(original, _): &Case| {
        let mut scenario = original.clone();
        original.demands().for_each(|(pair, slots)| scenario.set_traffic(pair, slots * factor).unwrap());
        (scenario, None)
    };
    cases.iter().map(scale).collect()
}

/// The cases, with a guard time.
pub fn guarded(mut cases: Vec<Case>, slots: u32) -> Vec<Case> {
    for (scenario, optimum) in &mut cases {
        scenario.set_guard_slots(slots).unwrap();
        *optimum = None;
    }
    cases
}

/// The cases, with up to 100,000 slots added to each cell that is not 0, so that no number divides them all.
pub fn uneven(cases: Vec<Case>, seed: u64) -> Vec<Case> {
    let mut random = Rand32::new(seed);
    let add = |(mut scenario, _): Case| {
        for (pair, slots) in scenario.clone().demands() {
            scenario.set_traffic(pair, slots + random.rand_range(0..100_000)).unwrap();
        }
        (scenario, None)
    };
    cases.into_iter().map(add).collect()
}
