//! Why a scenario, or an edit to one, is refused.

use std::fmt;

use crate::limits;
use crate::text::{number, quoted};

/// Which of a scenario's two lists is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The zones, which size the traffic matrix.
    Zone,
    /// The satellites, which size the capacity matrix.
    Satellite,
}

impl Kind {
    /// The most that a scenario may have.
    pub fn limit(self) -> usize {
        match self {
            Self::Zone => limits::ZONES,
            Self::Satellite => limits::SATELLITES,
        }
    }

    /// The matrix that has a row and a column for each.
    pub(crate) fn matrix(self) -> &'static str {
        match self {
            Self::Zone => "traffic",
            Self::Satellite => "capacity",
        }
    }

    pub(crate) fn check_count(self, count: usize) -> Result<(), ScenarioError> {
        match count {
            0 => Err(ScenarioError::TooFew { kind: self }),
            _ if count > self.limit() => Err(ScenarioError::TooMany { kind: self, count }),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Zone => "zone",
            Self::Satellite => "satellite",
        })
    }
}

/// A rule that a scenario would break. Each message names the place and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum ScenarioError {
    #[error("A scenario needs at least one {kind}.")]
    TooFew { kind: Kind },
    #[error("{count} {kind}s are too many: the limit is {}.", kind.limit())]
    TooMany { kind: Kind, count: usize },
    #[error("The name of {kind} {} is empty. Give it a name.", index + 1)]
    EmptyName { kind: Kind, index: usize },
    #[error("The name of {kind} {} has a line break or another control character. Remove it.", index + 1)]
    UnprintableName { kind: Kind, index: usize },
    #[error("There is already a {kind} named {}. Choose another name.", quoted(name))]
    RepeatedName { kind: Kind, name: String },
    #[error("The zone {} is under a satellite that does not exist. Choose one that does.", quoted(zone))]
    Uncovered { zone: String },
    #[error("The {} matrix needs one row for each {kind}, which makes {expected}, but has {found}.", kind.matrix())]
    WrongSize { kind: Kind, found: usize, expected: usize },
    #[error("The traffic {from} → {to} is over the limit of {} slots.", number(limits::SLOTS))]
    TooMuchTraffic { from: String, to: String },
    #[error(
        "The capacity {from} → {to} is over the limit of {} links or transponders.",
        number(limits::CAPACITY)
    )]
    TooMuchCapacity { from: String, to: String },
    #[error("The guard time is over the limit of {} slots.", number(limits::SLOTS))]
    TooMuchGuard,
    #[error("There is no {kind} {}. Choose one from 1 to {count}.", index + 1)]
    Missing { kind: Kind, index: usize, count: usize },
}
