//! The trace of MDFS, the bound's terms, and schedules built by hand.

mod common;

use common::{any_solvable, any_weight, cluster, scenarios, seeded};
use proptest::prelude::*;
use sstdma::learn::{Exercise, Round, Term, TieBreak};
use sstdma::{Bounds, Options, Pair, Scenario, Weight, check, format, mdfs};

fn ring() -> Scenario {
    cluster([[2, 1], [1, 2]], [[0, 0, 4, 0], [4, 0, 0, 4], [4, 0, 4, 0], [0, 0, 0, 0]])
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_round_makes_the_switching_of_the_whole_run(scenario in any_solvable(), weight in any_weight()) {
        let switchings = mdfs(&scenario, weight).unwrap().switchings;
        let mut last: Option<Round> = None;
        for sent in 0..=switchings.len() {
            let round = Round::after(&scenario, weight, &switchings[..sent]);
            prop_assert_eq!(&round.bursts, &switchings.get(sent).map(|next| next.bursts.clone()).unwrap_or_default());
            prop_assert!(round.taken(usize::MAX).eq(round.bursts.iter().map(|burst| burst.pair)));
            for two in round.list.windows(2) {
                let fall = two[0].heaviness + two[0].scarcity - two[1].heaviness - two[1].scarcity;
                prop_assert!(fall > -1e-12 && (two[1].tie_break.is_none() || fall < 1e-12));
            }
            for ranked in &round.list {
                let was_taken = |last: &Round| last.list.iter().position(|was| was.pair == ranked.pair && was.blocked_by.is_none());
                prop_assert_eq!(ranked.merged_from, last.as_ref().and_then(was_taken));
            }
            last = Some(round);
        }
    }

    #[test]
    fn the_largest_term_is_the_bound(scenario in any_solvable()) {
        let largest = Term::all(&scenario).iter().flatten().map(|term| term.value).max().unwrap_or(0);
        prop_assert_eq!(largest, Bounds::of(&scenario).unwrap().length.value);
    }

    #[test]
    fn any_way_through_an_exercise_passes_the_checker(
        scenario in scenarios(3, 5, (1..=2_u32).boxed(), (0..=6_u32).boxed()),
        durations in proptest::collection::vec(1..=7_u32, 5),
    ) {
        let mut exercise = Exercise::new(&scenario).unwrap();
        for &duration in durations.iter().cycle() {
            if exercise.is_finished() {
                break;
            }
            let mut picked = Vec::new();
            for (pair, _) in scenario.demands() {
                let fits = exercise.obstacle(&picked, pair).is_none();
                prop_assert_eq!(fits, exercise.sending(&[&picked[..], &[pair]].concat(), 1).is_ok());
                picked.extend(fits.then_some(pair));
            }
            let next = exercise.sending(&picked, duration).unwrap();
            prop_assert!(next.conceivable() >= exercise.conceivable());
            exercise = next;
        }
        let file = format::write_schedule(&scenario, &exercise.schedule);
        check(&scenario, &format::read_schedule(file.as_bytes(), &scenario).unwrap()).unwrap();
        prop_assert_eq!(exercise.schedule.proven_optimal, exercise.schedule.frame == Bounds::of(&scenario).unwrap().frame);
    }
}

#[test]
fn a_round_gives_its_scores_and_reasons() {
    let (scenario, weight) = (ring(), Weight::default());
    let round = Round::after(&scenario, weight, &[]);
    let scores: Vec<_> =
        round.list.iter().map(|ranked| (ranked.heaviness, ranked.scarcity, ranked.tie_break)).collect();
    let tied = Some(TieBreak::Position);
    assert_eq!(
        scores,
        [(0.5, 0.25, None), (0.5, 0.25, tied), (0.5, 0.25, tied), (0.5, 0.0, None), (0.5, 0.0, tied)]
    );
    let reasons: Vec<_> = (0..5).map(|place| round.obstacle(&scenario, place).unwrap_or_default()).collect();
    let link = "the only link S1 → S2 carries Z1 → Z3";
    assert_eq!(reasons, ["", link, "", "Z1’s downlink carries Z3 → Z1", "Z3’s uplink carries Z3 → Z1"]);
}

#[test]
fn each_tie_break_is_named() {
    let rules = |weight: &str, scenario: &Scenario, sent: usize| {
        let weight = weight.parse().unwrap();
        let round = Round::after(scenario, weight, &mdfs(scenario, weight).unwrap().switchings[..sent]);
        round.list.iter().filter_map(|ranked| ranked.tie_break).collect::<Vec<_>>()
    };
    assert_eq!(rules("1", &cluster([[2, 1], [1, 2]], [[3, 3], [0, 0]]), 0), [TieBreak::Units]);
    assert_eq!(rules("0", &cluster([[2]], [[1, 3], [0, 0]]), 0), [TieBreak::Left]);
    assert_eq!(rules("1", &cluster([[2]], [[2, 5], [3, 0]]), 1), [TieBreak::Original]);
}

#[test]
fn a_full_transponder_is_named_with_its_side() {
    let exercise = Exercise::new(&cluster([[2]], [[1, 0, 0], [0, 1, 0], [0, 0, 1]])).unwrap();
    let reason = exercise.obstacle(&[Pair::new(0, 0), Pair::new(1, 1)], Pair::new(2, 2));
    assert_eq!(reason.unwrap(), "both transponders on S1 carry Z1 → Z1 and Z2 → Z2 up");
    for (pairs, duration) in
        [(vec![], 1), (vec![Pair::new(0, 0)], 0), (vec![Pair::new(0, 9)], 1), (vec![Pair::new(0, 0); 2], 1)]
    {
        assert!(exercise.sending(&pairs, duration).is_err());
    }
}

#[test]
fn following_the_hints_gives_the_frame_that_they_promise() {
    let mut exercise = Exercise::new(&ring()).unwrap();
    while let Some(hint) = exercise.hint(Options::default()) {
        assert_eq!(hint.frame, 10);
        exercise = exercise.sending(&hint.pairs, hint.duration).unwrap();
    }
    assert_eq!((exercise.schedule.frame, exercise.is_finished()), (10, true));
}
