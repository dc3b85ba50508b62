//! The panels, and the widgets that they share. None holds any scheduling logic.

mod app;
mod canvas;
mod capacity;
mod cluster;
mod colour;
mod compare;
mod export;
mod field;
mod header;
mod help;
mod icon;
mod map;
mod notice;
mod open;
mod popover;
mod random;
mod share;
mod sheet;
mod shortcuts;
mod styles;
mod timeline;
mod tools;
mod traffic;
mod utilization;
mod verdict;
mod what_if;
mod widgets;

pub use app::{App, AppProps};
