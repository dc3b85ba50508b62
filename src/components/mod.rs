//! The panels, and the widgets that they share. None holds any scheduling logic.

mod app;
mod canvas;
mod capacity;
mod cluster;
mod colour;
mod compare;
mod export;
mod field;
mod footer;
mod header;
mod help;
mod icon;
mod layout;
mod lesson;
mod map;
mod notice;
mod open;
mod paper;
mod popover;
mod random;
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

pub use app::{App, AppProps, Inbox, Message};
