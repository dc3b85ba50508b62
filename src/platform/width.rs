//! An element's width, as it changes.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::platform::spawn_local;
use yew::prelude::*;

/// Reports an element's inner width now and after each change, until it is dropped.
struct Resizes {
    observer: ResizeObserver,
    _closure: Closure<dyn Fn()>,
}

impl Resizes {
    fn of(node: &NodeRef, report: Callback<f64>) -> Option<Self> {
        let element: Element = node.cast()?;
        report.emit(element.client_width().into());
        let measured = element.clone();
        let closure = Closure::<dyn Fn()>::new(move || {
            let (report, width) = (report.clone(), f64::from(measured.client_width()));
            // Rendering can change the element's height, which an observer may not do within its own call.
            spawn_local(async move {
                yew::platform::time::sleep(std::time::Duration::ZERO).await;
                report.emit(width);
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
    let width = use_state_eq(|| 0.0);
    let setter = width.setter();
    use_effect_with(node.clone(), move |node| {
        let resizes = Resizes::of(node, Callback::from(move |width| setter.set(width)));
        move || drop(resizes)
    });
    *width
}
