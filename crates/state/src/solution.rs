//! A schedule, with all that the panels read from it.

use std::cmp::{Ordering, Reverse};
use std::ops::Deref;
use std::rc::Rc;

use sstdma::what_if::Carried;
use sstdma::words::{self, count};
use sstdma::{
    Algorithm, Explanation, FlowBound, Proof, Routed, Routes, Scenario, Schedule, Utilization, Weight,
    rounds_with,
};
use sstdma_jobs::{ExplainedProof, PackedSchedule, Scheduler};

use crate::problem::Problem;
use crate::shared::Shared;

/// A schedule, with its routes. It holds no names, so it outlasts a renaming.
#[derive(Clone, PartialEq)]
pub struct RoutedSchedule {
    pub schedule: Shared<Schedule>,
    /// Any other pair takes its route of fewest links.
    pub routes: Rc<Routes>,
    /// Without one, the schedule's bounds are those that need no search.
    pub proof: Option<Shared<ExplainedProof>>,
    /// The scenario's flow bound, if the worker has sent it.
    pub flow: Option<Shared<FlowBound>>,
    /// The slots of all its bursts. Schedules of one problem differ in this only in a fixed frame.
    pub sent: u64,
    /// Its name, if it came from a file.
    pub author: Option<Rc<str>>,
}

impl RoutedSchedule {
    pub fn new(schedule: Schedule, routes: Rc<Routes>) -> Self {
        Self {
            sent: schedule.slots_sent(),
            schedule: Shared::new(schedule),
            routes,
            proof: None,
            flow: None,
            author: None,
        }
    }

    /// A schedule as it came from the worker.
    pub(crate) fn unpacked(packed: PackedSchedule, problem: &Problem, algorithm: Algorithm) -> Self {
        let schedule = packed.unpack(problem.empty_schedule(algorithm.id()));
        let (proof, flow) = (packed.proof.map(|proof| Shared::new(*proof)), packed.flow.map(Shared::new));
        Self { proof, flow, ..Self::new(schedule, packed.routes.into()) }
    }

    /// A scheduler's schedule. It is left empty if making it is a job for the worker.
    pub(crate) fn at_once(problem: &Problem, scheduler: Scheduler) -> Self {
        let mut schedule = problem.empty_schedule(scheduler.algorithm.id());
        if !problem.is_large_for(scheduler.algorithm) && !scheduler.is_optimizer() {
            // Nothing is stranded here, and a document never has an algorithm that refuses its scenario.
            let rounds = rounds_with(&problem.scenario, scheduler.algorithm, scheduler.options());
            rounds.into_iter().flatten().for_each(|bursts| schedule.push(bursts));
            if let Some(Problem { bounds, .. }) = problem.solved_by(&schedule, None) {
                (schedule.lower_bound, schedule.frame_bound) = (bounds.length.value, 0);
                schedule.raise_bound(bounds.frame);
            }
        }
        Self::new(schedule, Rc::default())
    }

    pub fn switchings(&self) -> u64 {
        self.schedule.switchings.len() as u64
    }

    /// Its place on the curve against switchings, where less is better: more traffic counts first, and then the frame.
    pub(crate) fn height(&self) -> (Reverse<u64>, u64) {
        (Reverse(self.sent), self.schedule.frame)
    }
}

/// A problem with a schedule. The problem's fields and methods can be used through it.
#[derive(Debug)]
pub struct Solution {
    /// The problem that was set, on the schedule's routes.
    pub asked: Shared<Problem>,
    /// That problem, with only the traffic that the schedule carries.
    pub problem: Shared<Problem>,
    /// That problem's scenario.
    pub scenario: Shared<Scenario>,
    pub schedule: Shared<Schedule>,
    proof: Option<Shared<ExplainedProof>>,
    pub utilization: Utilization,
    /// What a fixed frame carries, unless the schedule is pending.
    pub carried: Option<Carried>,
    /// Its name, if it came from a file.
    pub author: Option<Rc<str>>,
}

impl Deref for Solution {
    type Target = Problem;

    fn deref(&self) -> &Problem {
        &self.problem
    }
}

impl Solution {
    /// The schedule and its routes must be valid for the problem.
    pub(crate) fn new(problem: &Shared<Problem>, routed: &RoutedSchedule) -> Shared<Self> {
        let on_routes = problem.scenario.relays().then(|| problem.routed(&routed.routes));
        Self::on_present_routes(on_routes.flatten().map_or_else(|| problem.clone(), Shared::new), routed)
    }

    fn on_present_routes(asked: Shared<Problem>, routed: &RoutedSchedule) -> Shared<Self> {
        let RoutedSchedule { schedule, proof, flow, author, .. } = routed.clone();
        let problem = asked.solved_by(&schedule, flow.as_deref()).map_or_else(|| asked.clone(), Shared::new);
        let utilization = Utilization::of_frame(&problem.scenario, &schedule);
        let carried = Carried::of(&asked.scenario, &schedule).filter(|_| schedule.frame > 0);
        Shared::new(Self {
            scenario: problem.scenario.clone(),
            asked,
            problem,
            schedule,
            proof,
            utilization,
            carried,
            author,
        })
    }

    /// A problem with a scheduler's schedule, which is pending if the problem is large.
    pub fn by(problem: &Shared<Problem>, scheduler: Scheduler) -> Shared<Self> {
        Self::on_present_routes(problem.clone(), &RoutedSchedule::at_once(problem, scheduler))
    }

    /// A problem with a schedule that is valid for it, as far as that goes.
    pub(crate) fn of_routed(problem: &Shared<Problem>, routed: Routed, author: Option<&str>) -> Shared<Self> {
        let (Routed { scenario, schedule, .. }, author) = (routed, author.map(Into::into));
        let (flow, routes) =
            (scenario.known_flow_bound().cloned().map(Shared::new), scenario.changed_routes());
        Self::new(problem, &RoutedSchedule { flow, author, ..RoutedSchedule::new(schedule, routes.into()) })
    }

    /// This solution with only a part of its schedule.
    pub fn with(&self, schedule: Schedule) -> Shared<Self> {
        let (asked, problem, scenario) = (self.asked.clone(), self.problem.clone(), self.scenario.clone());
        let (utilization, schedule) = (Utilization::of_frame(&scenario, &schedule), Shared::new(schedule));
        Shared::new(Self {
            asked,
            problem,
            scenario,
            schedule,
            proof: None,
            utilization,
            carried: None,
            author: None,
        })
    }

    /// Whether it leaves out the same traffic as another solution of its problem. Only then do they share their bounds.
    pub fn drops_same_as(&self, other: &Self) -> bool {
        self.scenario.dropped() == other.scenario.dropped()
    }

    /// Whether it is better than another solution of its problem.
    pub fn beats(&self, other: &Self) -> bool {
        is_better((&self.schedule, self.carried), (&other.schedule, other.carried))
    }

    pub(crate) fn routed_schedule(&self) -> RoutedSchedule {
        RoutedSchedule {
            schedule: self.schedule.clone(),
            routes: self.scenario.changed_routes().into(),
            proof: self.proof.clone(),
            flow: self.scenario.known_flow_bound().cloned().map(Shared::new),
            sent: self.scenario.traffic().total(),
            author: self.author.clone(),
        }
    }

    /// The optimizer's proof, if the schedule came with one.
    pub fn proof(&self) -> Option<&Proof> {
        self.proof.as_ref().map(|explained| &explained.proof)
    }

    pub fn explanation(&self) -> Option<&Explanation> {
        self.proof.as_ref()?.explanation.as_ref()
    }

    /// No schedule whose frame is as short as this one's has fewer switchings.
    pub fn switchings_bound(&self) -> u64 {
        self.proof().map_or(self.bounds.switchings.value, |proof| proof.switchings_bound)
    }

    /// Whether there is traffic, and none of it is scheduled yet.
    pub fn is_pending(&self) -> bool {
        self.schedule.frame == 0 && self.has_traffic()
    }

    /// What made the schedule, given MDFS's weight. There is none for a schedule made by hand, or from a file.
    pub fn scheduler(&self, weight: Weight) -> Option<Scheduler> {
        Algorithm::from_id(&self.schedule.algorithm)
            .filter(|_| self.author.is_none())
            .map(|algorithm| Scheduler::new(algorithm, weight))
    }

    /// "MDFS, w = 0.5", "By hand", or the name of a schedule from a file.
    pub fn method(&self, weight: Weight) -> String {
        self.scheduler(weight)
            .map_or_else(|| self.author.as_deref().unwrap_or("By hand").into(), Scheduler::title)
    }

    /// "25 slots, 14 switchings", or "10.1 of 11.2 Gbit/s, 14 switchings" if a fixed frame drops traffic.
    pub fn cost_in_words(&self) -> String {
        let Schedule { frame, switchings, .. } = &*self.schedule;
        let figure =
            if self.drops_traffic() { words::carried_share(&self.scenario) } else { count(*frame, "slot") };
        format!("{figure}, {}", count(switchings.len() as u64, "switching"))
    }

    /// Whether a fixed frame has no room for some of the traffic.
    pub fn drops_traffic(&self) -> bool {
        !self.scenario.dropped().is_empty()
    }

    /// [`cost_in_words`](Self::cost_in_words), with any traffic that is not carried.
    pub fn summary(&self) -> String {
        let share = self.not_carried_share().filter(|_| !self.drops_traffic());
        share.into_iter().fold(self.cost_in_words(), |cost, share| format!("{cost}, {share}"))
    }
}

/// Whether one schedule carries better traffic in a fixed frame than another, or else costs less.
pub(crate) fn is_better(one: (&Schedule, Option<Carried>), other: (&Schedule, Option<Carried>)) -> bool {
    let carried = one.1.zip(other.1).map_or(Ordering::Equal, |(one, other)| one.compare(other));
    carried.then(other.0.cost().cmp(&one.0.cost())).is_gt()
}
