//! One search for one capacity, in a form that another thread or a web worker can run.

use std::ops::ControlFlow;
use std::pin::Pin;

use serde::{Deserialize, Serialize};

use super::answers::Outcome;
use super::carried::Sent;
use super::change::Cell;
use crate::pause::drive;
use crate::schedulers::optimize::{is_good, refill, suits_refill};
use crate::schedulers::solve::solve_until;
use crate::{
    Algorithm, Bounds, Burst, FlowBound, Matrix, Options, Pair, Routed, Routes, Satellite, Scenario,
    Schedule, Sharing, Stage, Start, Stranded, Weight,
};

/// A schedule whose bursts cross more links than this in all is taken to need the whole capacity, since counting what
/// it uses would hold up a stop.
const MOST_HOPS_COUNTED: usize = 2_000_000;

/// Routes that pass through more satellites than this in all are too bulky to send with each trial.
const MOST_RELAYS_SENT: usize = 200_000;

/// A piece of what-if's work that depends on no other. It holds all that it needs, and its result is the same wherever
/// it is run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trial {
    satellites: usize,
    zone_satellites: Vec<Satellite>,
    capacity: Vec<(Cell, u32)>,
    /// Row by row.
    traffic: Vec<u32>,
    guard_slots: u32,
    max_hops: u32,
    zone_channels: Vec<u32>,
    link_channels: u32,
    /// With a fixed frame, the trial finds the traffic carried, and has no use for its goal.
    frame_slots: Option<u32>,
    sharing: Sharing,
    priorities: Vec<(Pair, u32)>,
    weight_thousandths: u16,
    seed: u64,
    effort: u32,
    /// The routes that a quick search starts from, if there is to be one.
    former_routes: Option<Routes>,
    goal: Goal,
}

/// What a trial is to find out.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Goal {
    /// What other trials have shown of the same capacity.
    pub known: Outcome,
    /// Only a frame under this is of interest, so there is no search if the bounds rule that out.
    pub frame_under: u64,
    /// A schedule of more bursts than this is not sent back, though its frame is.
    pub most_bursts: usize,
}

impl Goal {
    /// Any frame, where nothing is known yet.
    pub const ANY: Self =
        Self { known: Outcome { frame: u64::MAX, bound: 0 }, frame_under: u64::MAX, most_bursts: 0 };
}

/// What a [`Trial`] has found.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct TrialResult {
    /// The slots that cannot be sent. If there are any, nothing else is found.
    pub(super) stranded: Option<u64>,
    pub(super) flow: Option<FlowBound>,
    pub(super) found: Option<Found>,
    /// In a fixed frame, this is all that is found.
    pub(super) sent: Option<Sent>,
}

/// The result of a search.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Found {
    pub outcome: Outcome,
    /// The capacity that the schedule needs.
    pub used: Vec<(Cell, u32)>,
    pub schedule: Option<SentSchedule>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SentSchedule {
    lower_bound: u64,
    switchings: Vec<Vec<(Pair, u32)>>,
    routes: Routes,
}

impl Trial {
    pub(super) fn new(
        scenario: &Scenario,
        options: Options,
        former_routes: Option<Routes>,
        goal: Goal,
    ) -> Self {
        Self {
            satellites: scenario.satellites().len(),
            zone_satellites: scenario.zones().map(|zone| scenario.satellite_of(zone)).collect(),
            capacity: scenario.capacity().entries().collect(),
            traffic: scenario.traffic().rows().flatten().copied().collect(),
            guard_slots: scenario.guard_slots(),
            max_hops: scenario.max_hops(),
            zone_channels: scenario.zones().map(|zone| scenario.channels(zone)).collect(),
            link_channels: scenario.link_channels(),
            frame_slots: scenario.frame_slots(),
            sharing: scenario.sharing(),
            priorities: scenario.priorities().collect(),
            weight_thousandths: options.weight.thousandths(),
            seed: options.seed,
            effort: options.effort,
            former_routes,
            goal,
        }
    }

    fn scenario(&self) -> Option<Scenario> {
        let zones = self.zone_satellites.len();
        let traffic = Matrix::from_fn(zones, |from, to| self.traffic[from * zones + to]);
        let mut scenario = Scenario::numbered(Matrix::from_entries(self.satellites, []), traffic).ok()?;
        for (zone, &satellite) in scenario.zones().zip(&self.zone_satellites) {
            scenario.move_zone(zone, satellite);
            scenario.set_channels(zone, *self.zone_channels.get(zone.index())?).ok()?;
        }
        self.priorities
            .iter()
            .try_for_each(|&(pair, priority)| scenario.set_priority(pair, priority))
            .ok()?;
        scenario.set_link_channels(self.link_channels).ok()?;
        scenario.set_frame_slots(self.frame_slots).ok()?;
        scenario.set_sharing(self.sharing);
        scenario.set_guard_slots(self.guard_slots).ok()?;
        scenario.set_max_hops(self.max_hops).ok()?;
        // The capacity comes last and unchecked, since an addition may pass the limit on linked pairs.
        Some(scenario.with_capacity(Matrix::from_entries(self.satellites, self.capacity.iter().copied())))
    }

    /// Does the work, and calls `watch` often along the way. If that breaks, the result is `None`.
    pub async fn run(&self, mut watch: impl AsyncFnMut() -> ControlFlow<()>) -> Option<TrialResult> {
        watch().await.continue_value()?;
        let stranded =
            |Stranded { slots, .. }| TrialResult { stranded: Some(slots), ..TrialResult::default() };
        Some(drive(self.work(self.scenario()?), watch).await?.unwrap_or_else(stranded))
    }

    /// The box keeps the work out of each caller's crate, where it would be compiled at that crate's level of
    /// optimization.
    fn work(&self, scenario: Scenario) -> Pin<Box<dyn Future<Output = Result<TrialResult, Stranded>> + '_>> {
        Box::pin(async move {
            if self.frame_slots.is_some() {
                return Ok(TrialResult {
                    sent: Some(self.carry(&scenario).await?),
                    ..TrialResult::default()
                });
            }
            let bounds = Bounds::paced(&scenario).await?;
            let is_needed = bounds.frame < self.goal.frame_under;
            let best = if is_needed { Some(self.shortest_frame(&scenario, &bounds).await?) } else { None };
            let found = best.map(|best| Found::new(&best, self.goal.most_bursts));
            Ok(TrialResult { stranded: None, flow: scenario.flow_bound().cloned(), found, sent: None })
        })
    }

    fn options(&self) -> Options {
        Options {
            weight: Weight::from_thousandths(self.weight_thousandths),
            seed: self.seed,
            effort: self.effort,
            ..Options::default()
        }
    }

    /// Makes a quick search for the traffic that a fixed frame carries, of all that is not stranded.
    async fn carry(&self, whole: &Scenario) -> Result<Sent, Stranded> {
        whole.prepare_routes().await;
        let (asked, no_routes) = (whole.without_stranded(), Routes::new());
        let start = Start::FormerRoutes(self.former_routes.as_ref().unwrap_or(&no_routes));
        let best = solve_until(&asked, Algorithm::Optimize, self.options(), start, |_, _| false).await?;
        let stranded = whole.traffic().total() - asked.traffic().total();
        Ok(Sent::of(&asked.with_routes_of(&best.scenario), &best.schedule, stranded).await)
    }

    /// Where mending the present routes comes near the bound, it does better than the usual search in a fraction of the time.
    async fn shortest_frame(&self, scenario: &Scenario, bounds: &Bounds) -> Result<Routed, Stranded> {
        let (options, least) = (self.options(), bounds.frame.max(self.goal.known.bound));
        let quick = match &self.former_routes {
            Some(former) => refill(scenario, bounds, least, former, options).await,
            None => None,
        };
        match quick {
            Some(quick) if is_good(quick.schedule.frame, least) => Ok(quick),
            quick => {
                let searched = self.search(scenario, options).await?;
                Ok(quick.filter(|quick| quick.schedule.frame < searched.schedule.frame).unwrap_or(searched))
            }
        }
    }

    /// A question takes dozens of searches, so each gets a small part of the budget. The budget is smaller with guard
    /// time, and does not grow as fast as a large cluster needs. With guard time few searches end in a proof, so one that
    /// is not near the known frame after a fifth of its part is given up.
    async fn search(&self, scenario: &Scenario, options: Options) -> Result<Routed, Stranded> {
        let (has_guard, known) = (self.guard_slots > 0, self.goal.known);
        let part = if has_guard { 0.05 } else { 0.02 } * (scenario.zones().len() as f64 / 12.0).max(1.0);
        let is_enough = |Routed { schedule, .. }: &Routed, stage: Stage| {
            let is_behind = has_guard && schedule.frame > known.frame.saturating_add(known.frame / 100);
            schedule.frame <= schedule.frame_bound.max(known.bound)
                || stage.share >= if is_behind { part / 5.0 } else { part }
        };
        solve_until(scenario, Algorithm::Optimize, options, Start::AnyRoutes, is_enough).await
    }
}

impl Found {
    fn new(Routed { scenario, schedule, .. }: &Routed, most_bursts: usize) -> Self {
        let bursts = |bursts: &[Burst]| bursts.iter().map(|burst| (burst.pair, burst.slots)).collect();
        Self {
            outcome: Outcome::of(schedule),
            used: capacity_needed(scenario, schedule).entries().collect(),
            schedule: (schedule.burst_count() <= most_bursts).then(|| SentSchedule {
                lower_bound: schedule.lower_bound,
                switchings: schedule.switchings.iter().map(|switching| bursts(&switching.bursts)).collect(),
                routes: scenario.routes(),
            }),
        }
    }
}

impl SentSchedule {
    pub fn unpack(self, guard_slots: u32, frame_bound: u64) -> (Schedule, Routes) {
        let mut schedule = Schedule {
            algorithm: Algorithm::Optimize.id().into(),
            length: 0,
            frame: 0,
            guard_slots,
            lower_bound: self.lower_bound,
            frame_bound,
            proven_optimal: frame_bound == 0,
            switchings: Vec::new(),
        };
        for bursts in self.switchings {
            schedule.push(bursts.into_iter().map(|(pair, slots)| Burst { pair, slots }).collect());
        }
        (schedule, self.routes)
    }
}

/// The scenario's present routes, if trials should start from them. `frame` is the frame that they give.
pub fn routes_to_start_from(scenario: &Scenario, frame: u64) -> Option<Routes> {
    suits_refill(scenario, frame).then(|| routes_to_send(scenario))?
}

/// The scenario's present routes, unless they are too bulky to send with each trial.
pub fn routes_to_send(scenario: &Scenario) -> Option<Routes> {
    let relays: usize = scenario.demands().map(|(pair, _)| scenario.via(pair).len()).sum();
    (relays <= MOST_RELAYS_SENT).then(|| scenario.routes())
}

/// A capacity that carries a schedule. It is the least one, unless the schedule is very large.
pub fn capacity_needed(scenario: &Scenario, schedule: &Schedule) -> Matrix {
    let bursts = schedule.switchings.iter().flat_map(|switching| &switching.bursts);
    if bursts.map(|burst| 1 + scenario.via(burst.pair).len()).sum::<usize>() > MOST_HOPS_COUNTED {
        scenario.capacity().clone()
    } else {
        schedule.capacity_used(scenario)
    }
}
