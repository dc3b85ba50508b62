//! Which transponder and which link carries each burst.
//!
//! The model only counts them, so any numbering is valid. This one is steady: a zone keeps its
//! transponder, and a pair its link, for as long as it goes on sending, and returns to the same one
//! after a pause if that is free.

use std::collections::BTreeMap;

use crate::{Burst, Matrix, Pair, PerResource, Resource, Scenario, Schedule};

/// The numbers, from 0, of the equipment that carries one burst.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Units {
    /// The transponder that receives it, on the satellite above the sender.
    pub uplink_transponder: u16,
    /// The transponder that sends it down, on the satellite above the receiver.
    pub downlink_transponder: u16,
    /// The link that it leaves the sender's satellite on, if the two satellites differ.
    pub link: Option<u16>,
}

impl Units {
    /// The number of the unit taken from a resource that the burst holds. A beam has only unit 0. Of the links,
    /// this knows only the first: [`Assignment::unit`] answers for every resource.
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
    switchings: Vec<NumberedSwitching>,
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

    /// Numbers more bursts, about as many as `bursts`, and says whether that was all. A burst counts again for each
    /// satellite that relays it.
    pub fn advance(&mut self, scenario: &Scenario, schedule: &Schedule, mut bursts: usize) -> bool {
        for switching in &schedule.switchings[self.switchings.len()..] {
            if bursts == 0 {
                return false;
            }
            self.switchings.push(self.numbering.next(scenario, &switching.bursts));
            bursts = bursts.saturating_sub(
                switching.bursts.iter().map(|burst| 1 + scenario.via(burst.pair).len()).sum(),
            );
        }
        true
    }

    /// The units of one switching's bursts, in the order of the bursts. There are none until it is numbered.
    pub fn of_switching(&self, switching: usize) -> &[Units] {
        self.switchings.get(switching).map_or(&[], |numbered| &numbered.units)
    }

    /// The unit of a resource that a burst holds, by the burst's position in its switching. It is `None` until
    /// the switching is numbered.
    #[inline]
    pub fn unit(&self, switching: usize, burst: usize, resource: Resource) -> Option<u16> {
        self.switchings.get(switching)?.unit(burst, resource)
    }
}

/// The units of one switching's bursts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NumberedSwitching {
    pub units: Vec<Units>,
    /// The unit of each link after a burst's first, by the burst's position and the link.
    later_links: BTreeMap<(usize, Resource), u16>,
}

impl NumberedSwitching {
    #[inline]
    pub fn unit(&self, burst: usize, resource: Resource) -> Option<u16> {
        self.later_links
            .get(&(burst, resource))
            .copied()
            .or_else(|| Some(self.units.get(burst)?.of(resource)))
    }

    /// The unit of each link that a burst crosses, in order, by the burst's position.
    pub fn link_units(&self, scenario: &Scenario, burst: usize, pair: Pair) -> Vec<u16> {
        let later = scenario.links_of(pair).filter_map(|link| self.later_links.get(&(burst, link)).copied());
        self.units[burst].link.into_iter().chain(later).collect()
    }
}

/// Numbers one switching after another, and remembers only who held what.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Numbering {
    up: UnitHistory,
    down: UnitHistory,
    links: UnitHistory,
}

impl Numbering {
    pub fn new(scenario: &Scenario) -> Self {
        let empty = UnitHistory::new(scenario);
        Self { up: empty.clone(), down: empty.clone(), links: empty }
    }

    pub fn next(&mut self, scenario: &Scenario, bursts: &[Burst]) -> NumberedSwitching {
        let mut units =
            vec![Units { uplink_transponder: 0, downlink_transponder: 0, link: None }; bursts.len()];
        let mut later_links = BTreeMap::new();
        // A link is held by a pair, and a transponder by a zone, which stands here as the pair with itself.
        for (burst, holder) in self.up.next_turns(bursts, |pair| Pair { to: pair.from, ..pair }) {
            let transponders = scenario.sending_end(holder.from).transponders;
            units[burst].uplink_transponder = self.up.take(scenario, holder, 0, transponders);
        }
        for (burst, holder) in self.down.next_turns(bursts, |pair| Pair { from: pair.to, ..pair }) {
            let transponders = scenario.receiving_end(holder.to).transponders;
            units[burst].downlink_transponder = self.down.take(scenario, holder, 0, transponders);
        }
        for (burst, pair) in self.links.next_turns(bursts, |pair| pair) {
            for (hop, link) in scenario.links_of(pair).enumerate() {
                let unit = self.links.take(scenario, pair, hop, link);
                if hop == 0 {
                    units[burst].link = Some(unit);
                } else {
                    later_links.insert((burst, link), unit);
                }
            }
        }
        NumberedSwitching { units, later_links }
    }
}

/// Who last held which unit, for one kind of resource. Switchings count from 1 here.
#[derive(Clone, Debug, PartialEq, Eq)]
struct UnitHistory {
    now: u32,
    /// For each holder, the last switching that it was in, or 0 if there was none.
    last_switching: Matrix,
    /// For each holder, the unit that it last held plus 1, or 0 if it never held one.
    last_unit: Matrix,
    /// The unit that was last held plus 1, for each hop of a route after the first.
    later_units: BTreeMap<(Pair, usize), u32>,
    /// For each unit that has been used, the last switching that used it.
    used_at: PerResource<Vec<u32>>,
}

impl UnitHistory {
    fn new(scenario: &Scenario) -> Self {
        let zeros = Matrix::from_fn(scenario.zones().len(), |_, _| 0);
        let (later_units, used_at) = (BTreeMap::new(), PerResource::new(scenario));
        Self { now: 0, last_switching: zeros.clone(), last_unit: zeros, later_units, used_at }
    }

    /// Begins a switching. Returns each burst's position and holder, in the order in which they choose units.
    /// The most recent holder chooses first, so that nobody takes a unit from one who never paused.
    fn next_turns<'a>(
        &mut self,
        bursts: &'a [Burst],
        holder_of: fn(Pair) -> Pair,
    ) -> impl Iterator<Item = (usize, Pair)> + use<'a> {
        self.now += 1;
        let turn = |(burst, position): (&Burst, u128)| {
            let last = std::mem::replace(&mut self.last_switching[holder_of(burst.pair)], self.now);
            u128::from(self.now - last) << 32 | position
        };
        // Numbers of this type share the page's one copy of the sort.
        let mut turns: Vec<u128> = bursts.iter().zip(0..).map(turn).collect();
        turns.sort_unstable();
        let positions = turns.into_iter().map(|turn| turn as u32 as usize);
        positions.map(move |position| (position, holder_of(bursts[position].pair)))
    }

    /// Gives a holder a free unit of the resource, which is its former one if possible.
    fn take(&mut self, scenario: &Scenario, holder: Pair, hop: usize, resource: Resource) -> u16 {
        let last_unit = match hop {
            0 => &mut self.last_unit[holder],
            _ => self.later_units.entry((holder, hop)).or_default(),
        };
        let (now, used_at) = (self.now, &mut self.used_at[resource]);
        let unused = used_at.len();
        let unit = match (*last_unit as usize).checked_sub(1) {
            Some(former) if used_at[former] < now => former,
            // A unit that was never used is one that nobody will come back to.
            None if unused < scenario.capacity_of(resource) as usize => unused,
            _ => used_at.iter().position(|&time| time < now).unwrap_or(unused),
        };
        if unit == unused {
            used_at.push(now);
        }
        used_at[unit] = now;
        *last_unit = unit as u32 + 1;
        unit as u16
    }
}
