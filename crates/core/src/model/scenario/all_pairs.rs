//! What all the pairs hold, taken together. Only a route that has been changed is walked, so on the routes of fewest links
//! the time does not depend on how long the routes are.

use super::Scenario;
use crate::pause::Pace;
use crate::{Matrix, Pair, Resource, Satellite, Zone};

impl Scenario {
    /// Gives `add` all the traffic that crosses each link, in several amounts, with each cell counted as `cap` slots at
    /// most. With each amount comes whether the link's sender relays it for another satellite.
    pub(crate) async fn add_up_links(&self, cap: u32, mut add: impl FnMut(Resource, u64, bool)) {
        self.prepare_routes().await;
        let (rows, mut pace) = (self.traffic().rows().collect::<Vec<_>>(), Pace::default());
        let mut bound_for = vec![0; self.satellites().len()];
        for senders in self.grouped_zones().chunk_by(|&one, &next| self.share_satellite(one, next)) {
            for &from in senders {
                for (to, &slots) in self.zones().zip(rows[from.index()]) {
                    let (pair, slots) = (Pair { from, to }, u64::from(slots.min(cap)));
                    if let Some(via) = self.changed_via(pair).filter(|_| slots > 0) {
                        self.links_of(pair).enumerate().for_each(|(hop, link)| add(link, slots, hop > 0));
                        pace.after(via.len()).await;
                    } else {
                        bound_for[self.satellite_of(to).index()] += slots;
                    }
                }
            }
            let first = self.satellite_of(senders[0]);
            let direct = self.zones().map(|to| (first, self.satellite_of(to)));
            // What is left after the tree has no route, and needs the direct link.
            for (from, to) in self.tree_from(senders[0]).iter().rev().copied().chain(direct) {
                let slots = std::mem::take(&mut bound_for[to.index()]);
                if slots > 0 && from != to {
                    add(Resource::Link(from, to), slots, from != first);
                    bound_for[from.index()] += if from == first { 0 } else { slots };
                }
            }
            pace.after(bound_for.len() + senders.len() * rows.len()).await;
        }
    }

    /// For each pair, the greatest `value` of the resources that it [holds](Self::resources_of).
    pub fn greatest_held(&self, value: impl Fn(Resource) -> u32) -> Matrix {
        let of_end = |end: super::BurstEnd| end.resources().into_iter().map(&value).max().unwrap_or(0);
        let receiving: Vec<_> = self.zones().map(|zone| of_end(self.receiving_end(zone))).collect();
        let mut greatest = Matrix::from_fn(receiving.len(), |_, _| 0);
        let mut on_the_way = vec![0; self.satellites().len()];
        for senders in self.grouped_zones().chunk_by(|&one, &next| self.share_satellite(one, next)) {
            let first = self.satellite_of(senders[0]);
            for last in self.zones().map(|to| self.satellite_of(to)) {
                on_the_way[last.index()] = if last == first { 0 } else { value(Resource::Link(first, last)) };
            }
            for &(from, to) in self.tree_from(senders[0]) {
                on_the_way[to.index()] = on_the_way[from.index()].max(value(Resource::Link(from, to)));
            }
            for &from in senders {
                let sending = of_end(self.sending_end(from));
                for (to, receiving) in self.zones().zip(&receiving) {
                    let pair = Pair { from, to };
                    let links = match self.changed_via(pair) {
                        Some(_) => self.links_of(pair).map(&value).max().unwrap_or(0),
                        None => on_the_way[self.satellite_of(to).index()],
                    };
                    greatest[pair] = links.max(sending).max(*receiving);
                }
            }
        }
        greatest
    }

    /// Whether every resource that the pair needs exists.
    pub fn can_carry(&self, pair: Pair) -> bool {
        let exists = |resource| self.capacity_of(resource) > 0;
        if self.relays() && self.changed_via(pair).is_none() {
            let (first, last) = self.route(pair);
            let ends = [self.sending_end(pair.from), self.receiving_end(pair.to)];
            return ends.iter().flat_map(|end| end.resources()).all(exists)
                && (first == last || self.fewest_links().reaches(pair.from, last));
        }
        self.resources_of(pair).all(exists)
    }

    pub(super) fn share_satellite(&self, one: Zone, other: Zone) -> bool {
        self.satellite_of(one) == self.satellite_of(other)
    }

    /// The links of the routes of fewest links from a zone. There are none without relaying.
    fn tree_from(&self, zone: Zone) -> &[(Satellite, Satellite)] {
        if self.relays() { self.fewest_links().links_from(zone) } else { &[] }
    }
}
