//! The page's address.

use gloo::utils::{history, window};
use wasm_bindgen::JsValue;

/// What follows the `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').into()
}

/// All that comes before the `#`.
pub fn without_fragment() -> String {
    let href = window().location().href().unwrap_or_default();
    href.split('#').next().unwrap_or_default().into()
}

/// Takes the fragment out of the address bar, and adds no step to the browser's history.
pub fn remove_fragment() {
    _ = history().replace_state_with_url(&JsValue::NULL, "", Some(&without_fragment()));
}
