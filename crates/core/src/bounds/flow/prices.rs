//! Finds prices that give a high flow bound, by multiplicative weights (Garg and Könemann, 1998).
//!
//! Each round sends all the traffic by its cheapest routes, and raises the price of each link in step with the load
//! that it gets. The links that no routing can relieve end up the dearest. The prices are only suggestions: each bound
//! is worked out from them in whole numbers, so the floats here can weaken it but never make it false.

use super::FlowBound;
use super::cuts::CutSearch;
use crate::model::network::{Demand, Network};
use crate::pause::Pace;

/// The rounds are as many as can look at this many links in all, within the two limits.
const LINK_VISITS: usize = 6_000_000;
const FEWEST_ROUNDS: usize = 6;
const MOST_ROUNDS: usize = 160;

/// The share by which a fully loaded link's price rises, in the first round and in the last.
const FIRST_RISE: f64 = 1.0;
const LAST_RISE: f64 = 0.1;

/// The highest price, as a whole number.
const FINEST: f64 = (1 << 20) as f64;

impl Network {
    /// The best flow bound found. The search ends early once it is clear that none is above `floor`. Demands from one
    /// satellite must come together, and each must have a route.
    pub async fn flow_bound(&self, demands: &[Demand], floor: u64) -> FlowBound {
        let senders: Vec<&[Demand]> = demands.chunk_by(|one, next| one.from == next.from).collect();
        let visits = (senders.len() * (self.links.len() + demands.len() / 4)).max(1);
        let rounds = (LINK_VISITS / visits).clamp(FEWEST_ROUNDS, MOST_ROUNDS);
        let (mut cuts, mut pace) = (CutSearch::new(self, demands), Pace::default());
        let mut prices: Vec<f64> = self.links.iter().map(|link| 1.0 / f64::from(link.count)).collect();
        let (mut sums_of_prices, mut loads) = (vec![0.0; prices.len()], vec![0.0; prices.len()]);
        // The busiest link's slots, if each round's routes carry an equal part of the traffic. No bound is above that.
        let mut ceiling = 0.0;
        for round in 1..=rounds {
            let full_load = f64::max(ceiling, cuts.length().max(1) as f64);
            let rise = FIRST_RISE + (LAST_RISE - FIRST_RISE) * round as f64 / rounds as f64;
            for &demands in &senders {
                let routes =
                    self.cheapest(demands[0].from, None, |link| Some((prices[link] * FINEST) as u64));
                cuts.try_prefixes(&routes.reached);
                for demand in demands {
                    for link in routes.links_back_from(demand.to) {
                        let load = demand.slots as f64 / f64::from(self.links[link].count);
                        loads[link] += load;
                        prices[link] = (prices[link] * (1.0 + rise * load / full_load)).min(FINEST);
                    }
                }
                pace.after(self.search_steps() + demands.len() * self.satellites()).await;
            }
            ceiling = highest(&loads) / round as f64;
            if ceiling <= floor.max(cuts.length()) as f64 {
                return FlowBound::out_of(self, demands, cuts.senders);
            }
            let top = highest(&prices);
            for (price, sum) in prices.iter_mut().zip(&mut sums_of_prices) {
                *price = (*price / top).max(1.0 / FINEST);
                *sum += if 2 * round > rounds { *price } else { 0.0 };
            }
        }

        // The best prices are nearly always small whole numbers, which rounding finds exactly.
        let (mut best, top) = (FlowBound::out_of(self, demands, cuts.senders), highest(&sums_of_prices));
        let roundings = [
            (FINEST, 0.5),
            (1.0, 0.5),
            (1.0, 0.9),
            (2.0, 0.5),
            (3.0, 0.5),
            (4.0, 0.5),
            (1.0, 0.1),
            (6.0, 0.5),
        ];
        for (scale, lift) in roundings.into_iter().take(rounds / 2) {
            let whole: Vec<u64> =
                sums_of_prices.iter().map(|sum| (sum / top * scale + lift) as u64).collect();
            let bound = FlowBound::at_prices(self, demands, &whole).await;
            if bound.beats(&best) {
                best = bound;
            }
        }
        best
    }
}

fn highest(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}
