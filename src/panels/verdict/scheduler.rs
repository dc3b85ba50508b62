//! The choice of algorithm, and the optimizer's offer beside it.

use sstdma::words::count;
use sstdma::{Algorithm, Weight};
use sstdma_state::{Action, Edit, Search, Shared, Solution, Status};
use yew::prelude::*;

use crate::panels::glossary;
use crate::platform::dom;
use crate::widgets::controls::select;
use crate::widgets::icon::Icon;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub algorithm: Algorithm,
    pub weight: Weight,
    pub max_switchings: Option<u32>,
    /// The chosen algorithm's schedule, or MDFS's where that is the optimizer.
    pub heuristic: Shared<Solution>,
    pub search: Search,
    pub pending: Option<Status>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn SchedulerChoice(props: &Props) -> Html {
    let &Props { algorithm, weight, max_switchings, ref heuristic, ref search, pending, ref dispatch } =
        props;
    let choose = dispatch.reform(move |algorithm| Action::Edit(Edit::Scheduler(algorithm, weight)));
    let optimizing = algorithm == Algorithm::Optimize;
    let (other, offer) = if optimizing {
        (Algorithm::Mdfs, Some(heuristic).filter(|heuristic| !heuristic.is_pending()))
    } else {
        (Algorithm::Optimize, search.optimized.as_ref())
    };
    html! {
        <>
            <span data-tip={glossary::meaning(algorithm.title())}>
                { select(
                    "Algorithm",
                    Algorithm::ALL_WITH_BIRKHOFF.iter().map(|&algorithm| (algorithm, algorithm.title().to_owned())).collect(),
                    algorithm,
                    &choose,
                ) }
            </span>
            if algorithm == Algorithm::Mdfs {
                { weight_slider(weight, dispatch) }
            }
            if let Some(limit) = max_switchings {
                <button class="limit" title="Remove the limit" onclick={choose.reform(|_| Algorithm::Optimize)}>
                    { format!("At most {}", count(limit, "switching")) }
                    { Icon::Close.html() }
                </button>
            }
            if heuristic.has_traffic() {
                <div class="search">
                    { status(search, pending, optimizing, max_switchings.is_some(), dispatch) }
                    if let Some(offer) = offer {
                        <button
                            class={classes!("offer", (!optimizing && offer.beats(heuristic)).then_some("better"))}
                            data-tip={glossary::meaning(other.title()).map(|meaning| format!("{meaning} Click to show its schedule."))}
                            onclick={choose.reform(move |_| other)}
                        >
                            { format!("{}: {}", other.title(), offer.cost_in_words()) }
                            { Icon::Arrow.html() }
                        </button>
                    }
                </div>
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
