//! The panels, and the widgets that they share. None holds any scheduling logic.

mod app;
mod canvas;
mod capacity;
mod cluster;
mod colour;
mod compare;
mod course;
mod export;
mod field;
mod footer;
mod header;
mod help;
mod icon;
mod later;
mod layout;
mod lesson;
mod map;
mod notice;
mod open;
mod paper;
mod plot;
mod popover;
mod random;
mod relay;
mod share;
mod sheet;
mod shortcuts;
mod snippets;
mod steps;
mod styles;
mod terms;
mod timeline;
mod tools;
mod traffic;
mod try_it;
mod utilization;
mod verdict;
mod what_if;
mod widgets;
mod zone_menu;

pub use app::{App, AppProps, Inbox};
pub use later::{Rest, fetch_with};

/// With more zones than this, the grid has a heat map, the map draws ticks, and the panels take turns in playback.
const FEW_ZONES: usize = 32;
