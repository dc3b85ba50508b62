//! Which satellites have their lanes folded into one row.

use sstdma::{Satellite, limits};

/// With more lanes than this, every satellite is folded until the user chooses otherwise.
const MOST_UNFOLDED_LANES: usize = 64;

const WORDS: usize = limits::SATELLITES.div_ceil(64);

/// By default, all are folded in a cluster that has many lanes, and none in any other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Folds {
    all: Option<bool>,
    /// One bit for each satellite, which is set if it differs from the rest.
    toggled: [u64; WORDS],
}

impl Default for Folds {
    fn default() -> Self {
        Self { all: None, toggled: [0; WORDS] }
    }
}

impl Folds {
    /// Every satellite folded, or none.
    pub fn all(folded: bool) -> Self {
        Self { all: Some(folded), ..Self::default() }
    }

    /// These folds, with one satellite the other way. A satellite beyond [`limits::SATELLITES`] changes nothing.
    #[must_use]
    pub fn toggled(mut self, satellite: Satellite) -> Self {
        if let Some(word) = self.toggled.get_mut(satellite.index() / 64) {
            *word ^= 1 << (satellite.0 % 64);
        }
        self
    }

    pub(crate) fn is_folded(self, satellite: Satellite, satellites: usize, lanes: usize) -> bool {
        let is_toggled = self.toggled[satellite.index() / 64] >> (satellite.0 % 64) & 1 == 1;
        self.all.unwrap_or(satellites > 1 && lanes > MOST_UNFOLDED_LANES) != is_toggled
    }
}
