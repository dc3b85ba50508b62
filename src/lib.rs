//! The visualizer: one [`state`], and Yew components that show it.

mod components;
mod dom;
mod examples;
mod hooks;
mod shared;
mod state;

pub use components::{App, AppProps};
