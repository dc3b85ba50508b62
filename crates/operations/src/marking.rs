//! Sets valid schedules beside the shortest frame known for their scenario. One schedule and a whole class both get
//! the optimizer's bound.

use std::ops::ControlFlow;

use sstdma::words::number;
use sstdma::{Algorithm, Bounds, Options, Routed, Scenario, Stage, Start, solve_watched};

use crate::check::Checked;
use crate::context::{Context, Noted, SoFar};
use crate::failure::Failure;

/// With more pairs than this, a search takes far longer than a check, and seldom raises the bound.
const MOST_PAIRS_SEARCHED: usize = 1024;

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
    /// The slots that the optimizer drops in a fixed frame. The frame and the bound are those of the rest.
    pub dropped: u64,
}

impl<'a> Marking<'a> {
    /// The request.
    pub fn new(schedules: Vec<&'a Checked>) -> Self {
        Self { schedules }
    }

    /// The best for each schedule, in order. If it is stopped, the list ends early.
    pub async fn run(self, context: &Context<'_>) -> Result<Noted<Vec<Best>>, Failure> {
        let (mut bests, mut places) = (Vec::<(&Scenario, Best)>::new(), Vec::new());
        for Checked { solved, asked, totals, .. } in &self.schedules {
            let share = places.len() as f64 / self.schedules.len() as f64;
            if context.report(share, SoFar::Nothing).await.is_break() {
                break;
            }
            let place =
                bests.iter().take_while(|(scenario, _)| difference(scenario, asked).is_some()).count();
            if place == bests.len() {
                let found = search(asked, u64::MAX, |_| share, context).await?;
                let Some(found) = found.filter(|_| !context.was_stopped()) else { break };
                bests.push((asked, found));
            }
            let (_, best) = &mut bests[place];
            if solved.dropped().is_empty() {
                let (frame, bound) = if best.dropped == 0 { (best.frame, best.bound) } else { (u64::MAX, 0) };
                *best =
                    Best { frame: frame.min(totals.frame), bound: bound.max(totals.frame_bound), dropped: 0 };
            }
            places.push(place);
        }
        let note =
            context.was_stopped().then(|| "The marking was stopped. These are the marks so far.".into());
        Ok(Noted::new(places.into_iter().map(|place| bests[place].1).collect(), note))
    }
}

impl Checked {
    /// The bound on the frame that a [`Marking`] of this schedule would give, whatever its file claims. A note says if
    /// the search for it was stopped or left out.
    pub async fn bound(&self, context: &Context<'_>) -> Result<Noted<u64>, Failure> {
        let (solved, totals) = (&self.solved.with_free_frame(), &self.totals);
        let known = Bounds::of(solved)?.frame.max(totals.frame_bound);
        if known == totals.frame {
            return Ok(Noted::new(known, []));
        } else if solved.demands().nth(MOST_PAIRS_SEARCHED).is_some() {
            let note = format!(
                "Over {} pairs have traffic, so no higher bound was sought. The optimizer may prove one.",
                number(MOST_PAIRS_SEARCHED as u64)
            );
            return Ok(Noted::new(known, [note]));
        }
        let found = search(solved, totals.frame, |share| share, context).await?;
        let note = context.was_stopped().then(|| "The search for a higher bound was stopped.".into());
        Ok(Noted::new(found.map_or(known, |best| best.bound.max(known)), note))
    }
}

/// Runs the optimizer until its bound meets its own frame, or `frame`. `share` turns its progress into the caller's.
async fn search(
    scenario: &Scenario,
    frame: u64,
    share: impl Fn(f64) -> f64,
    context: &Context<'_>,
) -> Result<Option<Best>, Failure> {
    let dropped = |best: &Routed| scenario.traffic().total() - best.scenario.traffic().total();
    let watch = async |stage: Stage<'_>| match stage
        .best
        .filter(|best| dropped(best) == 0)
        .map(|best| &best.schedule)
    {
        Some(best) if best.frame_bound >= best.frame.min(frame) => ControlFlow::Break(()),
        _ => context.report(share(stage.share), SoFar::Nothing).await,
    };
    let found =
        solve_watched(scenario, Algorithm::Optimize, Options::default(), Start::default(), watch).await?;
    Ok(found.map(|found| Best {
        frame: found.schedule.frame,
        bound: found.schedule.frame_bound,
        dropped: dropped(&found),
    }))
}

/// The first way in which two scenarios set different problems. Names and real units do not count.
pub fn difference(one: &Scenario, other: &Scenario) -> Option<&'static str> {
    let places = |scenario: &Scenario| {
        scenario
            .zones()
            .map(|zone| (scenario.satellite_of(zone), scenario.channels(zone)))
            .collect::<Vec<_>>()
    };
    let differences = [
        (places(one) != places(other), "zones differ"),
        (one.traffic() != other.traffic(), "traffic differs"),
        (one.capacity() != other.capacity(), "links or transponders differ"),
        (one.guard_slots() != other.guard_slots(), "guard time differs"),
        (one.max_hops() != other.max_hops(), "relaying differs"),
        (one.link_channels() != other.link_channels(), "channels differ"),
        (one.frame_slots() != other.frame_slots(), "fixed frame differs"),
        (
            one.frame_slots().is_some()
                && !(one.sharing() == other.sharing() && one.priorities().eq(other.priorities())),
            "sharing differs",
        ),
    ];
    differences.into_iter().find(|(differs, _)| *differs).map(|(_, part)| part)
}
