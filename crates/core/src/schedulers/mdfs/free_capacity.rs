//! What is still free in the switching that is being built, as the set of zones that each zone can send to.
//!
//! The sets let MDFS test a whole row of the traffic at once. To keep them up to date, each resource has a list
//! of the pairs that it blocks when it is full. Those lists are worked out from what each burst holds.

use super::zone_set::ZoneSet;
use crate::pause::Pace;
use crate::{Burst, Pair, PerResource, Resource, Scenario, Zone};

/// The group of all the senders. Each zone is also in one other group: see [`send_alike`].
const ALL_SENDERS: usize = 0;

/// A resource that several zones share: one side of a satellite's transponders, or a link.
#[derive(Clone, Default)]
struct Shared {
    free_units: u32,
    /// Each group of senders that uses the resource, with the receivers that it can reach without it.
    open_when_full: Vec<(usize, ZoneSet)>,
}

impl Shared {
    /// Records that bursts from a group to a zone hold the resource. The groups must come one after another.
    fn add_user(&mut self, group: usize, to: Zone) {
        match self.open_when_full.last_mut() {
            Some((last, open)) if *last == group => open.remove(to),
            _ => {
                self.open_when_full.push((group, ZoneSet::ALL));
                self.add_user(group, to);
            }
        }
    }
}

pub(super) struct FreeCapacity<'a> {
    scenario: &'a Scenario,
    shared: PerResource<Shared>,
    /// For each zone, its group of senders.
    groups: Vec<usize>,
    /// For each group of senders, the receivers that no full resource keeps it from.
    open: Vec<ZoneSet>,
}

impl<'a> FreeCapacity<'a> {
    /// A resource of capacity 0 is never marked as full, so no traffic may need one.
    pub async fn new(scenario: &'a Scenario) -> Self {
        let mut shared = PerResource::from_fn(scenario, |resource| Shared {
            free_units: scenario.capacity_of(resource),
            open_when_full: Vec::new(),
        });
        for to in scenario.zones() {
            shared[scenario.receiving_end(to).transponders].add_user(ALL_SENDERS, to);
        }
        // Zones that the same resources block share a group.
        let (mut groups, mut first_members, mut pace) = (Vec::new(), Vec::new(), Pace::default());
        for from in scenario.zones() {
            let alike = first_members.iter().position(|&member| send_alike(scenario, member, from));
            let group = 1 + alike.unwrap_or(first_members.len());
            groups.push(group);
            if alike.is_none() {
                first_members.push(from);
                shared[scenario.sending_end(from).transponders]
                    .open_when_full
                    .push((group, ZoneSet::default()));
                for to in scenario.zones() {
                    scenario.links_of(Pair { from, to }).for_each(|link| shared[link].add_user(group, to));
                }
            }
            pace.after(scenario.zones().len() * scenario.steps_per_pair()).await;
        }
        Self { scenario, shared, groups, open: vec![ZoneSet::ALL; 1 + first_members.len()] }
    }

    /// The zones that this one can still send to, provided that its own uplink is free.
    #[inline]
    pub fn open_receivers(&self, from: Zone) -> ZoneSet {
        self.open[ALL_SENDERS].intersection(&self.open[self.groups[from.index()]])
    }

    /// Takes one unit of everything that the pair holds. The caller must offer no other pair of the same sender.
    #[inline]
    pub fn take(&mut self, pair: Pair) {
        self.open[ALL_SENDERS].remove(pair.to);
        self.take_unit(self.scenario.sending_end(pair.from).transponders);
        self.take_unit(self.scenario.receiving_end(pair.to).transponders);
        self.scenario.links_of(pair).for_each(|link| self.take_unit(link));
    }

    #[inline(always)]
    #[expect(clippy::inline_always, reason = "each caller knows the kind of resource, which saves a match")]
    fn take_unit(&mut self, resource: Resource) {
        let shared = &mut self.shared[resource];
        shared.free_units -= 1;
        if shared.free_units == 0 {
            for (group, open) in &shared.open_when_full {
                self.open[*group] = self.open[*group].intersection(open);
            }
        }
    }

    /// Frees everything for the next switching. `bursts` must be all that were taken.
    pub fn release(&mut self, bursts: &[Burst]) {
        let Self { scenario, shared, .. } = self;
        for &Burst { pair, .. } in bursts {
            shared[scenario.sending_end(pair.from).transponders].free_units += 1;
            shared[scenario.receiving_end(pair.to).transponders].free_units += 1;
            scenario.links_of(pair).for_each(|link| shared[link].free_units += 1);
        }
        self.open.fill(ZoneSet::ALL);
    }
}

/// Whether two zones send through the same transponders, and over the same links to every receiver.
fn send_alike(scenario: &Scenario, one: Zone, other: Zone) -> bool {
    let links = |from, to| scenario.links_of(Pair { from, to });
    scenario.sending_end(one).transponders == scenario.sending_end(other).transponders
        && scenario.zones().all(|to| links(one, to).eq(links(other, to)))
}
