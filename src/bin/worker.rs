//! What `worker-start.js` calls for each request.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;

    #[wasm_bindgen(js_name = postMessage)]
    fn post_message(text: &str);
}

/// Carries out a request, posting replies as it goes.
#[wasm_bindgen]
pub fn serve(request: &str) {
    sstdma_web::serve(request, &now, &mut |reply| post_message(&reply));
}

fn main() {}
