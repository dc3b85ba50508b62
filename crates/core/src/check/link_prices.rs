//! What the traffic pays on its cheapest routes, at given prices for the links.

use super::model::Model;
use super::question::Quotient;
use super::work::{TooLarge, Work};
use crate::{Resource, Satellite};

/// A price for each of the model's links.
pub(super) fn of_each_link(model: &Model, listed: &[((Satellite, Satellite), u64)]) -> Vec<u128> {
    let mut prices = vec![0; model.links.len()];
    for &((from, to), price) in listed {
        if let Some(entry) = model.number(Resource::Link(from, to)).and_then(|link| prices.get_mut(link)) {
            *entry = price.into();
        }
    }
    prices
}

/// What all the links can take in during one slot.
pub(super) fn taken_at_once(model: &Model, prices: &[u128]) -> u128 {
    prices.iter().zip(&model.units).map(|(&price, &units)| price * u128::from(units)).sum()
}

pub(super) fn quotient(model: &Model, prices: &[u128], work: &mut Work) -> Result<Quotient, TooLarge> {
    let mut quotient = Quotient { at_once: taken_at_once(model, prices), ..Quotient::default() };
    for row in model.cells.chunk_by(|one, next| one.pair.from == next.pair.from) {
        let cheapest = cheapest_from(model, model.satellites(&row[0]).0, prices, work)?;
        for cell in row {
            quotient.add(cheapest[model.satellites(cell).1.index()].unwrap_or(0), cell.slots);
        }
    }
    Ok(quotient)
}

/// The price of the cheapest route to each satellite, by Bellman and Ford's method. Each round allows one more link.
fn cheapest_from(
    model: &Model,
    start: Satellite,
    prices: &[u128],
    work: &mut Work,
) -> Result<Vec<Option<u128>>, TooLarge> {
    let mut cheapest = vec![None; model.scenario.satellites().len()];
    cheapest[start.index()] = Some(0);
    for _ in 0..model.scenario.max_hops() {
        work.spend(2 * model.links.len() + cheapest.len())?;
        let before = cheapest.clone();
        for (&(from, to), price) in model.links.iter().zip(prices) {
            if let Some(paid) = before[from.index()].map(|paid| paid + price) {
                let known = &mut cheapest[to.index()];
                *known = Some(known.map_or(paid, |known| paid.min(known)));
            }
        }
        if cheapest == before {
            break;
        }
    }
    Ok(cheapest)
}
