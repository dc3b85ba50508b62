//! The greatest total, for one priority after another.

use std::collections::BTreeMap;

use microlp::{ComparisonOp, OptimizationDirection, Problem, Variable};

use super::claims::{Claims, whole_slots};
use crate::Matrix;
use crate::pause::{Pace, pause};

/// The linear programme cannot pause, so it is solved only where its variables times its constraints are no more than this.
const LARGEST_PROGRAMME: usize = 100_000;

/// [`by_prices`] sharpens its choice this many times, and adjusts every price this many times at each sharpness.
const SHARPENINGS: usize = 5;
const ADJUSTMENTS: usize = 20;

/// Odds are kept above this, so that they can rise again.
const LEAST_ODDS: f64 = 1e-100;

pub async fn share_out(claims: &Claims) -> Matrix {
    let amounts = match by_programme(claims).await {
        Some(amounts) => amounts,
        None => by_prices(claims).await,
    };
    claims.round(&amounts, true, |_, amount| whole_slots(amount) - amount)
}

/// The exact amounts, unless there are too many to find. Claims that hold the same overloaded resources share a variable.
async fn by_programme(claims: &Claims) -> Option<Vec<f64>> {
    let mut groups = BTreeMap::<(u32, &[u32]), Vec<usize>>::new();
    for (index, claim) in claims.all.iter().enumerate() {
        groups.entry((claim.priority, &claim.held)).or_default().push(index);
    }
    if groups.len() * claims.room.len() > LARGEST_PROGRAMME {
        return None;
    }
    let slots = |index: usize| f64::from(claims.all[index].slots);
    let (mut amounts, mut totals) = (vec![0.0; claims.all.len()], Vec::<(u32, f64)>::new());
    for priority in claims.priorities() {
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        let (mut rows, mut variables) =
            (vec![Vec::new(); claims.room.len()], Vec::<(u32, Variable, _)>::new());
        for (&(class, held), members) in groups.range((priority, &[][..])..) {
            let most = members.iter().copied().map(slots).sum();
            let variable = problem.add_var(f64::from(class == priority), (0.0, most));
            for &place in held {
                rows[place as usize].push((variable, 1.0));
            }
            variables.push((class, variable, members));
        }
        for (row, &room) in rows.into_iter().zip(&claims.room).filter(|(row, _)| !row.is_empty()) {
            problem.add_constraint(row, ComparisonOp::Le, room as f64);
        }
        // A higher priority keeps its total, but may share it out in another way.
        for &(higher, total) in &totals {
            let row = variables
                .iter()
                .filter(|(class, ..)| *class == higher)
                .map(|&(_, variable, _)| (variable, 1.0));
            problem.add_constraint(row.collect::<Vec<_>>(), ComparisonOp::Ge, total);
        }
        let solution = problem.solve().ok()?.into_solution().ok()?;
        totals.push((priority, whole_slots(solution.objective())));
        for (_, variable, members) in variables {
            let mut left = solution.var_value(variable).max(0.0);
            for &index in members {
                amounts[index] = left.min(slots(index));
                left -= amounts[index];
            }
        }
        pause().await;
    }
    Some(amounts)
}

/// Amounts whose total is close to the greatest. Each claim gets a share by its odds, and each resource scales the odds of
/// its claims until it is no more than full. Squaring the odds drives the shares towards all or nothing.
async fn by_prices(claims: &Claims) -> Vec<f64> {
    let (mut amounts, mut pace) = (vec![0.0; claims.all.len()], Pace::default());
    let mut room: Vec<f64> = claims.room.iter().map(|&slots| slots as f64).collect();
    for priority in claims.priorities() {
        let is_served = |index: &usize| claims.all[*index].priority == priority;
        let holders =
            |place: usize| claims.holders[place].iter().map(|&index| index as usize).filter(is_served);
        let amount = |odds: &[f64], index: usize| {
            f64::from(claims.all[index].slots) * odds[index] / (1.0 + odds[index])
        };
        let (mut odds, mut factors) = (vec![2.0; claims.all.len()], vec![1.0; room.len()]);
        for round in 0..SHARPENINGS * ADJUSTMENTS {
            if round % ADJUSTMENTS == 0 {
                odds.iter_mut()
                    .chain(&mut factors)
                    .for_each(|value| *value = LEAST_ODDS.max(*value * *value));
            }
            for (place, factor) in factors.iter_mut().enumerate() {
                let load: f64 = holders(place).map(|index| amount(&odds, index)).sum();
                let change = (room[place] / load.max(LEAST_ODDS)).clamp(LEAST_ODDS / *factor, 1.0 / *factor);
                *factor *= change;
                holders(place).for_each(|index| {
                    odds[index] = (odds[index] * change).clamp(LEAST_ODDS, 1.0 / LEAST_ODDS);
                });
                pace.after(4 * claims.holders[place].len()).await;
            }
        }
        (0..amounts.len()).filter(is_served).for_each(|index| amounts[index] = amount(&odds, index));
        let load = |amounts: &[f64], place: usize| holders(place).map(|index| amounts[index]).sum::<f64>();
        for (place, &room) in room.iter().enumerate() {
            let scale = (room / load(&amounts, place).max(LEAST_ODDS)).min(1.0);
            holders(place).for_each(|index| amounts[index] *= scale);
        }
        room.iter_mut()
            .enumerate()
            .for_each(|(place, room)| *room = (*room - load(&amounts, place)).max(0.0));
    }
    amounts
}
