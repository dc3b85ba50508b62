//! What-if where traffic is relayed, and failures.

mod common;

use common::{any_network, seeded, shaped, without_stranded};
use proptest::prelude::*;
use sstdma::what_if::{Change, Effect, Failures, Links, Loss, Part, Ways, WhatIf};
use sstdma::{Bounds, Matrix, Options, Satellite, Scenario, Schedule, Shape, check, format, random_traffic};

fn what_if(scenario: &Scenario) -> WhatIf {
    WhatIf::new(scenario, Options::default()).unwrap()
}

fn changed(scenario: &Scenario, changes: &[Change]) -> Scenario {
    let (mut next, capacity) = (scenario.clone(), Change::apply(changes, scenario.capacity()));
    for (from, to) in changes.iter().flat_map(|change| change.cells()) {
        next.set_capacity(from, to, capacity[(from, to)]).unwrap();
    }
    next
}

fn frame(effect: Effect) -> Option<u64> {
    if let Effect::Frame(outcome) = effect { Some(outcome.frame) } else { None }
}

fn uniform(shape: Shape, satellites: usize) -> Scenario {
    shaped(shape, satellites, 1, Matrix::from_fn(satellites, |from, to| u32::from(from != to)))
}

fn size(changes: &[Change]) -> i32 {
    changes.iter().map(|change| change.delta).sum()
}

#[test]
fn every_lost_link_of_the_opening_example_has_a_figure() {
    let mut scenario = format::read_scenario(include_bytes!("cases/three-oceans.json")).unwrap();
    let direct = what_if(&scenario).failures(Ways::One, |_| {});
    assert_eq!((direct.single_points().count(), size(&direct.protection.unwrap().changes)), (6, 6));

    scenario.set_max_hops(2).unwrap();
    let failures = what_if(&scenario).failures(Ways::One, |_| {});
    let frames: Vec<u64> = failures.links.iter().filter_map(|loss| frame(loss.effect)).collect();
    assert_eq!((frames.len(), frames[0], frames[5], failures.has_doubt()), (6, 32, 21, false));
    assert!(frames.is_sorted_by(|one, next| one >= next));
    assert!(
        failures
            .describe(&scenario)
            .starts_with("There is no single point of failure. The worst link to lose is ")
    );
}

#[test]
fn a_link_may_be_added_where_there_is_none() {
    let chain = shaped(
        Shape::Chain,
        4,
        2,
        Matrix::from_fn(8, |from, to| if from < 2 && to == from + 6 { 5 } else { 0 }),
    );
    let mut what_if = what_if(&chain);
    let shortcut = Change { from: Satellite(0), to: Satellite(3), ways: Ways::One, delta: 1 };
    assert_eq!(
        what_if.table(Ways::One, |_| {}).effect(shortcut.from, shortcut.to, 1).and_then(frame),
        Some(5)
    );
    for advice in [what_if.place(3, Ways::One), what_if.reach(5, Ways::One)] {
        assert_eq!((advice.changes, advice.frame, advice.proven), (vec![shortcut], Some(5), true));
    }
    assert_eq!(what_if.curve(Links::All, |_| {}).enough, Some(2));
}

#[test]
fn a_satellite_is_a_single_point_only_for_the_traffic_of_others() {
    let star = uniform(Shape::Star, 4);
    let Failures { satellites, .. } = what_if(&star).failures(Ways::Both, |_| {});
    let summary = |loss: &Loss| (loss.part, loss.unserved, frame(loss.effect));
    assert_eq!(
        (satellites[0].effect, summary(&satellites[0])),
        (Effect::Strands(6), (Part::Satellite(Satellite(0)), 6, None))
    );
    assert_eq!(summary(&satellites[1]), (Part::Satellite(Satellite(1)), 6, Some(2)));
}

#[test]
fn the_usual_shapes_are_protected_by_the_fewest_links() {
    for (shape, satellites, ways, fewest) in [
        (Shape::Ring, 6, Ways::Both, 0),
        (Shape::Chain, 6, Ways::Both, 1),
        (Shape::Chain, 6, Ways::One, 2),
        (Shape::Star, 7, Ways::Both, 3),
        (Shape::Star, 6, Ways::One, 5),
        (Shape::Grid, 6, Ways::One, 0),
    ] {
        let protection = what_if(&uniform(shape, satellites)).failures(ways, |_| {}).protection.unwrap();
        assert_eq!((size(&protection.changes), protection.proven), (fewest, true), "{shape:?} {ways:?}");
    }
}

#[test]
fn a_sparse_network_claims_no_proof_that_would_need_every_new_link() {
    let mut ring = shaped(
        Shape::Ring,
        70,
        4,
        Matrix::from_fn(8, |from, to| if from < 4 && to == from + 4 { 6 } else { 0 }),
    );
    ring.zones().for_each(|zone| ring.move_zone(zone, Satellite(zone.0 / 4 * 30)));
    let mut what_if = what_if(&ring);
    assert_eq!((what_if.present().frame, Ways::One.cells(&ring).count()), (12, 70 + 140 + 2));
    let advice = what_if.reach(6, Ways::One);
    assert_eq!(
        (advice.changes, advice.proven),
        (vec![Change { from: Satellite(0), to: Satellite(30), ways: Ways::One, delta: 2 }], false)
    );
}

#[test]
fn the_placement_is_as_good_as_trying_every_two_links() {
    for seed in 0..4 {
        let ring = shaped(Shape::Ring, 4, 2, random_traffic(8, 6, seed));
        let one_more: Vec<Change> = Ways::One
            .cells(&ring)
            .filter(|(from, to)| from != to)
            .map(|(from, to)| Change { from, to, ways: Ways::One, delta: 1 })
            .collect();
        let twos = one_more
            .iter()
            .enumerate()
            .flat_map(|(index, &one)| one_more[index..].iter().map(move |&other| [one, other]));
        let best = twos.map(|two| what_if(&changed(&ring, &two)).present().frame).min();
        let advice = what_if(&ring).place(2, Ways::One);
        assert_eq!((advice.frame, advice.proven), (best, true), "seed {seed}");
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn more_capacity_never_lengthens_the_frame_and_every_figure_has_a_schedule(scenario in any_network().prop_map(without_stranded)) {
        let mut what_if = what_if(&scenario);
        let table = what_if.table(Ways::One, |_| {});
        for row in &table.rows {
            let after = changed(&scenario, &[row.change]);
            match row.effect {
                Effect::Strands(slots) => prop_assert_eq!(after.stranded().map(|stranded| stranded.slots), Some(slots)),
                Effect::Frame(outcome) => {
                    let (less, more) = if row.change.delta > 0 { (table.present, outcome) } else { (outcome, table.present) };
                    prop_assert!(more.frame <= less.frame && outcome.bound <= outcome.frame);
                    let fits = |(schedule, routes): &(&Schedule, &sstdma::Routes)| after.capacity().covers(&schedule.capacity_used_on(&scenario, routes));
                    let (schedule, routes) = what_if.routed_schedules().filter(fits).min_by_key(|(schedule, _)| schedule.frame).unwrap();
                    let (after, bursts) = (after.with_routes(routes).unwrap(), schedule.switchings.iter().map(|switching| switching.bursts.clone()));
                    let restated = Schedule::from_bursts("", &after, &Bounds::of(&after).unwrap(), bursts);
                    prop_assert_eq!((check(&after, &restated), restated.frame), (Ok(()), outcome.frame));
                }
            }
        }
    }

    #[test]
    fn protection_protects_and_no_smaller_set_does(mut scenario in any_network().prop_map(without_stranded), both in any::<bool>()) {
        scenario.set_guard_slots(0).unwrap();
        let ways = if both { Ways::Both } else { Ways::One };
        let links: Vec<Change> = ways.cells(&scenario).filter(|(from, to)| from != to).map(|(from, to)| Change { from, to, ways, delta: 1 }).collect();
        let is_safe = |added: &[Change]| {
            let network = changed(&scenario, added);
            links.iter().all(|&link| changed(&network, &[Change { delta: -1, ..link }]).stranded().is_none())
        };
        let protection = what_if(&scenario).failures(ways, |_| {}).protection.unwrap();
        prop_assert!(is_safe(&protection.changes));
        let smaller = |sets: Vec<Vec<Change>>, _| sets.iter().flat_map(|set| links.iter().map(move |&link| [&set[..], &[link]].concat())).collect();
        if protection.proven && (1..=3).contains(&size(&protection.changes)) {
            prop_assert!(!(1..size(&protection.changes)).fold(vec![Vec::new()], smaller).iter().any(|set| is_safe(set)));
        }
    }
}

#[test]
fn losing_a_satellite_that_relays_nothing_never_lengthens_the_frame() {
    for seed in 0..3 {
        let dense = random_traffic(12, 20, seed);
        let traffic = Matrix::from_fn(13, |from, to| dense.get(from, to).unwrap_or((from == to).into()));
        let mut scenario = Scenario::numbered(Matrix::from_fn(2, |_, _| 12), traffic).unwrap();
        scenario.zones().for_each(|zone| scenario.move_zone(zone, Satellite((zone.0 == 12).into())));
        scenario.set_guard_slots(2).unwrap();
        let failures = what_if(&scenario).failures(Ways::One, |_| {});
        let loss =
            failures.satellites.iter().find(|loss| loss.part == Part::Satellite(Satellite(1))).unwrap();
        assert!(
            matches!(loss.effect, Effect::Frame(outcome) if outcome.frame <= failures.present.frame),
            "{loss:?}"
        );
    }
}

#[test]
fn with_many_cells_each_lost_link_meets_its_bound_on_mended_routes() {
    let grid = shaped(Shape::Grid, 6, 4, random_traffic(24, 5, 1));
    let mut what_if = what_if(&grid);
    let failures = what_if.failures(Ways::Both, |_| {});
    assert!(!failures.has_doubt() && frame(failures.links[0].effect) > Some(failures.present.frame));
    for loss in &failures.links {
        let Part::Link(change) = loss.part else { panic!("{loss:?}") };
        let after = changed(&grid, &[change]);
        let valid = what_if.routed_schedules().filter_map(|(schedule, routes)| {
            let after = after.with_routes(routes).ok()?;
            let bursts = schedule.switchings.iter().map(|switching| switching.bursts.clone());
            let restated = Schedule::from_bursts("", &after, &Bounds::of(&after).ok()?, bursts);
            check(&after, &restated).is_ok().then_some(restated.frame)
        });
        assert_eq!(valid.min(), frame(loss.effect), "{loss:?}");
    }
}
