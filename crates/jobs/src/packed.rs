//! Switchings on their way between the worker and the page.

use serde::{Deserialize, Serialize};
use sstdma::{
    Algorithm, Bounds, Burst, Explanation, Pair, Proof, Reason, Routed, Routes, Scenario, Schedule,
};

/// Switchings as bytes, which cross as one array. A large schedule has 400,000 bursts, and a JavaScript object for
/// each would hold the page up.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PackedSchedule {
    frame_bound: u64,
    #[serde(with = "serde_bytes")]
    switchings: Vec<u8>,
    #[serde(with = "serde_bytes")]
    routes: Vec<u8>,
    #[serde(with = "serde_bytes")]
    proof: Vec<u8>,
}

/// The optimizer's proof. The worker explains it once the search is over.
#[derive(Debug)]
pub struct ExplainedProof {
    pub proof: Proof,
    pub explanation: Option<Explanation>,
}

impl PackedSchedule {
    pub fn of(schedule: &Schedule, routes: &Routes) -> Self {
        Self { frame_bound: schedule.frame_bound, ..Self::without_bound(schedule, routes) }
    }

    pub(crate) fn with_proof(
        Routed { scenario, schedule, proof, .. }: &Routed,
        explanation: Option<&Explanation>,
    ) -> Self {
        let pack = |proof: &Proof| {
            postcard::to_extend(&(proof.switchings_bound, &proof.reasons, explanation), Vec::new()).ok()
        };
        Self {
            proof: proof.as_ref().and_then(pack).unwrap_or_default(),
            ..Self::of(schedule, &scenario.routes())
        }
    }

    /// For use with another capacity, where the schedule's bound does not hold.
    pub fn without_bound(schedule: &Schedule, routes: &Routes) -> Self {
        let mut packed =
            Self { routes: postcard::to_extend(routes, Vec::new()).unwrap_or_default(), ..Self::default() };
        schedule.switchings.iter().for_each(|switching| packed.push(&switching.bursts));
        packed
    }

    /// Adds a switching at the end.
    pub fn push(&mut self, bursts: &[Burst]) {
        let bursts: Vec<(Pair, u32)> = bursts.iter().map(|burst| (burst.pair, burst.slots)).collect();
        self.switchings =
            postcard::to_extend(&bursts, std::mem::take(&mut self.switchings)).unwrap_or_default();
    }

    /// Adds the switchings to the end of a schedule.
    pub fn append_to(&self, schedule: &mut Schedule) {
        let mut bytes = &self.switchings[..];
        while let Ok((bursts, rest)) = postcard::take_from_bytes::<Vec<(Pair, u32)>>(bytes) {
            schedule.push(bursts.into_iter().map(|(pair, slots)| Burst { pair, slots }).collect());
            bytes = rest;
        }
    }

    /// The routes of the pairs that it relays.
    pub fn routes(&self) -> Routes {
        postcard::from_bytes(&self.routes).unwrap_or_default()
    }

    pub fn proof(&self) -> Option<ExplainedProof> {
        let (switchings_bound, reasons, explanation): (u64, Vec<Reason>, _) =
            postcard::from_bytes(&self.proof).ok()?;
        Some(ExplainedProof { proof: Proof::new(switchings_bound, reasons), explanation })
    }

    /// The switchings as a schedule of the optimizer's.
    pub fn unpack(&self, scenario: &Scenario, bounds: &Bounds) -> Schedule {
        let mut schedule = Schedule::from_bursts(Algorithm::Optimize.id(), scenario, bounds, []);
        self.append_to(&mut schedule);
        schedule.raise_bound(self.frame_bound);
        schedule
    }
}
