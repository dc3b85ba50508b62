//! The cells of the traffic, and the resources that are too small for them all.

use std::cmp::Reverse;

use crate::pause::Pace;
use crate::{Matrix, Pair, PerResource, Resource, Scenario};

/// Arithmetic may leave a whole number of slots this far out.
const ROUNDING_ERROR: f64 = 1e-6;

/// What one pair asks for.
pub struct Claim {
    pub pair: Pair,
    pub slots: u32,
    pub priority: u32,
    /// The overloaded resources that it holds, as places in [`Claims::room`].
    pub held: Vec<u32>,
}

pub struct Claims {
    pub all: Vec<Claim>,
    /// The slots that each overloaded resource can carry.
    pub room: Vec<u64>,
    /// For each overloaded resource, the places of the claims that hold it.
    pub holders: Vec<Vec<u32>>,
    zones: usize,
}

impl Claims {
    /// The claims on switchings that last `length` slots in all. Only the resources that `count` can be overloaded.
    pub async fn new(scenario: &Scenario, length: u64, counts: fn(Resource) -> bool) -> Self {
        let (loads, mut places) = (scenario.capped_loads(u32::MAX).await, PerResource::new(scenario));
        let (mut room, mut pace) = (Vec::new(), Pace::default());
        for resource in scenario.resources().filter(|&resource| counts(resource)) {
            let slots = length * u64::from(scenario.capacity_of(resource));
            if loads[resource] > slots {
                places[resource] = Some(room.len() as u32);
                room.push(slots);
            }
        }
        let (mut all, mut holders) = (Vec::new(), vec![Vec::new(); room.len()]);
        for (pair, slots) in scenario.demands() {
            let held: Vec<u32> =
                scenario.resources_of(pair).filter_map(|resource| places[resource]).collect();
            for &place in &held {
                holders[place as usize].push(all.len() as u32);
            }
            all.push(Claim { pair, slots, priority: scenario.priority(pair), held });
            pace.after(4 * scenario.steps_per_pair()).await;
        }
        Self { all, room, holders, zones: scenario.zones().len() }
    }

    /// The priorities that some claim has, the highest first.
    pub fn priorities(&self) -> impl Iterator<Item = u32> {
        (0..=crate::limits::PRIORITY)
            .rev()
            .filter(|&priority| self.all.iter().any(|claim| claim.priority == priority))
    }

    /// Rounds each claim's amount down, and then up while there is room. With `may_exceed`, any room that is still left is
    /// then given out too. A higher priority goes first, and then a lower `turn`, which is given the claim and its amount.
    pub fn round(&self, amounts: &[f64], may_exceed: bool, turn: impl Fn(&Claim, f64) -> f64) -> Matrix {
        let mut order: Vec<(&Claim, f64)> = self.all.iter().zip(amounts.iter().copied()).collect();
        order.sort_by(|&(one, ones), &(other, others)| {
            let by_turn = turn(one, ones).total_cmp(&turn(other, others));
            Reverse(one.priority).cmp(&Reverse(other.priority)).then(by_turn)
        });
        let (mut given, mut room) = (Matrix::from_fn(self.zones, |_, _| 0), self.room.clone());
        let mut give_up_to = |most: fn(f64) -> f64| {
            for &(claim, amount) in &order {
                let wanted = (most(amount) as u32).min(claim.slots).saturating_sub(given[claim.pair]);
                let slots =
                    claim.held.iter().map(|&place| room[place as usize]).fold(wanted.into(), u64::min);
                claim.held.iter().for_each(|&place| room[place as usize] -= slots);
                given[claim.pair] += slots as u32;
            }
        };
        give_up_to(whole_slots);
        give_up_to(|amount| (amount - ROUNDING_ERROR).ceil());
        if may_exceed {
            give_up_to(|_| f64::MAX);
        }
        given
    }
}

/// An amount, rounded down.
pub fn whole_slots(amount: f64) -> f64 {
    (amount + ROUNDING_ERROR).floor()
}
