//! What the trials have shown of a fixed frame. A schedule stays valid with more hardware, so more never carries worse traffic.

use std::collections::BTreeMap;

use super::carried::{Carried, Sent};
use super::change::{Change, Ways};
use super::hardware::HardwareChange;
use super::trial::{capacity_needed, routes_to_send};
use super::variant::Variant;
use crate::pause::block_on;
use crate::{Resource, Routes, Scenario, Schedule};

pub struct CarriedResults {
    /// It has the fixed frame, all the traffic and the routes of the present schedule.
    pub scenario: Scenario,
    /// The routes that each trial starts from.
    pub former_routes: Routes,
    /// The capacity that the present schedule makes use of, with at least one of all that the dropped traffic needs.
    used: Variant,
    /// What each trial has found. The present schedule is here under the scenario's own hardware.
    found: BTreeMap<Variant, Found>,
}

struct Found {
    carried: Carried,
    frame: u64,
    wanted: Vec<HardwareChange>,
}

impl CarriedResults {
    pub fn new(scenario: &Scenario, schedule: &Schedule) -> Self {
        let mut used = capacity_needed(scenario, schedule);
        let loads = scenario.loads();
        for cell in
            scenario.resources().filter(|&resource| loads[resource] > 0).filter_map(Resource::capacity_cell)
        {
            used[cell] = used[cell].max(1);
        }
        let mut results = Self {
            scenario: scenario.clone(),
            former_routes: routes_to_send(scenario).unwrap_or_default(),
            used: Variant::between(scenario.capacity(), &used),
            found: BTreeMap::new(),
        };
        results.learn(Variant::default(), block_on(Sent::of(scenario, schedule, 0)));
        results
    }

    pub fn learn(&mut self, hardware: Variant, sent: Sent) {
        let carried = Carried::new(&self.scenario, &sent);
        self.found.insert(hardware, Found { carried, frame: sent.frame, wanted: sent.wanted });
    }

    /// Whether the present schedule needs something that this hardware lacks.
    pub fn may_harm(&self, hardware: &Variant) -> bool {
        !hardware.covers(&self.used)
    }

    pub fn has_searched(&self, hardware: &Variant) -> bool {
        self.found.contains_key(hardware)
    }

    /// The best traffic known for some hardware that has been tried, or that the present schedule fits, and its frame.
    pub fn best(&self, hardware: &Variant) -> (Carried, u64) {
        let mut best = self.found.get(hardware).unwrap_or(&self.found[&Variant::default()]);
        let (is_proven, stranded) = (best.carried.is_proven, best.carried.stranded);
        let lesser = self.found.iter().filter(|(tried, _)| hardware.covers(tried)).map(|(_, found)| found);
        let present = hardware.covers(&self.used).then(|| &self.found[&Variant::default()]);
        for found in lesser.chain(present) {
            if found.carried.displaces(best.carried) {
                best = found;
            }
        }
        let mut carried = best.carried;
        (carried.is_proven, carried.stranded) =
            (is_proven || carried.fits && carried.stranded == stranded, stranded);
        (carried, best.frame)
    }

    pub fn carried(&self, hardware: &Variant) -> Carried {
        self.best(hardware).0
    }

    pub fn present(&self) -> Carried {
        self.carried(&Variant::default())
    }

    /// The single additions that may carry more than some hardware that has been tried, the most promising first.
    pub fn wanted(&self, hardware: &Variant, ways: Ways) -> Vec<HardwareChange> {
        let mut wanted = Vec::new();
        for &addition in self.found.get(hardware).iter().flat_map(|found| &found.wanted) {
            let addition = match addition.capacity() {
                Some(Change { from, to, delta, .. }) if ways == Ways::Both => {
                    Change { from: from.min(to), to: from.max(to), ways, delta }.into()
                }
                _ => addition,
            };
            wanted.extend((!wanted.contains(&addition)).then_some(addition));
        }
        wanted
    }
}
