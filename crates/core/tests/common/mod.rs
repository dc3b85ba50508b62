//! Scenarios for the tests: written out, read from the case files, or drawn at random.
#![allow(dead_code, reason = "each test binary uses its own part")]

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;
use sstdma::{Matrix, Pair, Satellite, Scenario, Shape, Sharing, Weight, format};

pub fn matrix<const N: usize>(rows: [[u32; N]; N]) -> Matrix {
    Matrix::from_fn(N, |row, column| rows[row][column])
}

pub fn cluster<const S: usize, const M: usize>(capacity: [[u32; S]; S], traffic: [[u32; M]; M]) -> Scenario {
    Scenario::numbered(matrix(capacity), matrix(traffic)).unwrap()
}

/// Each line of a file in `cases/`, with its scenario.
pub fn cases(lines: &str) -> Vec<(Scenario, Value)> {
    let read = |line| {
        let case: Value = serde_json::from_str(line).unwrap();
        (format::read_scenario(case["scenario"].to_string().as_bytes()).unwrap(), case)
    };
    lines.lines().map(read).collect()
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1998),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn any_weight() -> impl Strategy<Value = Weight> {
    prop_oneof![Just(0), Just(500), Just(1000), 0..=1000_u16].prop_map(Weight::from_thousandths)
}

/// Scenarios with scattered zones, empty satellites, missing links and huge cells. They may be stranded.
pub fn any_scenario() -> impl Strategy<Value = Scenario> {
    let count = prop_oneof![1 => Just(0), 12 => 1..=3_u32, 1 => Just(1000)];
    let slots = prop_oneof![6 => Just(0), 12 => 1..=9_u32, 1 => 1..=1_000_000_000_u32];
    scenarios(4, 9, count.boxed(), slots.boxed())
}

/// [`any_scenario`], without the traffic that is stranded.
pub fn any_solvable() -> impl Strategy<Value = Scenario> {
    any_scenario().prop_map(without_stranded)
}

/// Networks that relay, with about half of their links missing. They may be stranded.
pub fn any_network() -> impl Strategy<Value = Scenario> {
    let count = prop_oneof![5 => Just(0), 6 => Just(1), 2 => 2..=3_u32];
    let slots = prop_oneof![20 => Just(0), 20 => 1..=9_u32, 1 => 1..=1_000_000_000_u32];
    (scenarios(6, 8, count.boxed(), slots.boxed()), 2..=6_u32).prop_map(|(mut scenario, hops)| {
        for satellite in scenario.satellites() {
            scenario
                .set_capacity(satellite, satellite, scenario.capacity()[(satellite, satellite)] + 1)
                .unwrap();
        }
        scenario.set_max_hops(hops).unwrap();
        scenario
    })
}

/// The scenarios, with up to three channels on each zone and on the links.
pub fn with_channels(scenarios: impl Strategy<Value = Scenario>) -> impl Strategy<Value = Scenario> {
    let channels = || prop_oneof![2 => Just(1), 2 => 2..=3_u32];
    (scenarios, vec(channels(), 9), channels()).prop_map(|(mut scenario, of_zones, of_links)| {
        for (zone, channels) in scenario.zones().zip(of_zones) {
            scenario.set_channels(zone, channels).unwrap();
        }
        scenario.set_link_channels(of_links).unwrap();
        scenario
    })
}

/// The scenarios in a fixed frame, which may be too short, with either rule of sharing and perhaps with priorities.
pub fn with_fixed_frame(scenarios: impl Strategy<Value = Scenario>) -> impl Strategy<Value = Scenario> {
    let frame = prop_oneof![8 => 1..=60_u32, 1 => 1..=900_000_000_u32];
    let priorities = prop_oneof![Just(Vec::new()), vec(0..=3_u32, 81)];
    (scenarios, frame, any::<bool>(), priorities).prop_map(|(mut scenario, frame, is_fair, priorities)| {
        scenario.set_frame_slots(Some(frame + scenario.guard_slots())).unwrap();
        scenario.set_sharing(if is_fair { Sharing::Fair } else { Sharing::Most });
        let pairs: Vec<Pair> = scenario.demands().map(|(pair, _)| pair).collect();
        for (pair, priority) in pairs.into_iter().zip(priorities) {
            scenario.set_priority(pair, priority).unwrap();
        }
        scenario
    })
}

pub fn without_stranded(whole: Scenario) -> Scenario {
    let mut scenario = whole.clone();
    scenario.retain_traffic(move |pair| whole.can_carry(pair));
    scenario
}

/// Satellites in a shape, with `zones` each, a transponder for each zone, and no limit on the hops.
pub fn shaped(shape: Shape, satellites: usize, zones: usize, traffic: Matrix) -> Scenario {
    let transponders =
        (0..satellites as u16).map(|satellite| ((Satellite(satellite), Satellite(satellite)), zones as u32));
    let mut scenario = Scenario::numbered(Matrix::from_entries(satellites, transponders), traffic).unwrap();
    scenario.set_shape(shape).unwrap();
    scenario.set_max_hops(satellites as u32 - 1).unwrap();
    scenario
}

pub fn scenarios(
    most_satellites: usize,
    most_zones: usize,
    count: BoxedStrategy<u32>,
    slots: BoxedStrategy<u32>,
) -> impl Strategy<Value = Scenario> {
    let parts = (1..=most_satellites, 1..=most_zones).prop_flat_map(move |(satellites, zones)| {
        let guard = prop_oneof![Just(0), 1..=3_u32];
        let above = vec(0..satellites as u16, zones);
        (above, vec(count.clone(), satellites * satellites), vec(slots.clone(), zones * zones), guard)
    });
    parts.prop_map(|(above, capacity, traffic, guard)| {
        let square = |cells: Vec<u32>| {
            let size = cells.len().isqrt();
            Matrix::from_fn(size, |row, column| cells[row * size + column])
        };
        let mut scenario = Scenario::numbered(square(capacity), square(traffic)).unwrap();
        for (zone, satellite) in scenario.zones().zip(above) {
            scenario.move_zone(zone, Satellite(satellite));
        }
        scenario.set_guard_slots(guard).unwrap();
        scenario
    })
}
