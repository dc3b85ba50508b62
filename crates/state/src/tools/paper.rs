//! The paper's tables, run again. They do not depend on the scenario on the page.

use serde::{Deserialize, Serialize};
use sstdma::Rule;
use sstdma::paper::{Estimate, Figures, Measured, Published, Settings};

use crate::shared::Shared;
use crate::status::Status;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PaperCommand {
    /// Starts afresh with other settings.
    Run(Settings),
    /// Opens the first matrix of the row at this index, or the next if one of that row is open.
    Open(usize),
    Stop,
    Continue,
}

/// The figure that the plot and the table show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Measure {
    #[default]
    Surplus,
    Length,
    Switchings,
}

impl Measure {
    pub fn of(self, figures: Figures) -> Option<Estimate> {
        match self {
            Self::Surplus => Some(figures.surplus),
            Self::Length => Some(figures.length),
            Self::Switchings => figures.switchings,
        }
    }

    pub fn published(self, published: Published) -> f64 {
        match self {
            Self::Surplus => published.surplus,
            Self::Length => published.length,
            Self::Switchings => published.switchings,
        }
    }
}

/// A row of the tables, and which of its matrices, both from 0.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PaperMatrix {
    pub row: usize,
    pub sample: u32,
}

#[derive(Clone, PartialEq)]
pub struct PaperRun {
    pub settings: Settings,
    pub rule: Option<Rule>,
    /// The rows that are finished, from the first.
    pub rows: Shared<Vec<Measured>>,
    pub status: Status,
}
