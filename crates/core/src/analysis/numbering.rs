//! Gives each burst its units, one switching after another.

use crate::{Burst, Matrix, Pair, PerResource, Resource, Scenario, Zone};

/// The numbers, from 0, of the equipment that carries one burst.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Units {
    /// The transponder that receives it, on the satellite above the sender.
    pub uplink_transponder: u16,
    /// The transponder that sends it down, on the satellite above the receiver.
    pub downlink_transponder: u16,
    /// The link that it leaves the sender's satellite on, if the two satellites differ. Where links have several
    /// channels, this counts the channels: see [`Scenario::link_and_channel`].
    pub link: Option<u16>,
}

impl Units {
    /// The number of the unit taken from a resource that the burst holds. This knows only a beam's first
    /// channel and only the first link: [`Assignment::unit`](crate::Assignment::unit) answers for every resource.
    pub fn of(self, resource: Resource) -> u16 {
        match resource {
            Resource::TranspondersUp(_) => self.uplink_transponder,
            Resource::TranspondersDown(_) => self.downlink_transponder,
            Resource::Link(..) => self.link.unwrap_or(0),
            Resource::Uplink(_) | Resource::Downlink(_) => 0,
        }
    }
}

/// Numbers one switching after another, and remembers only who held what.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Numbering {
    beams: UnitHistory,
    up: UnitHistory,
    down: UnitHistory,
    links: UnitHistory,
    /// The channels of the last switching's bursts on their two beams, if any zone has several.
    pub channels: Vec<[u16; 2]>,
}

impl Numbering {
    pub fn new(scenario: &Scenario) -> Self {
        let empty = UnitHistory::new(scenario);
        Self {
            beams: empty.clone(),
            up: empty.clone(),
            down: empty.clone(),
            links: empty,
            channels: Vec::new(),
        }
    }

    /// The units of the next switching's bursts.
    pub fn next(&mut self, scenario: &Scenario, bursts: &[Burst]) -> Vec<Units> {
        let pairs = || bursts.iter().map(|burst| burst.pair);
        let ends = |burst: usize| {
            [scenario.sending_end(bursts[burst].pair.from), scenario.receiving_end(bursts[burst].pair.to)]
        };
        if scenario.has_zone_channels() {
            self.beams.next(scenario, pairs(), |burst| ends(burst).map(|end| end.beam));
            self.channels =
                (0..bursts.len()).map(|burst| [0, 1].map(|end| self.beams.units(burst)[end])).collect();
        }
        // A transponder is held by one channel of a zone. Their two numbers stand here as a pair.
        for (end, history) in [&mut self.up, &mut self.down].into_iter().enumerate() {
            let channel = |burst| self.channels.get(burst).map_or(0, |channels: &[u16; 2]| channels[end]);
            let holder = |(burst, pair): (usize, Pair)| Pair {
                from: [pair.from, pair.to][end],
                to: Zone(channel(burst)),
            };
            history.next(scenario, pairs().enumerate().map(holder), |burst| [ends(burst)[end].transponders]);
        }
        self.links.next(scenario, pairs(), |burst| scenario.links_of(bursts[burst].pair));
        let units = |burst| Units {
            uplink_transponder: self.up.units(burst)[0],
            downlink_transponder: self.down.units(burst)[0],
            link: self.links.units(burst).first().copied(),
        };
        (0..bursts.len()).map(units).collect()
    }

    /// The unit of each link that a burst of the last switching crosses, in order.
    pub fn link_units(&self, burst: usize) -> &[u16] {
        self.links.units(burst)
    }

    /// The channels of a burst of the last switching, on its uplink and on its downlink.
    pub fn beam_channels(&self, burst: usize) -> [u16; 2] {
        self.channels.get(burst).copied().unwrap_or_default()
    }
}

/// Who last held which unit, for one kind of resource. Switchings count from 1 here.
#[derive(Clone, Debug, PartialEq, Eq)]
struct UnitHistory {
    now: u32,
    /// For each pair, the place of its first holder, or 0 if it has none yet.
    places: Matrix,
    /// The one at place 0 stands for nobody.
    holders: Vec<Holder>,
    /// The place of the holder of each burst of the last switching.
    present: Vec<u32>,
    uses: PerResource<Uses>,
}

/// A pair has as many holders as it has ever had bursts in one switching.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Holder {
    last_switching: u32,
    /// The place of its pair's next holder, or 0 if there is none.
    next: u32,
    /// The unit that it last held of each of its resources.
    units: Box<[u16]>,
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
            None if unused < capacity().min(u16::MAX.into()) as usize => unused,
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
        let size = scenario
            .zones()
            .map(|zone| scenario.channels(zone) as usize)
            .fold(scenario.zones().len(), usize::max);
        let (places, uses) = (Matrix::from_fn(size, |_, _| 0), PerResource::new(scenario));
        Self { now: 0, places, holders: vec![Holder::default()], present: Vec::new(), uses }
    }

    /// Begins a switching, and gives each burst a unit of each of its resources. `pairs` says whose the bursts are, and
    /// a pair's resources are the same every time.
    fn next<R: IntoIterator<Item = Resource>>(
        &mut self,
        scenario: &Scenario,
        pairs: impl Iterator<Item = Pair>,
        resources_of: impl Fn(usize) -> R,
    ) {
        self.now += 1;
        self.present.clear();
        let mut turns = Vec::new();
        for (pair, burst) in pairs.zip(0..) {
            let place = self.free_holder(pair);
            let last = std::mem::replace(&mut self.holders[place as usize].last_switching, self.now);
            turns.push(u64::from(self.now - last) << 32 | burst);
            self.present.push(place);
        }
        // The most recent holder chooses first, so that nobody takes a unit from one who never paused.
        turns.sort_unstable();
        for burst in turns.into_iter().map(|turn| turn as u32 as usize) {
            let (units, resources) =
                (&mut self.holders[self.present[burst] as usize].units, resources_of(burst).into_iter());
            let mut take = |resource, former| {
                self.uses[resource].take(self.now, former, || scenario.capacity_of(resource))
            };
            if units.is_empty() {
                *units = resources.map(|resource| take(resource, None)).collect();
            } else {
                units
                    .iter_mut()
                    .zip(resources)
                    .for_each(|(unit, resource)| *unit = take(resource, Some(*unit)));
            }
        }
    }

    /// The place of the pair's first holder that has no burst in this switching yet.
    fn free_holder(&mut self, pair: Pair) -> u32 {
        let (mut before, mut place) = (0, self.places[pair]);
        while place > 0 && self.holders[place as usize].last_switching == self.now {
            (before, place) = (place, self.holders[place as usize].next);
        }
        if place == 0 {
            place = self.holders.len() as u32;
            self.holders.push(Holder::default());
            *if before == 0 { &mut self.places[pair] } else { &mut self.holders[before as usize].next } =
                place;
        }
        place
    }

    fn units(&self, burst: usize) -> &[u16] {
        &self.holders[self.present[burst] as usize].units
    }
}
