//! The tools, and the row of tabs that opens them.

pub mod compare;
pub mod paper;
pub mod steps;
pub mod tabs;
pub mod try_it;
pub mod what_if;
