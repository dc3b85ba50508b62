//! Goes through every choice of routes whose loads fit into a given length, by backtracking.
//!
//! The next demand to be routed is the one with the fewest routes that still fit. A partial choice is also dropped if
//! it pays more, at the flow bound's prices, than the links can take in.

use std::cmp::Reverse;

use crate::model::network::{Demand, LinkId, Network};
use crate::{FlowBound, Satellite};

/// With more demands than this, or more routes for one of them, there is no hope of finishing.
const MOST_DEMANDS: usize = 256;
const MOST_ROUTES: usize = 100;

struct Route {
    links: Vec<LinkId>,
    /// What the demand pays on it.
    paid: u128,
}

pub enum Next {
    /// For each demand, the satellites between its ends.
    Routes(Vec<Vec<Satellite>>),
    /// A step has been taken. Ask again.
    NotYet,
    Finished,
}

pub struct Enumeration<'a> {
    network: &'a Network,
    demands: &'a [Demand],
    /// For each demand, all its routes, and the one that it has been given.
    routes: Vec<Vec<Route>>,
    chosen: Vec<Option<usize>>,
    loads: Vec<u64>,
    /// What the links can take in during one slot.
    taken_per_slot: u128,
    /// The demands that have a route, in the order that they got it, each with the routes that it has yet to try.
    stack: Vec<(usize, Vec<usize>)>,
    is_finished: bool,
}

impl<'a> Enumeration<'a> {
    /// It is `None` if there are too many routes to list.
    pub fn new(network: &'a Network, demands: &'a [Demand], flow: Option<&FlowBound>) -> Option<Self> {
        if demands.len() > MOST_DEMANDS {
            return None;
        }
        let price = |link: LinkId| {
            let cell = (network.links[link].from, network.links[link].to);
            u128::from(flow.map_or(0, |flow| flow.price(cell)))
        };
        let reversed = network.reversed();
        let routes_of = |demand: &Demand| {
            let (routes, is_all) =
                network.all_routes(demand.from, demand.to, &reversed.fewest_links(demand.to), MOST_ROUTES);
            let priced = |links: Vec<LinkId>| Route {
                paid: links.iter().map(|&link| price(link)).sum::<u128>() * u128::from(demand.slots),
                links,
            };
            is_all.then(|| routes.into_iter().map(priced).collect())
        };
        Some(Self {
            network,
            demands,
            routes: demands.iter().map(routes_of).collect::<Option<_>>()?,
            chosen: vec![None; demands.len()],
            loads: vec![0; network.links.len()],
            taken_per_slot: network
                .links
                .iter()
                .enumerate()
                .map(|(id, link)| price(id) * u128::from(link.count))
                .sum(),
            stack: Vec::new(),
            is_finished: false,
        })
    }

    /// Takes one step, and adds its cost to `work`. `length` must never be greater than it was in an earlier call.
    pub fn next(&mut self, length: u64, work: &mut u64) -> Next {
        if self.is_finished {
            return Next::Finished;
        }
        let mut next = Next::NotYet;
        if let Some(branch) = self.branch(length, work) {
            self.stack.push(branch);
        } else {
            let routes = self
                .chosen
                .iter()
                .zip(&self.routes)
                .map(|(chosen, routes)| Some(self.network.via(&routes[(*chosen)?].links)));
            next = routes.collect::<Option<_>>().map_or(next, Next::Routes);
        }
        while let Some((demand, untried)) = self.stack.last_mut() {
            let (demand, route) = (*demand, untried.pop());
            self.choose(demand, route);
            if route.is_some() {
                return next;
            }
            self.stack.pop();
        }
        self.is_finished = true;
        next
    }

    fn choose(&mut self, demand: usize, route: Option<usize>) {
        let (routes, slots) = (&self.routes[demand], self.demands[demand].slots);
        if let Some(former) = std::mem::replace(&mut self.chosen[demand], route) {
            routes[former].links.iter().for_each(|&link| self.loads[link] -= slots);
        }
        route.iter().flat_map(|&route| &routes[route].links).for_each(|&link| self.loads[link] += slots);
    }

    /// The next demand to route, with the routes to try, the most promising last. It is `None` if every demand has a
    /// route, or if the present choice cannot lead to the length.
    fn branch(&self, length: u64, work: &mut u64) -> Option<(usize, Vec<usize>)> {
        *work += 50 + self.demands.len() as u64 + self.loads.len() as u64;
        let room =
            |link: LinkId| (length * u64::from(self.network.links[link].count)).checked_sub(self.loads[link]);
        let room: Vec<u64> = (0..self.loads.len()).map(room).collect::<Option<_>>()?;
        let fitting = |demand: usize| {
            let (room, slots) = (&room, self.demands[demand].slots);
            self.routes[demand]
                .iter()
                .enumerate()
                .filter(move |(_, route)| route.links.iter().all(|&link| room[link] >= slots))
        };
        let (mut least_paid, mut hardest) = (0, None);
        for (demand, chosen) in self.chosen.iter().enumerate() {
            if let Some(route) = chosen {
                least_paid += self.routes[demand][*route].paid;
                continue;
            }
            *work += 3 * self.routes[demand].len() as u64;
            let (count, cheapest) = fitting(demand)
                .fold((0, u128::MAX), |(count, cheapest), (_, route)| (count + 1, cheapest.min(route.paid)));
            least_paid += (count > 0).then_some(cheapest)?;
            hardest = hardest.max(Some((
                count == 1,
                self.demands[demand].slots * 64 / count.min(4),
                Reverse(demand),
                cheapest,
            )));
        }
        let spare = (self.taken_per_slot * u128::from(length)).checked_sub(least_paid)?;
        let (_, _, Reverse(demand), cheapest) = hardest?;
        let mut routes: Vec<(usize, &Route)> =
            fitting(demand).filter(|(_, route)| route.paid - cheapest <= spare).collect();
        routes.sort_by_key(|(index, route)| Reverse((route.paid, *index)));
        Some((demand, routes.into_iter().map(|(index, _)| index).collect()))
    }
}
