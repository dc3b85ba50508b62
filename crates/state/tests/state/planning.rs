//! What-if answers and the baseline, as the page gets them.

use sstdma::Resource;
use sstdma::what_if::{Effect, Ways};

use sstdma::what_if::Change;

use super::with_the_worker::{finish, optimizer, replies};
use super::*;

fn planning(edits: impl IntoIterator<Item = Edit>) -> State {
    asking(after(edits))
}

pub fn asking(mut state: State) -> State {
    state.apply(Action::View(ViewAction::Tool(Some(Tool::WhatIf))));
    finish(&mut state);
    state
}

fn more(from: Satellite, to: Satellite) -> Change {
    Change { from, to, ways: Ways::One, delta: 1 }
}

fn expected_frame(state: &State, change: Change) -> u64 {
    match state.answers().table(Ways::One).unwrap().0.effect(change.from, change.to, change.delta) {
        Some(Effect::Frame(outcome)) => outcome.frame,
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_next_step_is_one_edit_and_leaves_no_stale_answer() {
    let mut state = planning([]);
    let step = state.answers().table(Ways::One).unwrap().1.unwrap().clone();
    assert_eq!((&step.changes[..], step.frame), (&[more(ATLANTIC, PACIFIC)][..], Some(19)));
    state.apply(Action::ApplyChanges(step.changes.into_iter().map(Into::into).collect(), step.frame));
    assert!(state.answers().table(Ways::One).is_none());
    finish(&mut state);
    assert_eq!((frame(&state), state.document().algorithm()), (19, Algorithm::Mdfs));
    state.apply(Action::Undo);
    assert_eq!((frame(&state), state.can_undo()), (25, false));
}

#[test]
fn the_optimizer_steps_in_where_one_more_link_lengthens_mdfs() {
    let traffic = [[2, 1, 4, 5], [4, 4, 4, 4], [6, 0, 3, 2], [0, 3, 0, 6]];
    let capacity = Matrix::from_fn(2, |from, to| if from == to { 2 } else { 1 });
    let mut state = asking(imported(
        Scenario::numbered(capacity, Matrix::from_fn(4, |from, to| traffic[from][to])).unwrap(),
        [],
    ));
    let change = more(Satellite(1), Satellite(0));
    state.apply(Action::ApplyChanges(vec![change.into()], Some(expected_frame(&state, change))));
    finish(&mut state);
    assert_eq!((frame(&state), state.derived().heuristic.schedule.frame), (17, 19));
    state.apply(Action::Undo);
    assert_eq!((frame(&state), state.document().algorithm()), (17, Algorithm::Mdfs));
}

#[test]
fn with_guard_time_every_expected_frame_is_met_and_no_addition_lengthens_the_frame() {
    let mut state = asking(imported(
        lesson_scenario("general-4"),
        [Edit::RandomTraffic { most: 50, seed: 2 }, Edit::Guard(2), optimizer()],
    ));
    assert!(!state.derived().solution.schedule.proven_optimal);
    for (from, to) in [(3, 0), (0, 1), (2, 2)] {
        let (before, change) = (frame(&state), more(Satellite(from), Satellite(to)));
        let expected = expected_frame(&state, change);
        state.apply(Action::ApplyChanges(vec![change.into()], Some(expected)));
        finish(&mut state);
        assert!(frame(&state) <= expected && expected <= before);
        check(state.document().scenario(), &state.derived().solution.schedule).unwrap();
    }
}

#[test]
fn a_schedule_serves_again_only_where_it_fits() {
    let mut state = planning([optimizer(), links(0, 2, 2)]);
    for edit in [links(0, 2, 1), Edit::MoveZone(Zone(0), PACIFIC), Edit::Guard(1)] {
        state.apply(Action::Edit(edit));
        finish(&mut state);
        check(state.document().scenario(), &state.derived().solution.schedule).unwrap();
    }
}

#[test]
fn a_new_question_replaces_the_job_and_keeps_the_other_answers() {
    let mut state = planning([]);
    let ask =
        |target| Action::View(ViewAction::Ask(Questions { target: Some(target), ..Questions::default() }));
    state.apply(ask(20));
    let late = replies(state.job().unwrap());
    state.apply(ask(14));
    for reply in late {
        state.apply(reply);
    }
    assert!(state.answers().table(Ways::One).is_some() && state.job().is_some());
    finish(&mut state);
    let answers = state.answers();
    let advice = answers.advice(state.choices().questions.reach(state.document()).unwrap()).unwrap();
    assert!(advice.sentence.contains("Lagos’s uplink alone needs 19 slots"), "{}", advice.sentence);
}

#[test]
fn a_question_about_a_removed_satellite_falls_back() {
    let mut state = opening();
    let questions = Questions { plotted: Some((ATLANTIC, PACIFIC)), ..Questions::default() };
    state.apply(Action::View(ViewAction::Ask(questions)));
    state.apply(Action::View(ViewAction::Tool(Some(Tool::WhatIf))));
    for _ in 0..2 {
        state.apply(Action::Edit(Edit::RemoveSatellite(ATLANTIC)));
        finish(&mut state);
        assert!(state.answers().curve(questions.plotted(state.document())).unwrap().enough.is_some());
    }
}

#[test]
fn the_baseline_stays_the_reference_through_edits_and_says_what_changed() {
    let mut state = opening();
    state.apply(Action::Pin);
    let edits = [links(0, 2, 2), Edit::RenameZone(Zone(0), "Leeds".into()), Edit::RemoveZone(Zone(2))];
    for edit in edits.into_iter().chain([Edit::RenameZone(Zone(0), "London".into())]) {
        state.apply(Action::Edit(edit));
        assert_eq!(state.derived().former_frame(), Some(25));
    }
    let (baseline, scenario) = (state.document().baseline().unwrap(), state.document().scenario());
    assert_eq!(baseline.differences(scenario).unwrap(), "1 zone removed and 1 link Atlantic → Pacific added");
    // Nairobi has moved up from the fourth place to the third.
    let nairobi = baseline.counterparts(scenario).share(Resource::Uplink(Zone(2))).unwrap();
    assert_eq!((nairobi.used, nairobi.available), (16, 25));
    state.apply(import(lesson_scenario("one-satellite")));
    assert_eq!(state.document().baseline(), None);
}

#[test]
fn a_limit_on_the_switchings_stays_through_apply_which_says_that_its_frame_ignores_it() {
    let mut state = planning([Edit::MaxSwitchings(6)]);
    let change = more(ATLANTIC, PACIFIC);
    state.apply(Action::ApplyChanges(vec![change.into()], Some(expected_frame(&state, change))));
    assert!(
        remark(&state).contains("19 slots is with no limit") && state.document().max_switchings() == Some(6)
    );
}

#[test]
fn changes_that_promise_no_frame_never_show_one_above_the_optimizers() {
    let mut state = asking(after([Edit::Guard(2)]));
    finish(&mut state);
    let optimized = state.derived().search.optimized.as_ref().unwrap().schedule.frame;
    assert!(frame(&state) > optimized);
    state.apply(Action::ApplyChanges(vec![more(ATLANTIC, ATLANTIC).into()], None));
    finish(&mut state);
    assert!(frame(&state) <= optimized && remark(&state).contains("optimizer’s schedule is shown"));
}

#[test]
fn what_the_optimizer_proves_is_the_bound_for_every_algorithm() {
    let mut state = opened("2c");
    state.apply(Action::Edit(Edit::Guard(3)));
    assert_eq!((frame(&state), state.derived().frame_bound()), (72, 57));
    finish(&mut state);
    assert_eq!((frame(&state), state.derived().frame_bound()), (72, 61));
}
