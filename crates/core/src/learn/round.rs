//! One pass of MDFS down its list, as the real loop makes it.

use std::collections::BTreeMap;

use super::{describe_full_resource, left_after};
use crate::pause::block_on;
use crate::schedulers::mdfs::{ListRounds, Ranking};
use crate::schedulers::rule::{RuleRounds, Scored};
use crate::{Burst, Pair, PerResource, Resource, Rule, Scenario, Switching, Weight};

/// What put a pair below the one before it, when both have the same C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TieBreak {
    /// The pair above has fewer links or transponders: the paper's l.
    Units,
    /// The pair above has more traffic left.
    Left,
    /// The pair above had more traffic at first.
    Original,
    /// The pair above comes first in the matrix, by row and then by column.
    Position,
}

/// A pair in MDFS's list, and what became of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ranked {
    /// Who sends, and who receives.
    pub pair: Pair,
    /// The paper's t: the slots that it has left.
    pub left: u32,
    /// The paper's l: the least count of links on its route, or under one satellite the transponders.
    pub units: u32,
    /// C's first term, w·t/d*. The order itself is worked out in integers. A rule's score has no terms, and is all here.
    pub heaviness: f64,
    /// C's second term, (1 − w)·(1 − l/l*).
    pub scarcity: f64,
    /// There is none if C alone placed it.
    pub tie_break: Option<TieBreak>,
    /// Its place in the last round's list, if it was taken then and has been merged back.
    pub merged_from: Option<usize>,
    /// The first of its resources that had no room. There is none if it was taken.
    pub blocked_by: Option<Resource>,
}

/// The making of one switching.
#[derive(Clone, Debug, PartialEq)]
pub struct Round {
    /// The list, from its head. It is empty once all the traffic is sent.
    pub list: Vec<Ranked>,
    /// The switching that comes of it.
    pub bursts: Vec<Burst>,
}

impl Round {
    /// Watches MDFS make the switching that follows `sent`, which are its own first switchings at this weight.
    ///
    /// It restarts the loop one switching earlier, so that the list is the one that the loop's own merge
    /// makes. Nothing else is run or stored, however long the schedule.
    pub fn after(scenario: &Scenario, weight: Weight, sent: &[Switching]) -> Self {
        let ranking = Ranking::new(scenario, weight);
        let left = left_after(scenario, &sent[..sent.len().saturating_sub(1)]);
        let mut rounds = block_on(ListRounds::new(scenario, &left, &ranking));
        let mut merged = BTreeMap::new();
        if !sent.is_empty() {
            let list = rounds.list();
            merged = places(&list, &rounds.next().unwrap_or_default());
        }
        let waiting = rounds.list();
        let ranked = |(place, &Burst { pair, slots: left }): (usize, &Burst)| {
            let score = |&Burst { pair, slots }: &Burst| ranking.terms(pair, slots);
            let (heaviness, scarcity) = score(&waiting[place]);
            let above = waiting[..place].last().map(score);
            Ranked {
                pair,
                left,
                units: ranking.l(pair),
                heaviness: heaviness as f64 / ranking.scale() as f64,
                scarcity: scarcity as f64 / ranking.scale() as f64,
                tie_break: above
                    .filter(|above| above.0 + above.1 == heaviness + scarcity)
                    .map(|_| TieBreak::Position),
                merged_from: merged.get(&pair).copied(),
                blocked_by: None,
            }
        };
        let list = waiting.iter().enumerate().map(ranked).collect();
        Self::explained(scenario, list, rounds.next().unwrap_or_default())
    }

    /// Watches a rule make the switching that follows `sent`, which are its own first switchings. Nothing is merged back,
    /// since a rule makes its list afresh.
    pub fn of_rule(scenario: &Scenario, rule: &Rule, sent: &[Switching]) -> Self {
        let mut rounds = RuleRounds::new(scenario, &left_after(scenario, sent), rule);
        let ranked = |&Scored { pair, left, links, score, is_tied }: &Scored| Ranked {
            pair,
            left,
            units: links,
            heaviness: score,
            scarcity: 0.0,
            tie_break: is_tied.then_some(TieBreak::Position),
            merged_from: None,
            blocked_by: None,
        };
        let list = rounds.list().iter().map(ranked).collect();
        Self::explained(scenario, list, rounds.next().unwrap_or_default())
    }

    /// Adds to a list what breaks each of its ties, and what blocks each pair that the bursts leave out.
    fn explained(scenario: &Scenario, mut list: Vec<Ranked>, bursts: Vec<Burst>) -> Self {
        let mut free = PerResource::from_fn(scenario, |resource| scenario.capacity_of(resource));
        let (mut taken, mut above) = (by_pair(&bursts).peekable(), None);
        for entry in &mut list {
            let pair = entry.pair;
            if let Some(of_pair) = taken.next_if(|of_pair| of_pair[0].pair == pair) {
                scenario.resources_of(pair).for_each(|resource| free[resource] -= of_pair.len() as u32);
            } else {
                entry.blocked_by = scenario.resources_of(pair).find(|&resource| free[resource] == 0);
            }
            entry.tie_break =
                entry.tie_break.and(above.replace(*entry)).map(|above| tie_break(scenario, [above, *entry]));
        }
        drop(taken);
        Self { list, bursts }
    }

    /// The pairs taken from among the first `walked` of the list, each once for every channel that it takes.
    pub fn taken(&self, walked: usize) -> impl Iterator<Item = Pair> {
        let pairs = self.list.iter().take(walked).filter(|ranked| ranked.blocked_by.is_none()).count();
        by_pair(&self.bursts).take(pairs).flatten().map(|burst| burst.pair)
    }

    /// Why the pair at a place in the list was skipped, if it was.
    pub fn obstacle(&self, scenario: &Scenario, place: usize) -> Option<String> {
        Some(describe_full_resource(scenario, self.list.get(place)?.blocked_by?, self.taken(place)))
    }
}

/// The bursts of each pair in turn.
fn by_pair(bursts: &[Burst]) -> impl Iterator<Item = &[Burst]> {
    bursts.chunk_by(|one, next| one.pair == next.pair)
}

/// The place in the list of each pair that was taken from it.
fn places(list: &[Burst], taken: &[Burst]) -> BTreeMap<Pair, usize> {
    let mut taken = by_pair(taken).peekable();
    let pairs = list.iter().map(|entry| entry.pair).zip(0..);
    pairs.filter(|&(pair, _)| taken.next_if(|of_pair| of_pair[0].pair == pair).is_some()).collect()
}

/// The first thing in which two pairs of one score differ.
fn tie_break(scenario: &Scenario, [one, other]: [Ranked; 2]) -> TieBreak {
    let differences = [
        (one.units != other.units, TieBreak::Units),
        (one.left != other.left, TieBreak::Left),
        (scenario.traffic()[one.pair] != scenario.traffic()[other.pair], TieBreak::Original),
    ];
    differences.into_iter().find(|(differs, _)| *differs).map_or(TieBreak::Position, |(_, rule)| rule)
}
