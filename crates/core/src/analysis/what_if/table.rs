//! One more, and one fewer, of each link and transponder. The next step comes first, from the few additions whose
//! bounds leave them a chance of being the best.

use super::answers::{Advice, Effect, Row, Table};
use super::change::{Change, Ways};
use super::inquiry::{Inquiry, MOST_SEARCHES, ROWS_PER_PAUSE, Runner, TRIALS_PER_BATCH};
use super::question::Answer;
use super::variant::Variant;

/// The batches that may go into the best single addition before it is shown.
const BATCHES_FOR_NEXT_STEP: usize = 4;

/// The frame that a row promises by an addition.
fn frame_after_adding(row: &Row) -> Option<u64> {
    match row.effect {
        Effect::Frame(outcome) if row.change.delta > 0 => Some(outcome.frame),
        _ => None,
    }
}

impl<R: Runner<Answer>> Inquiry<'_, R> {
    /// The table, and the next step, which is always there.
    pub async fn table(&mut self, ways: Ways) -> Option<(Table, Option<Advice>)> {
        let (mut table, mut step) = (Table { present: self.present().await?, rows: Vec::new() }, None);
        self.show(Answer::Table(table.clone(), None)).await?;
        let has_tried_all = self.try_promising_additions(ways, BATCHES_FOR_NEXT_STEP).await?;
        self.advise(&mut table, &mut step, ways).await?;
        // Where not every row will get a search, the searches go to the rows that may gain most.
        if !has_tried_all && self.changes(ways, 1).len() > MOST_SEARCHES {
            self.try_promising_additions(ways, MOST_SEARCHES / TRIALS_PER_BATCH).await?;
            self.advise(&mut table, &mut step, ways).await?;
        }

        let changes = [self.changes(ways, 1), self.changes(ways, -1)].concat();
        while table.rows.len() < changes.len() {
            let (first, base) = (table.rows.len(), self.what_if.scenario.capacity().clone());
            let capacities = changes[first..].iter().map(|&change| Variant::after(&base, &[change]));
            let effects = self.next_effects(capacities).await?;
            table
                .rows
                .extend(changes[first..].iter().zip(effects).map(|(&change, effect)| Row { change, effect }));
            self.share = self.share.max(table.rows.len() as f64 / changes.len() as f64);

            // A set of additions is the next step only if no single one helps.
            let single = step.as_ref().filter(|step| step.size() == 1).and_then(|step| step.frame);
            let to_beat = single.unwrap_or(table.present.frame);
            if self.what_if.present() != table.present
                || table.rows[first..].iter().filter_map(frame_after_adding).any(|frame| frame < to_beat)
            {
                self.revise(&mut table, &mut step, ways).await?;
            }
            self.show(Answer::Table(table.clone(), step.clone())).await?;
        }
        // With every single addition tried, the search for a set may get further than it did.
        step.take_if(|step| !has_tried_all && !step.proven);
        self.advise(&mut table, &mut step, ways).await?;
        Some((table, step))
    }

    /// Each change by `delta` that the limits allow, in the order of the table.
    pub fn changes(&self, ways: Ways, delta: i32) -> Vec<Change> {
        let all = ways.cells(&self.what_if.scenario).map(|(from, to)| Change { from, to, ways, delta });
        all.filter(|&change| self.what_if.after(&[change]).differences().next().is_some()).collect()
    }

    /// The rows for some changes, from what is known without a search.
    async fn known_rows(&mut self, changes: &[Change]) -> Option<Table> {
        let mut rows = Vec::new();
        for changes in changes.chunks(ROWS_PER_PAUSE) {
            let row = |&change| Row { change, effect: self.what_if.effect(&self.what_if.after(&[change])) };
            rows.extend(changes.iter().map(row));
            self.pause().await?;
        }
        Some(Table { present: self.what_if.present(), rows })
    }

    /// Searches the additions that might beat the best one known, those of the lowest bounds first, and says whether it
    /// got through them all. Of equal additions the first is the best.
    async fn try_promising_additions(&mut self, ways: Ways, batches: usize) -> Option<bool> {
        let additions = self.changes(ways, 1);
        for _ in 0..batches {
            let Table { present, rows } = self.known_rows(&additions).await?;
            let frames = rows.iter().filter_map(frame_after_adding).zip(0..);
            let best = frames.fold((present.frame, 0), std::cmp::min);
            let mut promising = Vec::new();
            for (place, &Row { change, effect }) in rows.iter().enumerate() {
                if let Effect::Frame(known) = effect
                    && (known.bound, place) < best
                {
                    let capacity = self.what_if.after(&[change]);
                    let is_open = self.what_if.is_worth_searching(&capacity, known);
                    promising.extend(is_open.then_some((known.bound, capacity)));
                }
            }
            self.share =
                self.what_if.results.searches().min(MOST_SEARCHES) as f64 / (2 * MOST_SEARCHES) as f64;
            promising.sort_by_key(|&(bound, _)| bound);
            let is_last = promising.len() <= TRIALS_PER_BATCH;
            self.next_effects(promising.into_iter().map(|(_, capacity)| capacity)).await?;
            if is_last {
                return Some(true);
            }
        }
        Some(false)
    }

    /// Brings the table and the step up to date, since a later search may have found a schedule or a bound that serves
    /// an earlier row. A step that was for a longer present frame is withdrawn. Returns what is known of all the additions.
    async fn revise(&mut self, table: &mut Table, step: &mut Option<Advice>, ways: Ways) -> Option<Table> {
        let additions = self.known_rows(&self.changes(ways, 1)).await?;
        let still_true = step.take().filter(|_| additions.present.frame == table.present.frame);
        *step = self.what_if.best_single(&additions).or(still_true);
        let changes: Vec<_> = table.rows.iter().map(|row| row.change).collect();
        *table = self.known_rows(&changes).await?;
        Some(additions)
    }

    /// Brings the table up to date, and makes sure that there is a step which agrees with it.
    pub async fn advise(&mut self, table: &mut Table, step: &mut Option<Advice>, ways: Ways) -> Option<()> {
        loop {
            let additions = self.revise(table, step, ways).await?;
            self.show(Answer::Table(table.clone(), step.clone())).await?;
            if step.is_some() {
                return Some(());
            }
            *step = Some(self.next_step(&additions, ways).await?);
        }
    }
}
