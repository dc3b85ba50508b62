//! The one error of this crate.

use std::fmt;

use sstdma::ScenarioError;
use sstdma::format::ReadError;
use sstdma::import::ImportError;

/// Why a file, a design or an edit is refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// Where the fault is, such as `On line 3`. It is empty if the reason says that.
    pub place: String,
    /// What is wrong, and the remedy.
    pub reason: String,
}

impl Error {
    pub(crate) fn new(reason: impl fmt::Display) -> Self {
        Self { place: String::new(), reason: reason.to_string() }
    }

    pub(crate) fn in_field(field: &str, reason: impl fmt::Display) -> Self {
        Self { place: format!("In \"{field}\""), reason: reason.to_string() }
    }

    pub(crate) fn on_line(line: usize, reason: impl fmt::Display) -> Self {
        Self { place: format!("On line {line}"), reason: reason.to_string() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let colon = if self.place.is_empty() { "" } else { ": " };
        write!(formatter, "{}{colon}{}", self.place, self.reason)
    }
}

impl std::error::Error for Error {}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Field { place, reason } => {
                let plain = reason
                    .replace("expected u32", "expected a count such as 6")
                    .replace("expected f64", "expected a number");
                Self { place, reason: plain + "." }
            }
            other => Self::new(other),
        }
    }
}

impl From<ImportError> for Error {
    fn from(error: ImportError) -> Self {
        Self::new(error)
    }
}

impl From<ScenarioError> for Error {
    fn from(error: ScenarioError) -> Self {
        Self::new(error)
    }
}
