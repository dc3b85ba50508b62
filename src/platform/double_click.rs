//! Keeps the second click of a double click from a button that the first has put under the pointer.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, MouseEvent};

use super::dom;

/// Once a button has been clicked, the further clicks of that double click count only on a button of the same name. So
/// a stepper steps twice, but whatever takes the place of a removed row or a closed menu is left alone.
///
/// A button marked `data-once` takes no second click at all, since a slow page may not have removed it yet.
///
/// `parent` must lie around Yew's root, whose listeners would otherwise hear the click first.
pub fn guard(parent: &Element) -> EventListener {
    let mut first = None;
    let options = EventListenerOptions { passive: false, ..EventListenerOptions::run_in_capture_phase() };
    EventListener::new_with_options(parent, "click", options, move |event| {
        let button = dom::closest(event, "button");
        let name = button
            .as_ref()
            .and_then(|button| button.get_attribute("aria-label").or_else(|| button.text_content()));
        if event.unchecked_ref::<MouseEvent>().detail() < 2 {
            first = name;
        } else if first.is_some() && (name != first || dom::closest(event, "[data-once]").is_some()) {
            dom::consume(event);
        }
    })
}
