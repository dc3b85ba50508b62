//! A fraction of some time.

/// A part of a whole, kept exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Share {
    /// Slots that carry traffic.
    pub used: u64,
    /// Slots on offer: the capacity times the time.
    pub available: u64,
}

impl Share {
    /// The share from 0 to 1. Nothing of nothing is 0.
    pub fn fraction(self) -> f64 {
        self.used as f64 / self.available.max(1) as f64
    }

    /// The nearest whole percentage, except that 0 and 100 are kept for idle and for full.
    pub fn percent(self) -> u32 {
        match self.used {
            0 => 0,
            used if used >= self.available => 100,
            _ => ((self.fraction() * 100.0).round() as u32).clamp(1, 99),
        }
    }
}
