//! The worker's answers to what-if questions.

use sstdma::what_if::WhatIf;
use sstdma::{Bounds, Options, Scenario, Stranded};

use super::jobs::PACE;
use super::{Answer, Found, Question, Reply};
use crate::shared::Shared;

pub fn plan(
    scenario: &Scenario,
    questions: &[Question],
    options: Options,
    (best, spares): (Option<&Found>, &[Shared<Found>]),
    now: &dyn Fn() -> f64,
    reply: &mut dyn FnMut(Reply),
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
        let mut due = now() + PACE;
        let mut show = |part: &dyn Fn() -> Answer| {
            if now() >= due {
                reply(Reply::Answered { question, answer: part(), spares: Vec::new() });
                due = now() + PACE;
            }
        };
        let answer = match question {
            Question::Table(ways) => {
                let table = what_if.table(ways, |table| show(&|| Answer::Table(table.clone(), None)));
                reply(Reply::Answered {
                    question,
                    answer: Answer::Table(table.clone(), None),
                    spares: Vec::new(),
                });
                let step = what_if.next_step(&table, ways);
                Answer::Table(table, Some(step))
            }
            Question::Place(links, ways) => Answer::Advice(what_if.place(links, ways)),
            Question::Reach(frame, ways) => Answer::Advice(what_if.reach(frame, ways)),
            Question::Curve(links) => {
                Answer::Curve(what_if.curve(links, |curve| show(&|| Answer::Curve(curve.clone()))))
            }
        };
        // A schedule's bound holds only for the capacity that it was found for.
        let spare = |schedule| Found { frame_bound: 0, ..Found::of(schedule) };
        let spares: Vec<Found> = what_if.schedules().skip(sent).map(spare).collect();
        sent += spares.len();
        reply(Reply::Answered { question, answer, spares });
    }
    Ok(())
}
