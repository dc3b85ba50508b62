//! Runs the search on one choice of routes, and keeps its schedule if that is the best so far.

use std::ops::ControlFlow;

use super::{RouteSearch, WORK_PER_LINK_VISIT, shorten};
use crate::schedulers::optimize::build::slot_filling::{FEWEST_CELLS_TO_FILL, fill_slots};
use crate::schedulers::optimize::fixed_routes::{Run, Step};
use crate::{Algorithm, Bounds, Routed, Scenario, Schedule};

/// The steps that it takes to set up a trial, for each cell and in any case.
const SETUP_WORK_PER_CELL: u64 = 400;
const SETUP_WORK: u64 = 10_000;

/// The work for a cell covers a route through this many satellites.
const SHORT_ROUTE: usize = 8;

/// How a choice of routes is to be tried.
#[derive(Clone, Copy, PartialEq)]
pub enum Trial {
    /// For this much work, in the hope of a better schedule.
    Search(u64),
    /// For this much work, to show that it allows no shorter frame.
    Proof(u64),
    /// For this much work, in the hope of the same frame with less delay.
    Delay(u64),
    /// Exactly as the optimizer would try it without relaying.
    Whole,
}

impl RouteSearch<'_> {
    /// Tries the scenario's routes, and returns the frame that they are proven to need.
    pub(super) async fn try_routes(&mut self, scenario: &Scenario, trial: Trial) -> ControlFlow<(), u64> {
        let relays: usize =
            self.pairs.iter().map(|&pair| scenario.via(pair).len().saturating_sub(SHORT_ROUTE)).sum();
        self.work +=
            SETUP_WORK + SETUP_WORK_PER_CELL * self.cells as u64 + WORK_PER_LINK_VISIT * relays as u64;
        let (is_first, is_best) = (self.best.schedule.switchings.is_empty(), *scenario == self.best.scenario);
        let Ok(mut bounds) = Bounds::on_present_routes(scenario).await else {
            return ControlFlow::Continue(u64::MAX);
        };
        let mut options = self.options;
        if trial != Trial::Whole {
            bounds.frame = bounds.frame.max(self.best.schedule.frame_bound).max(if is_best {
                self.bound_on_best
            } else {
                0
            });
            if scenario.guard_slots() == 0 {
                bounds.length.value = bounds.frame;
            }
            (options.seed, options.effort) = (self.random.rand_u32().into(), u32::from(u16::MAX));
        }
        let mut bound = bounds.frame;
        let is_worth_trying =
            is_first || (bound, bounds.switchings.value as usize) <= self.best.schedule.cost();
        if is_worth_trying && !(matches!(trial, Trial::Proof(_)) && bound == self.best.schedule.frame) {
            let mut run = Run::new(scenario, self.bounds, bounds, options, self.status);
            run.proves_first = matches!(trial, Trial::Proof(_));
            if is_best && self.has_tried_mdfs && trial != Trial::Whole {
                run.best.clone_from(&self.best.schedule);
            }
            bound = self.follow(run, scenario, trial).await.max(bound);
        }

        self.report(false, 0.0).await?;
        ControlFlow::Continue(bound)
    }

    /// Watches a run until its trial is over, and returns its bound.
    async fn follow(&mut self, run: Run<'_>, scenario: &Scenario, trial: Trial) -> u64 {
        let (began, was_proven, mut bound) = (self.work, self.best.schedule.proven_optimal, 0);
        let mut reasons = Vec::new();
        let watch = async |step: Step<'_>| {
            if std::mem::replace(&mut bound, step.bound) != step.bound {
                reasons = step.reasons.to_vec();
            }
            self.work = began + step.work;
            let improved = step.improved && self.offer(scenario, step.best, bound);
            let flow = self.report(improved, if trial == Trial::Whole { step.spent } else { 0.0 }).await;
            let best = &self.best.schedule;
            let is_over = match trial {
                Trial::Whole => bound > best.frame,
                Trial::Delay(work) => step.work >= work || bound > best.frame || improved,
                Trial::Search(work) if was_proven => {
                    flow.is_break() || step.work >= work || bound > best.frame
                }
                Trial::Search(work) | Trial::Proof(work) => {
                    flow.is_break() || step.work >= work || bound >= best.frame
                }
            };

            if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        run.finish(watch).await;
        for reason in reasons {
            self.reasons_on_routes.add(reason);
        }
        let is_for_delay = matches!(trial, Trial::Delay(_)) && *scenario != self.best.scenario;
        if is_for_delay || (matches!(trial, Trial::Search(_)) && self.cells >= FEWEST_CELLS_TO_FILL) {
            let lengths = bound..self.best.schedule.frame + u64::from(is_for_delay);
            let seed = self.random.rand_u32().into();
            if let Some(switchings) = fill_slots(scenario, lengths, seed, &mut self.work).await {
                self.offer(
                    scenario,
                    &Schedule::from_bursts(Algorithm::Optimize.id(), scenario, self.bounds, switchings),
                    bound,
                );
                _ = self.report(true, 0.0).await;
            }
        }
        if *scenario == self.best.scenario {
            self.bound_on_best = self.bound_on_best.max(bound);
        }
        if let Some(shorter) = shorten::shorten_routes(&self.best, self.network, &mut self.work).await {
            (self.best.scenario, self.bound_on_best) = (shorter, 0);
            _ = self.report(true, 0.0).await;
        }
        bound
    }

    /// Keeps a schedule if it has a shorter frame, or else less delay, or else fewer switchings, or else crosses fewer
    /// links.
    pub(super) fn offer(&mut self, scenario: &Scenario, schedule: &Schedule, bound: u64) -> bool {
        let links_crossed = |scenario: &Scenario| -> u64 {
            self.pairs
                .iter()
                .map(|&pair| scenario.via(pair).len() as u64 * u64::from(scenario.traffic()[pair]))
                .sum()
        };
        let order = (schedule.frame.cmp(&self.best.schedule.frame))
            .then_with(|| scenario.delay_rank().cmp(&self.best.scenario.delay_rank()))
            .then(schedule.cost().cmp(&self.best.schedule.cost()));
        let is_better = self.best.schedule.switchings.is_empty()
            || order.then_with(|| links_crossed(scenario).cmp(&links_crossed(&self.best.scenario))).is_lt();
        if is_better {
            let proven = self.best.schedule.frame_bound;
            (self.best, self.bound_on_best) = (Routed::new(scenario.clone(), schedule.clone()), bound);
            self.best.schedule.raise_bound(proven);
        }
        is_better
    }
}
