//! An algorithm together with its weight.

use serde::{Deserialize, Serialize};
use sstdma::{Algorithm, Options, Weight};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scheduler {
    pub algorithm: Algorithm,
    pub weight: Weight,
}

impl Scheduler {
    /// Only MDFS keeps the weight, so that two schedulers are equal when they make the same schedules.
    pub fn new(algorithm: Algorithm, weight: Weight) -> Self {
        Self { algorithm, weight: if algorithm == Algorithm::Mdfs { weight } else { Weight::default() } }
    }

    pub fn mdfs(weight: Weight) -> Self {
        Self::new(Algorithm::Mdfs, weight)
    }

    pub fn is_optimizer(self) -> bool {
        self.algorithm == Algorithm::Optimize
    }

    pub fn options(self) -> Options {
        let mut options = Options::default();
        options.weight = self.weight;
        options
    }

    pub fn title(self) -> String {
        self.algorithm.describe(self.weight)
    }
}
