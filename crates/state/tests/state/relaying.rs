//! Routes in the state: from the worker, in links and saves, and chosen by hand.

use sstdma::what_if::Ways;
use sstdma::{Routes, Shape};

use super::with_the_worker::{finish, optimizer};
use super::*;

const INDIAN: Satellite = Satellite(1);

fn assert_valid(solution: &Solution) {
    check(&solution.scenario, &solution.schedule).unwrap();
}

fn reopened(state: &State) -> State {
    let mut other = opening();
    other.apply(Action::Reset(SavedWork::decode(&state.saved_work().encode()).unwrap().into()));
    other
}

#[test]
fn the_optimizers_routes_are_shown_pinned_and_shared() {
    let mut state = after([Edit::MaxHops(2), optimizer()]);
    assert_eq!((frame(&state), state.derived().solution.bounds.frame), (25, 19));
    finish(&mut state);
    state.apply(Action::Pin);
    state.apply(Action::Edit(Edit::RenameSatellite(INDIAN, "Middle".into())));
    let routes = state.derived().solution.scenario.routes();
    assert!(!routes.is_empty() && state.job().is_none());

    for state in [&state, &reopened(&state)] {
        let Derived { solution, baseline, .. } = state.derived();
        for solution in [solution, &baseline.as_ref().unwrap().solution] {
            assert_valid(solution);
            assert_eq!((solution.schedule.frame, &solution.scenario.routes()), (19, &routes));
        }
    }
    state.apply(Action::Edit(Edit::MaxHops(1)));
    finish(&mut state);
    let differences = state.derived().baseline.as_ref().unwrap().differences(state.document().scenario());
    assert_eq!((frame(&state), differences.as_deref()), (25, Some("relaying turned off")));
}

#[test]
fn stranded_traffic_says_how_many_links_would_carry_it() {
    let mut state = after([Edit::Shape(Shape::Chain)]);
    assert_eq!((state.derived().solution.blocked, state.derived().solution.hops_needed), (true, Some(2)));
    state.apply(Action::Edit(Edit::MaxHops(2)));
    assert!(state.derived().solution.stranded.is_none());

    // No relaying can mend a broken chain. Restoring brings back that link, and adds no direct ones.
    let chain = state.document().scenario().clone();
    state.apply(Action::Edit(links(1, 2, 0)));
    assert_eq!((state.derived().solution.blocked, state.derived().solution.hops_needed), (true, None));
    state.apply(Action::Restore);
    assert_eq!(**state.document().scenario(), *chain);
}

#[test]
fn a_student_sends_a_pair_round_a_busy_link() {
    let mut state = after([Edit::MaxHops(2)]);
    let (first, second) = (Pair::new(0, 4), Pair::new(1, 5));
    state.apply(Action::View(ViewAction::Tool(Some(Tool::TryIt))));
    for pair in [first, second] {
        state.apply(Action::Manual(ManualEdit::Toggle(pair)));
    }
    assert_eq!(state.derived().manual.as_ref().unwrap().refused(), Some(second));
    state.apply(Action::ChooseRoute(second, vec![INDIAN]));
    assert_eq!(state.derived().manual.as_ref().unwrap().picked(), [first, second]);
    state.apply(Action::AddSwitching);

    let mut state = reopened(&state);
    while !state.derived().manual.as_ref().unwrap().exercise.is_finished() {
        state.apply(Action::Manual(ManualEdit::AskHint));
        finish(&mut state);
        state.apply(Action::Manual(ManualEdit::TakeHint));
        state.apply(Action::AddSwitching);
    }
    assert_valid(state.derived().exported());
    assert_eq!(state.derived().exported().scenario.routes(), Routes::from([(second, vec![INDIAN])]));

    state.apply(Action::Edit(Edit::MaxHops(1)));
    assert!(state.document().manual_routes().is_empty() && state.document().manual_switchings().is_empty());
}

#[test]
fn the_failures_come_from_the_worker_and_a_link_reopens_them() {
    let mut state = after([Edit::MaxHops(2)]);
    state.apply(Action::View(ViewAction::Tool(Some(Tool::WhatIf))));
    state.apply(Action::View(ViewAction::Ask(Questions { failures: true, ..Questions::default() })));
    let mut state = reopened(&state);
    finish(&mut state);
    let answers = state.answers();
    let failures = answers.failures(Ways::One).unwrap();
    assert_eq!((failures.present.frame, failures.links.len(), failures.single_points().count()), (19, 6, 0));
}
