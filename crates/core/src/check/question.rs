//! The one question that a proof has to answer, and the least length and count that bear on it.

/// Is every schedule ruled out that has at most this frame and at most this many switchings?
#[derive(Clone, Copy)]
pub(super) struct Question {
    pub frame: u64,
    /// It is `None` if any number will do.
    pub switchings: Option<u64>,
    pub guard: u64,
}

/// What every schedule is known to need.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Least {
    pub length: u64,
    pub switchings: u64,
}

/// Some weight that has to be sent, and how much of it can be sent at once.
#[derive(Clone, Copy, Default)]
pub(super) struct Quotient {
    /// The weight of all the slots, and the same with each cell counted as one slot.
    pub of_slots: u128,
    pub of_cells: u128,
    pub at_once: u128,
}

impl Quotient {
    /// A weight has at most 75 bits, which is a route's price, so the sums over all cells have at most 121.
    pub fn add(&mut self, weight: u128, slots: u32) {
        self.of_slots += weight * u128::from(slots);
        self.of_cells += weight;
    }

    pub fn least(self) -> Least {
        let divided = |total: u128| total.div_ceil(self.at_once.max(1)).try_into().unwrap_or(u64::MAX);
        Least { length: divided(self.of_slots), switchings: divided(self.of_cells) }
    }
}

impl Least {
    pub fn max(self, other: Self) -> Self {
        Self { length: self.length.max(other.length), switchings: self.switchings.max(other.switchings) }
    }
}

impl Question {
    /// The greatest length that the frame leaves for this many switchings, if they are allowed at all.
    pub fn longest(self, switchings: u64) -> Option<u64> {
        let is_allowed = self.switchings.is_none_or(|most| switchings <= most);
        self.frame.checked_sub(self.guard.checked_mul(switchings)?).filter(|_| is_allowed)
    }

    pub fn is_settled_by(self, least: Least) -> bool {
        self.longest(least.switchings).is_none_or(|longest| longest < least.length)
    }
}
