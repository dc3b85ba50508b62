//! The choice of algorithm, and the optimizer's offer beside it.

use sstdma::{Algorithm, Weight};
use yew::prelude::*;

use crate::components::icon::Icon;
use crate::components::widgets::select;
use crate::shared::Shared;
use crate::state::{Action, Edit, Search, Solution, Status};
use crate::{dom, glossary};

pub const TOO_LONG: &str = "The optimizer’s schedule is too long for a tab. Use the command line.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub algorithm: Algorithm,
    pub weight: Weight,
    /// The chosen algorithm's schedule, or MDFS's where that is the optimizer.
    pub quick: Shared<Solution>,
    pub search: Search,
    pub making: Option<Status>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Scheduler(props: &Props) -> Html {
    let &Props { algorithm, weight, ref quick, ref search, making, ref dispatch } = props;
    let choose = dispatch.reform(move |algorithm| Action::Edit(Edit::Scheduler(algorithm, weight)));
    let optimizing = algorithm == Algorithm::Optimize;
    let (other, offer) = if optimizing {
        (Algorithm::Mdfs, Some(quick).filter(|quick| !quick.is_pending()))
    } else {
        (Algorithm::Optimize, search.best.as_ref())
    };
    html! {
        <>
            <span data-tip={glossary::meaning(algorithm.title())}>
                { select(
                    "Algorithm",
                    Algorithm::ALL.iter().map(|&algorithm| (algorithm, algorithm.title().to_owned())).collect(),
                    algorithm,
                    &choose,
                ) }
            </span>
            if algorithm == Algorithm::Mdfs {
                { weight_slider(weight, dispatch) }
            }
            if quick.bounds.frame > 0 {
                <div class="search">
                    { status(search, making, optimizing, dispatch) }
                    if let Some(offer) = offer {
                        <button
                            class={classes!("offer", (!optimizing && offer.beats(quick)).then_some("better"))}
                            data-tip={glossary::meaning(other.title()).map(|meaning| format!("{meaning} Click to show its schedule."))}
                            onclick={choose.reform(move |_| other)}
                        >
                            { format!("{}: {}", other.title(), offer.summary()) }
                            { Icon::Arrow.html() }
                        </button>
                    }
                </div>
            }
        </>
    }
}

/// One button throughout, so that it keeps the focus as the search starts and stops.
fn status(search: &Search, making: Option<Status>, optimizing: bool, dispatch: &Callback<Action>) -> Html {
    let perfect = search.best.as_ref().is_some_and(|best| {
        best.schedule.proven_optimal && best.schedule.switchings.len() as u64 == best.bounds.switchings.value
    });
    let showing_mdfs = optimizing && search.best.is_none();
    // The schedule on show comes before the search for a better one.
    let status = making.filter(|&making| !optimizing || making != Status::Failed).unwrap_or(search.status);
    let (words, button) = match status {
        Status::Running(_) if making.is_some() => (None, Some(("Stop", Action::StopSearch))),
        _ if making.is_some() => (None, Some(("Schedule", Action::Search))),
        Status::Running(_) => {
            (showing_mdfs.then_some("Searching; this is MDFS’s"), Some(("Stop", Action::StopSearch)))
        }
        Status::Stopped if showing_mdfs => {
            (Some("Stopped; this is MDFS’s"), Some(("Search again", Action::Search)))
        }
        Status::Stopped => (None, Some(("Search again", Action::Search))),
        Status::Failed if search.is_too_long => (Some(TOO_LONG), None),
        Status::Failed => (Some("The optimizer could not run."), Some(("Try again", Action::Search))),
        Status::Done if perfect => (optimizing.then_some("No schedule has fewer switchings."), None),
        Status::Done => (None, Some(("Search longer", Action::Search))),
    };
    html! {
        <>
            <small>{ words }</small>
            if let Status::Running(spent) = status {
                <progress value={spent.to_string()} aria-label={if making.is_some() { "Scheduling" } else { "Optimizer’s search" }} />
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
