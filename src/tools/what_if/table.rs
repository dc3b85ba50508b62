//! The capacity matrix again, with the frame that one more and one fewer would give in each cell.

use sstdma::what_if::{Change, Effect, Table};
use sstdma::words::{count, number};
use sstdma::{Resource, Satellite};
use sstdma_chart::Subject;
use sstdma_state::{Action, Pages, ViewAction};
use yew::prelude::*;

use super::Props;
use crate::panels::colour::satellite_style;
use crate::panels::glossary::with_terms;
use crate::widgets::controls::select;

/// A larger table is shown a few rows at a time.
const MOST_CELLS: usize = 256;
const MOST_ROWS: usize = 16;

#[component]
pub fn ChangeTable(props: &Props) -> Html {
    let scenario = props.document.scenario();
    let table = props.answers.table(props.questions.ways(&props.document)).map(|(table, _)| table);
    let (satellites, ways): (Vec<Satellite>, _) =
        (scenario.satellites().collect(), props.questions.ways(&props.document));
    let name = |satellite| scenario.satellite_name(satellite).to_owned();
    // Each row has a heading, and cells of the capacity. A sparse network has a row for each cell that can change.
    let cells: Vec<(Satellite, Satellite)> = if scenario.is_sparse() {
        ways.cells(scenario).collect()
    } else {
        scenario.satellite_pairs().collect()
    };
    let rows: Vec<&[(Satellite, Satellite)]> =
        cells.chunks(if scenario.is_sparse() { 1 } else { satellites.len() }).collect();
    let heading = |row: &[(Satellite, Satellite)]| {
        if scenario.is_sparse() { ways.title(scenario, row[0].0, row[0].1) } else { name(row[0].0) }
    };
    let pages: Vec<_> = rows.chunks((MOST_CELLS / rows[0].len()).min(MOST_ROWS)).collect();
    let chosen = props.pages;
    let choose =
        props.dispatch.reform(move |changes| Action::View(ViewAction::Pages(Pages { changes, ..chosen })));
    let page = chosen.changes.min(pages.len() - 1);
    let titles = pages
        .iter()
        .map(|rows| format!("{} to {}", heading(rows[0]), heading(rows[rows.len() - 1])))
        .enumerate();
    let label = |text: String| html! { <span title={text.clone()}>{ text }</span> };
    html! {
        <div class="changes" style={format!("--satellites:{}", scenario.satellites().len())}>
            <div class="bar">
                <h3>
                    { "One more, one fewer" }
                    <small>{ table.map(|table| format!("the optimizer’s frame, now {}", table.present.describe())) }</small>
                </h3>
                if pages.len() > 1 {
                    { select("Rows", titles.collect(), page, &choose) }
                }
            </div>
            <div class="scroll">
                <table class={classes!(scenario.is_sparse().then_some("listed"))} aria-label="One more, one fewer" onpointerleave={props.dispatch.reform(|_| Action::Hover(None))}>
                    if !scenario.is_sparse() {
                        <thead>
                            <tr>
                                <td>{ "from \\ to" }</td>
                                for &to in &satellites {
                                    <th scope="col" style={satellite_style(scenario, to)}>{ label(name(to)) }</th>
                                }
                            </tr>
                        </thead>
                    }
                    <tbody>
                        for &row in pages[page] {
                            <tr>
                                <th scope="row" style={satellite_style(scenario, row[0].0)}>{ label(heading(row)) }</th>
                                { for row.iter().map(|&(from, to)| cell(props, table, from, to)) }
                            </tr>
                        }
                    </tbody>
                </table>
            </div>
            <div class="legend">
                <span>{ with_terms("Tinted cells are transponders. A loss in red strands that many slots. Click a figure to apply it.") }</span>
                if table.is_some_and(Table::has_doubt) {
                    <span>{ "≤ marks a frame not proven shortest." }</span>
                }
            </div>
        </div>
    }
}

fn cell(props: &Props, table: Option<&Table>, from: Satellite, to: Satellite) -> Html {
    let (scenario, ways) = (&props.routed, props.questions.ways(&props.document));
    let resources = Resource::of_capacity(from, to);
    let lit = props
        .subject
        .is_some_and(|lit| resources.iter().any(|&resource| lit.lights_resource(scenario, resource)));
    let subject = Some(Subject::of_capacity(from, to));
    html! {
        <td
            class={classes!((from == to).then_some("diagonal"), lit.then_some("lit"))}
            style={satellite_style(scenario, from)}
            onpointerover={props.dispatch.reform(move |_| Action::Hover(subject))}
        >
            { for [1, -1].map(|delta| option(props, table, Change { from, to, ways, delta })) }
        </td>
    }
}

fn option(props: &Props, table: Option<&Table>, change: Change) -> Html {
    let scenario = props.document.scenario();
    let effect =
        table.and_then(|table| Some((table.effect(change.from, change.to, change.delta)?, table.present)));
    let is_possible =
        change.cells().any(|cell| change.applied_to(scenario.capacity()[cell]) != scenario.capacity()[cell]);
    let (class, figure, meaning, expected_frame) = match effect {
        None if is_possible => ("", "…".into(), props.waiting().into(), None),
        None => ("", "–".into(), "not possible".into(), None),
        Some((Effect::Strands(stranded), _)) => (
            "stranded",
            format!("strands {}", number(stranded)),
            format!("strands {}", count(stranded, "slot")),
            None,
        ),
        Some((Effect::Frame(outcome), present)) => {
            let difference = number(outcome.frame.abs_diff(present.frame));
            let (class, trend) = match outcome.frame.cmp(&present.frame) {
                std::cmp::Ordering::Less => ("better", format!("{difference} shorter")),
                std::cmp::Ordering::Equal => ("", "no change".into()),
                std::cmp::Ordering::Greater => ("worse", format!("{difference} longer")),
            };
            (class, outcome.figure(), format!("{}, {trend}", outcome.describe()), Some(outcome.frame))
        }
    };
    let (verb, sign) = if change.delta > 0 { ("Add", "+1") } else { ("Remove", "−1") };
    let label = format!("{verb} {}: {meaning}", change.describe(scenario));
    let apply =
        effect.map(|_| props.dispatch.reform(move |_| Action::ApplyChanges(vec![change], expected_frame)));
    html! {
        <button
            class={classes!("quiet", class)}
            aria-label={format!("{sign} {figure}: {label}")}
            title={label}
            aria-disabled={apply.is_none().then_some("true")}
            onclick={apply}
        >
            <small>{ sign }{ " " }</small>
            { figure }
        </button>
    }
}
