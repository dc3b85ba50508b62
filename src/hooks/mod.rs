//! Hooks that tie a component to the browser.

mod listener;
mod width;

pub use listener::use_listener;
pub use width::{Resizes, use_width};
