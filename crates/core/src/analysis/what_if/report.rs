//! All the answers about one scenario, and their JSON.

use serde::Serialize;

use super::{Advice, Change, Effect, Failures, Loss, Part, Row, Table, Ways, WhatIf};
use crate::Scenario;
use crate::format::{VERSION, write_json};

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
    /// Whether this is only what was known part of the way through [`WhatIf::report_with`].
    pub is_incomplete: bool,
    /// The same as the file has it, with sentences in the scenario's own names.
    failures_out: Option<FailuresOut>,
}

impl WhatIf {
    /// Answers a request.
    pub fn report(&mut self, request: Request) -> Report {
        self.report_with(request, |_, _| {})
    }

    /// [`report`](Self::report), which after each step gives `watch` a rough share done, and a function that makes the
    /// report so far. That has the rows and the answers that are finished.
    pub fn report_with(
        &mut self,
        request: Request,
        mut watch: impl FnMut(f64, &dyn Fn() -> Report),
    ) -> Report {
        let Request { ways, links, frame, failures } = request;
        let cells = ways.cells(&self.scenario).count() as f64;
        let losses = if failures { cells } else { 0.0 };
        // The table has up to two rows for each cell. The questions at the end count as one more.
        let share = |rows: f64| rows / (3.0 * cells + losses);

        let mut report = Report::begun(Table { present: self.present(), rows: Vec::new() });
        watch(0.0, &|| report.clone());
        report.table =
            self.table(ways, |table| watch(share(table.rows.len() as f64), &|| Report::begun(table.clone())));
        report.failures = failures.then(|| {
            self.failures(ways, |so_far| {
                let done = (so_far.links.len() + so_far.satellites.len()) as f64;
                watch(share(2.0 * cells + done.min(losses)), &|| report.clone());
            })
        });
        report.failures_out =
            report.failures.as_ref().map(|failures| FailuresOut::new(failures, &self.scenario));
        self.revise(&mut report.table);

        let mut show = |questions: f64, report: &Report| {
            watch(share((2.0 + questions / 3.0) * cells + losses), &|| report.clone());
        };
        show(0.0, &report);
        report.next_step = self.next_step(&report.table, ways);
        show(1.0, &report);
        report.placement = links.map(|links| self.place(links, ways));
        show(2.0, &report);
        report.target = frame.map(|frame| self.reach(frame, ways));
        Report { is_incomplete: false, ..report }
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
    fn new(failures: &Failures, scenario: &Scenario) -> Self {
        let row = |&Loss { part, unserved, effect }: &Loss| match part {
            Part::Link(change) => RowOut::new(SubjectOut::Change(change.into()), effect),
            Part::Satellite(lost) => {
                RowOut::new(SubjectOut::Satellite { satellite: lost.0, unserved }, effect)
            }
        };
        Self {
            sentence: failures.describe(scenario),
            links: failures.links.iter().map(row).collect(),
            satellites: failures.satellites.iter().map(row).collect(),
            protection: failures.protection.as_ref().map(|protection| ProtectionOut {
                additions: protection.changes.iter().map(|&change| change.into()).collect(),
                proven: protection.proven,
                sentence: protection.describe(scenario),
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
    proven_optimal: bool,
    changes: Vec<RowOut>,
    next_step: AdviceOut<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    placement: Option<AdviceOut<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<AdviceOut<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    failures: Option<&'a FailuresOut>,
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

impl Report {
    /// An incomplete report, which has only this table.
    pub fn begun(table: Table) -> Self {
        let sentence = "The next step has not been worked out.".into();
        Self {
            table,
            next_step: Advice { changes: Vec::new(), frame: None, proven: false, sentence },
            placement: None,
            target: None,
            failures: None,
            is_incomplete: true,
            failures_out: None,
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
            failures: self.failures_out.as_ref(),
        };
        fields.serialize(serializer)
    }
}
