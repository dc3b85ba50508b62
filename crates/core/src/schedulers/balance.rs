//! Spreads the traffic over the links, with one route for each demand.
//!
//! A round takes each demand off its route, the heaviest first, and puts it on the cheapest. A link's price grows
//! exponentially with its load, so the busiest links are relieved first.

use std::cmp::Reverse;

use oorandom::Rand32;

use crate::model::network::{Demand, LinkId, Network};
use crate::pause::Pace;
use crate::{Satellite, limits};

const ROUNDS: usize = 6;

/// If finding a route for each demand would look at more links than this, demands from one satellite share a search.
const MOST_LINK_VISITS: usize = 100_000_000;

/// The price of a link is e to this power times its load, as a share of the busiest link's. Later calls go higher.
const FIRST_STEEPNESS: f64 = 10.0;

/// What any link costs on top, so that no route goes round a link that has room to spare.
const HOP_PRICE: f64 = 5.0;

/// A link is priced steeply from this share of the full load on. It keeps the prices within range at any steepness.
const USUAL_ONSET: f64 = 0.6;

/// [`Balancer::shortest`] makes this many rounds at this steepness, and looks at about this many links in all.
const SHORT_ROUNDS: usize = 4;
const SHORT_STEEPNESS: f64 = 25.0;
const SHORT_LINK_VISITS: usize = 36_000_000;

/// The most demands that [`Balancer::repair`] moves off overloaded links.
const RELIEVING_MOVES: usize = 1_000;

/// What a slot of overload costs on a link at first, where crossing a link costs 1.
const FIRST_OVERLOAD_PRICE: u64 = 4;

/// With these, the price of a route fits in 64 bits.
const PRICE_UNIT: f64 = 1e6;
const HIGHEST_PRICE: f64 = 1e15;

pub(crate) struct Balancer<'a> {
    network: &'a Network,
    demands: &'a [Demand],
    /// The demands that share a search, in the order that they are routed.
    batches: Vec<Vec<usize>>,
    routes: Vec<Vec<LinkId>>,
    loads: Vec<u64>,
    /// No routes can bring the length under this, so there is no need to try.
    target: u64,
    /// The share of the full load from which a link is priced steeply.
    onset: f64,
    /// If long links cost more than short ones, the price of a unit of length.
    length_price: Option<f64>,
    /// The links that have been looked at.
    pub work: u64,
}

impl<'a> Balancer<'a> {
    /// Each demand must have a route.
    pub fn new(network: &'a Network, demands: &'a [Demand], target: u64) -> Self {
        Self::within(MOST_LINK_VISITS, network, demands, target)
    }

    /// Routes of little length, which go round a link only once its load nears `onset` times what `length` slots can
    /// carry. Each demand must have a route.
    pub async fn shortest(
        network: &'a Network,
        demands: &'a [Demand],
        length: u64,
        onset: f64,
    ) -> Option<Vec<Vec<Satellite>>> {
        let all_lengths: f64 = network.links.iter().map(|link| f64::from(link.length)).sum();
        let length_price = Some(HOP_PRICE * network.links.len() as f64 / all_lengths);
        let mut balancer =
            Self { onset, length_price, ..Self::within(SHORT_LINK_VISITS, network, demands, length) };
        let mut pace = Pace::default();
        let shares_searches = balancer.batches.len() < demands.len();
        for round in 1..=2 * SHORT_ROUNDS {
            balancer.round(SHORT_STEEPNESS, false, &mut pace).await;
            // With room to spare on every link, no route has gone round one.
            let has_room = (balancer.length() as f64) < 0.8 * onset * length as f64;
            let is_settled =
                has_room || round >= if shares_searches { SHORT_ROUNDS / 2 } else { SHORT_ROUNDS };
            if is_settled && balancer.length() <= length {
                return Some(balancer.vias(&mut pace).await);
            }
        }
        None
    }

    fn within(link_visits: usize, network: &'a Network, demands: &'a [Demand], target: u64) -> Self {
        let batch_size = (ROUNDS as u64 * demands.len() as u64 * network.links.len() as u64)
            .div_ceil(link_visits as u64)
            .max(1) as usize;
        let mut order: Vec<usize> = (0..demands.len()).collect();
        order.sort_by_key(|&index| (demands[index].from, Reverse(demands[index].slots)));
        let by_sender = order.chunk_by(|&one, &next| demands[one].from == demands[next].from);
        let mut batches: Vec<Vec<usize>> =
            by_sender.flat_map(|indexes| indexes.chunks(batch_size)).map(<[usize]>::to_vec).collect();
        batches.sort_by_key(|batch| Reverse(demands[batch[0]].slots));
        let (routes, loads) = (vec![Vec::new(); demands.len()], vec![0; network.links.len()]);
        Self {
            network,
            demands,
            batches,
            routes,
            loads,
            target: target.max(1),
            onset: USUAL_ONSET,
            length_price: None,
            work: 0,
        }
    }

    /// Puts a demand that has no route yet on this one.
    pub fn start_with(&mut self, demand: usize, route: Vec<LinkId>) {
        for &link in &route {
            self.loads[link] += self.demands[demand].slots;
        }
        self.routes[demand] = route;
    }

    /// The routes of the best of a few rounds: for each demand, the satellites between its ends. A later call goes on from
    /// there. With `random`, it varies the order and the prices, and so gives other routes each time.
    pub async fn balance(&mut self, mut random: Option<&mut Rand32>) -> Vec<Vec<Satellite>> {
        let (mut best, mut pace) = ((u64::MAX, Vec::new()), Pace::default());
        for round in 0..ROUNDS {
            let mut steepness = FIRST_STEEPNESS * (1.0 + round as f64 / 2.0);
            if let Some(random) = &mut random {
                steepness *= 0.3 + 2.0 * f64::from(random.rand_float());
                let weight =
                    |batch: &Vec<usize>| self.demands[batch[0]].slots * u64::from(random.rand_range(1..1000));
                self.batches.sort_by_cached_key(weight);
                self.batches.reverse();
            }
            self.round(steepness, false, &mut pace).await;
            if self.length() < best.0 {
                best = (self.length(), self.vias(&mut pace).await);
            }
            if best.0 <= self.target {
                break;
            }
        }
        best.1
    }

    /// [`balance`](Self::balance), for routes that were balanced for nearly the same links. After one round it moves
    /// only demands that cross a link whose load is over the target. Such a link grows dearer each time that it is
    /// relieved, so that its overload is passed on until it meets a link with room.
    pub async fn repair(&mut self, random: &mut Rand32) -> Vec<Vec<Satellite>> {
        let mut pace = Pace::default();
        self.round(FIRST_STEEPNESS, true, &mut pace).await;
        self.round(FIRST_STEEPNESS, false, &mut pace).await;
        let mut best = (self.length(), self.vias(&mut pace).await);
        let (network, target) = (self.network, self.target);
        let overload =
            |link: LinkId, load: u64| load.saturating_sub(target * u64::from(network.links[link].count));
        let mut prices = vec![FIRST_OVERLOAD_PRICE; self.loads.len()];
        let mut choose =
            |all: Vec<usize>| all.get(random.rand_range(0..all.len().max(1) as u32) as usize).copied();
        for _ in 0..RELIEVING_MOVES {
            let Self { demands, routes, loads, .. } = self;
            let overloaded = (0..loads.len()).filter(|&link| overload(link, loads[link]) > 0);
            let Some(link) = choose(overloaded.collect()) else { break };
            let crossing = (0..routes.len()).filter(|&index| routes[index].contains(&link));
            let Some(index) = choose(crossing.collect()) else { break };
            let Demand { from, to, slots, .. } = demands[index];
            prices[link] += 1;
            routes[index].iter().for_each(|&link| loads[link] -= slots);
            let price =
                |link: LinkId| Some(1 + prices[link] * overload(link, loads[link] + slots).min(slots));
            routes[index] = network.cheapest(from, Some(to), price).route(to);
            routes[index].iter().for_each(|&link| loads[link] += slots);
            pace.after(network.search_steps() + routes.len() * routes[index].len()).await;
            if self.length() < best.0 {
                best = (self.length(), self.vias(&mut pace).await);
            }
        }
        best.1
    }

    /// Puts each batch of demands on its cheapest routes, or only each batch in which some demand has no route yet.
    async fn round(&mut self, steepness: f64, only_unrouted: bool, pace: &mut Pace) {
        // Short routes are priced against the frame that they must fit, however full the links are now.
        let full_load =
            if self.length_price.is_some() { self.target } else { self.length().max(self.target) } as f64;
        let mut all_links: usize = self.routes.iter().map(Vec::len).sum();
        for batch in 0..self.batches.len() {
            if !only_unrouted || self.batches[batch].iter().any(|&index| self.routes[index].is_empty()) {
                all_links -= self.links_of_batch(batch);
                self.reroute(batch, steepness, full_load, all_links as u64 <= limits::ROUTE_LINKS);
                let route_links = self.links_of_batch(batch);
                all_links += route_links;
                pace.after(self.network.search_steps() + route_links).await;
            }
        }
    }

    fn links_of_batch(&self, batch: usize) -> usize {
        self.batches[batch].iter().map(|&index| self.routes[index].len()).sum()
    }

    /// For each demand, the satellites between its ends.
    async fn vias(&self, pace: &mut Pace) -> Vec<Vec<Satellite>> {
        let mut vias = Vec::new();
        for route in &self.routes {
            vias.push(self.network.via(route));
            pace.after(route.len()).await;
        }
        vias
    }

    /// The slots that the busiest link needs.
    fn length(&self) -> u64 {
        self.loads
            .iter()
            .zip(&self.network.links)
            .map(|(load, link)| load.div_ceil(link.count.into()))
            .max()
            .unwrap_or(0)
    }

    /// Unless it `may_go_round`, the batch takes the routes of fewest links. Detours could otherwise fill the memory.
    fn reroute(&mut self, batch: usize, steepness: f64, full_load: f64, may_go_round: bool) {
        let Self { network, demands, batches, routes, loads, work, onset, length_price, .. } = self;
        let batch = &batches[batch];
        for &index in batch {
            routes[index].iter().for_each(|&link| loads[link] -= demands[index].slots);
        }
        let Demand { from, to, slots, .. } = demands[batch[0]];
        let cheapest = network.cheapest(from, (batch.len() == 1).then_some(to), |link| {
            *work += 1;
            if !may_go_round {
                return Some(1);
            }
            let units = full_load * f64::from(network.links[link].count);
            let cost = |load: u64| exponential(steepness * (load as f64 / units - *onset));
            let added = (cost(loads[link] + slots) - cost(loads[link])) * full_load / slots as f64;
            let hop = length_price.map_or(HOP_PRICE, |price| price * f64::from(network.links[link].length));
            Some(((hop + added) * PRICE_UNIT).min(HIGHEST_PRICE) as u64)
        });
        for &index in batch {
            routes[index] = cheapest.route(demands[index].to);
            routes[index].iter().for_each(|&link| loads[link] += demands[index].slots);
        }
    }
}

/// Near enough to eˣ. Unlike `exp`, it rounds alike on every platform.
fn exponential(power: f64) -> f64 {
    (0..7).fold(1.0 + power.clamp(-100.0, 500.0) / 128.0, |value, _| value * value)
}
