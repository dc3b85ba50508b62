//! The planner's three questions: what helps at all, where do some more links go, and what reaches this frame?

use super::WhatIf;
use super::addition_search::{AdditionSearch, SearchResult};
use super::answers::{Advice, Effect, Outcome, Table};
use super::change::{Change, Ways};
use super::inquiry::{Inquiry, Runner};
use super::possible_additions::{Offer, total};
use super::question::Answer;
use crate::Bounds;
use crate::words::what_if as words;

impl WhatIf {
    /// The first of a table's additions that give its shortest frame, if that is under the present one.
    pub(super) fn best_single(&self, table: &Table) -> Option<Advice> {
        let additions = table.rows.iter().filter_map(|row| match row.effect {
            Effect::Frame(outcome) if row.change.delta > 0 => Some((row.change, outcome)),
            _ => None,
        });
        let additions: Vec<(Change, Outcome)> = additions.collect();
        let best = additions.iter().min_by_key(|(_, outcome)| outcome.frame);
        let &(change, outcome) = best.filter(|(_, outcome)| outcome.frame < table.present.frame)?;
        let is_complete = !(self.scenario.is_sparse() && self.scenario.relays());
        let proven = is_complete && additions.iter().all(|(_, other)| other.bound >= outcome.frame);
        let sentence = words::best_single(&self.scenario, change, table.present, outcome, proven);
        Some(Advice { changes: vec![change], frame: Some(outcome.frame), proven, sentence })
    }
}

impl<R: Runner<Answer>> Inquiry<'_, R> {
    /// The fewest links and transponders that give a frame of at most `frame` slots.
    pub async fn reach(&mut self, frame: u64, ways: Ways) -> Option<Advice> {
        let mut search = AdditionSearch::new(self, Offer { ways, transponders: true, ..Offer::default() });
        let SearchResult { selection, proven } = search.smallest_reaching(frame, u32::MAX).await?;
        let Some(selection) = selection else {
            let (everything, what_if) = (search.possible.capacity(&search.possible.all), &self.what_if);
            let (scenario, busiest) = (&what_if.scenario, what_if.loads.busiest_beam);
            let sentence = words::out_of_reach(scenario, busiest, frame, what_if.known(&everything));
            return Some(Advice { changes: Vec::new(), frame: None, proven, sentence });
        };
        let (changes, outcome) =
            (search.possible.capacity_changes(&selection), search.outcome(&selection).await?);
        let sentence = words::reached(&self.what_if.scenario, &changes, outcome, proven);
        Some(Advice { changes, frame: Some(outcome.frame), proven, sentence })
    }

    /// The shortest frame that this many more links can give, and the fewest of them that give it.
    pub async fn place(&mut self, links: u32, ways: Ways) -> Option<Advice> {
        let present = self.present().await?.frame;
        let mut search = AdditionSearch::new(self, Offer { ways, ..Offer::default() });

        // The placement with the lowest bound comes first, since a schedule nearly always meets that bound.
        let affordable = |search: &AdditionSearch<R>, frame| {
            let needed = search.possible.needed(&search.inquiry.what_if.loads, frame);
            needed.filter(|selection| total(selection) <= links)
        };
        let (mut low, mut high) = (0, present);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) =
                if affordable(&search, middle).is_some() { (low, middle) } else { (middle + 1, high) };
            search.inquiry.pause().await?;
        }
        let mut selection = affordable(&search, low).unwrap_or_default();
        let mut frame = search.outcome(&selection).await?.frame;
        if frame > low {
            selection = search.filled(selection, links, low).await?;
            frame = search.outcome(&selection).await?.frame;
        }
        let proven = loop {
            let Some(shorter) = frame.checked_sub(1) else { break true };
            let found = search.smallest_reaching(shorter, links).await?;
            let Some(better) = found.selection else { break found.proven };
            (frame, selection) = (search.outcome(&better).await?.frame, better);
        };
        let selection =
            search.smallest_reaching(frame, total(&selection)).await?.selection.unwrap_or(selection);

        let (changes, outcome) =
            (search.possible.capacity_changes(&selection), search.outcome(&selection).await?);
        let after = self.what_if.scenario_with(&self.what_if.after(&changes));
        let placement = words::Placement { offered: links, ways, changes: &changes, outcome, proven };
        let sentence = placement.sentence(&after, self.follow(Bounds::paced(&after)).await?.ok().as_ref());
        Some(Advice { changes, frame: Some(outcome.frame), proven, sentence })
    }

    /// The best single addition of a table; or, where bottlenecks tie, the smallest set that helps.
    pub async fn next_step(&mut self, table: &Table, ways: Ways) -> Option<Advice> {
        if let Some(advice) = self.what_if.best_single(table) {
            return Some(advice);
        }
        let Some(shorter) = table.present.frame.checked_sub(1) else {
            let sentence = words::NO_TRAFFIC.into();
            return Some(Advice { changes: Vec::new(), frame: Some(0), proven: true, sentence });
        };
        let Advice { changes, frame, proven, .. } = self.reach(shorter, ways).await?;
        let bounds = self.follow(Bounds::paced(&self.what_if.scenario.clone())).await?;
        let ties = bounds.is_ok_and(|bounds| bounds.length.bottlenecks.len() > 1);
        let WhatIf { scenario, loads, .. } = &self.what_if;
        let found = frame.map(|_| self.what_if.known(&self.what_if.after(&changes)));
        let sentence = words::smallest_set(scenario, loads.busiest_beam, ties, &changes, found, proven);
        Some(Advice { changes, frame, proven, sentence })
    }
}
