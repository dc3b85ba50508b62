//! The optimizer's proof on the page, its curve of frame against switchings, and the limit that picks a point of it.

use sstdma::{Options, Routed, check_proof, link, trade_off};

use super::with_the_worker::{finish, optimizer};
use super::*;

/// Its shortest frame is 10 slots in 5 switchings. With 3 switchings, which are the fewest, it is 12.
fn out_of_reach() -> State {
    State::new(lesson_scenario("out-of-reach"))
}

fn cost(state: &State) -> (u64, usize) {
    state.derived().solution.schedule.cost()
}

fn edit_and_finish(state: &mut State, edit: Edit) {
    state.apply(Action::Edit(edit));
    finish(state);
}

/// The proof that goes with the schedule on show must be the one that was found for this capacity.
#[test]
fn the_proof_on_show_holds_through_changes_of_capacity() {
    let mut state = opening();
    for edit in [optimizer(), links(0, 2, 2), links(0, 2, 3), links(0, 2, 1)] {
        edit_and_finish(&mut state, edit);
        let solution = &state.derived().solution;
        let mut routed =
            Routed::new(Scenario::clone(&solution.scenario), sstdma::Schedule::clone(&solution.schedule));
        routed.proof = solution.proof().cloned();
        assert_eq!(check_proof(&routed).err(), None);
        assert!(!solution.explanation().unwrap().frame.is_empty());
    }
    state.apply(Action::Edit(links(0, 2, 2)));
    assert!(state.derived().solution.proof().is_none());
}

#[test]
fn compare_draws_the_same_curve_as_the_library() {
    let mut state = out_of_reach();
    finish(&mut state);
    assert!(state.derived().search.curve.is_none());
    state.apply(Action::View(ViewAction::Tool(Some(Tool::Compare))));
    finish(&mut state);
    let curve = state.derived().search.curve.clone().unwrap();
    let expected = trade_off(state.document().scenario(), Options::default()).unwrap().points;
    assert!(curve.iter().map(|point| &*point.schedule).eq(expected.iter().map(|point| &point.schedule)));

    state.apply(Action::Edit(Edit::MaxSwitchings(3)));
    assert_eq!((cost(&state), state.job()), ((12, 3), None));
}

#[test]
fn a_limit_is_kept_through_edits_and_undo_and_goes_with_the_scheduler() {
    let mut state = out_of_reach();
    state.apply(Action::Edit(Edit::MaxSwitchings(3)));
    assert!(state.derived().awaits_optimizer && !state.derived().is_solved());
    finish(&mut state);
    assert_eq!((cost(&state), state.document().algorithm()), ((12, 3), Algorithm::Optimize));
    edit_and_finish(&mut state, Edit::Guard(1));
    assert_eq!(cost(&state), (15, 3));
    state.apply(Action::Undo);
    edit_and_finish(&mut state, optimizer());
    assert_eq!((frame(&state), state.document().max_switchings()), (10, None));
    state.apply(Action::Undo);
    assert_eq!(cost(&state), (12, 3));
}

#[test]
fn a_limit_that_nothing_meets_shows_the_fewest_switchings() {
    let mut state = out_of_reach();
    edit_and_finish(&mut state, Edit::MaxSwitchings(1));
    assert_eq!((cost(&state), state.derived().awaits_optimizer), ((12, 3), false));
}

#[test]
fn a_link_keeps_the_limit_and_its_schedule() {
    let mut state = out_of_reach();
    assert!(!link::unpack(&state.saved_work().encode()).unwrap().contains("maxSwitchings"));
    state.apply(Action::Edit(Edit::MaxSwitchings(3)));
    let before_the_search = state.saved_work().encode();
    finish(&mut state);
    let after_it = state.saved_work().encode();

    let mut opened = opening();
    opened.apply(Action::Open(SavedWork::decode(&after_it).unwrap().into()));
    assert_eq!((cost(&opened), opened.document().max_switchings()), ((12, 3), Some(3)));
    finish(&mut opened);
    assert_eq!(cost(&opened), (12, 3));
    for text in [before_the_search, after_it] {
        assert_eq!(link::read(&text).unwrap().routed.schedule.cost(), (12, 3));
    }
}

#[test]
fn the_search_for_a_limit_can_be_stopped_and_taken_up_again() {
    let mut state = out_of_reach();
    finish(&mut state);
    state.apply(Action::Edit(Edit::MaxSwitchings(3)));
    state.apply(Action::Stop);
    assert_eq!((state.job(), state.derived().search.status), (None, Status::Stopped));
    state.apply(Action::Resume);
    finish(&mut state);
    assert_eq!((cost(&state), state.derived().search.status), ((12, 3), Status::Done));
}
