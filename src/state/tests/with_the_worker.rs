//! The state, fed by the worker's own code.

use std::cell::Cell;
use std::sync::mpsc::{Receiver, channel};

use super::*;
use crate::worker::{Codec, Contender, Job, Reply, Run, Task};

/// The replies to a job, with a clock that gains a tenth of a second each time it is read.
pub fn replies(job: &Job) -> Vec<Action> {
    sliced(job, f64::INFINITY).0
}

/// The same in slices of so many milliseconds, and the number of those.
fn sliced(job: &Job, milliseconds: f64) -> (Vec<Action>, usize) {
    let (mut run, replies) = begun(job);
    let slices = 1 + std::iter::repeat_with(|| run.advance(milliseconds)).take_while(|&more| more).count();
    (replies.try_iter().collect(), slices)
}

/// A job that has yet to be advanced, and where its replies come.
pub fn begun(job: &Job) -> (Run, Receiver<Action>) {
    let (clock, ticket, (post, replies)) = (Cell::new(0.0), job.ticket, channel());
    let codec = if job.task.is_plain() { Codec::PLAIN } else { Codec::WHOLE };
    let hear = move |text: String| post.send(Action::Hear(ticket, (codec.reply)(&text).unwrap())).unwrap();
    (Run::new((codec.request)(job).unwrap(), move || clock.replace(clock.get() + 100.0), hear), replies)
}

pub fn finish(state: &mut State) {
    while let Some(job) = state.job() {
        for reply in replies(&job) {
            state.apply(reply);
        }
    }
}

pub fn optimizer() -> Edit {
    Edit::Scheduler(Algorithm::Optimize, Weight::default())
}

fn switchings(state: &State) -> usize {
    state.solution.schedule.switchings.len()
}

#[test]
fn the_optimizers_result_waits_beside_mdfs_until_it_is_chosen() {
    let mut state = opening();
    finish(&mut state);
    assert_eq!((state.study.search.status, switchings(&state)), (Status::Done, 14));
    state.apply(Action::Edit(optimizer()));
    assert!(state.job().is_none() && switchings(&state) < 8);
    check(&state.document.scenario, &state.solution.schedule).unwrap();
}

#[test]
fn replies_about_an_earlier_scenario_are_never_shown() {
    let mut state = after([optimizer()]);
    let late = replies(&state.job().unwrap());
    state.apply(Action::Edit(links(0, 2, 2)));
    for reply in late {
        state.apply(reply);
    }
    assert!(state.study.search.best.is_none() && state.study.is_searching());
    finish(&mut state);
    assert_eq!((frame(&state), state.solution.schedule.algorithm.as_str()), (19, "optimize"));
    state.apply(Action::Undo);
    assert_eq!((frame(&state), state.former_frame()), (25, None));
    finish(&mut state);
    assert_eq!(state.former_frame(), Some(19));
}

#[test]
fn stopping_keeps_the_best_so_far_and_hears_no_more() {
    let mut state = after([optimizer()]);
    let mut replies = replies(&state.job().unwrap()).into_iter();
    state.apply(replies.next().unwrap());
    state.apply(Action::StopSearch);
    let shown = state.solution.clone();
    replies.for_each(|reply| state.apply(reply));
    assert!(state.solution == shown && state.solution != state.quick && state.job().is_none());
    assert_eq!(state.study.search.status, Status::Stopped);
}

#[test]
fn a_longer_search_has_more_effort_and_never_shows_a_worse_schedule() {
    let mut state = after([Edit::Load(Shared::new(lessons::LESSONS[9].scenario())), optimizer()]);
    finish(&mut state);
    let best = switchings(&state);
    state.apply(Action::Search);
    let job = state.job().unwrap();
    assert!(matches!(job.task, Task::Search { effort: 4, .. }));
    for reply in replies(&job) {
        state.apply(reply);
        assert!(switchings(&state) <= best);
    }
}

#[test]
fn a_failed_worker_leaves_mdfs_on_show_and_can_be_tried_again() {
    let mut state = after([optimizer()]);
    state.apply(Action::Hear(state.job().unwrap().ticket, Reply::Failed));
    assert_eq!((state.study.search.status, switchings(&state)), (Status::Failed, 14));
    state.apply(Action::Search);
    finish(&mut state);
    assert!(switchings(&state) < 14);
}

#[test]
fn a_job_is_begun_again_for_a_worker_that_dies_but_not_for_ever() {
    let mut state = after([optimizer()]);
    let die = |state: &mut State| state.apply(Action::Hear(state.job().unwrap().ticket, Reply::Died));
    let first = state.job().unwrap();
    die(&mut state);
    assert!(state.job().is_some_and(|again| again.task == first.task && again.ticket != first.ticket));
    die(&mut state);
    die(&mut state);
    assert_eq!((state.study.search.status, state.job()), (Status::Failed, None));
}

#[test]
fn the_survey_is_made_only_for_an_open_panel_and_outlives_a_change_of_weight() {
    let mut state = opening();
    finish(&mut state);
    assert!(state.study.survey.rows.is_empty());
    state.apply(Action::Look(Look::Tool(Some(Tool::Compare))));
    finish(&mut state);
    assert_eq!(state.study.survey.rows.len(), 101 + 2);

    let weight = Weight::from_thousandths(555);
    let chosen = Contender::new(Algorithm::Mdfs, weight);
    state.apply(Action::Edit(Edit::Scheduler(Algorithm::Mdfs, weight)));
    assert_eq!(state.job().unwrap().task, Task::Survey(vec![chosen]));
    finish(&mut state);
    let figures = state.study.survey.figures(chosen).unwrap();
    assert_eq!((figures.frame, figures.switchings), (frame(&state), switchings(&state) as u64));
    assert_eq!(contenders(weight).len(), 7);
}

#[test]
fn a_search_in_slices_finds_the_same_schedule() {
    let found = |milliseconds| {
        let mut state = after([Edit::Load(Shared::new(lessons::LESSONS[9].scenario())), optimizer()]);
        let (replies, slices) = sliced(&state.job().unwrap(), milliseconds);
        for reply in replies {
            state.apply(reply);
        }
        (state.solution.schedule.clone(), slices)
    };
    let ((whole, one), (cut, many)) = (found(f64::INFINITY), found(1.0));
    assert!(whole == cut && one == 1 && many > 50, "{many}");
}

#[test]
fn a_rename_keeps_the_optimizers_schedule_and_the_playhead() {
    let mut state = after([optimizer()]);
    finish(&mut state);
    send(&mut state, Transport::Seek(9.0));
    let best = state.solution.schedule.clone();
    state.apply(Action::Edit(Edit::RenameZone(Zone(0), "Oslo".into())));
    assert_eq!((&state.solution.schedule, state.playback.slot(), state.job()), (&best, 9, None));
    assert_eq!(state.solution.scenario.zone_name(Zone(0)), "Oslo");
}

#[test]
fn one_tools_failure_leaves_the_next_its_own_try() {
    let mut state = opening();
    finish(&mut state);
    state.apply(Action::Look(Look::Tool(Some(Tool::WhatIf))));
    state.apply(Action::Hear(state.job().unwrap().ticket, Reply::Failed));
    state.apply(Action::Look(Look::Tool(Some(Tool::Compare))));
    assert!(matches!(state.job().unwrap().task, Task::Survey(_)));
}

#[test]
fn a_search_that_grows_too_long_is_not_begun_again_for_what_if() {
    let mut state = after([optimizer()]);
    state.apply(Action::Hear(state.job().unwrap().ticket, Reply::TooLong));
    state.apply(Action::Look(Look::Tool(Some(Tool::WhatIf))));
    assert_eq!((state.is_solved(), switchings(&state), state.job()), (true, 14, None));
}
