//! The algorithms' figures, a row each.

use sstdma::Algorithm;
use sstdma::what_if::Carried;
use sstdma::words::{number, quoted};
use sstdma_jobs::{Figures, Scheduler};
use sstdma_state::{Action, Edit, OwnSolution, Status};
use yew::prelude::*;

use super::Props;
use crate::panels::glossary;
use crate::panels::glossary::with_terms;
use crate::widgets::icon::Icon;
use crate::widgets::tip::term;

pub fn table(props: &Props) -> Html {
    let schedulers = props.rows().into_iter().map(|row| of_scheduler(props, row));
    let rows: Vec<Row> = of_own_schedule(props).into_iter().chain(schedulers).collect();
    let fewest = rows.iter().filter_map(|row| Some(row.figures.ok()?.switchings)).min();
    let carried =
        rows.iter().filter_map(|row| row.figures.ok()?.carried).max_by(|one, other| one.compare(*other));
    let best = carried.or(props.heuristic.carried).filter(|_| props.compares_traffic());
    html! {
        <table aria-label="Algorithms">
            <thead>
                <tr>
                    <th scope="col">{ "Algorithm" }</th>
                    if let Some(best) = best {
                        <th scope="col">{ term(best.unit(), "The traffic that the fixed frame carries. The best by your rule of sharing is marked.") }</th>
                        <th scope="col">{ with_terms("Frame") }</th>
                    } else {
                        <th scope="col">{ with_terms("Frame") }</th>
                        <th scope="col">{ with_terms("Gap") }</th>
                    }
                    <th scope="col">{ with_terms("Switchings") }</th>
                    <th scope="col">{ with_terms("Used") }</th>
                    <th scope="col">{ term("Time", "How long it takes in this browser.") }</th>
                </tr>
            </thead>
            <tbody>
                { for rows.into_iter().map(|listed| row(props, listed, fewest, best)) }
            </tbody>
        </table>
    }
}

/// What a row is about.
struct Row {
    title: String,
    /// The edit that shows its schedule.
    choice: Edit,
    is_shown: bool,
    /// Its figures, or why it has none.
    figures: Result<Figures, &'static str>,
}

fn of_scheduler(props: &Props, (scheduler, figures): (Scheduler, Option<Figures>)) -> Row {
    let missing = match (scheduler.algorithm, props.search.status) {
        (Algorithm::Optimize, Status::Stopped) => "stopped",
        (Algorithm::Optimize, Status::Failed) => "could not run",
        _ if props.comparison.failed => "could not run",
        _ => "working…",
    };
    let (choice, is_shown) = (props.document.choice_of(scheduler), props.is_chosen(scheduler));
    Row { title: scheduler.title(), choice, is_shown, figures: figures.ok_or(missing) }
}

fn of_own_schedule(Props { own, document, .. }: &Props) -> Option<Row> {
    let (OwnSolution { solution, flaw }, kept) = own.as_ref().zip(document.own_schedule())?;
    Some(Row {
        title: quoted(&kept.name),
        choice: Edit::OwnSchedule(Some(kept.clone())),
        is_shown: document.shows_own_schedule(),
        figures: flaw
            .is_none()
            .then(|| Figures::of(&solution.asked.scenario, &solution.schedule, 0.0))
            .ok_or("not valid"),
    })
}

/// There is a `best` if the schedules are compared by what they carry.
fn row(
    props: &Props,
    Row { title, choice, is_shown, figures }: Row,
    fewest: Option<u64>,
    best: Option<Carried>,
) -> Html {
    let meaning = glossary::meaning(title.split(',').next().unwrap_or_default());
    html! {
        <tr key={title.clone()} aria-current={is_shown.then_some("true")}>
            <th scope="row">
                <button class="quiet" data-tip={meaning} onclick={props.dispatch.reform(move |_| Action::Edit(choice.clone()))}>
                    { title }
                </button>
            </th>
            if let Ok(Figures { frame, switchings, percent_used, milliseconds, carried }) = figures {
                if let Some((carried, best)) = carried.zip(best) {
                    <td class={classes!(carried.compare(best).is_eq().then_some("best"))}>{ carried.show(carried.amounts().0) }</td>
                    <td>{ number(frame) }</td>
                } else if frame == props.bound() {
                    <td>{ number(frame) }</td>
                    <td class="best">{ Icon::Check.html() }{ " 0" }</td>
                } else {
                    <td>{ number(frame) }</td>
                    <td>{ format!("+{}", number(frame.saturating_sub(props.bound()))) }</td>
                }
                <td class={classes!((Some(switchings) == fewest).then_some("best"))}>{ number(switchings) }</td>
                <td>{ format!("{percent_used}%") }</td>
                // A schedule that came in a link or a file was not timed.
                <td>{ if milliseconds == 0.0 { "–".into() } else { duration(milliseconds) } }</td>
            } else {
                <td colspan="5" class="missing">{ figures.err() }</td>
            }
        </tr>
    }
}

fn duration(milliseconds: f64) -> String {
    match milliseconds {
        ..1.0 => format!("{:.2} ms", milliseconds.max(0.01)),
        ..1000.0 => format!("{milliseconds:.0} ms"),
        _ => format!("{:.1} s", milliseconds / 1000.0),
    }
}
