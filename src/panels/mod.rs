//! The panels, and the colours, legends and glossary that they share. None holds any scheduling logic.

pub mod capacity;
pub mod class;
pub mod cluster;
pub mod colour;
mod count_stepper;
mod crossbars;
pub mod glossary;
pub mod legend;
pub mod lesson;
pub mod map;
pub mod question;
pub mod share;
mod snippets;
pub mod timeline;
pub mod traffic;
mod unit_numbers;
pub mod utilization;
pub mod verdict;
pub mod world;

/// With more zones than this, the grid has a heat map, the map draws ticks, and the panels take turns in playback.
pub const FEW_ZONES: usize = 32;
