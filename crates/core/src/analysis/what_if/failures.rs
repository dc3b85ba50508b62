//! What the loss of each link and each satellite would do.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::{Change, Effect, Outcome, Protection, Ways, WhatIf, protection};
use crate::pause::block_on;
use crate::{Burst, Matrix, Routes, Satellite, Scenario, Schedule};

/// Something that can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Part {
    /// One link, or one in each direction. The change is its loss.
    Link(Change),
    /// A satellite, with all its links.
    Satellite(Satellite),
}

/// What follows if one part fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Loss {
    /// The part.
    pub part: Part,
    /// The slots to and from a lost satellite's own zones, which no routes could save.
    pub unserved: u64,
    /// What becomes of all the other traffic.
    pub effect: Effect,
}

/// The loss of every link and every satellite, one at a time.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failures {
    /// The scenario as it is.
    pub present: Outcome,
    /// The losses of links, the worst first: those that strand the most traffic, and then those with the longest frame.
    pub links: Vec<Loss>,
    /// The same for satellites.
    pub satellites: Vec<Loss>,
    /// The links to add so that no one link's loss strands traffic. It is `None` until all the losses are known.
    pub protection: Option<Protection>,
}

impl Failures {
    /// Whether any of its frames is not proven shortest.
    pub fn has_doubt(&self) -> bool {
        self.links
            .iter()
            .chain(&self.satellites)
            .any(|loss| matches!(loss.effect, Effect::Frame(outcome) if !outcome.is_proven()))
    }

    /// The parts whose loss strands traffic, not counting the traffic of a lost satellite's own zones.
    pub fn single_points(&self) -> impl Iterator<Item = Part> {
        let all = self.links.iter().chain(&self.satellites);
        all.filter(|loss| matches!(loss.effect, Effect::Strands(_))).map(|loss| loss.part)
    }
}

fn severity(loss: &Loss) -> Reverse<(u64, u64, u64)> {
    Reverse(match loss.effect {
        Effect::Strands(slots) => (slots, 0, loss.unserved),
        Effect::Frame(outcome) => (0, outcome.frame, loss.unserved),
    })
}

fn insert_ranked(losses: &mut Vec<Loss>, loss: Loss) {
    losses.insert(losses.partition_point(|other| severity(other) <= severity(&loss)), loss);
}

/// The frame of a schedule without the bursts that `rest` no longer has, if the others fit its capacity.
fn frame_of_part((whole, routes): (&Schedule, &Routes), rest: &Scenario) -> Option<u64> {
    let mut part =
        Schedule { length: 0, frame: 0, switchings: Vec::new(), algorithm: String::new(), ..*whole };
    for switching in &whole.switchings {
        let kept: Vec<Burst> =
            switching.bursts.iter().copied().filter(|burst| rest.traffic()[burst.pair] > 0).collect();
        if !kept.is_empty() {
            part.push(kept);
        }
    }
    rest.capacity().covers(&part.capacity_used_on(rest, routes)).then_some(part.frame)
}

impl WhatIf {
    /// Works out the failures, and shows `watch` each stage of them.
    pub fn failures(&mut self, ways: Ways, mut watch: impl FnMut(&Failures)) -> Failures {
        block_on(self.failures_paced(ways, async |failures| watch(failures)))
    }

    /// [`failures`](Self::failures), with a `watch` that may also wait.
    pub async fn failures_paced(&mut self, ways: Ways, mut watch: impl AsyncFnMut(&Failures)) -> Failures {
        let mut failures =
            Failures { present: self.present(), links: Vec::new(), satellites: Vec::new(), protection: None };
        let mut critical = Vec::new();
        for (from, to) in ways.cells(&self.scenario).filter(|(from, to)| from != to) {
            let change = Change { from, to, ways, delta: -1 };
            if change.cells().any(|cell| self.scenario.capacity()[cell] > 0) {
                let effect = self.effect(&self.after(&[change]));
                critical.extend(matches!(effect, Effect::Strands(_)).then_some(change));
                insert_ranked(&mut failures.links, Loss { part: Part::Link(change), unserved: 0, effect });
                watch(&failures).await;
            }
        }
        for satellite in self.scenario.satellites() {
            insert_ranked(&mut failures.satellites, self.loss_of(satellite));
            watch(&failures).await;
        }

        // A later search may have found a schedule, or a bound, that serves an earlier loss.
        for loss in
            failures.links.iter_mut().chain(&mut failures.satellites).filter(|loss| loss.unserved == 0)
        {
            if let Effect::Frame(outcome) = &mut loss.effect {
                *outcome = self.known(&self.without(loss.part));
            }
        }
        failures.links.sort_by_key(severity);
        failures.satellites.sort_by_key(severity);
        Failures {
            present: self.present(),
            protection: Some(protection::find(&self.scenario, &critical)),
            ..failures
        }
    }

    fn without(&self, part: Part) -> Matrix {
        let capacity = self.scenario.capacity();
        match part {
            Part::Link(change) => self.after(&[change]),
            Part::Satellite(lost) => Matrix::from_entries(
                capacity.size(),
                capacity.entries().filter(|&((from, to), _)| from != lost && to != lost),
            ),
        }
    }

    fn loss_of(&mut self, satellite: Satellite) -> Loss {
        let part = Part::Satellite(satellite);
        let capacity = self.without(part);
        let mut rest = self.scenario.with_capacity(capacity.clone());
        rest.retain_traffic(|pair| {
            [pair.from, pair.to].iter().all(|&zone| self.scenario.satellite_of(zone) != satellite)
        });
        let unserved = self.scenario.traffic().total() - rest.traffic().total();
        if unserved == 0 {
            return Loss { part, unserved, effect: self.effect(&capacity) };
        }
        let effect = match self.search(&rest, u64::MAX) {
            Ok(found) => {
                let Schedule { frame, frame_bound: bound, .. } = found.schedule;
                let known = self.routed_schedules().filter_map(|known| frame_of_part(known, &rest));
                Effect::Frame(Outcome { frame: known.fold(frame, u64::min), bound })
            }
            Err(stranded) => Effect::Strands(stranded.slots),
        };
        Loss { part, unserved, effect }
    }
}
