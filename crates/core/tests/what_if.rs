//! What-if answers, against optimizing every possibility on its own.

mod common;

use std::ops::ControlFlow;

use common::{any_solvable, cluster, scenarios, seeded};
use proptest::prelude::*;
use sstdma::what_if::{Advice, Change, Effect, Links, Outcome, Request, Ways, WhatIf};
use sstdma::{Bounds, Matrix, Options, Satellite, Scenario, check, optimize_with, random_traffic};

fn what_if(scenario: &Scenario) -> WhatIf {
    WhatIf::new(scenario, Options::default()).unwrap()
}

fn changed(scenario: &Scenario, changes: &[Change]) -> Scenario {
    let (mut next, capacity) = (scenario.clone(), Change::apply(changes, scenario.capacity()));
    for (from, to) in scenario.satellite_pairs() {
        next.set_capacity(from, to, capacity[(from, to)]).unwrap();
    }
    next
}

fn shortest(scenario: &Scenario) -> u64 {
    let stop = |done| if done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let schedule = optimize_with(scenario, Options::default(), |now| stop(now.best.proven_optimal)).unwrap();
    assert!(schedule.proven_optimal);
    schedule.frame
}

/// The shortest frame with at most 0, 1, … `most` additions, from every way to choose them.
fn frames_by_size(scenario: &Scenario, ways: Ways, transponders: bool, most: usize) -> Vec<u64> {
    let items: Vec<Change> = (scenario.satellite_pairs())
        .filter(|(from, to)| transponders || from != to)
        .map(|(from, to)| Change { from, to, ways, delta: 1 })
        .collect();
    let (mut sets, mut frames): (Vec<Vec<usize>>, Vec<u64>) = (vec![vec![]], vec![]);
    for _ in 0..=most {
        let frame = |set: &Vec<usize>| {
            shortest(&changed(scenario, &set.iter().map(|&at| items[at]).collect::<Vec<_>>()))
        };
        frames.push(sets.iter().map(frame).chain(frames.last().copied()).min().unwrap());
        let larger = |set: &Vec<usize>| {
            (set.last().copied().unwrap_or(0)..items.len())
                .map(|item| [&set[..], &[item]].concat())
                .collect::<Vec<_>>()
        };
        sets = sets.iter().flat_map(larger).collect();
    }
    frames
}

fn size(advice: &Advice) -> usize {
    advice.changes.iter().map(|change| change.delta as usize).sum()
}

fn ring() -> Scenario {
    cluster([[2, 1], [1, 2]], [[0, 0, 4, 0], [4, 0, 0, 4], [4, 0, 4, 0], [0, 0, 0, 0]])
}

fn tied() -> Scenario {
    cluster([[2, 1], [1, 2]], [[0, 0, 5, 5], [0, 0, 5, 5], [5, 5, 0, 0], [5, 5, 0, 0]])
}

fn any_small() -> impl Strategy<Value = Scenario> {
    let slots = prop_oneof![Just(0), 1..=6_u32];
    prop_oneof![8 => scenarios(3, 6, (1..=2_u32).boxed(), slots.boxed()), 1 => Just(ring())].prop_map(
        |mut scenario| {
            // Frames with guard time are proven only when there are few cells.
            if scenario.demands().count() > 5 {
                scenario.set_guard_slots(0).unwrap();
            }
            scenario
        },
    )
}

fn any_ways() -> impl Strategy<Value = Ways> {
    prop_oneof![Just(Ways::One), Just(Ways::Both)]
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_row_of_the_table_is_the_optimum_or_the_stranded_traffic(scenario in any_small(), ways in any_ways()) {
        let table = what_if(&scenario).table(ways, |_| {});
        for ((from, to), delta) in scenario.satellite_pairs().flat_map(|cell| [(cell, 1), (cell, -1)]) {
            let next = changed(&scenario, &[Change { from, to, ways, delta }]);
            let expected = next.stranded().map_or_else(
                || Effect::Frame(Outcome { frame: shortest(&next), bound: shortest(&next) }),
                |stranded| Effect::Strands(stranded.slots),
            );
            prop_assert_eq!(table.effect(from, to, delta), Some(expected));
        }
    }

    #[test]
    fn a_placement_is_the_best_and_wastes_no_link(scenario in any_small(), ways in any_ways()) {
        let frames = frames_by_size(&scenario, ways, false, 3);
        for (links, &frame) in frames.iter().enumerate() {
            let advice = what_if(&scenario).place(links as u32, ways);
            prop_assert_eq!((advice.frame, advice.proven), (Some(frame), true));
            prop_assert_eq!(shortest(&changed(&scenario, &advice.changes)), frame);
            prop_assert_eq!(Some(size(&advice)), frames.iter().position(|&other| other == frame));
        }
    }

    #[test]
    fn a_frame_is_reached_with_the_fewest_additions(scenario in any_small(), ways in any_ways()) {
        let frames = frames_by_size(&scenario, ways, true, 2);
        for target in frames[2].saturating_sub(1)..=frames[0] {
            let advice = what_if(&scenario).reach(target, ways);
            prop_assert!(advice.proven);
            match frames.iter().position(|&frame| frame <= target) {
                Some(fewest) => prop_assert_eq!((size(&advice), advice.frame.is_some()), (fewest, true)),
                None => prop_assert!(advice.frame.is_none() || size(&advice) > 2),
            }
            if let Some(frame) = advice.frame {
                prop_assert!(frame <= target && frame == shortest(&changed(&scenario, &advice.changes)));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn more_capacity_never_gives_a_longer_frame_even_unproven(scenario in any_solvable(), ways in any_ways()) {
        let mut options = Options::default();
        options.effort = 0;
        let mut what_if = WhatIf::new(&scenario, options).unwrap();
        what_if.table(ways, |table| {
            for row in &table.rows {
                let Effect::Frame(Outcome { frame, bound }) = row.effect else { continue };
                let ordered = if row.change.delta > 0 { frame <= table.present.frame } else { frame >= table.present.frame };
                assert!(ordered && bound <= frame, "{row:?}");
            }
        });
        let curve = what_if.curve(Links::All, |_| {});
        prop_assert!(curve.points.is_sorted_by(|fewer, more| fewer.outcome.frame >= more.outcome.frame));
        let advice = what_if.place(5, ways);
        prop_assert!(advice.frame <= Some(what_if.present().frame) && size(&advice) <= 5);
    }
}

#[test]
fn every_figure_has_a_valid_schedule_behind_it() {
    let capacity = Matrix::from_fn(2, |from, to| if from == to { 3 } else { 1 });
    let mut scenario = Scenario::numbered(capacity, random_traffic(6, 20, 3)).unwrap();
    scenario.set_guard_slots(2).unwrap();
    let mut what_if = what_if(&scenario);
    let advice = what_if.place(2, Ways::One);
    let next = changed(&scenario, &advice.changes);
    let fitting =
        what_if.schedules().filter(|schedule| next.capacity().covers(&schedule.capacity_used(&next)));
    let mut best = fitting.min_by_key(|schedule| schedule.frame).unwrap().clone();
    best.lower_bound = Bounds::of(&next).unwrap().length.value;
    check(&next, &best).unwrap();
    assert_eq!((advice.frame, size(&advice)), (Some(best.frame), 2));
}

#[test]
fn the_link_that_lengthens_mdfs_does_not_lengthen_the_table() {
    let scenario = cluster([[2, 1], [1, 2]], [[2, 1, 4, 5], [4, 4, 4, 4], [6, 0, 3, 2], [0, 3, 0, 6]]);
    let table = what_if(&scenario).table(Ways::One, |_| {});
    assert_eq!(
        table.effect(Satellite(1), Satellite(0), 1),
        Some(Effect::Frame(Outcome { frame: 17, bound: 17 }))
    );
    assert_eq!(table.effect(Satellite(1), Satellite(0), -1), Some(Effect::Strands(9)));
}

fn next_step(scenario: &Scenario, ways: Ways) -> String {
    let mut what_if = what_if(scenario);
    let table = what_if.table(ways, |_| {});
    what_if.next_step(&table, ways).sentence
}

#[test]
fn the_next_step_is_one_addition_or_a_tied_set_or_nothing() {
    assert_eq!(
        next_step(&tied(), Ways::One),
        "No single addition helps, because bottlenecks tie. \
         The smallest set that does is 1 link S1 → S2 and 1 link S2 → S1, for 10 slots."
    );
    assert_eq!(
        next_step(&tied(), Ways::Both),
        "The best single addition is 1 link each way between S1 and S2: the frame falls from 20 to 10 slots."
    );
    assert_eq!(
        next_step(&cluster([[2]], [[1, 5], [2, 3]]), Ways::One),
        "No transponder can shorten the frame: Z2’s downlink alone needs 8 slots."
    );
    assert_eq!(next_step(&cluster([[1]], [[0]]), Ways::One), "There is no traffic to schedule.");
}

#[test]
fn a_frame_above_the_bound_is_shortened_although_the_bound_stays() {
    let advice = what_if(&ring()).reach(8, Ways::One);
    assert_eq!((advice.frame, size(&advice), advice.proven), (Some(8), 1, true));
}

#[test]
fn an_impossible_frame_names_the_zone() {
    let advice = what_if(&tied()).reach(9, Ways::One);
    assert_eq!((advice.frame, advice.proven), (None, true));
    assert_eq!(
        advice.sentence,
        "No links or transponders can give 9 slots: Z1’s uplink alone needs 10 slots."
    );
}

#[test]
fn links_that_do_not_help_are_left_over() {
    let advice = what_if(&tied()).place(1000, Ways::Both);
    assert!(
        advice.sentence.contains("for 10 slots. That leaves 999 pairs of links to spare."),
        "{}",
        advice.sentence
    );
}

#[test]
fn the_curve_ends_level_and_marks_the_last_link_that_helps() {
    let traffic = Matrix::from_fn(6, |from, to| if from < 3 && to >= 3 { 4 } else { 0 });
    let scenario =
        Scenario::numbered(Matrix::from_fn(2, |from, to| if from == to { 3 } else { 1 }), traffic).unwrap();
    let curve = what_if(&scenario).curve(Links::Between(Satellite(0), Satellite(1), Ways::One), |_| {});
    let frames: Vec<(u64, u64)> =
        curve.points.iter().map(|point| (point.outcome.frame, point.bound)).collect();
    assert_eq!((frames, curve.enough), (vec![(36, 36), (18, 18), (12, 12), (12, 12), (12, 12)], Some(3)));
    let back = what_if(&scenario).curve(Links::Between(Satellite(1), Satellite(0), Ways::One), |_| {});
    assert_eq!(
        back.sentence,
        "Beyond 1, more do not help: the frame stays at 36 slots, set by the link S1 → S2."
    );
}

#[test]
fn with_what_was_learnt_more_links_never_do_worse_than_fewer() {
    let capacity = Matrix::from_fn(3, |from, to| if from == to { 4 } else { 1 });
    let mut scenario = Scenario::numbered(capacity, random_traffic(12, 20, 5)).unwrap();
    scenario.set_guard_slots(3).unwrap();
    let mut options = Options::default();
    options.effort = 0;
    let (mut known, mut frames) = (Vec::new(), Vec::new());
    for links in 0..8 {
        let mut what_if = WhatIf::new(&scenario, options).unwrap();
        for schedule in &known {
            what_if.learn(schedule);
        }
        frames.push(what_if.place(links, Ways::One).frame.unwrap());
        known.extend(what_if.schedules().cloned());
    }
    assert!(frames.is_sorted_by(|fewer, more| fewer >= more) && frames[7] < frames[0], "{frames:?}");
}

#[test]
fn a_report_so_far_is_marked_and_holds_only_what_is_finished() {
    let scenario = sstdma::format::read_scenario(include_bytes!("cases/scenario-v1.json")).unwrap();
    let mut request = Request::default();
    (request.links, request.failures) = (Some(1), true);
    let (mut what_if, mut stages) = (WhatIf::new(&scenario, Options::default()).unwrap(), Vec::new());
    let whole = what_if.report_with(request, |share, so_far| stages.push((share, so_far())));

    assert!(!whole.is_incomplete && !whole.to_json().contains("incomplete"));
    assert!(stages.is_sorted_by_key(|(share, report)| (*share, report.table.rows.len())));
    for (share, report) in &stages {
        assert!(*share < 1.0 && report.to_json().contains(r#""incomplete": true"#));
        assert!(report.failures.is_none() || report.failures == whole.failures);
    }
    let (_, advised) = stages.iter().find(|(_, report)| report.next_step == whole.next_step).unwrap();
    assert!(advised.table.rows.is_empty());
    assert_eq!(stages.last().unwrap().1.placement, whole.placement);
}
