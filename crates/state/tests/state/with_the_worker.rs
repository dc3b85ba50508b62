//! The state, fed by the worker's own code.

use std::cell::Cell;
use std::sync::mpsc::{Receiver, channel};

use super::*;
use sstdma_jobs::{Message, Reply, Request, Run, Scheduler, Task};

/// The replies to a job, with a clock that gains a tenth of a second each time it is read.
pub fn replies(job: &Job) -> Vec<Action> {
    sliced(job, f64::INFINITY).0
}

/// The replies to a job that is run in slices of this many milliseconds, and the number of slices.
fn sliced(job: &Job, milliseconds: f64) -> (Vec<Action>, usize) {
    let (mut run, replies) = begun(job);
    let slices = 1 + std::iter::repeat_with(|| run.advance(milliseconds)).take_while(|&more| more).count();
    (replies.try_iter().collect(), slices)
}

/// A job that has yet to be advanced, and where its replies come.
pub fn begun(job: &Job) -> (Run, Receiver<Action>) {
    let (clock, id, (post, replies)) = (Cell::new(0.0), job.id, channel());
    let post = move |message| {
        let Message::Reply(reply) = message else { panic!("a task without a pool sends only replies") };
        post.send(Action::Reply(id, reply)).unwrap();
    };
    (
        Run::new(
            Request::Task(job.task.clone().into()),
            false,
            move || clock.replace(clock.get() + 100.0),
            post,
        ),
        replies,
    )
}

pub fn finish(state: &mut State) {
    while let Some(job) = state.job().cloned() {
        for reply in replies(&job) {
            state.apply(reply);
        }
    }
}

pub fn optimizer() -> Edit {
    Edit::Scheduler(Algorithm::Optimize, Weight::default())
}

fn switchings(state: &State) -> usize {
    state.derived().solution.schedule.switchings.len()
}

#[test]
fn the_optimizers_result_waits_beside_mdfs_until_it_is_chosen() {
    let mut state = opening();
    finish(&mut state);
    assert_eq!((state.derived().search.status, switchings(&state)), (Status::Done, 14));
    state.apply(Action::Edit(optimizer()));
    assert!(state.job().is_none() && switchings(&state) < 8);
    check(state.document().scenario(), &state.derived().solution.schedule).unwrap();
}

#[test]
fn replies_about_an_earlier_scenario_are_never_shown() {
    let mut state = after([optimizer()]);
    let late = replies(state.job().unwrap());
    state.apply(Action::Edit(links(0, 2, 2)));
    for reply in late {
        state.apply(reply);
    }
    assert!(state.derived().search.optimized.is_none() && state.derived().search.status.is_running());
    finish(&mut state);
    assert_eq!((frame(&state), state.derived().solution.schedule.algorithm.as_str()), (19, "optimize"));
    state.apply(Action::Undo);
    assert_eq!((frame(&state), state.derived().former_frame()), (25, None));
    finish(&mut state);
    assert_eq!(state.derived().former_frame(), Some(19));
}

#[test]
fn stopping_keeps_the_best_so_far_and_hears_no_more() {
    let mut state = after([optimizer()]);
    let mut replies = replies(state.job().unwrap()).into_iter();
    state.apply(replies.next().unwrap());
    state.apply(Action::Stop);
    let shown = state.derived().solution.clone();
    replies.for_each(|reply| state.apply(reply));
    assert!(
        state.derived().solution == shown
            && state.derived().solution != state.derived().heuristic
            && state.job().is_none()
    );
    assert_eq!(state.derived().search.status, Status::Stopped);
}

#[test]
fn a_longer_search_has_more_effort_and_never_shows_a_worse_schedule() {
    let mut state = imported(lesson_scenario("general-4"), [optimizer()]);
    finish(&mut state);
    let best = switchings(&state);
    state.apply(Action::Resume);
    let job = state.job().unwrap().clone();
    assert!(matches!(job.task, Task::Search { effort: 4, .. }));
    for reply in replies(&job) {
        state.apply(reply);
        assert!(switchings(&state) <= best);
    }
}

#[test]
fn a_failed_worker_leaves_mdfs_on_show_and_can_be_tried_again() {
    let mut state = after([optimizer()]);
    state.apply(Action::Reply(state.job().unwrap().id, Reply::Failed));
    assert_eq!((state.derived().search.status, switchings(&state)), (Status::Failed, 14));
    state.apply(Action::Resume);
    finish(&mut state);
    assert!(switchings(&state) < 14);
}

#[test]
fn a_job_is_begun_again_for_a_worker_that_dies_but_not_for_ever() {
    let mut state = after([optimizer()]);
    let die = |state: &mut State| state.apply(Action::Reply(state.job().unwrap().id, Reply::Died));
    let first = state.job().unwrap().clone();
    die(&mut state);
    assert!(state.job().is_some_and(|again| again.task == first.task && again.id != first.id));
    die(&mut state);
    die(&mut state);
    assert_eq!((state.derived().search.status, state.job()), (Status::Failed, None));
}

#[test]
fn the_comparison_is_made_only_for_an_open_panel_and_outlives_a_change_of_weight() {
    let mut state = opening();
    finish(&mut state);
    assert!(state.comparison().rows.is_empty());
    state.apply(Action::View(ViewAction::Tool(Some(Tool::Compare))));
    finish(&mut state);
    assert_eq!(state.comparison().rows.len(), 101 + 3);

    let weight = Weight::from_thousandths(555);
    let chosen = Scheduler::new(Algorithm::Mdfs, weight);
    state.apply(Action::Edit(Edit::Scheduler(Algorithm::Mdfs, weight)));
    assert!(matches!(&state.job().unwrap().task, Task::Compare(_, missing) if *missing == [chosen]));
    finish(&mut state);
    let figures = state.comparison().figures(chosen).unwrap();
    assert_eq!((figures.frame, figures.switchings), (frame(&state), switchings(&state) as u64));
    assert_eq!(compared_schedulers(state.document().scenario(), weight, None).len(), 8);
}

#[test]
fn a_search_in_slices_finds_the_same_schedule() {
    let found = |milliseconds| {
        let mut state = imported(lesson_scenario("general-4"), [optimizer()]);
        let (replies, slices) = sliced(state.job().unwrap(), milliseconds);
        for reply in replies {
            state.apply(reply);
        }
        (sstdma::Schedule::clone(&state.derived().solution.schedule), slices)
    };
    let ((whole, one), (cut, many)) = (found(f64::INFINITY), found(1.0));
    assert!(whole == cut && one == 1 && many > 50, "{many}");
}

#[test]
fn a_rename_keeps_the_optimizers_schedule_and_the_playhead() {
    let mut state = after([optimizer()]);
    finish(&mut state);
    send(&mut state, Transport::Seek(9.0));
    let best = state.derived().solution.schedule.clone();
    state.apply(Action::Edit(Edit::RenameZone(Zone(0), "Oslo".into())));
    assert_eq!((&state.derived().solution.schedule, state.playback().slot(), state.job()), (&best, 9, None));
    assert_eq!(state.derived().solution.scenario.zone_name(Zone(0)), "Oslo");
}

#[test]
fn one_tools_failure_leaves_the_next_its_own_try() {
    let mut state = opening();
    finish(&mut state);
    state.apply(Action::View(ViewAction::Tool(Some(Tool::WhatIf))));
    state.apply(Action::Reply(state.job().unwrap().id, Reply::Failed));
    state.apply(Action::View(ViewAction::Tool(Some(Tool::Compare))));
    assert!(matches!(state.job().unwrap().task, Task::Compare(..)));
}

#[test]
fn a_search_that_grows_too_long_is_not_begun_again_for_what_if() {
    let mut state = after([optimizer()]);
    state.apply(Action::Reply(state.job().unwrap().id, Reply::Refused("Too long.".into())));
    state.apply(Action::View(ViewAction::Tool(Some(Tool::WhatIf))));
    assert_eq!((state.derived().is_solved(), switchings(&state), state.job()), (true, 14, None));
}
