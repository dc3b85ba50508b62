//! The route of each pair of zones. It is the one of fewest links, unless another has been chosen.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::fewest_links::FewestLinks;
use super::{RouteFault, Scenario, ScenarioError};
use crate::model::network::{Demand, Network};
use crate::pause::block_on;
use crate::{FlowBound, Pair, Satellite};

/// For some pairs, the satellites between the two at the pair's ends. There are none for a route of one link.
pub type Routes = BTreeMap<Pair, Vec<Satellite>>;

/// For each pair, row by row, the satellites between its ends if its route is not the one of fewest links.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ChangedRoutes(Vec<Option<Arc<[Satellite]>>>);

impl Scenario {
    /// The satellites that relay a pair's bursts, in order. There are none if it crosses one link or none, or has no
    /// route at all.
    ///
    /// The route is the one of fewest links, and among those the first when read as a list of satellite numbers, unless
    /// [`with_routes`](Self::with_routes) has chosen another.
    #[inline]
    pub fn via(&self, pair: Pair) -> &[Satellite] {
        self.shared_via(pair).map_or(&[], |via| via)
    }

    #[inline]
    pub(super) fn shared_via(&self, pair: Pair) -> Option<&Arc<[Satellite]>> {
        if !self.relays() {
            return None;
        }
        let fewest_links = || self.fewest_links().via(pair, self.satellite_of(pair.to));
        Some(self.changed_via(pair).unwrap_or_else(fewest_links)).filter(|via| !via.is_empty())
    }

    #[inline]
    pub(super) fn changed_via(&self, pair: Pair) -> Option<&Arc<[Satellite]>> {
        self.chosen_routes.as_ref()?.0[self.place_of(pair)].as_ref()
    }

    /// Whether any pair leaves its route of fewest links.
    pub(crate) fn has_changed_routes(&self) -> bool {
        self.chosen_routes.is_some()
    }

    pub(super) fn place_of(&self, pair: Pair) -> usize {
        pair.from.index() * self.zone_names.len() + pair.to.index()
    }

    #[inline]
    pub(super) fn fewest_links(&self) -> &FewestLinks {
        self.routes_of_fewest_links.get(|| block_on(FewestLinks::of(self)))
    }

    /// Works out the routes now, with pauses. Otherwise the first call that needs a route does that all at once.
    pub(crate) async fn prepare_routes(&self) {
        if self.relays() {
            self.routes_of_fewest_links.get_paced(async || FewestLinks::of(self).await).await;
        }
    }

    /// About the most [steps](crate::pause::Pace) that it takes to go through what one pair holds.
    pub(crate) fn steps_per_pair(&self) -> usize {
        4 + self.satellite_names.len().min(self.max_hops as usize)
    }

    /// The routes of all the pairs whose traffic is relayed.
    pub fn routes(&self) -> Routes {
        let pairs = self.relays().then(|| self.demands()).into_iter().flatten();
        pairs.filter_map(|(pair, _)| Some((pair, self.shared_via(pair)?.to_vec()))).collect()
    }

    /// The routes of the pairs with traffic that do not take their route of fewest links. They are all that
    /// [`with_routes`](Self::with_routes) needs.
    pub fn changed_routes(&self) -> Routes {
        let pairs = self.chosen_routes.iter().flat_map(|_| self.demands());
        pairs.filter_map(|(pair, _)| Some((pair, self.changed_via(pair)?.to_vec()))).collect()
    }

    /// This scenario with these routes, and with the routes of fewest links for all other pairs. They last until an
    /// edit changes the links, `maxHops` or the zones. Scenario files do not hold them.
    ///
    /// # Errors
    ///
    /// A route names a zone or a satellite that does not exist, lacks a link, visits a satellite twice, or is too long.
    pub fn with_routes(&self, routes: &Routes) -> Result<Self, ScenarioError> {
        routes.iter().try_for_each(|(&pair, via)| self.check_route(pair, via))?;
        Ok(self.with_valid_routes(routes.iter().map(|(&pair, via)| (pair, via.clone()))))
    }

    /// This scenario, where the pairs with traffic that `routes` leaves out take the direct link. The links need not
    /// exist. Routes that name a zone or a satellite that does not exist are left out.
    pub(crate) fn with_only_these_relayed(&self, routes: &Routes) -> Self {
        let exists =
            |via: &&Vec<Satellite>| via.iter().all(|relay| relay.index() < self.satellite_names.len());
        let pairs = self.relays().then(|| self.demands()).into_iter().flatten();
        self.with_valid_routes(
            pairs.map(|(pair, _)| (pair, routes.get(&pair).filter(exists).cloned().unwrap_or_default())),
        )
    }

    /// This scenario, with every pair on its route of fewest links.
    pub(crate) fn on_fewest_links(&self) -> Self {
        Self { chosen_routes: None, ..self.clone() }
    }

    /// This scenario with the routes of one that has the same zones, links and `maxHops`.
    pub(crate) fn with_routes_of(&self, other: &Self) -> Self {
        Self { chosen_routes: other.chosen_routes.clone(), ..self.clone() }
    }

    pub(crate) fn with_valid_routes(&self, routes: impl IntoIterator<Item = (Pair, Vec<Satellite>)>) -> Self {
        let mut changed = None;
        for (pair, via) in routes.into_iter().filter(|_| self.relays()) {
            if via[..] != self.fewest_links().via(pair, self.satellite_of(pair.to))[..] {
                let table =
                    changed.get_or_insert_with(|| ChangedRoutes(vec![None; self.zone_names.len().pow(2)]));
                table.0[self.place_of(pair)] = Some(via.into());
            }
        }
        Self { chosen_routes: changed.map(Arc::new), ..self.clone() }
    }

    /// Whether a pair can take the route through these satellites.
    ///
    /// # Errors
    ///
    /// Any error of [`with_routes`](Self::with_routes).
    pub fn check_route(&self, pair: Pair, via: &[Satellite]) -> Result<(), ScenarioError> {
        self.check_zone(pair.from)?;
        self.check_zone(pair.to)?;
        let (up, down) = self.route(pair);
        let mut stops = [&[up], via, &[down]].concat();
        let (name, satellites) =
            (|satellite| self.satellite_name(satellite).to_owned(), self.satellite_names.len());
        let fault = if up == down {
            (!via.is_empty()).then_some(RouteFault::NoLinkNeeded)
        } else if let Some(unknown) = via.iter().find(|satellite| satellite.index() >= satellites) {
            Some(RouteFault::UnknownSatellite { index: unknown.index(), satellites })
        } else if via.len() >= self.max_hops as usize {
            Some(RouteFault::TooLong { hops: via.len() + 1, max_hops: self.max_hops })
        } else if let Some(hop) =
            stops.windows(2).find(|hop| hop[0] != hop[1] && self.capacity[(hop[0], hop[1])] == 0)
        {
            Some(RouteFault::NoLink { from: name(hop[0]), to: name(hop[1]) })
        } else {
            stops.sort_unstable();
            stops
                .windows(2)
                .find(|two| two[0] == two[1])
                .map(|two| RouteFault::Repeats { satellite: name(two[0]) })
        };
        let (from, to) = (self.zone_name(pair.from), self.zone_name(pair.to));
        fault.map_or(Ok(()), |fault| Err(ScenarioError::BadRoute { from: from.into(), to: to.into(), fault }))
    }

    /// Up to `most` of the routes that a pair may take, those of fewest links first. Each is the satellites between
    /// its ends. Two zones under one satellite have no route to choose.
    pub fn possible_routes(&self, pair: Pair, most: usize) -> Vec<Vec<Satellite>> {
        let (network, (up, down)) = (self.network(), self.route(pair));
        if up == down || most == 0 {
            return Vec::new();
        }
        let (routes, _) =
            network.all_routes(up, down, &network.reversed().fewest_links(down), most.min(1 << 20));
        routes.iter().map(|route| network.via(route)).collect()
    }

    pub(crate) fn network(&self) -> Network {
        let mut network = Network::new(&self.capacity, self.max_hops);
        for link in &mut network.links {
            link.count *= self.link_channels;
            if let Some((at, _)) = self.positions() {
                link.length += at[link.from.index()].distance_km(at[link.to.index()]) as u32;
            }
        }
        network
    }

    /// The cells whose traffic must cross a link, row by row, each as a demand of its own.
    pub(crate) fn crossing_cells(&self) -> (Vec<Pair>, Vec<Demand>) {
        let demand = |(pair, slots): (Pair, u32)| {
            let (from, to) = self.route(pair);
            (from != to).then_some((pair, Demand { from, to, slots: slots.into(), cells: 1 }))
        };
        self.demands().filter_map(demand).unzip()
    }

    /// The traffic between each two different satellites, in order.
    pub(crate) fn satellite_demands(&self) -> Vec<Demand> {
        let (_, mut demands) = self.crossing_cells();
        demands.sort_by_key(|demand| (demand.from, demand.to));
        demands.dedup_by(|next, sum| {
            let is_same = (next.from, next.to) == (sum.from, sum.to);
            if is_same {
                (sum.slots, sum.cells) = (sum.slots + next.slots, sum.cells + next.cells);
            }
            is_same
        });
        demands
    }

    /// The best flow bound found, given the bound `floor` from the beams and the transponders.
    pub(crate) async fn flow_bound_above(&self, floor: u64) -> &FlowBound {
        self.flow_bound
            .get_paced(async || self.network().flow_bound(&self.satellite_demands(), floor).await)
            .await
    }

    /// The flow bound, if it has been worked out since the last edit.
    pub fn known_flow_bound(&self) -> Option<&FlowBound> {
        self.flow_bound.known()
    }

    /// Takes the flow bound that another thread or worker has worked out for an equal scenario. It is trusted.
    pub fn set_flow_bound(&mut self, flow: FlowBound) {
        self.flow_bound.get(|| flow);
    }
}
