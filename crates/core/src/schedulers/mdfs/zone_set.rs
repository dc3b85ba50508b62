//! A set of zones, as bits. It needs no allocation, so MDFS's inner loop keeps it in registers.

use crate::{Zone, limits};

const WORDS: usize = limits::ZONES.div_ceil(64);

#[derive(Clone, Copy, Default)]
pub(super) struct ZoneSet([u64; WORDS]);

impl ZoneSet {
    pub const ALL: Self = Self([u64::MAX; WORDS]);

    /// The remainder changes nothing, but lets the compiler drop the bounds check.
    fn word_and_bit(zone: Zone) -> (usize, u64) {
        (zone.index() / 64 % WORDS, 1 << (zone.0 % 64))
    }

    pub fn insert(&mut self, zone: Zone) {
        let (word, bit) = Self::word_and_bit(zone);
        self.0[word] |= bit;
    }

    pub fn remove(&mut self, zone: Zone) {
        let (word, bit) = Self::word_and_bit(zone);
        self.0[word] &= !bit;
    }

    pub fn contains(&self, zone: Zone) -> bool {
        let (word, bit) = Self::word_and_bit(zone);
        self.0[word] & bit != 0
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.intersection(other).0.into_iter().fold(0, |any, word| any | word) != 0
    }

    pub fn intersection(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}
