//! The search for the fewest additions that reach a frame.
//!
//! The bounds name the additions that cannot be avoided, and those are nearly always enough. When they are
//! not, every larger selection is tried, the smallest first. If that takes too many runs of the optimizer, a
//! greedy method finishes the job.

use std::collections::BTreeSet;

use super::possible_additions::{PossibleAdditions, Selection, total};
use super::{Outcome, WhatIf};

/// The runs of the optimizer that one question may take, and how many of them are kept for the greedy method.
const SEARCHES_PER_QUESTION: usize = 64;
const SEARCHES_FOR_GREEDY: usize = 24;

/// A limit on the selections of one size that are tried, multiplied by the items in each.
const MOST_COUNTS_PER_SIZE: usize = 200_000;

pub struct AdditionSearch<'a> {
    pub what_if: &'a mut WhatIf,
    pub possible: PossibleAdditions,
    /// The count of the optimizer's runs at which this question must stop.
    last_search: usize,
}

pub struct SearchResult {
    pub selection: Option<Selection>,
    /// With a selection, it is proven that no smaller one reaches the frame. With none, it is proven that
    /// none within the limit does.
    pub proven: bool,
}

impl<'a> AdditionSearch<'a> {
    pub fn new(what_if: &'a mut WhatIf, possible: PossibleAdditions) -> Self {
        Self { last_search: what_if.searches() + SEARCHES_PER_QUESTION, what_if, possible }
    }

    fn searches_left(&self) -> usize {
        self.last_search.saturating_sub(self.what_if.searches())
    }

    pub fn outcome(&mut self, selection: &[u32]) -> Outcome {
        self.what_if.outcome(&self.possible.capacity(selection))
    }

    /// Whether a selection reaches a frame, or `None` if that cannot be told.
    fn reaches(&mut self, selection: &[u32], frame: u64) -> Option<bool> {
        let judge =
            |known: Outcome| (known.frame <= frame || known.bound > frame).then_some(known.frame <= frame);
        let (capacity, can_search) = (self.possible.capacity(selection), self.searches_left() > 0);
        judge(self.what_if.outcome_unless(&capacity, |known| !can_search || judge(known).is_some()))
    }

    /// Adds to the busiest item, one at a time, until the selection comes to `size` or no more is of use. `frame` is the
    /// frame that is hoped for.
    pub fn filled(&mut self, mut selection: Selection, size: u32, frame: u64) -> Selection {
        for _ in total(&selection)..size {
            if self.what_if.loads.relayed.is_some() && self.searches_left() > SEARCHES_FOR_GREEDY / 2 {
                self.what_if.learn_flow_bound(&self.possible.capacity(&selection));
            }
            let Some(&item) = self.possible.still_useful(&self.what_if.loads, &selection, frame).first()
            else {
                break;
            };
            selection[item] += 1;
        }
        selection
    }

    /// The smallest selection of at most `most` additions that reaches a frame.
    pub fn smallest_reaching(&mut self, frame: u64, most: u32) -> SearchResult {
        let needed =
            self.possible.needed(&self.what_if.loads, frame).filter(|selection| total(selection) <= most);
        let Some(needed) = needed else { return SearchResult { selection: None, proven: true } };
        if self.reaches(&needed, frame) != Some(true) {
            let verdict = self.reaches(&self.possible.all.clone(), frame);
            if verdict != Some(true) {
                return SearchResult {
                    selection: None,
                    proven: verdict.is_some() && self.possible.is_complete,
                };
            }
        }
        self.try_all_by_size(needed.clone(), frame, most).unwrap_or_else(|| {
            let greedy = self.greedily(needed, frame, most);
            // Earlier answers count too, so that offering more links never gives a worse result.
            let known_before =
                self.what_if.results.reaching(frame).filter_map(|used| self.possible.covering(used));
            let selections =
                greedy.into_iter().chain(known_before).filter(|selection| total(selection) <= most);
            SearchResult { selection: selections.min_by_key(|selection| total(selection)), proven: false }
        })
    }

    /// Tries every selection that includes `needed`, the smallest first. It returns `None` if there are too
    /// many.
    fn try_all_by_size(&mut self, needed: Selection, frame: u64, most: u32) -> Option<SearchResult> {
        let (mut selections, mut proven) = (vec![needed], true);
        while selections.first().is_some_and(|selection| total(selection) <= most) {
            let smaller_fail = proven;
            proven &= self.possible.is_complete || total(&selections[0]) == 0;
            for selection in &selections {
                match self.reaches(selection, frame) {
                    Some(true) => {
                        return Some(SearchResult {
                            selection: Some(selection.clone()),
                            proven: smaller_fail,
                        });
                    }
                    verdict => proven &= verdict.is_some(),
                }
                if self.searches_left() <= SEARCHES_FOR_GREEDY {
                    return None;
                }
            }
            if total(&selections[0]) == most {
                break;
            }
            selections = self.one_larger(&selections, frame)?;
        }
        Some(SearchResult { selection: None, proven: proven && (self.possible.is_complete || most == 0) })
    }

    fn one_larger(&self, selections: &[Selection], frame: u64) -> Option<Vec<Selection>> {
        let (mut seen, mut larger) = (BTreeSet::new(), Vec::new());
        for selection in selections {
            for item in self.possible.still_useful(&self.what_if.loads, selection, frame) {
                let mut next = selection.clone();
                next[item] += 1;
                larger.extend(seen.insert(next.clone()).then_some(next));
                if larger.len() * selection.len() > MOST_COUNTS_PER_SIZE {
                    return None;
                }
            }
        }
        Some(larger)
    }

    /// Doubles the additions beyond `needed` until the frame is reached, and then takes back those that it
    /// can do without.
    fn greedily(&mut self, needed: Selection, frame: u64, most: u32) -> Option<Selection> {
        let (most, mut selection) = (most.min(total(&self.possible.all)), needed.clone());
        while self.reaches(&selection, frame) != Some(true) {
            // With relaying, thousands of links may be of use, and only a search could tell which are.
            if total(&selection) >= most
                || (self.what_if.loads.relayed.is_some() && self.searches_left() == 0)
            {
                return None;
            }
            let size = 2 * total(&selection) - total(&needed) + 1;
            let before = total(&selection);
            selection = self.filled(selection, size.min(most), frame);
            if total(&selection) == before {
                return None;
            }
        }
        for (item, least) in needed.into_iter().enumerate() {
            while selection[item] > least {
                selection[item] -= 1;
                if self.reaches(&selection, frame) != Some(true) {
                    selection[item] += 1;
                    break;
                }
            }
        }
        Some(selection)
    }
}
