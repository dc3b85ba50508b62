//! The methods that make a whole schedule from the traffic.

pub mod candidates;
mod flow;
mod hungarian;
pub mod matching_pass;
mod packer;
pub mod pass;
pub mod repeated_values;
pub mod slot_filling;
