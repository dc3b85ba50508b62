//! Which transponder and which link carries each burst.
//!
//! The model only counts them, so any numbering is valid. This one is steady: a zone keeps its
//! transponder, and a pair its link, for as long as it goes on sending, and returns to the same one
//! after a pause if that is free.

use std::cmp::Reverse;

use crate::{Burst, Matrix, Pair, PerResource, Resource, Satellite, Scenario, Schedule};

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

/// The [`Units`] of every burst of a schedule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment(Vec<Vec<Units>>);

impl Assignment {
    /// Numbers the bursts of a schedule that passes [`check`](crate::check()).
    pub fn of(scenario: &Scenario, schedule: &Schedule) -> Self {
        let mut up =
            Pool::new(scenario, |pair, (up, _)| Some((Resource::TranspondersUp(up), own(pair.from.0))));
        let mut down =
            Pool::new(scenario, |pair, (_, down)| Some((Resource::TranspondersDown(down), own(pair.to.0))));
        let mut links =
            Pool::new(scenario, |pair, (up, down)| (up != down).then_some((Resource::Link(up, down), pair)));
        let mut number = |bursts: &[Burst], now: u32| {
            let sides = up.assign(bursts, now).into_iter().zip(down.assign(bursts, now));
            let units = sides.zip(links.assign(bursts, now)).map(|((up, down), link)| Units {
                uplink_transponder: up.unwrap_or(0),
                downlink_transponder: down.unwrap_or(0),
                link,
            });
            units.collect()
        };
        Self(
            schedule
                .switchings
                .iter()
                .zip(1..)
                .map(|(switching, now)| number(&switching.bursts, now))
                .collect(),
        )
    }

    /// The units of one switching's bursts, in the order of the bursts.
    pub fn of_switching(&self, switching: usize) -> &[Units] {
        &self.0[switching]
    }
}

/// A zone as the holder of a unit. Links are held by pairs, so a zone stands as the pair with itself.
fn own(zone: u16) -> Pair {
    Pair::new(zone, zone)
}

/// For a burst and its route: the resource that it takes a unit from, and who is said to hold it.
type Claim = fn(Pair, (Satellite, Satellite)) -> Option<(Resource, Pair)>;

/// The units of one kind of resource, with a memory of who held which. Switchings count from 1.
struct Pool<'a> {
    scenario: &'a Scenario,
    claim: Claim,
    /// For each holder, the unit it last held, and in which switching (0 for never).
    last_unit: Matrix,
    last_time: Matrix,
    /// For each unit that has been used, the last switching that used it.
    used_at: PerResource<Vec<u32>>,
}

impl<'a> Pool<'a> {
    fn new(scenario: &'a Scenario, claim: Claim) -> Self {
        let zeros = Matrix::from_fn(scenario.zones().len(), |_, _| 0);
        Self {
            scenario,
            claim,
            last_unit: zeros.clone(),
            last_time: zeros,
            used_at: PerResource::new(scenario),
        }
    }

    fn assign(&mut self, bursts: &[Burst], now: u32) -> Vec<Option<u16>> {
        let mut claims: Vec<(usize, Resource, Pair)> = (bursts.iter().enumerate())
            .filter_map(|(index, burst)| {
                let (resource, holder) = (self.claim)(burst.pair, self.scenario.route(burst.pair))?;
                Some((index, resource, holder))
            })
            .collect();
        // The most recent holder chooses first, so nobody takes a unit from one who never paused.
        claims.sort_by_key(|&(_, _, holder)| Reverse(self.last_time[holder]));

        let mut units = vec![None; bursts.len()];
        for (index, resource, holder) in claims {
            let used_at = &mut self.used_at[resource];
            let former = (self.last_time[holder] > 0).then_some(self.last_unit[holder] as usize);
            let unused = used_at.len();
            let unit = match former {
                Some(unit) if used_at[unit] < now => unit,
                // A unit that was never used is one that nobody will come back to.
                None if unused < self.scenario.capacity_of(resource) as usize => unused,
                _ => used_at.iter().position(|&time| time < now).unwrap_or(unused),
            };
            if unit == unused {
                used_at.push(now);
            }
            used_at[unit] = now;
            self.last_unit[holder] = unit as u32;
            self.last_time[holder] = now;
            units[index] = Some(unit as u16);
        }
        units
    }
}
