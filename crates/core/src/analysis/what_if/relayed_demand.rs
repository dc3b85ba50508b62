//! What the traffic asks of the links where it may be relayed. No link then has a load of its own, so the bounds for a
//! capacity come from the flow bounds that have been found for others.

use std::collections::BTreeMap;

use super::Cell;
use super::load::Load;
use crate::model::network::Network;
use crate::{FlowBound, Matrix, Satellite, Scenario};

pub struct RelayedDemand {
    max_hops: u32,
    /// The traffic between each two satellites, and within each.
    pub slots: BTreeMap<Cell, u64>,
    /// Each with the capacity that it was found for.
    flow_bounds: Vec<(Matrix, FlowBound)>,
}

impl RelayedDemand {
    pub fn of(scenario: &Scenario) -> Self {
        let mut slots = BTreeMap::new();
        for (pair, own) in scenario.demands() {
            *slots.entry(scenario.route(pair)).or_insert(0) += u64::from(own);
        }
        let mut demand = Self { max_hops: scenario.max_hops(), slots, flow_bounds: Vec::new() };
        demand.learn(scenario);
        demand
    }

    /// Works out the flow bound of the same traffic on another capacity, and keeps it if it says something new.
    pub fn learn(&mut self, scenario: &Scenario) {
        let known = self.heaviest(scenario.capacity());
        if let Some(flow) = scenario
            .flow_bound()
            .filter(|flow| flow.length() > known.slots || flow.switchings() > known.cells)
        {
            self.flow_bounds.push((scenario.capacity().clone(), flow.clone()));
        }
    }

    fn loads(&self, capacity: &Matrix) -> impl Iterator<Item = (Load, &(Matrix, FlowBound))> {
        self.flow_bounds.iter().filter_map(|known| {
            let (slots, cells) = known.1.for_capacity(&known.0, capacity)?;
            Some((Load { slots, cells }, known))
        })
    }

    /// The most that some one link must carry, on any routes.
    pub fn heaviest(&self, capacity: &Matrix) -> Load {
        self.loads(capacity).fold(Load::default(), |most, (load, _)| most.max(load))
    }

    /// The highest flow bound on a capacity, with a test of whether one more link in a cell could lower it.
    pub fn tightest(&self, capacity: &Matrix) -> Option<(Load, impl Fn(Cell) -> bool)> {
        let (load, (own, flow)) = self.loads(capacity).max_by_key(|(load, _)| load.slots)?;
        Some((load, |cell| flow.is_eased_by(own, cell)))
    }

    /// The slots that have no route, or no transponder.
    pub fn stranded(&self, capacity: &Matrix) -> u64 {
        let network = Network::new(capacity, self.max_hops);
        let (demands, has_transponder) =
            (Vec::from_iter(&self.slots), |own: Satellite| capacity[(own, own)] > 0);
        let stranded_from = |own: &[(&Cell, &u64)]| -> u64 {
            let routes = network.fewest_links(own[0].0.0);
            let is_carried =
                |(from, to): Cell| has_transponder(from) && has_transponder(to) && routes.price(to).is_some();
            own.iter().filter(|(cell, _)| !is_carried(**cell)).map(|(_, slots)| **slots).sum()
        };
        demands.chunk_by(|one, next| one.0.0 == next.0.0).map(stranded_from).sum()
    }
}
