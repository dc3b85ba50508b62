//! A document that holds a constellation.

use sstdma_orbit::{Preset, Upgrade};

use super::with_the_worker::{finish, replies};
use super::*;

fn orbit(state: &State) -> &Orbit {
    state.document().orbit().unwrap()
}

fn clock(seconds: f64) -> Action {
    Action::Orbit(OrbitCommand::Clock(seconds))
}

fn upgrade(state: &mut State, upgrade: Upgrade) {
    let upgraded = Shared::new(upgrade.applied(&orbit(state).constellation).unwrap());
    state.apply(Action::Edit(Edit::Orbit(OrbitEdit::Replace(upgraded))));
}

fn worst((curve, status): &(Shared<OrbitCurve>, Status)) -> Option<u64> {
    curve.steps.iter().map(|step| step.frame).max().filter(|_| *status == Status::Done)
}

#[test]
fn opening_a_constellation_is_one_step_to_undo_and_keeps_the_steps_before_it() {
    let mut state = after([links(0, 2, 2)]);
    let edited = state.document().clone();
    state.apply(Action::Open(Opening::named("o3b").unwrap()));
    let constellation = orbit(&state).clone();
    state.apply(Action::Undo);
    assert_eq!(*state.document(), edited);
    state.apply(Action::Undo);
    assert_eq!((frame(&state), state.can_undo()), (25, false));
    state.apply(Action::Redo);
    state.apply(Action::Redo);
    assert_eq!(*orbit(&state), constellation);
}

#[test]
fn the_clock_changes_the_scenario_keeps_the_curve_and_is_no_step_to_undo() {
    let mut state = opened("handover");
    finish(&mut state);
    let curves = state.orbit_curves().unwrap();
    assert_eq!((frame(&state), worst(&curves.present), curves.present.0.steps.len()), (10, Some(18), 96));
    state.apply(clock(540.0));
    finish(&mut state);
    assert!(frame(&state) == 18 && state.orbit_curves() == Some(curves));
    state.apply(Action::Undo);
    assert!(frame(&state) == 25 && state.document().orbit().is_none());
}

/// The lesson on handover, ten seconds after its clock was set going.
fn running() -> State {
    let mut state = opened("handover");
    state.apply(Action::Orbit(OrbitCommand::ToggleClock));
    send(&mut state, Transport::Tick(10.0));
    assert!(state.is_animating() && !state.playback().is_playing());
    assert_eq!((state.clock(), orbit(&state).instant.at as u32), (OrbitClock::Running(1900.0), 0));
    state
}

#[test]
fn a_running_clock_stops_at_the_step_on_show_or_where_it_is_sent() {
    for (action, seconds) in [
        (Action::Orbit(OrbitCommand::ToggleClock), Some(1980)),
        (Action::View(ViewAction::Tool(Some(Tool::Compare))), Some(1980)),
        (clock(540.0), Some(540)),
        (clock(0.0), Some(0)),
        (Action::Open(Opening::named("handover").unwrap()), Some(0)),
        (Action::Undo, None),
    ] {
        let mut state = running();
        state.apply(action);
        assert!(state.clock() == OrbitClock::Stopped && !state.is_animating());
        assert_eq!(state.document().orbit().map(|orbit| orbit.instant.at as u32), seconds);
    }
}

#[test]
fn the_clock_goes_back_to_the_end_of_an_orbit_that_has_become_shorter() {
    let mut state = opened("handover");
    state.apply(clock(16_200.0));
    let (constellation, mut design) =
        (&orbit(&state).constellation, orbit(&state).constellation.design().clone());
    let sstdma_orbit::Orbits::Walker(walker) = &mut design.orbits else { panic!() };
    walker.altitude_km = 2000.0;
    let lower = Shared::new(constellation.with_design(design).unwrap());
    state.apply(Action::Edit(Edit::Orbit(OrbitEdit::Replace(lower))));
    let span = state.orbit_curves().unwrap().span;
    assert_eq!(orbit(&state).instant.at as u32, span.at(span.count() - 1) as u32);
    assert!(remark(&state).contains("the clock has gone back"));
}

#[test]
fn a_running_clock_leaves_the_timeline_where_it_is() {
    let mut state = running();
    state.apply(Action::Zoom(Zoom::By(3.0, Some(9.0))));
    let zoomed = state.viewport();
    send(&mut state, Transport::Tick(1.0));
    assert!(zoomed.start() > 0.0 && state.viewport() == zoomed);
}

#[test]
fn a_large_constellation_waits_for_its_slider_to_be_let_go_or_brought_back() {
    let mut state = opened("starlink");
    state.apply(Action::Orbit(OrbitCommand::Drag(240.0)));
    assert_eq!((state.clock(), orbit(&state).instant.at as u32), (OrbitClock::Dragged(240.0), 0));
    state.apply(Action::Orbit(OrbitCommand::Drag(0.0)));
    assert_eq!(state.clock(), OrbitClock::Stopped);
}

#[test]
fn the_instant_that_is_taken_out_is_the_one_on_show() {
    let mut state = running();
    let constellation = orbit(&state).constellation.clone();
    state.apply(Action::Edit(Edit::Orbit(OrbitEdit::TakeOut)));
    assert_eq!(**state.document().scenario(), constellation.snapshot(&constellation.at(1980.0)).unwrap());
}

#[test]
fn traffic_is_edited_in_the_constellation_even_where_it_is_unserved() {
    let mut state = opened("o3b");
    let (scenario, before) = (state.document().scenario().clone(), orbit(&state).demand.clone());
    let moscow = before.zones().find(|&zone| before.zone_name(zone) == "Moscow").unwrap();
    state.apply(Action::Edit(Edit::Traffic(vec![
        (GridCell { row: moscow.index(), column: 0 }, 77),
        (GridCell { row: 0, column: 1 }, 88),
    ])));
    let cells = |scenario: &Scenario| {
        [Pair { from: moscow, to: Zone(0) }, Pair::new(0, 1)].map(|pair| scenario.traffic()[pair])
    };
    assert_eq!(
        (cells(orbit(&state).constellation.demand()), cells(state.document().scenario())),
        ([77, 88], [0, 88])
    );
    state.apply(Action::Edit(Edit::Traffic(vec![(GridCell { row: 24, column: 0 }, 1)])));
    assert!(matches!(state.notice(), Some(Notice::Refused(reason)) if reason.contains("needs a place")));
    state.apply(Action::Undo);
    assert_eq!((&orbit(&state).demand, state.document().scenario()), (&before, &scenario));
}

#[test]
fn an_edit_to_one_instant_takes_it_out_and_undo_brings_the_constellation_back() {
    for (edit, zones) in [(links(0, 1, 5), 24), (Edit::Orbit(OrbitEdit::TakeOut), 22)] {
        let mut state = opened("o3b");
        state.apply(Action::Edit(edit));
        assert!(
            state.document().orbit().is_none()
                && matches!(state.notice(), Some(Notice::Done(remark)) if remark.contains("plain scenario"))
        );
        assert_eq!(state.document().scenario().zones().len(), zones);
        state.apply(Action::Undo);
        assert_eq!(*orbit(&state).constellation, Preset::named("o3b").unwrap().constellation());
    }
}

#[test]
fn what_if_and_a_pinned_design_give_the_curves_that_the_edit_then_gives() {
    let mut state = opened("handover");
    state.apply(Action::View(ViewAction::Tool(Some(Tool::WhatIf))));
    state.apply(Action::Pin);
    finish(&mut state);
    let upgrades = state.orbit_curves().unwrap().upgrades;
    assert_eq!(
        upgrades.iter().map(|(upgrade, curve)| (*upgrade, worst(curve))).collect::<Vec<_>>(),
        [
            (Upgrade::BestSatellite, Some(10)),
            (Upgrade::InPlane, Some(18)),
            (Upgrade::Transponder, Some(10)),
            (Upgrade::LostSatellite, Some(19))
        ]
    );
    upgrade(&mut state, Upgrade::Transponder);
    assert_eq!(state.orbit_curves().unwrap().pinned.as_ref().and_then(worst), Some(18));
    finish(&mut state);
    let frames = |steps: &[sstdma_orbit::Step]| steps.iter().map(|step| step.frame).collect::<Vec<_>>();
    assert_eq!(frames(&state.orbit_curves().unwrap().present.0.steps), frames(&upgrades[2].1.0.steps));
}

#[test]
fn a_sweep_that_is_stopped_keeps_its_steps_and_goes_on_to_the_same_curve() {
    let (mut whole, mut state) = (opened("seam"), opened("seam"));
    finish(&mut whole);
    while state.orbit_curves().unwrap().present.0.steps.is_empty() {
        let is_step = |action: &Action| matches!(action, Action::Reply(_, sstdma_jobs::Reply::Step { .. }));
        let all = replies(&state.job().cloned().unwrap());
        let ninth_step = (0..all.len()).filter(|&at| is_step(&all[at])).nth(8).unwrap_or(all.len());
        all.into_iter().take(ninth_step).for_each(|reply| state.apply(reply));
    }
    state.apply(Action::Orbit(OrbitCommand::Stop));
    finish(&mut state);
    let (curve, status) = state.orbit_curves().unwrap().present;
    assert_eq!((curve.steps.len(), status), (8, Status::Stopped));
    state.apply(Action::Orbit(OrbitCommand::Continue));
    finish(&mut state);
    assert_eq!(state.orbit_curves().unwrap().present.0.steps, whole.orbit_curves().unwrap().present.0.steps);
}

#[test]
fn a_link_holds_the_constellation_its_instant_and_the_pinned_design() {
    let mut state = opened("iridium");
    assert!(state.saved_work().encode().len() < 2000);
    state.apply(Action::Pin);
    upgrade(&mut state, Upgrade::Seam);
    state.apply(clock(300.0));
    let link = state.saved_work().encode();
    let read = SavedWork::decode(&link).unwrap().document;
    let (now, then) = (read.orbit().unwrap(), orbit(&state));
    assert_eq!(
        (&*now.constellation, &*now.instant, now.pinned.as_deref()),
        (&*then.constellation, &*then.instant, then.pinned.as_deref())
    );
    assert!(sstdma::link::read(&link).unwrap_err().to_string().contains("It is a constellation"));

    state.apply(Action::View(ViewAction::Tool(Some(Tool::TryIt))));
    assert_eq!(
        sstdma::link::read(&state.saved_work().encode()).unwrap().scenario,
        **state.document().scenario()
    );
}
