//! What-if on other runners than the one that takes the trials in turn.

mod common;

use std::ops::ControlFlow;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use common::{any_network, seeded, shaped, without_stranded};
use proptest::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sstdma::what_if::{Answer, Effect, Question, Report, Request, Runner, Trial, TrialResult, Ways, WhatIf};
use sstdma::{Options, Scenario, Shape, random_traffic};

fn finish<T>(work: impl Future<Output = T>) -> T {
    match pin!(work).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result,
        Poll::Pending => panic!("nothing here waits"),
    }
}

fn posted<T: Serialize + DeserializeOwned>(message: &T) -> T {
    postcard::from_bytes(&postcard::to_extend(message, Vec::new()).unwrap()).unwrap()
}

/// Sends each trial to a thread of its own as bytes, and stops after a number of calls.
struct Threads<T> {
    calls_left: usize,
    trials: usize,
    stages: Vec<T>,
}

impl<T> Threads<T> {
    fn stopping_after(calls: usize) -> Self {
        Self { calls_left: calls, trials: 0, stages: Vec::new() }
    }
}

impl<T> Runner<T> for Threads<T> {
    async fn run(&mut self, trials: Vec<Trial>) -> Option<Vec<TrialResult>> {
        self.calls_left = self.calls_left.checked_sub(1)?;
        self.trials += trials.len();
        let spawn =
            |trial: Trial| std::thread::spawn(move || finish(trial.run(async || ControlFlow::Continue(()))));
        let threads: Vec<_> = trials.iter().map(posted).map(spawn).collect();
        threads.into_iter().map(|thread| posted(&thread.join().unwrap())).collect()
    }

    async fn progress(&mut self, _: f64, so_far: &dyn Fn() -> T) -> ControlFlow<()> {
        self.stages.push(so_far());
        let Some(left) = self.calls_left.checked_sub(1) else { return ControlFlow::Break(()) };
        self.calls_left = left;
        ControlFlow::Continue(())
    }
}

fn what_if(scenario: &Scenario) -> WhatIf {
    WhatIf::new(scenario, Options::default()).unwrap()
}

fn everything() -> Request {
    let mut request = Request::default();
    (request.links, request.frame, request.failures) = (Some(2), Some(10), true);
    request
}

fn ring() -> Scenario {
    shaped(Shape::Ring, 4, 2, random_traffic(8, 6, 1))
}

/// Whether some addition in the table does better than the next step says that any can.
fn contradicts_its_step(Report { table, next_step, .. }: &Report) -> bool {
    let is_single = next_step.changes.iter().map(|change| change.delta).sum::<i32>() == 1;
    let best = next_step.frame.filter(|_| is_single).unwrap_or(table.present.frame);
    let mut additions = table.rows.iter().filter(|row| row.change.delta > 0);
    additions.any(|row| matches!(row.effect, Effect::Frame(outcome) if outcome.frame < best))
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn threads_give_the_same_report_and_its_step_always_agrees_with_its_table(
        scenario in any_network().prop_map(without_stranded),
    ) {
        let mut threads = Threads::stopping_after(usize::MAX);
        let report = finish(what_if(&scenario).report_on(everything(), &mut threads));
        prop_assert_eq!(&report, &what_if(&scenario).report(everything()));
        prop_assert!(!threads.stages.iter().chain([&report]).any(contradicts_its_step));
    }
}

#[test]
fn a_report_that_is_stopped_at_any_point_is_the_last_one_shown() {
    let mut whole = Threads::stopping_after(usize::MAX);
    assert!(!finish(what_if(&ring()).report_on(everything(), &mut whole)).is_incomplete);
    for calls in (0..usize::MAX - whole.calls_left).step_by(7) {
        let mut threads = Threads::stopping_after(calls);
        let report = finish(what_if(&ring()).report_on(everything(), &mut threads));
        let shown = threads.stages.last().unwrap();
        assert!(report.is_incomplete, "{calls}");
        assert_eq!((&report.table, &report.next_step), (&shown.table, &shown.next_step), "{calls}");
    }
}

#[test]
fn the_next_step_takes_fewer_trials_than_the_table_and_comes_before_its_rows() {
    let ring = shaped(Shape::Ring, 6, 1, random_traffic(6, 6, 2));
    let (question, mut whole) = (Question::Table(Ways::One), Threads::stopping_after(usize::MAX));
    let Some(Answer::Table(_, step)) = finish(what_if(&ring).ask(question, &mut whole)) else { panic!() };
    let advised = (0..).find_map(|calls| {
        let mut threads = Threads::stopping_after(calls);
        assert_eq!(finish(what_if(&ring).ask(question, &mut threads)), None);
        let Some(Answer::Table(table, Some(early))) = threads.stages.pop() else { return None };
        Some((table.rows.len(), Some(early), threads.trials < whole.trials))
    });
    assert_eq!(advised, Some((0, step, true)));
}

#[test]
fn the_start_shows_the_present_frame_and_can_be_stopped() {
    let mut present = None;
    let watch = async |_, so_far| {
        present = so_far;
        if present.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    assert!(finish(WhatIf::start(&ring(), Options::default(), None, watch)).unwrap().is_none());
    assert!(present.unwrap().frame >= what_if(&ring()).present().frame);
}

#[test]
fn a_table_of_thousands_of_rows_gets_about_five_hundred_trials() {
    let ring = shaped(Shape::Ring, 48, 1, random_traffic(16, 3, 2));
    let mut threads = Threads::stopping_after(usize::MAX);
    let report = finish(what_if(&ring).report_on(Request::default(), &mut threads));
    assert!(report.table.rows.len() > 48 * 48 && !contradicts_its_step(&report));
    assert!((450..600).contains(&threads.trials), "{}", threads.trials);
}
