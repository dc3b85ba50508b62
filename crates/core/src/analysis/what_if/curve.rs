//! The frame against the count of some links.

use serde::{Deserialize, Serialize};

use super::{Change, Outcome, Ways, WhatIf, wording};
use crate::pause::block_on;
use crate::{Matrix, Satellite, Scenario};

/// The links whose count is varied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Links {
    /// Those from every satellite to every other, all with the same count. In a scenario that relays or is sparse, they
    /// are only the links that exist, so that the network keeps its shape.
    #[default]
    All,
    /// Those from one satellite to another, and perhaps back; or, from a satellite to itself, its transponders.
    Between(Satellite, Satellite, Ways),
}

impl Links {
    /// Their cells in the capacity matrix. There are none if the scenario lacks one of the satellites.
    pub fn cells(self, scenario: &Scenario) -> Vec<(Satellite, Satellite)> {
        match self {
            Self::All if scenario.relays() || scenario.is_sparse() => {
                scenario.capacity().links().map(|(cell, _)| cell).collect()
            }
            Self::All => scenario.satellite_pairs().filter(|(from, to)| from != to).collect(),
            Self::Between(from, to, _) if from.max(to).index() >= scenario.satellites().len() => Vec::new(),
            Self::Between(from, to, ways) => Change { from, to, ways, delta: 0 }.cells().collect(),
        }
    }

    /// Their count, if they all have the same.
    pub fn count(self, scenario: &Scenario) -> Option<u32> {
        let mut counts = self.cells(scenario).into_iter().map(|cell| scenario.capacity()[cell]);
        counts.next().filter(|&first| counts.all(|count| count == first))
    }
}

/// The frame at one count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Point {
    /// The count of each of the links.
    pub count: u32,
    /// The frame, and the best bound known on it.
    pub outcome: Outcome,
    /// The paper's bound, with guard time. Where traffic may be relayed, the links' part of it is the flow bound.
    pub bound: u64,
}

/// The frame at each count from 1 to a little past the last that helps.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Curve {
    /// The points, in order of count.
    pub points: Vec<Point>,
    /// The count beyond which the frame gets no shorter. There is none until the curve is finished.
    pub enough: Option<u32>,
    /// The same in the scenario's own names.
    pub sentence: String,
}

/// The curve goes this far past the count that is enough, to show that it stays flat.
const POINTS_PAST_ENOUGH: u32 = 2;

impl WhatIf {
    /// Works out the curve, and shows `watch` each stage of it.
    pub fn curve(&mut self, links: Links, mut watch: impl FnMut(&Curve)) -> Curve {
        block_on(self.curve_paced(links, async |curve| watch(curve)))
    }

    /// [`curve`](Self::curve), with a `watch` that may also wait.
    pub async fn curve_paced(&mut self, links: Links, mut watch: impl AsyncFnMut(&Curve)) -> Curve {
        let (cells, base) = (links.cells(&self.scenario), self.scenario.capacity().clone());
        let at = |count: u32| -> Matrix {
            let mut capacity = base.clone();
            for &cell in &cells {
                capacity[cell] = count;
            }
            capacity
        };
        let points = |what_if: &Self, last: u32| -> Vec<Point> {
            let point = |count| {
                let capacity = at(count);
                Point { count, outcome: what_if.known(&capacity), bound: what_if.loads.bound(&capacity) }
            };
            (1..=last).map(point).collect()
        };
        let useful = cells.iter().map(|&cell| self.loads.useful(cell)).max().unwrap_or(0).max(1);
        self.outcome(&at(useful));
        let mut last = 1;
        while self.outcome(&at(last)).frame > self.known(&at(useful)).frame && last < useful {
            watch(&Curve { points: points(self, last), ..Curve::default() }).await;
            last += 1;
        }

        let with_everything = self.known(&at(useful));
        let enough =
            (1..last).find(|&count| self.known(&at(count)).frame == with_everything.frame).unwrap_or(last);
        // The present count is shown too, unless it is far along the flat part.
        let present = links.count(&self.scenario).filter(|&count| count <= 2 * enough + 8).unwrap_or(0);
        let limit = self.scenario.with_capacity(at(useful));
        Curve {
            points: points(self, (enough + POINTS_PAST_ENOUGH).max(present)),
            enough: Some(enough),
            sentence: wording::enough(&limit, enough, with_everything),
        }
    }
}
