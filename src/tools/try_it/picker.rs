//! The traffic that is left, as cells to pick.

use sstdma::Pair;
use sstdma::words::{self, count, number};
use sstdma_chart::{Abbreviations, Subject};
use sstdma_state::{Action, ManualEdit, ManualStep};
use yew::prelude::*;

use crate::panels::colour::zone_style;
use crate::platform::dom;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub manual: ManualStep,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Picker(Props { manual, subject, dispatch }: &Props) -> Html {
    let rest = &manual.exercise.rest;
    let (zones, codes) = (rest.grouped_zones(), Abbreviations::of(rest));
    // The whole table is one stop for the Tab key, and the arrows move within it.
    let (active, last) = (use_state_eq(|| (0, 0)), zones.len() - 1);
    let (row, column) = (active.0.min(last), active.1.min(last));
    let onkeydown = move |event: KeyboardEvent| {
        let (row, column): (usize, usize) = match event.key().as_str() {
            "ArrowUp" => (row.saturating_sub(1), column),
            "ArrowDown" => (row + 1, column),
            "ArrowLeft" => (row, column.saturating_sub(1)),
            "ArrowRight" => (row, column + 1),
            _ => return,
        };
        dom::consume(&event);
        dom::closest(&event, "table")
            .and_then(|table| dom::reveal(&dom::find(&table, &format!("[data-at='{row} {column}']"))?));
    };
    let cell = |at: (usize, usize)| {
        let pair = Pair { from: zones[at.0], to: zones[at.1] };
        let (left, times) = (rest.traffic()[pair], manual.times_picked(pair));
        let (is_picked, channels) =
            (times > 0, if times > 1 { format!(", on {}", count(times, "channel")) } else { String::new() });
        let obstacle = manual
            .exercise
            .obstacle(manual.picked(), pair)
            .filter(|_| !is_picked && left > 0)
            .map(|reason| format!("No room: {reason}."));
        let (cell_subject, active) = (Some(Subject::Pair(pair)), active.setter());
        html! {
            <td>
                <button
                    class={classes!((left == 0).then_some("zero"), obstacle.as_ref().map(|_| "blocked"), (*subject == cell_subject).then_some("lit"))}
                    style={zone_style(rest, pair.to)}
                    tabindex={if at == (row, column) { "0" } else { "-1" }}
                    data-at={format!("{} {}", at.0, at.1)}
                    data-tip={obstacle.clone()}
                    aria-label={format!("{}, {} left{channels}", words::pair(rest, pair), count(left, "slot"))}
                    aria-description={obstacle.clone()}
                    aria-pressed={is_picked.to_string()}
                    onfocus={move |_| active.set(at)}
                    onpointerover={dispatch.reform(move |_| Action::Hover(cell_subject))}
                    onclick={dispatch.reform(move |_| Action::Manual(ManualEdit::Toggle(pair)))}
                >
                    { number(left) }
                    if times > 1 {
                        <small>{ format!("×{times}") }</small>
                    }
                </button>
            </td>
        }
    };
    html! {
        <div class="scroll picker">
            <table aria-label="Cells to pick" {onkeydown} onpointerleave={dispatch.reform(|_| Action::Hover(None))}>
                <tr>
                    <td>{ "from \\ to" }</td>
                    for &to in &zones {
                        <th scope="col" style={zone_style(rest, to)} title={rest.zone_name(to).to_owned()}>
                            { if zones.len() > 4 { codes.zone(to) } else { rest.zone_name(to) } }
                        </th>
                    }
                </tr>
                for (row, &from) in zones.iter().enumerate() {
                    <tr>
                        <th scope="row" style={zone_style(rest, from)}>{ rest.zone_name(from) }</th>
                        { for (0..zones.len()).map(|column| cell((row, column))) }
                    </tr>
                }
            </table>
        </div>
    }
}
