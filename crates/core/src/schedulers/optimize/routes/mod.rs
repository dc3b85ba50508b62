//! Chooses routes and schedule together, by running the search on one choice of routes after another.
//!
//! Each round shares its work among three things. It goes on with the best routes so far. It draws other balanced
//! routes at random, and tries those whose loads allow a better frame. And where the choices are few enough to list,
//! it goes through them with [`enumeration`]: the frame is proven once every choice has been ruled out.
//!
//! With positions, the frame is followed by the mean delay, and only then by the switchings.

mod enumeration;
pub mod former;
mod least_delay;
mod shorten;
mod trial;

use std::ops::ControlFlow;

use oorandom::Rand32;

use super::budget::{self, Budget};
use super::context::Context;
use super::plan::Cost;
use super::problem::Problem;
use super::prove::duration_prover::DurationProver;
use super::prove::proven::Proven;
use super::search::LARGE_PROBLEM_CELLS;
use crate::model::network::{Demand, Network};
use crate::pause::Pace;
use crate::schedulers::balance::Balancer;
use crate::schedulers::stage::Status;
use crate::{
    Algorithm, Bounds, Options, Pair, Proof, Reason, Routed, Routes, Satellite, Scenario, Schedule, Stranded,
};
use enumeration::{Enumeration, Next};
use least_delay::{onsets, short_routes};
use trial::Trial;

/// The work of the first round, for each cell of the traffic. It grows by half in each round.
const FIRST_ROUND_WORK: u64 = 4_000;

/// The steps that it takes to look at a link of a route, or at one when balancing.
const WORK_PER_LINK_VISIT: u64 = 12;

/// With more choices of routes in doubt than this, the proof is given up.
const MOST_IN_DOUBT: usize = 200;

struct RouteSearch<'a> {
    network: &'a Network,
    /// The cells that cross a link.
    pairs: &'a [Pair],
    /// The bounds over all routes.
    bounds: &'a Bounds,
    options: Options,
    random: Rand32,
    best: Routed,
    proof: Proof,
    /// The reasons that have ruled out single choices of routes.
    reasons_on_routes: Proof,
    /// The bounds that the beams and the transponders give, which hold on any routes. Ports give none.
    durations: Option<DurationProver>,
    proven: Proven,
    /// The frame that the best schedule's own routes are proven to need.
    bound_on_best: u64,
    /// The bound on the frame without relaying, if that strands nothing.
    bound_without_relaying: Option<u64>,
    cells: usize,
    budget: Budget,
    work: u64,
    status: &'a Status,
    /// Whether MDFS has had its turn on the routes of fewest links. It runs only in a trial that starts afresh.
    has_tried_mdfs: bool,
}

pub async fn search(scenario: &Scenario, options: Options, status: &Status) -> Result<Routed, Stranded> {
    let bounds = Bounds::paced(scenario).await?;
    let fewest_links = scenario.on_fewest_links();
    let bound_on_fewest = Bounds::on_present_routes(&fewest_links).await?.frame;
    let (network, (pairs, demands), cells) =
        (scenario.network(), scenario.crossing_cells(), scenario.demands().count());
    let empty = Schedule::from_bursts(Algorithm::Optimize.id(), scenario, &bounds, []);
    let (durations, proven) = {
        let problem = Problem::of(&fewest_links, 1).await;
        ((!problem.has_ports).then(|| DurationProver::new(&problem, false)), Proven::of(&bounds, &problem))
    };
    let mut search = RouteSearch {
        network: &network,
        pairs: &pairs,
        bounds: &bounds,
        options,
        random: Rand32::new(options.seed),
        best: Routed::new(fewest_links.clone(), empty),
        proof: Proof::of(scenario, &bounds),
        reasons_on_routes: Proof::default(),
        durations,
        proven,
        bound_on_best: 0,
        bound_without_relaying: pairs
            .iter()
            .all(|&pair| fewest_links.via(pair).is_empty())
            .then_some(bound_on_fewest),
        cells,
        budget: Budget::new(cells, scenario.guard_slots().into(), options.effort),
        work: 0,
        status,
        has_tried_mdfs: false,
    };
    if cells > 0 {
        if scenario.positions().is_some() {
            // This is the schedule of an orbit's step, so the search is never worse than that.
            let quick = former::from_routes(scenario, &Routes::new(), options, &Status::default()).await?;
            search.offer(&quick.scenario, &quick.schedule, 0);
            _ = search.report(true, 0.0).await;
        }
        _ = search.run_rounds(&fewest_links, bound_on_fewest, &demands).await;
        if !search.best.schedule.proven_optimal {
            search.lessen_delay().await;
        }
        // This makes sure that turning relaying on never gives a worse result.
        if search.may_need_whole_trial() {
            _ = search.try_routes(&fewest_links, Trial::Whole).await;
        }
    }
    Ok(Routed { proof: Some(search.proof), ..search.best })
}

impl RouteSearch<'_> {
    /// Goes on until the budget is spent, or there is nothing more to gain.
    async fn run_rounds(
        &mut self,
        fewest_links: &Scenario,
        bound_on_fewest: u64,
        demands: &[Demand],
    ) -> ControlFlow<()> {
        let mut balancer = Balancer::new(self.network, demands, self.bounds.length.value);
        let mut round_work = FIRST_ROUND_WORK * self.cells as u64;
        if bound_on_fewest > self.bounds.frame && !self.best.schedule.proven_optimal {
            let balanced = self.on_routes(balancer.balance(None).await);
            // Whatever this trial costs, MDFS must get its turn on the routes of fewest links.
            _ = self.try_routes(&balanced, Trial::Search(round_work)).await;
        }

        self.try_routes(fewest_links, Trial::Search(round_work)).await?;
        self.has_tried_mdfs = true;

        let mut proof =
            Enumeration::new(self.network, demands, fewest_links.flow_bound()).map(|all| (all, Vec::new()));
        while !self.best.schedule.proven_optimal {
            let end = self.work + round_work;
            while self.work < end && !self.best.schedule.proven_optimal {
                self.try_balanced(&mut balancer, round_work / 4).await?;
            }
            self.rule_out_durations(round_work / 2).await?;
            if let Some((all, in_doubt)) = &mut proof {
                self.go_on_with_proof(all, in_doubt, round_work).await?;
                proof.take_if(|(_, in_doubt)| in_doubt.len() > MOST_IN_DOUBT);
            }
            if self.best.schedule.frame > self.bound_on_best {
                self.try_routes(&self.best.scenario.clone(), Trial::Search(2 * round_work)).await?;
            }
            round_work += round_work / 2;
        }
        self.lessen_delay().await;
        if self.cells >= LARGE_PROBLEM_CELLS {
            // Each trial starts with a new pass, and only a long one can then rebuild a large schedule.
            round_work = budget::base(self.cells) / 2;
        }
        loop {
            self.rule_out_durations(round_work / 2).await?;
            if self.best.schedule.switchings.len() as u64 == self.proof.switchings_bound {
                return ControlFlow::Break(());
            }
            self.try_routes(&self.best.scenario.clone(), Trial::Search(2 * round_work)).await?;
            // Balanced routes have more delay, so fewer switchings on them would not count.
            if self.best.scenario.positions().is_none() {
                self.try_balanced(&mut balancer, round_work).await?;
            }
            round_work = (2 * round_work).min(budget::base(self.cells) / 2);
        }
    }

    /// Tries routes of less delay in the best frame, until one choice of them is scheduled.
    async fn lessen_delay(&mut self) {
        let delay = self.best.scenario.delay_rank();
        for &onset in onsets(&self.best.scenario) {
            let routed = short_routes(&self.best.scenario, self.best.schedule.frame, onset).await;
            if let Some(routed) =
                routed.filter(|routed| routed.delay_rank() < self.best.scenario.delay_rank())
            {
                _ = self.try_routes(&routed, Trial::Delay(FIRST_ROUND_WORK * self.cells as u64)).await;
            }
            if self.best.scenario.delay_rank() < delay {
                break;
            }
        }
    }

    /// Spends about this much work on the bounds that the durations give.
    async fn rule_out_durations(&mut self, work: u64) -> ControlFlow<()> {
        let Some(durations) = &mut self.durations else { return self.report(false, 0.0).await };
        let (best, mut context) = (Cost::of_schedule(&self.best.schedule), Context::new(0));
        if self.proven.frame < self.best.schedule.frame_bound {
            self.proven.frame = self.best.schedule.frame_bound;
            durations.begin_next_frame();
        }
        let before = self.proven;
        while context.work < work.min(budget::MOST_WORK_AT_ONCE)
            && durations.has_more_to_try(self.proven, best)
        {
            durations.advance(&mut self.proven, best, &mut context).await;
        }
        self.work += context.work;
        if let Some(reason) = durations.reason() {
            self.proof.add(reason);
        }
        self.proof.switchings_bound = self.proven.switchings_at_best;
        self.best.schedule.raise_bound(self.proven.frame);
        self.report(self.proven != before, 0.0).await
    }

    async fn try_balanced(&mut self, balancer: &mut Balancer<'_>, work: u64) -> ControlFlow<(), u64> {
        let routes = balancer.balance(Some(&mut self.random)).await;
        self.work += WORK_PER_LINK_VISIT * std::mem::take(&mut balancer.work);
        let scenario = self.on_routes(routes);
        self.try_routes(&scenario, Trial::Search(work)).await
    }

    /// Tries more of the choices of routes that might give a shorter frame. `in_doubt` has those that have been tried
    /// but not ruled out.
    async fn go_on_with_proof(
        &mut self,
        all: &mut Enumeration<'_>,
        in_doubt: &mut Vec<Scenario>,
        work: u64,
    ) -> ControlFlow<()> {
        let (end, guard) = (self.work + 2 * work, u64::from(self.best.scenario.guard_slots()));
        let mut pace = Pace::default();
        while self.work < end && !self.best.schedule.proven_optimal {
            let longest = self.best.schedule.frame - 1 - guard * self.bounds.switchings.value;
            let (scenario, is_second_try) = match all.next(longest, &mut self.work) {
                Next::Routes(routes) => (self.on_routes(routes), false),
                Next::NotYet => {
                    pace.after(self.pairs.len() * self.network.satellites()).await;
                    self.report(false, 0.0).await?;
                    continue;
                }
                Next::Finished if !in_doubt.is_empty() => (in_doubt.remove(0), true),
                Next::Finished => {
                    let frame = self.best.schedule.frame;
                    self.best.schedule.raise_bound(frame);
                    let reasons = std::mem::take(&mut self.reasons_on_routes.reasons);
                    reasons.into_iter().chain([Reason::Routes]).for_each(|reason| self.proof.add(reason));
                    return self.report(true, 0.0).await;
                }
            };
            let trial = if is_second_try && self.random.rand_range(0..2) == 0 {
                Trial::Search(work)
            } else {
                Trial::Proof(work)
            };
            if self.try_routes(&scenario, trial).await? < self.best.schedule.frame {
                in_doubt.push(scenario);
            }
        }
        self.report(false, 0.0).await
    }

    /// The scenario with these routes, one for each cell that crosses a link.
    fn on_routes(&self, routes: Vec<Vec<Satellite>>) -> Scenario {
        self.best.scenario.with_valid_routes(self.pairs.iter().copied().zip(routes))
    }

    fn may_need_whole_trial(&self) -> bool {
        self.bound_without_relaying.is_some_and(|bound| bound <= self.best.schedule.frame)
    }

    /// Tells the watcher, if that is due. It returns `Break` if the budget is spent.
    /// `whole_trial` is the share of the last trial that is done.
    async fn report(&mut self, improved: bool, whole_trial: f64) -> ControlFlow<()> {
        let bounds = Cost { frame: self.best.schedule.frame_bound, switchings: self.proof.switchings_bound };
        let spent = self.budget.spent(self.work, Cost::of_schedule(&self.best.schedule), bounds);
        let shown = if self.may_need_whole_trial() { spent.midpoint(whole_trial) } else { spent };
        let better = improved.then(|| Routed { proof: Some(self.proof.clone()), ..self.best.clone() });
        self.status.report(better, shown, self.work).await;
        if spent >= 1.0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
