//! Max-min fair shares, by progressive filling.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::claims::{Claims, whole_slots};
use crate::Matrix;
use crate::pause::Pace;

/// Within each priority, every claim's share rises equally until a resource that it holds is full.
pub async fn share_out(claims: &Claims) -> Matrix {
    let mut amounts: Vec<f64> = claims.all.iter().map(|claim| claim.slots.into()).collect();
    let (mut room, mut pace) =
        (claims.room.iter().map(|&slots| slots as f64).collect::<Vec<_>>(), Pace::default());
    for priority in claims.priorities() {
        let mut is_rising: Vec<bool> = claims.all.iter().map(|claim| claim.priority == priority).collect();
        // For each resource, the traffic of the claims that are still rising.
        let mut rising = vec![0_u64; room.len()];
        for claim in claims.all.iter().filter(|claim| claim.priority == priority) {
            claim.held.iter().for_each(|&place| rising[place as usize] += u64::from(claim.slots));
        }
        // The share at which a resource is full only grows as other resources stop its claims, so the queue may lag behind.
        // Floats that are not negative have the order of their bits.
        let mut queue: BinaryHeap<_> = (0..room.len()).map(|place| Reverse((0, place))).collect();
        while let Some(Reverse((queued, place))) = queue.pop() {
            let share =
                if room[place] < rising[place] as f64 { room[place] / rising[place] as f64 } else { 1.0 };
            if share.to_bits() > queued {
                queue.push(Reverse((share.to_bits(), place)));
                continue;
            }
            for index in claims.holders[place].iter().map(|&index| index as usize) {
                if std::mem::take(&mut is_rising[index]) {
                    let claim = &claims.all[index];
                    amounts[index] *= share;
                    for place in claim.held.iter().map(|&place| place as usize) {
                        room[place] =
                            if room[place] > amounts[index] { room[place] - amounts[index] } else { 0.0 };
                        rising[place] -= u64::from(claim.slots);
                    }
                    pace.after(claim.held.len()).await;
                }
            }
        }
    }
    claims.round(&amounts, false, |claim, amount| whole_slots(amount) / f64::from(claim.slots))
}
