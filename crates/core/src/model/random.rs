//! The paper's recipe for test traffic.

use oorandom::Rand32;

use crate::{Matrix, limits};

/// Traffic with every cell, the diagonal included, drawn uniformly from 0 to `most` slots.
///
/// A seed gives the same matrix on every platform. `most` is capped at [`limits::SLOTS`].
pub fn random_traffic(zones: usize, most: u32, seed: u64) -> Matrix {
    let mut random = Rand32::new(seed);
    Matrix::from_fn(zones, |_, _| random.rand_range(0..most.min(limits::SLOTS) + 1))
}
