//! Birkhoff's method: the dummy traffic, the matching and the subtraction.

use sstdma::Pair;
use sstdma::learn::{BirkhoffRound, PaddedCell};
use sstdma::words::{self, count, number};
use sstdma_chart::Subject;
use sstdma_state::{Action, Phase, Step};
use yew::prelude::*;

use super::{narration_line, pseudocode};
use crate::panels::colour::zone_style;
use crate::panels::legend::legend_key;

const PSEUDOCODE: [(&str, &str, u8); 6] = [
    ("", "find the bound", 0),
    ("", "pad each row and column to it", 0),
    ("", "while anything is left:", 0),
    ("", "match each row to a column", 1),
    ("", "duration ← the least cell matched", 1),
    ("", "send, and subtract", 1),
];

pub fn workings(step: &Step, trace: &BirkhoffRound, dispatch: &Callback<Action>) -> Html {
    let line = match step.phase() {
        Phase::Sums => 0,
        Phase::Dummy => 1,
        Phase::Matching => 3,
        Phase::Duration => 4,
        Phase::Send => 5,
        _ => 2,
    };
    html! {
        <>
            { narration_line(sentence(step, trace)) }
            <div class="workings">
                <div class="scroll padded" tabindex="0" role="group" aria-label="What is left">{ matrix(step, trace, dispatch) }</div>
                <div class="method">
                    { pseudocode("Birkhoff’s method in pseudocode", &PSEUDOCODE, line) }
                    <div class="legend">
                        { legend_key("sending", "matched") }
                        <span class="key"><em class="dummy">{ "+2" }</em>{ "dummy traffic" }</span>
                    </div>
                </div>
            </div>
        </>
    }
}

fn sentence(step: &Step, trace: &BirkhoffRound) -> (String, String) {
    let (scenario, duration) = (&step.whole.scenario, count(trace.duration, "slot"));
    let (idle, sum) = ((trace.cells.len() - trace.zones.len()) as u64, number(trace.line_sum));
    match step.phase() {
        Phase::Sums => (
            format!("No frame can send this in under {}.", count(trace.line_sum, "slot")),
            format!(
                "That is the need of {}.{}",
                words::list(words::bottlenecks(scenario, &step.whole.bounds).into_iter(), 3),
                if trace.zones.len() > scenario.zones().len() {
                    " A zone’s traffic is spread over a row and a column for each channel."
                } else {
                    ""
                }
            ),
        ),
        Phase::Dummy => (
            format!("Dummy traffic fills every row and column up to {sum}."),
            match idle {
                0 => "It stands for idle time, and is never sent.".into(),
                _ => format!(
                    "It stands for idle time. The transponders leave {} idle each way, so as many dummy rows and columns are added.",
                    count(idle, "beam")
                ),
            },
        ),
        Phase::Matching => (
            "Choose a cell in each row and each column, none of them 0.".into(),
            format!("Such a matching always exists, because every row and column sums to the same {sum}."),
        ),
        Phase::Duration => (
            format!("The switching lasts {duration}:"),
            "that is the least of the chosen cells, with their dummy traffic.".into(),
        ),
        Phase::Send => (
            format!("Subtract {duration} from each chosen cell,"),
            format!(
                "real traffic first. At least one is now 0, and every row and column sums to {}.",
                number(trace.line_sum - trace.duration)
            ),
        ),
        _ => (
            format!("Nothing is left: {}.", step.whole.summary()),
            format!(
                "The durations add up to the bound of {}, as they always do.",
                number(step.whole.bounds.length.value)
            ),
        ),
    }
}

/// The traffic that is left, with the sums of its rows and columns.
fn matrix(step: &Step, trace: &BirkhoffRound, dispatch: &Callback<Action>) -> Html {
    let (scenario, phase) = (&step.whole.scenario, step.phase());
    let zone = |line: usize| trace.zones.get(line).copied();
    let lines = 0..if phase == Phase::Sums { trace.zones.len() } else { trace.cells.len() };
    let is_matched = |row: usize, column| {
        !matches!(phase, Phase::Sums | Phase::Dummy) && trace.matching.get(row) == Some(&column)
    };
    let slots = |row: usize, column: usize| {
        let sent = if phase == Phase::Send && is_matched(row, column) { trace.duration } else { 0 };
        let PaddedCell { real, dummy, .. } = trace.cells[row][column].less(sent);
        (real, if phase == Phase::Sums { 0 } else { dummy })
    };
    let total = |row, column| slots(row, column).0 + slots(row, column).1;
    let cell = |row: usize, column: usize| {
        let ((real, dummy), pair) =
            (slots(row, column), zone(row).zip(zone(column)).map(|(from, to)| Pair { from, to }));
        let (is_matched, is_least) =
            (is_matched(row, column), phase == Phase::Duration && total(row, column) == trace.duration);
        html! {
            <td
                class={classes!(is_matched.then_some("matched"), (is_matched && is_least).then_some("least"), (real + dummy == 0).then_some("zero"))}
                style={pair.filter(|_| is_matched && trace.cells[row][column].real > 0).map(|pair| zone_style(scenario, pair.to))}
                title={is_matched.then_some("matched")}
                onpointerover={dispatch.reform(move |_| Action::Hover(pair.map(Subject::Pair)))}
            >
                if real > 0 || dummy == 0 {
                    { number(real) }
                }
                if dummy > 0 {
                    <em class="dummy">{ format!("+{}", number(dummy)) }</em>
                }
            </td>
        }
    };
    let sum = |slots: u64| html! { <td class={classes!("sum", (phase == Phase::Sums && slots == trace.line_sum).then_some("limit"))}>{ number(slots) }</td> };
    let heading = |scope: &'static str, line| {
        let name = zone(line).map_or("dummy", |zone| scenario.zone_name(zone)).to_owned();
        html! { <th {scope} class={zone(line).is_none().then_some("dummy")} title={name.clone()}>{ name }</th> }
    };
    html! {
        <table onpointerleave={dispatch.reform(|_| Action::Hover(None))}>
            <tr>
                <td />
                { for lines.clone().map(|column| heading("col", column)) }
                <th scope="col">{ "Σ" }</th>
            </tr>
            for row in lines.clone() {
                <tr>
                    { heading("row", row) }
                    { for lines.clone().map(|column| cell(row, column)) }
                    { sum(lines.clone().map(|column| total(row, column)).sum()) }
                </tr>
            }
            <tr>
                <th scope="row">{ "Σ" }</th>
                { for lines.clone().map(|column| sum(lines.clone().map(|row| total(row, column)).sum())) }
            </tr>
        </table>
    }
}
