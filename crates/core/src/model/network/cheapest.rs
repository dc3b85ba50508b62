//! The cheapest routes from one satellite that cross at most `max_hops` links.
//!
//! This is Dijkstra's algorithm, except that a satellite may be reached several times. A dearer way there is kept if it
//! has fewer hops, because it may lead on to places that the cheaper way has no hops left for.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{LinkId, Network};
use crate::Satellite;

/// One way to reach a satellite.
#[derive(Clone, Copy)]
struct Arrival {
    at: Satellite,
    price: u64,
    /// The link that it came over, and the position of the arrival at that link's other end.
    previous: Option<(LinkId, usize)>,
}

pub(crate) struct CheapestRoutes {
    arrivals: Vec<Arrival>,
    /// For each satellite that can be reached, its cheapest arrival.
    cheapest: Vec<Option<usize>>,
    /// The satellites that can be reached, the cheapest first.
    pub reached: Vec<Satellite>,
}

impl Network {
    /// The routes of fewest links. Among those, each is the first when read as a list of satellite numbers.
    pub fn fewest_links(&self, from: Satellite) -> CheapestRoutes {
        self.cheapest(from, None, |_| Some(1))
    }

    /// The cheapest routes, and among those the ones of fewest links. A link with no price is closed. The search ends
    /// once it has reached `until`.
    pub fn cheapest(
        &self,
        from: Satellite,
        until: Option<Satellite>,
        mut price_of: impl FnMut(LinkId) -> Option<u64>,
    ) -> CheapestRoutes {
        let satellites = self.satellites();
        let hops_can_run_out = (self.max_hops as usize) < satellites - 1;
        let mut routes = CheapestRoutes {
            arrivals: vec![Arrival { at: from, price: 0, previous: None }],
            cheapest: vec![None; satellites],
            reached: Vec::new(),
        };
        // For each satellite: the best arrival that has been queued, and the hops that another must be under.
        let (mut best_queued, mut hops_to_beat) =
            (vec![(u64::MAX, u32::MAX); satellites], vec![u32::MAX; satellites]);
        // Ties go to the arrival that was queued first, which is what puts equal routes in order of satellite numbers.
        let mut queue = BinaryHeap::from([Reverse((0, 0, 0))]);
        while let Some(Reverse((price, hops, position))) = queue.pop() {
            let at = routes.arrivals[position].at;
            if hops >= hops_to_beat[at.index()] {
                continue;
            }
            hops_to_beat[at.index()] = if hops_can_run_out { hops } else { 0 };
            if routes.cheapest[at.index()].is_none() {
                routes.cheapest[at.index()] = Some(position);
                routes.reached.push(at);
            }
            if Some(at) == until {
                break;
            }
            let hops = hops + 1;
            for link in self.links_from(at).filter(|_| hops <= self.max_hops) {
                let to = self.links[link].to;
                let Some(step) = (hops < hops_to_beat[to.index()]).then(|| price_of(link)).flatten() else {
                    continue;
                };
                let (price, best) = (price + step, &mut best_queued[to.index()]);
                if (price, hops) < *best || (hops_can_run_out && hops < best.1 && hops < self.max_hops) {
                    *best = (price, hops).min(*best);
                    queue.push(Reverse((price, hops, routes.arrivals.len())));
                    routes.arrivals.push(Arrival { at: to, price, previous: Some((link, position)) });
                }
            }
        }
        routes
    }
}

impl CheapestRoutes {
    fn arrival(&self, to: Satellite) -> Option<&Arrival> {
        Some(&self.arrivals[self.cheapest[to.index()]?])
    }

    /// The price of the route to a satellite, if there is a route.
    pub fn price(&self, to: Satellite) -> Option<u64> {
        Some(self.arrival(to)?.price)
    }

    /// The links of the route to a satellite, from its far end. There are none if there is no route.
    pub fn links_back_from(&self, to: Satellite) -> impl Iterator<Item = LinkId> {
        let last = self.arrival(to).and_then(|arrival| arrival.previous);
        std::iter::successors(last, |&(_, previous)| self.arrivals[previous].previous).map(|(link, _)| link)
    }

    /// The links of the route to a satellite, in the order that they are crossed.
    pub fn route(&self, to: Satellite) -> Vec<LinkId> {
        let mut route: Vec<LinkId> = self.links_back_from(to).collect();
        route.reverse();
        route
    }
}
