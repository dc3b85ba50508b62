//! A constellation's clock, and its curves over an orbit.

use sstdma_jobs::orbit_span;
use sstdma_orbit::{Constellation, Upgrade};

use super::State;
use crate::document::Orbit;
use crate::jobs::{Goal, Output, Wanted};
use crate::shared::Shared;
use crate::tools::Tool;
use crate::tools::orbit::{OrbitClock, OrbitCommand, OrbitCurves};

/// The search for the instant on show gets this many milliseconds before the curve, and the rest of its time after.
const SEARCH_FIRST_FOR: f64 = 300.0;

/// The seconds that one orbit takes on the screen.
const SECONDS_FOR_AN_ORBIT: f64 = 90.0;

/// Up to this many satellites, the schedule follows the slider as it is dragged. A larger one waits until it is let go.
const MOST_THAT_FOLLOW: usize = 128;

impl State {
    fn curve_goal(&self, constellation: &Shared<Constellation>, upgrade: Option<Upgrade>) -> Goal {
        Goal::Orbit(constellation.clone(), upgrade, self.document().scheduler(self.document().algorithm()))
    }

    /// The constellation's own curve, once that is more urgent than the search.
    pub(super) fn urgent_orbit_goal(&self) -> Option<Goal> {
        let (orbit, search) = (self.document().orbit()?, &self.derived.search);
        (search.optimized.is_some() && search.milliseconds >= SEARCH_FIRST_FOR)
            .then(|| self.curve_goal(&orbit.constellation, None))
    }

    /// The curves, the most urgent first.
    pub(super) fn orbit_goals(&self) -> Vec<Wanted> {
        let Some(Orbit { constellation, pinned, .. }) = self.document().orbit() else { return Vec::new() };
        let is_asked = self.derived.tool == Some(Tool::WhatIf) && self.asks_over_orbit();
        let drawn =
            [constellation].into_iter().chain(pinned).map(|design| (self.curve_goal(design, None), true));
        let upgrades = Upgrade::all_of(constellation)
            .map(|upgrade| (self.curve_goal(constellation, Some(upgrade)), is_asked));
        drawn.chain(upgrades).map(|(goal, is_needed)| Wanted { goal, is_needed }).collect()
    }

    /// Whether What if is about a whole orbit, and not about the scenario on show.
    pub fn asks_over_orbit(&self) -> bool {
        self.document().orbit().is_some() && !self.choices().pictures.one_instant
    }

    pub fn orbit_curves(&self) -> Option<OrbitCurves> {
        let Orbit { constellation, pinned, .. } = self.document().orbit()?;
        let curve = |constellation, upgrade| {
            let goal = self.curve_goal(constellation, upgrade);
            let Output::Orbit(curve) = self.jobs.output(&goal)? else { return None };
            Some((curve.clone(), self.jobs.status(&goal)))
        };
        let upgrades = Upgrade::all_of(constellation)
            .filter_map(|upgrade| Some((upgrade, curve(constellation, Some(upgrade))?)));
        Some(OrbitCurves {
            span: orbit_span(constellation),
            present: curve(constellation, None)?,
            pinned: pinned.as_ref().and_then(|pinned| curve(pinned, None)),
            upgrades: upgrades.collect(),
        })
    }

    /// Gives the curve the optimizer's schedule for the instant on show, if that is better than its step.
    pub(super) fn correct_curve(&mut self) -> Option<()> {
        let orbit = self.document().orbit().filter(|_| self.document().uses_optimizer())?;
        let (goal, found) =
            (self.curve_goal(&orbit.constellation, None), self.derived.search.optimized.as_ref()?);
        let Output::Orbit(curve) = self.jobs.output(&goal)? else { return None };
        let known = curve.step_at(orbit.instant.at)?;
        let step = known.scheduled(&found.scenario, &found.schedule);
        if step.beats(known) {
            let loads = orbit.instant.link_loads(&found.utilization);
            self.jobs.correct_curve(&goal, step, loads);
        }
        Some(())
    }

    pub(super) fn command_orbit(&mut self, command: OrbitCommand) {
        let Some(instant) = self.document().orbit().map(|orbit| orbit.instant.clone()) else { return };
        let goals = self.orbit_goals().into_iter().filter(|wanted| wanted.is_needed);
        match command {
            OrbitCommand::Stop => goals.for_each(|wanted| self.jobs.stop(&wanted.goal)),
            OrbitCommand::Continue => goals.for_each(|wanted| _ = self.jobs.resume(&wanted.goal)),
            // A slider that is let go where it began says nothing more, so the clock stops as it gets there.
            OrbitCommand::Drag(seconds)
                if instant.positions.len() > MOST_THAT_FOLLOW
                    && seconds.to_bits() != instant.at.to_bits() =>
            {
                self.clock = OrbitClock::Dragged(seconds);
            }
            OrbitCommand::Clock(seconds) | OrbitCommand::Drag(seconds) => self.move_clock(seconds),
            OrbitCommand::ToggleClock if self.clock.is_running() => self.stop_clock(),
            OrbitCommand::ToggleClock => self.clock = OrbitClock::Running(instant.at),
        }
    }

    /// Moves a running clock on, after some seconds on the screen.
    pub(super) fn run_clock(&mut self, seconds: f64) {
        if let (OrbitClock::Running(at), Some(orbit)) = (self.clock, self.document().orbit()) {
            let span = orbit_span(&orbit.constellation);
            let end = span.at(span.count() - 1);
            self.clock =
                OrbitClock::Running((at + seconds * end / SECONDS_FOR_AN_ORBIT).rem_euclid(end.max(1.0)));
        }
    }

    /// Makes the step that is nearest to a moving clock the document's instant.
    pub(super) fn stop_clock(&mut self) {
        if let Some((at, orbit)) = self.clock.moving_at().zip(self.document().orbit()) {
            let step = orbit_span(&orbit.constellation).step();
            self.move_clock((at / step).round() * step);
        }
    }

    /// Moving the clock is a step to undo only if it leaves switchings behind that were made by hand.
    fn move_clock(&mut self, seconds: f64) {
        self.clock = OrbitClock::Stopped;
        let before = self.document().clone();
        let Some(moved) = before.at(seconds) else { return };
        if before.manual_switchings().is_empty() {
            self.history.amend(moved);
        } else {
            self.history.push(moved, false);
        }
        self.document_changed(&before, None);
    }
}
