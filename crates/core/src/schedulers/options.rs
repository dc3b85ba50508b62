//! The settings of the schedulers.

use crate::{Routing, Rule, Weight};

/// The settings of all the schedulers. Each ignores those that it has no use for.
/// Start from the default, and set fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// MDFS's w. The optimizer is never worse than MDFS at this weight.
    pub weight: Weight,
    /// The seed of the optimizer's random choices.
    pub seed: u64,
    /// The optimizer's budget of work, in multiples of the default.
    pub effort: u32,
    /// The routes that [`solve_routed`](crate::solve_routed) gives MDFS and the baselines.
    pub routing: Routing,
    /// The formula of [`Algorithm::Rule`](crate::Algorithm::Rule).
    #[serde(default)]
    pub rule: Rule,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            weight: Weight::default(),
            seed: 0,
            effort: 1,
            routing: Routing::default(),
            rule: Rule::default(),
        }
    }
}
