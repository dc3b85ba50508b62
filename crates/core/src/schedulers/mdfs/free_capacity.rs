//! What is still free in the switching that is being built, as the set of zones that each zone can send to.
//!
//! The sets let MDFS test a whole row of the traffic at once. To keep them up to date, each resource has a list
//! of the pairs that it blocks when it is full. Those lists are worked out from what each burst holds. The two beams need
//! no list, since a full one closes a whole row or column.

use super::zone_set::ZoneSet;
use crate::pause::Pace;
use crate::{Pair, PerResource, Scenario, Zone};

/// The group of all the senders. Each zone is also in a group with the zones that [send alike](Scenario::send_alike).
const ALL_SENDERS: usize = 0;

/// A resource that several zones share, and that can run out.
struct Shared {
    units: u32,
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

pub(super) struct FreeCapacity {
    shared: Vec<Shared>,
    /// The positions in `shared` of what a burst holds, for one group and receiver after another. The limits on a
    /// scenario keep them within 16 bits.
    held: Vec<u16>,
    /// For each group but [`ALL_SENDERS`], and each receiver, where its part of `held` starts. One more entry ends the last.
    starts: Vec<u32>,
    /// The positions in `shared` of the resources that are in use.
    in_use: Vec<u16>,
    /// For each zone, its group of senders.
    groups: Vec<usize>,
    /// For each group of senders, the receivers that no full resource keeps it from.
    open: Vec<ZoneSet>,
    /// For each zone, its channels, and those that are free on its uplink and on its downlink.
    channels: Vec<[u32; 2]>,
    free_channels: Vec<[u32; 2]>,
}

impl FreeCapacity {
    /// A resource of capacity 0 is never marked as full, so no traffic may need one.
    pub async fn new(scenario: &Scenario) -> Self {
        let (zones, most_bursts, mut pace) =
            (scenario.zones().len(), scenario.all_channels(), Pace::default());
        let (mut shared, mut positions) = (Vec::new(), PerResource::<Option<Option<u16>>>::new(scenario));
        let (mut held, mut starts, mut groups, mut first_members) =
            (Vec::new(), vec![0], Vec::new(), Vec::new());
        for from in scenario.zones() {
            pace.after(zones * scenario.steps_per_pair()).await;
            let alike = first_members.iter().position(|&member| scenario.send_alike(member, from));
            let group = 1 + alike.unwrap_or(first_members.len());
            groups.push(group);
            if alike.is_some() {
                continue;
            }
            first_members.push(from);
            for to in scenario.zones() {
                let (sender, receiver) = (scenario.sending_end(from), scenario.receiving_end(to));
                let all = scenario.resources_along(Pair { from, to });
                all.filter(|&resource| resource != sender.beam && resource != receiver.beam).for_each(
                    |resource| {
                        let position = *positions[resource].get_or_insert_with(|| {
                            let units = scenario.capacity_of(resource);
                            (1..most_bursts).contains(&units).then(|| {
                                shared.push(Shared { units, free_units: units, open_when_full: Vec::new() });
                                (shared.len() - 1) as u16
                            })
                        });
                        if let Some(position) = position {
                            let users =
                                if receiver.resources().contains(&resource) { ALL_SENDERS } else { group };
                            shared[usize::from(position)].add_user(users, to);
                            held.push(position);
                        }
                    },
                );
                starts.push(held.len() as u32);
            }
        }
        let open = vec![ZoneSet::ALL; 1 + first_members.len()];
        let channels: Vec<_> = scenario.zones().map(|zone| [scenario.channels(zone); 2]).collect();
        Self {
            shared,
            held,
            starts,
            in_use: Vec::new(),
            groups,
            open,
            free_channels: channels.clone(),
            channels,
        }
    }

    /// The zones that this one can still send to, provided that its own uplink is free.
    #[inline]
    pub fn open_receivers(&self, from: Zone) -> ZoneSet {
        self.open[ALL_SENDERS].intersection(&self.open[self.groups[from.index()]])
    }

    /// Takes one unit of everything that the pair holds, and says whether its sender still has a channel free.
    #[inline]
    pub fn take(&mut self, pair: Pair) -> bool {
        self.free_channels[pair.to.index()][1] -= 1;
        if self.free_channels[pair.to.index()][1] == 0 {
            self.open[ALL_SENDERS].remove(pair.to);
        }
        let place = (self.groups[pair.from.index()] - 1) * self.groups.len() + pair.to.index();
        for &position in &self.held[self.starts[place] as usize..self.starts[place + 1] as usize] {
            let shared = &mut self.shared[usize::from(position)];
            if shared.free_units == shared.units {
                self.in_use.push(position);
            }
            shared.free_units -= 1;
            if shared.free_units == 0 {
                for (group, open) in &shared.open_when_full {
                    self.open[*group] = self.open[*group].intersection(open);
                }
            }
        }
        self.free_channels[pair.from.index()][0] -= 1;
        self.free_channels[pair.from.index()][0] > 0
    }

    /// Frees everything for the next switching.
    pub fn release(&mut self) {
        for position in self.in_use.drain(..) {
            let shared = &mut self.shared[usize::from(position)];
            shared.free_units = shared.units;
        }
        self.open.fill(ZoneSet::ALL);
        self.free_channels.copy_from_slice(&self.channels);
    }
}
