//! What a network's file can give a constellation: its links, or its cities.

use std::collections::BTreeMap;

use sstdma::import::Network;
use sstdma::words::{count, list};
use sstdma::{Pair, Scenario};

use crate::elements::Selection;
use crate::open::Content;
use crate::{City, Constellation, Design, Error, Place};

impl Constellation {
    /// This constellation with a network's links as its fixed list, and notes on how they were understood.
    ///
    /// # Errors
    ///
    /// A node is none of the satellites, or the links are too many.
    pub fn with_links_of(&self, network: &Network) -> Result<(Self, Vec<String>), Error> {
        let (one_way, mut notes) = network.links_between(self.satellite_names())?;
        let mut pairs = BTreeMap::<_, [u32; 2]>::new();
        for ((from, to), links) in one_way {
            pairs.entry((from.0.min(to.0), from.0.max(to.0))).or_default()[usize::from(from < to)] = links;
        }
        if pairs.values().any(|[one_way, other_way]| one_way != other_way) {
            notes.push(
                "A constellation’s links go both ways, so each pair has the larger of its two counts.".into(),
            );
        }
        let link_list =
            pairs.into_iter().map(|((one, other), [there, back])| (one, other, there.max(back))).collect();
        Ok((self.with_design(Design { link_list: Some(link_list), ..self.design().clone() })?, notes))
    }

    /// The nodes that have coordinates, as cities under the satellites of the constellation that is `open`, or else of the
    /// Iridium-like preset. They have the `traffic` between the zones of their names, or without it the usual traffic.
    ///
    /// # Errors
    ///
    /// No node has coordinates, or too many have.
    pub fn over_nodes(
        network: &Network,
        traffic: Option<&Scenario>,
        open: Option<&Self>,
    ) -> Result<(Self, Vec<String>), Error> {
        let (mut cities, mut unplaced) = (Vec::new(), Vec::new());
        for node in network.nodes() {
            match node.coordinates.and_then(|(lat, lon)| Place::new(lat, lon).ok()) {
                Some(place) => cities.push(City::new(&node.name, place)),
                None => unplaced.push(node.name.clone()),
            }
        }
        if cities.is_empty() {
            return Err(Error::new(
                "No node of the network has a place on the Earth. Give each a latitude and a longitude.",
            ));
        }
        let (mut whole, mut notes) = Content::Places(cities).completed(open, &Selection::default())?;
        if let Some(traffic) = traffic {
            whole = whole.with_traffic_of(traffic)?;
            let source = if open.is_some() { "the constellation in use" } else { "the Iridium-like example" };
            notes = vec![format!("The satellites are those of {source}. The traffic is the file’s.")];
        }
        let many = count(unplaced.len() as u64, "node");
        notes.extend((!unplaced.is_empty()).then(|| {
            format!(
                "Left out {many} with no latitude and longitude, and any traffic there: {}.",
                list(unplaced.into_iter(), 4)
            )
        }));
        Ok((whole, notes))
    }

    fn with_traffic_of(&self, traffic: &Scenario) -> Result<Self, Error> {
        let mut demand = self.demand().clone();
        demand.retain_traffic(|_| false);
        demand.forget_rates();
        if traffic.has_rates() {
            demand.set_frame_slots(traffic.frame_slots())?;
            demand.set_bit_rate(traffic.bit_rate())?;
        }
        let city = |zone| {
            self.demand().zones().find(|&city| self.demand().zone_name(city) == traffic.zone_name(zone))
        };
        let cities: Vec<_> = traffic.zones().map(city).collect();
        for (given, slots) in traffic.demands() {
            let Some((from, to)) = cities[given.from.index()].zip(cities[given.to.index()]) else { continue };
            match traffic.rate(given).filter(|_| traffic.has_rates()) {
                Some(rate) => demand.set_rate(Pair { from, to }, rate)?,
                None => demand.set_traffic(Pair { from, to }, slots)?,
            }
        }
        self.with_demand(demand)
    }
}
