//! One more, and one fewer, of each link and transponder.

use serde::{Deserialize, Serialize};

use super::{Change, Outcome, Ways, WhatIf};
use crate::pause::block_on;
use crate::{Matrix, Satellite};

/// A sparse cluster has thousands of rows. After so many runs of the optimizer, a row for which some schedule is known
/// takes that one's frame.
const MOST_SEARCHES_IF_SPARSE: usize = 500;

/// What a change comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Effect {
    /// All the traffic can be sent, in this frame.
    Frame(Outcome),
    /// So many slots cannot be sent.
    Strands(u64),
}

/// A change, and what it comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    /// One more or one fewer.
    pub change: Change,
    /// The frame, or the traffic stranded.
    pub effect: Effect,
}

/// Every change by one that the limits allow.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Table {
    /// The scenario as it is.
    pub present: Outcome,
    /// The additions and then the losses, each row by row. A pair of links is listed from its first satellite.
    pub rows: Vec<Row>,
}

impl Table {
    /// Whether any of its frames is not proven shortest.
    pub fn has_doubt(&self) -> bool {
        let is_open = |row: &Row| matches!(row.effect, Effect::Frame(outcome) if !outcome.is_proven());
        !self.present.is_proven() || self.rows.iter().any(is_open)
    }

    /// The effect of one more (1) or one fewer (−1) in a cell of the capacity matrix, if it is listed.
    pub fn effect(&self, from: Satellite, to: Satellite, delta: i32) -> Option<Effect> {
        let find = |from, to| {
            let key = |Row { change, .. }: &Row| (-change.delta, change.from, change.to);
            self.rows.binary_search_by_key(&(-delta, from, to), key).ok().map(|at| self.rows[at])
        };
        let back = || find(to, from).filter(|row| row.change.ways == Ways::Both);
        find(from, to).or_else(back).map(|row| row.effect)
    }
}

impl WhatIf {
    /// Works out the table, and shows `watch` each stage of it.
    pub fn table(&mut self, ways: Ways, mut watch: impl FnMut(&Table)) -> Table {
        block_on(self.table_paced(ways, async |table| watch(table)))
    }

    /// [`table`](Self::table), with a `watch` that may also wait.
    pub async fn table_paced(&mut self, ways: Ways, mut watch: impl AsyncFnMut(&Table)) -> Table {
        let mut table = Table { present: self.present(), rows: Vec::new() };
        for delta in [1, -1] {
            for (from, to) in ways.cells(&self.scenario) {
                let change = Change { from, to, ways, delta };
                let capacity = self.after(&[change]);
                if capacity == *self.scenario.capacity() {
                    continue;
                }
                let searches = self.results.searches();
                table.rows.push(Row { change, effect: self.effect(&capacity) });
                if self.results.searches() > searches && self.present() != table.present {
                    self.revise(&mut table);
                }
                watch(&table).await;
            }
        }
        self.revise(&mut table);
        table
    }

    pub(super) fn effect(&mut self, capacity: &Matrix) -> Effect {
        let has_schedule = self.results.frame(capacity) < u64::MAX;
        let has_searched_enough = self.scenario.is_sparse() && self.searches() >= MOST_SEARCHES_IF_SPARSE;
        match if has_schedule { 0 } else { self.loads.stranded(capacity) } {
            0 if has_schedule && has_searched_enough => Effect::Frame(self.known(capacity)),
            0 => Effect::Frame(self.outcome(capacity)),
            slots => Effect::Strands(slots),
        }
    }

    pub(super) fn after(&self, changes: &[Change]) -> Matrix {
        Change::apply(changes, self.scenario.capacity())
    }

    /// A later search may have found a schedule, or a bound, that serves an earlier row.
    pub(super) fn revise(&self, table: &mut Table) {
        table.present = self.present();
        for Row { change, effect } in &mut table.rows {
            if let Effect::Frame(outcome) = effect
                && !outcome.is_proven()
            {
                *outcome = self.known(&self.after(&[*change]));
            }
        }
    }
}
