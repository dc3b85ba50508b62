//! An algorithm together with its weight.

use serde::{Deserialize, Serialize};
use sstdma::{Algorithm, Options, Weight};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "(String, u16)", into = "(&str, u16)")]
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

impl From<(String, u16)> for Scheduler {
    fn from((id, thousandths): (String, u16)) -> Self {
        Self::new(Algorithm::from_id(&id).unwrap_or_default(), Weight::from_thousandths(thousandths))
    }
}

impl From<Scheduler> for (&str, u16) {
    fn from(Scheduler { algorithm, weight }: Scheduler) -> Self {
        (algorithm.id(), weight.thousandths())
    }
}
