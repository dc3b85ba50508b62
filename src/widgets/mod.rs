//! Controls that know nothing of satellites.

pub mod controls;
pub mod field;
pub mod icon;
pub mod memo;
pub mod plot;
pub mod popover;
pub mod sheet;
pub mod tip;
