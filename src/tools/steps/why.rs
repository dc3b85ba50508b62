//! Theorem 1's five terms on the present numbers, and the optimizer's reasons where it has proven more.

use sstdma::learn::Term;
use sstdma::words::{self, count, number};
use sstdma::{Argument, Reason, Resource, Scenario, Schedule};
use sstdma_chart::Subject;
use sstdma_state::{Action, Shared, Solution};
use yew::prelude::*;

use crate::panels::glossary::with_terms;

const LINK: (&str, &str) = ("The busiest link", "⌈T(p,q) / L(p,q)⌉");
const KINDS: [(&str, &str); 5] = [
    ("The busiest uplink", "a row’s sum"),
    ("The busiest downlink", "a column’s sum"),
    LINK,
    ("The busiest transponders, up", "⌈T(p,·) / L(p,p)⌉"),
    ("The busiest transponders, down", "⌈T(·,q) / L(q,q)⌉"),
];

/// Where traffic may be relayed, this takes the place of the busiest link.
const FLOW_BOUND: (&str, &str) = ("The tightest set of links", "the flow bound");

/// A longer sum is given as its count of cells.
const MOST_ADDENDS: usize = 8;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub solution: Shared<Solution>,
    pub optimized: Option<Shared<Solution>>,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn WhyPanel(Props { solution, optimized, subject, dispatch }: &Props) -> Html {
    let (scenario, bound) = (&solution.scenario, solution.bounds.length.value);
    let terms = use_memo(scenario.clone(), |scenario| {
        Term::all(scenario).map(|term| term.map(|term| (term, working(scenario, term))))
    });
    let row = |((title, symbols), term): ((&str, &'static str), &Option<(Term, String)>)| {
        let flow = term
            .as_ref()
            .filter(|(term, _)| matches!(term.resource, Resource::Link(..)))
            .and_then(|_| scenario.flow_bound());
        let (title, symbols) = if flow.is_some() { FLOW_BOUND } else { (title, symbols) };
        let name = html! { <span class="kind"><b>{ title }</b><small>{ symbols }</small></span> };
        let Some((term, working)) = term else {
            return html! { <li><div class="line">{ name }<small>{ "No traffic passes through one." }</small></div></li> };
        };
        let line_subject = Some(Subject::Resource(term.resource));
        html! {
            <li>
                <button
                    class={classes!("line", "quiet", (term.value == bound).then_some("limit"), (*subject == line_subject).then_some("lit"))}
                    onpointerover={dispatch.reform(move |_| Action::Hover(line_subject))}
                    onfocus={dispatch.reform(move |_| Action::Hover(line_subject))}
                    onblur={dispatch.reform(|_| Action::Hover(None))}
                    onclick={dispatch.reform(move |_| Action::Select(line_subject))}
                >
                    { name }
                    <span class="sum"><span>{ flow.map_or_else(|| words::resource(scenario, term.resource), |flow| words::flow_links(scenario, flow)) }</span><small>{ working }</small></span>
                    <span class="track"><i style={format!("width:{:.1}%", 100.0 * term.value as f64 / bound as f64)} /></span>
                    <b class="value">{ number(term.value) }</b>
                </button>
            </li>
        }
    };
    let has_links = scenario.satellites().len() > 1;
    let kinds = KINDS.into_iter().zip(terms.iter()).filter(|(kind, _)| has_links || *kind != LINK);
    html! {
        <div class="why">
            <p>
                { with_terms(&format!("Each beam{} and transponder carries one burst at a time, so it needs as many slots as pass through it. \
                           The frame cannot be shorter than the most that any of them needs. Point at a line to light its cells in the grid.", if has_links { ", link" } else { "" })) }
                if scenario.has_channels() {
                    { with_terms(" Several channels share that load.") }
                }
                if solution.drops_traffic() {
                    { with_terms(" These sums count only the traffic that the fixed frame carries.") }
                }
            </p>
            <ul onpointerleave={dispatch.reform(|_| Action::Hover(None))}>{ for kinds.map(row) }</ul>
            <p class="narration">
                <b>{ format!("The largest is {}: that is the paper’s Theorem 1{}. ", number(bound), if scenario.relays() { ", widened to all routes" } else { "" }) }</b>
                { conclusion(solution, optimized.as_ref().map(|optimized| &*optimized.schedule)) }
            </p>
            if let Some(optimized) = optimized {
                { stronger_bounds(optimized, dispatch) }
            }
        </div>
    }
}

/// The reasons for the bounds that the optimizer has raised.
fn stronger_bounds(optimized: &Solution, dispatch: &Callback<Action>) -> Html {
    let (Solution { scenario, schedule, .. }, bounds) = (optimized, &optimized.bounds);
    let Some(explanation) = optimized.explanation() else { return Html::default() };
    let reason = |title: String, arguments: &[Argument]| {
        html! {
            <div class="narration reason">
                <p><b>{ title }</b>{ words::arguments(scenario, schedule.guard_slots, arguments) }</p>
                { for arguments.first().map(|argument| weighted_sum(scenario, argument, dispatch)) }
            </div>
        }
    };
    let fewest = optimized.switchings_bound();
    html! {
        <>
            if schedule.frame_bound > bounds.frame {
                { reason(format!("Why not under {}? ", count(schedule.frame_bound, "slot")), &explanation.frame) }
            }
            if fewest > bounds.switchings.value {
                { reason(words::switchings_claim(schedule.frame, fewest) + " ", &explanation.switchings) }
            }
        </>
    }
}

/// Each weighted cell as its weight times its slots. Pointing at one lights it.
fn weighted_sum(scenario: &Scenario, argument: &Argument, dispatch: &Callback<Action>) -> Html {
    let &Argument::Quotient {
        reason: Reason::CellWeights(ref weights),
        counts_cells: false,
        total,
        is_rounded,
        ..
    } = argument
    else {
        return Html::default();
    };
    html! {
        <div class="addends" onpointerleave={dispatch.reform(|_| Action::Hover(None))}>
            for &(pair, weight) in weights.iter().filter(|(_, weight)| *weight > 0) {
                <span onpointerover={dispatch.reform(move |_| Action::Hover(Some(Subject::Pair(pair))))}>
                    { format!("{} × {} ", number(weight), number(scenario.traffic()[pair])) }
                    <small>{ words::pair(scenario, pair) }</small>
                </span>
            }
            <b>{ format!(" {} {}", if is_rounded { "≈" } else { "=" }, number(total)) }</b>
        </div>
    }
}

fn working(scenario: &Scenario, Term { resource, load, units, value }: Term) -> String {
    let rounded = if value * u64::from(units) == load { "" } else { ", rounded up" };
    let shared = |sum: String| if units == 1 { sum } else { format!("{sum}; shared by {units}{rounded}") };
    if let (Resource::Link(..), Some(flow)) = (resource, scenario.flow_bound()) {
        return shared(words::flow_need_in(scenario, flow));
    }
    let holds = scenario.greatest_held(|held| (held == resource).into());
    let cells: Vec<String> =
        scenario.demands().filter(|&(pair, _)| holds[pair] > 0).map(|(_, slots)| number(slots)).collect();
    shared(match cells.len() {
        1 => number(load),
        ..=MOST_ADDENDS => format!("{} = {}", cells.join(" + "), number(load)),
        many => format!("{} add up to {}", count(many as u64, "cell"), number(load)),
    })
}

fn conclusion(solution: &Solution, optimized: Option<&Schedule>) -> String {
    let (bounds, schedule) = (&solution.bounds, &solution.schedule);
    let guard = (schedule.guard_slots > 0).then(|| {
        format!(
            "At least {} are needed too, and their guard time raises the bound to {}. ",
            count(bounds.switchings.value, "switching"),
            number(bounds.frame)
        )
    });
    let excess = count(schedule.frame.saturating_sub(bounds.frame), "slot");
    let verdict = match optimized {
        _ if schedule.frame == 0 => String::new(),
        _ if schedule.frame == bounds.frame => "This schedule meets it, so none is shorter.".into(),
        Some(optimized) if optimized.frame == bounds.frame => {
            format!("This schedule is {excess} above it, but the optimizer’s meets it.")
        }
        _ => optimized.and_then(|optimized| words::beyond_bound(optimized, bounds)).unwrap_or_else(|| {
            format!("This schedule is {excess} above it. The bound is not always within reach.")
        }),
    };
    guard.unwrap_or_default() + &verdict
}
