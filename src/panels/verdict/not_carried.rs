//! The traffic that the frame leaves out, and what can be done about it.

use sstdma::words::{self, count};
use sstdma::{Resource, Scenario, Stranded};
use sstdma_state::{Action, Edit, Repair, Solution};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::widgets::icon::Icon;

/// The line that stands in for the verdict's words on it, wherever a frame is shown without the verdict.
pub fn not_carried_line(scenario: &Scenario) -> Html {
    html! {
        if let Some(sentences) = words::not_carried(&scenario.not_carried()) {
            <p class="panel not-carried">{ Icon::Warning.html() }{ " " }{ with_terms(&sentences) }</p>
        }
    }
}

/// Why traffic is not carried. Stranded traffic is named pair by pair.
pub fn reasons(solution: &Solution) -> Html {
    let Some(stranded) = &solution.stranded else {
        return html! {
            if let Some(reasons) = words::not_carried_reasons(&solution.scenario.not_carried()) {
                <p class="partial">{ format!(" {reasons}") }</p>
            }
        };
    };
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
        html! { <p class="partial">{ format!(" Not carried: {pairs}. {reasons}") }</p> }
    }
}

pub fn remedies(
    solution: &Solution,
    stranded: &Stranded,
    repair: &Repair,
    dispatch: &Callback<Action>,
) -> Html {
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
                { format!("{} {what}", if repair.added.is_empty() { "Restore the" } else { "Add the missing" }) }
            </button>
            if solution.blocked {
                <button onclick={dispatch.reform(|_| Action::Edit(Edit::SkipStranded))}>
                    { format!("Schedule the rest without {it}") }
                </button>
            }
        </div>
    }
}
