//! The methods that start from the best schedule so far, and look for a better one.

pub mod durations_first;
pub mod placement;
pub mod rebuild;
