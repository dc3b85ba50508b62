//! The browser's two stores. Either may be blocked.

use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::Storage;

use super::autosave::{Store, Trouble};

pub struct BrowserStore(Option<Storage>);

impl BrowserStore {
    /// The one that all tabs share, and that outlasts them.
    pub fn lasting() -> Self {
        Self(window().local_storage().ok().flatten())
    }

    /// The tab's own.
    pub fn own() -> Self {
        Self(window().session_storage().ok().flatten())
    }
}

impl Store for BrowserStore {
    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> Result<(), Trouble> {
        self.0.as_ref().ok_or(Trouble::Blocked)?.set_item(key, value).map_err(|error| {
            let is_blocked = error.unchecked_into::<js_sys::Error>().name() == "SecurityError";
            if is_blocked { Trouble::Blocked } else { Trouble::Full }
        })
    }

    fn remove(&self, key: &str) {
        self.0.as_ref().map(|storage| storage.remove_item(key));
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = &self.0 else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }
}
