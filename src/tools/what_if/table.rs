//! The capacity matrix again, with what one more and one fewer would give in each cell, and under it the zones' channels.

use std::cmp::Ordering;

use sstdma::what_if::{Alternatives, Change, Consequence, HardwareChange};
use sstdma::words::count;
use sstdma::{Resource, Satellite, Zone};
use sstdma_chart::Subject;
use sstdma_state::{Action, Pages, ViewAction};
use yew::prelude::*;

use super::Props;
use crate::panels::colour::{satellite_style, zone_style};
use crate::panels::glossary::with_terms;
use crate::widgets::controls::select;

/// A larger table is shown a few rows at a time.
const MOST_CELLS: usize = 256;
const MOST_ROWS: usize = 16;

/// The channels of this many zones are listed, the most promising first.
const MOST_ZONES: usize = 8;

#[component]
pub fn ChangeTable(props: &Props) -> Html {
    let scenario = props.document.scenario();
    let (satellites, ways): (Vec<Satellite>, _) =
        (scenario.satellites().collect(), props.questions.ways(&props.document));
    let has_doubt = props.answers.table(ways).is_some_and(|(table, _)| table.has_doubt())
        || props.answers.alternatives(ways).is_some_and(Alternatives::has_doubt);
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
                    <small>{ props.answers.present(ways).map(|present| format!("{}, now {}", props.measure(), present.describe())) }</small>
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
                                { for row.iter().map(|&(from, to)| cell(props, from, to)) }
                            </tr>
                        }
                    </tbody>
                </table>
                { channels(props) }
            </div>
            <div class="legend">
                <span>{ with_terms("Tinted cells are transponders. A loss in red leaves some traffic with no way through. Click a figure to apply it.") }</span>
                if has_doubt {
                    <span>{ props.doubt() }</span>
                }
            </div>
        </div>
    }
}

/// The zones whose channels are worth a look: those whose beam is a limit, and those that have several.
fn channels(props: &Props) -> Html {
    let scenario = props.document.scenario();
    let rows = props
        .answers
        .alternatives(props.questions.ways(&props.document))
        .map_or(&[][..], |listed| &listed.rows);
    let mut zones: Vec<Zone> = Vec::new();
    for &(change, _) in rows {
        if let HardwareChange::Channels(zone, _) = change
            && !zones.contains(&zone)
            && zones.len() < MOST_ZONES
        {
            zones.push(zone);
        }
    }
    let row = |&zone: &Zone| {
        let subject = Some(Subject::Zone(zone));
        html! {
            <tr key={zone.0}>
                <th scope="row" style={zone_style(&props.routed, zone)}>{ format!("{}, {}", scenario.zone_name(zone), count(scenario.channels(zone), "channel")) }</th>
                <td onpointerover={props.dispatch.reform(move |_| Action::Hover(subject))}>
                    { for [1, -1].map(|delta| option(props, HardwareChange::Channels(zone, delta))) }
                </td>
            </tr>
        }
    };
    html! {
        if !zones.is_empty() {
            <table class="listed" aria-label="One channel more, one fewer" onpointerleave={props.dispatch.reform(|_| Action::Hover(None))}>
                <tbody>{ for zones.iter().map(row) }</tbody>
            </table>
        }
    }
}

fn cell(props: &Props, from: Satellite, to: Satellite) -> Html {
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
            if scenario.can_link(from, to) {
                { for [1, -1].map(|delta| option(props, Change { from, to, ways, delta }.into())) }
            } else {
                <small title="The Earth is between them">{ "blocked" }</small>
            }
        </td>
    }
}

/// "3 shorter", "0.4 more" or "no change".
fn trend(consequence: Consequence, present: Consequence) -> String {
    let words = if present.carried().is_some() { ["less", "more"] } else { ["shorter", "longer"] };
    match (consequence.difference(present), consequence.compare(present)) {
        (Some((order, size)), _) => format!("{size} {}", words[usize::from(order.is_gt())]),
        (None, Ordering::Equal) => "no change".into(),
        (None, order) => format!("the same total, shared {}", if order.is_gt() { "better" } else { "worse" }),
    }
}

fn option(props: &Props, change: HardwareChange) -> Html {
    let (scenario, ways) = (props.document.scenario(), props.questions.ways(&props.document));
    let known = props.answers.consequence(ways, change).zip(props.answers.present(ways));
    let changes_cell = |change: Change| {
        change.cells().any(|cell| change.applied_to(scenario.capacity()[cell]) != scenario.capacity()[cell])
    };
    let (class, figure, meaning) = match (known, change) {
        (None, _) if change.capacity().is_some_and(changes_cell) => ("", "…".into(), props.waiting().into()),
        (None, HardwareChange::Channels(_, 1)) => ("", "–".into(), "its beam is not the limit".into()),
        (None, _) => ("", "–".into(), "not possible".into()),
        (Some((stranding @ Consequence::Strands(_), _)), _) => {
            ("stranded", stranding.figure(), stranding.describe())
        }
        (Some((consequence, present)), _) => {
            let stranded = consequence.carried().map(|carried| carried.stranded).filter(|&slots| slots > 0);
            let class = match consequence.compare(present) {
                _ if stranded.is_some() => "stranded",
                Ordering::Greater => "better",
                Ordering::Equal => "",
                Ordering::Less => "worse",
            };
            let stranded =
                stranded.map(|slots| format!(", and cuts off {}", count(slots, "slot"))).unwrap_or_default();
            (
                class,
                consequence.figure(),
                format!("{}, {}{stranded}", consequence.describe(), trend(consequence, present)),
            )
        }
    };
    let (verb, sign) = if change.delta() > 0 { ("Add", "+1") } else { ("Remove", "−1") };
    let label = format!("{verb} {}: {meaning}", change.describe(scenario));
    let apply = known.map(|(consequence, _)| {
        let action = props.applying(vec![change], consequence.frame());
        props.dispatch.reform(move |_| action.clone())
    });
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
