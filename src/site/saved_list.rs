//! The work that this browser has saved.

use sstdma_state::{Action, Entry, Shared};
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::session::Session;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub session: Shared<Session>,
    pub finish: Callback<Action>,
}

#[component]
pub fn SavedList(Props { session, finish }: &Props) -> Html {
    let (entries, reason, confirming) =
        (use_state(|| session.entries()), use_state(|| None), use_state(|| None));
    let row = |(key, entry): &(String, Option<Entry>)| {
        let open = {
            let (session, key, finish, reason) =
                (session.clone(), key.clone(), finish.clone(), reason.setter());
            move |_| match session.open(&key) {
                Ok(work) => finish.emit(Action::Open(work.into())),
                Err(text) => reason.set(Some(text)),
            }
        };
        // There is no undoing a removal, so it takes a second press.
        let is_confirming = confirming.as_ref() == Some(key);
        let remove = {
            let (session, key, entries, confirming) =
                (session.clone(), key.clone(), entries.setter(), confirming.setter());
            move |_| {
                if is_confirming {
                    session.remove(&key);
                    entries.set(session.entries());
                }
                confirming.set((!is_confirming).then(|| key.clone()));
            }
        };
        html! {
            <li key={key.clone()}>
                <button class="quiet item" onclick={open}>
                    <b>{ entry.as_ref().map_or("Damaged", |entry| &entry.title) }{ session.shows(key).then_some(" (on show)") }</b>
                    <small>{ entry.as_ref().map(|entry| format!("{}; edited {}", entry.summary, date(entry.edited_at))) }</small>
                </button>
                <button class={classes!("quiet", is_confirming.then_some("danger"))} onclick={remove}>
                    { if is_confirming { "Remove for good" } else { "Remove" } }
                </button>
            </li>
        }
    };
    html! {
        if !entries.is_empty() {
            <h3>{ "Saved in this browser" }</h3>
            <ul class="saved">{ entries.iter().map(row).collect::<Html>() }</ul>
            if let Some(reason) = &*reason {
                <div class="complaint" role="alert">{ reason }</div>
            }
        }
    }
}

fn date(milliseconds: f64) -> String {
    let style = js_sys::JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "medium"}"#)
        .unwrap_or(JsValue::UNDEFINED);
    js_sys::Date::new(&milliseconds.into()).to_locale_string("default", &style).into()
}
