//! Any pool gives the same results, and any operation can be stopped at any of its reports.

use std::cell::Cell;
use std::fmt::Debug;

use sstdma::format::{Export, ScheduleFile};
use sstdma::paper::Settings;
use sstdma::what_if::Request;
use sstdma::{Algorithm, Burst, Matrix, Pair, Scenario, check, format};
use sstdma_operations::json::{MOST_BURSTS_IN_A_TAB, check_export, check_writable};
use sstdma_operations::{
    Context, Failure, InTurn, Next, Noted, Orbit, Paper, Progress, SoFar, Solve, Threads, Tuning, WhatIf,
    finish,
};
use sstdma_orbit::{Preset, Span};

fn relaying() -> Scenario {
    let mut scenario = format::read_scenario(include_bytes!("cases/three-oceans.json")).unwrap();
    scenario.set_max_hops(2).unwrap();
    scenario
}

fn what_if() -> WhatIf {
    let mut request = Request::default();
    (request.failures, request.links) = (true, Some(2));
    WhatIf::new(relaying(), Tuning::default(), request)
}

fn orbit() -> Orbit {
    let (constellation, span) =
        (Preset::named("geostationary").unwrap().constellation(), Span::new(0.0, 900.0, 60.0));
    let mut request = Orbit::new(constellation, span.unwrap(), Algorithm::Optimize, Tuning::default());
    request.what_if = true;
    request
}

fn paper() -> Paper {
    Paper::new(Settings { samples: 1, ..Settings::default() })
}

fn threads(count: usize) -> Threads {
    Threads::new(count.try_into().unwrap())
}

fn assert_same_on_any_pool<T: PartialEq + Debug>(run: impl Fn(&Context) -> Result<Noted<T>, Failure>) {
    let expected = run(&Context::new(&|_| Next::Continue, &InTurn)).unwrap();
    for count in [1, 2, 7] {
        assert_eq!(run(&Context::new(&|_| Next::Pause, &threads(count))).unwrap(), expected);
    }
}

#[test]
fn results_are_the_same_for_any_number_of_threads() {
    assert_same_on_any_pool(|context| finish(what_if().run(context)));
    assert_same_on_any_pool(|context| finish(orbit().run(context)));
    assert_same_on_any_pool(|context| finish(paper().run(context)));
}

/// Stops the work at its first report, then at later and later ones, until it ends before the stop. Each outcome is given
/// to `judge`, and no report may follow the stop but those of a heuristic that stands in.
fn stop_everywhere<T>(run: impl Fn(&Context) -> Result<Noted<T>, Failure>, judge: impl Fn(T)) {
    let (mut allowed, mut results) = (0, 0);
    loop {
        let reports = Cell::new(0);
        let watch = |progress: Progress| {
            assert!((0.0..=1.0).contains(&progress.share), "{}", progress.share);
            if matches!(progress.so_far, SoFar::OnlySchedule) {
                return Next::Continue;
            }
            assert!(reports.replace(reports.get() + 1) <= allowed, "a report came after the stop");
            if reports.get() > allowed { Next::Stop } else { Next::Continue }
        };
        match run(&Context::new(&watch, &threads(2))) {
            Ok(_) if reports.get() <= allowed => return assert!(results > 0),
            Ok(Noted { result, notes, .. }) => {
                assert!(notes.last().unwrap().contains("was stopped"), "{notes:?}");
                results += 1;
                judge(result);
            }
            Err(failure) => assert_eq!(failure.code, "stopped"),
        }
        allowed += 1 + allowed / 2;
    }
}

#[test]
fn a_stopped_search_gives_a_valid_schedule() {
    let request = Solve::new(relaying(), Algorithm::Optimize, Tuning::default());
    stop_everywhere(
        |context| finish(request.clone().run(context)),
        |best| check(&best.scenario, &best.schedule).unwrap(),
    );
}

#[test]
fn stopped_work_gives_the_first_part_of_the_whole() {
    let to_the_end = Context::new(&|_| Next::Continue, &InTurn);
    let steps = finish(orbit().run(&to_the_end)).unwrap().result.steps;
    stop_everywhere(
        |context| finish(orbit().run(context)),
        |part| {
            // The full search may yet have bettered a step.
            let mut both = part.steps.iter().zip(&steps);
            assert!(part.incomplete && part.steps.len() <= steps.len());
            assert!(both.all(|(early, last)| early == last
                || last.beats(early)
                || last.frame_bound > early.frame_bound));
            assert!(part.to_csv().ends_with("\n# Incomplete: the sweep was stopped.\n"));
        },
    );
    let rows = finish(paper().run(&to_the_end)).unwrap().result;
    stop_everywhere(|context| finish(paper().run(context)), |part| assert!(rows.starts_with(&part)));
    stop_everywhere(|context| finish(what_if().run(context)), |part| assert!(part.is_incomplete));
}

#[test]
fn a_schedule_that_is_too_long_for_a_tab_is_sent_to_the_command() {
    let mut schedule = sstdma::links_first(&relaying()).unwrap();
    let burst = Burst { pair: Pair::new(0, 0), slots: 1 };
    schedule.switchings.clear();
    schedule.push(vec![burst; MOST_BURSTS_IN_A_TAB]);
    assert_eq!(check_writable(&schedule), Ok(()));
    schedule.push(vec![burst]);
    let message = check_writable(&schedule).unwrap_err().message;
    assert!(message.contains("2,000,001 bursts") && message.contains("sstdma command"), "{message}");
}

#[test]
fn few_bursts_are_too_much_for_a_tab_if_their_routes_are_long() {
    let ring = Matrix::from_fn(200, |from, to| if from == to || (from + 1) % 200 == to { 1000 } else { 0 });
    let mut scenario = Scenario::numbered(ring, Matrix::from_fn(256, |_, _| 1)).unwrap();
    scenario.set_max_hops(199).unwrap();
    let schedule = sstdma::links_first(&scenario).unwrap();
    let export = Export::new(&scenario, &schedule);
    assert!(check_export(&export, ScheduleFile::BurstPlan).is_ok());
    let Failure { code, message, .. } = check_export(&export, ScheduleFile::SwitchPlan).unwrap_err();
    assert!(
        code == "too-large" && message.contains("limit of 256 MB") && message.contains("sstdma command"),
        "{message}"
    );
}
