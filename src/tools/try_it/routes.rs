//! The choice of route for the pairs in the switching under way.

use sstdma::Pair;
use sstdma::words;
use sstdma_state::{Action, ManualStep};
use yew::prelude::*;

use crate::widgets::controls::select;

/// A pair with more routes than this is offered those of fewest links.
const MOST_ROUTES: usize = 12;

/// A line for each pair that is picked or has just been refused, if it has more than one route.
pub fn route_choices(manual: &ManualStep, dispatch: &Callback<Action>) -> Html {
    let scenario = &manual.exercise.rest;
    let line = |pair: Pair| {
        let (mut routes, present) = (scenario.possible_routes(pair, MOST_ROUTES), scenario.via(pair));
        if routes.len() < 2 || scenario.traffic()[pair] == 0 {
            return None;
        }
        let chosen = routes.iter().position(|via| via == present).unwrap_or_else(|| {
            routes.push(present.to_vec());
            routes.len() - 1
        });
        let title = |via: &[_]| {
            let names: Vec<&str> = via.iter().map(|&satellite| scenario.satellite_name(satellite)).collect();
            if names.is_empty() { "direct".into() } else { format!("via {}", names.join(", ")) }
        };
        let (name, titles): (_, Vec<(usize, String)>) =
            (words::pair(scenario, pair), routes.iter().map(|via| title(via)).enumerate().collect());
        let choose = dispatch.reform(move |index: usize| Action::ChooseRoute(pair, routes[index].clone()));
        let line = html! {
            <div key={usize::from(pair.from.0) << 16 | usize::from(pair.to.0)} class="route">
                <span>{ &name }</span>
                if manual.has_sent(pair) {
                    <small>{ format!("{}, as in its earlier switchings", title(present)) }</small>
                } else {
                    { select(format!("Route of {name}"), titles, chosen, &choose) }
                }
            </div>
        };
        Some((pair, line))
    };
    let mut lines: Vec<(Pair, Html)> =
        manual.picked().iter().copied().chain(manual.refused()).filter_map(line).collect();
    lines.sort_by_key(|&(pair, _)| pair);
    html! {
        if !lines.is_empty() {
            <div class="routes" role="group" aria-label="Routes">{ for lines.into_iter().map(|(_, line)| line) }</div>
        }
    }
}
