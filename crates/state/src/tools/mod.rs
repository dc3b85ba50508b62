//! The tools, and what each of them keeps.

pub mod compare;
pub mod homework;
pub mod manual;
pub mod orbit;
pub mod paper;
pub mod steps;
pub mod what_if;

/// The panels that share a row of tabs, of which one at most is open.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tool {
    WhatIf,
    Steps,
    /// The bound worked out, which shares the tab of the steps.
    Why,
    Compare,
    TryIt,
    Paper,
}

impl Tool {
    pub const ALL: [Self; 6] =
        [Self::WhatIf, Self::Steps, Self::Why, Self::Compare, Self::TryIt, Self::Paper];

    /// Its name in links.
    pub fn id(self) -> &'static str {
        match self {
            Self::WhatIf => "what-if",
            Self::Steps => "steps",
            Self::Why => "why",
            Self::Compare => "compare",
            Self::TryIt => "try-it",
            Self::Paper => "paper",
        }
    }

    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|tool| tool.id() == id)
    }
}
