//! What `worker-start.js` calls for each file.

use wasm_bindgen::prelude::wasm_bindgen;

/// Reads a file as the request asks, and returns the reply.
#[wasm_bindgen]
pub fn read(request: &str, bytes: &[u8]) -> String {
    sstdma_web::read(request, bytes)
}

fn main() {}
