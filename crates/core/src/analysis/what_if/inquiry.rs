//! The work on one question: it hands trials to a runner, pools their results, and shows the answer so far.

use std::ops::ControlFlow;

use super::WhatIf;
use super::answers::{Effect, Outcome};
use super::question::Answer;
use super::trial::{Found, Goal, Trial, TrialResult};
use super::variant::Variant;
use crate::Matrix;
use crate::pause::drive;

/// The trials of a batch may run side by side, and learn nothing from each other. The size is fixed, so that the
/// answers do not depend on the runner.
pub const TRIALS_PER_BATCH: usize = 16;

/// The runner gets its chance to stop after this many rows, even if none needs a trial.
pub const ROWS_PER_PAUSE: usize = 256;

/// A network that relays may have thousands of rows. After this many runs of the optimizer, a row for which some schedule is
/// known takes that one's frame.
pub const MOST_SEARCHES: usize = 500;

/// Runs what-if's trials, on as many threads or workers as it likes, and follows the work. `T` is the form in which it
/// is shown what is known so far.
#[expect(async_fn_in_trait, reason = "the futures stay on the thread that asks the question")]
pub trait Runner<T> {
    /// The results of one or more trials, in their order, or `None` to stop the work.
    async fn run(&mut self, trials: Vec<Trial>) -> Option<Vec<TrialResult>>;

    /// Gets a rough share of the work done, from 0 to 1, and a function that copies what is known so far. It may be
    /// called thousands of times a second, but never during [`run`](Self::run). If it breaks, the work stops.
    async fn progress(&mut self, share: f64, so_far: &dyn Fn() -> T) -> ControlFlow<()>;
}

/// Each async method gives `None` if the runner stops the work.
pub struct Inquiry<'a, R> {
    pub what_if: &'a mut WhatIf,
    runner: &'a mut R,
    pub so_far: Answer,
    pub share: f64,
}

impl<'a, R: Runner<Answer>> Inquiry<'a, R> {
    pub fn new(what_if: &'a mut WhatIf, runner: &'a mut R) -> Self {
        Self { what_if, runner, so_far: Answer::Pending, share: 0.0 }
    }

    /// Gives the runner its chance to wait or to stop.
    pub async fn pause(&mut self) -> Option<()> {
        self.runner.progress(self.share, &|| self.so_far.clone()).await.continue_value()
    }

    pub async fn show(&mut self, so_far: Answer) -> Option<()> {
        self.so_far = so_far;
        self.pause().await
    }

    /// Does long work that is no trial, and gives the runner its chance at each [pause](crate::pause).
    pub async fn follow<T>(&mut self, work: impl Future<Output = T>) -> Option<T> {
        drive(work, async || self.runner.progress(self.share, &|| self.so_far.clone()).await).await
    }

    pub async fn run(&mut self, trials: Vec<Trial>) -> Option<Vec<TrialResult>> {
        let count = trials.len();
        if count == 0 {
            return Some(Vec::new());
        }
        self.runner.run(trials).await.filter(|results| results.len() == count)
    }

    /// The frame that all the traffic needs as it is. Where a fixed frame drops some, that takes a search of its own.
    pub async fn present(&mut self) -> Option<Outcome> {
        self.search_under(&Variant::default(), u64::MAX).await?;
        Some(self.what_if.present())
    }

    /// Runs the optimizer for a capacity, unless that has been done or there is nothing to gain.
    pub async fn outcome(&mut self, capacity: &Variant) -> Option<Outcome> {
        let known = self.what_if.known(capacity);
        if !known.is_proven() {
            self.search_under(capacity, known.frame).await?;
        }
        self.pause().await?;
        Some(self.what_if.known(capacity))
    }

    /// Works out the flow bound of a capacity that has not been searched, and searches if a frame under this one is
    /// still possible.
    pub async fn search_under(&mut self, capacity: &Variant, frame: u64) -> Option<()> {
        let is_new = !self.what_if.results.has_searched(capacity);
        self.search(Vec::from_iter(is_new.then_some((capacity, frame)))).await
    }

    /// Works out one batch, and returns the effects of as many of the first capacities as that settles. That is at
    /// least one, if there are any.
    pub async fn next_effects(&mut self, capacities: impl Iterator<Item = Variant>) -> Option<Vec<Effect>> {
        let (mut taken, mut open) = (Vec::new(), Vec::new());
        for capacity in capacities.take(ROWS_PER_PAUSE) {
            let known = self.what_if.known(&capacity);
            if self.what_if.is_worth_searching(&capacity, known) {
                if open.len() == TRIALS_PER_BATCH {
                    break;
                }
                open.push((taken.len(), known.frame));
            }
            taken.push(capacity);
        }
        self.search(open.into_iter().map(|(place, frame)| (&taken[place], frame)).collect()).await?;
        Some(taken.iter().map(|capacity| self.what_if.effect(capacity)).collect())
    }

    /// Runs a trial for each capacity, which looks for a frame under the one that comes with it.
    async fn search(&mut self, batch: Vec<(&Variant, u64)>) -> Option<()> {
        let what_if = &*self.what_if;
        let trial = |&(capacity, frame_under): &(&Variant, u64)| {
            let most_bursts = what_if.results.room_for_bursts();
            let goal = Goal { known: what_if.known(capacity), frame_under, most_bursts };
            what_if.trial(&what_if.scenario_with(capacity), goal)
        };
        let results = self.run(batch.iter().map(trial).collect()).await?;
        for ((capacity, _), result) in batch.into_iter().zip(results) {
            self.what_if.pool(capacity, result);
        }
        Some(())
    }
}

impl WhatIf {
    /// Whether a row of the table needs a trial, given what is `known` of its capacity.
    pub(super) fn is_worth_searching(&self, capacity: &Variant, known: Outcome) -> bool {
        let has_searched_enough =
            self.results.searches() >= MOST_SEARCHES && (self.scenario.relays() || self.scenario.is_sparse());
        let is_settled = known.is_proven() || (known.frame < u64::MAX && has_searched_enough);
        !is_settled && !self.results.has_searched(capacity)
    }

    /// Takes in what a trial has found for a capacity.
    fn pool(&mut self, capacity: &Variant, TrialResult { stranded, flow, found, .. }: TrialResult) {
        let (base, results) = (self.scenario.capacity(), &mut self.results);
        if let Some(slots) = stranded {
            results.learn_stranded(capacity.clone(), slots);
        }
        if let Some((relayed, flow)) = self.loads.relayed.as_mut().zip(flow) {
            relayed.learn(capacity, flow);
            results.count_flow_bound(capacity.applied_to(base).links().count());
        }
        if let Some(Found { outcome, used, schedule }) = found {
            results.learn_bound(capacity.clone(), outcome.bound);
            let mut used = Variant::between(base, &Matrix::from_entries(base.size(), used));
            used.channels.clone_from(&capacity.channels);
            if results.learn_frame(used, outcome.frame)
                && let Some(sent) = schedule.filter(|_| capacity.channels.is_empty())
            {
                let (schedule, routes) = sent.unpack(self.scenario.guard_slots(), outcome.bound);
                results.keep(schedule, routes);
            }
        }
    }
}
