//! The timeline as a table: a switching to the row, and a lane to the column.

use sstdma::words::{self, count, number, slot_range};
use sstdma_chart::{Folds, Lane, LaneKind, Lanes, Row};
use sstdma_state::{Action, Pages, Shared, Solution, Transport, ViewAction};
use yew::prelude::*;

use crate::panels::colour::{satellite_style, zone_style};
use crate::panels::unit_numbers::use_units;
use crate::widgets::controls::select;

const ROWS: usize = 20;
const COLUMNS: usize = 16;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub solution: Shared<Solution>,
    pub pages: Pages,
    pub kind: LaneKind,
    pub folds: Folds,
    /// The switching at the playhead, which decides the rows that are shown.
    pub current: Option<usize>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Timetable(&Props { ref solution, pages: chosen, kind, folds, current, ref dispatch }: &Props) -> Html {
    let Solution { scenario, schedule, .. } = &**solution;
    let lanes = use_memo((scenario.clone(), kind, folds), |_| Lanes::new(scenario, kind, folds));
    let units = use_units(solution, lanes.need_units());
    let (all, pages) = (schedule.switchings.len(), lanes.rows.len().div_ceil(COLUMNS));
    // The first row that the reader has turned to, which holds until the playhead goes to another switching.
    let turned = use_state(|| None::<(Option<usize>, usize)>);
    let turned_to = turned.filter(|&(from, first)| from == current && first < all).map(|(_, first)| first);
    let first = turned_to.unwrap_or(current.unwrap_or(all.saturating_sub(1)) / ROWS * ROWS);
    let (end, page) = (all.min(first + ROWS), chosen.lanes.min(pages.saturating_sub(1)));
    let columns = || lanes.rows.iter().copied().enumerate().skip(page * COLUMNS).take(COLUMNS);
    let seek = |index: usize| {
        let time = schedule.switchings.get(index)?.start as f64;
        Some(dispatch.reform(move |_: MouseEvent| Action::Transport(Transport::Seek(time))))
    };

    let cell = |at: usize, (index, Lane { satellite, row }): (usize, Lane)| {
        let switching = &schedule.switchings[at];
        if let Row::Folded(all) = row {
            let busy = lanes.busy_at(scenario, schedule, satellite, switching.start);
            return html! { <td>{ format!("{} of {}", number(busy), number(all)) }</td> };
        }
        let Some(bar) = lanes.bar_at(scenario, schedule, &units.assignment.borrow(), index, switching.start)
        else {
            let is_known = lanes.knows(&units.assignment.borrow(), at);
            return html! { <td class="idle">{ if is_known { "idle" } else { "…" } }</td> };
        };
        let who = match kind {
            LaneKind::Uplinks => format!("to {}", scenario.zone_name(bar.pair.to)),
            LaneKind::Downlinks => format!("from {}", scenario.zone_name(bar.pair.from)),
            LaneKind::Transponders | LaneKind::Links => words::routed_pair(scenario, bar.pair),
        };
        html! {
            <td style={zone_style(scenario, bar.pair.to)}>
                <i class="dot" />
                { who }
                if bar.slots < switching.duration {
                    <small>{ format!(" {}", count(bar.slots, "slot")) }</small>
                }
            </td>
        }
    };
    let line = |index: usize| {
        let switching = &schedule.switchings[index];
        html! {
            <tr aria-current={(Some(index) == current).then_some("true")}>
                <th scope="row">
                    <button class="quiet" onclick={seek(index)}>
                        <b>{ number(index as u64 + 1) }</b>{ " " }{ slot_range(switching.start, switching.duration) }
                    </button>
                </th>
                { for columns().map(|lane| cell(index, lane)) }
            </tr>
        }
    };
    let turn = |label: &'static str, first: Option<usize>| {
        let turned = turned.setter();
        let onclick = first.map(|first| Callback::from(move |_| turned.set(Some((current, first)))));
        html! { <button aria-disabled={onclick.is_none().then_some("true")} {onclick}>{ label }</button> }
    };
    let choose = dispatch.reform(move |lanes| Action::View(ViewAction::Pages(Pages { lanes, ..chosen })));
    let titles = (0..pages).map(|page| {
        (page, format!("Lanes {} to {}", page * COLUMNS + 1, lanes.rows.len().min((page + 1) * COLUMNS)))
    });
    html! {
        <div class="timetable">
            <div class="scroll" tabindex="0" role="group" aria-label="The table, which scrolls">
                <table aria-label={format!("Timeline of {}", kind.id())}>
                    <thead>
                        <tr>
                            <th scope="col">{ "Switching" }</th>
                            for (_, Lane { satellite, row }) in columns() {
                                <th scope="col" style={satellite_style(scenario, satellite)}>
                                    <small>{ scenario.satellite_name(satellite) }{ " " }</small>
                                    { lanes.label(scenario, row) }
                                </th>
                            }
                        </tr>
                    </thead>
                    <tbody>{ for (first..end).map(line) }</tbody>
                </table>
            </div>
            <div class="legend">
                <span>{ if lanes.has_folds() { "A folded lane gives those busy as the switching begins." } else { "A burst lasts as long as its switching, unless its slots are given." } }</span>
                if pages > 1 {
                    { select("Lanes shown", titles.collect(), page, &choose) }
                }
                if all > ROWS {
                    { turn("Earlier", first.checked_sub(ROWS)) }
                    { turn("Later", (end < all).then_some(end)) }
                }
            </div>
        </div>
    }
}
