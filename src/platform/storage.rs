//! The browser's two storages. Either may be blocked.

use gloo::utils::window;
use sstdma_state::{Autosave, Storage, StorageError};
use wasm_bindgen::JsCast;

pub struct BrowserStorage(Option<web_sys::Storage>);

impl BrowserStorage {
    /// The one that all tabs share, and that outlasts them.
    pub fn shared() -> Self {
        Self(window().local_storage().ok().flatten())
    }

    /// Autosave also uses the tab's own storage.
    pub fn autosave() -> Autosave<Self> {
        Autosave::new(Self::shared(), Self(window().session_storage().ok().flatten()))
    }
}

impl Storage for BrowserStorage {
    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> Result<(), StorageError> {
        self.0.as_ref().ok_or(StorageError::Blocked)?.set_item(key, value).map_err(|error| {
            let is_blocked = error.unchecked_into::<js_sys::Error>().name() == "SecurityError";
            if is_blocked { StorageError::Blocked } else { StorageError::Full }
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
