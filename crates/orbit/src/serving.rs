//! The rules by which a zone gets its satellite.

use serde::{Deserialize, Serialize};

/// Which of the satellites in a zone's view serves it. The choice depends on the instant alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Serving {
    /// The highest in its sky.
    #[default]
    Highest,
    /// The one that [`choose_satellites`](sstdma::choose_satellites) finds, for the most traffic, the shortest frame and
    /// the least delay.
    Best,
}

impl Serving {
    /// Every rule.
    pub const ALL: &[Self] = &[Self::Highest, Self::Best];

    /// The rule's name in files and flags.
    pub fn id(self) -> &'static str {
        match self {
            Self::Highest => "highest",
            Self::Best => "best",
        }
    }
}
