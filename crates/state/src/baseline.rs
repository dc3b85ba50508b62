//! A pinned schedule, and how the present scenario differs from its own.

use std::collections::BTreeSet;

use sstdma::what_if::{Change, HardwareChange, Ways};
use sstdma::words::{self, count, number};
use sstdma::{Pair, Resource, Rule, Satellite, Scenario, Share, Weight, Zone};
use sstdma_jobs::Scheduler;

use crate::shared::Shared;
use crate::solution::Solution;

#[derive(Clone, Debug, PartialEq)]
pub struct Baseline {
    /// In a document it is pending if it is large, or came in a link without its schedule. The worker then makes it.
    pub solution: Shared<Solution>,
    /// MDFS's weight when it was pinned.
    pub weight: Weight,
    /// The user's rule at that time, if that made it.
    pub rule: Option<Rule>,
}

/// Finds `now[index]` in `then`: by its name, or else, if it has been renamed, at the same position.
fn former_position<'a>(index: usize, now: &[&'a str], then: &[&'a str]) -> Option<u16> {
    let renamed = || (now.len() == then.len() && !now.contains(&then[index])).then_some(index);
    let unmoved = (then.get(index) == Some(&now[index])).then_some(index);
    unmoved
        .or_else(|| then.iter().position(|name| *name == now[index]))
        .or_else(|| then.iter().position(|name| name.eq_ignore_ascii_case(now[index]) && !now.contains(name)))
        .or_else(renamed)
        .map(|index| index as u16)
}

fn zone_names(scenario: &Scenario) -> Vec<&str> {
    scenario.zones().map(|zone| scenario.zone_name(zone)).collect()
}

/// The baseline's counterpart of each of a scenario's zones and satellites.
pub struct Counterparts<'a> {
    then: &'a Solution,
    zones: Vec<Option<Zone>>,
    satellites: Vec<Option<Satellite>>,
}

impl Baseline {
    /// What made it, unless a person did.
    pub fn scheduler(&self) -> Option<Scheduler> {
        Some(self.solution.scheduler(self.weight)?.with_rule(self.rule))
    }

    /// Whether each index means the same zone in both.
    pub fn has_zones_of(&self, scenario: &Scenario) -> bool {
        zone_names(&self.solution.scenario) == zone_names(scenario)
    }

    pub fn counterparts(&self, scenario: &Scenario) -> Counterparts<'_> {
        let both = [scenario, &self.solution.scenario];
        let [zones, satellites] = [
            both.map(zone_names),
            both.map(|scenario| {
                scenario.satellites().map(|satellite| scenario.satellite_name(satellite)).collect()
            }),
        ]
        .map(|[now, then]| {
            (0..now.len()).map(|index| former_position(index, &now, &then)).collect::<Vec<_>>()
        });
        Counterparts {
            then: &self.solution,
            zones: zones.into_iter().map(|zone| zone.map(Zone)).collect(),
            satellites: satellites.into_iter().map(|satellite| satellite.map(Satellite)).collect(),
        }
    }

    /// "1 link Atlantic → Pacific added and 2 cells of traffic changed", or nothing if the scenarios are alike.
    pub fn differences(&self, now: &Scenario) -> Option<String> {
        let (Counterparts { zones, satellites, .. }, then) = (self.counterparts(now), &self.solution.whole);
        let mut all = Vec::new();
        for (noun, kept, size, was) in [
            ("satellite", satellites.iter().flatten().count(), satellites.len(), then.satellites().len()),
            ("zone", zones.iter().flatten().count(), zones.len(), then.zones().len()),
        ] {
            let changes =
                [(size - kept, "added"), (was - kept, "removed")].into_iter().filter(|(many, _)| *many > 0);
            all.extend(changes.map(|(many, verb)| format!("{} {verb}", count(many as u64, noun))));
        }
        let mut present = vec![None; then.satellites().len()];
        now.satellites()
            .zip(&satellites)
            .filter_map(|(satellite, was)| Some((satellite, (*was)?)))
            .for_each(|(satellite, was)| present[was.index()] = Some(satellite));
        let former_cells = then
            .capacity()
            .entries()
            .filter_map(|((from, to), _)| present[from.index()].zip(present[to.index()]));
        let cells: BTreeSet<_> = now.capacity().entries().map(|(cell, _)| cell).chain(former_cells).collect();
        all.extend(cells.into_iter().filter_map(|(from, to)| {
            let was = then.capacity()[satellites[from.index()].zip(satellites[to.index()])?];
            let change =
                Change { from, to, ways: Ways::One, delta: now.capacity()[(from, to)] as i32 - was as i32 };
            let verb = if change.delta > 0 { "added" } else { "removed" };
            (change.delta != 0).then(|| format!("{} {verb}", change.describe(now)))
        }));
        all.extend((then.max_hops() != now.max_hops()).then(|| match (then.relays(), now.relays()) {
            (false, _) => "relaying turned on".into(),
            (_, false) => "relaying turned off".into(),
            _ => format!("routes of up to {} → {} links", number(then.max_hops()), number(now.max_hops())),
        }));

        let kept: Vec<(Zone, Zone)> =
            now.zones().zip(zones).filter_map(|(zone, was)| Some((zone, was?))).collect();
        let moved = kept.iter().filter(|(zone, was)| {
            satellites[now.satellite_of(*zone).index()] != Some(then.satellite_of(*was))
        });
        let cells = (kept.iter()).flat_map(|from| {
            kept.iter().map(move |to| (Pair { from: from.0, to: to.0 }, Pair { from: from.1, to: to.1 }))
        });
        // Where both hold rates, a new frame changes the slots and not the traffic.
        let edited = cells.clone().filter(|&(pair, was)| {
            if now.has_rates() && then.has_rates() {
                now.rate(pair) != then.rate(was)
            } else {
                now.traffic()[pair] != then.traffic()[was]
            }
        });
        let (moved, edited) = (moved.count() as u64, edited.count() as u64);
        all.extend(kept.iter().filter_map(|&(zone, was)| {
            let delta = now.channels(zone) as i32 - then.channels(was) as i32;
            let verb = if delta > 0 { "added" } else { "removed" };
            (delta != 0).then(|| format!("{} {verb}", HardwareChange::Channels(zone, delta).describe(now)))
        }));
        all.extend((moved > 0).then(|| format!("{} moved", count(moved, "zone"))));
        all.extend((edited > 0).then(|| format!("{} of traffic changed", count(edited, "cell"))));
        let settings: [(_, fn(&Scenario) -> _); 4] = [
            ("guard time", |scenario| number(scenario.guard_slots())),
            ("channels on a link", |scenario| number(scenario.link_channels())),
            ("frame", |scenario| scenario.frame_slots().map_or("free".into(), number)),
            ("sharing", |scenario| scenario.sharing().id().into()),
        ];
        all.extend(
            settings
                .into_iter()
                .filter(|(_, of)| of(then) != of(now))
                .map(|(name, of)| format!("{name} {} → {}", of(then), of(now))),
        );
        let has_priorities = now.priorities().len() + then.priorities().len() > 0;
        let is_reordered =
            has_priorities && cells.clone().any(|(pair, was)| now.priority(pair) != then.priority(was));
        all.extend(is_reordered.then(|| "priorities changed".into()));
        let units = |scenario: &Scenario| (scenario.slot_time(), scenario.bit_rate());
        all.extend((units(then) != units(now)).then(|| "units changed".into()));
        (!all.is_empty()).then(|| words::list(all.into_iter(), 3))
    }
}

impl Counterparts<'_> {
    /// How busy a resource was, if it was there.
    pub fn share(&self, resource: Resource) -> Option<Share> {
        let (zone, satellite) =
            (|zone: Zone| self.zones[zone.index()], |at: Satellite| self.satellites[at.index()]);
        let was = match resource {
            Resource::Link(from, to) => Resource::Link(satellite(from)?, satellite(to)?),
            Resource::Uplink(at) => Resource::Uplink(zone(at)?),
            Resource::Downlink(at) => Resource::Downlink(zone(at)?),
            Resource::TranspondersUp(at) => Resource::TranspondersUp(satellite(at)?),
            Resource::TranspondersDown(at) => Resource::TranspondersDown(satellite(at)?),
        };
        Some(self.then.utilization.of(was)).filter(|share| share.available > 0)
    }
}
