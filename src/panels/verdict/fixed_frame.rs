//! The figures of a fixed frame.

use sstdma::what_if::{Carried, Consequence};
use sstdma::words::{self, number};
use sstdma_state::Solution;
use yew::prelude::*;

use crate::panels::glossary::with_terms;

/// The heading, the change from the `former` traffic, and how much of the frame is taken. `rest` has the other figures.
pub fn figures(
    solution: &Solution,
    heading: String,
    former: Option<Carried>,
    has_baseline: bool,
    rest: Html,
) -> Html {
    let Solution { scenario, schedule, carried, .. } = solution;
    let change = carried.zip(former).and_then(|(now, former)| change(now, former, has_baseline));
    let frame = words::duration(scenario, schedule.period(scenario));
    let taken = if solution.drops_traffic() { "in".into() } else { format!("{} of", number(schedule.frame)) };
    html! {
        <div class="figures fixed">
            <span class="frame"><b>{ heading }</b>{ " " }</span>
            { change }
            <span class="rest">
                <span class="figure">{ with_terms(&format!("{taken} {frame} ")) }</span>
                { rest }
            </span>
        </div>
    }
}

/// It is called better or worse only if both are parts of the same traffic.
fn change(now: Carried, former: Carried, has_baseline: bool) -> Option<Html> {
    let (order, size) = Consequence::Carries(now)
        .difference(Consequence::Carries(former))
        .filter(|_| now.unit() == former.unit())?;
    let (class, word) = if order.is_gt() { ("better", "more") } else { ("worse", "less") };
    let class = (now.amounts().1.total_cmp(&former.amounts().1).is_eq()).then_some(class);
    let than = if has_baseline { " than the baseline" } else { "" };
    let unit = if size == "1" && now.rates.is_none() { "slot".into() } else { now.unit() };
    Some(html! { <span class={classes!("tag", class)}>{ format!("{size} {unit} {word}{than} ") }</span> })
}
