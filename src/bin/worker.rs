//! The schedulers without the page: what the worker runs, and most of `core.js`.

use js_sys::Function;
use sstdma_web::api;
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// A request from the page, under way.
#[wasm_bindgen]
pub struct Run(sstdma_web::Run);

#[wasm_bindgen]
impl Run {
    /// `post` gets each reply.
    #[wasm_bindgen(constructor)]
    pub fn new(request: String, post: Function) -> Self {
        Self(sstdma_web::Run::new(request, now, move |reply| _ = post.call1(&JsValue::NULL, &reply.into())))
    }

    /// Works for about so many milliseconds, and says whether there is more to do.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        self.0.advance(milliseconds)
    }
}

/// Calls `solve`, `check` or `whatIf`.
///
/// # Errors
///
/// An `Error` with a `code` and a `place`.
#[wasm_bindgen]
pub fn call(name: &str, scenario: &JsValue, other: &JsValue) -> Result<JsValue, JsValue> {
    let function = match name {
        "solve" => api::solve,
        "check" => api::check,
        _ => api::what_if,
    };
    api::answer(|| function(&api::text("scenario", scenario)?, &api::text("the second argument", other)?))
}

fn main() {}
