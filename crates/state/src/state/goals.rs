//! What the state wants from the worker, and what the tools read back.

use super::State;
use crate::derived::Derived;
use crate::jobs::{Goal, Output, Unnamed, Wanted};
use crate::shared::Shared;
use crate::status::Status;
use crate::tools::Tool;
use crate::tools::compare::Comparison;
use crate::tools::paper::PaperRun;
use crate::tools::what_if::Answers;

/// Compare draws the optimizer's curve only if its schedule has no more bursts than this. The curve holds dozens of
/// schedules of that size.
const MOST_BURSTS_FOR_A_TRADE_OFF: usize = 50_000;

impl State {
    /// The goals, the most urgent first: the schedule on show, the baseline's, homework, the search, a constellation's curves, and
    /// then the open tool's. A constellation's own curve goes before the search once that has had its first turn.
    pub(super) fn goals(&self) -> Vec<Wanted> {
        let derived @ Derived { problem, search, tool, manual, .. } = &self.derived;
        let can_search = problem.has_traffic() && !derived.awaits_heuristic();
        let is_open = |wanted| *tool == Some(wanted) && can_search;
        let can_ask = problem.stranded.is_none() && search.refusal.is_none();
        let has_limit = self.document().max_switchings().is_some();
        let can_draw_trade_off = || {
            search
                .optimized
                .as_ref()
                .is_some_and(|best| best.schedule.burst_count() <= MOST_BURSTS_FOR_A_TRADE_OFF)
        };
        let goals = [
            (
                (problem.is_large_for(self.document().heuristic().algorithm) && problem.has_traffic())
                    .then(|| self.schedule_goal()),
                true,
            ),
            (Goal::of_baseline(self.document()), true),
            (self.homework_goal(), true),
            (self.urgent_orbit_goal(), true),
            (Some(self.search_goal()), can_search),
            (has_limit.then(|| self.trade_off_goal()), can_search && search.refusal.is_none()),
        ];
        let tools = [
            (Some(self.what_if_goal()), is_open(Tool::WhatIf) && can_ask && !self.asks_over_orbit()),
            (Some(self.compare_goal()), is_open(Tool::Compare)),
            (
                Some(self.trade_off_goal()),
                is_open(Tool::Compare) && search.status == Status::Done && can_draw_trade_off(),
            ),
            (Some(Goal::of_hint(problem, self.document())), manual.is_some() && self.manual.wants_hint()),
            (manual.as_ref().and_then(|manual| manual.finish_goal(problem, self.document())), true),
            (Some(self.paper_goal()), *tool == Some(Tool::Paper)),
        ];
        let wanted = |(goal, is_needed): (Option<Goal>, bool)| Some(Wanted { goal: goal?, is_needed });
        goals
            .into_iter()
            .filter_map(wanted)
            .chain(self.orbit_goals())
            .chain(tools.into_iter().filter_map(wanted))
            .collect()
    }

    fn unnamed(&self) -> Unnamed {
        Unnamed(self.derived.problem.clone())
    }

    fn schedule_goal(&self) -> Goal {
        Goal::Schedule(self.unnamed(), self.document().heuristic())
    }

    fn search_goal(&self) -> Goal {
        Goal::Search(self.unnamed(), self.derived.search.to_beat)
    }

    fn trade_off_goal(&self) -> Goal {
        Goal::TradeOff(self.unnamed())
    }

    fn compare_goal(&self) -> Goal {
        Goal::Compare(self.unnamed(), self.document().weight(), self.document().rule())
    }

    pub(super) fn paper_goal(&self) -> Goal {
        Goal::Paper(self.choices().paper, self.document().rule())
    }

    fn what_if_goal(&self) -> Goal {
        Goal::WhatIf {
            problem: self.derived.problem.clone(),
            frame: self
                .derived
                .search
                .optimized
                .as_ref()
                .map(|optimized| (optimized.schedule.frame, optimized.slots_not_carried())),
            questions: self.choices().questions.list(self.document()),
        }
    }

    /// A baseline's schedule is still made.
    pub(super) fn stop(&mut self) {
        let curve = self.document().max_switchings().map(|_| self.trade_off_goal());
        for goal in [self.schedule_goal(), self.search_goal()].into_iter().chain(curve) {
            self.jobs.stop(&goal);
        }
    }

    pub(super) fn resume(&mut self) {
        self.jobs.resume(&self.compare_goal());
        let goals = [
            Some(self.schedule_goal()),
            Goal::of_baseline(self.document()),
            Some(self.search_goal()),
            Some(self.trade_off_goal()),
        ];
        if goals.iter().flatten().filter(|goal| self.jobs.resume(goal)).count() == 0 {
            self.jobs.search_longer(&self.search_goal());
        }
    }

    pub fn comparison(&self) -> Comparison {
        let goal = self.compare_goal();
        let Some(Output::Compare(comparison)) = self.jobs.output(&goal) else { return Comparison::default() };
        Comparison { failed: self.jobs.status(&goal) == Status::Failed, ..comparison.clone() }
    }

    pub fn answers(&self) -> Answers {
        let goal = self.what_if_goal();
        let Some(Output::WhatIf(answers)) = self.jobs.output(&goal) else { return Answers::default() };
        let mut answers = answers.clone();
        answers.failed = self.jobs.status(&goal) == Status::Failed;
        answers
    }

    pub fn paper_run(&self) -> PaperRun {
        let goal = self.paper_goal();
        let rows = if let Some(Output::Paper(rows)) = self.jobs.output(&goal) {
            rows.clone()
        } else {
            Shared::default()
        };
        PaperRun {
            settings: self.choices().paper,
            rule: self.document().rule(),
            rows,
            status: self.jobs.status(&goal),
        }
    }
}
