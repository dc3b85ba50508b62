//! The rules for a fixed frame that cannot carry all the traffic.

/// Who gives way when the traffic does not all fit. A higher priority is served first under either rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Sharing {
    /// Every pair's share of its own traffic rises equally, and a pair stops only when something that it holds is full.
    #[default]
    Fair,
    /// The total is as great as can be, even if some pairs get nothing.
    Most,
}

impl Sharing {
    /// Every rule.
    pub const ALL: &[Self] = &[Self::Fair, Self::Most];

    /// Its name in files and on the command line.
    pub fn id(self) -> &'static str {
        match self {
            Self::Fair => "fair",
            Self::Most => "most",
        }
    }
}
