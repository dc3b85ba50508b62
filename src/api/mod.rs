//! What the program offers to JavaScript beside the element: the calls of `core.js`, and the work of `jobs.js`.

mod call;
mod worker;

use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use sstdma_jobs::reader::MOST_BYTES_READ;
use sstdma_operations::Failure;
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

/// Writes a value as the plain objects that `JSON.parse` would give for its file.
const PLAIN_OBJECTS: Serializer = Serializer::json_compatible();

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// The most bytes of a file that are worth reading.
#[wasm_bindgen(js_name = mostBytes)]
pub fn most_bytes() -> usize {
    MOST_BYTES_READ
}

pub fn plain_objects(value: &impl Serialize) -> Result<JsValue, Failure> {
    value.serialize(&PLAIN_OBJECTS).map_err(|error| Failure::new("too-large", "result", error))
}

/// A JavaScript `Error` with a `code` and a `place`.
pub fn js_error(Failure { code, place, message, .. }: Failure) -> JsValue {
    let error = js_sys::Error::new(&message);
    for (name, value) in [("code", code), ("place", place)] {
        _ = js_sys::Reflect::set(&error, &name.into(), &value.into());
    }
    error.into()
}
