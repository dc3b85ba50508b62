//! Scenarios whose pairs cross several links, for the tests.

use oorandom::Rand32;

use super::Scenario;
use crate::{Matrix, Pair, Resource, Satellite, random_traffic};

impl Scenario {
    /// Sends a pair through these satellites, between the two at its ends.
    pub(crate) fn set_route(&mut self, pair: Pair, via: &[Satellite]) {
        let (up, down) = self.route(pair);
        let stops = [&[up], via, &[down]].concat();
        self.test_routes.insert(pair, stops.windows(2).map(|hop| Resource::Link(hop[0], hop[1])).collect());
    }

    /// Five satellites with two zones each. Every pair passes through a random choice of the other satellites.
    pub(crate) fn with_random_routes(seed: u64, most_slots: u32) -> Self {
        let mut random = Rand32::new(seed);
        let capacity = Matrix::from_fn(5, |_, _| random.rand_range(1..4));
        let mut scenario = Self::numbered(capacity, random_traffic(10, most_slots, seed)).unwrap();
        for (pair, _) in scenario.clone().demands() {
            let (up, down) = scenario.route(pair);
            let others = scenario.satellites().filter(|&other| other != up && other != down);
            let via: Vec<Satellite> = others.filter(|_| random.rand_range(0..2) == 0).collect();
            if up != down {
                scenario.set_route(pair, &via);
            }
        }
        scenario
    }
}
