//! The visualizer: one [`state`], and Yew components that show it.

pub mod api;
mod components;
mod dom;
mod element;
mod glossary;
mod hooks;
mod lessons;
mod shared;
mod site;
mod state;
mod worker;

pub use element::Figure;
pub use worker::{Run, read};
