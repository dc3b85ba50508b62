//! Goes through every choice of routes whose loads fit into a length, by backtracking.

use std::cmp::Reverse;

use super::link_prices;
use super::model::Model;
use super::work::{RuledOut, TooLarge, Work};
use crate::Satellite;

/// The first keeps the search within the stack, and the second its routes within about 200 MB.
const MOST_CELLS_ROUTED: usize = 512;
const MOST_LINKS_LISTED: usize = 4_000_000;

struct Route {
    links: Vec<usize>,
    /// What its cell pays on it.
    paid: u128,
}

struct Search<'a, F> {
    /// Each cell that crosses a link, with all its routes.
    cells: &'a [(usize, Vec<Route>)],
    /// The slots that each link can still take.
    room: Vec<u64>,
    rules_out_choice: F,
}

/// Whether `rules_out_choice` holds for each choice of routes that might fit into `length`. A partial choice is dropped if
/// it overloads a link, or must pay more at these prices than the links can take in.
pub(super) fn rules_out(
    model: &mut Model,
    length: u64,
    prices: &[u128],
    work: &mut Work,
    rules_out_choice: impl FnMut(&Model, &mut Work) -> RuledOut,
) -> RuledOut {
    let cells = all_routes(model, prices, work)?;
    let room = model.units[..model.links.len()].iter().map(|units| units.saturating_mul(length)).collect();
    let takings = link_prices::taken_at_once(model, prices).saturating_mul(length.into());
    let outcome = Search { cells: &cells, room, rules_out_choice }.explore(model, takings, work);
    model.cells.iter_mut().for_each(|cell| cell.links.clear());
    outcome
}

impl<F: FnMut(&Model, &mut Work) -> RuledOut> Search<'_, F> {
    /// The cells that have no route yet may pay `takings` in all.
    fn explore(&mut self, model: &mut Model, takings: u128, work: &mut Work) -> RuledOut {
        let fits = |room: &[u64], route: &Route, slots| route.links.iter().all(|&link| room[link] >= slots);
        let (cells, mut least_paid, mut hardest) = (self.cells, 0, None);
        work.spend(20 + cells.len())?;
        for (place, (cell, routes)) in cells.iter().enumerate() {
            if !model.cells[*cell].links.is_empty() {
                continue;
            }
            work.spend(routes.iter().map(|route| route.links.len()).sum())?;
            let slots = u64::from(model.cells[*cell].slots);
            let fitting = routes.iter().filter(|route| fits(&self.room, route, slots));
            let (count, cheapest) = fitting
                .fold((0, u128::MAX), |(count, cheapest), route| (count + 1, cheapest.min(route.paid)));
            if count == 0 {
                return Ok(true);
            }
            least_paid += cheapest;
            // A cell with no choice comes first, and then one that is large and has few routes.
            hardest = hardest.max(Some((count == 1, 64 * slots / count.min(4), Reverse(place), cheapest)));
        }
        let Some(spare) = takings.checked_sub(least_paid) else { return Ok(true) };
        let Some((.., Reverse(place), cheapest)) = hardest else {
            return (self.rules_out_choice)(model, work);
        };
        let (cell, routes) = (cells[place].0, &cells[place].1);
        let slots = u64::from(model.cells[cell].slots);
        for route in routes {
            if !fits(&self.room, route, slots) || route.paid - cheapest > spare {
                continue;
            }
            model.cells[cell].links.clone_from(&route.links);
            route.links.iter().for_each(|&link| self.room[link] -= slots);
            if !self.explore(model, takings - route.paid, work)? {
                return Ok(false);
            }
            route.links.iter().for_each(|&link| self.room[link] += slots);
        }
        model.cells[cell].links.clear();
        Ok(true)
    }
}

fn all_routes(model: &Model, prices: &[u128], work: &mut Work) -> Result<Vec<(usize, Vec<Route>)>, TooLarge> {
    let (mut cells, mut memory) = (Vec::new(), Work::new(MOST_LINKS_LISTED as u64, &|| false));
    for (place, cell) in model.cells.iter().enumerate() {
        let (from, to) = model.satellites(cell);
        if from == to {
            continue;
        }
        if cells.len() == MOST_CELLS_ROUTED {
            return Err(TooLarge);
        }
        let priced = |links: Vec<usize>| Route {
            paid: links.iter().map(|&link| prices[link]).sum::<u128>() * u128::from(cell.slots),
            links,
        };
        cells.push((
            place,
            routes_between(model, from, to, work, &mut memory)?.into_iter().map(priced).collect(),
        ));
    }
    Ok(cells)
}

/// Every route that visits no satellite twice and crosses no more links than the scenario allows.
fn routes_between(
    model: &Model,
    from: Satellite,
    to: Satellite,
    work: &mut Work,
    memory: &mut Work,
) -> Result<Vec<Vec<usize>>, TooLarge> {
    let links_from = |satellite: Satellite| {
        model.links.partition_point(|link| link.0 < satellite)
            ..model.links.partition_point(|link| link.0 <= satellite)
    };
    let (distances, most_links) = (distances_to(model, to, work)?, model.scenario.max_hops() as usize);
    let mut is_visited = vec![false; distances.len()];
    is_visited[from.index()] = true;
    // The route so far, and for each satellite on it the links that have yet to be tried.
    let (mut routes, mut route, mut untried) = (Vec::new(), Vec::<usize>::new(), vec![links_from(from)]);
    while let Some(links) = untried.last_mut() {
        work.spend(10)?;
        let Some(link) = links.next() else {
            untried.pop();
            route.pop().inspect(|&last| is_visited[model.links[last].1.index()] = false);
            continue;
        };
        let next = model.links[link].1;
        if is_visited[next.index()] || distances[next.index()] >= most_links - route.len() {
            continue;
        }
        if next == to {
            memory.spend(route.len() + 2)?;
            routes.push([&route[..], &[link]].concat());
        } else {
            is_visited[next.index()] = true;
            route.push(link);
            untried.push(links_from(next));
        }
    }
    Ok(routes)
}

/// The fewest links from each satellite to this one.
fn distances_to(model: &Model, end: Satellite, work: &mut Work) -> Result<Vec<usize>, TooLarge> {
    let (mut distances, mut has_changed) = (vec![usize::MAX; model.scenario.satellites().len()], true);
    distances[end.index()] = 0;
    while std::mem::take(&mut has_changed) {
        work.spend(model.links.len())?;
        for &(from, to) in &model.links {
            let distance = distances[to.index()].saturating_add(1);
            if distance < distances[from.index()] {
                (distances[from.index()], has_changed) = (distance, true);
            }
        }
    }
    Ok(distances)
}
