//! A schedule, with all that the panels read from it.

use std::ops::Deref;
use std::rc::Rc;

use sstdma::words::count;
use sstdma::{
    Algorithm, Explanation, FlowBound, Proof, Routes, Scenario, Schedule, Utilization, Weight, rounds,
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
}

impl RoutedSchedule {
    pub fn new(schedule: Schedule, routes: Rc<Routes>) -> Self {
        Self { schedule: Shared::new(schedule), routes, proof: None, flow: None }
    }

    /// A schedule as it came from the worker.
    pub(crate) fn unpacked(packed: PackedSchedule, problem: &Problem, algorithm: Algorithm) -> Self {
        let mut schedule = problem.empty_schedule(algorithm.id());
        packed.append_to(&mut schedule);
        let (proof, flow) = (packed.proof.map(|proof| Shared::new(*proof)), packed.flow.map(Shared::new));
        Self { proof, flow, ..Self::new(schedule, packed.routes.into()) }
    }

    /// A scheduler's schedule. It is left empty if making it is a job for the worker.
    pub(crate) fn at_once(problem: &Problem, scheduler: Scheduler) -> Self {
        let mut schedule = problem.empty_schedule(scheduler.algorithm.id());
        if !problem.is_large() && !scheduler.is_optimizer() {
            // Nothing is stranded here, and a document never has an algorithm that refuses its scenario.
            let rounds = rounds(&problem.scenario, scheduler.algorithm, scheduler.weight);
            rounds.into_iter().flatten().for_each(|bursts| schedule.push(bursts));
        }
        Self::new(schedule, Rc::default())
    }

    pub fn switchings(&self) -> u64 {
        self.schedule.switchings.len() as u64
    }
}

/// A problem with a schedule. The problem's fields and methods can be used through it.
#[derive(Debug)]
pub struct Solution {
    /// The problem, on the schedule's routes.
    pub problem: Shared<Problem>,
    /// That problem's scenario.
    pub scenario: Shared<Scenario>,
    pub schedule: Shared<Schedule>,
    proof: Option<Shared<ExplainedProof>>,
    pub utilization: Utilization,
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
        let on_routes =
            problem.scenario.relays().then(|| problem.routed(&routed.routes, routed.flow.as_deref()));
        let problem = on_routes.flatten().map_or_else(|| problem.clone(), Shared::new);
        Self::on_present_routes(problem, routed.schedule.clone(), routed.proof.clone())
    }

    fn on_present_routes(
        problem: Shared<Problem>,
        schedule: Shared<Schedule>,
        proof: Option<Shared<ExplainedProof>>,
    ) -> Shared<Self> {
        let utilization = Utilization::of_frame(&problem.scenario, &schedule);
        Shared::new(Self { scenario: problem.scenario.clone(), problem, schedule, proof, utilization })
    }

    /// A problem with a scheduler's schedule, which is pending if the problem is large.
    pub fn by(problem: &Shared<Problem>, scheduler: Scheduler) -> Shared<Self> {
        Self::on_present_routes(problem.clone(), RoutedSchedule::at_once(problem, scheduler).schedule, None)
    }

    /// This problem with another schedule on the same routes.
    pub fn with(&self, schedule: Schedule) -> Shared<Self> {
        Self::on_present_routes(self.problem.clone(), Shared::new(schedule), None)
    }

    pub(crate) fn routed_schedule(&self) -> RoutedSchedule {
        RoutedSchedule {
            schedule: self.schedule.clone(),
            routes: self.scenario.changed_routes().into(),
            proof: self.proof.clone(),
            flow: self.scenario.known_flow_bound().cloned().map(Shared::new),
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

    /// What made the schedule, given MDFS's weight. There is none for a schedule made by hand.
    pub fn scheduler(&self, weight: Weight) -> Option<Scheduler> {
        Algorithm::from_id(&self.schedule.algorithm).map(|algorithm| Scheduler::new(algorithm, weight))
    }

    /// "MDFS, w = 0.5", or "By hand".
    pub fn method(&self, weight: Weight) -> String {
        self.scheduler(weight).map_or_else(|| "By hand".into(), Scheduler::title)
    }

    /// "25 slots, 14 switchings".
    pub fn cost_in_words(&self) -> String {
        let Schedule { frame, switchings, .. } = &*self.schedule;
        format!("{}, {}", count(*frame, "slot"), count(switchings.len() as u64, "switching"))
    }

    /// [`cost_in_words`](Self::cost_in_words), with any traffic that is not carried.
    pub fn summary(&self) -> String {
        self.not_carried_share()
            .into_iter()
            .fold(self.cost_in_words(), |cost, share| format!("{cost}, {share}"))
    }
}
