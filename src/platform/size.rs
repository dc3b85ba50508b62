//! An element's width or height, as it changes.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::platform::spawn_local;
use yew::prelude::*;

/// Reports a measure of an element now and after each change, until it is dropped.
struct Resizes {
    observer: ResizeObserver,
    _closure: Closure<dyn Fn()>,
}

impl Resizes {
    fn of(node: &NodeRef, measure: fn(&Element) -> i32, report: Callback<f64>) -> Option<Self> {
        let element: Element = node.cast()?;
        report.emit(measure(&element).into());
        let measured = element.clone();
        let closure = Closure::<dyn Fn()>::new(move || {
            let (report, pixels) = (report.clone(), f64::from(measure(&measured)));
            // Rendering can change the element's height, which an observer may not do within its own call.
            spawn_local(async move {
                yew::platform::time::sleep(std::time::Duration::ZERO).await;
                report.emit(pixels);
            });
        });
        let observer = ResizeObserver::new(closure.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Self { observer, _closure: closure })
    }
}

impl Drop for Resizes {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// The inner width of an element in CSS pixels. It is 0 during the first render.
#[hook]
pub fn use_width(node: &NodeRef) -> f64 {
    use_measure(node, Element::client_width)
}

/// The same for its height.
#[hook]
pub fn use_height(node: &NodeRef) -> f64 {
    use_measure(node, Element::client_height)
}

#[hook]
fn use_measure(node: &NodeRef, measure: fn(&Element) -> i32) -> f64 {
    let pixels = use_state_eq(|| 0.0);
    let setter = pixels.setter();
    use_effect_with(node.clone(), move |node| {
        let resizes = Resizes::of(node, measure, Callback::from(move |measured| setter.set(measured)));
        move || drop(resizes)
    });
    *pixels
}
