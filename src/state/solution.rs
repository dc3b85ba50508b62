//! A document's schedule, and what the views read from it.

use std::cell::OnceCell;
use std::rc::Rc;

use sstdma::words::count;
use sstdma::{Algorithm, Bounds, Resource, Scenario, Schedule, Stranded, Utilization, Weight, rounds};

use super::Document;
use super::spares::Spares;
use crate::shared::Shared;
use crate::worker::{Contender, Found};

#[derive(Debug)]
pub struct Solution {
    /// What was scheduled: the document's scenario, without any traffic that is held back.
    pub scenario: Shared<Scenario>,
    pub schedule: Rc<Schedule>,
    pub bounds: Bounds,
    pub utilization: Utilization,
    pub stranded: Option<Stranded>,
    /// Traffic is stranded, and the user has yet to say what to do. Until then, nothing is scheduled.
    pub blocked: bool,
    packed: OnceCell<Shared<Found>>,
}

const CARRIED: &str = "the stranded traffic has been taken out";

/// Up to this many zones, a schedule is made at once, on the page's own thread. A larger one is the worker's to make.
const MOST_ZONES_AT_ONCE: usize = 64;

/// Whether the same schedules serve both: they differ in names at most.
pub(super) fn is_renamed(one: &Scenario, other: &Scenario) -> bool {
    Spares::serve_both(one, other) && one.capacity() == other.capacity()
}

impl Solution {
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
        Self {
            scenario,
            schedule: schedule.into(),
            bounds,
            utilization,
            stranded,
            blocked,
            packed: OnceCell::new(),
        }
    }

    /// The same scenario with another schedule.
    pub fn with(&self, schedule: impl Into<Rc<Schedule>>) -> Self {
        let schedule = schedule.into();
        Self {
            scenario: self.scenario.clone(),
            utilization: Utilization::of_frame(&self.scenario, &schedule),
            schedule,
            bounds: self.bounds.clone(),
            stranded: self.stranded.clone(),
            blocked: self.blocked,
            packed: OnceCell::new(),
        }
    }

    pub fn is_large(&self) -> bool {
        self.scenario.zones().len() > MOST_ZONES_AT_ONCE
    }

    /// Whether there is traffic, and none of it is scheduled yet.
    pub fn is_pending(&self) -> bool {
        self.schedule.frame == 0 && self.bounds.frame > 0
    }

    /// A contender's schedule; or for the optimizer or a large scenario, the empty one that the worker is to fill.
    /// Calling `solve` would add the optimizer to the first download.
    pub fn by(&self, Contender { algorithm, weight }: Contender) -> Self {
        let mut schedule = Schedule::from_bursts(algorithm.id(), &self.scenario, &self.bounds, []);
        if !self.is_large() && algorithm != Algorithm::Optimize {
            rounds(&self.scenario, algorithm, weight)
                .expect(CARRIED)
                .for_each(|bursts| schedule.push(bursts));
        }
        self.with(schedule)
    }

    /// The schedule as the worker takes it.
    pub fn packed(&self) -> Shared<Found> {
        self.packed.get_or_init(|| Shared::new(Found::of(&self.schedule))).clone()
    }

    pub fn with_found(&self, found: &Found) -> Self {
        self.with(found.schedule(&self.scenario, &self.bounds))
    }

    /// The same with a higher bound on the frame, if `bound` is one.
    pub fn with_bound(&self, bound: u64) -> Self {
        let mut schedule = Schedule::clone(&self.schedule);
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
        let Schedule { frame, switchings, .. } = &*self.schedule;
        format!("{}, {}", count(*frame, "slot"), count(switchings.len() as u64, "switching"))
    }

    /// Whether its frame is shorter, or as short with fewer switchings.
    pub fn beats(&self, other: &Self) -> bool {
        self.schedule.cost() < other.schedule.cost()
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
