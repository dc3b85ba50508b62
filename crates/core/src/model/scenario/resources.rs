//! What a burst holds: a beam and a transponder at each end, and the links between the ends.
//!
//! This file is the only one that says so, apart from the [checker](crate::check()), which says it again on
//! purpose. All other code asks here, and allows for a pair to hold any number of links.

use super::Scenario;
use crate::{Pair, Resource, Satellite, Zone};

/// What a burst holds at one of its two ends. It depends only on the zone at that end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BurstEnd {
    /// The zone's own beam, which carries one burst at a time on each of its channels.
    pub beam: Resource,
    /// One side of the transponders of the zone's satellite.
    pub transponders: Resource,
}

impl BurstEnd {
    /// Everything that is held at this end.
    pub(crate) fn resources(self) -> [Resource; 2] {
        [self.beam, self.transponders]
    }
}

impl Scenario {
    /// What every burst from this zone holds.
    #[inline]
    pub fn sending_end(&self, zone: Zone) -> BurstEnd {
        let transponders = Resource::TranspondersUp(self.satellite_of(zone));
        BurstEnd { beam: Resource::Uplink(zone), transponders }
    }

    /// What every burst to this zone holds.
    #[inline]
    pub fn receiving_end(&self, zone: Zone) -> BurstEnd {
        let transponders = Resource::TranspondersDown(self.satellite_of(zone));
        BurstEnd { beam: Resource::Downlink(zone), transponders }
    }

    /// The links that a burst of this pair crosses, in order from the sender's satellite to the receiver's.
    /// There are none if both zones are under one satellite. A pair with no route needs the direct link.
    #[inline]
    pub fn links_of(&self, pair: Pair) -> impl Iterator<Item = Resource> {
        let via = self.via(pair);
        links_along(self.route(pair), move |hop| via.get(hop).copied())
    }

    /// Everything that a burst of this pair holds one unit of: its beams, its transponders, and then its links. The
    /// satellites that relay it only switch it, and spend no transponder.
    #[inline]
    pub fn resources_of(&self, pair: Pair) -> impl Iterator<Item = Resource> + use<> {
        let (sender, receiver) = (self.sending_end(pair.from), self.receiving_end(pair.to));
        let ends = [sender.beam, receiver.beam, sender.transponders, receiver.transponders];
        let via = self.shared_via(pair).cloned();
        ends.into_iter().chain(links_along(self.route(pair), move |hop| via.as_ref()?.get(hop).copied()))
    }

    /// What a burst of this pair holds apart from its two ends, in the order that it passes them.
    #[inline]
    pub(crate) fn held_between_ends(&self, pair: Pair) -> impl Iterator<Item = Resource> {
        self.links_of(pair)
    }

    /// Everything that a burst of this pair holds, in the order that it passes them. The first is the sender's beam.
    pub(crate) fn resources_along(&self, pair: Pair) -> impl Iterator<Item = Resource> {
        let (sender, receiver) = (self.sending_end(pair.from), self.receiving_end(pair.to));
        sender
            .resources()
            .into_iter()
            .chain(self.held_between_ends(pair))
            .chain(receiver.resources().into_iter().rev())
    }

    /// Whether the bursts from two zones to any one receiver hold the same resources, apart from the senders' beams.
    pub(crate) fn send_alike(&self, one: Zone, other: Zone) -> bool {
        let via = |from, to| self.via(Pair { from, to });
        self.share_satellite(one, other)
            && (!self.has_changed_routes() || self.zones().all(|to| via(one, to) == via(other, to)))
    }

    /// Whether a burst of this pair holds the resource.
    pub fn holds(&self, pair: Pair, resource: Resource) -> bool {
        self.resources_of(pair).any(|held| held == resource)
    }

    /// How many bursts the resource carries at a time.
    pub fn capacity_of(&self, resource: Resource) -> u32 {
        match resource {
            Resource::Uplink(zone) | Resource::Downlink(zone) => self.channels(zone),
            Resource::TranspondersUp(satellite) | Resource::TranspondersDown(satellite) => {
                self.capacity()[(satellite, satellite)]
            }
            Resource::Link(from, to) => self.capacity()[(from, to)] * self.link_channels(),
        }
    }

    /// Every resource, in [`Resource`]'s own order.
    pub fn resources(&self) -> impl Iterator<Item = Resource> + use<> {
        self.links()
            .chain(self.zones().map(Resource::Uplink))
            .chain(self.zones().map(Resource::Downlink))
            .chain(self.satellites().map(Resource::TranspondersUp))
            .chain(self.satellites().map(Resource::TranspondersDown))
    }

    /// The link resource of each of the [`listed_cells`](Self::listed_cells) off the diagonal, even where the count is 0.
    pub fn links(&self) -> impl Iterator<Item = Resource> + use<> {
        self.listed_cells().filter(|(from, to)| from != to).map(|(from, to)| Resource::Link(from, to))
    }
}

/// The links from one satellite to another, where `via` gives the satellite that each hop but the last leads to.
#[inline]
fn links_along(
    (mut at, end): (Satellite, Satellite),
    via: impl Fn(usize) -> Option<Satellite>,
) -> impl Iterator<Item = Resource> {
    let mut hop = 0;
    std::iter::from_fn(move || {
        (at != end).then(|| {
            let next = via(hop).unwrap_or(end);
            hop += 1;
            Resource::Link(std::mem::replace(&mut at, next), next)
        })
    })
}
