//! The weighted traffic, and the heaviest switching, which is found by branch and bound.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::model::{Cell, Model};
use super::question::{Least, Quotient};
use super::work::{TooLarge, Work};
use crate::Pair;

/// These bound the memory and the stack of the search, which keeps a list of cells for each burst of a switching.
const MOST_BURSTS_AT_ONCE: usize = 512;
const MOST_WEIGHTS: usize = 4_096;

struct Weighted<'a> {
    cell: &'a Cell,
    weight: u128,
    /// For each end, two pairs of resources that it holds there: see [`Search::most_added`].
    nested: [[usize; 2]; 4],
}

struct Search<'a, 'w> {
    free: Vec<u64>,
    /// Its `at_once` is the heaviest switching so far.
    quotient: Quotient,
    known: Least,
    taken: Vec<[usize; 2]>,
    work: &'a mut Work<'w>,
}

/// It is `None` if the weights give no more than is `known`.
pub(super) fn quotient(
    model: &Model,
    listed: &[(Pair, u64)],
    known: Least,
    work: &mut Work,
) -> Result<Option<Quotient>, TooLarge> {
    if listed.len() > MOST_WEIGHTS {
        return Err(TooLarge);
    }
    work.spend(100 * listed.len() + model.units.len())?;
    let find = |(pair, weight)| {
        let place = model.cells.binary_search_by_key(&pair, |cell| cell.pair).ok()?;
        let cell = &model.cells[place];
        // A stranded cell is in no switching.
        (weight > 0 && cell.held().all(|resource| model.units[resource] > 0)).then_some((cell, weight))
    };
    let weights: BTreeMap<Pair, u64> = listed.iter().copied().collect();
    let mut cells: Vec<(&Cell, u64)> = weights.into_iter().filter_map(find).collect();
    cells.sort_by_key(|&(_, weight)| Reverse(weight));
    let mut quotient = Quotient::default();
    for &(cell, weight) in &cells {
        quotient.add(weight.into(), cell.slots);
    }
    // A switching may hold a cell once for each of its channels.
    let bursts: Vec<(&Cell, u64)> = cells
        .iter()
        .flat_map(|&weighed| std::iter::repeat_n(weighed, weighed.0.most_bursts as usize))
        .collect();
    if bursts.len() > MOST_WEIGHTS {
        return Err(TooLarge);
    }
    let weighted = with_nested_resources(model, &bursts);
    let mut search = Search { free: model.units.clone(), quotient, known, taken: Vec::new(), work };
    Ok(search.explore(&weighted.iter().collect::<Vec<_>>(), 0, 0)?.then_some(search.quotient))
}

fn with_nested_resources<'a>(model: &Model, cells: &[(&'a Cell, u64)]) -> Vec<Weighted<'a>> {
    // For each end and link, the beams whose cells cross that link.
    let mut beams: BTreeMap<(usize, usize), BTreeSet<usize>> = BTreeMap::new();
    for (cell, _) in cells {
        for (&link, end) in cell.links.iter().flat_map(|link| [(link, 0), (link, 1)]) {
            beams.entry((end, link)).or_default().insert(cell.ends[end][0]);
        }
    }
    let weighted = |&(cell, weight): &(&'a Cell, u64)| {
        // A link that cannot run out says less than the beam does.
        let can_run_out = |link: &usize| {
            (0..2).all(|end| {
                let has_more_transponders = model.units[*link] < model.units[cell.ends[end][1]];
                model.units[*link] < beams[&(end, *link)].len() as u64
                    && (has_more_transponders || model.scenario.max_hops() > 1)
            })
        };
        let with_link = |[beam, transponders]: [usize; 2], link: Option<&usize>| {
            [link.copied().filter(can_run_out).unwrap_or(beam), transponders]
        };
        let [up, down] = cell.ends;
        let nested = [up, down, with_link(up, cell.links.first()), with_link(down, cell.links.last())];
        Weighted { cell, weight: weight.into(), nested }
    };
    cells.iter().map(weighted).collect()
}

impl Search<'_, '_> {
    /// Adds to a switching of this weight. `open` has the cells that still fit, the heaviest first. It returns false as soon
    /// as a switching is so heavy that the weights are of no use.
    fn explore(&mut self, mut open: &[&Weighted], weight: u128, depth: usize) -> Result<bool, TooLarge> {
        if weight > self.quotient.at_once {
            self.quotient.at_once = weight;
            if self.known.max(self.quotient.least()) == self.known {
                return Ok(false);
            }
        }
        if depth > MOST_BURSTS_AT_ONCE {
            return Err(TooLarge);
        }
        while let Some((first, rest)) = open.split_first() {
            self.work.spend(10 + open.len() * (8 + first.cell.links.len()))?;
            if (0..4).any(|kind| weight + self.most_added(open, kind) <= self.quotient.at_once) {
                break;
            }
            first.cell.held().for_each(|resource| self.free[resource] -= 1);
            let fits = |other: &&Weighted| other.cell.held().all(|resource| self.free[resource] > 0);
            let fitting: Vec<&Weighted> = rest.iter().copied().filter(fits).collect();
            if !self.explore(&fitting, weight + first.weight, depth + 1)? {
                return Ok(false);
            }
            first.cell.held().for_each(|resource| self.free[resource] += 1);
            open = rest;
        }
        Ok(true)
    }

    /// The most that `open` could add if each cell held only one pair of resources. The first of a pair is a beam or a link
    /// of one satellite, and the second is that satellite's transponders. Limits that nest like this form a matroid, in
    /// which it is best to take the heaviest cells first.
    fn most_added(&mut self, open: &[&Weighted], kind: usize) -> u128 {
        let mut total = 0;
        for cell in open {
            let [inner, outer] = cell.nested[kind];
            if self.free[inner] > 0 && self.free[outer] > 0 {
                self.free[inner] -= 1;
                self.free[outer] -= 1;
                self.taken.push([inner, outer]);
                total += cell.weight;
            }
        }
        self.taken.drain(..).flatten().for_each(|resource| self.free[resource] += 1);
        total
    }
}
