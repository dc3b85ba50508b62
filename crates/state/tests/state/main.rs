//! The state, driven by actions as the page drives it.

use sstdma::{Algorithm, Matrix, Pair, Satellite, Scenario, Weight, Zone, check};
use sstdma_chart::Subject;

use sstdma_state::*;

const ATLANTIC: Satellite = Satellite(0);
const PACIFIC: Satellite = Satellite(2);

fn opening() -> State {
    State::new(lessons::opening())
}

fn after(edits: impl IntoIterator<Item = Edit>) -> State {
    let mut state = opening();
    for edit in edits {
        state.apply(Action::Edit(edit));
    }
    state
}

fn import(scenario: Scenario) -> Action {
    Action::Open(Opening::Scenario(Shared::new(scenario)))
}

fn imported(scenario: Scenario, edits: impl IntoIterator<Item = Edit>) -> State {
    let mut state = opening();
    state.apply(import(scenario));
    for edit in edits {
        state.apply(Action::Edit(edit));
    }
    state
}

/// A new page, after it has opened a link.
fn linked(link: &str) -> State {
    let mut state = State::new(lesson_scenario("one-satellite"));
    state.apply(Action::Open(SavedWork::decode(link).unwrap().into()));
    state
}

fn lesson_scenario(name: &str) -> Scenario {
    Scenario::clone(opened(name).document().scenario())
}

fn lesson_constellation(name: &str) -> (sstdma_orbit::Constellation, f64) {
    let Ok(lessons::Subject::Constellation(constellation, at)) = lessons::named(name).unwrap().subject()
    else {
        panic!("{name} has no constellation");
    };
    (*constellation, at)
}

fn remark(state: &State) -> &str {
    if let Some(Notice::Done(remark)) = state.notice() { remark } else { "" }
}

fn opened(name: &str) -> State {
    let mut state = opening();
    state.apply(Action::Open(Opening::named(name).unwrap()));
    state
}

fn links(row: usize, column: usize, count: u32) -> Edit {
    Edit::Capacity(vec![(GridCell { row, column }, count)])
}

fn frame(state: &State) -> u64 {
    state.derived().solution.schedule.frame
}

fn send(state: &mut State, transport: Transport) -> f64 {
    state.apply(Action::Transport(transport));
    state.playback().position()
}

#[test]
fn one_more_link_shortens_the_opening_frame_on_the_same_axis() {
    assert_eq!(
        opening().derived().solution.bounds.length.bottlenecks,
        [sstdma::Resource::Link(ATLANTIC, PACIFIC)]
    );
    let mut state = after([links(0, 2, 2)]);
    assert_eq!(
        (frame(&state), state.derived().former_frame(), state.viewport().extent()),
        (19, Some(25), 25)
    );
    state.apply(Action::Zoom(Zoom::Fit));
    assert_eq!(state.viewport().extent(), 19);
}

#[test]
fn another_scenario_is_not_compared_with_the_last() {
    let mut state = imported(lesson_scenario("one-satellite"), []);
    assert_eq!((state.derived().former_frame(), state.viewport().extent()), (None, frame(&state)));
    state.apply(Action::Undo);
    assert_eq!((frame(&state), state.derived().former_frame()), (25, None));
}

#[test]
fn every_kind_of_edit_is_one_step_to_undo_and_to_redo() {
    let edits = [
        Edit::Traffic(vec![(GridCell { row: 0, column: 0 }, 9), (GridCell { row: 6, column: 1 }, 4)]),
        links(0, 1, 3),
        Edit::EqualBothWays(true),
        Edit::RandomTraffic { most: 20, seed: 3 },
        Edit::AddSatellite,
        Edit::AddZone(Satellite(3)),
        Edit::MoveZone(Zone(0), PACIFIC),
        Edit::RenameZone(Zone(1), "Accra".into()),
        Edit::RenameSatellite(ATLANTIC, "West".into()),
        Edit::Scheduler(Algorithm::Mdfs, Weight::from_thousandths(100)),
        Edit::Scheduler(Algorithm::LinksFirst, Weight::default()),
        Edit::Guard(2),
        Edit::Channels(Zone(1), 3),
        Edit::LinkChannels(2),
        Edit::FrameSlots(Some(12)),
        Edit::Sharing(sstdma::Sharing::Most),
        Edit::Priority(vec![GridCell { row: 1, column: 2 }], 2),
        Edit::BitRate("1 Gbit/s".parse().ok()),
        Edit::Rates(vec![(GridCell { row: 1, column: 2 }, "0.3 Gbit/s".parse().unwrap())]),
        Edit::FrameSlots(None),
        Edit::MaxHops(3),
        Edit::Shape(sstdma::Shape::Ring),
        Edit::Shape(sstdma::Shape::Mesh),
        Edit::MaxHops(1),
        links(0, 1, 0),
        Edit::SkipStranded,
        Edit::RemoveZone(Zone(2)),
        Edit::RemoveSatellite(ATLANTIC),
    ];
    let mut state = opening();
    let snapshot = |state: &State| {
        (state.document().clone(), sstdma::Schedule::clone(&state.derived().solution.schedule))
    };
    let mut seen = vec![snapshot(&state)];
    let last = import(lesson_scenario("general-4"));
    for action in edits.map(Action::Edit).into_iter().chain([last]) {
        state.apply(action);
        check(&state.derived().solution.scenario, &state.derived().solution.schedule).unwrap();
        seen.push(snapshot(&state));
    }
    for expected in seen.iter().rev().skip(1) {
        state.apply(Action::Undo);
        assert_eq!(&snapshot(&state), expected);
    }
    assert!(!state.can_undo());
    for expected in &seen[1..] {
        state.apply(Action::Redo);
        assert_eq!(&snapshot(&state), expected);
    }
    assert!(!state.can_redo());
}

#[test]
fn an_edit_that_changes_nothing_leaves_nothing_to_undo() {
    let state = imported(lessons::opening(), [links(0, 2, 1), Edit::EqualBothWays(false)]);
    assert!(!state.can_undo());
}

#[test]
fn a_drag_of_the_slider_is_one_step() {
    let mut state = opening();
    let drag =
        |thousandths| Action::Drag(Edit::Scheduler(Algorithm::Mdfs, Weight::from_thousandths(thousandths)));
    for action in [drag(600), drag(700), Action::EndDrag, drag(800), drag(900), Action::Undo] {
        state.apply(action);
    }
    assert_eq!(state.document().weight().thousandths(), 700);
    state.apply(Action::Undo);
    assert_eq!((state.document().weight().thousandths(), state.can_undo()), (500, false));
}

#[test]
fn a_refused_edit_changes_nothing_and_says_why() {
    let state = after([Edit::Traffic(vec![(GridCell::default(), 5), (GridCell { row: 256, column: 0 }, 1)])]);
    assert_eq!(**state.document().scenario(), lessons::opening());
    assert_eq!(state.notice(), Some(&Notice::Refused("257 zones are too many: the limit is 256.".into())));
}

#[test]
fn an_edit_to_what_has_just_been_removed_is_refused() {
    let (zone, name) = (Zone(5), String::from("Late"));
    for late in [
        Edit::RemoveZone(zone),
        Edit::RenameZone(zone, name.clone()),
        Edit::MoveZone(zone, ATLANTIC),
        Edit::MoveZone(Zone(0), PACIFIC),
        Edit::AddZone(PACIFIC),
        Edit::RemoveSatellite(PACIFIC),
        Edit::RenameSatellite(PACIFIC, name),
    ] {
        let state = after([Edit::RemoveZone(zone), Edit::RemoveSatellite(PACIFIC), late]);
        assert!(matches!(state.notice(), Some(Notice::Refused(_))));
    }
}

#[test]
fn cells_are_addressed_as_they_are_shown() {
    // London is now shown fourth, under Pacific, and Lagos first.
    let state =
        after([Edit::MoveZone(Zone(0), PACIFIC), Edit::Traffic(vec![(GridCell { row: 3, column: 0 }, 77)])]);
    assert_eq!(state.document().scenario().traffic()[Pair::new(0, 1)], 77);
}

#[test]
fn the_mirror_raises_links_then_keeps_them_equal_and_refuses_a_contradiction() {
    let both_ways = |state: &State| {
        [(ATLANTIC, PACIFIC), (PACIFIC, ATLANTIC)].map(|ends| state.document().scenario().capacity()[ends])
    };
    let mut state = after([links(0, 2, 3), Edit::EqualBothWays(true)]);
    assert_eq!(both_ways(&state), [3, 3]);
    state.apply(Action::Edit(links(2, 0, 2)));
    assert_eq!(both_ways(&state), [2, 2]);
    state.apply(Action::Edit(Edit::Capacity(vec![
        (GridCell { row: 0, column: 2 }, 4),
        (GridCell { row: 2, column: 0 }, 5),
    ])));
    assert_eq!(both_ways(&state), [2, 2]);
    assert!(matches!(state.notice(), Some(Notice::Refused(reason)) if reason.contains("Equal both ways")));
}

#[test]
fn a_stranded_scenario_waits_and_restoring_brings_back_the_last_count() {
    let mut state = after([links(0, 2, 3), links(0, 2, 0)]);
    assert!(state.derived().solution.blocked);
    assert_eq!((frame(&state), state.derived().solution.stranded.as_ref().unwrap().slots), (0, 25));
    state.apply(Action::Restore);
    assert_eq!(state.document().scenario().capacity()[(ATLANTIC, PACIFIC)], 3);
    assert!(state.derived().solution.stranded.is_none());
}

#[test]
fn scheduling_the_rest_keeps_the_stranded_cells_and_asks_again_next_time() {
    let mut state = after([links(0, 2, 0), Edit::SkipStranded]);
    let whole = lessons::opening();
    assert_eq!(state.document().scenario().traffic(), whole.traffic());
    assert_eq!(state.derived().solution.scenario.traffic().total(), whole.traffic().total() - 25);
    assert!(frame(&state) > 0 && state.derived().former_frame().is_none());
    state.apply(Action::Edit(links(0, 1, 0)));
    assert!(state.derived().solution.blocked);
    assert!(
        after([links(0, 2, 0), Edit::SkipStranded, links(0, 2, 1), links(0, 2, 0)])
            .derived()
            .solution
            .blocked
    );
}

#[test]
fn a_subject_that_no_longer_exists_is_not_lit() {
    let mut state = after([Edit::RemoveZone(Zone(5))]);
    state.apply(Action::Hover(Some(Subject::Pair(Pair::new(5, 0)))));
    assert_eq!(state.subject(), None);
}

/// Switchings that start at slots 0 and 3, in a frame of 6.
fn two_switchings() -> State {
    State::new(Scenario::numbered(Matrix::from_fn(1, |_, _| 2), Matrix::from_fn(2, |_, _| 3)).unwrap())
}

#[test]
fn steps_stop_at_the_ends_unless_looping() {
    use Transport::{Next, Previous, Seek, ToggleLoop};
    let mut state = two_switchings();
    let steps =
        [Next, Next, Next, Previous, Seek(4.5), Previous, Previous, Previous, ToggleLoop, Previous, Next];
    assert_eq!(steps.map(|step| send(&mut state, step) as u64), [3, 6, 6, 3, 4, 3, 0, 0, 0, 3, 0]);
}

#[test]
fn playing_stops_at_the_end_and_starts_over_or_loops() {
    use Transport::{Speed, Tick, Toggle, ToggleLoop};
    let mut state = two_switchings();
    let steps = [Tick(1.0), Toggle, Tick(1.0), Speed(2.0), Tick(1.0), Tick(9.0)];
    assert_eq!(steps.map(|step| send(&mut state, step) as u64), [0, 0, 1, 1, 3, 6]);
    assert!(!state.playback().is_playing());
    assert_eq!([Toggle, ToggleLoop, Tick(4.0)].map(|step| send(&mut state, step) as u64), [0, 0, 2]);
    assert!(state.playback().is_playing());
}

#[test]
fn a_new_schedule_plays_from_its_start_but_a_new_name_does_not_interrupt() {
    let mut state = opening();
    send(&mut state, Transport::Seek(7.0));
    send(&mut state, Transport::Toggle);
    state.apply(Action::Edit(Edit::RenameZone(Zone(0), "Leeds".into())));
    assert_eq!(state.playback().slot(), 7);
    state.apply(Action::Edit(links(0, 2, 2)));
    assert_eq!((state.playback().slot(), state.playback().is_playing()), (0, true));
    state.apply(Action::Edit(links(0, 2, 0)));
    assert!(!state.playback().is_playing());
}

mod autosave;
mod choices;
mod constellations;
mod fixed_frame;
mod large;
mod lesson_figures;
mod links;
mod not_carried;
mod opening;
mod own_lessons;
mod own_work;
mod placement;
mod planning;
mod proofs;
mod random_walk;
mod relaying;
mod teaching;
mod with_the_worker;
