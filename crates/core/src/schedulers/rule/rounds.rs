//! The switchings of a rule. Any score may change after a switching, so the list is sorted again each time.

use std::cmp::Reverse;

use super::{Formula, Rule};
use crate::schedulers::mdfs::Ranking;
use crate::{Burst, Matrix, Pair, PerResource, Resource, Scenario, Weight};

/// Scores that differ by less than this share of the largest are a tie. Otherwise rounding would break the paper's ties.
const ROUNDING: f64 = 1e-13;

/// A pair in the list.
#[derive(Clone, Copy)]
pub(crate) struct Scored {
    pub pair: Pair,
    pub left: u32,
    /// The paper's l.
    pub links: u32,
    pub score: f64,
    /// It has the score of the pair above it.
    pub is_tied: bool,
}

pub(crate) struct RuleRounds<'a> {
    scenario: &'a Scenario,
    formula: Option<Formula>,
    list: Vec<Scored>,
    /// The slots that are left on each resource.
    loads: PerResource<u64>,
    capacity: PerResource<u32>,
    largest: [u32; 2],
}

impl<'a> RuleRounds<'a> {
    /// Lists the pairs that have traffic `left`. The scenario must strand nothing.
    pub fn new(scenario: &'a Scenario, left: &Matrix, rule: &Rule) -> Self {
        let (ranking, cells) =
            (Ranking::new(scenario, Weight::default()), || left.cells().filter(|&(_, left)| left > 0));
        let scored = |(pair, left)| Scored { pair, left, links: ranking.l(pair), score: 0.0, is_tied: false };
        let mut rounds = Self {
            scenario,
            formula: Formula::new(rule.as_str()),
            list: cells().map(scored).collect(),
            loads: PerResource::tally(scenario, cells()),
            capacity: PerResource::from_fn(scenario, |resource| scenario.capacity_of(resource)),
            largest: [scenario.traffic().largest(), scenario.largest_capacity()],
        };
        rounds.sort();
        rounds
    }

    /// The pairs in the order for the next switching.
    pub fn list(&self) -> &[Scored] {
        &self.list
    }

    fn sort(&mut self) {
        let Self { scenario, formula, list, loads, largest: [max_traffic, max_links], .. } = self;
        let traffic = scenario.traffic();
        for Scored { pair, left, links, score, .. } in &mut *list {
            let values: [u64; 8] = [
                (*left).into(),
                traffic[*pair].into(),
                (*links).into(),
                loads[Resource::Uplink(pair.from)],
                loads[Resource::Downlink(pair.to)],
                scenario.links_of(*pair).map(|link| loads[link]).max().unwrap_or(0),
                (*max_traffic).into(),
                (*max_links).into(),
            ];
            let worked_out =
                formula.as_ref().and_then(|formula| formula.score(values.map(|value| value as f64)));
            *score = worked_out.filter(|score| !score.is_nan()).unwrap_or(f64::NEG_INFINITY);
        }
        list.sort_by(|one, other| other.score.total_cmp(&one.score));
        let finite = list.iter().map(|entry| entry.score.abs()).filter(|size| size.is_finite());
        let margin = ROUNDING * finite.fold(0.0, f64::max);
        for tied in list.chunk_by_mut(|above, below| above.score <= below.score + margin) {
            tied.sort_by_key(|entry| {
                (entry.links, Reverse(entry.left), Reverse(traffic[entry.pair]), entry.pair)
            });
            tied.iter_mut().enumerate().for_each(|(place, entry)| entry.is_tied = place > 0);
        }
    }
}

impl Iterator for RuleRounds<'_> {
    type Item = Vec<Burst>;

    fn next(&mut self) -> Option<Vec<Burst>> {
        let (scenario, mut free) = (self.scenario, self.capacity.clone());
        let mut taken = Vec::new();
        for entry in &mut self.list {
            let held = || scenario.resources_of(entry.pair);
            if held().all(|resource| free[resource] > 0) {
                let channels = held().map(|resource| free[resource]).fold(entry.left, u32::min);
                held().for_each(|resource| free[resource] -= channels);
                taken.push((entry, channels));
            }
        }
        let duration = taken.iter().map(|(entry, channels)| entry.left.div_ceil(*channels)).min()?;
        let mut bursts = Vec::new();
        for (Scored { pair, left, .. }, channels) in taken {
            let slots = |channel: u32| duration.min((*left - channel).div_ceil(channels));
            bursts.extend((0..channels).map(|channel| Burst { pair: *pair, slots: slots(channel) }));
            let sent: u32 = (0..channels).map(slots).sum();
            *left -= sent;
            scenario.resources_of(*pair).for_each(|resource| self.loads[resource] -= u64::from(sent));
        }
        self.list.retain(|entry| entry.left > 0);
        self.sort();
        Some(bursts)
    }
}
