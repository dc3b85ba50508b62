//! An algorithm together with its weight or its rule.

use serde::{Deserialize, Serialize};
use sstdma::{Algorithm, Options, Rule, Weight};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scheduler {
    pub algorithm: Algorithm,
    pub weight: Weight,
    pub rule: Option<Rule>,
}

impl Scheduler {
    /// Only MDFS keeps the weight, so that two schedulers are equal when they make the same schedules.
    pub fn new(algorithm: Algorithm, weight: Weight) -> Self {
        Self {
            algorithm,
            weight: if algorithm == Algorithm::Mdfs { weight } else { Weight::default() },
            rule: None,
        }
    }

    /// For the same reason, only [`Algorithm::Rule`] keeps a rule.
    #[must_use]
    pub fn with_rule(self, rule: Option<Rule>) -> Self {
        Self { rule: rule.filter(|_| self.algorithm == Algorithm::Rule), ..self }
    }

    pub fn mdfs(weight: Weight) -> Self {
        Self::new(Algorithm::Mdfs, weight)
    }

    pub fn is_optimizer(self) -> bool {
        self.algorithm == Algorithm::Optimize
    }

    pub fn options(self) -> Options {
        let mut options = Options::default();
        (options.weight, options.rule) = (self.weight, self.rule.unwrap_or_default());
        options
    }

    pub fn title(self) -> String {
        self.algorithm.describe(self.weight)
    }
}
