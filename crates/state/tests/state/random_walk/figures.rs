//! What must hold of the figures on show, after any action or reply.

use sstdma::what_if::{Carried, Consequence, Ways};
use sstdma::{Options, format, solve};
use sstdma_chart::{Figure, Folds, LaneKind, Theme};

use crate::*;

/// All that is shown is of the document's scenario, and is valid for it.
pub fn assert_sound(state: &State) {
    let (document, shown) = (state.document(), &state.derived().solution);
    if let Some(Orbit { constellation, instant, .. }) = document.orbit() {
        assert_eq!(**document.scenario(), constellation.served(&constellation.at(instant.at)));
    }
    let mut expected = Scenario::clone(document.scenario());
    expected.retain_traffic(|pair| !shown.blocked && document.scenario().can_carry(pair));
    let without_routes =
        |solution: &Solution| solution.asked.scenario.with_routes(&sstdma::Routes::new()).unwrap();
    let stepped = state.derived().step.as_ref().map(|step| &step.whole);
    for solution in
        [Some(shown), Some(&state.derived().heuristic), state.derived().search.optimized.as_ref(), stepped]
            .into_iter()
            .flatten()
    {
        assert_eq!(without_routes(solution), expected);
        if solution.is_pending() {
            assert!(
                (solution.is_large() || document.algorithm() == Algorithm::Rule)
                    && (state.derived().pending.is_some() || !shown.is_pending())
            );
        } else if state.derived().flaw.is_none() || solution != shown {
            check(&solution.scenario, &solution.schedule).unwrap();
            assert_eq!(solution.scenario.traffic().total(), solution.schedule.slots_sent());
        }
    }
    if document.algorithm() != Algorithm::Optimize && !shown.is_pending() && !document.shows_own_schedule() {
        let mut options = Options::default();
        (options.weight, options.rule) = (document.weight(), document.rule().unwrap_or_default());
        assert_eq!(*shown.schedule, solve(&expected, document.algorithm(), options).unwrap());
    }
    if let Some(partial) = &state.derived().partial {
        let sent: u64 =
            partial.solution.schedule.sent_between(0, u64::MAX).map(|(_, slots)| u64::from(slots)).sum();
        assert!(without_routes(&partial.solution) == expected && sent <= expected.traffic().total());
    }
    if let Some(Baseline { solution, .. }) = state.derived().baseline.clone() {
        check(&solution.scenario, &solution.schedule).unwrap();
    }
    assert!(state.subject().is_none_or(|subject| subject.is_in(&expected)));
    assert!(state.playback().position() <= shown.schedule.frame as f64);
    assert_figures_agree(state);
}

/// Whatever else shows the verdict's frame, its bound or the traffic that it leaves out shows the same, or is labelled
/// as another schedule's and keeps to the bound.
fn assert_figures_agree(state: &State) {
    let (document, derived) = (state.document(), state.derived());
    let (shown, bound) = (&derived.solution, derived.frame_bound());
    if shown.blocked || shown.is_pending() || derived.flaw.is_some() {
        return;
    }
    let (frame, offered) = (shown.schedule.frame, document.demand().traffic().total());
    let sent: u64 = shown.schedule.sent_between(0, u64::MAX).map(|(_, slots)| u64::from(slots)).sum();
    assert_eq!(sent + shown.slots_not_carried(), offered);
    assert_eq!(shown.not_carried_share(), sstdma::words::not_carried_share(offered - sent, offered));
    assert!(shown.bounds.frame <= bound && bound <= frame);

    let chosen = Some(document.scheduler(document.algorithm())).filter(|_| !document.shows_own_schedule());
    for (scheduler, figures) in state.comparison().rows.iter() {
        let sends_all = |carried: Option<Carried>| carried.is_none_or(|carried| carried.fits);
        assert!(figures.frame >= bound || !sends_all(figures.carried));
        assert!(
            Some(*scheduler) != chosen
                || (figures.frame, figures.carried.map_or(sent, |carried| carried.slots)) == (frame, sent)
        );
    }
    let optimized = derived.search.optimized.as_ref().map(|optimized| optimized.schedule.frame);
    let answers = state.answers();
    for (table, _) in [Ways::One, Ways::Both].into_iter().filter_map(|ways| answers.table(ways)) {
        assert!(optimized.is_none_or(|frame| table.present.frame == frame));
    }
    let best = derived.search.optimized.as_ref().and_then(|optimized| optimized.carried);
    if let Some((present, best)) = answers.present(Ways::One).and_then(Consequence::carried).zip(best) {
        assert_eq!(present.slots, best.slots);
    }
    let curve = state.orbit_curves().map(|curves| curves.present.0).unwrap_or_default();
    let is_now = |at: f64| document.orbit().is_some_and(|orbit| orbit.instant.at.to_bits() == at.to_bits());
    for step in curve.steps.iter().filter(|step| is_now(step.at)) {
        // The optimizer's quick search for a step may fit other traffic into a fixed frame.
        if chosen.is_some() && (!document.uses_optimizer() || step.carried.is_none()) {
            assert_eq!(step.unserved, shown.slots_not_carried());
            assert!(step.frame >= bound && (document.uses_optimizer() || step.frame == frame));
        }
    }
}

/// The files say what the verdict does.
pub fn assert_exports_agree(state: &State) {
    let shown = &state.derived().solution;
    if shown.blocked || shown.is_pending() || shown.is_large() {
        return;
    }
    let Solution { scenario, schedule, .. } = &**shown;
    let file: serde_json::Value = serde_json::from_str(&format::write_schedule(scenario, schedule)).unwrap();
    let left_out =
        ["noCoverage", "noRoute", "noRoom"].map(|reason| file["notCarried"][reason].as_u64().unwrap_or(0));
    assert_eq!(
        (file["frame"].as_u64(), left_out.iter().sum()),
        (Some(schedule.frame), shown.slots_not_carried())
    );
    if let Some(share) = shown.not_carried_share() {
        let lanes = (LaneKind::default(), Folds::all(true));
        let picture = Figure::new(scenario, schedule, &shown.bounds, "", lanes, &Theme::LIGHT).svg();
        let carried = scenario.frame_slots().map(|_| sstdma::words::carried_share(scenario));
        assert!(picture.contains(carried.as_ref().unwrap_or(&share)));
        assert!(format::write_latex(scenario, schedule, "").ok().is_none_or(|text| text.contains(&share)));
    }
}
