//! Scenarios whose schedules the worker makes.

use sstdma::{mdfs, optimize, random_traffic};

use super::with_the_worker::{begun, optimizer, replies};
use super::*;
use sstdma_jobs::{Reply, Scheduler, Task};

fn scenario() -> Scenario {
    let capacity = Matrix::from_fn(2, |from, to| if from == to { 36 } else { 20 });
    Scenario::numbered(capacity, random_traffic(72, 150, 1)).unwrap()
}

fn loaded() -> State {
    imported(scenario(), [])
}

fn apply_all(state: &mut State, replies: impl IntoIterator<Item = Action>) {
    for reply in replies {
        state.apply(reply);
    }
}

/// Has the worker make the schedules that are pending, and nothing more.
fn make(state: &mut State) {
    while let Some(job) = state.job().cloned().filter(|job| matches!(job.task, Task::Schedule(..))) {
        apply_all(state, replies(&job));
    }
}

#[test]
fn the_bound_is_there_at_once_and_the_schedule_comes_in_parts() {
    let (mut state, expected) = (loaded(), mdfs(&scenario(), Weight::default()).unwrap());
    assert_eq!((state.derived().pending, state.derived().is_solved()), (Some(Status::Running(0.0)), false));
    assert_eq!((frame(&state), state.viewport().extent()), (0, expected.lower_bound));
    let mut replies = replies(state.job().unwrap()).into_iter();
    state.apply(replies.next().unwrap());
    assert!(
        matches!(state.derived().pending, Some(Status::Running(0.1..1.0))),
        "{:?}",
        state.derived().pending
    );
    assert_eq!(frame(&state), 0);
    replies.for_each(|reply| state.apply(reply));
    assert_eq!(
        (&*state.derived().solution.schedule, state.derived().pending, state.derived().is_solved()),
        (&expected, None, true)
    );
    assert!(matches!(state.job().unwrap().task, Task::Search { .. }));
}

#[test]
fn a_stop_or_a_death_halfway_leaves_no_part_behind() {
    for is_stop in [true, false] {
        let mut state = loaded();
        let job = state.job().unwrap().clone();
        let (mut run, replies) = begun(&job);
        run.advance(1.0);
        apply_all(&mut state, replies.try_iter());
        state.apply(if is_stop { Action::Stop } else { Action::Reply(job.id, Reply::Died) });
        while run.advance(1.0) {}
        apply_all(&mut state, replies.try_iter());
        if is_stop {
            assert_eq!((state.derived().pending, state.job()), (Some(Status::Stopped), None));
            state.apply(Action::Resume);
        }
        make(&mut state);
        check(&scenario(), &state.derived().solution.schedule).unwrap();
    }
}

#[test]
fn edits_that_cannot_change_the_schedule_do_not_make_it_again() {
    let mut state = loaded();
    make(&mut state);
    for action in
        [Action::Edit(Edit::RenameZone(Zone(0), "Oslo".into())), Action::Pin, Action::Edit(optimizer())]
    {
        state.apply(action);
        assert!(state.derived().pending.is_none() && frame(&state) > 0);
    }
    assert_eq!(state.derived().solution.scenario.zone_name(Zone(0)), "Oslo");
}

#[test]
fn quick_edits_are_compared_with_the_last_frame_that_was_shown() {
    let mut state = loaded();
    make(&mut state);
    let before = frame(&state);
    state.apply(Action::Edit(links(0, 1, 5)));
    state.apply(Action::Edit(links(0, 1, 4)));
    assert_eq!(state.derived().former_frame(), None);
    make(&mut state);
    assert_eq!(state.derived().former_frame(), Some(before));
}

#[test]
fn a_link_opens_to_its_baseline_and_its_place_once_they_are_made() {
    let mut sent = loaded();
    make(&mut sent);
    sent.apply(Action::Pin);
    sent.apply(Action::Edit(links(0, 1, 5)));
    make(&mut sent);
    sent.apply(Action::Zoom(Zoom::By(4.0, Some(100.0))));
    send(&mut sent, Transport::Seek(120.0));

    let mut state = opening();
    state.apply(Action::Open(SavedWork::decode(&sent.saved_work().encode()).unwrap().into()));
    assert_eq!(state.derived().baseline.clone(), None);
    make(&mut state);
    let summary = |state: &State| {
        (
            sstdma::Schedule::clone(&state.derived().baseline.clone().unwrap().solution.schedule),
            frame(state),
            state.saved_work().place.zoom,
            state.playback(),
        )
    };
    assert_eq!(summary(&state), summary(&sent));
}

#[test]
fn a_page_may_play_and_seek_before_the_schedule_is_made() {
    let mut state = loaded();
    state.apply(Action::Autoplay(true));
    send(&mut state, Transport::Seek(120.0));
    assert!(!state.is_animating());
    make(&mut state);
    assert_eq!((state.is_animating(), state.playback().slot()), (true, 120));
}

#[test]
fn steps_to_undo_hold_no_pinned_schedule_and_have_it_made_again() {
    let mut state = loaded();
    make(&mut state);
    let first = state.derived().solution.schedule.to_rc();
    state.apply(Action::Pin);
    assert_eq!(*state.derived().baseline.clone().unwrap().solution.schedule, *first);
    state.apply(Action::Edit(links(0, 1, 5)));
    make(&mut state);
    state.apply(Action::Pin);
    assert_eq!(std::rc::Rc::strong_count(&first), 1);
    state.apply(Action::Undo);
    make(&mut state);
    assert_eq!(*state.derived().baseline.clone().unwrap().solution.schedule, *first);
}

#[test]
fn an_optimizers_baseline_that_a_link_left_out_is_searched_for_again() {
    let mut work = opening().saved_work();
    let scheduler = Scheduler::new(Algorithm::Optimize, Weight::default());
    let solution = Solution::by(&Problem::new(work.document.scenario(), &[]), scheduler);
    work.document = work
        .document
        .edited(&Edit::Pin(Some(Baseline { solution, weight: scheduler.weight, rule: None })))
        .unwrap()
        .0;
    let mut state = opening();
    state.apply(Action::Open(SavedWork::decode(&work.encode()).unwrap().into()));
    make(&mut state);
    let (baseline, expected) = (
        state.derived().baseline.clone().unwrap(),
        optimize(&lessons::opening(), scheduler.options()).unwrap(),
    );
    assert_eq!(
        (baseline.solution.scheduler(baseline.weight), &baseline.solution.schedule.switchings),
        (Some(scheduler), &expected.switchings)
    );
}

#[test]
fn an_edit_that_interrupts_the_making_of_the_baseline_leaves_no_part_behind() {
    let mut state = loaded();
    make(&mut state);
    state.apply(Action::Pin);
    state.apply(Action::Open(SavedWork::decode(&state.saved_work().encode()).unwrap().into()));
    state.apply(replies(state.job().unwrap()).remove(0));
    state.apply(Action::Edit(links(0, 1, 5)));
    make(&mut state);
    check(&scenario(), &state.derived().baseline.clone().unwrap().solution.schedule).unwrap();
}

#[test]
fn the_flow_bound_of_a_large_network_comes_from_the_worker() {
    let is_neighbour = |from: usize, to: usize| [1, 199].contains(&from.abs_diff(to));
    let capacity = Matrix::from_fn(200, |from, to| u32::from(from == to || is_neighbour(from, to)));
    let mut ring = Scenario::numbered(capacity, random_traffic(24, 3, 1)).unwrap();
    ring.set_max_hops(199).unwrap();
    let mut state = State::new(ring.clone());
    let shown = state.derived().solution.clone();
    assert!(shown.awaits_flow_bound && shown.is_pending() && shown.scenario.known_flow_bound().is_none());

    make(&mut state);
    let (shown, bounds) = (&state.derived().solution, sstdma::Bounds::of(&ring).unwrap());
    assert!(!shown.awaits_flow_bound && bounds.frame > state.derived().problem.bounds.frame);
    assert_eq!((&shown.bounds, &*shown.schedule), (&bounds, &mdfs(&ring, Weight::default()).unwrap()));
}
