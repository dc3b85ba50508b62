//! The proof checker. It asks the same [`Question`] twice: of shorter frames, and of fewer switchings.

use std::cell::Cell;
use std::collections::BTreeSet;

use super::durations::Sender;
use super::model::{self, Model};
use super::proof_error::ProofError;
use super::question::{Least, Question, Quotient};
use super::work::{RuledOut, TooLarge, Work};
use super::{cell_weights, durations, every_route, every_schedule, link_prices};
use crate::{
    Argument, Explanation, Proof, Reason, Resource, Routed, Satellite, Scenario, Schedule, Zone, limits,
};

/// Confirms a schedule's bounds from its proof, and says why they hold.
///
/// No schedule has a frame under its `frame_bound`, and none whose frame is as short as its own has fewer switchings than
/// the proof's `switchings_bound`. Both hold on any routes, at the schedule's own guard time, and for the traffic
/// that it [carries](Scenario::carried_by). Whether the schedule itself
/// is valid is for [`check`](crate::check()) to say.
///
/// ```
/// use sstdma::{Algorithm, Matrix, Options, Scenario, check_proof, solve_routed};
///
/// let scenario = Scenario::numbered(Matrix::from_fn(1, |_, _| 2), Matrix::from_fn(2, |_, _| 3))?;
/// let mut routed = solve_routed(&scenario, Algorithm::Optimize, Options::default())?;
/// check_proof(&routed)?;
///
/// routed.schedule.frame_bound += 1;
/// assert!(check_proof(&routed).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// There is no proof, it does not show what is claimed, or it would take over [`limits::PROOF_STEPS`].
pub fn check_proof(routed: &Routed) -> Result<Explanation, ProofError> {
    check_proof_within(routed, limits::PROOF_STEPS)
}

/// [`check_proof`], with another limit on the steps for each of the two bounds.
///
/// # Errors
///
/// Any error of [`check_proof`].
pub fn check_proof_within(routed: &Routed, steps: u64) -> Result<Explanation, ProofError> {
    confirm(routed, steps, false, &|| false)
}

/// [`check_proof`], which asks `should_stop` every few milliseconds, and gives `None` once that has said yes.
pub fn check_proof_until(
    routed: &Routed,
    should_stop: impl Fn() -> bool,
) -> Option<Result<Explanation, ProofError>> {
    let is_stopped = Cell::new(false);
    let ask = || {
        is_stopped.set(is_stopped.get() || should_stop());
        is_stopped.get()
    };
    Some(confirm(routed, limits::PROOF_STEPS, false, &ask)).filter(|_| !is_stopped.get())
}

/// What [`check_proof`] would say of a proof that is known to hold, such as the optimizer's. It does the arithmetic, but
/// repeats no search over durations, schedules or routes.
///
/// # Errors
///
/// Any error of [`check_proof`] that the arithmetic shows.
pub fn explain_proof(routed: &Routed) -> Result<Explanation, ProofError> {
    confirm(routed, limits::PROOF_STEPS, true, &|| false)
}

fn confirm(
    routed: &Routed,
    steps: u64,
    trusts_searches: bool,
    should_stop: &dyn Fn() -> bool,
) -> Result<Explanation, ProofError> {
    let Routed { scenario, schedule: schedule @ Schedule { frame, frame_bound, .. }, proof } = routed;
    let (frame, frame_bound, guard) = (*frame, *frame_bound, schedule.guard_slots.into());
    if schedule.proven_optimal && frame != frame_bound {
        return Err(ProofError::NotAtBound { frame, frame_bound });
    }
    let Some(Proof { switchings_bound, reasons }) = proof else {
        return if frame_bound == 0 { Ok(Explanation::default()) } else { Err(ProofError::Missing) };
    };
    if let Some(reason) = reasons.iter().position(|reason| !names_only_what_exists(scenario, reason)) {
        return Err(ProofError::UnknownPart { reason });
    }
    let carried = scenario.carried_by(schedule);
    let mut model = Model::new(&carried);
    let mut ask = |question: Option<Question>, field, unproven| {
        let Some(question) = question else { return Ok(Vec::new()) };
        let of_schedule = Least { length: schedule.length, switchings: schedule.switchings.len() as u64 };
        // The schedule itself may be one of those that are said not to exist.
        if !question.is_settled_by(of_schedule) {
            return Err(unproven);
        }
        let arguments = Checker { reasons, question, trusts_searches }
            .arguments(&mut model, &mut Work::new(steps, should_stop));
        arguments.map_err(|TooLarge| ProofError::TooLarge { field, steps })?.ok_or(unproven)
    };
    let shorter = frame_bound.checked_sub(1).map(|frame| Question { frame, switchings: None, guard });
    let fewer = switchings_bound.checked_sub(1).map(|most| Question { frame, switchings: Some(most), guard });
    Ok(Explanation {
        frame: ask(shorter, "frameBound", ProofError::FrameNotProven { stated: frame_bound })?,
        switchings: ask(
            fewer,
            "switchingsBound",
            ProofError::SwitchingsNotProven { stated: *switchings_bound },
        )?,
    })
}

fn names_only_what_exists(scenario: &Scenario, reason: &Reason) -> bool {
    let has_zone = |zone: Zone| zone.index() < scenario.zones().len();
    let has_satellite = |satellite: Satellite| satellite.index() < scenario.satellites().len();
    let has_resource = |resource: &Resource| match *resource {
        Resource::Link(from, to) => from != to && has_satellite(from.max(to)),
        Resource::Uplink(zone) | Resource::Downlink(zone) => has_zone(zone),
        Resource::TranspondersUp(satellite) | Resource::TranspondersDown(satellite) => {
            has_satellite(satellite)
        }
    };
    match reason {
        Reason::Resource(resource) => has_resource(resource),
        Reason::LinkPrices(prices) => {
            prices.iter().all(|&((from, to), _)| has_resource(&Resource::Link(from, to)))
        }
        Reason::CellWeights(weights) => weights.iter().all(|(pair, _)| has_zone(pair.from.max(pair.to))),
        Reason::Durations(resources) => resources.iter().all(has_resource),
        Reason::Schedules | Reason::Routes => true,
    }
}

#[derive(Clone, Copy)]
enum Search {
    Durations,
    Schedules,
    Routes,
}

/// The highest least length and count so far, each with the reason that gave it.
#[derive(Default)]
struct Known<'a> {
    least: Least,
    length: Option<(&'a Reason, Quotient)>,
    switchings: Option<(&'a Reason, Quotient)>,
}

impl<'a> Known<'a> {
    fn add(&mut self, reason: &'a Reason, quotient: Quotient) {
        let least = quotient.least();
        if least.length > self.least.length {
            self.length = Some((reason, quotient));
        }
        if least.switchings > self.least.switchings {
            self.switchings = Some((reason, quotient));
        }
        self.least = self.least.max(least);
    }

    /// The quotients that bear on a question.
    fn arguments(&self, question: Question) -> Vec<Argument> {
        let by_count = question.is_settled_by(Least { length: 0, ..self.least });
        let length = self.length.filter(|_| !by_count).map(|(reason, quotient)| {
            Argument::quotient(reason, false, (quotient.of_slots, quotient.at_once), self.least.length)
        });
        let switchings =
            self.switchings.filter(|_| by_count || question.guard > 0).map(|(reason, quotient)| {
                Argument::quotient(reason, true, (quotient.of_cells, quotient.at_once), self.least.switchings)
            });
        length.into_iter().chain(switchings).collect()
    }
}

struct Checker<'a> {
    reasons: &'a [Reason],
    question: Question,
    trusts_searches: bool,
}

impl<'a> Checker<'a> {
    /// It is `None` if the reasons do not settle the question.
    fn arguments(&self, model: &mut Model, work: &mut Work) -> Result<Option<Vec<Argument>>, TooLarge> {
        let (question, are_routes_known) = (self.question, model.scenario.max_hops() == 1);
        let (mut known, loads) = (Known::default(), model.loads());
        for reason in self.reasons {
            match reason {
                Reason::Resource(resource) => {
                    known
                        .add(reason, model.number(*resource).map(|number| loads[number]).unwrap_or_default());
                }
                Reason::LinkPrices(listed) => {
                    work.spend(model.size())?;
                    known.add(
                        reason,
                        link_prices::quotient(model, &link_prices::of_each_link(model, listed), work)?,
                    );
                }
                _ => {}
            }
        }
        if are_routes_known {
            self.add_weights(model, &mut known, work)?;
        }
        if question.is_settled_by(known.least) {
            return Ok(Some(known.arguments(question)));
        }

        let searches = self.searches(are_routes_known);
        let search = if self.trusts_searches {
            // A search of schedules or routes is made for the frame.
            (if question.switchings.is_some() { searches.first() } else { searches.last() }).copied()
        } else {
            work.first_to_succeed(searches, |search, work| match search {
                Search::Routes => self.rules_out_all_routes(model, &known, work),
                _ => self.rules_out(search, model, known.least, work),
            })?
        };
        let argument =
            |reason| Argument::Search { reason, frame: question.frame, switchings: question.switchings };
        Ok(search.map(|search| match search {
            Search::Schedules => vec![argument(Reason::Schedules)],
            Search::Routes => vec![argument(Reason::Routes)],
            Search::Durations => {
                let resources: BTreeSet<Resource> = self.durations().flatten().copied().collect();
                // With guard time, the least length and count say which lists of durations have to be tried.
                let mut arguments = if question.guard > 0 { known.arguments(question) } else { Vec::new() };
                arguments.push(argument(Reason::Durations(resources.into_iter().collect())));
                arguments
            }
        }))
    }

    fn add_weights(&self, model: &Model, known: &mut Known<'a>, work: &mut Work) -> Result<(), TooLarge> {
        for reason in self.reasons {
            if let Reason::CellWeights(weights) = reason
                && !self.question.is_settled_by(known.least)
                && let Some(quotient) = cell_weights::quotient(model, weights, known.least, work)?
            {
                known.add(reason, quotient);
            }
        }
        Ok(())
    }

    fn durations(&self) -> impl Iterator<Item = &'a [Resource]> + use<'a> {
        self.reasons.iter().filter_map(|reason| match reason {
            Reason::Durations(resources) => Some(&resources[..]),
            _ => None,
        })
    }

    /// The searches that the proof names, and that can bear on the question.
    fn searches(&self, are_routes_known: bool) -> Vec<Search> {
        let is_count_limited = self.question.guard > 0 || self.question.switchings.is_some();
        let searches = [
            (Search::Durations, is_count_limited && self.durations().next().is_some()),
            (Search::Schedules, are_routes_known && self.reasons.contains(&Reason::Schedules)),
            (Search::Routes, !are_routes_known && self.reasons.contains(&Reason::Routes)),
        ];
        searches.into_iter().filter_map(|(search, is_named)| is_named.then_some(search)).collect()
    }

    /// Repeats a search on the model's present routes. `least` must not settle the question by itself.
    fn rules_out(&self, search: Search, model: &Model, least: Least, work: &mut Work) -> RuledOut {
        let question = self.question;
        // Both searches give a cell one burst in a switching at most, so they say nothing of one that may have more.
        let is_single = |cell: &model::Cell| cell.most_bursts == 1;
        if matches!(search, Search::Schedules) {
            return Ok(model.cells.iter().all(is_single) && every_schedule::rules_out(model, question, work)?);
        }
        // Each number of switchings leaves its own length. Without guard time, the highest number stands for all.
        let mut switchings = question.switchings.filter(|_| question.guard == 0).unwrap_or(least.switchings);
        while let Some(length) = question.longest(switchings).filter(|&length| length >= least.length) {
            let cannot_cover = |resources: &[Resource], work: &mut Work| {
                work.spend(resources.len())?;
                let mut senders = Vec::new();
                let numbers = resources.iter().filter_map(|&resource| model.number(resource));
                for number in numbers.filter(|&number| model.units[number] > 0) {
                    work.spend(model.size())?;
                    let cells = model.cells.iter().filter(|cell| cell.held().any(|held| held == number));
                    if cells.clone().all(is_single) {
                        senders.push(Sender::new(
                            model.units[number],
                            cells.map(|cell| cell.slots.into()).collect(),
                        ));
                    }
                }
                Ok(!durations::can_cover(senders, switchings, length, work)?)
            };
            work.spend(self.reasons.len())?;
            if work.first_to_succeed(self.durations().collect(), cannot_cover)?.is_none() {
                return Ok(false);
            }
            let Some(more) = switchings.checked_add(1) else { break };
            switchings = more;
        }
        Ok(true)
    }

    fn rules_out_all_routes(&self, model: &mut Model, known: &Known, work: &mut Work) -> RuledOut {
        let least = known.least.max(model.least());
        let Some(length) = self.question.longest(least.switchings) else { return Ok(true) };
        let listed = self.reasons.iter().find_map(|reason| match reason {
            Reason::LinkPrices(listed) => Some(&listed[..]),
            _ => None,
        });
        let prices = link_prices::of_each_link(model, listed.unwrap_or_default());
        every_route::rules_out(model, length, &prices, work, |model, work| {
            work.spend(4 * model.size() + 4 * self.reasons.len())?;
            let mut known = Known { least: least.max(model.least()), ..Known::default() };
            self.add_weights(model, &mut known, work)?;
            let run = |search, work: &mut Work| self.rules_out(search, model, known.least, work);
            Ok(self.question.is_settled_by(known.least)
                || work.first_to_succeed(self.searches(true), run)?.is_some())
        })
    }
}
