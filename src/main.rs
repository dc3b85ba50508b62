//! The wasm program: the part of the visualizer that touches the browser. The page, its workers and `core.js` each run an
//! instance of it.
//!
//! The modules are layers, and each uses only those before it: `platform`, `widgets`, `panels`, `tools`, `app`, and
//! then the ways in, which are `site`, `api` and `element`. What they show comes from the crate `sstdma-state`.

mod api;
mod app;
mod element;
mod panels;
mod platform;
mod site;
mod tools;
mod widgets;

use wasm_bindgen::prelude::wasm_bindgen;

include!(concat!(env!("OUT_DIR"), "/build_name.rs"));

fn main() {}
