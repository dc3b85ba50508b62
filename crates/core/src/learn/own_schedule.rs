//! A schedule from elsewhere, kept so that it can be judged against any scenario and shown as far as it is sound.

use serde::{Deserialize, Serialize};

use crate::words::{self, count};
use crate::{
    Bounds, Burst, Fault, Pair, PerResource, Resource, Routed, Satellite, Scenario, Schedule, Violation,
    check,
};

/// Somebody's switchings under a name. They may break any rule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OwnSchedule {
    /// What to call it.
    pub name: String,
    /// Each burst is its sender, its receiver and its slots.
    switchings: Vec<Vec<(u16, u16, u32)>>,
    pub(crate) routes: Vec<(Pair, Vec<Satellite>)>,
    /// The checker's words on a total, a time or a guard time that the file states wrongly.
    pub misstated: Option<String>,
}

/// The part of an [`OwnSchedule`] that fits a scenario.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Judged {
    /// The switchings before the first fault, and those bursts of the faulty switching that fit.
    pub routed: Routed,
    /// The first fault, if there is one.
    pub flaw: Option<Flaw>,
}

/// A fault, with what to mark in a picture.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Flaw {
    /// The fault and its remedy, in sentences.
    pub message: String,
    /// The first slot of the faulty switching and the slot after its last. There is none if traffic is left unsent.
    pub slots: Option<(u64, u64)>,
    /// The resource that has too many bursts.
    pub resource: Option<Resource>,
    /// The pairs that clash on it, or the pair that sends the wrong amount.
    pub pairs: Vec<Pair>,
}

impl OwnSchedule {
    /// The most bursts, with each switching counted as at least one. A longer schedule would not fit into a share link.
    pub const MOST_BURSTS: usize = 200_000;

    /// Keeps the bursts and the routes of a schedule, unless it has more than [`MOST_BURSTS`](Self::MOST_BURSTS).
    pub fn new(name: &str, Routed { scenario, schedule, .. }: &Routed) -> Option<Self> {
        let burst = |&Burst { pair, slots }: &Burst| (pair.from.0, pair.to.0, slots);
        let switchings =
            schedule.switchings.iter().map(|switching| switching.bursts.iter().map(burst).collect());
        let name = name.chars().filter(|sign| !sign.is_control()).take(60).collect();
        let is_misstated = |violation: &Violation| {
            use Fault::{BoundAboveFrame, ShortGuard, WrongDuration, WrongStart, WrongTotal};
            matches!(
                violation.fault,
                WrongDuration { .. }
                    | WrongStart { .. }
                    | WrongTotal { .. }
                    | ShortGuard { .. }
                    | BoundAboveFrame { .. }
            )
        };
        Self::is_within_limit(schedule.switchings.iter().map(|switching| switching.bursts.len())).then(|| {
            Self {
                name,
                switchings: switchings.collect(),
                routes: scenario.changed_routes().into_iter().collect(),
                misstated: check(scenario, schedule)
                    .err()
                    .filter(is_misstated)
                    .map(|violation| violation.message),
            }
        })
    }

    /// The bursts of each switching.
    pub(crate) fn switchings(&self) -> impl Iterator<Item = Vec<Burst>> {
        let burst = |&(from, to, slots): &(u16, u16, u32)| Burst { pair: Pair::new(from, to), slots };
        self.switchings.iter().map(move |bursts| bursts.iter().map(burst).collect())
    }

    fn is_within_limit(burst_counts: impl Iterator<Item = usize>) -> bool {
        burst_counts.map(|count| count.max(1)).sum::<usize>() <= Self::MOST_BURSTS
    }

    /// Lays the switchings end to end, with the scenario's guard time, up to the first fault. There is no result if the
    /// scenario strands traffic, or the schedule is over the limit.
    pub fn judged(&self, scenario: &Scenario) -> Option<Judged> {
        let bounds = Bounds::of(scenario)
            .ok()
            .filter(|_| Self::is_within_limit(self.switchings.iter().map(Vec::len)))?;
        let mut sound = Schedule::from_bursts(&self.name, scenario, &bounds, []);
        let (scenario, flaw) = match scenario.with_routes(&self.routes.iter().cloned().collect()) {
            Ok(routed) => {
                let flaw = self.lay_out(&routed, &mut sound);
                (routed, flaw)
            }
            Err(error) => (scenario.clone(), Some(Flaw { message: error.to_string(), ..Flaw::default() })),
        };
        let switchings = sound.switchings.into_iter().map(|switching| switching.bursts).collect();
        let routed = Routed::of_bursts(&self.name, &scenario, switchings).ok()?;
        let misstated = || Some(Flaw { message: self.misstated.clone()?, ..Flaw::default() });
        let flaw = flaw.or_else(|| flaw_of(&routed.scenario, &routed.schedule)).or_else(misstated);
        Some(Judged { routed, flaw })
    }

    /// Adds to `sound` all that comes before the first faulty switching, and what fits of that.
    fn lay_out(&self, scenario: &Scenario, sound: &mut Schedule) -> Option<Flaw> {
        let (mut left, guard) = (scenario.traffic().clone(), u64::from(scenario.guard_slots()));
        let mut held = PerResource::<u32>::new(scenario);
        for given in self.switchings() {
            let room = scenario
                .frame_slots()
                .map_or(u64::MAX, |frame| u64::from(frame).saturating_sub(sound.frame + guard));
            let (mut fitting, mut excess) = (Vec::new(), None);
            for &Burst { pair, slots } in &given {
                let Some(unsent) = left.get(pair.from.index(), pair.to.index()) else { continue };
                excess = excess.or((slots > unsent).then_some(pair));
                let slots = u64::from(slots.min(unsent)).min(room) as u32;
                if slots > 0
                    && scenario.resources_of(pair).all(|unit| held[unit] < scenario.capacity_of(unit))
                {
                    scenario.resources_of(pair).for_each(|unit| held[unit] += 1);
                    left[pair] -= slots;
                    fitting.push(Burst { pair, slots });
                }
            }
            fitting
                .iter()
                .flat_map(|burst| scenario.resources_of(burst.pair))
                .for_each(|unit| held[unit] = 0);
            let flaw =
                (fitting != given || given.is_empty()).then(|| flaw_in(scenario, sound, given, excess));
            if !fitting.is_empty() {
                sound.push(fitting);
            }
            if flaw.is_some() {
                return flaw;
            }
        }
        None
    }
}

/// What is wrong with the switching that follows `sound`. `excess` is a pair that sends more in it than it has left.
fn flaw_in(scenario: &Scenario, sound: &Schedule, given: Vec<Burst>, excess: Option<Pair>) -> Flaw {
    let mut longer = sound.clone();
    longer.push(given);
    let slots = longer.switchings.last().map(|last| (last.start, last.end().max(last.start + 1)));
    // The checker would name the first pair whose total is wrong, and most pairs are not finished here.
    let own_fault =
        flaw_of(scenario, &longer).filter(|flaw| flaw.resource.is_some() || flaw.pairs.is_empty());
    let too_much = excess.map(|pair| Flaw {
        message: format!(
            "Switching {} takes {} past its traffic of {}. Shorten that burst.",
            longer.switchings.len(),
            words::pair(scenario, pair),
            count(scenario.traffic()[pair], "slot")
        ),
        pairs: vec![pair],
        ..Flaw::default()
    });
    Flaw { slots, ..own_fault.or(too_much).unwrap_or_default() }
}

/// The checker's fault.
fn flaw_of(scenario: &Scenario, schedule: &Schedule) -> Option<Flaw> {
    let violation = check(scenario, schedule).err()?;
    let (resource, pairs) = match violation.fault {
        Fault::Overloaded { switching, resource, .. } => {
            let pairs = schedule.switchings[switching].bursts.iter().map(|burst| burst.pair);
            (Some(resource), pairs.filter(|&pair| scenario.holds(pair, resource)).collect())
        }
        Fault::WrongTraffic { pair, .. } => (None, vec![pair]),
        _ => (None, Vec::new()),
    };
    Some(Flaw { message: violation.message, slots: None, resource, pairs })
}
