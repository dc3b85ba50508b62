//! A value that is worked out from a scenario when it is first needed.

use std::fmt;
use std::sync::{Arc, OnceLock};

/// A clone shares the value. It counts for nothing in comparisons, since the rest of the scenario settles it.
pub struct Cached<T>(OnceLock<Arc<T>>);

impl<T> Cached<T> {
    #[inline]
    pub fn get(&self, make: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| Arc::new(make()))
    }

    /// [`get`](Self::get), for a value whose making pauses.
    pub async fn get_paced(&self, make: impl AsyncFnOnce() -> T) -> &T {
        if let Some(value) = self.known() {
            return value;
        }
        let value = make().await;
        self.get(|| value)
    }

    pub fn known(&self) -> Option<&T> {
        self.0.get().map(|value| &**value)
    }
}

impl<T> Default for Cached<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> Clone for Cached<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Cached<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Cached<T> {}

impl<T> fmt::Debug for Cached<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("…")
    }
}
