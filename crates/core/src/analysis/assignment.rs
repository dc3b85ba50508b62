//! Which transponder and which link carries each burst.
//!
//! The model only counts them, so any numbering is valid. This one is steady: a zone keeps its
//! transponder, and a pair its link, for as long as it goes on sending, and returns to the same one
//! after a pause if that is free.

use crate::{Burst, Matrix, Pair, PerResource, Resource, Satellite, Scenario, Schedule};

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
            self.switchings.push(NumberedSwitching::next(&mut self.numbering, scenario, &switching.bursts));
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
struct NumberedSwitching {
    units: Vec<Units>,
    /// Each link on which a burst has another unit than on its first, in order of the burst's position and the link.
    other_links: Box<[(LinkOfBurst, u16)]>,
}

type LinkOfBurst = (u16, (Satellite, Satellite));

impl NumberedSwitching {
    fn next(numbering: &mut Numbering, scenario: &Scenario, bursts: &[Burst]) -> Self {
        let (units, mut other_links) = (numbering.next(scenario, bursts), Vec::new());
        for (position, &Burst { pair, .. }) in bursts.iter().enumerate() {
            let held =
                scenario.links_of(pair).filter_map(Resource::capacity_cell).zip(numbering.link_units(pair));
            let others = held.filter(|&(_, &unit)| Some(unit) != units[position].link);
            other_links.extend(others.map(|(link, &unit)| ((position as u16, link), unit)));
        }
        other_links.sort_unstable();
        Self { units, other_links: other_links.into() }
    }

    #[inline]
    fn unit(&self, burst: usize, resource: Resource) -> Option<u16> {
        let usual = self.units.get(burst)?.of(resource);
        let Resource::Link(from, to) = resource else { return Some(usual) };
        let place = self.other_links.binary_search_by_key(&(burst as u16, (from, to)), |&(link, _)| link);
        Some(place.map_or(usual, |place| self.other_links[place].1))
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

    /// The units of the next switching's bursts.
    pub fn next(&mut self, scenario: &Scenario, bursts: &[Burst]) -> Vec<Units> {
        let mut units =
            vec![Units { uplink_transponder: 0, downlink_transponder: 0, link: None }; bursts.len()];
        // A link is held by a pair, and a transponder by a zone, which stands here as the pair with itself.
        for (burst, holder) in self.up.next_turns(bursts, |pair| Pair { to: pair.from, ..pair }) {
            let transponders = scenario.sending_end(holder.from).transponders;
            units[burst].uplink_transponder = self.up.take(scenario, holder, [transponders])[0];
        }
        for (burst, holder) in self.down.next_turns(bursts, |pair| Pair { from: pair.to, ..pair }) {
            let transponders = scenario.receiving_end(holder.to).transponders;
            units[burst].downlink_transponder = self.down.take(scenario, holder, [transponders])[0];
        }
        for (burst, pair) in self.links.next_turns(bursts, |pair| pair) {
            units[burst].link = self.links.take(scenario, pair, scenario.links_of(pair)).first().copied();
        }
        units
    }

    /// The unit of each link that a pair of the last switching crosses, in order.
    pub fn link_units(&self, pair: Pair) -> &[u16] {
        self.links.last_units.get(self.links.places[pair] as usize).map_or(&[], Vec::as_slice)
    }
}

/// Who last held which unit, for one kind of resource. Switchings count from 1 here.
#[derive(Clone, Debug, PartialEq, Eq)]
struct UnitHistory {
    now: u32,
    /// For each holder, the last switching that it was in, or 0 if there was none.
    last_switching: Matrix,
    /// For each holder, its place in `last_units`, or `u32::MAX` if it has none yet.
    places: Matrix,
    /// For each holder so far, the unit that it last held of each of its resources.
    last_units: Vec<Vec<u16>>,
    uses: PerResource<Uses>,
}

/// When the units of one resource were used.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Uses {
    /// For each unit that has been used, the last switching that used it.
    used_at: Vec<u32>,
    /// A switching, and a unit before which none is free in it.
    searched: (u32, usize),
}

impl Uses {
    /// Takes a free unit, which is the holder's former one if possible.
    fn take(&mut self, now: u32, former: Option<u16>, capacity: impl FnOnce() -> u32) -> u16 {
        let unused = self.used_at.len();
        let unit = match former.map(usize::from) {
            Some(former) if self.used_at[former] < now => former,
            // A unit that was never used is one that nobody will come back to.
            None if unused < capacity() as usize => unused,
            _ => {
                let first = if self.searched.0 == now { self.searched.1 } else { 0 };
                let free = (first..unused).find(|&unit| self.used_at[unit] < now).unwrap_or(unused);
                self.searched = (now, free);
                free
            }
        };
        if unit == unused {
            self.used_at.push(now);
        }
        self.used_at[unit] = now;
        unit as u16
    }
}

impl UnitHistory {
    fn new(scenario: &Scenario) -> Self {
        let [last_switching, places] =
            [0, u32::MAX].map(|value| Matrix::from_fn(scenario.zones().len(), |_, _| value));
        Self { now: 0, last_switching, places, last_units: Vec::new(), uses: PerResource::new(scenario) }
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
        let mut turns: Vec<u128> = bursts.iter().zip(0..).map(turn).collect();
        turns.sort_unstable();
        let positions = turns.into_iter().map(|turn| turn as u32 as usize);
        positions.map(move |position| (position, holder_of(bursts[position].pair)))
    }

    /// Gives a holder a unit of each of its resources, which are the same every time.
    fn take(
        &mut self,
        scenario: &Scenario,
        holder: Pair,
        resources: impl IntoIterator<Item = Resource>,
    ) -> &[u16] {
        let mut take =
            |resource, former| self.uses[resource].take(self.now, former, || scenario.capacity_of(resource));
        if let Some(units) = self.last_units.get_mut(self.places[holder] as usize) {
            units.iter_mut().zip(resources).for_each(|(unit, resource)| *unit = take(resource, Some(*unit)));
        } else {
            let mut units: Vec<u16> = resources.into_iter().map(|resource| take(resource, None)).collect();
            units.shrink_to_fit();
            self.places[holder] = self.last_units.len() as u32;
            self.last_units.push(units);
        }
        &self.last_units[self.places[holder] as usize]
    }
}
