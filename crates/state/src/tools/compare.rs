//! Compare: the user's choices, the schedulers that it lists, and their figures.

use serde::{Deserialize, Serialize};
use sstdma::{Algorithm, Rule, Scenario, Weight};
use sstdma_chart::Viewport;
use sstdma_jobs::{Figures, Scheduler};

use crate::shared::Shared;
use crate::zoom::{Zoom, zoom_of, zoomed_to};

/// What one of the two timelines shows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Side {
    Baseline,
    OwnSchedule,
    /// An algorithm that keeps its weight.
    Fixed {
        algorithm: Algorithm,
        weight: Weight,
    },
    /// An algorithm whose weight follows the slider.
    Following {
        algorithm: Algorithm,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CompareCommand {
    AgainstWeight(bool),
    /// Chooses what the first timeline shows, or the second.
    Side {
        is_second: bool,
        side: Side,
    },
    /// Zooms both timelines, whose axis is `extent` slots long.
    Zoom {
        zoom: Zoom,
        extent: u64,
    },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct CompareChoices {
    /// The plot is of the frame against w, and not against the switchings.
    pub against_weight: bool,
    /// A side that has not been chosen shows what suits the document.
    pub sides: [Option<Side>; 2],
    /// The length of the axis that was zoomed, with the first slot in view and the number in view.
    zoom: Option<(u64, (f64, f64))>,
}

impl CompareChoices {
    pub(crate) fn apply(&mut self, command: CompareCommand) {
        match command {
            CompareCommand::AgainstWeight(is_on) => self.against_weight = is_on,
            CompareCommand::Side { is_second, side } => self.sides[usize::from(is_second)] = Some(side),
            CompareCommand::Zoom { zoom, extent } => {
                let before = self.viewport(extent);
                self.zoom = Some(extent).zip(zoom_of(zoom.applied_to(before, extent, before.start())));
            }
        }
    }

    /// The part of the two timelines that is in view. An axis of another length is shown whole.
    pub fn viewport(&self, extent: u64) -> Viewport {
        let zoom = self.zoom.filter(|&(zoomed, _)| zoomed == extent).map(|(_, zoom)| zoom);
        zoomed_to(Viewport::whole(extent), zoom)
    }
}

/// The figures that have come from the worker.
#[derive(Clone, Default, PartialEq)]
pub struct Comparison {
    pub rows: Shared<Vec<(Scheduler, Figures)>>,
    pub failed: bool,
}

/// The rows of the table: the optimizer, any rule, MDFS at a few weights, and then every other algorithm that takes the scenario.
pub fn compared_schedulers(scenario: &Scenario, chosen: Weight, rule: Option<Rule>) -> Vec<Scheduler> {
    let mut weights =
        vec![Weight::from_thousandths(0), Weight::default(), Weight::from_thousandths(1000), chosen];
    // Under one satellite every pair has the same l and crosses no link, so neither can change the order.
    let has_links = scenario.satellites().len() > 1;
    weights.retain(|&weight| has_links || weight == chosen);
    weights.sort_by_key(|weight| weight.thousandths());
    weights.dedup();
    let others = Algorithm::ALL_WITH_BIRKHOFF.iter().filter(|algorithm| {
        ![Algorithm::Optimize, Algorithm::Mdfs, Algorithm::Rule].contains(algorithm)
            && algorithm.refusal(scenario).is_none()
            && (has_links || **algorithm != Algorithm::LinksFirst)
    });
    std::iter::once(Scheduler::new(Algorithm::Optimize, chosen))
        .chain(rule.map(|_| Scheduler::new(Algorithm::Rule, chosen).with_rule(rule)))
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
    pub(crate) fn missing(&self, scenario: &Scenario, chosen: Weight, rule: Option<Rule>) -> Vec<Scheduler> {
        let thousandths_apart = match scenario.zones().len() {
            ..=32 => 10,
            33..=96 => 50,
            _ => 250,
        };
        let plotted = (0..=Weight::SCALE).step_by(thousandths_apart).map(Weight::from_thousandths);
        let mut missing = Vec::new();
        for scheduler in
            compared_schedulers(scenario, chosen, rule).into_iter().chain(plotted.map(Scheduler::mdfs))
        {
            if !scheduler.is_optimizer() && self.figures(scheduler).is_none() && !missing.contains(&scheduler)
            {
                missing.push(scheduler);
            }
        }
        missing
    }
}
