//! A document's schedule, and what the views read from it.

use sstdma::words::count;
use sstdma::{
    Algorithm, Bounds, Resource, Scenario, Schedule, Stranded, Utilization, Weight, links_first, mdfs,
    shortest_first,
};

use super::Document;
use crate::shared::Shared;
use crate::worker::{Contender, Found};

#[derive(Debug)]
pub struct Solution {
    /// What was scheduled: the document's scenario, without any traffic that is held back.
    pub scenario: Shared<Scenario>,
    pub schedule: Schedule,
    pub bounds: Bounds,
    pub utilization: Utilization,
    pub stranded: Option<Stranded>,
    /// Traffic is stranded, and the user has yet to say what to do. Until then, nothing is scheduled.
    pub blocked: bool,
}

const CARRIED: &str = "the stranded traffic has been taken out";

/// MDFS stands in for the optimizer, which is the worker's. Calling `solve` would add it to the first download.
fn schedule(scenario: &Scenario, algorithm: Algorithm, weight: Weight) -> Schedule {
    let schedule = match algorithm {
        Algorithm::LinksFirst => links_first(scenario),
        Algorithm::ShortestFirst => shortest_first(scenario),
        _ => mdfs(scenario, weight),
    };
    schedule.expect(CARRIED)
}

impl Solution {
    pub fn of(document: &Document) -> Self {
        Self::unscheduled(document).by(Contender::new(document.algorithm, document.weight))
    }

    /// What there is to schedule, with none of it scheduled yet.
    pub fn unscheduled(document: &Document) -> Self {
        let whole = &document.scenario;
        let stranded = whole.stranded();
        let blocked = (stranded.iter().flat_map(|stranded| &stranded.shortages))
            .any(|shortage| !document.forgone.contains(&shortage.resource));
        let scenario = if stranded.is_some() {
            let mut rest = Scenario::clone(whole);
            rest.retain_traffic(|pair| !blocked && whole.can_carry(pair));
            Shared::new(rest)
        } else {
            whole.clone()
        };
        let bounds = Bounds::of(&scenario).expect(CARRIED);
        let schedule = Schedule::from_bursts("", &scenario, &bounds, []);
        let utilization = Utilization::of_frame(&scenario, &schedule);
        Self { scenario, schedule, bounds, utilization, stranded, blocked }
    }

    /// The same scenario with another schedule.
    pub fn with(&self, schedule: Schedule) -> Self {
        Self {
            scenario: self.scenario.clone(),
            utilization: Utilization::of_frame(&self.scenario, &schedule),
            schedule,
            bounds: self.bounds.clone(),
            stranded: self.stranded.clone(),
            blocked: self.blocked,
        }
    }

    pub fn by(&self, contender: Contender) -> Self {
        self.with(schedule(&self.scenario, contender.algorithm, contender.weight))
    }

    pub fn with_found(&self, found: &Found) -> Self {
        self.with(found.schedule(&self.scenario, &self.bounds))
    }

    /// The same with a higher bound on the frame, if `bound` is one.
    pub fn with_bound(&self, bound: u64) -> Self {
        let mut schedule = self.schedule.clone();
        schedule.raise_bound(bound);
        self.with(schedule)
    }

    /// What made the schedule, given MDFS's weight.
    pub fn maker(&self, weight: Weight) -> Contender {
        Contender::new(Algorithm::from_id(&self.schedule.algorithm).unwrap_or_default(), weight)
    }

    /// The same scenario with nothing scheduled.
    pub fn blank(&self) -> Self {
        self.with(Schedule::from_bursts("", &self.scenario, &self.bounds, []))
    }

    /// "25 slots, 14 switchings".
    pub fn summary(&self) -> String {
        let Schedule { frame, switchings, .. } = &self.schedule;
        format!("{}, {}", count(*frame, "slot"), count(switchings.len() as u64, "switching"))
    }

    /// Whether its frame is shorter, or as short with fewer switchings.
    pub fn beats(&self, other: &Self) -> bool {
        let cost = |schedule: &Schedule| (schedule.frame, schedule.switchings.len());
        cost(&self.schedule) < cost(&other.schedule)
    }

    pub fn is_bottleneck(&self, resource: Resource) -> bool {
        self.bounds.length.bottlenecks.binary_search(&resource).is_ok()
    }

    /// Whether the resource's count is 0 although traffic needs it.
    pub fn is_missing(&self, resource: Resource) -> bool {
        let shortages = self.stranded.as_ref().map_or(&[][..], |stranded| &stranded.shortages);
        shortages.binary_search_by_key(&resource, |shortage| shortage.resource).is_ok()
    }
}
