//! Birkhoff's method and no-split.

mod common;

use common::{any_network, any_solvable, cluster, scenarios, seeded, without_stranded};
use proptest::prelude::*;
use sstdma::learn::BirkhoffRound;
use sstdma::paper::ROWS;
use sstdma::{
    Algorithm, Bounds, Matrix, Options, Scenario, Weight, birkhoff, check, no_split, random_traffic, rounds,
    solve,
};

fn one_satellite() -> impl Strategy<Value = Scenario> {
    let slots = prop_oneof![6 => Just(0), 12 => 1..=9_u32, 1 => 1..=1_000_000_000_u32];
    scenarios(1, 10, (1..=11_u32).boxed(), slots.boxed())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn birkhoff_meets_the_bound_with_any_number_of_transponders(scenario in one_satellite()) {
        let schedule = birkhoff(&scenario).unwrap();
        prop_assert_eq!(check(&scenario, &schedule), Ok(()));
        prop_assert_eq!(schedule.length, Bounds::of(&scenario).unwrap().length.value);
        let zones = scenario.zones().len();
        let size = 2 * zones - zones.min(scenario.capacity().largest() as usize);
        prop_assert!(schedule.switchings.len() <= size * size + 2 - 2 * size);
    }

    #[test]
    fn each_round_of_birkhoff_is_balanced_and_leads_to_the_next(scenario in one_satellite()) {
        let switchings = birkhoff(&scenario).unwrap().switchings;
        let mut round = BirkhoffRound::after(&scenario, 0).unwrap();
        for (sent, switching) in switchings.iter().enumerate().take(8) {
            let lines = 0..round.cells.len();
            let slots = |row: usize, column: usize| round.cells[row][column].real + round.cells[row][column].dummy;
            for line in lines.clone() {
                prop_assert_eq!(lines.clone().map(|other| slots(line, other)).sum::<u64>(), round.line_sum);
                prop_assert_eq!(lines.clone().map(|other| slots(other, line)).sum::<u64>(), round.line_sum);
            }
            prop_assert_eq!(round.duration, u64::from(switching.duration));
            for (row, &column) in round.cells.iter_mut().zip(&round.matching) {
                row[column] = row[column].less(round.duration);
            }
            let next = BirkhoffRound::after(&scenario, sent + 1).unwrap();
            prop_assert_eq!(&next.cells, &round.cells);
            round = next;
        }
    }

    #[test]
    fn no_split_meets_the_count_bound_on_one_satellite(scenario in one_satellite()) {
        let schedule = no_split(&scenario).unwrap();
        prop_assert_eq!(check(&scenario, &schedule), Ok(()));
        prop_assert_eq!(schedule.switchings.len() as u64, Bounds::of(&scenario).unwrap().switchings.value);
        prop_assert_eq!(schedule.burst_count(), scenario.demands().count());
    }

    #[test]
    fn no_split_sends_each_cell_whole_in_any_cluster(
        scenario in prop_oneof![any_solvable(), any_network().prop_map(without_stranded)]
    ) {
        let schedule = no_split(&scenario).unwrap();
        prop_assert_eq!(check(&scenario, &schedule), Ok(()));
        prop_assert_eq!(schedule.burst_count(), scenario.demands().count());
        let one_by_one = rounds(&scenario, Algorithm::NoSplit, Weight::default()).unwrap();
        prop_assert!(one_by_one.eq(schedule.switchings.into_iter().map(|switching| switching.bursts)));
    }
}

#[test]
fn birkhoff_refuses_a_cluster_and_says_why() {
    let scenario = cluster([[1, 1], [1, 1]], [[1, 2], [3, 4]]);
    let refusal = Algorithm::Birkhoff.refusal(&scenario).unwrap();
    assert!(refusal.contains("one satellite") && refusal.contains("links"));
    assert_eq!(solve(&scenario, Algorithm::Birkhoff, Options::default()).unwrap_err().to_string(), refusal);
    assert_eq!(Algorithm::NoSplit.refusal(&scenario), None);
    assert_eq!(birkhoff(&cluster([[0]], [[1]])).unwrap_err().slots, 1);
}

#[test]
fn no_split_puts_large_cells_together() {
    let scenario = cluster([[3]], [[1, 9, 5], [9, 5, 1], [5, 1, 9]]);
    let durations: Vec<u32> =
        no_split(&scenario).unwrap().switchings.iter().map(|switching| switching.duration).collect();
    assert_eq!(durations, [9, 5, 1]);
}

#[test]
fn both_meet_their_bounds_on_a_large_satellite() {
    for transponders in [17, 48] {
        let scenario =
            Scenario::numbered(Matrix::from_fn(1, |_, _| transponders), random_traffic(48, 99, 7)).unwrap();
        let bounds = Bounds::of(&scenario).unwrap();
        assert_eq!(birkhoff(&scenario).unwrap().frame, bounds.frame);
        assert_eq!(no_split(&scenario).unwrap().switchings.len() as u64, bounds.switchings.value);
    }
}

#[test]
fn no_split_is_within_5_percent_of_the_count_bound_on_each_row_of_the_paper() {
    for row in ROWS {
        let (mut made, mut bound) = (0, 0);
        for scenario in (0..20).map(|index| row.instance(1, index)) {
            made += no_split(&scenario).unwrap().switchings.len() as u64;
            bound += Bounds::of(&scenario).unwrap().switchings.value;
        }
        println!("{}: {made} switchings, bound {bound}", row.title());
        assert!(made * 100 <= bound * 105, "{}: {made} against {bound}", row.title());
    }
}
