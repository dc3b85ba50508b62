//! The worker's answers to what-if questions.

use sstdma::what_if::{Curve, Failures, Table, WhatIf};
use sstdma::{Bounds, Options, Scenario, Stranded};

use crate::packed::PackedSchedule;
use crate::protocol::{Answer, Question, Reply};
use crate::reporter::Reporter;

pub async fn answer(
    scenario: &Scenario,
    questions: &[Question],
    options: Options,
    optimized: Option<PackedSchedule>,
    cached: &[PackedSchedule],
    reporter: &Reporter,
) -> Result<(), Stranded> {
    let bounds = Bounds::of(scenario)?;
    let optimized = optimized.and_then(|packed| Some((scenario.with_routes(&packed.routes()).ok()?, packed)));
    let mut what_if = match &optimized {
        Some((routed, packed)) => WhatIf::from_schedule(routed, options, packed.unpack(scenario, &bounds)),
        None => WhatIf::new(scenario, options)?,
    };
    // The page is sent only the schedules that it does not have.
    let mut sent = if optimized.is_some() { what_if.schedules().count() } else { 0 };
    for schedule in cached {
        what_if.learn_routed(&schedule.unpack(scenario, &bounds), &schedule.routes());
    }

    for &question in questions {
        let part = |answer| Reply::Answered { question, answer, found: Vec::new() };
        let answer = match question {
            Question::Table(ways) => {
                let show = async |table: &Table| {
                    reporter.progress(|| part(Answer::Table(table.clone(), None))).await;
                };
                let table = what_if.table_paced(ways, show).await;
                reporter.send(part(Answer::Table(table.clone(), None)));
                let step = what_if.next_step(&table, ways);
                Answer::Table(table, Some(step))
            }
            Question::Place(links, ways) => Answer::Advice(what_if.place(links, ways)),
            Question::Reach(frame, ways) => Answer::Advice(what_if.reach(frame, ways)),
            Question::Curve(links) => {
                let show =
                    async |curve: &Curve| reporter.progress(|| part(Answer::Curve(curve.clone()))).await;
                Answer::Curve(what_if.curve_paced(links, show).await)
            }
            Question::Failures(ways) => {
                let show = async |failures: &Failures| {
                    reporter.progress(|| part(Answer::Failures(failures.clone()))).await;
                };
                Answer::Failures(what_if.failures_paced(ways, show).await)
            }
        };
        let found: Vec<_> = what_if
            .routed_schedules()
            .skip(sent)
            .map(|(schedule, routes)| PackedSchedule::without_bound(schedule, routes))
            .collect();
        sent += found.len();
        reporter.send(Reply::Answered { question, answer, found });
    }
    Ok(())
}
