//! What is still free in the switching under way.

use sstdma::learn::Round;
use sstdma::words::{self, number};
use sstdma::{PerResource, Resource};
use sstdma_chart::{Abbreviations, Subject};
use sstdma_state::{Action, Phase, Step};
use yew::prelude::*;

use crate::panels::glossary::with_terms;

/// With more resources than this, each kind shows its total and those that the present pair needs.
const MOST_CHIPS: usize = 44;

/// With more than this, each kind shows its total too, and a low screen has room for no more.
const MOST_IN_A_LINE: usize = 14;

pub fn counters(step: &Step, trace: &Round, dispatch: &Callback<Action>) -> Html {
    let (scenario, codes) = (&step.whole.scenario, Abbreviations::of(&step.whole.scenario));
    let held = PerResource::tally(scenario, trace.taken(step.step).map(|pair| (pair, 1)));
    let free = |resource| u64::from(scenario.capacity_of(resource)) - held[resource];
    let blocker = if let Phase::Pair(place) = step.phase() { trace.list[place].blocked_by } else { None };
    let is_needed = |resource| step.pair().is_some_and(|pair| scenario.holds(pair, resource));
    let all: Vec<Resource> =
        scenario.resources().filter(|&resource| scenario.capacity_of(resource) > 0).collect();
    let name = |resource| match resource {
        Resource::Uplink(zone) => ("Uplinks", codes.zone(zone).to_owned()),
        Resource::Downlink(zone) => ("Downlinks", codes.zone(zone).to_owned()),
        Resource::TranspondersUp(above) => ("Transponders up", codes.satellite(above).to_owned()),
        Resource::TranspondersDown(above) => ("Transponders down", codes.satellite(above).to_owned()),
        Resource::Link(from, to) => ("Links", format!("{}→{}", codes.satellite(from), codes.satellite(to))),
    };
    let chip = |&resource: &Resource| {
        html! {
            <span
                class={classes!("unit", (free(resource) == 0).then_some("full"), is_needed(resource).then_some("needed"), (blocker == Some(resource)).then_some("blocker"))}
                title={words::resource(scenario, resource)}
                onpointerover={dispatch.reform(move |_| Action::Hover(Some(Subject::Resource(resource))))}
                onpointerleave={dispatch.reform(|_| Action::Hover(None))}
            >
                { name(resource).1 }<b>{ number(free(resource)) }</b>
            </span>
        }
    };
    let kind = |resources: &[Resource]| {
        let free: u64 = resources.iter().map(|&resource| free(resource)).sum();
        html! {
            <div>
                <small>{ with_terms(name(resources[0]).0) }{ if all.len() <= MOST_IN_A_LINE { String::new() } else { format!(": {} free", number(free)) } }</small>
                <div>{ for resources.iter().filter(|&&resource| all.len() <= MOST_CHIPS || is_needed(resource)).map(chip) }</div>
            </div>
        }
    };
    let mut kinds: Vec<&[Resource]> =
        all.chunk_by(|one, next| std::mem::discriminant(one) == std::mem::discriminant(next)).collect();
    kinds.sort_by_key(|resources| matches!(resources[0], Resource::Link(..)));
    html! {
        <div class={classes!("free", (all.len() > MOST_IN_A_LINE).then_some("many"))} role="group" aria-label="Free in this switching">
            if all.len() <= MOST_IN_A_LINE {
                <small>{ "Free" }</small>
            }
            { for kinds.into_iter().map(kind) }
        </div>
    }
}
