//! Switchings on their way between the worker and the page.

use serde::{Deserialize, Serialize};
use sstdma::{Burst, Explanation, FlowBound, Pair, Proof, Routed, Routes, Schedule};

/// A schedule or a part of one. Its switchings are bytes, which take little room until they are needed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PackedSchedule {
    lower_bound: u64,
    frame_bound: u64,
    #[serde(with = "serde_bytes")]
    switchings: Vec<u8>,
    /// Any other pair takes its route of fewest links.
    pub routes: Routes,
    pub proof: Option<Box<ExplainedProof>>,
    /// It spares the page from working it out.
    pub flow: Option<FlowBound>,
}

/// The optimizer's proof. The worker explains it once the search is over.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExplainedProof {
    pub proof: Proof,
    pub explanation: Option<Explanation>,
}

impl PackedSchedule {
    pub fn of(schedule: &Schedule, routes: Routes) -> Self {
        let Schedule { lower_bound, frame_bound, .. } = *schedule;
        Self { lower_bound, frame_bound, ..Self::without_bounds(schedule, routes) }
    }

    /// For use with another capacity, where the schedule's bounds do not hold.
    pub fn without_bounds(schedule: &Schedule, routes: Routes) -> Self {
        let mut packed = Self { routes, ..Self::default() };
        schedule.switchings.iter().for_each(|switching| packed.push(&switching.bursts));
        packed
    }

    /// All but the switchings and the proof.
    pub(crate) fn outline(Routed { scenario, schedule, .. }: &Routed) -> Self {
        let Schedule { lower_bound, frame_bound, .. } = *schedule;
        let (routes, flow) = (scenario.changed_routes(), scenario.flow_bound().cloned());
        Self { lower_bound, frame_bound, routes, flow, ..Self::default() }
    }

    pub(crate) fn whole(routed: &Routed, explanation: Option<Explanation>) -> Self {
        let proof = routed.proof.clone().map(|proof| Box::new(ExplainedProof { proof, explanation }));
        let mut packed = Self { proof, ..Self::outline(routed) };
        routed.schedule.switchings.iter().for_each(|switching| packed.push(&switching.bursts));
        packed
    }

    /// Adds a switching at the end.
    pub(crate) fn push(&mut self, bursts: &[Burst]) {
        let bursts: Vec<(Pair, u32)> = bursts.iter().map(|burst| (burst.pair, burst.slots)).collect();
        self.switchings =
            postcard::to_extend(&bursts, std::mem::take(&mut self.switchings)).unwrap_or_default();
    }

    /// Fills an empty schedule. Its bounds are of all the traffic, so they stay only if there are none here.
    pub fn unpack(&self, mut empty: Schedule) -> Schedule {
        if self.frame_bound > 0 {
            (empty.lower_bound, empty.frame_bound) = (self.lower_bound, self.frame_bound);
        }
        self.append_to(&mut empty);
        empty
    }

    /// Adds the switchings to the end of a schedule.
    pub fn append_to(&self, schedule: &mut Schedule) {
        let mut bytes = &self.switchings[..];
        while let Ok((bursts, rest)) = postcard::take_from_bytes::<Vec<(Pair, u32)>>(bytes) {
            schedule.push(bursts.into_iter().map(|(pair, slots)| Burst { pair, slots }).collect());
            bytes = rest;
        }
    }
}
