//! Which transponder and which link carries each burst.
//!
//! The model only counts them, so any numbering is valid. This one is steady: a zone keeps its
//! transponder, and a pair its link, for as long as it goes on sending, and returns to the same one
//! after a pause if that is free.

use crate::{Burst, Matrix, Pair, PerResource, Resource, Scenario, Schedule};

/// The numbers, from 0, of the equipment that carries one burst.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Units {
    /// The transponder that receives it, on the satellite above the sender.
    pub uplink_transponder: u16,
    /// The transponder that sends it down, on the satellite above the receiver.
    pub downlink_transponder: u16,
    /// The link between those satellites, if they differ.
    pub link: Option<u16>,
}

impl Units {
    /// The number of the unit taken from a resource that the burst holds. A beam has only unit 0.
    pub fn of(self, resource: Resource) -> u16 {
        match resource {
            Resource::TranspondersUp(_) => self.uplink_transponder,
            Resource::TranspondersDown(_) => self.downlink_transponder,
            Resource::Link(..) => self.link.unwrap_or(0),
            Resource::Uplink(_) | Resource::Downlink(_) => 0,
        }
    }
}

/// The [`Units`] of the bursts of a schedule that passes [`check`](crate::check()).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    switchings: Vec<Vec<Units>>,
    numbering: Numbering,
}

impl Assignment {
    /// Numbers all the bursts.
    pub fn of(scenario: &Scenario, schedule: &Schedule) -> Self {
        let mut assignment = Self::new(scenario);
        assignment.advance(scenario, schedule, usize::MAX);
        assignment
    }

    /// Numbers none yet. Each switching's numbers depend on those before, so a long schedule is taken in slices.
    pub fn new(scenario: &Scenario) -> Self {
        Self { switchings: Vec::new(), numbering: Numbering::new(scenario) }
    }

    /// Numbers about so many more bursts, and says whether that was all.
    pub fn advance(&mut self, scenario: &Scenario, schedule: &Schedule, mut bursts: usize) -> bool {
        for switching in &schedule.switchings[self.switchings.len()..] {
            if bursts == 0 {
                return false;
            }
            self.switchings.push(self.numbering.next(scenario, &switching.bursts));
            bursts = bursts.saturating_sub(switching.bursts.len());
        }
        true
    }

    /// The units of one switching's bursts, in the order of the bursts. There are none until it is numbered.
    pub fn of_switching(&self, switching: usize) -> &[Units] {
        self.switchings.get(switching).map_or(&[], Vec::as_slice)
    }
}

/// Numbers one switching after another, and remembers only who held what.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Numbering {
    up: Pool,
    down: Pool,
    links: Pool,
}

impl Numbering {
    pub fn new(scenario: &Scenario) -> Self {
        Self { up: Pool::new(scenario), down: Pool::new(scenario), links: Pool::new(scenario) }
    }

    pub fn next(&mut self, scenario: &Scenario, bursts: &[Burst]) -> Vec<Units> {
        let mut units =
            vec![Units { uplink_transponder: 0, downlink_transponder: 0, link: None }; bursts.len()];
        let above = |zone| scenario.satellite_of(zone);
        self.up.assign(
            scenario,
            bursts,
            &|Pair { from, .. }| Some((Resource::TranspondersUp(above(from)), own(from.0))),
            &mut |index, unit| units[index].uplink_transponder = unit,
        );
        self.down.assign(
            scenario,
            bursts,
            &|Pair { to, .. }| Some((Resource::TranspondersDown(above(to)), own(to.0))),
            &mut |index, unit| units[index].downlink_transponder = unit,
        );
        self.links.assign(
            scenario,
            bursts,
            &|pair| {
                Some(scenario.route(pair))
                    .filter(|(up, down)| up != down)
                    .map(|(up, down)| (Resource::Link(up, down), pair))
            },
            &mut |index, unit| units[index].link = Some(unit),
        );
        units
    }
}

/// A zone as the holder of a unit. Links are held by pairs, so a zone stands as the pair with itself.
fn own(zone: u16) -> Pair {
    Pair::new(zone, zone)
}

/// The units of one kind of resource, with a memory of who held which. Switchings count from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Pool {
    now: u32,
    /// For each holder, the unit it last held, and in which switching (0 for never).
    last_unit: Matrix,
    last_time: Matrix,
    /// For each unit that has been used, the last switching that used it.
    used_at: PerResource<Vec<u32>>,
}

impl Pool {
    fn new(scenario: &Scenario) -> Self {
        let zeros = Matrix::from_fn(scenario.zones().len(), |_, _| 0);
        Self { now: 0, last_unit: zeros.clone(), last_time: zeros, used_at: PerResource::new(scenario) }
    }

    /// `claim` gives the resource that a pair takes a unit from, and who is said to hold it. `give` hears the
    /// position of each such burst, and its unit.
    fn assign(
        &mut self,
        scenario: &Scenario,
        bursts: &[Burst],
        claim: &dyn Fn(Pair) -> Option<(Resource, Pair)>,
        give: &mut dyn FnMut(usize, u16),
    ) {
        self.now += 1;
        let now = self.now;
        // The most recent holder chooses first, so nobody takes a unit from one who never paused.
        let mut turns = Vec::with_capacity(bursts.len());
        for (burst, index) in bursts.iter().zip(0..) {
            turns.extend(
                claim(burst.pair).map(|(_, holder)| u64::from(now - self.last_time[holder]) << 32 | index),
            );
        }
        turns.sort_unstable();

        for index in turns.into_iter().map(|turn| turn as u32 as usize) {
            let Some((resource, holder)) = claim(bursts[index].pair) else { continue };
            let used_at = &mut self.used_at[resource];
            let former = (self.last_time[holder] > 0).then_some(self.last_unit[holder] as usize);
            let unused = used_at.len();
            let unit = match former {
                Some(unit) if used_at[unit] < now => unit,
                // A unit that was never used is one that nobody will come back to.
                None if unused < scenario.capacity_of(resource) as usize => unused,
                _ => used_at.iter().position(|&time| time < now).unwrap_or(unused),
            };
            if unit == unused {
                used_at.push(now);
            }
            used_at[unit] = now;
            self.last_unit[holder] = unit as u32;
            self.last_time[holder] = now;
            give(index, unit as u16);
        }
    }
}
