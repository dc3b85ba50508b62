//! The visualizer: one [`state`], and Yew components that show it.

mod components;
mod dom;
mod examples;
mod hooks;
mod shared;
mod state;
mod worker;

pub use components::{App, AppProps};
pub use worker::serve;
