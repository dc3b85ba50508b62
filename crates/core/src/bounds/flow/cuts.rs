//! Looks for the set of satellites whose links to the rest are the most loaded.

use crate::Satellite;
use crate::model::network::{Demand, Network};

/// The links or the traffic between two satellites, as one of them sees it.
#[derive(Clone, Copy)]
struct Edge {
    other: Satellite,
    is_outgoing: bool,
    slots: i64,
    links: i64,
}

/// Keeps the best of the sets that it is shown.
pub struct CutSearch {
    edges: Vec<Vec<Edge>>,
    /// The slots that leave the best set, and the links that do.
    best: (i64, i64),
    pub senders: Vec<Satellite>,
}

impl CutSearch {
    /// Begins with the links out of each single satellite, and those into it.
    pub fn new(network: &Network, demands: &[Demand]) -> Self {
        let mut edges = vec![Vec::new(); network.satellites()];
        let links = network.links.iter().map(|link| (link.from, link.to, 0, link.count.into()));
        for (from, to, slots, links) in
            links.chain(demands.iter().map(|demand| (demand.from, demand.to, demand.slots as i64, 0)))
        {
            edges[from.index()].push(Edge { other: to, is_outgoing: true, slots, links });
            edges[to.index()].push(Edge { other: from, is_outgoing: false, slots, links });
        }
        let mut search = Self { edges, best: (0, 1), senders: Vec::new() };
        let satellites = || (0..network.satellites() as u16).map(Satellite);
        for (satellite, is_sender) in
            satellites().flat_map(|satellite| [(satellite, true), (satellite, false)])
        {
            let edges = search.edges[satellite.index()].iter().filter(|edge| edge.is_outgoing == is_sender);
            if search
                .improves(edges.fold((0, 0), |(slots, links), edge| (slots + edge.slots, links + edge.links)))
            {
                search.senders = satellites().filter(|&other| (other == satellite) == is_sender).collect();
            }
        }
        search
    }

    fn improves(&mut self, (slots, links): (i64, i64)) -> bool {
        let is_better = links > 0
            && i128::from(slots) * i128::from(self.best.1) > i128::from(self.best.0) * i128::from(links);
        if is_better {
            self.best = (slots, links);
        }
        is_better
    }

    /// Tries the first of these satellites, the first two, and so on.
    pub fn try_prefixes(&mut self, order: &[Satellite]) {
        let mut is_inside = vec![false; self.edges.len()];
        let (mut leaving, mut best_size) = ((0, 0), None);
        for (place, satellite) in order.iter().enumerate() {
            is_inside[satellite.index()] = true;
            for edge in &self.edges[satellite.index()] {
                // An edge to the outside now leaves the set, and one from the inside no longer does.
                let sign = i64::from(edge.is_outgoing) - i64::from(is_inside[edge.other.index()]);
                leaving = (leaving.0 + sign * edge.slots, leaving.1 + sign * edge.links);
            }
            if self.improves(leaving) {
                best_size = Some(place + 1);
            }
        }
        if let Some(size) = best_size {
            self.senders = order[..size].to_vec();
        }
    }

    /// The length that the best set proves.
    pub fn length(&self) -> u64 {
        (self.best.0 as u64).div_ceil(self.best.1 as u64)
    }
}
