//! Text from an input method, for an element that is not a text field.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::EventListener;
use js_sys::Reflect;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{DomRect, EventTarget, HtmlElement};
use yew::Callback;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = EventTarget)]
    type EditContext;

    #[wasm_bindgen(constructor, catch)]
    fn new() -> Result<EditContext, JsValue>;

    #[wasm_bindgen(method, getter)]
    fn text(this: &EditContext) -> String;

    #[wasm_bindgen(method, js_name = updateSelectionBounds)]
    fn update_selection_bounds(this: &EditContext, bounds: &DomRect);
}

/// All that has been written so far.
pub struct Composition {
    pub text: String,
    pub is_finished: bool,
}

/// Keeps input methods on while an element has the focus, until it is dropped. Unlike `contenteditable`, it leaves the
/// element's children alone.
pub struct InputMethod {
    element: HtmlElement,
    _listeners: [EventListener; 3],
}

impl InputMethod {
    /// There is none in a browser without `EditContext`.
    pub fn attach(element: HtmlElement, report: &Callback<Composition>) -> Option<Self> {
        let (context, is_finished) = (Rc::new(EditContext::new().ok()?), Rc::new(Cell::new(true)));
        Reflect::set(&element, &"editContext".into(), &context).ok()?;
        let events =
            [("compositionstart", Some(false)), ("textupdate", None), ("compositionend", Some(true))];
        let listeners = events.map(|(name, finishes)| {
            let (edit_context, element, is_finished, report) =
                (context.clone(), element.clone(), is_finished.clone(), report.clone());
            EventListener::new(&context, name, move |_| {
                // The list of candidates is shown there.
                edit_context.update_selection_bounds(&element.get_bounding_client_rect());
                is_finished.set(finishes.unwrap_or(is_finished.get()));
                let (report, composition) = (
                    report.clone(),
                    Composition { text: edit_context.text(), is_finished: is_finished.get() },
                );
                // What is reported may move the focus, which would call this listener from within itself.
                spawn_local(async move { report.emit(composition) });
            })
        });
        Some(Self { element, _listeners: listeners })
    }

    pub fn element(&self) -> &HtmlElement {
        &self.element
    }
}

impl Drop for InputMethod {
    fn drop(&mut self) {
        _ = Reflect::set(&self.element, &"editContext".into(), &JsValue::NULL);
    }
}
