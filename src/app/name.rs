//! The name of the work, which a click changes.

use sstdma_state::{Action, Document, Edit};
use yew::prelude::*;

use crate::widgets::field::Field;
use crate::widgets::popover::Popover;

pub fn work_name(document: &Document, dispatch: &Callback<Action>) -> Html {
    let name = document.scenario().name();
    let shown = name.unwrap_or("Untitled").to_owned();
    let document = document.clone();
    let read = Callback::from(move |text: String| {
        let edit = Edit::Rename(text);
        document.edited(&edit).map(|_| Action::Edit(edit))
    });
    html! {
        <div class="work-name">
            <Popover label={format!("Rename {shown}")} class="quiet scenario-name" content={html! { <span>{ shown }</span> }}>
                <div class="rename">
                    <Field<Action> label="Name" value={name.unwrap_or_default().to_owned()} {read} {dispatch} />
                    <small>{ "The name is in the list of saved work, in links and in exported files." }</small>
                </div>
            </Popover>
        </div>
    }
}
