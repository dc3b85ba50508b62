//! Judges one schedule, and its proof.

use sstdma::learn::Exercise;
use sstdma::words::{self, count, number};
use sstdma::{Fault, Routed, Scenario, Schedule, Violation, check, check_proof_until};

use crate::context::{Context, Noted};
use crate::failure::Failure;

/// Confirms that a schedule fits the cluster, and sends exactly the traffic that is not stranded. In a fixed frame, it may
/// send less.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Check {
    /// The scenario with all its traffic.
    pub whole: Scenario,
    /// The schedule, as it was read for the scenario [without stranded traffic](Scenario::without_stranded).
    pub routed: Routed,
    /// Whether to confirm its bounds from its proof too.
    pub with_proof: bool,
}

/// What is kept of a valid schedule, so that many large ones fit in memory.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Checked {
    /// The scenario that the schedule solves, with the schedule's guard time. It lacks any traffic that is dropped.
    pub solved: Scenario,
    /// The same with the dropped traffic.
    pub asked: Scenario,
    /// The slots that are stranded, if any are.
    pub stranded: Option<u64>,
    /// The schedule without its switchings. Its bound is 0 unless that has been proven.
    pub totals: Schedule,
    /// The number of its switchings.
    pub switchings: u64,
    /// What its proof shows, if that was asked.
    pub proven: Option<Proven>,
}

/// The bounds that a proof shows.
#[derive(Clone, Debug, serde::Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Proven {
    /// No schedule has a shorter frame.
    pub frame_bound: u64,
    /// No schedule whose frame is as short has fewer switchings.
    pub switchings_bound: u64,
    /// A text for each bound, with the reason.
    pub sentences: Vec<String>,
}

impl Check {
    /// The request.
    pub fn new(whole: Scenario, routed: Routed, with_proof: bool) -> Self {
        Self { whole, routed, with_proof }
    }

    /// The notes say how a valid schedule departs from its scenario.
    pub fn run(self, context: &Context<'_>) -> Result<Noted<Checked>, Failure> {
        let Self { whole, routed, with_proof } = self;
        check(&routed.scenario, &routed.schedule).map_err(|violation| invalid(&violation, &routed))?;
        let proven = with_proof.then(|| proven(&routed, context)).transpose()?;
        let Routed { scenario: mut solved, schedule, .. } = routed;
        let mut asked = if solved.dropped().is_empty() { solved.clone() } else { whole.without_stranded() };
        for scenario in [&mut solved, &mut asked] {
            scenario
                .set_guard_slots(schedule.guard_slots)
                .map_err(|error| Failure::new("bad-schedule", "schedule", error))?;
        }

        let stranded = whole.stranded().map(|stranded| stranded.slots);
        let guard = (schedule.guard_slots != whole.guard_slots()).then(|| {
            let (used, given) = (count(schedule.guard_slots, "slot"), number(whole.guard_slots()));
            format!("That is with a guard time of {used}; the scenario has {given}.")
        });
        let left_out =
            stranded.map(|slots| format!("It leaves out {} of stranded traffic.", count(slots, "slot")));
        let dropped = words::dropped_pairs(&solved).map(|pairs| {
            format!("It carries {}, and leaves out slots of {pairs}.", words::carried_share(&solved))
        });
        let (switchings, frame_bound) =
            (schedule.switchings.len() as u64, proven.as_ref().map_or(0, |proven| proven.frame_bound));
        let totals = Schedule { switchings: Vec::new(), frame_bound, ..schedule };
        let checked = Checked { solved, asked, stranded, totals, switchings, proven };
        Ok(Noted::new(checked, guard.into_iter().chain(left_out).chain(dropped)))
    }
}

fn invalid(violation: &Violation, Routed { scenario, schedule, .. }: &Routed) -> Failure {
    let mut failure = Failure::violation(violation);
    let left = scenario.traffic().total().saturating_sub(schedule.slots_sent());
    if matches!(violation.fault, Fault::WrongTraffic { .. })
        && left > 0
        && schedule.algorithm == Exercise::ALGORITHM
    {
        failure.message = format!("It is not finished, with {} of traffic left.", count(left, "slot"));
    }
    failure
}

fn proven(routed: &Routed, context: &Context<'_>) -> Result<Proven, Failure> {
    let explanation = check_proof_until(routed, || context.should_stop())
        .ok_or_else(|| Failure::stopped("The check of the proof was stopped. Give it more time."))?
        .map_err(|error| Failure::new("unproven", "schedule, proof", error))?;
    Ok(Proven {
        frame_bound: routed.schedule.frame_bound,
        switchings_bound: routed.proof.as_ref().map_or(0, |proof| proof.switchings_bound),
        sentences: words::proven(routed, &explanation),
    })
}
