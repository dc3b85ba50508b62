//! The visualizer: one [`state`], and Yew components that show it.

pub mod api;
mod components;
mod decoder;
mod dom;
mod element;
mod fuzzing;
mod glossary;
mod hooks;
mod lessons;
mod shared;
mod site;
mod state;
mod worker;

pub use components::{Rest, fetch_with};
pub use decoder::Decoder;
pub use element::{Figure, on_panic};
pub use fuzzing::reopened;
pub use site::has_work_to_open;
pub use worker::{Run, read};
