//! Tries every schedule of a tiny scenario.
//!
//! Less traffic never needs a longer frame, nor more switchings. So it is enough to try switchings to which no cell can be
//! added, with each burst as long as it can be. Their order is free, so the next may be taken to hold the largest cell.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::model::Model;
use super::question::{Least, Question};
use super::work::{RuledOut, TooLarge, Work};

/// A set of cells, with a bit for each.
type Cells = u32;

/// This keeps the search within the stack, and the next within about 150 MB.
const MOST_SWITCHINGS: usize = 500;
const MOST_STATES_REMEMBERED: usize = 700_000;

struct Search<'a, 'w> {
    /// Each resource's cells and its units.
    resources: Vec<(Cells, u64)>,
    /// For each state of the traffic that has been met before, the frame and the switchings that are too few for it.
    ruled_out: BTreeMap<Vec<u32>, (u64, Option<u64>)>,
    work: &'a mut Work<'w>,
}

pub(super) fn rules_out(model: &Model, question: Question, work: &mut Work) -> RuledOut {
    if model.cells.len() > Cells::BITS as usize {
        return Err(TooLarge);
    }
    work.spend(model.size())?;
    let mut resources: Vec<(Cells, u64)> = model.units.iter().map(|&units| (0, units)).collect();
    for (place, cell) in model.cells.iter().enumerate() {
        cell.held().for_each(|resource| resources[resource].0 |= 1 << place);
    }
    resources.retain(|&(cells, _)| cells != 0);
    let traffic = model.cells.iter().map(|cell| cell.slots).collect();
    Search { resources, ruled_out: BTreeMap::new(), work }.explore(traffic, question, 0)
}

fn members(mut cells: Cells) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (cells != 0).then(|| cells.trailing_zeros() as usize)?;
        cells &= cells - 1;
        Some(first)
    })
}

impl Search<'_, '_> {
    fn explore(&mut self, left: Vec<u32>, question: Question, depth: usize) -> RuledOut {
        self.work.spend(50 + 3 * self.resources.len())?;
        let open: Cells = left.iter().rev().fold(0, |cells, &slots| cells << 1 | Cells::from(slots > 0));
        let Some(largest) = members(open).min_by_key(|&cell| Reverse(left[cell])) else { return Ok(false) };
        let is_known = |&(frame, switchings): &(u64, Option<u64>)| {
            frame >= question.frame && switchings >= question.switchings
        };
        if question.is_settled_by(self.least(&left, open)) || self.ruled_out.get(&left).is_some_and(is_known)
        {
            return Ok(true);
        }
        if depth == MOST_SWITCHINGS {
            return Err(TooLarge);
        }
        // Where switchings cost nothing, one of n slots equals n of one slot.
        let are_switchings_free = question.guard == 0 && question.switchings.is_none();
        let longest = if are_switchings_free { 1 } else { left[largest] };

        // The sets of cells that fit together come in dictionary order. Each is filled from `undecided`.
        let (mut chosen, mut undecided): (Cells, Cells) = (1 << largest, open);
        loop {
            self.work.spend(10 + 2 * self.resources.len())?;
            let fitting = self.fitting(open, chosen);
            if let Some(next) = members(fitting & undecided).next() {
                chosen |= 1 << next;
                continue;
            }
            for duration in (1..=longest).rev().take_while(|_| fitting == 0) {
                let mut rest = left.clone();
                members(chosen).for_each(|cell| rest[cell] = rest[cell].saturating_sub(duration));
                // Theorem 1 has shown that the question leaves room for this switching.
                let frame = question.frame - u64::from(duration) - question.guard;
                let switchings = question.switchings.map(|most| most - 1);
                if !self.explore(rest, Question { frame, switchings, ..question }, depth + 1)? {
                    return Ok(false);
                }
            }
            let Some(last) = (chosen ^ 1 << largest).checked_ilog2() else { break };
            chosen ^= 1 << last;
            undecided = Cells::MAX << last << 1;
        }
        if self.ruled_out.len() < MOST_STATES_REMEMBERED {
            self.ruled_out.insert(left, (question.frame, question.switchings));
        }
        Ok(true)
    }

    /// The cells of `open` that can be added to those `chosen`.
    fn fitting(&self, open: Cells, chosen: Cells) -> Cells {
        let is_full = |&&(cells, units): &&(Cells, u64)| u64::from((cells & chosen).count_ones()) >= units;
        self.resources.iter().filter(is_full).fold(open & !chosen, |fitting, (cells, _)| fitting & !cells)
    }

    /// Theorem 1 on the traffic that is left.
    fn least(&self, left: &[u32], open: Cells) -> Least {
        let need = |&(cells, units): &(Cells, u64)| {
            let load: u64 = members(cells & open).map(|cell| u64::from(left[cell])).sum();
            let count = u64::from((cells & open).count_ones());
            Least { length: load.div_ceil(units.max(1)), switchings: count.div_ceil(units.max(1)) }
        };
        self.resources.iter().map(need).fold(Least::default(), Least::max)
    }
}
