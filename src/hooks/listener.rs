//! Events that Yew's own listeners cannot serve.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

/// Listens on an element directly, with the right to prevent the default. The latest `handler` is called.
#[hook]
pub fn use_listener<E>(node: &NodeRef, name: &'static str, handler: Callback<E>)
where
    E: JsCast + 'static,
{
    let latest = use_mut_ref(Callback::noop);
    *latest.borrow_mut() = handler;
    use_effect_with(node.clone(), move |node| {
        let listener = node.get().map(|target| {
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&target, name, options, move |event| {
                let handler = latest.borrow().clone();
                handler.emit(event.clone().unchecked_into());
            })
        });
        move || drop(listener)
    });
}
