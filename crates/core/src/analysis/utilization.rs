//! How busy each resource is, over the whole frame or during one slot.

use crate::{PerResource, Resource, Scenario, Schedule, Share};

/// The share of each resource that is in use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Utilization {
    shares: PerResource<Share>,
    overall: Share,
    /// The slots on each link that its sender relays for other satellites, over a whole frame.
    relayed: Option<PerResource<u64>>,
}

impl Utilization {
    /// Over the whole frame of a valid schedule. Guard time counts as idle, and so do the spare slots of a fixed frame.
    pub fn of_frame(scenario: &Scenario, schedule: &Schedule) -> Self {
        let (scenario, frame) = (&*scenario.carried_by(schedule), schedule.period(scenario));
        let relayed = scenario.relays().then(|| scenario.relayed_loads());
        Self { relayed, ..Self::new(scenario, &scenario.loads(), frame) }
    }

    /// During one slot of a valid schedule.
    pub fn of_slot(scenario: &Scenario, schedule: &Schedule, slot: u64) -> Self {
        let sending = schedule.sending_at(slot).map(|pair| (pair, 1));
        Self::new(scenario, &PerResource::tally(scenario, sending), 1)
    }

    fn new(scenario: &Scenario, used: &PerResource<u64>, slots: u64) -> Self {
        let shares = PerResource::from_fn(scenario, |resource| Share {
            used: used[resource],
            available: slots.saturating_mul(scenario.capacity_of(resource).into()),
        });
        let mut overall = Share::default();
        for share in scenario.satellites().map(|satellite| shares[Resource::TranspondersUp(satellite)]) {
            overall.used += share.used;
            overall.available = overall.available.saturating_add(share.available);
        }
        Self { shares, overall, relayed: None }
    }

    /// One beam, one side of a satellite's transponders, or the links one way between two satellites.
    pub fn of(&self, resource: Resource) -> Share {
        self.shares[resource]
    }

    /// The part of a link's share of the frame that its sender relays for other satellites. The rest comes from that
    /// satellite's own zones.
    pub fn relayed(&self, resource: Resource) -> Share {
        Share { used: self.relayed.as_ref().map_or(0, |loads| loads[resource]), ..self.of(resource) }
    }

    /// All the cluster's transponders together. It is the same on the uplink and downlink sides.
    pub fn overall(&self) -> Share {
        self.overall
    }
}
