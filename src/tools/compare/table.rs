//! The algorithms' figures, a row each.

use sstdma::Algorithm;
use sstdma::what_if::Carried;
use sstdma::words::number;
use sstdma_jobs::{Figures, Scheduler};
use sstdma_state::Status;
use yew::prelude::*;

use super::Props;
use crate::panels::glossary;
use crate::panels::glossary::with_terms;
use crate::widgets::icon::Icon;
use crate::widgets::tip::term;

pub fn table(props: &Props) -> Html {
    let rows = props.rows();
    let fewest = rows.iter().filter_map(|(_, figures)| figures.map(|figures| figures.switchings)).min();
    let carried = rows
        .iter()
        .filter_map(|(_, figures)| figures.as_ref()?.carried)
        .max_by(|one, other| one.compare(*other));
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
                { for rows.iter().map(|&(scheduler, figures)| row(props, scheduler, figures, fewest, best)) }
            </tbody>
        </table>
    }
}

/// There is a `best` if the schedules are compared by what they carry.
fn row(
    props: &Props,
    scheduler: Scheduler,
    figures: Option<Figures>,
    fewest: Option<u64>,
    best: Option<Carried>,
) -> Html {
    let Props { search, comparison, dispatch, .. } = props;
    let (algorithm, choice) = (scheduler.algorithm, props.choice(scheduler));
    let shown = props.is_chosen(scheduler);
    let missing = match (algorithm, search.status) {
        (Algorithm::Optimize, Status::Stopped) => "stopped",
        (Algorithm::Optimize, Status::Failed) => "could not run",
        _ if comparison.failed => "could not run",
        _ => "working…",
    };
    html! {
        <tr key={scheduler.title()} aria-current={shown.then_some("true")}>
            <th scope="row">
                <button class="quiet" data-tip={glossary::meaning(algorithm.title())} onclick={dispatch.reform(move |_| choice.clone())}>
                    { scheduler.title() }
                </button>
            </th>
            if let Some(Figures { frame, switchings, percent_used, milliseconds, carried }) = figures {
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
                // A schedule that came in a link was not timed.
                <td>{ if algorithm == Algorithm::Optimize && milliseconds == 0.0 { "–".into() } else { duration(milliseconds) } }</td>
            } else {
                <td colspan="5" class="missing">{ missing }</td>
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
