//! All the answers about one scenario.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use super::WhatIf;
use super::answers::{Advice, Consequence, Failures, Outcome, Table};
use super::change::Ways;
use super::inquiry::{Inquiry, Runner};
use super::prices::Prices;
use super::proposal::{Alternatives, Proposal};
use super::question::{Answer, Question};
use super::trial::{Trial, TrialResult};
use super::variant::Variant;
use crate::format::write_json;
use crate::words::what_if::NO_STEP_YET;
use crate::{NotCarried, Scenario};

const NOTHING_CARRIED: &str = "No link or transponder can help, since all the traffic lacks coverage.";

/// What to ask, beyond the table. Start from the default, and set fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request {
    /// How links are counted.
    pub ways: Ways,
    /// The links to [`place`](WhatIf::place).
    pub links: Option<u32>,
    /// The frame to [`reach`](WhatIf::reach).
    pub frame: Option<u64>,
    /// Whether to work out the [`failures`](WhatIf::failures).
    pub failures: bool,
    /// With prices, the [`purchase`](Report::purchase) is the cheapest, and not the fewest additions.
    pub prices: Option<Prices>,
}

/// The answers to a [`Request`]. In a fixed frame, the fields that hold only frames are left empty, and
/// [`alternatives`](Self::alternatives) has the table and the next step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// One more, and one fewer, of everything.
    pub table: Table,
    /// See [`WhatIf::next_step`].
    pub next_step: Advice,
    /// Where the links go, if that was asked.
    pub placement: Option<Advice>,
    /// What reaches the frame, if that was asked.
    pub target: Option<Advice>,
    /// The loss of each link and satellite, if that was asked.
    pub failures: Option<Failures>,
    /// Whether this is only what was known part of the way through [`WhatIf::report_on`].
    pub is_incomplete: bool,
    /// The traffic that all its frames leave out.
    pub not_carried: NotCarried,
    /// The changes to the channels, or in a fixed frame all the changes.
    pub alternatives: Option<Alternatives>,
    /// Where the links go in a fixed frame, if that was asked.
    pub placement_to_carry: Option<Proposal>,
    /// The cheapest or the fewest additions, channels among them, that reach the frame that was asked for or else a fixed
    /// frame. It is left out where it would only repeat the `target`.
    pub purchase: Option<Proposal>,
    /// The prices of the request.
    pub prices: Option<Prices>,
    /// It has the names for the file's sentences on the failures.
    pub(super) scenario: Option<Arc<Scenario>>,
}

impl WhatIf {
    /// Answers a request. The runner is shown the report so far, which has the next step, the rows and the answers that
    /// are finished. If it stops the work, that report is the result.
    pub async fn report_on(&mut self, request: Request, runner: &mut impl Runner<Report>) -> Report {
        let Request { ways, links, frame, failures, prices } = request;
        let fixed = self.carried.as_ref();
        let (frame_slots, is_free) = (fixed.and_then(|fixed| fixed.scenario.frame_slots()), fixed.is_none());
        // Each question comes with a guess at its part of the work.
        let questions = [
            Some((Question::Table(ways), 6.0)),
            failures.then_some((Question::Failures(ways), 2.0)),
            links.map(|links| (Question::Place(links, ways), 1.0)),
            frame.filter(|_| is_free).map(|frame| (Question::Reach(frame, ways), 1.0)),
            // These come last, so that their searches cannot change the answers above.
            is_free.then_some((Question::Channels(ways), 0.5)),
            frame.or(frame_slots.map(u64::from)).map(|frame| (Question::Purchase(frame, ways, prices), 0.5)),
        ];
        let all_work: f64 = 1.0 + questions.iter().flatten().map(|(_, work)| work).sum::<f64>();
        let mut report = Report { prices, ..Report::begun_for(&self.scenario, self.present()) };
        if let Some(fixed) = fixed {
            let (present, frame) = fixed.best(&Variant::default());
            report.table.present = Outcome { frame, bound: 0 };
            report.alternatives =
                Some(Alternatives { present: Consequence::Carries(present), rows: Vec::new(), next: None });
        }
        let mut writer = ReportWriter { runner, report, question: Question::Table(ways), shares: 0.0..0.0 };
        for (question, work) in questions.into_iter().flatten() {
            let begun = writer.shares.end;
            (writer.question, writer.shares) = (question, begun..begun + work / all_work);
            if self.add_answer(&mut writer).await.is_none() {
                return writer.report;
            }
        }
        let end = writer.shares.end;
        let is_stopped = writer.runner.progress(end, &|| writer.report.clone()).await.is_break();
        Report { is_incomplete: is_stopped, ..writer.report }
    }

    /// Adds the answer to the writer's question to its report, or as much as is known when the runner stops.
    async fn add_answer(&mut self, writer: &mut ReportWriter<'_, impl Runner<Report>>) -> Option<()> {
        let question = writer.question;
        let is_reached = writer.report.target.as_ref().is_some_and(|target| target.frame.is_some());
        if matches!(question, Question::Purchase(.., None)) && is_reached {
            return Some(());
        }
        let mut inquiry = Inquiry::new(self, writer);
        let (finished, answer) = (inquiry.answer(question).await, inquiry.so_far);
        writer.report.set(question, answer);
        finished?;
        let (Question::Failures(ways), None) = (question, &self.carried) else { return Some(()) };

        // A search for a failure may have found a schedule, or a bound, that serves a row of the table.
        let (mut table, mut step) = (writer.report.table.clone(), Some(writer.report.next_step.clone()));
        (writer.question, writer.shares.start) = (Question::Table(ways), writer.shares.end);
        Inquiry::new(self, writer).advise(&mut table, &mut step, ways).await?;
        writer.report.set(writer.question, Answer::Table(table, step));
        Some(())
    }
}

/// Shows a runner the answer so far to one question as part of a whole report.
struct ReportWriter<'a, R> {
    runner: &'a mut R,
    /// The report with the answers to the earlier questions.
    report: Report,
    question: Question,
    /// The part of all the work that the question stands for.
    shares: Range<f64>,
}

impl<R: Runner<Report>> Runner<Answer> for ReportWriter<'_, R> {
    async fn run(&mut self, trials: Vec<Trial>) -> Option<Vec<TrialResult>> {
        self.runner.run(trials).await
    }

    async fn progress(&mut self, share: f64, so_far: &dyn Fn() -> Answer) -> ControlFlow<()> {
        let Range { start, end } = self.shares;
        let report = || {
            let mut report = self.report.clone();
            report.set(self.question, so_far());
            report
        };
        self.runner.progress((start + share * (end - start)).min(end), &report).await
    }
}

fn no_step() -> Advice {
    Advice { changes: Vec::new(), frame: None, proven: false, sentence: NO_STEP_YET.into() }
}

impl Report {
    /// An incomplete report, which has only this table.
    pub fn begun(table: Table) -> Self {
        Self {
            table,
            next_step: no_step(),
            placement: None,
            target: None,
            failures: None,
            is_incomplete: true,
            not_carried: NotCarried::default(),
            alternatives: None,
            placement_to_carry: None,
            purchase: None,
            prices: None,
            scenario: None,
        }
    }

    /// An incomplete report, which has only a scenario's present frame and the traffic that this leaves out.
    pub fn begun_for(scenario: &Scenario, present: Outcome) -> Self {
        Self {
            not_carried: scenario.not_carried(),
            scenario: Some(scenario.on_fewest_links().into()),
            ..Self::begun(Table { present, rows: Vec::new() })
        }
    }

    /// Puts an answer in its place. Failures count only once they are finished.
    fn set(&mut self, question: Question, answer: Answer) {
        match (question, answer) {
            (_, Answer::Table(table, step)) => {
                (self.table, self.next_step) = (table, step.unwrap_or_else(no_step));
                if self.not_carried.is_all() {
                    self.next_step.sentence = NOTHING_CARRIED.into();
                }
            }
            (_, Answer::Failures(failures)) if failures.protection.is_some() => {
                self.failures = Some(failures);
            }
            (Question::Place(..), Answer::Advice(advice)) => self.placement = Some(advice),
            (_, Answer::Advice(advice)) => self.target = Some(advice),
            (_, Answer::Alternatives(alternatives)) => self.alternatives = Some(alternatives),
            (Question::Place(..), Answer::Proposal(proposal)) => self.placement_to_carry = Some(proposal),
            (_, Answer::Proposal(proposal)) => self.purchase = Some(proposal),
            _ => {}
        }
    }

    /// The [`alternatives`](Self::alternatives), if the frame is fixed.
    pub fn in_fixed_frame(&self) -> Option<&Alternatives> {
        self.alternatives.as_ref().filter(|alternatives| alternatives.present.carried().is_some())
    }

    /// The report as a JSON file, one change a line.
    pub fn to_json(&self) -> String {
        write_json(self)
    }
}
