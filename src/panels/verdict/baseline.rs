//! The line about the baseline.

use sstdma::Scenario;
use sstdma_state::{Action, Baseline, Edit, Shared};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::widgets::icon::Icon;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub baseline: Baseline,
    pub scenario: Shared<Scenario>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn BaselineLine(Props { baseline, scenario, dispatch }: &Props) -> Html {
    let since = baseline.differences(scenario).map_or_else(
        || "Edit the scenario to see what changes.".into(),
        |differences| format!("Since then: {differences}."),
    );
    html! {
        <div class="baseline">
            <p>
                { Icon::Pin.html() }
                <b>{ with_terms(" Baseline") }{ format!(": {}", baseline.solution.summary()) }</b>
                { format!(" ({}). {since}", baseline.solution.method(baseline.weight)) }
            </p>
            <button class="quiet" onclick={dispatch.reform(|_| Action::Edit(Edit::Pin(None)))}>{ "Unpin" }</button>
        </div>
    }
}
