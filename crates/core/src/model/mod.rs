//! What goes into a scheduler and what comes out: a scenario, its resources and routes, and a schedule.

pub mod index;
pub mod limits;
pub mod matrix;
pub mod network;
pub mod not_carried;
pub mod per_resource;
pub mod position;
pub mod quantity;
pub mod random;
pub mod resource;
pub mod scenario;
pub mod schedule;
pub mod share;
pub mod sharing;
pub mod sparse_rows;
