//! The visualizer: one [`state`], and Yew components that show it.

mod components;
mod dom;
mod glossary;
mod hooks;
mod lessons;
mod shared;
mod site;
mod state;
mod worker;

pub use components::{App, AppProps};
pub use worker::{read, serve};
