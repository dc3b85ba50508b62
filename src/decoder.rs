//! What opens links and saved work. Only a visit that has one needs it, so in a release build it is a download of
//! its own.

use std::cell::Cell;
use std::pin::Pin;

use crate::state::{LinkError, Work};

/// The way to [`Work::decode`].
#[derive(Clone, Copy)]
pub struct Decoder(fn(&str) -> Result<Work, LinkError>);

/// Gives nothing if the download fails.
pub type Fetch<T> = fn() -> Pin<Box<dyn Future<Output = Option<T>>>>;

thread_local! {
    static FETCH: Cell<Option<Fetch<Decoder>>> = const { Cell::new(None) };
    static FETCHED: Cell<Option<Decoder>> = const { Cell::new(None) };
}

impl Decoder {
    /// The one there is. Whatever names it is in the same download.
    pub fn whole() -> Self {
        Self(Work::decode)
    }

    /// Says how to fetch it.
    pub fn fetch_with(fetch: Fetch<Self>) {
        FETCH.set(Some(fetch));
    }

    /// Fetches it, and says whether it is here.
    pub async fn fetch() -> bool {
        if let (None, Some(fetch)) = (FETCHED.get(), FETCH.get()) {
            FETCHED.set(fetch().await);
        }
        FETCHED.get().is_some()
    }

    /// The one that has been fetched, or else one that says that it has not.
    pub(crate) fn fetched() -> Self {
        FETCHED.get().unwrap_or(Self(|_| Err(LinkError::Offline)))
    }

    pub(crate) fn decode(self, text: &str) -> Result<Work, LinkError> {
        self.0(text)
    }
}
