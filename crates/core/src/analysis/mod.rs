//! What can be read off a schedule, and what a change to the scenario would do.

pub mod assignment;
pub mod crosspoint;
pub mod frame_use;
pub mod numbering;
pub mod utilization;
pub mod what_if;
