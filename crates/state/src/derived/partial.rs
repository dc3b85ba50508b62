//! The schedule that Step by step or Try it is building.

use std::rc::Rc;

use sstdma::learn::{BirkhoffRound, Exercise, Round};
use sstdma::{Algorithm, Routes, Scenario};
use sstdma_jobs::ManualSwitching;

use crate::document::Document;
use crate::jobs::{Goal, JobTable, Output};
use crate::memo::Memo;
use crate::problem::Problem;
use crate::shared::Shared;
use crate::solution::{RoutedSchedule, Solution};
use crate::status::Status;
use crate::tools::manual::{HintStatus, ManualEditor, ManualStep};
use crate::tools::steps::{Step, Stepper, Trace};

/// The part of a schedule that has been stepped through, or made by hand.
#[derive(Clone, PartialEq)]
pub struct PartialSchedule {
    pub solution: Shared<Solution>,
    /// The traffic before this slot has been sent.
    pub slot: u64,
    /// The room that the finished schedule needs on the time axis.
    pub(crate) extent: u64,
    pub(crate) is_manual: bool,
}

type ExerciseInput = (Shared<Scenario>, Rc<[ManualSwitching]>, Rc<Routes>);

#[derive(Default)]
pub struct Memos {
    trace: Memo<(Shared<Solution>, usize), Option<Trace>>,
    exercise: Memo<ExerciseInput, Option<Shared<Exercise>>>,
    stepped: Memo<Step, PartialSchedule>,
    made_by_hand: Memo<(ManualStep, Shared<Solution>), PartialSchedule>,
}

impl Memos {
    /// Only the round at the stepper's place is traced.
    pub fn step(
        &mut self,
        whole: Option<&Shared<Solution>>,
        document: &Document,
        stepper: &Stepper,
    ) -> Option<Step> {
        let ((round, step), weight, rule) = (stepper.place(), document.weight(), document.heuristic().rule);
        let input = whole.map(|whole| (whole.clone(), round.min(whole.schedule.switchings.len())));
        let trace = self.trace.get_if(input.clone(), |(whole, round)| {
            let Solution { scenario, schedule, .. } = &**whole;
            if schedule.algorithm == Algorithm::Birkhoff.id() {
                return Some(Trace::Birkhoff(Shared::new(BirkhoffRound::after(scenario, *round).ok()?)));
            }
            let sent = &schedule.switchings[..*round];
            let round = rule.map_or_else(
                || Round::after(scenario, weight, sent),
                |rule| Round::of_rule(scenario, &rule, sent),
            );
            Some(Trace::Mdfs(Shared::new(round)))
        });
        let ((whole, round), trace) = input.zip(trace?)?;
        let unclamped = Step { whole, weight, rule, round, step, trace };
        Some(Step { step: step.min(unclamped.last_step()), ..unclamped })
    }

    pub fn manual(
        &mut self,
        problem: &Shared<Problem>,
        document: &Document,
        editor: &ManualEditor,
        jobs: &JobTable,
    ) -> Option<ManualStep> {
        let routes = document.manual_routes().clone();
        let input = (document.scenario().clone(), document.manual_switchings().clone(), routes.clone());
        let exercise = self.exercise.get(input, |_| document.exercise().map(Shared::new))?;
        let goal = Goal::of_hint(problem, document);
        let hint = match jobs.output(&goal) {
            _ if !editor.wants_hint() => HintStatus::Unasked,
            Some(Output::Hint(Some(hint))) => HintStatus::Given(hint.clone()),
            _ if jobs.status(&goal) == Status::Failed => HintStatus::Failed,
            _ => HintStatus::Asked,
        };
        let mut step = ManualStep { exercise, hint, finish: None, routes, editor: editor.clone() };
        if let Some(Output::Hint(Some(next))) =
            step.finish_goal(problem, document).and_then(|goal| jobs.output(&goal))
        {
            step.finish = Some(next.frame);
        }
        Some(step)
    }

    pub fn schedule(
        &mut self,
        heuristic: &Shared<Solution>,
        step: Option<&Step>,
        manual: Option<&ManualStep>,
    ) -> Option<PartialSchedule> {
        let stepped = self.stepped.get_if(step.cloned(), |step| {
            let (schedule, slot) = step.so_far();
            let solution = step.whole.with(schedule);
            PartialSchedule {
                solution,
                slot,
                extent: step.whole.schedule.period(&step.whole.scenario),
                is_manual: false,
            }
        });
        let made_by_hand = self.made_by_hand.get_if(
            manual.map(|manual| (manual.clone(), heuristic.clone())),
            |(manual, heuristic)| {
                let trial = manual.trial().unwrap_or_else(|| Exercise::clone(&manual.exercise));
                let extent = trial.conceivable().max(heuristic.schedule.frame);
                let solution = Solution::new(
                    &heuristic.problem,
                    &RoutedSchedule::new(trial.schedule, manual.routes.clone()),
                );
                PartialSchedule { solution, slot: manual.exercise.schedule.frame, extent, is_manual: true }
            },
        );
        stepped.or(made_by_hand)
    }
}
