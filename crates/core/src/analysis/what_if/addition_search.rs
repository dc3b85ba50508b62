//! The search for the fewest or the cheapest additions that reach a frame.
//!
//! The bounds name the additions that cannot be avoided, and those are nearly always enough. When they are
//! not, every larger selection is tried, the smallest or the cheapest first. If that takes too many runs of the optimizer, a
//! greedy method finishes the job. Each async method gives `None` if the runner stops it.

use std::collections::BTreeSet;

use super::answers::Outcome;
use super::inquiry::{Inquiry, Runner};
use super::possible_additions::{Offer, PossibleAdditions, Selection, total};
use super::question::Answer;

/// The runs of the optimizer that one question may take, and how many of them are kept for the greedy method.
const SEARCHES_PER_QUESTION: usize = 64;
const SEARCHES_FOR_GREEDY: usize = 24;

/// A limit on the selections of one size that are tried, multiplied by the items in each.
const MOST_COUNTS_PER_SIZE: usize = 200_000;

pub struct AdditionSearch<'a, 'b, R> {
    pub inquiry: &'a mut Inquiry<'b, R>,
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

/// What is known of whether a selection reaches a frame.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Reaches,
    Misses,
    Unknown,
}

impl<'a, 'b, R: Runner<Answer>> AdditionSearch<'a, 'b, R> {
    pub fn new(inquiry: &'a mut Inquiry<'b, R>, offer: Offer) -> Self {
        let what_if = &inquiry.what_if;
        let possible = PossibleAdditions::new(&what_if.scenario, &what_if.loads, offer);
        Self { last_search: what_if.results.searches() + SEARCHES_PER_QUESTION, inquiry, possible }
    }

    fn searches_left(&self) -> usize {
        self.last_search.saturating_sub(self.inquiry.what_if.results.searches())
    }

    pub async fn outcome(&mut self, selection: &[u32]) -> Option<Outcome> {
        self.inquiry.outcome(&self.possible.capacity(selection)).await
    }

    async fn verdict(&mut self, selection: &[u32], frame: u64) -> Option<Verdict> {
        let judge = |known: Outcome| match (known.frame <= frame, known.bound > frame) {
            (true, _) => Verdict::Reaches,
            (_, true) => Verdict::Misses,
            _ => Verdict::Unknown,
        };
        let capacity = self.possible.capacity(selection);
        if self.searches_left() > 0 && judge(self.inquiry.what_if.known(&capacity)) == Verdict::Unknown {
            self.inquiry.search_under(&capacity, frame + 1).await?;
        }
        self.inquiry.pause().await?;
        Some(judge(self.inquiry.what_if.known(&capacity)))
    }

    /// Adds to the busiest item, one at a time, until the selection comes to `size` or no more is of use. `frame` is the
    /// frame that is hoped for.
    pub async fn filled(&mut self, mut selection: Selection, size: u32, frame: u64) -> Option<Selection> {
        for _ in total(&selection)..size {
            if self.inquiry.what_if.scenario.relays() && self.searches_left() > SEARCHES_FOR_GREEDY / 2 {
                // No bound is under 0, so this works out only the flow bound.
                self.inquiry.search_under(&self.possible.capacity(&selection), 0).await?;
            }
            self.inquiry.pause().await?;
            let useful = self.possible.still_useful(&self.inquiry.what_if.loads, &selection, frame);
            let Some(&item) = useful.first() else { break };
            selection[item] += 1;
        }
        Some(selection)
    }

    /// The smallest selection of at most `most` additions that reaches a frame.
    pub async fn smallest_reaching(&mut self, frame: u64, most: u32) -> Option<SearchResult> {
        let needed = self.possible.needed(&self.inquiry.what_if.loads, frame);
        let Some(needed) = needed.filter(|selection| total(selection) <= most) else {
            return Some(SearchResult { selection: None, proven: true });
        };
        if self.verdict(&needed, frame).await? != Verdict::Reaches {
            let verdict = self.verdict(&self.possible.all.clone(), frame).await?;
            if verdict != Verdict::Reaches {
                let proven = verdict == Verdict::Misses && self.possible.is_complete;
                return Some(SearchResult { selection: None, proven });
            }
        }
        if let Some(result) = self.try_all_by_size(needed.clone(), frame, most).await? {
            return Some(result);
        }
        let greedy = self.greedily(needed, frame, most).await?;
        // Earlier answers count too, so that offering more links never gives a worse result.
        let mut selections = Vec::from_iter(greedy);
        for used in self.inquiry.what_if.results.reaching(frame).cloned().collect::<Vec<_>>() {
            selections.extend(self.possible.covering(&used));
            self.inquiry.pause().await?;
        }
        let affordable = selections.into_iter().filter(|selection| total(selection) <= most);
        Some(SearchResult {
            selection: affordable.min_by_key(|selection| self.possible.cost(selection)),
            proven: false,
        })
    }

    /// Tries every selection that includes `needed`, the one of least cost first. There is no result if they are too many.
    async fn try_all_by_size(
        &mut self,
        needed: Selection,
        frame: u64,
        most: u32,
    ) -> Option<Option<SearchResult>> {
        let (mut waiting, mut proven) = (vec![needed], true);
        while let Some(least) = waiting.iter().map(|selection| self.possible.cost(selection)).min() {
            let selections: Vec<Selection> =
                waiting.extract_if(.., |selection| self.possible.cost(selection) == least).collect();
            let smaller_fail = proven;
            proven &= self.possible.is_complete || total(&selections[0]) == 0;
            for selection in &selections {
                let verdict = self.verdict(selection, frame).await?;
                if verdict == Verdict::Reaches {
                    return Some(Some(SearchResult {
                        selection: Some(selection.clone()),
                        proven: smaller_fail,
                    }));
                } else if self.searches_left() <= SEARCHES_FOR_GREEDY {
                    return Some(None);
                }
                proven &= verdict == Verdict::Misses;
            }
            if total(&selections[0]) == most {
                break;
            }
            let Some(larger) = self.one_larger(&selections, frame, waiting) else { return Some(None) };
            waiting = larger;
        }
        let proven = proven && (self.possible.is_complete || most == 0);
        Some(Some(SearchResult { selection: None, proven }))
    }

    /// The `larger` selections, and each of the `selections` with each useful item added, unless that makes too many.
    fn one_larger(
        &self,
        selections: &[Selection],
        frame: u64,
        mut larger: Vec<Selection>,
    ) -> Option<Vec<Selection>> {
        let mut seen: BTreeSet<Selection> = larger.iter().cloned().collect();
        for selection in selections {
            for item in self.possible.still_useful(&self.inquiry.what_if.loads, selection, frame) {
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
    /// can do without. There is no selection if it is never reached.
    async fn greedily(&mut self, needed: Selection, frame: u64, most: u32) -> Option<Option<Selection>> {
        let (most, mut selection) = (most.min(total(&self.possible.all)), needed.clone());
        while self.verdict(&selection, frame).await? != Verdict::Reaches {
            let before = total(&selection);
            // With relaying, thousands of links may be of use, and only a search could tell which are.
            if before >= most || (self.inquiry.what_if.scenario.relays() && self.searches_left() == 0) {
                return Some(None);
            }
            let size = 2 * before - total(&needed) + 1;
            selection = self.filled(selection, size.min(most), frame).await?;
            if total(&selection) == before {
                return Some(None);
            }
        }
        for (item, least) in needed.into_iter().enumerate() {
            while selection[item] > least {
                selection[item] -= 1;
                if self.verdict(&selection, frame).await? != Verdict::Reaches {
                    selection[item] += 1;
                    break;
                }
            }
        }
        Some(Some(selection))
    }
}
