//! The frame over an orbit.

use std::ops::ControlFlow;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use sstdma::{Algorithm, Bounds, Options, Routes, check, optimize_from, solve_routed};
use sstdma_orbit::{Constellation, Preset, Report, Serving, Span, Step, Sweep};

fn steps(constellation: &Constellation, span: Span, algorithm: Algorithm) -> Vec<Step> {
    let sweep = Sweep::new(constellation, span, algorithm, Options::default()).unwrap();
    span.runs().flat_map(|run| sweep.run(run)).map(|(step, _)| step).collect()
}

#[test]
fn each_step_is_the_snapshots_schedule_and_counts_its_handovers() {
    for preset in ["o3b", "iridium"].map(|id| Preset::named(id).unwrap().constellation()) {
        let all = steps(&preset, Span::new(-120.0, 800.0, 120.0).unwrap(), Algorithm::Mdfs);
        assert_eq!(
            all.iter().map(|step| step.at as i32).collect::<Vec<_>>(),
            [-120, 0, 120, 240, 360, 480, 600, 720]
        );
        let mut before = None::<sstdma::Scenario>;
        for step in &all {
            let snapshot = preset.snapshot(&preset.at(step.at)).unwrap();
            let schedule = solve_routed(&snapshot, Algorithm::Mdfs, Options::default()).unwrap().schedule;
            let moved = before
                .iter()
                .flat_map(|before| before.zones().map(move |zone| (before, zone)))
                .filter(|&(before, zone)| {
                    snapshot.zones().any(|same| {
                        snapshot.zone_name(same) == before.zone_name(zone)
                            && snapshot.satellite_of(same) != before.satellite_of(zone)
                    })
                });
            assert_eq!(
                (step.frame, step.frame_bound, step.handovers),
                (schedule.frame, schedule.frame_bound, moved.count() as u32)
            );
            assert_eq!(step.unserved + snapshot.traffic().total(), preset.demand().traffic().total());
            before = Some(snapshot);
        }
        assert!(all.iter().any(|step| step.handovers > 0));
    }
}

#[test]
fn the_optimizer_averages_within_2_percent_of_the_bound_where_mdfs_takes_twice_as_long() {
    let (iridium, span) = (Preset::IRIDIUM.constellation(), Span::new(0.0, 1020.0, 60.0).unwrap());
    let ratio = |algorithm| {
        steps(&iridium, span, algorithm)
            .iter()
            .map(|step| step.frame as f64 / step.frame_bound as f64)
            .sum::<f64>()
            / 18.0
    };
    assert!((1.0..1.02).contains(&ratio(Algorithm::Optimize)));
    assert!(ratio(Algorithm::Mdfs) > 2.0);
}

#[test]
fn a_schedule_from_former_routes_is_valid_with_any_guard_time_and_size_of_traffic() {
    let (iridium, mut routes) = (Preset::IRIDIUM.constellation(), Routes::new());
    for (at, guard, times) in [(0.0, 0, 1), (60.0, 0, 1), (300.0, 0, 1), (360.0, 2, 1), (420.0, 0, 1000)] {
        let mut scenario = iridium.served(&iridium.at(at));
        scenario.set_guard_slots(guard).unwrap();
        for (pair, slots) in iridium.demand().demands() {
            scenario.set_traffic(pair, slots * times).unwrap();
        }
        let routed = optimize_from(&scenario, &routes, Options::default()).unwrap();
        check(&routed.scenario, &routed.schedule).unwrap();
        assert_eq!(routed.schedule.frame_bound, Bounds::of(&scenario).unwrap().frame);
        assert!(
            routed.schedule.frame
                < solve_routed(&scenario, Algorithm::Mdfs, Options::default()).unwrap().schedule.frame
        );
        routes = routed.scenario.routes();
    }
}

#[test]
fn the_report_names_the_worst_instant_its_cause_and_the_gaps() {
    let span = Span::new(0.0, 600.0, 300.0).unwrap();
    let iridium = Report::new(steps(
        &Preset::IRIDIUM.constellation().with_serving(Some(Serving::Highest)),
        span,
        Algorithm::Optimize,
    ));
    assert!(
        iridium.sentence.starts_with("The worst instant is 0:05:00, with a frame of 15"),
        "{}",
        iridium.sentence
    );
    assert!(
        iridium
            .sentence
            .ends_with("Limited by the 2 links out of P1-2: on any routes, 301 slots must cross them.")
    );
    let o3b = Report::new(steps(&Preset::named("o3b").unwrap().constellation(), span, Algorithm::Mdfs));
    assert!(
        o3b.sentence.contains("no one bottleneck")
            && o3b.sentence.contains("at 3 of 3 steps, with gaps in coverage over London"),
        "{}",
        o3b.sentence
    );
}

#[test]
fn a_span_is_refused_by_its_fault() {
    for (from, to, step, expected) in [
        (10.0, 0.0, 1.0, "Make it end after it begins"),
        (0.0, 10.0, 0.0, "more than 0"),
        (0.0, 10.0, f64::NAN, "more than 0"),
        (0.0, 1e6, 1.0, "the limit of 100,000 steps"),
        (f64::NAN, 0.0, 1.0, "the limit of 100,000,000 seconds"),
    ] {
        assert!(Span::new(from, to, step).unwrap_err().reason.contains(expected));
    }
    assert_eq!(Span::new(0.0, 0.3, 0.1).unwrap().count(), 4);
}

#[test]
fn a_watched_run_gives_the_same_steps_and_can_be_stopped_inside_one() {
    let iridium = Preset::named("iridium").unwrap().constellation();
    let span = Span::new(0.0, 120.0, 60.0).unwrap();
    let sweep = Sweep::new(&iridium, span, Algorithm::Optimize, Options::default()).unwrap();
    let watched = |most_calls: usize| {
        let mut calls = Vec::new();
        let watch = async |step| {
            calls.push(step);
            if calls.len() < most_calls { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let flow = pin!(sweep.run_watched(0..3, watch)).poll(&mut Context::from_waker(Waker::noop()));
        (flow, calls)
    };
    let (flow, calls) = watched(usize::MAX);
    assert_eq!(flow, Poll::Ready(ControlFlow::Continue(())));
    assert!(calls.iter().flatten().cloned().eq(sweep.run(0..3)));

    // The last call before the first step is made during its search, which must then give no step.
    let before_first = calls.iter().position(Option::is_some).unwrap();
    assert_eq!(watched(before_first), (Poll::Ready(ControlFlow::Break(())), vec![None; before_first]));
}
