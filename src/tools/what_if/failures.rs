//! The links and the satellites, ranked by what the loss of each would do.

use sstdma::what_if::{Consequence, Effect, Failures, Loss, Part};
use sstdma::words::{count, number};
use sstdma_chart::Subject;
use sstdma_state::Action;
use yew::prelude::*;

use super::Props;
use super::prices::price_form;
use crate::panels::glossary::with_terms;

/// Of a longer ranking, only the worst losses are shown.
const MOST_ROWS: usize = 200;

pub fn failures(props: &Props) -> Html {
    let scenario = props.document.scenario();
    let failures = props.answers.failures(props.questions.ways(&props.document));
    let finished = failures.and_then(|failures| Some((failures, failures.protection.as_ref()?)));
    let advice = finished.map(|(_, protection)| {
        (
            protection.describe(scenario),
            protection.changes.iter().map(|&change| change.into()).collect(),
            None,
        )
    });
    html! {
        <>
            <div class="lead">
                <div class={classes!("answer", finished.is_none().then_some("waiting"))}>
                    <p aria-live="polite">{ finished.map_or_else(|| props.waiting().into(), |(failures, _)| with_terms(&failures.describe(scenario))) }</p>
                </div>
            </div>
            if let Some(failures) = failures {
                <div class={classes!("losses", props.is_fixed().then_some("carried"))}>
                    { ranking(props, failures, "If a link is lost", &failures.links) }
                    { ranking(props, failures, "If a satellite is lost", &failures.satellites) }
                </div>
                <div class="legend">
                    <span>{ format!("Each figure is {}, now {}. Click a link to lose it.", props.measure(), failures.before().describe()) }</span>
                    if failures.has_doubt() {
                        <span>{ props.doubt() }</span>
                    }
                </div>
            }
            <div class="question">
                <div class="ask">{ "To survive the loss of any link" }{ price_form(props.questions, &props.dispatch) }</div>
                { props.offer(advice, "Apply the protection") }
            </div>
        </>
    }
}

fn ranking(props: &Props, failures: &Failures, title: &'static str, losses: &[Loss]) -> Html {
    // A bar is as long as the frame, or as the traffic that a fixed frame carries.
    let length =
        |consequence: Consequence| consequence.frame().or(consequence.carried().map(|carried| carried.slots));
    let (before, all) = (failures.before(), failures.links.iter().chain(&failures.satellites));
    let present = length(before).unwrap_or(0);
    let longest = all.filter_map(|loss| length(loss.consequence())).fold(present, u64::max).max(1);
    let percent = |slots: u64| format!("{:.1}%", 100.0 * slots as f64 / longest as f64);
    let row = |loss: &Loss| {
        let (name, after) = (loss.part.title(props.document.scenario()), loss.consequence());
        let (subject, action) = match loss.part {
            Part::Link(change) => (
                Subject::of_capacity(change.from, change.to),
                props.applying(vec![change.into()], after.frame()),
            ),
            Part::Satellite(lost) => {
                (Subject::Satellite(lost), Action::Select(Some(Subject::Satellite(lost))))
            }
            _ => return Html::default(),
        };
        let is_worse = after.compare(before).is_lt();
        let figure = match after.difference(before).filter(|_| is_worse) {
            _ if matches!(after, Consequence::Strands(_)) => after.describe(),
            Some((order, size)) => {
                format!("{} ({}{size})", after.figure(), if order.is_gt() { '+' } else { '−' })
            }
            None => after.figure(),
        };
        let class = if matches!(loss.effect, Effect::Strands(_)) {
            Some("stranded")
        } else {
            is_worse.then_some("worse")
        };
        html! {
            <li key={name.clone()}>
                <button
                    class={classes!("quiet", class, (props.subject == Some(subject)).then_some("lit"))}
                    onpointerover={props.dispatch.reform(move |_| Action::Hover(Some(subject)))}
                    onfocus={props.dispatch.reform(move |_| Action::Hover(Some(subject)))}
                    onblur={props.dispatch.reform(|_| Action::Hover(None))}
                    onclick={props.dispatch.reform(move |_| action.clone())}
                >
                    <span class="name">
                        { name }{ " " }
                        if loss.unserved > 0 {
                            <small>{ format!("its {} not carried ", count(loss.unserved, "slot")) }</small>
                        }
                    </span>
                    if let Some(slots) = length(after) {
                        <span class="track" style={format!("--now:{}", percent(present))}><i style={format!("width:{}", percent(slots))} /></span>
                    }
                    <span class="figure">{ figure }</span>
                </button>
            </li>
        }
    };
    html! {
        <div>
            <h3>{ title }</h3>
            <ol aria-label={title} onpointerleave={props.dispatch.reform(|_| Action::Hover(None))}>{ for losses.iter().take(MOST_ROWS).map(row) }</ol>
            if losses.len() > MOST_ROWS {
                <small>{ format!("The worst {MOST_ROWS} of {}. The sstdma command lists them all.", number(losses.len() as u64)) }</small>
            }
        </div>
    }
}
