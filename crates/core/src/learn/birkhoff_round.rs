//! One round of Birkhoff's method: what is left to send, and the matching that is chosen.

use crate::schedulers::classic::Decomposition;
use crate::{Scenario, Stranded, Zone};

/// What is left before a round of [`birkhoff`](crate::birkhoff), and the matching that the round sends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BirkhoffRound {
    /// The zone of each row and column that is no dummy. A zone with several channels may have several.
    pub zones: Vec<Zone>,
    /// The cells, row by row. Any rows and columns after the zones' own are dummies that take up the idle beams.
    pub cells: Vec<Vec<PaddedCell>>,
    /// What each row and each column sums to.
    pub line_sum: u64,
    /// For each row, the column that is chosen. It is empty when nothing is left.
    pub matching: Vec<usize>,
    /// The least of the chosen cells, which is how long they are sent for.
    pub duration: u64,
}

/// A cell's slots. The real ones are sent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PaddedCell {
    /// The traffic.
    pub real: u64,
    /// Idle time that fills the row and the column up.
    pub dummy: u64,
}

impl PaddedCell {
    /// What is left of it once `slots` have been sent.
    #[must_use]
    pub fn less(self, slots: u64) -> Self {
        let real = self.real.saturating_sub(slots);
        Self { real, dummy: (self.real + self.dummy).saturating_sub(slots) - real }
    }
}

impl BirkhoffRound {
    /// The round that follows this many switchings.
    ///
    /// # Errors
    ///
    /// Any error of [`birkhoff`](crate::birkhoff).
    pub fn after(scenario: &Scenario, switchings: usize) -> Result<Self, Stranded> {
        let mut left = Decomposition::new(scenario)?;
        left.by_ref().take(switchings).for_each(drop);
        let cell = |row: usize, column: usize| {
            let real = left.real.get(row, column).unwrap_or(0).into();
            PaddedCell { real, dummy: left.padded[row][column] - real }
        };
        let lines = 0..left.padded.len();
        Ok(Self {
            cells: lines.clone().map(|row| lines.clone().map(|column| cell(row, column)).collect()).collect(),
            zones: left.zones.clone(),
            line_sum: left.line_sum,
            matching: left.matching().map(|(_, column)| column).collect(),
            duration: left.duration().unwrap_or(0),
        })
    }
}
