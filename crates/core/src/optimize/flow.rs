//! A safe switching, for certain, where no link can run out.
//!
//! A switching is then a circulation: hub → transponders → uplink → cell → downlink → transponders → hub.
//! The traffic divided by the slots to go is a fractional one that gives each resource at least
//! units − slack, so a whole-numbered one exists, and augmenting cycles reach it. The result for one
//! satellite is due to Inukai (1979), and to Bongiovanni, Coppersmith and Wong (1981).

use std::collections::VecDeque;

use super::dice::Dice;
use super::packer::Stake;
use super::packing::Packing;
use super::problem::{AMPLE, Cell};
use super::residual::Residual;

/// The nodes are the resources, and each stands for the arc between it and its parent too.
const HUB: usize = AMPLE;

struct Network<'a> {
    residual: &'a Residual<'a>,
    stakes: &'a [Stake],
    parent: Vec<usize>,
    children: Vec<Vec<usize>>,
    /// Flow passes from an uplink resource's parent to it, and from a downlink resource to its parent.
    is_up: Vec<bool>,
}

/// Changes a packing until it is safe for one slot, in O(cells) for each unit that it lacks.
pub fn make_safe(packing: &mut Packing, residual: &Residual, stakes: &[Stake], dice: &mut Dice) {
    let problem = residual.problem;
    let (parent, children) = (problem.per_resource(HUB), problem.per_resource(Vec::new()));
    let mut network = Network { residual, stakes, parent, children, is_up: problem.per_resource(false) };
    for &resource in &residual.active {
        let [sender, receiver] = problem.ends(residual.cells[resource][0]);
        let end = [sender, receiver].into_iter().find(|end| end.beam == resource);
        network.parent[resource] = end.map_or(HUB, |end| end.transponders);
        network.children[network.parent[resource]].push(resource);
        network.is_up[resource] = resource == sender.beam || resource == sender.transponders;
    }
    for &resource in &residual.active {
        while u64::from(packing.room[resource]) > stakes[resource].slack {
            let Some(cells) = network.cycle(packing, resource, dice) else { break };
            let (leaving, entering): (Vec<Cell>, Vec<Cell>) =
                cells.iter().partition(|&&cell| packing.contains(cell));
            for cell in leaving {
                packing.remove(cell);
            }
            for cell in entering {
                packing.add(cell);
            }
        }
    }
}

impl Network<'_> {
    /// The cells on a cycle that puts one more burst on a resource, and leaves no other short.
    fn cycle(&self, packing: &Packing, resource: usize, dice: &mut Dice) -> Option<Vec<Cell>> {
        let parent = self.parent[resource];
        let (start, goal) = if self.is_up[resource] { (resource, parent) } else { (parent, resource) };
        let can_change = |arc: usize, more: bool| {
            if more { packing.room[arc] > 0 } else { u64::from(packing.room[arc]) < self.stakes[arc].slack }
        };
        let mut reached_from: Vec<Option<(usize, Option<Cell>)>> = vec![None; self.parent.len()];
        let mut queue = VecDeque::from([start]);
        while let Some(node) = queue.pop_front().filter(|_| reached_from[goal].is_none()) {
            let mut reach = |next: usize, cell: Option<Cell>| {
                if next != start && reached_from[next].is_none() {
                    reached_from[next] = Some((node, cell));
                    queue.push_back(next);
                }
            };
            if node != HUB && can_change(node, !self.is_up[node]) {
                reach(self.parent[node], None);
            }
            for &child in self.children[node].iter().filter(|&&child| can_change(child, self.is_up[child])) {
                reach(child, None);
            }
            dice.spend(self.residual.cells[node].len());
            for &cell in &self.residual.cells[node] {
                match (self.residual.problem.ends(cell).map(|end| end.beam), packing.contains(cell)) {
                    ([up, down], false) if up == node => reach(down, Some(cell)),
                    ([up, down], true) if down == node => reach(up, Some(cell)),
                    _ => {}
                }
            }
        }
        let path = std::iter::successors(Some(reached_from[goal]?), |&(node, _)| reached_from[node]);
        Some(path.filter_map(|(_, cell)| cell).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::super::problem::Problem;
    use super::*;
    use crate::{Matrix, Scenario, random_traffic};

    /// The packer's own repairs seldom leave any work to the flow, so here it does all of it, from a careless start.
    #[test]
    fn cycles_alone_send_everything_within_the_bound() {
        for seed in 0..300 {
            let dice = &mut Dice::new(seed);
            let (satellites, zones) = (1 + dice.below(3), 3 + dice.below(7));
            let capacity =
                Matrix::from_fn(
                    satellites,
                    |from, to| if from == to { 1 + dice.below(zones) as u32 } else { 9 },
                );
            let problem =
                Problem::of(&Scenario::numbered(capacity, random_traffic(zones, 2, seed)).unwrap(), 1);
            let (mut residual, mut packing) = (Residual::new(&problem), Packing::new(&problem));
            residual.add_all();
            for to_go in (1..=residual.bounds().0).rev() {
                let mut stakes = problem.per_resource(Stake::default());
                for &resource in &residual.active {
                    let offered = u64::from(problem.capacity[resource]) * to_go;
                    stakes[resource].slack =
                        offered.checked_sub(residual.load[resource]).expect("a safe switching");
                }
                packing.clear();
                for cell in problem.cells().filter(|&cell| residual.left(cell) > 0) {
                    if packing.fits(cell) {
                        packing.add(cell);
                    }
                }
                make_safe(&mut packing, &residual, &stakes, dice);
                packing.cells.iter().for_each(|&cell| _ = residual.send(cell, 1));
                residual.tidy();
            }
            assert_eq!(residual.bounds(), (0, 0), "seed {seed}");
        }
    }
}
