//! Small questions to the DOM.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use js_sys::{Function, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{
    Element, Event, FocusOptions, HtmlElement, HtmlInputElement, KeyboardEvent, MediaQueryList, MouseEvent,
    Node, ScrollIntoViewOptions, ScrollLogicalPosition, ShadowRoot,
};

/// The element that an event began at, even when it is heard from outside the shadow root.
pub fn origin(event: &Event) -> Option<Element> {
    event.composed_path().get(0).dyn_into().ok()
}

/// The nearest element around an event's origin that matches a selector.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    origin(event)?.closest(selector).ok()?
}

pub fn matches(element: &Element, selector: &str) -> bool {
    element.matches(selector).unwrap_or(false)
}

pub fn find(within: &Element, selector: &str) -> Option<HtmlElement> {
    within.query_selector(selector).ok()??.dyn_into().ok()
}

pub fn find_all(within: &Element, selector: &str) -> Vec<HtmlElement> {
    let Ok(all) = within.query_selector_all(selector) else { return Vec::new() };
    (0..all.length()).filter_map(|index| all.get(index)?.dyn_into().ok()).collect()
}

/// The element that has the focus, in the shadow root that `node` is in.
pub fn focused(node: &Node) -> Option<Element> {
    node.get_root_node().dyn_into::<ShadowRoot>().ok()?.active_element()
}

/// Scrolls no further than it takes to show an element whole, or as much of it as fits.
pub fn scroll_to(element: &Element) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    options.set_inline(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// Focuses an element, and scrolls nothing.
pub fn focus(element: &Element) -> Option<()> {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    element.unchecked_ref::<HtmlElement>().focus_with_options(&options).ok()
}

/// Focuses an element, and scrolls to it.
pub fn reveal(element: &HtmlElement) -> Option<()> {
    scroll_to(element);
    focus(element)
}

/// The value of the input, text area or select that an event came from.
pub fn value(event: &Event) -> String {
    // A select has the same `value` property, which is all that is read.
    origin(event).map(|element| element.unchecked_into::<HtmlInputElement>().value()).unwrap_or_default()
}

/// Gives a new value to the input or select that an event came from, and returns the one that it had.
pub fn replace_value(event: &Event, new: &str) -> String {
    let former = value(event);
    origin(event).inspect(|element| element.unchecked_ref::<HtmlInputElement>().set_value(new));
    former
}

/// How many of the window's pixels one of an element's own covers. Present changes that, and so does a `transform` or
/// a `zoom` on the page around the element.
pub fn scale(element: &Element) -> f64 {
    // `offsetWidth` is rounded, which is enough to blur a canvas.
    let style = window().get_computed_style(element).ok().flatten();
    let css_width = style.and_then(|style| style.get_property_value("width").ok()).unwrap_or_default();
    let scale =
        (element.get_bounding_client_rect().width() / js_sys::parse_float(&css_width) * 1e4).round() / 1e4;
    if scale.is_normal() { scale } else { 1.0 }
}

/// Where a pointer is in an element, in the element's own pixels.
pub fn point_in(element: &Element, event: &MouseEvent) -> (f64, f64) {
    let (area, scale) = (element.get_bounding_client_rect(), scale(element));
    ((f64::from(event.client_x()) - area.left()) / scale, (f64::from(event.client_y()) - area.top()) / scale)
}

/// The value of the slider that an event came from.
pub fn number(event: &Event) -> f64 {
    origin(event).map_or(0.0, |element| element.unchecked_into::<HtmlInputElement>().value_as_number())
}

/// Whether Ctrl is down, or ⌘ on a Mac. `AltGr` reports as Ctrl and Alt together, and is for typing.
pub fn is_command(event: &KeyboardEvent) -> bool {
    (event.ctrl_key() && !event.alt_key()) || event.meta_key()
}

/// A key's name. In a shortcut, a letter of another script stands for the Latin letter at its place on the keyboard.
pub fn key(event: &KeyboardEvent) -> String {
    const LAST_LATIN: char = '\u{24f}';
    let name = event.key();
    match event.code().strip_prefix("Key") {
        Some(letter) if is_command(event) && name.starts_with(|first| first > LAST_LATIN) => letter.into(),
        _ => name,
    }
}

/// Whether an input method has taken a key. Only the old code 229 marks a composition's first key, and Safari's last.
pub fn is_composing(event: &KeyboardEvent) -> bool {
    event.is_composing() || event.key_code() == 229
}

/// Keeps an event that has been dealt with from the browser, and from the page around the element.
pub fn consume(event: &Event) {
    event.prevent_default();
    event.stop_propagation();
}

/// Acts at once, or when the press that is under way ends: what moves the page would take a click from its target.
pub fn after_press(act: impl FnOnce() + 'static) {
    let Ok(Some(_)) = document().query_selector(":active") else { return act() };
    let waiting = Rc::new(Cell::new(None));
    let end = {
        let waiting = Rc::clone(&waiting);
        move || {
            if let Some((act, _, _)) = waiting.take() {
                let act: Box<dyn FnOnce()> = act;
                act();
            }
        }
    };
    let (on_release, options) = (end.clone(), EventListenerOptions::run_in_capture_phase());
    let listener = EventListener::new_with_options(&window(), "mouseup", options, move |_| on_release());
    // A press that opens a menu has no end that the page hears of.
    waiting.set(Some((Box::new(act), listener, Timeout::new(500, end))));
}

/// Whether the system's theme is dark, now and as it changes.
pub fn dark_query() -> Option<MediaQueryList> {
    window().match_media("(prefers-color-scheme: dark)").ok()?
}

pub fn is_motion_reduced() -> bool {
    is_media("(prefers-reduced-motion: reduce)")
}

/// Whether `low-screen.css` applies.
pub fn is_screen_low() -> bool {
    is_media("(height < 860px) and (width >= 1040px)")
}

fn is_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|query| query.matches())
}

/// Calls a method that returns a promise. It is no error if the browser lacks the method, or refuses.
pub fn call_if_allowed(object: &JsValue, method: &str) {
    let function = Reflect::get(object, &method.into()).and_then(JsCast::dyn_into::<Function>);
    if let Ok(promise) = function.and_then(|function| function.call0(object)) {
        spawn_local(async move { _ = JsFuture::from(Promise::resolve(&promise)).await });
    }
}
