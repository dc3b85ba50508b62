//! What more or fewer links would do: as one report, or one question at a time.

use std::ops::ControlFlow;

use sstdma::what_if::{self, Question, Report, Request, Runner, Trial, TrialResult};
use sstdma::{Options, Routes, Scenario, Schedule};

use crate::context::{Context, Noted, SoFar};
use crate::failure::Failure;
use crate::part::{Part, Piece};
use crate::tuning::Tuning;

const NO_ANSWERS: &str =
    "The search was stopped before it had a schedule, so there are no answers. Give it more time.";

/// A guess at the share of the work that goes into the present frame.
const PRESENT_SHARE: f64 = 0.25;

/// Makes the whole what-if report of a scenario.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WhatIf {
    /// The scenario as it is.
    pub scenario: Scenario,
    /// The optimizer's options.
    pub tuning: Tuning,
    /// What to ask, beyond the table.
    pub request: Request,
}

impl WhatIf {
    /// The request.
    pub fn new(scenario: Scenario, tuning: Tuning, request: Request) -> Self {
        Self { scenario, tuning, request }
    }

    /// If it is stopped, the report is marked as incomplete.
    pub async fn run(self, context: &Context<'_>) -> Result<Noted<Report>, Failure> {
        let (scenario, mut present) = (self.tuning.applied(self.scenario)?, None);
        Failure::check_routes(&scenario)?;
        if context.report(0.0, SoFar::Nothing).await.is_break() {
            return Err(Failure::stopped(NO_ANSWERS));
        }
        let watch = async |share: f64, so_far| {
            present = so_far;
            context.report(PRESENT_SHARE * share, SoFar::Nothing).await
        };
        let started = what_if::WhatIf::start(&scenario, self.tuning.options, None, watch).await;
        let report = match started.map_err(|stranded| Failure::stranded(stranded, &scenario))? {
            Some(mut what_if) => {
                what_if
                    .report_on(self.request, &mut OnPool::new(context, |so_far| SoFar::Reporting(so_far)))
                    .await
            }
            // In a fixed frame, a frame alone is no answer.
            None => Report::begun_for(
                &scenario,
                present.filter(|_| scenario.frame_slots().is_none()).ok_or(Failure::stopped(NO_ANSWERS))?,
            ),
        };
        let note =
            report.is_incomplete.then(|| "The search was stopped. These are the answers so far.".into());
        Ok(Noted::new(report, note))
    }
}

/// Answers some questions in turn, from schedules that the caller has already. Each answer is reported as
/// [`SoFar::Answered`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ask {
    /// The scenario as it is, with the routes of `optimized`.
    pub scenario: Scenario,
    /// The optimizer's options.
    pub options: Options,
    /// The questions.
    pub questions: Vec<Question>,
    /// The optimizer's schedule of the scenario.
    pub optimized: Option<Schedule>,
    /// Schedules of the same traffic that were found for other capacities.
    pub known: Vec<(Schedule, Routes)>,
}

impl Ask {
    /// A request that starts from no schedule.
    pub fn new(scenario: Scenario, options: Options, questions: Vec<Question>) -> Self {
        Self { scenario, options, questions, optimized: None, known: Vec::new() }
    }

    /// If it is stopped, the later questions go unanswered.
    pub async fn run(self, context: &Context<'_>) -> Result<(), Failure> {
        Failure::check_routes(&self.scenario)?;
        let has_schedule = self.optimized.is_some();
        let watch = async |share: f64, _| context.report(PRESENT_SHARE * share, SoFar::Nothing).await;
        let started = what_if::WhatIf::start(&self.scenario, self.options, self.optimized, watch).await?;
        let mut what_if = started.ok_or(Failure::stopped(NO_ANSWERS))?;
        // The caller hears only of the schedules that it does not have.
        let mut reported = if has_schedule { what_if.schedules().count() } else { 0 };
        self.known.iter().for_each(|(schedule, routes)| what_if.learn_routed(schedule, routes));
        for question in self.questions {
            let mut runner = OnPool::new(context, |so_far| SoFar::Answering(question, so_far));
            let Some(answer) = what_if.ask(question, &mut runner).await else { break };
            let found: Vec<_> = what_if.routed_schedules().skip(reported).collect();
            reported += found.len();
            if context.report(1.0, SoFar::Answered(question, &answer, &found)).await.is_break() {
                break;
            }
        }
        Ok(())
    }
}

/// Gives what-if's trials to the context's pool, and its progress to the context's callback.
struct OnPool<'a, Show> {
    context: &'a Context<'a>,
    show: Show,
    share: f64,
}

impl<'a, Show> OnPool<'a, Show> {
    fn new<T>(context: &'a Context<'a>, show: Show) -> Self
    where
        Show: for<'b> Fn(&'b dyn Fn() -> T) -> SoFar<'b>,
    {
        Self { context, show, share: PRESENT_SHARE }
    }
}

impl<T, Show: for<'b> Fn(&'b dyn Fn() -> T) -> SoFar<'b>> Runner<T> for OnPool<'_, Show> {
    async fn run(&mut self, trials: Vec<Trial>) -> Option<Vec<TrialResult>> {
        let mut results = vec![None; trials.len()];
        let take = async |piece| {
            if let Some((position, Piece::Trial(result))) = piece {
                results[position] = Some(*result);
            }
            self.context.report(self.share, SoFar::Nothing).await
        };
        let parts = trials.into_iter().map(|trial| Part::Trial(trial.into())).collect();
        self.context.run_parts(parts, take).await.continue_value()?;
        results.into_iter().collect()
    }

    async fn progress(&mut self, share: f64, so_far: &dyn Fn() -> T) -> ControlFlow<()> {
        self.share = PRESENT_SHARE + (1.0 - PRESENT_SHARE) * share;
        self.context.report(self.share, (self.show)(so_far)).await
    }
}
