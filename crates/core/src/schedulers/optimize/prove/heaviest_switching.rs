//! The switching of greatest weight, by branch and bound in whole numbers.

use std::cmp::Reverse;

use crate::schedulers::optimize::context::Context;
use crate::schedulers::optimize::packing::Packing;
use crate::schedulers::optimize::problem::{Cell, End, Problem, UNLIMITED};

pub type Weighted = (Cell, u64);

/// Quickly finds a heavy switching, as the best of a few greedy ones.
pub fn heavy_greedily(problem: &Problem, cells: &[Weighted], context: &mut Context) -> (u64, Vec<Cell>) {
    let (mut packing, mut order) = (Packing::new(problem), cells.to_vec());
    let mut best = (0, Vec::new());
    for noise in [0, 300, 600, 1000, 1000, 2000] {
        order
            .sort_by_cached_key(|&(_, weight)| Reverse(weight * (1000 + context.random_below(noise) as u64)));
        context.add_work(12 * order.len());
        packing.clear();
        let mut total = 0;
        for &(cell, weight) in &order {
            if packing.fits(cell) {
                packing.add(cell);
                total += weight;
            }
        }
        if total > best.0 {
            best = (total, packing.cells.clone());
        }
    }
    best
}

/// The heaviest switching, given one that is known. `None` if the work runs to `deadline` first.
pub async fn heaviest(
    problem: &Problem,
    cells: &[Weighted],
    known: (u64, Vec<Cell>),
    deadline: u64,
    context: &mut Context,
) -> Option<(u64, Vec<Cell>)> {
    let mut cells: Vec<Weighted> = cells.iter().copied().filter(|&(_, weight)| weight > 0).collect();
    cells.sort_unstable_by_key(|&(cell, weight)| (Reverse(weight), cell));
    let mut search = BranchAndBound {
        problem,
        packing: Packing::new(problem),
        free_units: Vec::new(),
        best: known,
        deadline,
    };
    search.explore(&cells, 0, context).await?;
    Some(search.best)
}

struct BranchAndBound<'a> {
    problem: &'a Problem,
    packing: Packing<'a>,
    free_units: Vec<u32>,
    best: (u64, Vec<Cell>),
    deadline: u64,
}

impl BranchAndBound<'_> {
    /// `open` has the cells that still fit, the heaviest first.
    async fn explore(&mut self, mut open: &[Weighted], weight: u64, context: &mut Context) -> Option<()> {
        if weight > self.best.0 {
            self.best = (weight, self.packing.cells.clone());
        }
        while let Some((&(cell, gain), rest)) = open.split_first() {
            context.add_work(10 + 4 * open.len());
            context.pause_if_due().await;
            if context.work > self.deadline {
                return None;
            }
            if (0..2).any(|side| weight + self.upper_bound(open, side) <= self.best.0) {
                break;
            }
            self.packing.add(cell);
            let fitting: Vec<Weighted> =
                rest.iter().copied().filter(|&(other, _)| self.packing.fits(other)).collect();
            Box::pin(self.explore(&fitting, weight + gain, context)).await?;
            self.packing.remove(cell);
            open = rest;
        }
        Some(())
    }

    /// An upper bound on the weight that `open` can add, from the limits at one end of the cells alone.
    ///
    /// Taking the heaviest cells first is exact for limits that nest. Beams nest within their satellite's
    /// transponders. So do links, if each cell counts only against the link that touches that satellite. The
    /// two kinds do not nest in each other, so they are tried apart.
    fn upper_bound(&mut self, open: &[Weighted], side: usize) -> u64 {
        let mut within = |inner: fn(End) -> usize| {
            self.free_units.clone_from(&self.packing.free_units);
            let mut total = 0;
            for &(cell, weight) in open {
                let end = self.problem.ends(cell)[side];
                let (inner, outer) = (inner(end), end.transponders);
                if self.free_units[inner] > 0 && self.free_units[outer] > 0 {
                    self.free_units[inner] -= 1;
                    self.free_units[outer] -= 1;
                    total += weight;
                }
            }
            total
        };
        within(|end| end.beam).min(within(|end| if end.link == UNLIMITED { end.beam } else { end.link }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pause::block_on;
    use crate::{Matrix, Scenario, random_traffic};

    /// Five satellites with two zones each, and any one of its routes for each pair.
    fn with_random_routes(seed: u64) -> Scenario {
        let mut random = Context::new(!seed);
        let capacity = Matrix::from_fn(5, |_, _| 1 + random.random_below(3) as u32);
        let mut scenario = Scenario::numbered(capacity, random_traffic(10, 1, seed)).unwrap();
        scenario.set_max_hops(4).unwrap();
        let route = |(pair, _)| {
            Some((pair, scenario.possible_routes(pair, 16).into_iter().nth(random.random_below(16))?))
        };
        scenario.with_routes(&scenario.demands().filter_map(route).collect()).unwrap()
    }

    fn by_brute_force(packing: &mut Packing, cells: &[Weighted]) -> u64 {
        let Some((&(cell, weight), rest)) = cells.split_first() else { return 0 };
        let without = by_brute_force(packing, rest);
        if !packing.fits(cell) {
            return without;
        }
        packing.add(cell);
        let with = weight + by_brute_force(packing, rest);
        packing.remove(cell);
        with.max(without)
    }

    /// An upper bound that is too low would cut off the heaviest switching, and lead to a false proof.
    #[test]
    fn it_is_exact_when_routes_cross_several_links() {
        for seed in 0..300 {
            let problem = block_on(Problem::of(&with_random_routes(seed), 1));
            let context = &mut Context::new(seed);
            let mut cells: Vec<Weighted> =
                problem.cells().map(|cell| (cell, context.random_below(100) as u64)).collect();
            cells.retain(|_| context.random_below(3) == 0);
            let (found, _) =
                block_on(heaviest(&problem, &cells, (0, Vec::new()), u64::MAX, context)).unwrap();
            assert_eq!(found, by_brute_force(&mut Packing::new(&problem), &cells), "seed {seed}");
        }
    }
}
