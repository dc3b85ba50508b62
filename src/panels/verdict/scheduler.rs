//! The choice of algorithm, and the optimizer's offer beside it.

use sstdma::words::{count, quoted};
use sstdma::{Algorithm, Weight};
use sstdma_state::{Action, Document, Edit, Search, Shared, Solution, Status};
use yew::prelude::*;

use super::rule::rule_field;
use crate::panels::glossary;
use crate::platform::dom;
use crate::widgets::controls::{IconButton, select};
use crate::widgets::icon::Icon;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub document: Document,
    /// The schedule on show, unless it has a fault.
    pub shown: Option<Shared<Solution>>,
    /// The chosen algorithm's schedule, or MDFS's where that is the optimizer.
    pub heuristic: Shared<Solution>,
    /// MDFS's schedule, while a rule or a schedule of the user's is on show.
    pub rival: Option<Shared<Solution>>,
    pub search: Search,
    pub pending: Option<Status>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn SchedulerChoice(
    Props { document, shown, heuristic, rival, search, pending, dispatch }: &Props,
) -> Html {
    let (weight, own) = (document.weight(), document.own_schedule().cloned());
    let (algorithm, has_links) = (
        (!document.shows_own_schedule()).then(|| document.algorithm()),
        document.scenario().satellites().len() > 1,
    );
    let can_matter =
        |&&listed: &&Algorithm| listed != Algorithm::LinksFirst || has_links || Some(listed) == algorithm;
    let algorithms = Algorithm::ALL_WITH_BIRKHOFF
        .iter()
        .filter(can_matter)
        .map(|&listed| (Some(listed), listed.title().into()));
    let choices = algorithms.chain(own.as_ref().map(|own| (None, quoted(&own.name)))).collect();
    let choose = dispatch.reform(move |algorithm: Option<Algorithm>| {
        Action::Edit(
            algorithm.map_or(Edit::OwnSchedule(own.clone()), |algorithm| Edit::Scheduler(algorithm, weight)),
        )
    });
    let optimizing = algorithm == Some(Algorithm::Optimize);
    let mdfs =
        if optimizing { Some(heuristic).filter(|heuristic| !heuristic.is_pending()) } else { rival.as_ref() };
    let offer = |other: Algorithm, offer: Option<&Shared<Solution>>| {
        let is_better =
            !optimizing && offer.zip(shown.as_ref()).is_some_and(|(offer, shown)| offer.beats(shown));
        html! {
            if let Some(offer) = offer {
                <button
                    class={classes!("offer", is_better.then_some("better"))}
                    data-tip={glossary::meaning(other.title()).map(|meaning| format!("{meaning} Click to show its schedule."))}
                    onclick={choose.reform(move |_| Some(other))}
                >
                    { format!("{}: {}", other.title(), offer.cost_in_words()) }
                    { Icon::Arrow.html() }
                </button>
            }
        }
    };
    html! {
        <>
            <label class="algorithm" data-tip={algorithm.and_then(|algorithm| glossary::meaning(algorithm.title()))}>
                <span>{ "Made by" }</span>
                { select("Algorithm", choices, algorithm, &choose) }
            </label>
            if algorithm == Some(Algorithm::Mdfs) && has_links {
                { weight_slider(weight, dispatch) }
            }
            if algorithm.is_none() {
                <IconButton icon={Icon::Close} label="Close this schedule" onclick={dispatch.reform(|_| Action::Edit(Edit::OwnSchedule(None)))} />
            }
            if let Some(limit) = document.max_switchings() {
                <button class="limit" title="Remove the limit" onclick={choose.reform(|_| Some(Algorithm::Optimize))}>
                    { format!("At most {}", count(limit, "switching")) }
                    { Icon::Close.html() }
                </button>
            }
            if heuristic.has_traffic() {
                <div class="search">
                    { status(search, *pending, optimizing, document.max_switchings().is_some(), dispatch) }
                    { offer(Algorithm::Mdfs, mdfs) }
                    { offer(Algorithm::Optimize, search.optimized.as_ref().filter(|_| !optimizing)) }
                </div>
            }
            if algorithm == Some(Algorithm::Rule) {
                { rule_field(document.rule(), dispatch) }
            }
        </>
    }
}

/// One button throughout, so that it keeps the focus as the search starts and stops.
fn status(
    search: &Search,
    pending: Option<Status>,
    optimizing: bool,
    has_limit: bool,
    dispatch: &Callback<Action>,
) -> Html {
    let is_unbeatable = search.optimized.as_ref().is_some_and(|best| {
        !best.drops_traffic()
            && best.schedule.proven_optimal
            && best.schedule.switchings.len() as u64 == best.switchings_bound()
    });
    let showing_mdfs = optimizing && search.chosen.is_none();
    // The schedule on show comes before the search for a better one.
    let status = pending.filter(|&pending| !optimizing || pending != Status::Failed).unwrap_or(search.status);
    let (words, button) = match status {
        Status::Running(_) if pending.is_some() => (None, Some(("Stop", Action::Stop))),
        _ if pending.is_some() => (None, Some(("Schedule", Action::Resume))),
        Status::Running(_) => {
            (showing_mdfs.then_some("Searching; this is MDFS’s"), Some(("Stop", Action::Stop)))
        }
        Status::Stopped if showing_mdfs => {
            (Some("Stopped; this is MDFS’s"), Some(("Search again", Action::Resume)))
        }
        Status::Stopped => (None, Some(("Search again", Action::Resume))),
        Status::Failed => match &search.refusal {
            Some(reason) => (Some(reason.as_str()), None),
            None => (Some("The optimizer could not run."), Some(("Try again", Action::Resume))),
        },
        Status::Done if is_unbeatable || has_limit => (None, None),
        Status::Done => (None, Some(("Search longer", Action::Resume))),
    };
    html! {
        <>
            <small>{ words }</small>
            if let Status::Running(spent) = status {
                <progress value={spent.to_string()} aria-label={if pending.is_some() { "Scheduling" } else { "Optimizer’s search" }} />
            }
            if let Some((label, action)) = button {
                <button class="quiet" onclick={dispatch.reform(move |_| action.clone())}>{ label }</button>
            }
        </>
    }
}

pub fn weight_slider(weight: Weight, dispatch: &Callback<Action>) -> Html {
    let drag = move |event: InputEvent| {
        Action::Drag(Edit::Scheduler(Algorithm::Mdfs, dom::value(&event).parse().unwrap_or(weight)))
    };
    html! {
        <label class="weight" data-tip={glossary::meaning("w")}>
            <b>{ format!("w = {weight}") }</b>
            <span>{ "scarce links" }</span>
            <input
                type="range"
                min="0"
                max="1"
                step="0.01"
                value={weight.to_string()}
                aria-label="Weight w"
                oninput={dispatch.reform(drag)}
                onchange={dispatch.reform(|_| Action::EndDrag)}
            />
            <span>{ "heavy traffic" }</span>
        </label>
    }
}
