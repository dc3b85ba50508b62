//! Sets each of some valid schedules beside the shortest frame known for its scenario.

use sstdma::{Algorithm, Options, Scenario, Start, solve_watched};

use crate::check::Checked;
use crate::context::{Context, Noted, SoFar};
use crate::failure::Failure;

/// Marks the schedules that a class has handed in. The optimizer runs once for each scenario among them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Marking<'a> {
    /// The schedules.
    pub schedules: Vec<&'a Checked>,
}

/// The shortest frame known for a scenario: the optimizer's, or a shorter one that has been handed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Best {
    /// The frame.
    pub frame: u64,
    /// No schedule has a frame under this.
    pub bound: u64,
}

impl<'a> Marking<'a> {
    /// The request.
    pub fn new(schedules: Vec<&'a Checked>) -> Self {
        Self { schedules }
    }

    /// The best for each schedule, in order. If it is stopped, the list ends early.
    pub async fn run(self, context: &Context<'_>) -> Result<Noted<Vec<Best>>, Failure> {
        let (mut bests, mut places) = (Vec::<(&Scenario, Best)>::new(), Vec::new());
        for Checked { solved, totals, .. } in &self.schedules {
            let share = places.len() as f64 / self.schedules.len() as f64;
            if context.report(share, SoFar::Nothing).await.is_break() {
                break;
            }
            let place =
                bests.iter().take_while(|(scenario, _)| difference(scenario, solved).is_some()).count();
            if place == bests.len() {
                let watch = async |_: sstdma::Stage<'_>| context.report(share, SoFar::Nothing).await;
                let found =
                    solve_watched(solved, Algorithm::Optimize, Options::default(), Start::default(), watch);
                let Some(found) = found.await?.filter(|_| !context.was_stopped()) else { break };
                bests.push((solved, Best { frame: found.schedule.frame, bound: found.schedule.frame_bound }));
            }
            let (_, best) = &mut bests[place];
            *best = Best { frame: best.frame.min(totals.frame), bound: best.bound.max(totals.frame_bound) };
            places.push(place);
        }
        let note =
            context.was_stopped().then(|| "The marking was stopped. These are the marks so far.".into());
        Ok(Noted::new(places.into_iter().map(|place| bests[place].1).collect(), note))
    }
}

/// The first way in which two scenarios set different problems. Names and real units do not count.
pub fn difference(one: &Scenario, other: &Scenario) -> Option<&'static str> {
    let places =
        |scenario: &Scenario| scenario.zones().map(|zone| scenario.satellite_of(zone)).collect::<Vec<_>>();
    let differences = [
        (places(one) != places(other), "zones differ"),
        (one.traffic() != other.traffic(), "traffic differs"),
        (one.capacity() != other.capacity(), "links or transponders differ"),
        (one.guard_slots() != other.guard_slots(), "guard time differs"),
        (one.max_hops() != other.max_hops(), "relaying differs"),
    ];
    differences.into_iter().find(|(differs, _)| *differs).map(|(_, part)| part)
}
