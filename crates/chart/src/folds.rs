//! Which satellites have their lanes folded into one row.

use sstdma::{Satellite, limits};

/// More lanes than this are folded until someone says otherwise.
const MOST_LANES: usize = 64;

const _: () = assert!(limits::SATELLITES <= 64, "a satellite has one bit");

/// By default, all are folded in a cluster that has many lanes, and none in any other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Folds {
    all: Option<bool>,
    /// The satellites that differ from the rest.
    toggled: u64,
}

impl Folds {
    /// Every satellite folded, or none.
    pub fn all(folded: bool) -> Self {
        Self { all: Some(folded), toggled: 0 }
    }

    /// The same with one satellite the other way.
    #[must_use]
    pub fn toggled(self, satellite: Satellite) -> Self {
        Self { toggled: self.toggled ^ 1 << satellite.0, ..self }
    }

    pub(crate) fn is_folded(self, satellite: Satellite, satellites: usize, lanes: usize) -> bool {
        self.all.unwrap_or(satellites > 1 && lanes > MOST_LANES) != (self.toggled >> satellite.0 & 1 == 1)
    }
}
