//! What the loss of each link and each satellite would do.

use std::cmp::Reverse;

use super::answers::{Effect, Failures, Loss, Outcome, Part};
use super::carried_results::CarriedResults;
use super::change::{Change, Ways};
use super::inquiry::{Inquiry, ROWS_PER_PAUSE, Runner, TRIALS_PER_BATCH};
use super::protection;
use super::question::Answer;
use super::trial::Goal;
use super::variant::Variant;
use crate::{Burst, Matrix, Routes, Satellite, Scenario, Schedule};

/// The worst loss sorts first, and equal ones in the order of their satellites.
fn rank(loss: &Loss) -> (Reverse<[u64; 3]>, Satellite, Satellite) {
    let severity = Reverse(match (loss.effect, loss.carried) {
        (Effect::Strands(slots), _) => [slots, 0, loss.unserved],
        (_, Some(carried)) => [0, carried.offered - carried.slots, loss.unserved],
        (Effect::Frame(outcome), None) => [0, outcome.frame, loss.unserved],
    });
    match loss.part {
        Part::Link(Change { from, to, .. }) => (severity, from, to),
        Part::Satellite(satellite) => (severity, satellite, satellite),
    }
}

/// The capacity that is left when a part fails.
fn without(base: &Matrix, part: Part) -> Variant {
    match part {
        Part::Link(change) => Variant::after(base, &[change]),
        Part::Satellite(lost) => {
            let others = (0..base.size() as u16).map(Satellite);
            Variant::new(base, others.flat_map(|other| [((lost, other), 0), ((other, lost), 0)]))
        }
    }
}

/// The frame of a schedule without the bursts that `rest` no longer has, if the others fit its capacity.
fn frame_of_part((whole, routes): (&Schedule, &Routes), rest: &Scenario, lost: Satellite) -> Option<u64> {
    if routes.iter().any(|(&pair, via)| rest.traffic()[pair] > 0 && via.contains(&lost)) {
        return None;
    }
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

impl<R: Runner<Answer>> Inquiry<'_, R> {
    pub async fn failures(&mut self, ways: Ways) -> Option<Failures> {
        let scenario = self.what_if.scenario.clone();
        let base = scenario.capacity();
        let mut has_traffic = vec![false; base.size()];
        for (up, down) in scenario.demands().map(|(pair, _)| scenario.route(pair)) {
            (has_traffic[up.index()], has_traffic[down.index()]) = (true, true);
        }
        let (serving, relays_only): (Vec<_>, Vec<_>) =
            scenario.satellites().partition(|satellite| has_traffic[satellite.index()]);
        let links = ways.cells(&scenario).map(|(from, to)| Change { from, to, ways, delta: -1 });
        let links = links.filter(|loss| loss.from != loss.to && loss.cells().any(|cell| base[cell] > 0));
        // These leave all the traffic to be sent, so they share their schedules and bounds with the table.
        let parts: Vec<Part> =
            links.map(Part::Link).chain(relays_only.into_iter().map(Part::Satellite)).collect();

        let losses = if self.what_if.carried.is_some() {
            self.losses_in_fixed_frame(
                parts.into_iter().chain(serving.into_iter().map(Part::Satellite)).collect(),
            )
            .await?
        } else {
            self.losses(&parts, &serving).await?
        };
        let critical = losses.iter().filter_map(|loss| match (loss.part, loss.effect) {
            (Part::Link(change), Effect::Strands(_)) => Some(change),
            _ => None,
        });
        let protection = self.follow(protection::find(&scenario, &critical.collect::<Vec<_>>())).await?;
        Some(Failures { protection: Some(protection), ..self.ranked(&losses) })
    }

    /// The losses of some `parts` that leave all the traffic to be sent, and of the satellites that are `serving` zones.
    async fn losses(&mut self, parts: &[Part], serving: &[Satellite]) -> Option<Vec<Loss>> {
        let base = &self.what_if.scenario.capacity().clone();
        let (mut losses, count) = (Vec::new(), parts.len() + serving.len());
        while let Some(left) = parts.get(losses.len()..).filter(|left| !left.is_empty()) {
            let effects = self.next_effects(left.iter().map(|&part| without(base, part))).await?;
            losses.extend(left.iter().zip(effects).map(|(&part, effect)| Loss {
                part,
                unserved: 0,
                effect,
                carried: None,
            }));
            self.show_losses(&losses, count).await?;
        }
        for satellites in serving.chunks(TRIALS_PER_BATCH) {
            losses.extend(self.losses_with_zones(satellites).await?);
            self.show_losses(&losses, count).await?;
        }

        // A later search may have found a schedule, or a bound, that serves an earlier loss.
        for losses in losses[..parts.len()].chunks_mut(ROWS_PER_PAUSE) {
            for loss in losses {
                loss.effect = self.what_if.effect(&without(base, loss.part));
            }
            self.pause().await?;
        }
        Some(losses)
    }

    async fn losses_in_fixed_frame(&mut self, parts: Vec<Part>) -> Option<Vec<Loss>> {
        let scenario = self.what_if.scenario.clone();
        let loss = |fixed: &CarriedResults, part: Part| {
            let is_lost = |zone| part == Part::Satellite(scenario.satellite_of(zone));
            let own = scenario.demands().filter(|(pair, _)| is_lost(pair.from) || is_lost(pair.to));
            let unserved = own.map(|(_, slots)| u64::from(slots)).sum();
            let (carried, frame) = fixed.best(&without(scenario.capacity(), part));
            let effect = match carried.stranded - unserved {
                0 => Effect::Frame(Outcome { frame, bound: 0 }),
                slots => Effect::Strands(slots),
            };
            Loss { part, unserved, effect, carried: Some(carried) }
        };
        let mut losses = Vec::new();
        for batch in parts.chunks(TRIALS_PER_BATCH) {
            let hardware = batch.iter().map(|&part| without(scenario.capacity(), part));
            let harmful: Vec<Variant> = hardware.filter(|left| self.what_if.fixed().may_harm(left)).collect();
            self.carry(harmful).await?;
            losses.extend(batch.iter().map(|&part| loss(self.what_if.fixed(), part)));
            self.show_losses(&losses, parts.len()).await?;
        }
        Some(losses)
    }

    fn ranked(&self, losses: &[Loss]) -> Failures {
        let mut losses = losses.to_vec();
        losses.sort_by_key(rank);
        let (links, satellites) = losses.into_iter().partition(|loss| matches!(loss.part, Part::Link(_)));
        let carried = self.what_if.carried.as_ref().map(CarriedResults::present);
        Failures { present: self.what_if.present(), links, satellites, protection: None, carried }
    }

    /// Shows the first of `count` losses.
    async fn show_losses(&mut self, losses: &[Loss], count: usize) -> Option<()> {
        self.share = losses.len() as f64 / count as f64;
        self.show(Answer::Failures(self.ranked(losses))).await
    }

    /// The losses of some satellites whose zones have traffic, which is lost with them.
    async fn losses_with_zones(&mut self, satellites: &[Satellite]) -> Option<Vec<Loss>> {
        let (mut trials, mut before_search) = (Vec::new(), Vec::new());
        for &lost in satellites {
            let (what_if, whole) = (&self.what_if, &self.what_if.scenario);
            let mut rest = what_if.scenario_with(&without(whole.capacity(), Part::Satellite(lost)));
            rest.retain_traffic(|pair| {
                [pair.from, pair.to].iter().all(|&zone| whole.satellite_of(zone) != lost)
            });
            let frames = what_if.routed_schedules().filter_map(|known| frame_of_part(known, &rest, lost));
            before_search.push((lost, whole.traffic().total() - rest.traffic().total(), frames.min()));
            trials.push(what_if.trial(&rest, Goal::ANY));
            self.pause().await?;
        }
        let results = self.run(trials).await?;
        let losses = before_search.into_iter().zip(results).map(|((lost, unserved, known), result)| {
            let effect = result.found.map_or(Effect::Strands(result.stranded.unwrap_or(0)), |found| {
                Effect::Frame(Outcome {
                    frame: found.outcome.frame.min(known.unwrap_or(u64::MAX)),
                    ..found.outcome
                })
            });
            Loss { part: Part::Satellite(lost), unserved, effect, carried: None }
        });
        Some(losses.collect())
    }
}
