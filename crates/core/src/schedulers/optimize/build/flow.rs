//! Finds a safe switching without fail, provided that only what is held at the cells' ends can run out.
//!
//! A switching is then a circulation: root → transponders → uplink → cell → downlink → transponders → root.
//! The traffic divided by the slots to go is a fractional circulation that gives each resource at least units
//! − slack. So a whole-numbered one exists, and augmenting cycles reach it. The result for one satellite is
//! due to Inukai (1979), and to Bongiovanni, Coppersmith and Wong (1981).

use std::collections::VecDeque;

use super::packer::Urgency;
use crate::schedulers::optimize::context::Context;
use crate::schedulers::optimize::packing::Packing;
use crate::schedulers::optimize::problem::{Cell, UNLIMITED};
use crate::schedulers::optimize::remaining_traffic::RemainingTraffic;

/// The nodes of the network are the resources, and each also stands for the arc between it and its parent.
/// The root is the one that stands for all the unlimited resources.
const ROOT: usize = UNLIMITED;

struct Network<'a> {
    remaining: &'a RemainingTraffic<'a>,
    urgencies: &'a [Urgency],
    parent: Vec<usize>,
    children: Vec<Vec<usize>>,
    /// Flow passes from an uplink resource's parent to it, and from a downlink resource to its parent.
    is_up: Vec<bool>,
}

/// Changes a packing until it is safe for one slot, in O(cells) for each unit that it lacks.
pub fn make_safe(
    packing: &mut Packing,
    remaining: &RemainingTraffic,
    urgencies: &[Urgency],
    context: &mut Context,
) {
    let problem = remaining.problem;
    let (parent, children) = (problem.per_resource(ROOT), problem.per_resource(Vec::new()));
    let mut network = Network { remaining, urgencies, parent, children, is_up: problem.per_resource(false) };
    for &resource in &remaining.active {
        let [sender, receiver] = problem.ends(remaining.cells[resource][0]);
        let end = [sender, receiver].into_iter().find(|end| end.beam == resource);
        network.parent[resource] = end.map_or(ROOT, |end| end.transponders);
        network.children[network.parent[resource]].push(resource);
        network.is_up[resource] = resource == sender.beam || resource == sender.transponders;
    }
    for &resource in &remaining.active {
        while u64::from(packing.free_units[resource]) > urgencies[resource].slack {
            let Some(cells) = network.cycle(packing, resource, context) else { break };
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
    fn cycle(&self, packing: &Packing, resource: usize, context: &mut Context) -> Option<Vec<Cell>> {
        let parent = self.parent[resource];
        let (start, goal) = if self.is_up[resource] { (resource, parent) } else { (parent, resource) };
        let can_change = |arc: usize, more: bool| {
            if more {
                packing.free_units[arc] > 0
            } else {
                u64::from(packing.free_units[arc]) < self.urgencies[arc].slack
            }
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
            if node != ROOT && can_change(node, !self.is_up[node]) {
                reach(self.parent[node], None);
            }
            for &child in self.children[node].iter().filter(|&&child| can_change(child, self.is_up[child])) {
                reach(child, None);
            }
            context.add_work(self.remaining.cells[node].len());
            for &cell in &self.remaining.cells[node] {
                match (self.remaining.problem.ends(cell).map(|end| end.beam), packing.contains(cell)) {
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
    use super::*;
    use crate::pause::block_on;
    use crate::schedulers::optimize::problem::Problem;
    use crate::{Matrix, Scenario, random_traffic};

    /// The packer's own repairs seldom leave any work to the flow, so here it does all of it, from a careless start.
    #[test]
    fn cycles_alone_send_everything_within_the_bound() {
        for seed in 0..300 {
            let context = &mut Context::new(seed);
            let (satellites, zones) = (1 + context.random_below(3), 3 + context.random_below(7));
            let capacity = Matrix::from_fn(satellites, |from, to| {
                if from == to { 1 + context.random_below(zones) as u32 } else { 9 }
            });
            let problem = block_on(Problem::of(
                &Scenario::numbered(capacity, random_traffic(zones, 2, seed)).unwrap(),
                1,
            ));
            let (mut remaining, mut packing) = (RemainingTraffic::new(&problem), Packing::new(&problem));
            block_on(remaining.add_all());
            for slots_to_go in (1..=remaining.bounds().0).rev() {
                let mut urgencies = problem.per_resource(Urgency::default());
                for &resource in &remaining.active {
                    let offered = u64::from(problem.capacity[resource]) * slots_to_go;
                    urgencies[resource].slack =
                        offered.checked_sub(remaining.load[resource]).expect("a safe switching");
                }
                packing.clear();
                for cell in problem.cells().filter(|&cell| remaining.left(cell) > 0) {
                    if packing.fits(cell) {
                        packing.add(cell);
                    }
                }
                make_safe(&mut packing, &remaining, &urgencies, context);
                packing.cells.iter().for_each(|&cell| _ = remaining.send(cell, 1));
                remaining.drop_finished_resources();
            }
            assert_eq!(remaining.bounds(), (0, 0), "seed {seed}");
        }
    }
}
