//! MDFS against recorded runs, known optima and its own invariants.

mod common;

use common::{any_scenario, any_solvable, any_weight, cases, cluster, seeded};
use proptest::prelude::*;
use serde_json::json;
use sstdma::{
    Algorithm, Bounds, Burst, Matrix, Pair, PerResource, Resource, Satellite, Scenario, Weight, Zone, check,
    mdfs, plain_mdfs, random_traffic, rounds,
};

#[test]
fn reproduces_every_recorded_run() {
    let runs = cases(include_str!("cases/mdfs-traces.jsonl"));
    assert_eq!(runs.len(), 30);
    for (scenario, run) in runs {
        let schedule = mdfs(&scenario, run["weight"].to_string().parse().unwrap()).unwrap();
        let switchings = schedule.switchings.iter().map(|switching| {
            assert!(switching.bursts.iter().all(|burst| burst.slots == switching.duration));
            let mut pairs: Vec<_> =
                switching.bursts.iter().map(|burst| [burst.pair.from.0, burst.pair.to.0]).collect();
            pairs.sort_unstable();
            json!({"duration": switching.duration, "pairs": pairs})
        });
        assert_eq!(json!(switchings.collect::<Vec<_>>()), run["switchings"], "{:?}", scenario.name());
        assert_eq!(schedule.lower_bound, run["lowerBound"]);
    }
}

#[test]
fn never_beats_a_known_optimum_nor_claims_one_it_misses() {
    let optima = cases(include_str!("cases/known-optima.jsonl"));
    assert_eq!(optima.len(), 60);
    for (scenario, case) in optima {
        let (schedule, optimum) =
            (mdfs(&scenario, Weight::default()).unwrap(), case["optimum"].as_u64().unwrap());
        assert_eq!(schedule.lower_bound, case["lowerBound"]);
        assert!(schedule.frame >= optimum);
        assert!(!schedule.proven_optimal || schedule.frame == optimum);
    }
}

#[test]
fn needs_twelve_slots_for_five_bursts_in_a_ring() {
    let ring = cluster([[2, 1], [1, 2]], [[0, 0, 4, 0], [4, 0, 0, 4], [4, 0, 4, 0], [0, 0, 0, 0]]);
    let schedule = mdfs(&ring, Weight::default()).unwrap();
    assert_eq!((schedule.lower_bound, schedule.frame, schedule.proven_optimal), (8, 12, false));
}

#[test]
fn no_traffic_makes_an_empty_frame_even_with_no_capacity() {
    let idle = cluster([[0, 0], [0, 0]], [[0, 0], [0, 0]]);
    let schedule = mdfs(&idle, Weight::default()).unwrap();
    assert_eq!((schedule.frame, schedule.switchings.len(), schedule.proven_optimal), (0, 0, true));
    assert_eq!(Bounds::of(&idle).unwrap().length.bottlenecks, []);
}

#[test]
fn stranded_traffic_is_named() {
    let error = mdfs(&cluster([[1, 0], [1, 1]], [[2, 3], [4, 0]]), Weight::default()).unwrap_err();
    assert_eq!((error.slots, &error.pairs[..]), (3, &[Pair::new(0, 1)][..]));
    assert!(error.to_string().starts_with("3 slots need a link from S1 to S2, and there is none."));
}

#[test]
fn each_kind_of_resource_can_be_the_bottleneck() {
    let (first, second) = (Satellite(0), Satellite(1));
    let expected = [
        (cluster([[2]], [[3, 4], [0, 0]]), 7, Resource::Uplink(Zone(0))),
        (cluster([[2]], [[0, 4], [0, 3]]), 7, Resource::Downlink(Zone(1))),
        (cluster([[3, 2], [1, 3]], across(3)), 5, Resource::Link(first, second)),
        (cluster([[2, 3], [1, 3]], across(3)), 5, Resource::TranspondersUp(first)),
        (cluster([[3, 3], [1, 2]], across(3)), 5, Resource::TranspondersDown(second)),
    ];
    for (scenario, value, bottleneck) in expected {
        let bound = Bounds::of(&scenario).unwrap().length;
        assert_eq!((bound.value, bound.bottlenecks), (value, vec![bottleneck]));
    }
}

/// Each of three zones sends to its own partner under the other satellite.
fn across(slots: u32) -> [[u32; 6]; 6] {
    std::array::from_fn(|from| std::array::from_fn(|to| if to == from + 3 { slots } else { 0 }))
}

#[test]
fn the_count_bound_counts_cells_and_prices_the_guard_time() {
    let mut scenario = cluster([[3]], [[9, 0, 0], [1, 1, 1], [0, 0, 0]]);
    scenario.set_guard_slots(2).unwrap();
    let bounds = Bounds::of(&scenario).unwrap();
    assert_eq!(bounds.switchings.bottlenecks, [Resource::Uplink(Zone(1))]);
    assert_eq!((bounds.length.value, bounds.switchings.value, bounds.frame), (10, 3, 16));
}

#[test]
fn a_weight_has_at_most_three_decimals() {
    for (text, shown) in [("0", "0"), ("1.0", "1"), (".5", "0.5"), ("0,25", "0.25"), ("0.007", "0.007")] {
        assert_eq!(text.parse::<Weight>().unwrap().to_string(), shown);
    }
    for text in ["", "-0.1", "1.001", "0.0005", "NaN", "half"] {
        assert!(text.parse::<Weight>().is_err(), "{text}");
    }
}

/// A baseline by its definition: sort what is left, and take from the top whatever fits.
fn baseline<Key: Ord>(scenario: &Scenario, key: impl Fn(&(Pair, u32)) -> Key) -> Vec<Vec<Burst>> {
    let (mut left, mut switchings): (Vec<_>, Vec<_>) = (scenario.demands().collect(), Vec::new());
    let capacity = PerResource::from_fn(scenario, |resource| scenario.capacity_of(resource));
    while !left.is_empty() {
        left.sort_by_key(&key);
        let (mut free, mut taken) = (capacity.clone(), Vec::new());
        for (pair, slots) in &mut left {
            if scenario.resources_of(*pair).all(|resource| free[resource] > 0) {
                scenario.resources_of(*pair).for_each(|resource| free[resource] -= 1);
                taken.push((*pair, slots));
            }
        }
        let slots = taken.iter().map(|(_, slots)| **slots).min().unwrap();
        switchings.push(taken.iter().map(|&(pair, _)| Burst { pair, slots }).collect());
        for (_, unsent) in taken {
            *unsent -= slots;
        }
        left.retain(|&(_, slots)| slots > 0);
    }
    switchings
}

fn assert_plain(scenario: &Scenario, weights: &[Weight]) {
    let ours = |algorithm, weight| rounds(scenario, algorithm, weight).unwrap().collect::<Vec<_>>();
    let is_local = |pair: Pair| scenario.satellite_of(pair.from) == scenario.satellite_of(pair.to);
    let links_first = baseline(scenario, |&(pair, _)| (is_local(pair), pair));
    let shortest_first = baseline(scenario, |&(pair, slots)| (slots, pair));
    for &weight in weights {
        let plain = plain_mdfs(scenario, weight).unwrap();
        assert_eq!(mdfs(scenario, weight).unwrap(), plain);
        assert!(
            ours(Algorithm::Mdfs, weight)
                .iter()
                .eq(plain.switchings.iter().map(|switching| &switching.bursts))
        );
        assert_eq!(ours(Algorithm::LinksFirst, weight), links_first);
        assert_eq!(ours(Algorithm::ShortestFirst, weight), shortest_first);
    }
}

#[test]
fn equals_the_plain_transcription_at_the_limits() {
    let (sparse, huge) = (random_traffic(256, 150, 1), random_traffic(256, 3, 2));
    let traffic = Matrix::from_fn(256, |from, to| {
        let pair = Pair::new(from as u16, to as u16);
        match sparse[pair] {
            0 => 1_000_000_000 - huge[pair],
            1 => huge[pair],
            _ => u32::from(from.min(to) == 255),
        }
    });
    let capacity = Matrix::from_fn(64, |from, to| [1, 2, 999, 1000][(from * 7 + to * 3 + from * to) % 4]);
    let scenario = Scenario::numbered(capacity, traffic).unwrap();
    assert_plain(&scenario, &[0, 1, 500, 999, 1000].map(Weight::from_thousandths));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn it_equals_the_plain_transcription(scenario in any_solvable(), weight in any_weight()) {
        assert_plain(&scenario, &[weight]);
    }

    #[test]
    fn every_schedule_is_valid_and_respects_both_bounds(scenario in any_solvable(), weight in any_weight()) {
        let (schedule, bounds) = (mdfs(&scenario, weight).unwrap(), Bounds::of(&scenario).unwrap());
        prop_assert_eq!(check(&scenario, &schedule), Ok(()));
        prop_assert!(schedule.length >= bounds.length.value);
        prop_assert!(schedule.switchings.len() as u64 >= bounds.switchings.value);
        // Each switching finishes a cell, which is what Theorem 2's O(r²) rests on.
        prop_assert!(schedule.switchings.len() <= scenario.demands().count());
    }

    #[test]
    fn it_refuses_exactly_when_a_cell_lacks_a_transponder_or_link(scenario in any_scenario()) {
        let lacking = scenario.demands().map(|(pair, _)| pair).filter(|&pair| {
            let (up, down) = scenario.route(pair);
            [(up, up), (up, down), (down, down)].iter().any(|&cell| scenario.capacity()[cell] == 0)
        });
        prop_assert_eq!(plain_mdfs(&scenario, Weight::default()).err(), scenario.stranded());
        let refused = mdfs(&scenario, Weight::default()).err().map(|error| error.pairs);
        prop_assert_eq!(refused.unwrap_or_default(), lacking.collect::<Vec<_>>());
    }
}
