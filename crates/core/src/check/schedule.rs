//! The checker, which says whether a schedule is valid.

use super::held::{ends, stops, units};
use crate::words::{self, count};
use crate::{Burst, Pair, PerResource, Resource, Scenario, Schedule, Switching};

/// A rule that a schedule breaks. Switchings are counted from 0 here, and from 1 in messages.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are named in each variant's description")]
pub enum Fault {
    /// A burst of the `switching` has a `pair` with a zone that does not exist.
    UnknownZone { switching: usize, pair: Pair },
    /// The `switching` has no bursts.
    EmptySwitching { switching: usize },
    /// The `switching` has a burst of no slots for the `pair`.
    EmptyBurst { switching: usize, pair: Pair },
    /// The `switching` puts more `bursts` on the `resource` than its `capacity`.
    Overloaded { switching: usize, resource: Resource, bursts: u64, capacity: u64 },
    /// The `stated` duration of the `switching` is not its `longest` burst.
    WrongDuration { switching: usize, stated: u32, longest: u32 },
    /// The `stated` start of the `switching` is not the `actual` end of what precedes it.
    WrongStart { switching: usize, stated: u64, actual: u64 },
    /// The slots `sent` for the `pair` are not its traffic or, in a fixed frame, are more than that.
    WrongTraffic { pair: Pair, sent: u64 },
    /// The `stated` guard time is less than the scenario's.
    ShortGuard { stated: u32 },
    /// The `stated` bound on the frame is above the frame itself.
    BoundAboveFrame { stated: u64 },
    /// A total, named by its JSON `field`, is `stated` but is `actual`.
    WrongTotal { field: &'static str, stated: u64, actual: u64 },
    /// The route of the `pair` visits a satellite twice, or crosses more links than `maxHops` allows.
    BadRoute { pair: Pair },
    /// The `frame` is longer than the scenario's `fixed` one.
    TooLong { frame: u64, fixed: u32 },
}

/// The first fault found in a schedule.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Violation {
    /// What is wrong.
    pub fault: Fault,
    /// The fault in the scenario's own names, with the remedy.
    pub message: String,
}

/// Confirms that a schedule fits the cluster, sends exactly the traffic, and states its totals truly. If the frame is
/// [fixed](Scenario::frame_slots), the schedule must fit that, and may send less than the traffic.
///
/// The bursts take the scenario's present routes, which are judged too. It leaves `proven_optimal` and `frame_bound` to
/// [`check_proof`](crate::check_proof). Where traffic may be relayed, it does not confirm the flow bound either: any
/// `lower_bound` passes that lies between what the beams and transponders need and what these routes need.
///
/// # Errors
///
/// The first fault found.
pub fn check(scenario: &Scenario, schedule: &Schedule) -> Result<(), Violation> {
    find_fault(scenario, schedule).map_err(|fault| Violation { message: describe(scenario, &fault), fault })
}

fn find_fault(scenario: &Scenario, schedule: &Schedule) -> Result<(), Fault> {
    if schedule.guard_slots < scenario.guard_slots() {
        return Err(Fault::ShortGuard { stated: schedule.guard_slots });
    }
    let zones = scenario.zones().len();
    let mut sent = vec![vec![0_u64; zones]; zones];
    let (mut length, mut frame, mut uses) = (0, 0, Uses::new(scenario));
    for (index, switching) in schedule.switchings.iter().enumerate() {
        check_switching(scenario, index, switching, &mut uses)?;
        if switching.start != frame {
            return Err(Fault::WrongStart { switching: index, stated: switching.start, actual: frame });
        }
        for burst in &switching.bursts {
            sent[burst.pair.from.index()][burst.pair.to.index()] += u64::from(burst.slots);
        }
        length += u64::from(switching.duration);
        frame += u64::from(switching.duration) + u64::from(schedule.guard_slots);
    }

    if let Some(fixed) = scenario.frame_slots().filter(|&fixed| frame > fixed.into()) {
        return Err(Fault::TooLong { frame, fixed });
    }
    for pair in scenario.zones().flat_map(|from| scenario.zones().map(move |to| Pair { from, to })) {
        let sent = sent[pair.from.index()][pair.to.index()];
        let traffic = u64::from(scenario.traffic()[pair]);
        if sent > traffic || (sent < traffic && scenario.frame_slots().is_none()) {
            return Err(Fault::WrongTraffic { pair, sent });
        }
        if sent == 0 {
            continue;
        }
        let mut stops = stops(scenario, pair);
        let hops = stops.len() - 1;
        stops.sort_unstable();
        stops.dedup();
        if stops.len() <= hops || hops > scenario.max_hops() as usize {
            return Err(Fault::BadRoute { pair });
        }
        uses.add(pair, sent);
    }
    let loads: Vec<Usage> = uses.take_all().collect();
    // A resource of capacity 0 has no load by now, or some switching would have overloaded it.
    let most_needed = |with_links: bool| {
        let counted =
            loads.iter().filter(|usage| with_links || !matches!(usage.resource, Resource::Link(..)));
        counted.map(|usage| usage.amount.div_ceil(usage.capacity.max(1))).max().unwrap_or(0)
    };
    let lower_bound = schedule.lower_bound.clamp(most_needed(scenario.max_hops() == 1), most_needed(true));
    let totals = [
        ("length", schedule.length, length),
        ("frame", schedule.frame, frame),
        ("lowerBound", schedule.lower_bound, lower_bound),
    ];
    match totals.into_iter().find(|(_, stated, actual)| stated != actual) {
        Some((field, stated, actual)) => Err(Fault::WrongTotal { field, stated, actual }),
        None if schedule.frame_bound > frame => Err(Fault::BoundAboveFrame { stated: schedule.frame_bound }),
        None => Ok(()),
    }
}

fn check_switching(
    scenario: &Scenario,
    index: usize,
    switching: &Switching,
    uses: &mut Uses,
) -> Result<(), Fault> {
    for &Burst { pair, slots } in &switching.bursts {
        if pair.from.max(pair.to).index() >= scenario.zones().len() {
            return Err(Fault::UnknownZone { switching: index, pair });
        }
        if slots == 0 {
            return Err(Fault::EmptyBurst { switching: index, pair });
        }
        uses.add(pair, 1);
    }
    let overloaded = uses.take_all().filter(|usage| usage.amount > usage.capacity);
    if let Some(Usage { resource, amount: bursts, capacity }) = overloaded.min_by_key(|usage| usage.resource)
    {
        return Err(Fault::Overloaded { switching: index, resource, bursts, capacity });
    }
    match switching.bursts.iter().map(|burst| burst.slots).max() {
        None => Err(Fault::EmptySwitching { switching: index }),
        Some(longest) if longest == switching.duration => Ok(()),
        Some(longest) => Err(Fault::WrongDuration { switching: index, stated: switching.duration, longest }),
    }
}

struct Usage {
    resource: Resource,
    amount: u64,
    capacity: u64,
}

/// Adds up amounts for each resource.
struct Uses<'a> {
    scenario: &'a Scenario,
    amounts: PerResource<u64>,
    /// The resources whose amounts are not 0.
    used: Vec<Resource>,
}

impl<'a> Uses<'a> {
    fn new(scenario: &'a Scenario) -> Self {
        Self { scenario, amounts: PerResource::new(scenario), used: Vec::new() }
    }

    /// Adds an amount, which is not 0, to each resource that a pair's burst holds.
    fn add(&mut self, pair: Pair, amount: u64) {
        let stops = stops(self.scenario, pair);
        let links = stops.windows(2).map(|hop| Resource::Link(hop[0], hop[1]));
        for resource in ends(self.scenario, pair).into_iter().flatten().chain(links) {
            let sum = &mut self.amounts[resource];
            if *sum == 0 {
                self.used.push(resource);
            }
            *sum += amount;
        }
    }

    /// Each resource that is in use. Once all have been read, every amount is 0 again.
    fn take_all(&mut self) -> impl Iterator<Item = Usage> {
        let Self { scenario, amounts, used } = self;
        used.drain(..).map(|resource| Usage {
            resource,
            amount: std::mem::take(&mut amounts[resource]),
            capacity: units(scenario, resource),
        })
    }
}

fn describe(scenario: &Scenario, fault: &Fault) -> String {
    match *fault {
        Fault::UnknownZone { switching, pair } => format!(
            "Switching {} has a burst from zone {} to zone {}. Use indexes from 0 to {}.",
            switching + 1,
            pair.from.0,
            pair.to.0,
            scenario.zones().len() - 1
        ),
        Fault::EmptySwitching { switching } => {
            format!("Switching {} has no bursts. Remove it.", switching + 1)
        }
        Fault::EmptyBurst { switching, pair } => format!(
            "Switching {} has a burst {} of 0 slots. Remove it.",
            switching + 1,
            words::pair(scenario, pair)
        ),
        Fault::Overloaded { switching, resource, bursts, capacity } => format!(
            "Switching {} puts {} on {}, with room for {capacity}. Move the excess to another switching.",
            switching + 1,
            count(bursts, "burst"),
            words::resource(scenario, resource)
        ),
        Fault::WrongDuration { switching, stated, longest } => format!(
            "Switching {} has a duration of {stated}. Make it {longest}, the length of its longest burst.",
            switching + 1
        ),
        Fault::WrongStart { switching, stated, actual } => format!(
            "Switching {} starts at {stated}. Make it {actual}, the slots that come before it.",
            switching + 1
        ),
        Fault::WrongTraffic { pair, sent } => format!(
            "The bursts {} add up to {}. Make them add up to {}the traffic, which is {}.",
            words::pair(scenario, pair),
            count(sent, "slot"),
            if scenario.frame_slots().is_some() { "no more than " } else { "" },
            words::number(scenario.traffic()[pair])
        ),
        Fault::ShortGuard { stated } => format!(
            "The schedule's guardSlots is {stated}. The scenario needs at least {}.",
            scenario.guard_slots()
        ),
        Fault::BoundAboveFrame { stated } => {
            format!(
                "The schedule's frameBound is {stated}, which its own frame is under. Lower it, or leave it out."
            )
        }
        Fault::BadRoute { pair } => format!(
            "The route of {} visits a satellite twice, or crosses more than {}. Choose another.",
            words::routed_pair(scenario, pair),
            count(scenario.max_hops(), "link")
        ),
        Fault::TooLong { frame, fixed } => format!(
            "The schedule takes {} with its guard times, and the frame is fixed at {}. Shorten it, and leave out what does not fit.",
            count(frame, "slot"),
            words::number(fixed)
        ),
        Fault::WrongTotal { field, stated, actual } => {
            format!("The schedule's {field} is given as {stated}. Make it {actual}.")
        }
    }
}
