//! The methods that make a whole schedule from the traffic.

mod assignment;
pub mod candidates;
mod flow;
pub mod matching_sweep;
mod packer;
pub mod repeated_values;
pub mod slot_filling;
pub mod sweep;
