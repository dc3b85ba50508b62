//! Hundreds of actions at random, with a worker that is slow, late and mortal.

mod actions;
mod figures;
mod settings;

use std::sync::mpsc::Receiver;

use oorandom::Rand32;
use sstdma_jobs::{Reply, Run};

use super::with_the_worker::begun;
use super::*;
use actions::Random;
use figures::{assert_exports_agree, assert_sound};
use settings::{assert_nothing_changed_in_silence, settings};

/// Fewer than the steps that undo keeps.
const ACTIONS: usize = 450;

fn assert_link_opens_the_same(state: &State) {
    let sent = state.saved_work();
    let page = linked(&sent.encode());
    let opened = page.saved_work();
    assert_eq!((&opened.choices, opened.pace, &opened.picks), (&sent.choices, sent.pace, &sent.picks));
    assert_eq!(**opened.document.scenario(), **sent.document.scenario());
    assert_eq!(settings(&opened.document), settings(&sent.document));
    let [here, there] = [state, &page].map(|state| {
        let Derived { solution, baseline, .. } = state.derived();
        // A constellation's search and a large schedule are made again.
        let is_linked = !solution.is_large()
            && (state.document().orbit().is_none() || !state.document().uses_optimizer());
        let pinned = baseline.as_ref().filter(|baseline| !baseline.solution.is_large());
        let left_out = if is_linked { &solution.problem } else { &solution.asked }.not_carried_share();
        (
            (solution.blocked, left_out, is_linked.then(|| solution.summary())),
            pinned.map(|baseline| {
                (baseline.solution.summary(), baseline.differences(state.document().scenario()))
            }),
        )
    });
    assert_eq!(here, there, "{:?}", settings(&sent.document));
    assert!(state.document().orbit().is_some() || state.clock() == OrbitClock::Stopped);
}

/// Applies an action, and holds it to all that must be true afterwards.
fn take_step(state: &mut State, action: &Action) {
    state.apply(Action::Dismiss);
    let (before, was_still) = (state.document().clone(), state.clock() == OrbitClock::Stopped);
    state.apply(action.clone());
    assert_sound(state);
    assert_link_opens_the_same(state);
    assert_nothing_changed_in_silence(&before, action, state);
    let after = state.document().clone();
    if after == before {
        return;
    }
    assert_exports_agree(state);
    let is_step_to_undo = !matches!(
        action,
        Action::Undo
            | Action::Redo
            | Action::Orbit(_)
            | Action::Advance { .. }
            | Action::View(_)
            | Action::SetAlgorithm(_)
            | Action::SetWeight(_)
            | Action::SetMaxSwitchings(_)
    );
    // Keeping one instant first moves the instant to where the clock has run.
    if is_step_to_undo && (was_still || !matches!(action, Action::Edit(Edit::Orbit(OrbitEdit::TakeOut)))) {
        state.apply(Action::Undo);
        assert_eq!(*state.document(), before, "{action:?}");
        state.apply(Action::Redo);
        assert_eq!(*state.document(), after, "{action:?}");
    }
}

#[test]
fn what_is_shown_is_always_sound_and_undoing_it_all_returns_to_the_start() {
    let (mut large, mut optimized, mut partial, mut dropping) = (0, 0, 0, 0);
    for seed in 0..6 {
        let (mut random, mut state) = (Random(Rand32::new(seed)), opening());
        let snapshot = |state: &State| {
            (state.document().clone(), sstdma::Schedule::clone(&state.derived().solution.schedule))
        };
        let start = snapshot(&state);
        let mut worker: Option<(JobId, Run, Receiver<Action>)> = None;
        for _ in 0..ACTIONS {
            let action = random.action(&state);
            take_step(&mut state, &action);

            // The worker goes on for a moment with its last job, whether or not that is still wanted.
            if let Some((id, run, replies)) = &mut worker {
                (0..random.under(6)).for_each(|_| _ = run.advance(1.0));
                let death = (random.under(30) == 0).then_some(Action::Reply(*id, Reply::Died));
                for reply in replies.try_iter().chain(death) {
                    state.apply(reply);
                    assert_sound(&state);
                }
            }
            let job = state.job().cloned();
            worker.take_if(|(id, ..)| job.as_ref().is_none_or(|job| job.id != *id));
            if let (None, Some(job)) = (&worker, job) {
                let (run, replies) = begun(&job);
                worker = Some((job.id, run, replies));
            }
            large += usize::from(state.derived().solution.is_large() && frame(&state) > 0);
            partial += usize::from(state.derived().solution.slots_not_carried() > 0 && frame(&state) > 0);
            dropping += usize::from(state.derived().solution.drops_traffic());
            optimized += usize::from(state.derived().solution != state.derived().heuristic);
        }
        while state.can_undo() {
            state.apply(Action::Undo);
            assert_sound(&state);
        }
        // The host's choice of scheduler is no step to undo.
        for action in [Action::SetAlgorithm(Algorithm::Mdfs), Action::SetWeight(Weight::default())] {
            state.apply(action);
        }
        assert_eq!(snapshot(&state), start, "seed {seed}");
    }
    assert!(
        large > 20 && optimized > 20 && partial > 20 && dropping > 20,
        "the walk missed a kind of state: {large}, {optimized}, {partial}, {dropping}"
    );
}
