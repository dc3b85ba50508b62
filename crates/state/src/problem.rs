//! What there is to schedule, with its bounds.

use sstdma::{Algorithm, Bounds, FlowBound, Resource, Routes, Scenario, Schedule, Stranded, words};

use crate::shared::Shared;

/// Up to this many zones, a schedule is made at once, on the page's own thread. The worker makes a larger one.
const MOST_ZONES_AT_ONCE: usize = 64;

/// A rule sorts all the pairs again for each switching, so its limit is lower.
const MOST_ZONES_FOR_A_RULE_AT_ONCE: usize = 20;

/// In a fixed frame a schedule is made several times over, so the limit is lower. It counts satellites too.
const MOST_AT_ONCE_IN_A_FIXED_FRAME: usize = 16;

/// The most pairs times satellites for which the page's own thread follows every route, as MDFS and the flow bound do.
const MOST_ROUTE_WORK_AT_ONCE: usize = 100_000;

#[derive(Clone, Debug)]
pub struct Problem {
    /// The document's scenario.
    pub whole: Shared<Scenario>,
    /// The document's scenario, without any traffic that is stranded. In a solution, it also lacks what a fixed frame drops.
    pub scenario: Shared<Scenario>,
    pub bounds: Bounds,
    /// What holds the schedule back, in order: what is full if a fixed frame drops traffic, and otherwise the bottlenecks.
    pub limits: Vec<Resource>,
    /// The bounds leave the links out, until the worker has sent the flow bound with a schedule.
    pub awaits_flow_bound: bool,
    pub stranded: Option<Stranded>,
    /// Traffic is stranded, and the user has yet to say what to do. Until then, nothing is scheduled.
    pub blocked: bool,
    /// The higher `maxHops` that would give all the stranded traffic a route, if there is one.
    pub hops_needed: Option<u32>,
}

fn has_much_route_work(scenario: &Scenario) -> bool {
    scenario.relays() && scenario.zones().len().pow(2) * scenario.satellites().len() > MOST_ROUTE_WORK_AT_ONCE
}

impl Problem {
    /// The user has agreed to do without the `skipped` resources.
    pub fn new(whole: &Shared<Scenario>, skipped: &[Resource]) -> Shared<Self> {
        let stranded = whole.stranded();
        let mut shortages = stranded.iter().flat_map(|stranded| &stranded.shortages);
        let blocked = shortages.any(|shortage| !skipped.contains(&shortage.resource));
        let scenario = if stranded.is_some() {
            let mut rest = whole.without_stranded();
            rest.retain_traffic(|_| !blocked);
            Shared::new(rest)
        } else {
            whole.clone()
        };
        let hops_needed =
            stranded.as_ref().and_then(|_| whole.hops_needed()).filter(|&hops| hops > whole.max_hops());
        let (bounds, awaits_flow_bound) = bounds_at_once(&scenario);
        Shared::new(Self {
            whole: whole.clone(),
            scenario,
            limits: bounds.length.bottlenecks.clone(),
            bounds,
            awaits_flow_bound,
            stranded,
            blocked,
            hops_needed,
        })
    }

    /// This problem on a schedule's routes.
    pub(crate) fn routed(&self, routes: &Routes) -> Option<Self> {
        Some(Self { scenario: Shared::new(self.scenario.with_routes(routes).ok()?), ..self.clone() })
    }

    /// This problem with only the traffic that a finished schedule carries, and with the flow bound that came with the
    /// schedule. There is none if that changes nothing.
    pub(crate) fn solved_by(&self, schedule: &Schedule, flow: Option<&FlowBound>) -> Option<Self> {
        let carried = (schedule.frame > 0).then(|| self.scenario.carried_by(schedule))?;
        if carried.dropped().is_empty() && !(self.awaits_flow_bound && flow.is_some()) {
            return None;
        }
        let mut scenario = carried.into_owned();
        if let Some(flow) = flow {
            scenario.set_flow_bound(flow.clone());
        }
        let (bounds, awaits_flow_bound) = bounds_at_once(&scenario);
        let mut limits = bounds.limits_of(&scenario, schedule);
        limits.sort_unstable();
        Some(Self { scenario: Shared::new(scenario), bounds, limits, awaits_flow_bound, ..self.clone() })
    }

    /// A schedule of this scenario with no switchings yet.
    pub fn empty_schedule(&self, algorithm: &str) -> Schedule {
        Schedule::from_bursts(algorithm, &self.scenario, &self.bounds, [])
    }

    /// Whether even a heuristic's schedule is a job for the worker.
    pub fn is_large(&self) -> bool {
        let (zones, satellites) = (self.scenario.zones().len(), self.scenario.satellites().len());
        zones > MOST_ZONES_AT_ONCE
            || has_much_route_work(&self.scenario)
            || self.scenario.frame_slots().is_some() && zones.max(satellites) > MOST_AT_ONCE_IN_A_FIXED_FRAME
    }

    /// Whether a scheduler's schedule is a job for the worker.
    pub fn is_large_for(&self, algorithm: Algorithm) -> bool {
        self.is_large()
            || (algorithm == Algorithm::Rule && self.scenario.zones().len() > MOST_ZONES_FOR_A_RULE_AT_ONCE)
    }

    pub fn has_traffic(&self) -> bool {
        self.bounds.frame > 0
    }

    /// The slots that its schedules leave out. Two frames are alike only if these are.
    pub fn slots_not_carried(&self) -> u64 {
        self.scenario.not_carried().slots()
    }

    /// "25 of 83 slots not carried", if any are not.
    pub fn not_carried_share(&self) -> Option<String> {
        words::not_carried_share(self.slots_not_carried(), self.scenario.not_carried().offered)
    }

    pub fn is_bottleneck(&self, resource: Resource) -> bool {
        !self.awaits_flow_bound && self.limits.binary_search(&resource).is_ok()
    }

    /// Whether the resource's count is 0 although traffic needs it.
    pub fn is_missing(&self, resource: Resource) -> bool {
        let shortages = self.stranded.as_ref().map_or(&[][..], |stranded| &stranded.shortages);
        shortages.binary_search_by_key(&resource, |shortage| shortage.resource).is_ok()
    }
}

/// The bounds of a scenario that strands nothing, and whether they leave the links out.
fn bounds_at_once(scenario: &Scenario) -> (Bounds, bool) {
    let is_slow = has_much_route_work(scenario)
        && scenario.known_flow_bound().is_none()
        && scenario.traffic().total() > 0;
    let whole = (!is_slow).then(|| Bounds::of(scenario).ok()).flatten();
    whole.map_or_else(|| (Bounds::without_links(scenario), true), |bounds| (bounds, false))
}
