//! The optimizer in a fixed frame: the traffic carried comes first, then the shortest frame, then the fewest switchings.
//!
//! It chooses the routes and what to carry. A few quick searches find how much the guard time and the conflicts leave room
//! for, and a full search follows. Every schedule that they find is resized to the frame, and the best is kept.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::in_free_frame;
use super::routes::former::quickly;
use crate::pause::pause;
use crate::schedulers::balance::Balancer;
use crate::schedulers::fixed_frame::resize::{Shortfall, Target};
use crate::schedulers::fixed_frame::{choose, choose_without_links, merit, next_length};
use crate::schedulers::solve::solve_until;
use crate::schedulers::stage::{Stage, Status};
use crate::schedulers::start::Start;
use crate::{Algorithm, Bounds, Burst, Options, Routed, Scenario, Stranded};

/// The most quick searches, and the most choices of balanced routes.
const QUICK_SEARCHES: usize = 4;
const BALANCINGS: usize = 3;

/// The search of the traffic that is carried gets this share of the usual budget. That traffic fills many resources at once,
/// so the search seldom ends early, and most of its gains come at its start.
const BUDGET_SHARE: f64 = 0.25;

/// While a search goes on, a schedule of it that needs resizing is looked at once in this share of its budget.
const SHARE_BETWEEN_RESIZINGS: f64 = 0.05;

/// Searches within the scenario's fixed `frame`.
pub async fn search(
    scenario: &Scenario,
    frame: u64,
    options: Options,
    start: Start<'_>,
    status: &Status,
) -> Result<Routed, Stranded> {
    let (free, guard) = (scenario.with_free_frame(), u64::from(scenario.guard_slots()));
    let mut best = Best { scenario, status, kept: None, shares: (0.0, 1.0) };
    let bounds = match start {
        Start::PresentRoutes => Bounds::on_present_routes(&free).await?,
        _ => Bounds::paced(&free).await?,
    };
    let mut routes = vec![free.clone()];
    if let Start::FormerRoutes(former) = start {
        let kept = former.iter().filter(|(pair, via)| free.check_route(**pair, via).is_ok());
        routes.push(free.with_valid_routes(kept.map(|(&pair, via)| (pair, via.clone()))));
    }
    if bounds.frame <= frame {
        let whole =
            best.follow(&free, options, start, &Target::new(scenario, free.traffic().clone())).await?;
        if whole.schedule.frame <= frame {
            return Ok(Routed { scenario: scenario.with_routes_of(&whole.scenario), ..whole });
        }
        routes.push(whole.scenario);
        best.shares = (0.9, 0.1);
    }
    let routed = match start {
        Start::AnyRoutes | Start::FormerRoutes(_) if free.relays() => {
            best_routes(routes, frame - guard).await
        }
        _ => free,
    };

    let loads = Bounds::on_present_routes(&routed).await?;
    let longest = loads.length.value.min(frame - guard);
    let target = Target::new(scenario, choose(&routed, longest).await);
    best.score_again(&target);
    let mut length =
        longest.min(frame.saturating_sub(guard * loads.switchings.value)).max(longest.div_ceil(4));
    let mut carried = routed.carrying(&choose(&routed, length).await);
    for _ in 0..QUICK_SEARCHES {
        let found = quickly(carried.clone(), &Bounds::paced(&carried).await?, options).await?;
        best.offer(&found, &target, 0.0).await?;
        // Without guard time, only a proof shows that the full search cannot fit this traffic.
        let needed = if guard == 0 && !start.is_quick() {
            found.schedule.frame_bound.max(frame)
        } else {
            found.schedule.frame
        };
        let next = next_length(length, needed, frame).clamp(longest.min(1), longest);
        if std::mem::replace(&mut length, next) == next {
            break;
        }
        carried = routed.carrying(&choose(&routed, length).await);
    }
    if !start.is_quick() {
        let found = best.follow(&carried, options, Start::PresentRoutes, &target).await?;
        if found.schedule.frame > frame {
            let less = choose(&routed, next_length(length, found.schedule.frame, frame)).await;
            let less = routed.carrying(&less);
            best.offer(&quickly(less.clone(), &Bounds::paced(&less).await?, options).await?, &target, 1.0)
                .await?;
        }
        if best.kept.as_ref().is_some_and(|(shortfall, _)| *shortfall > Shortfall::default()) {
            // So it is never worse than MDFS.
            let start = if matches!(start, Start::PresentRoutes) { start } else { Start::AnyRoutes };
            best.offer(
                &solve_until(scenario, Algorithm::Mdfs, options, start, |_, _| false).await?,
                &target,
                1.0,
            )
            .await?;
        }
    }
    Ok(best.kept.expect("a quick search has been offered").1)
}

/// The best schedule so far that fits the frame.
struct Best<'a> {
    scenario: &'a Scenario,
    status: &'a Status,
    kept: Option<(Shortfall, Routed)>,
    /// The share of all the work that was done before the present search, and the share that this search stands for.
    shares: (f64, f64),
}

impl Best<'_> {
    /// Runs a search on a free frame, and offers what it finds. Only a search of all the traffic gets its whole budget.
    async fn follow(
        &mut self,
        free: &Scenario,
        options: Options,
        start: Start<'_>,
        target: &Target<'_>,
    ) -> Result<Routed, Stranded> {
        let (inner, frame) = (Status::default(), self.scenario.frame_slots().map_or(0, u64::from));
        let search = in_free_frame(free, options, start, &inner);
        let is_met = target.shortfall(free.traffic()) == Shortfall::default();
        let budget = if free.traffic() == self.scenario.traffic() { 1.0 } else { BUDGET_SHARE };
        let (mut is_waiting, mut next_resizing) = (false, 0.0);
        let watch = async |stage: Stage<'_>| {
            let share = (stage.share / budget).min(1.0);
            is_waiting |= stage.improved;
            match stage.best {
                Some(found)
                    if is_waiting
                        && (found.schedule.frame <= frame && is_met || stage.share >= next_resizing) =>
                {
                    (is_waiting, next_resizing) = (false, stage.share + SHARE_BETWEEN_RESIZINGS);
                    // The traffic is part of some that has been bounded, so none of it is stranded.
                    _ = self.offer(found, target, share).await;
                }
                Some(_) => self.report(None, share).await,
                None => self.status.note_first(stage.share, stage.bursts),
            }
            pause().await;
            if budget < 1.0 && share >= 1.0 && stage.best.is_some() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let found = inner.follow(search, watch).await?.expect("it is stopped only once it has a schedule");
        self.offer(&found, target, 1.0).await?;
        Ok(found)
    }

    async fn report(&self, better: Option<Routed>, share: f64) {
        self.status.report(better, self.shares.0 + self.shares.1 * share, 0).await;
    }

    /// Keeps a schedule of a free frame, resized, unless the best so far is better.
    async fn offer(&mut self, found: &Routed, target: &Target<'_>, share: f64) -> Result<(), Stranded> {
        let (switchings, shortfall) = target.resize(&found.schedule).await;
        if self.kept.as_ref().is_some_and(|(best, _)| *best < shortfall) {
            return Ok(());
        }
        let routed = resized(self.scenario, found, switchings).await?;
        let rank = |routed: &Routed| (routed.schedule.cost(), Reverse(routed.schedule.frame_bound));
        if self
            .kept
            .as_ref()
            .is_none_or(|(best, kept)| shortfall < *best || rank(&routed) <= rank(kept) && routed != *kept)
        {
            self.report(Some(routed.clone()), share).await;
            self.kept = Some((shortfall, routed));
        }
        Ok(())
    }

    /// Measures the best so far against another target.
    fn score_again(&mut self, target: &Target<'_>) {
        if let Some((shortfall, kept)) = &mut self.kept {
            *shortfall = target.shortfall(kept.scenario.traffic());
        }
    }
}

/// The schedule that `found` has become in the scenario's fixed frame. If it is unchanged, it keeps its proof.
pub async fn resized(
    scenario: &Scenario,
    found: &Routed,
    switchings: Vec<Vec<Burst>>,
) -> Result<Routed, Stranded> {
    let scenario = scenario.with_routes_of(&found.scenario);
    if found.proof.is_none()
        || !found.schedule.switchings.iter().map(|switching| &switching.bursts).eq(&switchings)
    {
        return Routed::of_bursts_paced(Algorithm::Optimize.id(), &scenario, switchings).await;
    }
    let mut scenario = scenario.carrying(found.scenario.traffic());
    if let Some(flow) = found.scenario.known_flow_bound() {
        scenario.set_flow_bound(flow.clone());
    }
    Ok(Routed { scenario, ..found.clone() })
}

/// The scenario on whichever routes carry the best traffic in `length` slots: those of fewest links, those of one of the
/// `given` scenarios, or routes that are balanced for the traffic that the beams and the transponders let through.
async fn best_routes(mut given: Vec<Scenario>, length: u64) -> Scenario {
    let free = given.remove(0).on_fewest_links();
    let mut wanted = choose_without_links(&free, length).await;
    let (unbeatable, network) = (merit(&free, &wanted), free.network());
    let mut best = (merit(&free, &choose(&free, length).await), free.clone());
    for _ in 0..given.len() + BALANCINGS {
        if best.0 >= unbeatable {
            break;
        }
        let routed = if let Some(routed) = given.pop() {
            routed
        } else {
            let (pairs, demands) = free.carrying(&wanted).crossing_cells();
            let routes = Balancer::new(&network, &demands, length).balance(None).await;
            free.with_valid_routes(pairs.into_iter().zip(routes))
        };
        let chosen = choose(&routed, length).await;
        free.demands().for_each(|(pair, _)| wanted[pair] = (wanted[pair] + chosen[pair]).div_ceil(2));
        if merit(&free, &chosen) > best.0 {
            best = (merit(&free, &chosen), routed);
        }
    }
    best.1
}
