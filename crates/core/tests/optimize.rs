//! The optimizer, against known optima, brute force and MDFS.

mod common;

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::task::{Context, Poll, Waker};

use common::{any_network, any_solvable, any_weight, cases, cluster, scenarios, seeded};
use proptest::prelude::*;
use sstdma::{
    Algorithm, Bounds, Matrix, Options, Routed, Scenario, Schedule, check, check_proof, mdfs, optimize,
    optimize_routed_with, optimize_with, random_traffic, solve_routed, trade_off,
};

fn cost(schedule: &Schedule) -> (u64, usize) {
    (schedule.frame, schedule.switchings.len())
}

/// The search, ended as soon as its frame is proven, or at this share of its budget.
fn until(scenario: &Scenario, options: Options, spent: f64) -> Schedule {
    let schedule = optimize_with(scenario, options, |progress| {
        let enough = progress.spent >= spent || progress.best.proven_optimal;
        if enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let schedule = schedule.unwrap();
    check(scenario, &schedule).unwrap();
    schedule
}

fn proven(scenario: &Scenario) -> Schedule {
    until(scenario, Options::default(), 1.0)
}

/// The whole search, with its schedule and its proof checked.
fn solved(scenario: &Scenario) -> Routed {
    let routed = solve_routed(scenario, Algorithm::Optimize, Options::default()).unwrap();
    check(&routed.scenario, &routed.schedule).unwrap();
    check_proof(&routed).unwrap();
    routed
}

fn multiplied(original: &Scenario, factor: u32) -> Scenario {
    let mut scenario = original.clone();
    original.demands().for_each(|(pair, slots)| scenario.set_traffic(pair, slots * factor).unwrap());
    scenario
}

/// Five bursts that conflict in a ring, so that no more than two can be sent at a time.
fn ring(slots: u32) -> Scenario {
    multiplied(&cluster([[2, 1], [1, 2]], [[0, 0, 1, 0], [1, 0, 0, 1], [1, 0, 1, 0], [0, 0, 0, 0]]), slots)
}

/// A tiny scenario has at most 24 slots of traffic, and so at most 24 switchings.
type Lengths = [u64; 25];
const IMPOSSIBLE: u64 = 1000;

/// For each number of switchings, the least length within it. It tries every set of cells that fits and every duration,
/// and uses no bound and no shortcut.
fn least_lengths(scenario: &Scenario) -> Lengths {
    fn of(left: &[u32], sets: &[u32], known: &mut HashMap<Vec<u32>, Lengths>) -> Lengths {
        if let Some(&lengths) = known.get(left) {
            return lengths;
        }
        let largest = left.iter().copied().max().unwrap_or(0);
        let mut least = [if largest == 0 { 0 } else { IMPOSSIBLE }; _];
        for (set, duration) in sets.iter().flat_map(|set| (1..=largest).map(move |duration| (set, duration)))
        {
            let send = |(cell, &slots): (usize, &u32)| slots.saturating_sub(duration * (set >> cell & 1));
            let rest: Vec<u32> = left.iter().enumerate().map(send).collect();
            if rest != left {
                for (length, of_rest) in least[1..].iter_mut().zip(of(&rest, sets, known)) {
                    *length = (of_rest + u64::from(duration)).min(*length);
                }
            }
        }
        *known.entry(left.to_vec()).or_insert(least)
    }
    let (pairs, traffic): (Vec<_>, Vec<u32>) = scenario.demands().unzip();
    let fits = |set: &u32| {
        scenario.resources().all(|resource| {
            let holders = (0..pairs.len())
                .filter(|&cell| set >> cell & 1 == 1 && scenario.holds(pairs[cell], resource));
            holders.count() <= scenario.capacity_of(resource) as usize
        })
    };
    let sets: Vec<u32> = (1..1 << pairs.len()).filter(fits).collect();
    of(&traffic, &sets, &mut HashMap::new())
}

/// The least cost of any schedule with at most this many switchings, if there is one.
fn least_cost(scenario: &Scenario, lengths: &Lengths, most_switchings: usize) -> Option<(u64, usize)> {
    let guard = u64::from(scenario.guard_slots());
    let possible = lengths
        .iter()
        .enumerate()
        .filter(|&(count, &length)| count <= most_switchings && length < IMPOSSIBLE);
    possible.map(|(count, length)| (length + guard * count as u64, count)).min()
}

/// Up to six small cells: anywhere in a small cluster, or on the ring, where the bound is often out of reach.
fn any_tiny() -> impl Strategy<Value = Scenario> {
    let scattered = scenarios(3, 4, (1..=2_u32).boxed(), prop_oneof![Just(0), 1..=4_u32].boxed());
    let on_ring = (proptest::collection::vec(1..=4_u32, 5), 0..3_u32).prop_map(|(slots, guard)| {
        let mut scenario = ring(1);
        for ((pair, _), slots) in ring(1).demands().zip(slots) {
            scenario.set_traffic(pair, slots).unwrap();
        }
        scenario.set_guard_slots(guard).unwrap();
        scenario
    });
    prop_oneof![scattered, on_ring].prop_map(|mut scenario| {
        let mut cells = 0..;
        scenario.retain_traffic(|_| cells.next() < Some(6));
        scenario
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn tiny_scenarios_get_the_cost_of_brute_force_with_a_proof(scenario in any_tiny()) {
        let routed = solved(&scenario);
        prop_assert_eq!(Some(cost(&routed.schedule)), least_cost(&scenario, &least_lengths(&scenario), usize::MAX));
        prop_assert!(routed.schedule.proven_optimal);
    }

    #[test]
    fn any_scenario_gets_a_valid_schedule_no_worse_than_mdfs(scenario in any_solvable(), weight in any_weight(), seed: u64) {
        let mut options = Options::default();
        (options.weight, options.seed) = (weight, seed);
        let schedule = until(&scenario, options, 0.01);
        prop_assert!(cost(&schedule) <= cost(&mdfs(&scenario, weight).unwrap()));
        prop_assert!((Bounds::of(&scenario).unwrap().frame..=schedule.frame).contains(&schedule.frame_bound));
    }

    #[test]
    fn one_satellite_meets_the_bound_with_no_search_at_all(
        mut scenario in scenarios(1, 14, (1..=14_u32).boxed(), prop_oneof![Just(0), 1..=3_u32, 1..=1_000_000_000_u32].boxed()),
    ) {
        scenario.set_guard_slots(0).unwrap();
        let mut options = Options::default();
        options.effort = 0;
        let schedule = optimize(&scenario, options).unwrap();
        check(&scenario, &schedule).unwrap();
        prop_assert_eq!(schedule.frame, schedule.lower_bound);
    }
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn the_trade_off_of_a_tiny_scenario_is_that_of_brute_force(scenario in any_tiny()) {
        let (curve, lengths) = (trade_off(&scenario, Options::default()).unwrap(), least_lengths(&scenario));
        for most in 0..lengths.len() {
            let found = curve.within(most as u64).map(|point| cost(&point.schedule));
            prop_assert_eq!(found, least_cost(&scenario, &lengths, most));
        }
    }

    #[test]
    fn every_report_has_a_proof_that_holds(scenario in prop_oneof![any_solvable(), any_network()]) {
        let scenario = scenario.without_stranded();
        optimize_routed_with(&scenario, Options::default(), |progress, routed, proof| {
            if progress.improved {
                let mut routed = Routed::new(routed.clone(), progress.best.clone());
                routed.proof = Some(proof.clone());
                check(&routed.scenario, &routed.schedule).unwrap();
                check_proof(&routed).unwrap();
            }
            if progress.spent < 0.1 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        }).unwrap();
    }
}

/// One satellite, whose traffic is a sum of random permutations with these weights.
fn sum_of_permutations(zones: usize, transponders: u32, weights: &[u32], seed: u64) -> Scenario {
    let (noise, mut rows) = (random_traffic(zones, 1_000_000, seed), vec![vec![0; zones]; zones]);
    for (keys, weight) in noise.rows().zip(weights) {
        let mut columns: Vec<usize> = (0..zones).collect();
        columns.sort_by_key(|&column| keys[column]);
        columns.iter().zip(&mut rows).for_each(|(&column, row)| row[column] += weight);
    }
    Scenario::numbered(
        Matrix::from_fn(1, |_, _| transponders),
        Matrix::from_fn(zones, |row, column| rows[row][column]),
    )
    .unwrap()
}

#[test]
fn a_sum_of_permutations_is_taken_apart_into_as_many() {
    for (zones, has_equal_weights) in [(11, false), (15, true), (20, false)] {
        let mut weights = random_traffic(zones, 1_000_000, 2).rows().next().unwrap().to_vec();
        weights[0] = weights[usize::from(has_equal_weights)];
        let schedule = solved(&sum_of_permutations(zones, zones as u32, &weights, 1)).schedule;
        assert_eq!((schedule.frame, schedule.switchings.len()), (schedule.lower_bound, zones));
    }
}

#[test]
fn one_satellite_meets_the_bound_when_no_beam_has_any_slack() {
    let mut options = Options::default();
    options.effort = 0;
    for (zones, transponders, seed) in [(40, 40, 1), (60, 60, 2), (48, 31, 3)] {
        // The traffic is sparse, so that a greedy choice runs into dead ends.
        let scenario =
            sum_of_permutations(zones, transponders, &[813_077, 41_999, 520_310, 377_123, 95_004], seed);
        let schedule = optimize(&scenario, options).unwrap();
        check(&scenario, &schedule).unwrap();
        assert_eq!(schedule.frame, schedule.lower_bound);
    }
}

#[test]
fn every_known_optimum_is_reached_and_proven() {
    for (scenario, case) in cases(include_str!("cases/known-optima.jsonl")) {
        let (schedule, optimum) = (proven(&scenario), case["optimum"].as_u64().unwrap());
        assert_eq!((schedule.frame, schedule.frame_bound), (optimum, optimum), "{:?}", scenario.name());
    }
}

#[test]
fn the_ring_is_proven_above_the_bound_whatever_the_size_of_its_entries() {
    for slots in [1, 4, 4_000_000, 999_999_999] {
        let schedule = proven(&ring(slots));
        let shortest = (5 * u64::from(slots)).div_ceil(2);
        assert_eq!((schedule.lower_bound, schedule.frame), (2 * u64::from(slots), shortest));
        assert!(schedule.proven_optimal);
    }
}

#[test]
fn guard_time_buys_fewer_switchings_with_a_longer_length() {
    let mut scenario = ring(4);
    let figures = |schedule: Schedule| (schedule.length, schedule.switchings.len(), schedule.frame);
    assert_eq!(figures(optimize(&scenario, Options::default()).unwrap()), (10, 5, 10));
    scenario.set_guard_slots(3).unwrap();
    assert_eq!(figures(optimize(&scenario, Options::default()).unwrap()), (12, 3, 21));
}

fn largest_of_the_paper(seed: u64) -> Scenario {
    let capacity = Matrix::from_fn(4, |from, to| if from == to { 3 } else { 1 });
    Scenario::numbered(capacity, random_traffic(12, 20, seed)).unwrap()
}

#[test]
fn reports_only_get_better_and_a_seed_always_gives_the_same_schedule() {
    let scenario = largest_of_the_paper(1);
    let mut reports = Vec::new();
    let schedule = optimize_with(&scenario, Options::default(), |progress| {
        check(&scenario, progress.best).unwrap();
        reports.push((cost(progress.best), progress.spent));
        ControlFlow::Continue(())
    });
    let (schedule, baseline) = (schedule.unwrap(), mdfs(&scenario, Options::default().weight).unwrap());
    assert!(reports.windows(2).all(|two| two[1].0 <= two[0].0 && two[1].1 >= two[0].1));
    assert!(reports[0].0 <= cost(&baseline) && reports[0].0 > cost(&schedule));
    assert_eq!(reports[reports.len() - 1].0, cost(&schedule));
    assert!(schedule.proven_optimal && 3 * schedule.switchings.len() < baseline.switchings.len());
    assert_eq!(optimize(&scenario, Options::default()).unwrap(), schedule);
}

#[test]
fn the_search_stops_at_once_when_nothing_is_left_to_gain() {
    let mut options = Options::default();
    options.effort = u32::MAX;
    let schedule = optimize(&cluster([[2]], [[5, 3], [3, 5]]), options).unwrap();
    assert_eq!(cost(&schedule), (8, 2));
}

/// The count bound is 2, but the two rows need different durations.
#[test]
fn the_search_stops_at_a_bound_on_the_switchings_that_it_has_raised() {
    let mut options = Options::default();
    options.effort = u32::MAX;
    let scenario = cluster([[4]], [[3, 1, 0, 0], [0, 0, 2, 2], [0; 4], [0; 4]]);
    let routed = solve_routed(&scenario, Algorithm::Optimize, options).unwrap();
    assert_eq!((cost(&routed.schedule), routed.proof.unwrap().switchings_bound), ((4, 3), 3));
}

#[test]
fn the_trade_off_runs_from_few_switchings_to_the_optimizers_schedule() {
    let scenario = largest_of_the_paper(1);
    let (points, best) =
        (trade_off(&scenario, Options::default()).unwrap().points, solved(&scenario).schedule);
    for point in &points {
        check(&point.scenario, &point.schedule).unwrap();
        check_proof(point).unwrap();
    }
    let costs: Vec<_> = points.iter().map(|point| cost(&point.schedule)).collect();
    assert!(costs.len() > 1 && costs.is_sorted_by(|one, next| one.0 > next.0 && one.1 < next.1), "{costs:?}");
    assert_eq!(costs[0].1 as u64, Bounds::of(&scenario).unwrap().switchings.value);
    assert!(costs[costs.len() - 1] <= cost(&best));
}

#[test]
fn a_search_with_no_end_in_sight_still_reports() {
    let mut options = Options::default();
    options.effort = u32::MAX;
    let capacity = Matrix::from_fn(4, |from, to| if from == to { 3 } else { 1 });
    for hops in [1, 2] {
        let (mut scenario, mut reports_without_gain) =
            (Scenario::numbered(capacity.clone(), random_traffic(12, 1_000_000, 1)).unwrap(), 0);
        scenario.set_guard_slots(20_000).unwrap();
        scenario.set_max_hops(hops).unwrap();
        let watch = |progress: sstdma::Progress, _: &Scenario, _: &sstdma::Proof| {
            reports_without_gain += u32::from(!progress.improved);
            if reports_without_gain < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        assert!(!optimize_routed_with(&scenario, options, watch).unwrap().schedule.proven_optimal);
    }
}

#[test]
fn a_million_times_the_traffic_takes_about_as_many_switchings() {
    let scenario = largest_of_the_paper(2);
    let (small, large) = (proven(&scenario), proven(&multiplied(&scenario, 1_000_000)));
    assert_eq!(large.frame, small.frame * 1_000_000);
    assert!(large.switchings.len() < 2 * small.switchings.len());
}

#[test]
fn a_long_first_sweep_reports_and_can_be_broken_off() {
    let scenario = Scenario::numbered(Matrix::from_fn(1, |_, _| 128), random_traffic(128, 1000, 1)).unwrap();
    let mut reports = Vec::new();
    let first = async |sweeping: sstdma::Sweeping| {
        reports.push((sweeping.bursts, sweeping.share));
        if reports.len() < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let search = sstdma::optimize_paced(&scenario, Options::default(), first, async |_| {
        panic!("there is no schedule")
    });
    let result = Box::pin(search).as_mut().poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(result, Poll::Ready(Ok(None)));
    assert!(
        reports.is_sorted_by(|one, next| one.0 < next.0 && one.1 < next.1 && next.1 < 1.0),
        "{reports:?}"
    );
}
