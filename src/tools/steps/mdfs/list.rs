//! MDFS's ordered list.

use sstdma::learn::{Ranked, Round, TieBreak};
use sstdma::words::{self, number};
use sstdma_chart::Subject;
use sstdma_state::{Action, Phase, Shared, Step, StepCommand};
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::panels::colour::zone_style;
use crate::platform::dom;
use crate::widgets::tip::term;

/// Of a longer list, only this many rows around the present one are drawn.
const MOST_ROWS: usize = 150;

const COLUMNS: [(&str, &str); 6] = [
    ("t", "The slots that the pair has left to send."),
    (
        "l",
        "The links on the pair’s route, or the fewest at any hop if it is relayed; or under one satellite, its transponders.",
    ),
    ("heavy", "C’s first term, w·t/d*. It grows with the traffic left, against the largest cell d*."),
    ("+ scarce", "C’s second term, (1 − w)·(1 − l/l*). It grows as l shrinks, against the largest count l*."),
    ("= C", "The pair’s score. The list is in order of C, the highest first."),
    (
        "tie-break",
        "Why a pair is below the one before it, when both have the same score. In order: lower l, higher t, more traffic at first, and then row and column.",
    ),
];

/// A rule has this column in place of the three for C.
const SCORE: (&str, &str) =
    ("score", "What your rule gives the pair now. The highest comes first, and one that is no number last.");

#[derive(Properties, PartialEq)]
pub struct Props {
    pub step: Step,
    pub trace: Shared<Round>,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn List(props: &Props) -> Html {
    let (Props { step, trace, .. }, frame) = (props, use_node_ref());
    let list = &trace.list;
    let mut columns = COLUMNS.to_vec();
    if step.rule.is_some() {
        columns.splice(2..5, [SCORE]);
    }
    let present = if let Phase::Pair(place) = step.phase() { place } else { 0 };
    let first = present.saturating_sub(MOST_ROWS / 2).min(list.len().saturating_sub(MOST_ROWS));
    use_effect_with((trace.clone(), step.step, frame.clone()), |(_, _, frame)| {
        // The list scrolls, and not the page.
        frame.cast::<HtmlElement>().inspect(|frame| {
            let row = dom::find(frame, "[aria-current]").map_or(0, |row| row.offset_top());
            frame.set_scroll_top(row - frame.client_height() / 2);
        });
    });
    html! {
        <div ref={frame} class="scroll list" tabindex="0" role="group" aria-label="The list">
            <table onpointerleave={props.dispatch.reform(|_| Action::Hover(None))}>
                <thead>
                    <tr>
                        <th scope="col" colspan="2">{ "Pair" }</th>
                        for (title, meaning) in columns {
                            <th scope="col">{ term(title, meaning) }</th>
                        }
                        <td />
                    </tr>
                </thead>
                <tbody>
                    { for list.iter().enumerate().skip(first).take(MOST_ROWS).map(|(place, ranked)| row(props, place, ranked)) }
                </tbody>
            </table>
            if let Some(more) = list.len().checked_sub(first + MOST_ROWS).filter(|&more| more > 0) {
                <small>{ format!("and {} more", number(more as u64)) }</small>
            }
        </div>
    }
}

fn row(Props { step, trace, subject, dispatch }: &Props, place: usize, ranked: &Ranked) -> Html {
    let &Ranked { pair, left, units, heaviness, scarcity, tie_break, merged_from, blocked_by } = ranked;
    let (scenario, phase, round) = (&step.whole.scenario, step.phase(), step.round);
    let duration = step.duration();
    let (class, fate) = match (phase, blocked_by, merged_from) {
        (Phase::Merge, _, Some(from)) => ("merged", format!("was no. {}", number(from as u64 + 1))),
        _ if place >= step.step => ("", String::new()),
        (_, Some(_), _) => ("skipped", "skipped".into()),
        (Phase::Duration, ..) if left == duration => ("taken", "least t".into()),
        (Phase::Send, ..) if left == duration => ("taken", "finished".into()),
        (Phase::Send, ..) => ("taken", format!("{} left", number(left - duration))),
        _ => ("taken", "taken".into()),
    };
    let tie = tie_break.map(|rule| match rule {
        TieBreak::Units => "higher l",
        TieBreak::Left => "lower t",
        TieBreak::Original => "less at first",
        TieBreak::Position => "row, column",
    });
    html! {
        <tr
            class={classes!(class, (*subject == Some(Subject::Pair(pair))).then_some("lit"))}
            aria-current={(phase == Phase::Pair(place)).then_some("step")}
            title={trace.obstacle(scenario, place).filter(|_| place < step.step)}
            onpointermove={dispatch.reform(move |_| Action::Hover(Some(Subject::Pair(pair))))}
            onclick={dispatch.reform(move |_| Action::Step(StepCommand::To(round, place + 1)))}
        >
            <td>{ number(place as u64 + 1) }</td>
            <th scope="row" style={zone_style(scenario, pair.to)}>
                <i class="dot" />
                { words::pair(scenario, pair) }
                if let Some(via) = words::via(scenario, scenario.via(pair)) {
                    <small class="via" title={via.clone()}>{ " " }{ via }</small>
                }
            </th>
            <td>{ number(left) }</td>
            <td>{ number(units) }</td>
            if step.rule.is_none() {
                <td>{ format!("{heaviness:.3}") }</td>
                <td>{ format!("{scarcity:.3}") }</td>
            }
            <td><b>{ format!("{:.3}", heaviness + scarcity).replace("inf", "∞") }</b></td>
            <td class="tie">{ tie }</td>
            <td class="fate">{ fate }</td>
        </tr>
    }
}
