//! The worker's answers to what-if questions.

use sstdma::what_if::{Curve, Table, WhatIf};
use sstdma::{Bounds, Options, Scenario, Stranded};

use super::{Answer, Found, Line, Question, Reply};
use crate::shared::Shared;

pub async fn plan(
    scenario: &Scenario,
    questions: &[Question],
    options: Options,
    (best, spares): (Option<&Found>, &[Shared<Found>]),
    line: &Line,
) -> Result<(), Stranded> {
    let bounds = Bounds::of(scenario)?;
    let mut what_if = match best {
        Some(best) => WhatIf::from_schedule(scenario, options, best.schedule(scenario, &bounds)),
        None => WhatIf::new(scenario, options)?,
    };
    let mut sent = if best.is_some() { what_if.schedules().count() } else { 0 };
    for spare in spares {
        what_if.learn(&spare.schedule(scenario, &bounds));
    }

    for &question in questions {
        let part = |answer| Reply::Answered { question, answer, spares: Vec::new() };
        let answer = match question {
            Question::Table(ways) => {
                let show =
                    async |table: &Table| line.report(|| part(Answer::Table(table.clone(), None))).await;
                let table = what_if.table_paced(ways, show).await;
                line.reply(&part(Answer::Table(table.clone(), None)));
                let step = what_if.next_step(&table, ways);
                Answer::Table(table, Some(step))
            }
            Question::Place(links, ways) => Answer::Advice(what_if.place(links, ways)),
            Question::Reach(frame, ways) => Answer::Advice(what_if.reach(frame, ways)),
            Question::Curve(links) => {
                let show = async |curve: &Curve| line.report(|| part(Answer::Curve(curve.clone()))).await;
                Answer::Curve(what_if.curve_paced(links, show).await)
            }
        };
        let spare = |schedule| Found::of(schedule).without_bound();
        let spares: Vec<Found> = what_if.schedules().skip(sent).map(spare).collect();
        sent += spares.len();
        line.reply(&Reply::Answered { question, answer, spares });
    }
    Ok(())
}
