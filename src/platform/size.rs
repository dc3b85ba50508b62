//! An element's width, height or pixel ratio, as it changes.

use gloo::events::EventListener;
use gloo::utils::window;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::platform::spawn_local;
use yew::prelude::*;

use super::dom;

/// How many times larger than usual everything is shown. A presentation gives this as a context to its panels.
#[derive(Clone, Copy, PartialEq)]
pub struct Magnification(pub f64);

/// The fewest pixels that a canvas has for each CSS pixel. It is raised while pictures are copied from the page.
#[derive(Clone, Copy, PartialEq)]
pub struct LeastPixelRatio(pub f64);

/// Reports a measure of an element now and after each change, until it is dropped.
struct Resizes {
    observer: ResizeObserver,
    _closure: Closure<dyn Fn()>,
    _listeners: [EventListener; 3],
}

impl Resizes {
    fn of(node: &NodeRef, measure: fn(&Element) -> f64, report: Callback<f64>) -> Option<Self> {
        let element: Element = node.cast()?;
        report.emit(measure(&element));
        let measured = element.clone();
        let changed = move || {
            let (report, measured) = (report.clone(), measured.clone());
            // Rendering can change the element's height, which an observer may not do within its own call.
            spawn_local(async move {
                yew::platform::time::sleep(std::time::Duration::ZERO).await;
                report.emit(measure(&measured));
            });
        };
        // An observer is not told of a new transform. These are the times at which a page usually sets one.
        let listeners = ["resize", "transitionend", "animationend"].map(|name| {
            let changed = changed.clone();
            EventListener::new(&window(), name, move |_| changed())
        });
        let closure = Closure::<dyn Fn()>::new(changed);
        let observer = ResizeObserver::new(closure.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Self { observer, _closure: closure, _listeners: listeners })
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
    use_measure(node, |element| element.client_width().into())
}

/// The inner height of an element in CSS pixels. It is 0 during the first render.
#[hook]
pub fn use_height(node: &NodeRef) -> f64 {
    use_measure(node, |element| element.client_height().into())
}

/// The height that a presentation gives to a picture's box. Elsewhere the picture decides its own height.
#[hook]
pub fn use_presented_height(node: &NodeRef) -> Option<f64> {
    let measure = |element: &Element| {
        if dom::matches(element, ".presented *") { element.client_height().into() } else { 0.0 }
    };
    Some(use_measure(node, measure)).filter(|&height| height > 0.0)
}

/// The pixels that a canvas in this element needs for each of its CSS pixels, to be sharp.
#[hook]
pub fn use_pixel_ratio(node: &NodeRef) -> f64 {
    // A canvas that is too large stays blank.
    let ratio =
        use_measure(node, |element| window().device_pixel_ratio() * dom::scale(element).clamp(1.0, 8.0));
    let least = use_context::<LeastPixelRatio>().map_or(0.0, |LeastPixelRatio(least)| least);
    if ratio > 0.0 { ratio.max(least) } else { 1.0 }
}

#[hook]
fn use_measure(node: &NodeRef, measure: fn(&Element) -> f64) -> f64 {
    let pixels = use_state_eq(|| 0.0);
    let setter = pixels.setter();
    let magnification = use_context::<Magnification>();
    use_effect_with((node.clone(), magnification), move |(node, _)| {
        let resizes = Resizes::of(node, measure, Callback::from(move |measured| setter.set(measured)));
        move || drop(resizes)
    });
    *pixels
}
