//! What opens links, lessons and saved work. Only a visit that has one needs it, so in a release build it is a download of
//! its own.

use std::cell::Cell;
use std::pin::Pin;

use crate::lessons::{LESSONS, Lesson};
use crate::state::{LinkError, Work};

/// The way to [`Work::decode`], and to the lessons.
#[derive(Clone, Copy)]
pub struct Decoder {
    decode: fn(&str) -> Result<Work, LinkError>,
    pub(crate) course: &'static [Lesson],
}

/// Gives nothing if the download fails.
pub type Fetch<T> = fn() -> Pin<Box<dyn Future<Output = Option<T>>>>;

thread_local! {
    static FETCH: Cell<Option<Fetch<Decoder>>> = const { Cell::new(None) };
    static FETCHED: Cell<Option<Decoder>> = const { Cell::new(None) };
}

impl Decoder {
    pub(crate) const OFFLINE: &str = "That could not be opened. Check the connection, and try again.";

    /// The one there is. Whatever names it is in the same download.
    pub fn whole() -> Self {
        Self { decode: Work::decode, course: &*LESSONS }
    }

    /// Says how to fetch it.
    pub fn fetch_with(fetch: Fetch<Self>) {
        FETCH.set(Some(fetch));
    }

    /// Fetches it, and says whether it is here.
    pub async fn fetch() -> bool {
        if let (None, Some(fetch)) = (FETCHED.get(), FETCH.get())
            && let Some(decoder) = fetch().await
        {
            decoder.keep();
        }
        FETCHED.get().is_some()
    }

    /// Takes one that has come with another download.
    pub(crate) fn keep(self) {
        FETCHED.set(Some(self));
    }

    /// The one that has been fetched, or else one that says that it has not.
    pub(crate) fn fetched() -> Self {
        FETCHED.get().unwrap_or(Self { decode: |_| Err(LinkError::Offline), course: &[] })
    }

    pub(crate) fn decode(self, text: &str) -> Result<Work, LinkError> {
        (self.decode)(text)
    }
}
