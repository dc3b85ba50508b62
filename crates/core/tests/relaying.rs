//! Routes, and the bounds and schedules that follow them.

mod common;

use std::collections::{BTreeMap, BTreeSet};

use common::{any_network, any_solvable, any_weight, cases, cluster, seeded, shaped, without_stranded};
use oorandom::Rand32;
use proptest::prelude::*;
use sstdma::learn::Round;
use sstdma::{
    Algorithm, Assignment, Bounds, Fault, Matrix, Options, Pair, PerResource, Resource, Routed, Routes,
    Routing, Satellite, Scenario, Shape, Utilization, Weight, check, format, mdfs, optimize, plain_mdfs,
    random_traffic, solve_routed, words,
};

const CASES: &str = include_str!("cases/relay.jsonl");

fn optimized(scenario: &Scenario) -> Routed {
    let routed = solve_routed(scenario, Algorithm::Optimize, Options::default()).unwrap();
    check(&routed.scenario, &routed.schedule).unwrap();
    routed
}

fn three_oceans(max_hops: u32) -> Scenario {
    let mut scenario = format::read_scenario(include_bytes!("cases/three-oceans.json")).unwrap();
    scenario.set_max_hops(max_hops).unwrap();
    scenario
}

#[test]
fn mdfs_matches_the_independent_traces() {
    for (line, (scenario, case)) in cases(CASES).into_iter().enumerate() {
        let expected: Vec<(u32, BTreeSet<(u16, u16)>)> =
            serde_json::from_value(case["mdfs"].clone()).unwrap();
        let schedule = mdfs(&scenario, Weight::default()).unwrap();
        let pairs = |bursts: &[sstdma::Burst]| {
            bursts.iter().map(|burst| (burst.pair.from.0, burst.pair.to.0)).collect()
        };
        let actual: Vec<_> = schedule
            .switchings
            .iter()
            .map(|switching| (switching.duration, pairs(&switching.bursts)))
            .collect();
        assert_eq!(actual, expected, "line {line}");
        assert_eq!(Some(schedule.lower_bound), case["flowBound"].as_u64(), "line {line}");
        check(&scenario, &schedule).unwrap();
    }
}

#[test]
fn the_optimizer_finds_and_proves_the_known_optima() {
    for (line, (scenario, case)) in cases(CASES).into_iter().enumerate() {
        let schedule = optimized(&scenario).schedule;
        assert_eq!(
            (Some(schedule.frame), schedule.proven_optimal),
            (case["optimum"].as_u64(), true),
            "line {line}"
        );
    }
}

/// Every route from one satellite to another, found without the library's help.
fn all_routes(scenario: &Scenario, so_far: &[Satellite], to: Satellite) -> Vec<Vec<Satellite>> {
    let at = so_far[so_far.len() - 1];
    if at == to {
        return vec![so_far.iter().copied().skip(1).filter(|&satellite| satellite != to).collect()];
    }
    let can_follow = |next: &Satellite| {
        !so_far.contains(next)
            && scenario.capacity()[(at, *next)] > 0
            && so_far.len() <= scenario.max_hops() as usize
    };
    scenario
        .satellites()
        .filter(can_follow)
        .flat_map(|next| all_routes(scenario, &[so_far, &[next]].concat(), to))
        .collect()
}

/// The shortest frame on the present routes, by trying every switching with every duration.
fn shortest_on_routes(scenario: &Scenario) -> u64 {
    fn shortest(left: Vec<u32>, sets: &[usize], guard: u64, known: &mut BTreeMap<Vec<u32>, u64>) -> u64 {
        let Some(first) = left.iter().position(|&slots| slots > 0) else { return 0 };
        if let Some(&frame) = known.get(&left) {
            return frame;
        }
        let mut best = u64::MAX;
        for set in sets.iter().filter(|&set| set >> first & 1 == 1) {
            for duration in 1..=*left.iter().max().unwrap() {
                let rest = left
                    .iter()
                    .enumerate()
                    .map(|(cell, slots)| slots.saturating_sub(duration * (set >> cell & 1) as u32));
                best = best.min(u64::from(duration) + guard + shortest(rest.collect(), sets, guard, known));
            }
        }
        known.insert(left, best);
        best
    }
    let (pairs, left): (Vec<Pair>, Vec<u32>) = scenario.demands().unzip();
    let fits = |set: &usize| {
        let held = PerResource::tally(
            scenario,
            pairs.iter().enumerate().map(|(cell, &pair)| (pair, (set >> cell & 1) as u32)),
        );
        scenario.resources().all(|resource| held[resource] <= scenario.capacity_of(resource).into())
    };
    let sets: Vec<usize> = (0..1 << pairs.len()).filter(fits).collect();
    let maximal: Vec<usize> = sets
        .iter()
        .copied()
        .filter(|&set| sets.iter().all(|&other| other == set || other & set != set))
        .collect();
    shortest(left, &maximal, scenario.guard_slots().into(), &mut BTreeMap::new())
}

#[test]
fn no_bound_or_proof_is_false_on_tiny_networks() {
    let (mut above_the_bound, mut helped_by_routes, mut tried) = (0, 0, 0);
    for seed in 0..400 {
        let mut random = Rand32::new(seed);
        let mut below = |end: u32| random.rand_range(0..end);
        let satellites = 3 + below(3) as usize;
        let ring = |from: usize, to: usize| (from + 1) % satellites == to;
        let capacity = Matrix::from_fn(satellites, |from, to| {
            if from == to { 2 } else { u32::from(ring(from, to) || below(4) == 0) }
        });
        let mut scenario = Scenario::numbered(capacity, Matrix::from_fn(2 * satellites, |_, _| 0)).unwrap();
        // Where few beams are shared, routes matter most. Where many are, the bound is more often out of reach.
        let mut receivers: Vec<u16> = (0..2 * satellites as u16).collect();
        for from in 0..5 + below(2) as u16 {
            let place = below(receivers.len() as u32) as usize;
            let to = if seed % 2 == 0 { receivers.swap_remove(place) } else { receivers[place] };
            scenario
                .set_traffic(
                    Pair::new(if seed % 2 == 0 { from } else { below(2 * satellites as u32) as u16 }, to),
                    1 + below(3),
                )
                .unwrap();
        }
        scenario.set_guard_slots(below(4) / 3).unwrap();
        scenario.set_max_hops(2 + below(3)).unwrap();
        let scenario = without_stranded(scenario);

        let mut choices = vec![Routes::new()];
        for (pair, _) in scenario.demands() {
            let (up, down) = scenario.route(pair);
            let routes = all_routes(&scenario, &[up], down);
            assert!(
                up == down
                    || BTreeSet::from_iter(scenario.possible_routes(pair, 99))
                        == BTreeSet::from_iter(routes.clone())
            );
            let with = |choice: &Routes, via: &Vec<Satellite>| {
                choice.clone().into_iter().chain([(pair, via.clone())]).collect()
            };
            choices = choices.iter().flat_map(|choice| routes.iter().map(|via| with(choice, via))).collect();
        }
        if choices.len() > 64 {
            continue;
        }
        let optimum = choices
            .iter()
            .map(|routes| shortest_on_routes(&scenario.with_routes(routes).unwrap()))
            .min()
            .unwrap();
        let (bound, schedule) = (Bounds::of(&scenario).unwrap().frame, optimized(&scenario).schedule);
        assert!(bound <= optimum, "seed {seed}");
        assert_eq!((schedule.frame, schedule.frame_bound), (optimum, optimum), "seed {seed}");
        let on_fewest_links = optimize(&scenario, Options::default()).unwrap();
        assert!(on_fewest_links.frame_bound <= optimum, "seed {seed}");
        tried += 1;
        above_the_bound += u32::from(bound < optimum);
        helped_by_routes += u32::from(optimum < on_fewest_links.frame);
    }
    assert!(
        tried > 350 && above_the_bound >= 10 && helped_by_routes >= 20,
        "{tried} {above_the_bound} {helped_by_routes}"
    );
}

#[test]
fn the_opening_example_falls_from_25_slots_to_19() {
    assert_eq!(optimized(&three_oceans(1)).schedule.frame, 25);
    let Routed { scenario, schedule, .. } = optimized(&three_oceans(2));
    assert_eq!((schedule.frame, schedule.proven_optimal), (19, true));

    // No pair goes round where the schedule has room for it on the direct link.
    for pair in scenario.routes().into_keys() {
        let mut routes = scenario.routes();
        routes.remove(&pair);
        let fault = check(&scenario.with_routes(&routes).unwrap(), &schedule).unwrap_err().fault;
        assert!(matches!(fault, Fault::Overloaded { .. }), "{fault:?}");
    }
}

#[test]
fn a_route_has_the_fewest_links_and_then_the_lowest_numbers() {
    let grid = shaped(Shape::Grid, 9, 1, Matrix::from_fn(9, |_, _| 1));
    let via =
        |from, to| grid.via(Pair::new(from, to)).iter().map(|satellite| satellite.0).collect::<Vec<_>>();
    assert_eq!(
        (via(0, 8), via(8, 0), via(6, 2), via(0, 1), via(4, 4)),
        (vec![1, 2, 5], vec![5, 2, 1], vec![3, 0, 1], vec![], vec![])
    );
}

#[test]
fn a_relayed_burst_holds_every_link_and_no_transponder_in_between() {
    let mut scenario = cluster([[1, 2, 0], [0, 0, 1], [0, 0, 1]], [[0, 0, 4], [0; 3], [0; 3]]);
    assert_eq!((scenario.stranded().unwrap().slots, scenario.hops_needed()), (4, Some(2)));
    scenario.set_max_hops(2).unwrap();
    let [first, second] = [(0, 1), (1, 2)].map(|(from, to)| Resource::Link(Satellite(from), Satellite(to)));
    assert_eq!(scenario.resources_of(Pair::new(0, 2)).skip(4).collect::<Vec<_>>(), [first, second]);
    assert_eq!(Round::after(&scenario, Weight::default(), &[]).list[0].units, 1);

    let utilization = Utilization::of_frame(&scenario, &mdfs(&scenario, Weight::default()).unwrap());
    let percents = |link| (utilization.of(link).percent(), utilization.relayed(link).percent());
    assert_eq!((percents(first), percents(second)), ((50, 0), (100, 100)));
}

#[test]
fn traffic_is_stranded_only_without_a_route_within_the_limit() {
    let mut chain = shaped(Shape::Chain, 5, 1, Matrix::from_fn(5, |from, _| u32::from(from == 0)));
    assert_eq!(chain.stranded(), None);
    chain.set_max_hops(3).unwrap();
    let stranded = chain.stranded().unwrap();
    assert_eq!((&stranded.pairs[..], chain.hops_needed()), (&[Pair::new(0, 4)][..], Some(4)));
    assert_eq!(
        stranded.shortages[0].sentence,
        "1 slot needs a route of at most 3 links from S1 to S5, and there is none."
    );
    chain.set_capacity(Satellite(1), Satellite(2), 0).unwrap();
    assert_eq!(chain.hops_needed(), None);
}

#[test]
fn the_bottleneck_is_a_beam_transponders_or_a_cut() {
    let sentence = |scenario: &Scenario| words::bottleneck(scenario, &Bounds::of(scenario).unwrap());
    let mut ring = shaped(
        Shape::Ring,
        5,
        3,
        Matrix::from_fn(15, |from, to| if from < 3 && to == 6 + from { 10 } else { 0 }),
    );
    assert_eq!(sentence(&ring), "Limited by the 2 links out of S1: on any routes, 30 slots must cross them.");
    ring.set_capacity(Satellite(2), Satellite(2), 1).unwrap();
    assert_eq!(
        sentence(&ring),
        "Limited by S3’s transponder (downlink side): 30 slots of traffic on 1 transponder."
    );
    ring.set_traffic(Pair::new(14, 14), 31).unwrap();
    assert!(sentence(&ring).starts_with("Limited by Z15’s uplink"));
}

#[test]
fn balanced_routes_bring_mdfs_near_the_bound_of_a_large_sparse_grid() {
    let scenario = shaped(Shape::Grid, 400, 1, random_traffic(20, 9, 7));
    let frame = |routing| {
        let mut options = Options::default();
        options.routing = routing;
        let Routed { scenario, schedule, .. } = solve_routed(&scenario, Algorithm::Mdfs, options).unwrap();
        check(&scenario, &schedule).unwrap();
        schedule.frame as f64 / schedule.frame_bound as f64
    };
    let (fewest_links, balanced) = (frame(Routing::FewestLinks), frame(Routing::Balanced));
    assert!(fewest_links > 2.0 && balanced < 1.5, "{fewest_links} {balanced}");
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_rule_gives_a_valid_schedule_that_its_file_holds_whole(scenario in any_network().prop_map(without_stranded), weight in any_weight()) {
        for (&algorithm, &routing) in Algorithm::ALL.iter().filter(|&&algorithm| algorithm != Algorithm::Optimize).flat_map(|algorithm| Routing::ALL.iter().map(move |routing| (algorithm, routing))) {
            let mut options = Options::default();
            (options.weight, options.routing) = (weight, routing);
            let routed = solve_routed(&scenario, algorithm, options).unwrap();
            let Routed { scenario: on_routes, schedule, .. } = &routed;
            check(on_routes, schedule).unwrap();
            prop_assert_eq!(mdfs(on_routes, weight), plain_mdfs(on_routes, weight));
            prop_assert_eq!(on_routes.loads(), PerResource::tally(on_routes, on_routes.demands()));
            prop_assert_eq!(&format::read_routed_schedule(format::write_schedule(on_routes, schedule).as_bytes(), &scenario).unwrap(), &routed);

            let assignment = Assignment::of(on_routes, schedule);
            for (index, switching) in schedule.switchings.iter().enumerate() {
                let mut in_use = BTreeSet::new();
                for (position, burst) in switching.bursts.iter().enumerate() {
                    for resource in on_routes.resources_of(burst.pair) {
                        let unit = assignment.unit(index, position, resource).unwrap();
                        prop_assert!(u32::from(unit) < scenario.capacity_of(resource) && in_use.insert((resource, unit)));
                    }
                }
            }
        }
    }

    #[test]
    fn a_network_survives_its_file(scenario in any_network()) {
        prop_assert_eq!(format::read_scenario(format::write_scenario(&scenario).as_bytes()), Ok(scenario));
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn the_optimizer_is_never_worse_than_mdfs(scenario in any_network().prop_map(without_stranded)) {
        prop_assert!(optimized(&scenario).schedule.cost() <= mdfs(&scenario, Weight::default()).unwrap().cost());
    }

    #[test]
    fn turning_relaying_on_never_makes_the_optimizer_worse(mut scenario in any_solvable(), hops in 2..4_u32) {
        let direct = optimized(&scenario).schedule;
        scenario.set_max_hops(hops).unwrap();
        prop_assert!(optimized(&scenario).schedule.cost() <= direct.cost());
    }
}

/// Sparse random networks, with stranded traffic, and with some pairs on their second route.
#[test]
fn what_all_the_pairs_hold_is_what_each_pair_holds() {
    for seed in 0..200 {
        let (satellites, zones) = (2 + seed as usize % 7, 3 + seed as usize % 9);
        let counts = sstdma::random_traffic(satellites, 5, seed);
        let capacity = Matrix::from_fn(satellites, |from, to| {
            counts.get(from, to).unwrap().saturating_sub(if from == to { 0 } else { 3 })
        });
        let mut scenario = Scenario::numbered(capacity, sstdma::random_traffic(zones, 2, seed)).unwrap();
        scenario.set_max_hops(1 + seed as u32 % 4).unwrap();
        let second = |(pair, _)| Some((pair, scenario.possible_routes(pair, 2).get(1)?.clone()));
        let mut changed: sstdma::Routes = scenario.demands().step_by(3).filter_map(second).collect();
        changed.retain(|&pair, via| via != scenario.via(pair));
        let scenario = scenario.with_routes(&changed).unwrap();

        assert_eq!(scenario.changed_routes(), changed);
        assert_eq!(scenario.loads(), sstdma::PerResource::tally(&scenario, scenario.demands()));
        let rank =
            |resource| scenario.resources().position(|other| other == resource).unwrap() as u32 * 37 % 101;
        let greatest = scenario.greatest_held(rank);
        for pair in scenario.zones().flat_map(|from| scenario.zones().map(move |to| Pair { from, to })) {
            assert_eq!(Some(greatest[pair]), scenario.resources_of(pair).map(rank).max());
            assert_eq!(
                scenario.can_carry(pair),
                scenario.resources_of(pair).all(|held| scenario.capacity_of(held) > 0)
            );
        }
    }
}
