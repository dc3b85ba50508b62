//! Hooks that tie a component to the browser.

mod listener;
mod width;

pub use listener::{use_document_listener, use_listener, use_window_listener};
pub use width::use_width;
