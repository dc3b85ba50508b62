//! The line about the baseline.

use sstdma::Scenario;
use yew::prelude::*;

use crate::components::icon::Icon;
use crate::components::terms::glossed;
use crate::shared::Shared;
use crate::state::{Action, Baseline, Edit};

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
                <b>{ glossed(" Baseline") }{ format!(": {}", baseline.solution.summary()) }</b>
                { format!(" ({}). {since}", baseline.maker.title()) }
            </p>
            <button class="quiet" onclick={dispatch.reform(|_| Action::Edit(Edit::Pin(None)))}>{ "Unpin" }</button>
        </div>
    }
}
