//! A student's own rule and schedule, where they meet the other features.

use sstdma::learn::OwnSchedule;
use sstdma::{Options, solve_routed};

use crate::with_the_worker::finish;
use crate::*;

#[test]
fn a_pinned_rule_keeps_its_own_formula_through_a_link() {
    let mut state = opened("own-rule");
    state.apply(Action::Pin);
    state.apply(Action::Edit(Edit::Rule("max(rowLeft, columnLeft, linkLeft)".parse().ok())));
    let mut state = linked(&state.saved_work().encode());
    finish(&mut state);
    let baseline = state.derived().baseline.as_ref().unwrap();
    assert_eq!((frame(&state), baseline.solution.schedule.frame), (17, 22));
    assert_eq!(baseline.rule, Some(sstdma::Rule::default()));
}

#[test]
fn the_rule_left_is_mdfs_at_weight_1_in_every_lesson() {
    for lesson in lessons::COURSE.lessons() {
        let mdfs = Edit::Scheduler(Algorithm::Mdfs, Weight::from_thousandths(1000));
        let [ours, theirs] = [mdfs, Edit::Scheduler(Algorithm::Rule, Weight::default())].map(|edit| {
            let mut state = opened(&lesson.name);
            state.apply(Action::View(ViewAction::Tool(None)));
            state.apply(Action::Edit(Edit::Rule("left".parse().ok())));
            state.apply(Action::Edit(edit));
            if state.derived().solution.is_pending() {
                finish(&mut state);
            }
            let schedule = &state.derived().solution.schedule;
            (schedule.algorithm.clone(), schedule.switchings.clone())
        });
        assert_eq!((&*theirs.0, theirs.1), ("rule", ours.1), "{}", lesson.name);
    }
}

#[test]
fn an_own_schedule_keeps_its_routes_through_a_link_and_follows_the_guard_time() {
    let mut state = opened("going-round");
    state.apply(Action::Edit(Edit::MaxHops(2)));
    let best = solve_routed(state.document().scenario(), Algorithm::Optimize, Options::default()).unwrap();
    state.apply(Action::Edit(Edit::OwnSchedule(OwnSchedule::new("Ann", &best).map(Into::into))));
    let mut state = linked(&state.saved_work().encode());
    assert_eq!((frame(&state), state.derived().flaw.is_none()), (10, true));
    state.apply(Action::Edit(Edit::Guard(1)));
    assert_eq!(frame(&state), 10 + best.schedule.switchings.len() as u64);
    state.apply(Action::Edit(Edit::MaxHops(1)));
    assert!(state.derived().flaw.is_some());
}
