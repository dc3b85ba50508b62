//! The search on one choice of routes, which is all of the optimizer where nothing is relayed.

use std::ops::ControlFlow;

use super::budget::Budget;
use super::plan::{self, Cost};
use super::problem::{self, Problem};
use super::search::Search;
use crate::pause::{Pace, pause};
use crate::schedulers::mdfs::ListRounds;
use crate::schedulers::stage::Status;
use crate::{Algorithm, Bounds, Burst, Options, Proof, Reason, Scenario, Schedule};

/// MDFS makes this many bursts in about three times as long as a pass takes between two reports.
const MDFS_BURSTS_PER_TURN: usize = 60_000;

/// With channels, this many pourings may be tried, where each is shown to fall short of the bounds.
const MOST_POURINGS: u64 = 8;

/// What is known after each small piece of work.
pub struct Step<'a> {
    pub best: &'a Schedule,
    /// Whether the best schedule or its bounds have changed since the last step.
    pub improved: bool,
    /// The share of the budget that is spent.
    pub spent: f64,
    /// The proof of the bounds that the best schedule states.
    pub proof: &'a Proof,
    /// No schedule on these routes has a frame under this, for these reasons and those of Theorem 1.
    pub bound: u64,
    pub reasons: &'a [Reason],
    /// The steps taken so far.
    pub work: u64,
}

/// One call of the optimizer, which may take several searches. It keeps the best schedule and reports on it.
pub struct Run<'a> {
    scenario: &'a Scenario,
    /// The bounds over all routes, which the schedules state, and the bounds on these routes, which the search aims at.
    stated: &'a Bounds,
    bounds: Bounds,
    options: Options,
    /// Where the first pass notes its progress.
    status: &'a Status,
    /// Whether the prover goes first, for a caller who expects to rule these routes out.
    pub proves_first: bool,
    /// The best schedule so far. A caller may give one to start from.
    pub best: Schedule,
    proof: Proof,
    /// The frame that these routes are proven to need, and why.
    bound: u64,
    reasons: Vec<Reason>,
    /// The work of a search that has ended.
    earlier_work: u64,
}

impl<'a> Run<'a> {
    pub fn new(
        scenario: &'a Scenario,
        stated: &'a Bounds,
        bounds: Bounds,
        options: Options,
        status: &'a Status,
    ) -> Self {
        let best = Schedule::from_bursts(Algorithm::Optimize.id(), scenario, stated, []);
        Self {
            scenario,
            stated,
            bound: bounds.frame,
            bounds,
            options,
            status,
            proves_first: false,
            best,
            proof: Proof::of(scenario, stated),
            reasons: Vec::new(),
            earlier_work: 0,
        }
    }

    /// Searches until the budget is spent or `watch` breaks off.
    pub async fn finish(
        mut self,

        mut watch: impl AsyncFnMut(Step<'_>) -> ControlFlow<()>,
    ) -> (Schedule, Proof) {
        if self.bounds.frame > 0 {
            // Where every figure is a multiple of some number, whole multiples of it are far easier to fit together.
            let scale = problem::common_divisor(self.scenario, &self.bounds);
            let coarse = (scale > 1).then_some((scale, 0));
            for (scale, pouring) in coarse.into_iter().chain((0..MOST_POURINGS).map(|pouring| (1, pouring))) {
                if self.search(scale, pouring, &mut watch).await.is_break() {
                    break;
                }
            }
        }
        (self.best, self.proof)
    }

    /// Searches in multiples of `scale` slots. It returns `Continue` if a search in single slots, or of another pouring,
    /// could still find more.
    async fn search(
        &mut self,
        scale: u32,
        pouring: u64,
        watch: &mut impl AsyncFnMut(Step<'_>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let problem = Problem::poured(self.scenario, scale, pouring).await;
        let mut search = self.begin(&problem, watch).await?;
        let mut improved = true;
        // A bound found at a coarse scale does not hold for schedules that cut the traffic finer, nor one found for some
        // ports for schedules that use them otherwise.
        let is_exact = scale == 1 && !problem.has_ports;
        if is_exact && Cost::of_schedule(&self.best) < search.cost() {
            search.set_best(plan::from_schedule(&problem, &self.best));
        }
        let mut budget = Budget::new(problem.pairs.len(), problem.guard, self.options.effort);
        let mut recorded = search.bounds();
        loop {
            let (cost, bounds) = (search.cost(), search.bounds());
            if (Cost { frame: cost.frame * u64::from(scale), ..cost }) < Cost::of_schedule(&self.best) {
                (self.best, improved) = (self.schedule(plan::to_bursts(&problem, &search.best)), true);
            }
            if is_exact && std::mem::replace(&mut recorded, bounds) != bounds {
                self.record(bounds, search.prover.reasons().collect());
                improved = true;
            }
            // Other routes may do better than a bound on these.
            if !self.scenario.relays() {
                self.best.raise_bound(self.bound);
            }

            let cost = if scale == 1 { cost.min(Cost::of_schedule(&self.best)) } else { cost };
            let spent = budget.spent(search.context.work, cost, bounds);
            let can_pour_again =
                problem.has_ports && pouring + 1 < MOST_POURINGS && cost.frame <= bounds.frame;
            let needs_another_search = self.best.frame > self.bound
                && if scale > 1 { cost.frame == bounds.frame || spent >= 1.0 } else { can_pour_again };
            let work = self.earlier_work + search.context.work;
            watch(self.step(
                std::mem::take(&mut improved),
                if needs_another_search { 0.0 } else { spent },
                work,
            ))
            .await?;
            if needs_another_search {
                self.earlier_work = work;
                return ControlFlow::Continue(());
            } else if spent >= 1.0 || cost <= bounds {
                return ControlFlow::Break(());
            }
            search.advance(self.proves_first).await;
        }
    }

    /// Makes the first pass, and makes sure that the best schedule is no worse than that of MDFS. A long pass takes turns
    /// with MDFS, so that there is a schedule soon after the quicker of the two has ended.
    async fn begin<'p>(
        &mut self,
        problem: &'p Problem,

        watch: &mut impl AsyncFnMut(Step<'_>) -> ControlFlow<()>,
    ) -> ControlFlow<(), Search<'p>> {
        let mut search = Search::new(problem, &self.bounds, self.options.seed);
        let mut mdfs = None;
        if self.best.switchings.is_empty() {
            mdfs = Some((ListRounds::mdfs(self.scenario, self.options.weight).await, Vec::new()));
        }
        let mut watch_pass = async |share, bursts| {
            if self.go_on_with_mdfs(&mut mdfs, MDFS_BURSTS_PER_TURN).await {
                watch(self.step(true, 0.0, self.earlier_work)).await?;
            }
            self.status.note_first(share, bursts);
            pause().await;
            ControlFlow::Continue(())
        };
        search.first_pass(&mut watch_pass).await?;
        self.offer(plan::to_bursts(problem, &search.best));
        self.go_on_with_mdfs(&mut mdfs, usize::MAX).await;
        ControlFlow::Continue(search)
    }

    /// Lets MDFS make about `bursts_left` more bursts, and says whether its schedule has become the best. It is dropped as soon as
    /// it is done, or cannot win.
    async fn go_on_with_mdfs(
        &mut self,
        mdfs: &mut Option<(ListRounds, Vec<Vec<Burst>>)>,
        mut bursts_left: usize,
    ) -> bool {
        let Some((mut rounds, mut switchings)) = mdfs.take() else { return false };
        let mut pace = Pace::default();
        while let Some(bursts) = rounds.next() {
            pace.after(ListRounds::steps(self.scenario, &bursts)).await;
            bursts_left = bursts_left.saturating_sub(bursts.len());
            switchings.push(bursts);
            if !self.can_improve(Cost::new(
                self.bounds.length.value,
                switchings.len() as u64,
                self.scenario.guard_slots().into(),
            )) {
                return false;
            } else if bursts_left == 0 {
                *mdfs = Some((rounds, switchings));
                return false;
            }
        }
        self.offer(switchings)
    }

    fn can_improve(&self, cost: Cost) -> bool {
        self.best.switchings.is_empty() || cost < Cost::of_schedule(&self.best)
    }

    /// Takes these switchings as the best if they are, and says so.
    fn offer(&mut self, switchings: Vec<Vec<Burst>>) -> bool {
        let schedule = self.schedule(switchings);
        let is_better = self.can_improve(Cost::of_schedule(&schedule));
        if is_better {
            self.best = schedule;
        }
        is_better
    }

    fn record(&mut self, bounds: Cost, reasons: Vec<Reason>) {
        (self.bound, self.reasons) = (bounds.frame, reasons);
        if !self.scenario.relays() {
            self.proof = Proof::of(self.scenario, self.stated);
            self.proof.switchings_bound = bounds.switchings;
            self.proof.reasons.extend_from_slice(&self.reasons);
        }
    }

    fn step(&self, improved: bool, spent: f64, work: u64) -> Step<'_> {
        Step {
            best: &self.best,
            improved,
            spent,
            proof: &self.proof,
            bound: self.bound,
            reasons: &self.reasons,
            work,
        }
    }

    fn schedule(&self, switchings: Vec<Vec<Burst>>) -> Schedule {
        Schedule::from_bursts(Algorithm::Optimize.id(), self.scenario, self.stated, switchings)
    }
}
