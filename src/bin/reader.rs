//! The file reader: what its worker runs, and `parse` in `core.js`.

use sstdma_web::api;
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

/// Reads a file as the page's request asks, and returns the reply.
#[wasm_bindgen]
pub fn read(request: &str, bytes: &[u8]) -> String {
    sstdma_web::read(request, bytes)
}

/// Gives the scenario in a file, and the reader's notes.
///
/// # Errors
///
/// An `Error` with a `code` and a `place`.
#[wasm_bindgen]
pub fn parse(bytes: &[u8], options: &JsValue) -> Result<JsValue, JsValue> {
    api::answer(|| api::parse(bytes, &api::text("options", options)?))
}

fn main() {}
