//! The part of the visualizer that touches the browser.
//!
//! The modules are layers, and each uses only those before it: `platform`, `widgets`, `panels`, `tools`, `app`, and
//! then the ways in, which are `site`, [`element`] and [`api`]. What they show comes from the crate `sstdma-state`.

pub mod api;
mod app;
pub mod element;
#[cfg(test)]
mod layer_tests;
mod panels;
mod platform;
mod site;
mod tools;
mod widgets;
