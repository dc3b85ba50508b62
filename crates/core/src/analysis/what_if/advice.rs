//! The planner's three questions: what helps at all, where do so many links go, and what reaches this frame?

use serde::{Deserialize, Serialize};

use super::addition_search::{AdditionSearch, SearchResult};
use super::possible_additions::{PossibleAdditions, total};
use super::{Change, Effect, Outcome, Table, Ways, WhatIf, wording};

/// What to add.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Advice {
    /// The additions. There are none if none is needed, or if none helps.
    pub changes: Vec<Change>,
    /// The frame with them, or nothing if the frame that was asked for is out of reach.
    pub frame: Option<u64>,
    /// Whether the question is proven to have no better answer.
    pub proven: bool,
    /// The same in the scenario's own names.
    pub sentence: String,
}

impl WhatIf {
    fn addition_search(&mut self, ways: Ways, transponders: bool) -> AdditionSearch<'_> {
        let possible = PossibleAdditions::new(&self.scenario, &self.loads, ways, transponders);
        AdditionSearch::new(self, possible)
    }

    /// The fewest links and transponders that give a frame of at most so many slots.
    pub fn reach(&mut self, frame: u64, ways: Ways) -> Advice {
        let mut search = self.addition_search(ways, true);
        let SearchResult { selection, proven } = search.smallest_reaching(frame, u32::MAX);
        let Some(selection) = selection else {
            let with_everything = search.what_if.known(&search.possible.capacity(&search.possible.all));
            let sentence = wording::out_of_reach(&self.scenario, frame, with_everything);
            return Advice { changes: Vec::new(), frame: None, proven, sentence };
        };
        let (changes, outcome) = (search.possible.changes(&selection), search.outcome(&selection));
        let sentence = wording::reached(&self.scenario, &changes, outcome, proven);
        Advice { changes, frame: Some(outcome.frame), proven, sentence }
    }

    /// The shortest frame that so many more links can give, and the fewest of them that give it.
    pub fn place(&mut self, links: u32, ways: Ways) -> Advice {
        let present = self.present().frame;
        let mut search = self.addition_search(ways, false);
        let (possible, loads) = (&search.possible, &search.what_if.loads);

        // The placement with the lowest bound comes first, since a schedule nearly always meets that bound.
        let affordable = |frame| possible.needed(loads, frame).filter(|selection| total(selection) <= links);
        let (mut low, mut high) = (0, present);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if affordable(middle).is_some() { (low, middle) } else { (middle + 1, high) };
        }
        let mut selection = affordable(low).unwrap_or_default();
        let mut frame = search.outcome(&selection).frame;
        if frame > low {
            selection = search.filled(selection, links, low);
            frame = search.outcome(&selection).frame;
        }
        let proven = loop {
            match frame.checked_sub(1).map(|shorter| search.smallest_reaching(shorter, links)) {
                Some(SearchResult { selection: Some(better), .. }) => {
                    (frame, selection) = (search.outcome(&better).frame, better);
                }
                found => break found.is_none_or(|found| found.proven),
            }
        };
        let selection = search.smallest_reaching(frame, total(&selection)).selection.unwrap_or(selection);

        let (changes, outcome) = (search.possible.changes(&selection), search.outcome(&selection));
        let placement = wording::Placement { offered: links, ways, changes: &changes, outcome, proven };
        let sentence = placement.sentence(&self.scenario);
        Advice { changes, frame: Some(outcome.frame), proven, sentence }
    }

    /// The best single addition of a finished table; or, where bottlenecks tie, the smallest set that helps.
    pub fn next_step(&mut self, table: &Table, ways: Ways) -> Advice {
        let additions = table.rows.iter().filter_map(|row| match row.effect {
            Effect::Frame(outcome) if row.change.delta > 0 => Some((row.change, outcome)),
            _ => None,
        });
        let additions: Vec<(Change, Outcome)> = additions.collect();
        let best = additions.iter().min_by_key(|(_, outcome)| outcome.frame);
        if let Some(&(change, outcome)) = best.filter(|(_, outcome)| outcome.frame < table.present.frame) {
            let is_complete = !(self.scenario.is_sparse() && self.scenario.relays());
            let proven = is_complete && additions.iter().all(|(_, other)| other.bound >= outcome.frame);
            let sentence = wording::best_single(&self.scenario, change, table.present, outcome, proven);
            return Advice { changes: vec![change], frame: Some(outcome.frame), proven, sentence };
        }
        let Some(shorter) = table.present.frame.checked_sub(1) else {
            let sentence = "There is no traffic to schedule.".into();
            return Advice { changes: Vec::new(), frame: Some(0), proven: true, sentence };
        };
        let advice = self.reach(shorter, ways);
        let found = advice.frame.map(|_| self.known(&self.after(&advice.changes)));
        Advice {
            sentence: wording::smallest_set(&self.scenario, &advice.changes, found, advice.proven),
            ..advice
        }
    }
}
