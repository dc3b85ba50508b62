//! The paper's tables, run again. They do not depend on the scenario on the page.

use sstdma::paper::{Measured, Settings};

use crate::shared::Shared;
use crate::status::Status;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PaperCommand {
    /// Starts afresh with other settings.
    Run(Settings),
    Stop,
    Continue,
}

#[derive(Clone, PartialEq)]
pub struct PaperRun {
    pub settings: Settings,
    /// The rows that are finished, from the first.
    pub rows: Shared<Vec<Measured>>,
    /// While it runs, the share is that of the row under way.
    pub status: Status,
}
