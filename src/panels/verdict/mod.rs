//! The answer, in figures and in words.

mod baseline;
mod scheduler;

use sstdma::words::{self, count, noun, number};
use sstdma::{Resource, Stranded};
use sstdma_state::{Action, Baseline, Document, Edit, Search, Shared, Solution, Status, Tool, ViewAction};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::panels::legend::difference;
use crate::widgets::icon::Icon;
use crate::widgets::tip::term;
use baseline::BaselineLine;
use scheduler::SchedulerChoice;
pub use scheduler::{TOO_LONG, weight_slider};

const FRAME: &str = "The length of the frame: the time that it takes to send all the traffic once. A slot is the unit of time.";
const UNPROVEN: &str =
    "The frame is this far above the bound. A shorter schedule may exist, or the bound may be out of reach.";

const FEWEST: &str = "No schedule with a frame as short as this one has fewer switchings.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub document: Document,
    /// The baseline, once it has its schedule.
    pub baseline: Option<Baseline>,
    pub solution: Shared<Solution>,
    pub heuristic: Shared<Solution>,
    pub search: Search,
    /// How the making of the schedule stands, if it is pending.
    pub pending: Option<Status>,
    pub former_frame: Option<u64>,
    /// Whether the tool that works out the bound is there to open.
    pub can_explain: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Verdict(
    Props { document, baseline, solution, heuristic, search, pending, former_frame, can_explain, dispatch }: &Props,
) -> Html {
    let switchings = solution.schedule.switchings.len() as u64;
    html! {
        <section class={classes!("panel", "verdict", solution.blocked.then_some("blocked"))} aria-label="Verdict">
            <div role="status" aria-busy={matches!(pending, Some(Status::Running(_))).then_some("true")}>
                if !solution.blocked {
                    { pending.map_or_else(
                        || figures(solution, *former_frame, baseline.as_ref().map(|baseline| &*baseline.solution)),
                        |status| pending_figures(solution, status),
                    ) }
                    <p>
                        if solution.awaits_flow_bound {
                            { "What limits the frame is worked out with the schedule." }
                        } else {
                            { with_terms(&words::bottleneck(&solution.scenario, &solution.bounds)) }
                        }
                        if *can_explain && solution.schedule.frame > 0 {
                            { " " }
                            <button class="why-link" aria-label="Why no shorter?" onclick={dispatch.reform(|_| Action::View(ViewAction::Tool(Some(Tool::Why))))} />
                        }
                    </p>
                    if let Some(sentence) = words::beyond_bound(&solution.schedule, &solution.bounds) {
                        <p>{ format!(" {sentence}") }</p>
                    }
                }
                if let Some(limit) = document.max_switchings().map(u64::from).filter(|&limit| search.chosen.is_some() && switchings > limit) {
                    <p class="partial">{ Icon::Warning.html() }{ " " }{ words::over_switchings_limit(limit, switchings, &solution.bounds) }</p>
                }
                if let Some(unserved) = document.orbit().and_then(|orbit| orbit.constellation.unserved(&orbit.instant, document.scenario())) {
                    <p class="partial">{ Icon::Warning.html() }{ format!(" {unserved}") }</p>
                }
                if let Some(stranded) = &solution.stranded {
                    { shortage(solution, stranded) }
                }
            </div>
            <div class="options">
                if let Some(stranded) = &solution.stranded {
                    { remedies(solution, stranded, dispatch) }
                }
                if !solution.blocked {
                    <SchedulerChoice algorithm={document.algorithm()} weight={document.weight()} max_switchings={document.max_switchings()} {heuristic} search={search.clone()} pending={*pending} {dispatch} />
                }
            </div>
            if let Some(baseline) = baseline.clone() {
                <BaselineLine {baseline} scenario={document.scenario()} {dispatch} />
            }
        </section>
    }
}

fn figures(
    solution @ Solution { scenario, schedule, utilization, .. }: &Solution,
    former_frame: Option<u64>,
    baseline: Option<&Solution>,
) -> Html {
    let (frame, switchings) = (schedule.frame, schedule.switchings.len() as u64);
    let than = if baseline.is_some() { " than the baseline" } else { "" };
    let change = former_frame.filter(|&former| former != frame).map(|former| {
        let (class, word) = if frame < former { ("better", "shorter") } else { ("worse", "longer") };
        html! { <span class={classes!("tag", class)}>{ format!("{} {word}{than} ", number(frame.abs_diff(former))) }</span> }
    });
    let since =
        |now: u64, then: fn(&Solution) -> u64| baseline.map(|baseline| difference(now, then(baseline)));
    let figure = |value: String, meaning: String, since: Option<Html>| {
        html! { <span class="figure"><b>{ value }</b>{ with_terms(&format!(" {meaning} ")) }{ since }</span> }
    };
    let (used, performance) = (utilization.overall().percent(), words::performance(scenario, schedule));
    html! {
        <div class="figures">
            <span class="frame"><b>{ number(frame) }</b>{ " " }{ term(noun(frame, "slot"), FRAME) }{ " " }</span>
            if let Some(time) = scenario.time_of(frame).filter(|_| frame > 0) {
                <span class="time">{ format!("{time:.4} ") }</span>
            }
            { change }
            <span class={classes!("gap", schedule.proven_optimal.then_some("proven"))}>
                if schedule.proven_optimal {
                    { Icon::Check.html() }
                }
                { if schedule.proven_optimal { with_terms(&words::gap(schedule)) } else { term(words::gap(schedule), UNPROVEN) } }{ " " }
            </span>
            <span class="rest">
                { bound(solution.bounds.frame) }
                { figure(number(switchings), noun(switchings, "switching"), since(switchings, |then| then.schedule.switchings.len() as u64)) }
                if let Some(fewest) = words::fewest(schedule, solution.switchings_bound()) {
                    <span class="fewest">{ term(fewest.to_owned(), FEWEST) }{ " " }</span>
                }
                { figure(format!("{used}%"), "used".into(), since(used.into(), |then| then.utilization.overall().percent().into())) }
            </span>
            if !performance.is_empty() {
                <span class="performance">{ with_terms(&(performance.join(", ") + ". ")) }</span>
            }
        </div>
    }
}

/// The bound needs no schedule, and is there at once.
fn pending_figures(solution: &Solution, status: Status) -> Html {
    let words = match status {
        Status::Running(_) | Status::Done => "Scheduling… ",
        Status::Stopped => "Stopped ",
        Status::Failed => "No schedule ",
    };
    html! {
        <div class="figures">
            <span class="frame pending"><b>{ words }</b></span>
            if status == Status::Failed {
                <span class="gap">{ Icon::Warning.html() }{ "The worker could not run. " }</span>
            }
            if !solution.awaits_flow_bound {
                <span class="rest">{ bound(solution.bounds.frame) }</span>
            }
        </div>
    }
}

fn bound(frame: u64) -> Html {
    html! { <span class="figure bound">{ with_terms("bound ") }<b>{ number(frame) }</b>{ " " }</span> }
}

fn shortage(solution: &Solution, stranded: &Stranded) -> Html {
    let pairs = words::list(stranded.pairs.iter().map(|&pair| words::pair(&solution.scenario, pair)), 4);
    let reasons =
        words::first_sentences(stranded.shortages.iter().map(|shortage| shortage.sentence.clone()), 2);
    if solution.blocked {
        html! {
            <>
                <div class="figures">
                    <span class="frame"><b>{ "No schedule " }</b></span>
                    <span class="gap">{ Icon::Warning.html() }{ with_terms(&format!("{} stranded ", count(stranded.slots, "slot"))) }</span>
                </div>
                <p>{ reasons + " " }</p>
                <p>
                    { format!("Stranded: {pairs}.") }
                    if solution.hops_needed.is_some() {
                        { with_terms(" Other satellites could relay what has no link.") }
                    }
                </p>
            </>
        }
    } else {
        html! { <p class="partial">{ Icon::Warning.html() }{ format!(" Not sent: {pairs}. {reasons}") }</p> }
    }
}

fn remedies(solution: &Solution, stranded: &Stranded, dispatch: &Callback<Action>) -> Html {
    let links = stranded.shortages.iter().filter(|lack| matches!(lack.resource, Resource::Link(..))).count();
    let (what, it) = match (links, stranded.shortages.len() - links) {
        (1, 0) => ("link", "it"),
        (_, 0) => ("links", "them"),
        (0, _) => ("transponders", "them"),
        _ => ("links and transponders", "them"),
    };
    html! {
        <div class="buttons">
            if let Some(hops) = solution.hops_needed {
                <button class={classes!(solution.blocked.then_some("primary"))} onclick={dispatch.reform(move |_| Action::Edit(Edit::MaxHops(hops)))}>
                    { format!("Relay over up to {}", count(hops, "link")) }
                </button>
            }
            <button class={classes!((solution.blocked && solution.hops_needed.is_none()).then_some("primary"))} onclick={dispatch.reform(|_| Action::Restore)}>
                { format!("Restore the {what}") }
            </button>
            if solution.blocked {
                <button onclick={dispatch.reform(|_| Action::Edit(Edit::SkipStranded))}>
                    { format!("Schedule the rest without {it}") }
                </button>
            }
        </div>
    }
}
