//! All the answers about one scenario, and their JSON.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use serde::Serialize;

use super::WhatIf;
use super::answers::{Advice, Answer, Effect, Failures, Loss, Outcome, Part, Question, Row, Table};
use super::change::{Change, Ways};
use super::inquiry::{Inquiry, Runner};
use super::trial::{Trial, TrialResult};
use crate::format::{NotCarriedFields, VERSION, write_json};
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
}

/// The answers to a [`Request`].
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
    /// It has the names for the file's sentences on the failures.
    scenario: Option<Arc<Scenario>>,
}

impl WhatIf {
    /// Answers a request. The runner is shown the report so far, which has the next step, the rows and the answers that
    /// are finished. If it stops the work, that report is the result.
    pub async fn report_on(&mut self, request: Request, runner: &mut impl Runner<Report>) -> Report {
        let Request { ways, links, frame, failures } = request;
        // Each question comes with a guess at its part of the work.
        let questions = [
            Some((Question::Table(ways), 6.0)),
            failures.then_some((Question::Failures(ways), 2.0)),
            links.map(|links| (Question::Place(links, ways), 1.0)),
            frame.map(|frame| (Question::Reach(frame, ways), 1.0)),
        ];
        let all_work: f64 = 1.0 + questions.iter().flatten().map(|(_, work)| work).sum::<f64>();
        let report = Report::begun_for(&self.scenario, self.present());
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
        let mut inquiry = Inquiry::new(self, writer);
        let (finished, answer) = (inquiry.answer(question).await, inquiry.so_far);
        writer.report.set(question, answer);
        finished?;
        let Question::Failures(ways) = question else { return Some(()) };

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

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
struct ChangeOut {
    from: u16,
    to: u16,
    delta: i32,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    both_ways: bool,
}

impl From<Change> for ChangeOut {
    fn from(change: Change) -> Self {
        Self {
            from: change.from.0,
            to: change.to.0,
            delta: change.delta,
            both_ways: change.cells().count() == 2,
        }
    }
}

/// A change or a failure, and what it comes to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
struct RowOut {
    #[serde(flatten)]
    subject: SubjectOut,
    frame: Option<u64>,
    proven_optimal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    stranded: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
enum SubjectOut {
    Change(ChangeOut),
    Satellite { satellite: u16, unserved: u64 },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct FailuresOut {
    sentence: String,
    links: Vec<RowOut>,
    satellites: Vec<RowOut>,
    protection: Option<ProtectionOut>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct ProtectionOut {
    additions: Vec<ChangeOut>,
    proven: bool,
    sentence: String,
}

impl FailuresOut {
    /// The sentences are empty if the failures have been put into the report of a scenario that lacks their satellites.
    fn new(failures: &Failures, scenario: Option<&Scenario>) -> Self {
        let lost = failures.links.iter().chain(&failures.satellites).map(|loss| match loss.part {
            Part::Link(change) => change.from.max(change.to),
            Part::Satellite(satellite) => satellite,
        });
        let added = failures.protection.iter().flat_map(|protection| &protection.changes);
        let last = lost.chain(added.map(|change| change.from.max(change.to))).max();
        let scenario = scenario.filter(|scenario| last <= scenario.satellites().last());
        let row = |&Loss { part, unserved, effect }: &Loss| match part {
            Part::Link(change) => RowOut::new(SubjectOut::Change(change.into()), effect),
            Part::Satellite(lost) => {
                RowOut::new(SubjectOut::Satellite { satellite: lost.0, unserved }, effect)
            }
        };
        Self {
            sentence: scenario.map(|scenario| failures.describe(scenario)).unwrap_or_default(),
            links: failures.links.iter().map(row).collect(),
            satellites: failures.satellites.iter().map(row).collect(),
            protection: failures.protection.as_ref().map(|protection| ProtectionOut {
                additions: protection.changes.iter().map(|&change| change.into()).collect(),
                proven: protection.proven,
                sentence: scenario.map(|scenario| protection.describe(scenario)).unwrap_or_default(),
            }),
        }
    }
}

#[derive(Serialize)]
struct AdviceOut<'a> {
    additions: Vec<ChangeOut>,
    frame: Option<u64>,
    proven: bool,
    sentence: &'a str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ReportOut<'a> {
    version: u32,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    incomplete: bool,
    frame: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    not_carried: Option<NotCarriedFields>,
    proven_optimal: bool,
    changes: Vec<RowOut>,
    next_step: AdviceOut<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    placement: Option<AdviceOut<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<AdviceOut<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    failures: Option<FailuresOut>,
}

impl RowOut {
    fn new(subject: SubjectOut, effect: Effect) -> Self {
        let (frame, proven_optimal, stranded) = match effect {
            Effect::Frame(outcome) => (Some(outcome.frame), outcome.is_proven(), None),
            Effect::Strands(slots) => (None, false, Some(slots)),
        };
        Self { subject, frame, proven_optimal, stranded }
    }
}

impl<'a> From<&'a Advice> for AdviceOut<'a> {
    fn from(Advice { changes, frame, proven, sentence }: &'a Advice) -> Self {
        let additions = changes.iter().map(|&change| change.into()).collect();
        Self { additions, frame: *frame, proven: *proven, sentence }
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
            _ => {}
        }
    }

    /// The report as a JSON file, one change a line.
    pub fn to_json(&self) -> String {
        write_json(self)
    }
}

impl Serialize for Report {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = ReportOut {
            version: VERSION,
            incomplete: self.is_incomplete,
            frame: self.table.present.frame,
            not_carried: NotCarriedFields::of(&self.not_carried),
            proven_optimal: self.table.present.is_proven(),
            changes: self
                .table
                .rows
                .iter()
                .map(|&Row { change, effect }| RowOut::new(SubjectOut::Change(change.into()), effect))
                .collect(),
            next_step: (&self.next_step).into(),
            placement: self.placement.as_ref().map(AdviceOut::from),
            target: self.target.as_ref().map(AdviceOut::from),
            failures: self
                .failures
                .as_ref()
                .map(|failures| FailuresOut::new(failures, self.scenario.as_deref())),
        };
        fields.serialize(serializer)
    }
}
