//! Events that Yew's own listeners cannot serve. These may prevent the default, and call the latest `handler`.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::EventTarget;
use yew::prelude::*;

/// Listens on an element directly.
#[hook]
pub fn use_listener<E>(node: &NodeRef, names: &'static [&'static str], handler: Callback<E>)
where
    E: JsCast + 'static,
{
    let node = node.clone();
    use_listeners(Box::new(move || node.get().map(Into::into)), names, handler);
}

/// Listens on the whole page.
#[hook]
pub fn use_document_listener<E>(names: &'static [&'static str], handler: Callback<E>)
where
    E: JsCast + 'static,
{
    use_listeners(Box::new(|| Some(gloo::utils::document().into())), names, handler);
}

/// Listens after everything on the page has.
#[hook]
pub fn use_window_listener<E>(names: &'static [&'static str], handler: Callback<E>)
where
    E: JsCast + 'static,
{
    use_listeners(Box::new(|| Some(gloo::utils::window().into())), names, handler);
}

#[hook]
fn use_listeners<E>(
    target: Box<dyn Fn() -> Option<EventTarget>>,
    names: &'static [&'static str],
    handler: Callback<E>,
) where
    E: JsCast + 'static,
{
    let latest = use_mut_ref(Callback::noop);
    *latest.borrow_mut() = handler;
    use_effect_with((), move |()| {
        let listen = |&name: &&'static str| {
            let (latest, options) = (latest.clone(), EventListenerOptions::enable_prevent_default());
            Some(EventListener::new_with_options(&target()?, name, options, move |event| {
                let handler = latest.borrow().clone();
                handler.emit(event.clone().unchecked_into());
            }))
        };
        let listeners: Vec<_> = names.iter().filter_map(listen).collect();
        move || drop(listeners)
    });
}
