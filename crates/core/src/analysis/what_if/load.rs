//! What passes through a resource.

/// Slots of traffic, and cells that are not 0.
#[derive(Clone, Copy, Default)]
pub struct Load {
    pub slots: u64,
    pub cells: u64,
}

impl Load {
    pub fn max(self, other: Self) -> Self {
        Self { slots: self.slots.max(other.slots), cells: self.cells.max(other.cells) }
    }

    /// The part that falls to the busiest of this many units.
    pub fn per_unit(self, units: u32) -> Self {
        let units = u64::from(units.max(1));
        Self { slots: self.slots.div_ceil(units), cells: self.cells.div_ceil(units) }
    }
}
