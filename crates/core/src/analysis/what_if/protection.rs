//! The fewest links to add so that no one link's loss strands traffic.
//!
//! A second link beside each critical one always does it. A greedy pass looks for links that protect several at once,
//! as one link does when it closes a chain into a ring. Then every smaller set is tried, as far as the work allows.

use super::answers::Protection;
use super::change::{Cell, Change};
use crate::model::network::{Demand, Network};
use crate::pause::Pace;
use crate::{Matrix, Satellite, Scenario};

/// The links that each of the two passes may look at.
const MOST_LINK_VISITS: usize = 10_000_000;

struct ProtectionSearch<'a> {
    scenario: &'a Scenario,
    demands: Vec<Demand>,
    /// The losses that strand traffic. No other loss can, whatever is added.
    critical: &'a [Change],
    added: Vec<Change>,
    link_visits: usize,
    pace: Pace,
}

/// `critical` has the losses that strand traffic, all counted in the same [`Ways`](super::Ways).
pub async fn find(scenario: &Scenario, critical: &[Change]) -> Protection {
    let mut search = ProtectionSearch {
        scenario,
        demands: scenario.satellite_demands(),
        critical,
        added: Vec::new(),
        link_visits: 0,
        pace: Pace::default(),
    };
    if !scenario.relays() {
        return Protection {
            changes: critical.iter().map(|&loss| Change { delta: 1, ..loss }).collect(),
            proven: true,
        };
    }
    search.add_greedily().await;
    let mut best = std::mem::take(&mut search.added);
    search.link_visits = 0;
    while !best.is_empty() && search.add_at_most(best.len() - 1, 0).await {
        best = std::mem::take(&mut search.added);
    }
    best.sort_by_key(|change| (change.from, change.to));
    best.dedup_by(|next, sum| {
        let is_same = (next.from, next.to) == (sum.from, sum.to);
        sum.delta += i32::from(is_same);
        is_same
    });
    Protection { changes: best, proven: search.link_visits <= MOST_LINK_VISITS }
}

impl ProtectionSearch<'_> {
    async fn capacity_after(&mut self, loss: Option<Change>) -> Matrix {
        let before = Change::apply(&self.added, self.scenario.capacity());
        self.link_visits += 50 + before.size();
        self.pace.after(256 * before.size() + self.demands.len()).await;
        Change::apply(loss.as_slice(), &before)
    }

    /// The pairs of satellites whose traffic has no route after a loss, with the links added so far.
    async fn stranded(&mut self, loss: Change) -> (Vec<Cell>, Network) {
        let network = Network::new(&self.capacity_after(Some(loss)).await, self.scenario.max_hops());
        let mut stranded = Vec::new();
        for from_one in self.demands.chunk_by(|one, next| one.from == next.from) {
            self.link_visits += 10 + network.links.len();
            self.pace.after(network.search_steps()).await;
            let routes = network.fewest_links(from_one[0].from);
            stranded.extend(
                from_one
                    .iter()
                    .filter(|demand| routes.price(demand.to).is_none())
                    .map(|demand| (demand.from, demand.to)),
            );
        }
        (stranded, network)
    }

    /// One more link in a cell, counted as the losses are.
    fn addition(&self, (from, to): Cell) -> Change {
        let change = Change { from, to, delta: 1, ..self.critical[0] };
        if change.cells().count() == 2 {
            Change { from: from.min(to), to: from.max(to), ..change }
        } else {
            change
        }
    }

    /// For each loss in turn, links the two most distant satellites that it parts. If that is not enough, it doubles the
    /// link itself.
    async fn add_greedily(&mut self) {
        let whole = self.scenario.network();
        for &loss in self.critical {
            if self.link_visits <= MOST_LINK_VISITS {
                let (stranded, _) = self.stranded(loss).await;
                let farthest_from = |cells: &[Cell]| {
                    let routes = whole.fewest_links(cells[0].0);
                    cells.iter().map(|&cell| (routes.price(cell.1), cell)).max()
                };
                let Some((_, farthest)) =
                    stranded.chunk_by(|one, next| one.0 == next.0).filter_map(farthest_from).max()
                else {
                    continue;
                };
                self.added.push(self.addition(farthest));
                if self.stranded(loss).await.0.is_empty() {
                    continue;
                }
                self.added.pop();
            }
            self.added.push(Change { delta: 1, ..loss });
        }
    }

    /// A satellite with traffic and only one link out needs another, and likewise inwards.
    async fn fewest_still_needed(&mut self) -> usize {
        let capacity = self.capacity_after(None).await;
        let lone_ends = |end: fn(Cell) -> Satellite| {
            let mut counts = vec![0; capacity.size()];
            capacity.links().for_each(|(cell, count)| counts[end(cell).index()] += count);
            self.demands
                .iter()
                .filter(|demand| std::mem::take(&mut counts[end((demand.from, demand.to)).index()]) == 1)
                .count()
        };
        lone_ends(|cell| cell.0).max(lone_ends(|cell| cell.1)).div_ceil(self.critical[0].cells().count())
    }

    /// Whether at most `most` more links protect against the losses from `first` on. If so, they are left in `added`.
    async fn add_at_most(&mut self, most: usize, first: usize) -> bool {
        if self.link_visits > MOST_LINK_VISITS || self.fewest_still_needed().await > most {
            return false;
        }
        for (place, &loss) in self.critical.iter().enumerate().skip(first) {
            let (stranded, network) = self.stranded(loss).await;
            let Some(&(sender, receiver)) = stranded.first() else { continue };
            // Any route for this traffic has a new link that brings some satellite nearer to the sender.
            let (routes, max_hops) = (network.fewest_links(sender), u64::from(self.scenario.max_hops()));
            let brings_nearer = |&(from, to): &Cell| {
                let hops = routes.price(from).map_or(u64::MAX, |hops| hops + 1);
                hops < routes.price(to).unwrap_or(u64::MAX) && hops + u64::from(to != receiver) <= max_hops
            };
            for cell in self
                .scenario
                .satellite_pairs()
                .filter(|_| most > 0)
                .filter(brings_nearer)
                .filter(|&(from, to)| self.scenario.can_link(from, to))
            {
                self.added.push(self.addition(cell));
                if Box::pin(self.add_at_most(most - 1, place)).await {
                    return true;
                }
                self.added.pop();
                if self.link_visits > MOST_LINK_VISITS {
                    break;
                }
            }
            return false;
        }
        true
    }
}
