//! The checkers. One says whether a schedule is valid, and the other whether its proof holds.
//!
//! They state the model afresh, from the two matrices, and call nothing that the schedulers use to
//! decide. A mistake in their idea of a resource or a bound therefore cannot hide here too.

mod cell_weights;
mod durations;
mod every_route;
mod every_schedule;
mod held;
mod link_prices;
mod model;
mod proof;
mod proof_error;
mod question;
mod schedule;
mod work;

pub use proof::{check_proof, check_proof_until, check_proof_within, explain_proof};
pub use proof_error::ProofError;
pub use schedule::{Fault, Violation, check};
