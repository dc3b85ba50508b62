//! The methods that raise the lower bounds.

pub mod bound_prover;
pub mod duration_prover;
pub mod durations;
mod exhaustive;
mod heaviest_switching;
pub mod proven;
mod relaxation;
