//! Lists the routes between two satellites.

use super::cheapest::CheapestRoutes;
use super::{LinkId, Network};
use crate::Satellite;

/// The listing gives up after trying this many links for each route that was asked for.
const STEPS_PER_ROUTE: usize = 500;

impl Network {
    /// Up to `most` routes, with the fewest links first and then in order of satellite numbers, and whether those are
    /// all that there are. `routes_back` is the [`reversed`](Self::reversed) network's fewest links from `to`.
    pub fn all_routes(
        &self,
        from: Satellite,
        to: Satellite,
        routes_back: &CheapestRoutes,
        most: usize,
    ) -> (Vec<Vec<LinkId>>, bool) {
        let (mut routes, mut steps_left) = (Vec::new(), STEPS_PER_ROUTE * most);
        let mut is_visited = vec![false; self.satellites()];
        is_visited[from.index()] = true;
        let longest = u64::from(self.max_hops).min(self.satellites() as u64 - 1);
        for hops in routes_back.price(from).unwrap_or(u64::MAX)..=longest {
            // The route so far, and for each satellite on it the links that have yet to be tried.
            let (mut route, mut untried): (Vec<LinkId>, _) = (Vec::new(), vec![self.links_from(from)]);
            while let Some(links) = untried.last_mut() {
                let Some(link) = links.next() else {
                    untried.pop();
                    route.pop().inspect(|&last| is_visited[self.links[last].to.index()] = false);
                    continue;
                };
                steps_left -= 1;
                let (next, hops_left) = (self.links[link].to, hops - route.len() as u64 - 1);
                let is_found = next == to && hops_left == 0;
                if steps_left == 0 || (is_found && routes.len() == most) {
                    return (routes, false);
                } else if is_found {
                    routes.push([&route[..], &[link]].concat());
                } else if next != to
                    && !is_visited[next.index()]
                    && routes_back.price(next).is_some_and(|needed| needed <= hops_left)
                {
                    is_visited[next.index()] = true;
                    route.push(link);
                    untried.push(self.links_from(next));
                }
            }
        }
        (routes, true)
    }
}
