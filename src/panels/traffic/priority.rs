//! The choice of a priority for the selected cells.

use sstdma::words::{self, count};
use sstdma::{Pair, Scenario, limits};
use sstdma_state::{Action, Edit, GridCell};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::widgets::controls::select;

/// Each cell comes with its pair, and there is at least one.
pub fn priority_choice(
    scenario: &Scenario,
    cells: Vec<(GridCell, Pair)>,
    dispatch: &Callback<Action>,
) -> Html {
    let first = scenario.priority(cells[0].1);
    let common = cells.iter().all(|&(_, pair)| scenario.priority(pair) == first).then_some(first);
    let subject = match cells[..] {
        [(_, pair)] => words::pair(scenario, pair),
        _ => format!("the {}", count(cells.len() as u64, "selected cell")),
    };
    let title = |priority| match priority {
        0 => "0, served last".into(),
        limits::PRIORITY => format!("{priority}, served first"),
        _ => priority.to_string(),
    };
    let classes = (0..=limits::PRIORITY).map(|priority| (Some(priority), title(priority)));
    let choices = common.is_none().then(|| (None, "mixed".into())).into_iter().chain(classes).collect();
    let choose = dispatch.reform(move |priority: Option<u32>| {
        Action::Edit(Edit::Priority(cells.iter().map(|&(at, _)| at).collect(), priority.unwrap_or(first)))
    });
    html! {
        <div class="priority">
            <span>{ with_terms("Priority") }{ format!(" of {subject}") }</span>
            { select("Priority of the selection", choices, common, &choose) }
        </div>
    }
}
