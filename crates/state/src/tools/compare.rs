//! The schedulers that Compare lists, and their figures.

use sstdma::{Algorithm, Scenario, Weight};
use sstdma_jobs::{Figures, Scheduler};

use crate::shared::Shared;

/// The figures that have come from the worker.
#[derive(Clone, Default, PartialEq)]
pub struct Comparison {
    pub rows: Shared<Vec<(Scheduler, Figures)>>,
    pub failed: bool,
}

/// The rows of the table: the optimizer, MDFS at a few weights, and then every other algorithm that takes the scenario.
pub fn compared_schedulers(scenario: &Scenario, chosen: Weight) -> Vec<Scheduler> {
    let mut weights =
        vec![Weight::from_thousandths(0), Weight::default(), Weight::from_thousandths(1000), chosen];
    weights.sort_by_key(|weight| weight.thousandths());
    weights.dedup();
    let others = Algorithm::ALL_WITH_BIRKHOFF.iter().filter(|algorithm| {
        ![Algorithm::Optimize, Algorithm::Mdfs].contains(algorithm) && algorithm.refusal(scenario).is_none()
    });
    std::iter::once(Scheduler::new(Algorithm::Optimize, chosen))
        .chain(weights.into_iter().map(Scheduler::mdfs))
        .chain(others.map(|&algorithm| Scheduler::new(algorithm, chosen)))
        .collect()
}

impl Comparison {
    pub fn figures(&self, scheduler: Scheduler) -> Option<Figures> {
        self.rows.iter().find(|(other, _)| *other == scheduler).map(|&(_, figures)| figures)
    }

    /// The schedulers that have yet to be run, for the table and for the plot of frame against w. The optimizer's
    /// figures come from the search.
    pub(crate) fn missing(&self, scenario: &Scenario, chosen: Weight) -> Vec<Scheduler> {
        let thousandths_apart = match scenario.zones().len() {
            ..=32 => 10,
            33..=96 => 50,
            _ => 250,
        };
        let plotted = (0..=Weight::SCALE).step_by(thousandths_apart).map(Weight::from_thousandths);
        let mut missing = Vec::new();
        for scheduler in compared_schedulers(scenario, chosen).into_iter().chain(plotted.map(Scheduler::mdfs))
        {
            if !scheduler.is_optimizer() && self.figures(scheduler).is_none() && !missing.contains(&scheduler)
            {
                missing.push(scheduler);
            }
        }
        missing
    }
}
