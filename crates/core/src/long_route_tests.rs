//! Everything that is built on [`Scenario::links_of`] must follow it when a pair crosses several links, and when
//! two pairs between the same satellites take different routes.

use std::collections::BTreeSet;

use oorandom::Rand32;

use crate::learn::Round;
use crate::what_if::{Change, Effect, Ways, WhatIf};
use crate::{
    Assignment, Bounds, Matrix, Options, Pair, PerResource, Resource, Satellite, Scenario, Schedule, Weight,
    links_first, mdfs, optimize::optimize_frame, plain_mdfs, shortest_first,
};

/// Three pairs with no zone in common, which all cross the link from satellite 6 to satellite 7 in mid-route.
fn shared_middle_link(links: u32) -> Scenario {
    let capacity = Matrix::from_fn(8, |from, to| if (from, to) == (6, 7) { links } else { 1 });
    let traffic = Matrix::from_fn(8, |from, to| if from < 3 && to == from + 3 { 4 } else { 0 });
    let mut scenario = Scenario::numbered(capacity, traffic).unwrap();
    for from in 0..3 {
        scenario.set_route(Pair::new(from, from + 3), &[Satellite(6), Satellite(7)]);
    }
    scenario
}

/// The checker states the model for itself and cannot see these routes, so this stands in for it.
fn assert_valid(scenario: &Scenario, schedule: &Schedule) {
    let assignment = Assignment::of(scenario, schedule);
    let mut left = scenario.traffic().clone();
    for (index, switching) in schedule.switchings.iter().enumerate() {
        let mut in_use = BTreeSet::new();
        for (position, burst) in switching.bursts.iter().enumerate() {
            left[burst.pair] = left[burst.pair].checked_sub(burst.slots).expect("no more than the traffic");
            for resource in scenario.resources_of(burst.pair) {
                let unit = assignment.unit(index, position, resource).unwrap();
                assert!(u32::from(unit) < scenario.capacity_of(resource), "{resource:?} is overloaded");
                assert!(in_use.insert((resource, unit)), "a unit of {resource:?} carries two bursts");
            }
        }
    }
    assert_eq!(left.total(), 0);
    assert!(schedule.frame_bound <= schedule.frame);
}

#[test]
fn loads_and_schedules_count_every_link_of_a_route() {
    for seed in 0..12 {
        let scenario = Scenario::with_random_routes(seed, 5);
        assert!(scenario.demands().any(|(pair, _)| scenario.resources_of(pair).count() == 8));
        assert_eq!(scenario.loads(), PerResource::tally(&scenario, scenario.demands()));
        assert_eq!(mdfs(&scenario, Weight::default()), plain_mdfs(&scenario, Weight::default()));
        let schedules = [
            mdfs(&scenario, Weight::default()),
            links_first(&scenario),
            shortest_first(&scenario),
            optimize_frame(&scenario, Options::default(), 0.01),
        ];
        for schedule in schedules {
            assert_valid(&scenario, &schedule.unwrap());
        }
    }
}

#[test]
fn a_link_in_mid_route_sets_the_bound_blocks_pairs_and_strands_traffic() {
    let middle = Resource::Link(Satellite(6), Satellite(7));
    let scenario = shared_middle_link(2);
    let bound = Bounds::of(&scenario).unwrap().length;
    assert_eq!((bound.value, bound.bottlenecks), (6, vec![middle]));
    let optimized = optimize_frame(&scenario, Options::default(), 1.0).unwrap();
    assert_valid(&scenario, &optimized);
    assert_eq!((optimized.frame, optimized.proven_optimal), (6, true));

    let list = Round::after(&scenario, Weight::default(), &[]).list;
    let blocked: Vec<_> = list.iter().map(|ranked| (ranked.units, ranked.blocked_by)).collect();
    assert_eq!(blocked, [(1, None), (1, None), (1, Some(middle))]);

    let stranded = shared_middle_link(0).stranded().unwrap();
    assert_eq!((stranded.slots, stranded.shortages[0].resource), (12, middle));
}

#[test]
fn what_if_adds_and_removes_a_link_in_mid_route() {
    let (from, to, ways) = (Satellite(6), Satellite(7), Ways::One);
    let mut what_if = WhatIf::new(&shared_middle_link(1), Options::default()).unwrap();
    assert_eq!(what_if.table(ways, |_| ()).effect(from, to, -1), Some(Effect::Strands(12)));
    let advice = what_if.reach(4, ways);
    assert_eq!((advice.changes, advice.frame), (vec![Change { from, to, ways, delta: 2 }], Some(4)));
}

/// With one slot in each cell, the shortest frame is the fewest groups of cells that each fit together.
#[test]
fn the_optimizer_proves_only_true_bounds() {
    fn fits_in(scenario: &Scenario, pairs: &[Pair], groups: &mut [Vec<Pair>]) -> bool {
        let Some((&pair, rest)) = pairs.split_first() else { return true };
        (0..groups.len()).any(|group| {
            groups[group].push(pair);
            let has_room = scenario.resources_of(pair).all(|resource| {
                let holders = groups[group].iter().filter(|&&other| scenario.holds(other, resource));
                holders.count() as u32 <= scenario.capacity_of(resource)
            });
            let fits = has_room && fits_in(scenario, rest, groups);
            groups[group].pop();
            fits
        })
    }

    let mut above_theorem_1 = 0;
    for seed in 0..200 {
        let (mut scenario, mut random) = (Scenario::with_random_routes(seed, 1), Rand32::new(!seed));
        scenario.retain_traffic(|_| random.rand_range(0..6) == 0);
        let pairs: Vec<Pair> = scenario.demands().map(|(pair, _)| pair).collect();
        let shortest =
            (0..=pairs.len()).find(|&slots| fits_in(&scenario, &pairs, &mut vec![Vec::new(); slots]));
        let schedule = optimize_frame(&scenario, Options::default(), 1.0).unwrap();
        assert_valid(&scenario, &schedule);
        assert_eq!((Some(schedule.frame as usize), schedule.proven_optimal), (shortest, true), "seed {seed}");
        above_theorem_1 += u32::from(schedule.frame > schedule.lower_bound);
    }
    assert!(above_theorem_1 > 0);
}
