//! The paper's tables, as far as the worker has run them again. They owe nothing to the scenario on the page.

use sstdma::paper::{Measured, ROWS, Settings};

use super::Status;
use crate::shared::Shared;
use crate::worker::Task;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    /// Starts afresh with these settings.
    Run(Settings),
    Stop,
    Continue,
}

#[derive(Clone, PartialEq)]
pub struct Rerun {
    pub settings: Settings,
    /// The first so many rows.
    pub rows: Shared<Vec<Measured>>,
    /// While it runs, the share is that of the row under way.
    pub status: Status,
}

impl Default for Rerun {
    fn default() -> Self {
        Self { settings: Settings::default(), rows: Shared::new(Vec::new()), status: Status::Running(0.0) }
    }
}

impl Rerun {
    pub fn is_running(&self) -> bool {
        matches!(self.status, Status::Running(_))
    }

    pub fn apply(&mut self, order: Order) {
        match order {
            Order::Run(settings) => *self = Self { settings, ..Self::default() },
            Order::Stop if self.is_running() => self.status = Status::Stopped,
            Order::Continue if self.status != Status::Done => self.status = Status::Running(0.0),
            Order::Stop | Order::Continue => {}
        }
    }

    pub fn task(&self) -> Option<Task> {
        self.is_running().then(|| Task::Paper { settings: self.settings, first_row: self.rows.len() })
    }

    pub fn hear(&mut self, share: f64, row: Option<Box<Measured>>) {
        if let Some(row) = row {
            self.rows = Shared::new(self.rows.iter().cloned().chain([*row]).collect());
        }
        self.status = if self.rows.len() >= ROWS.len() { Status::Done } else { Status::Running(share) };
    }
}
