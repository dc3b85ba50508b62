//! What is left of the traffic at the playhead.

use std::collections::BTreeSet;

use sstdma::{Matrix, Pair, PerResource, Resource, Scenario, Schedule, Zone};

#[derive(Clone)]
pub struct Remaining {
    pub slot: u64,
    /// In the order shown.
    pub zones: Vec<Zone>,
    pub left: Matrix,
    pub sending: BTreeSet<Pair>,
    /// For each zone, what it has left to send, and to receive.
    pub sends: Vec<u64>,
    receives: Vec<u64>,
    pub loads: PerResource<u64>,
    pub largest: u32,
    pub total: u64,
}

impl Remaining {
    /// At the start of the frame.
    pub fn new(scenario: &Scenario, schedule: &Schedule) -> Self {
        let loads = scenario.loads();
        let sends: Vec<u64> = scenario.zones().map(|zone| loads[Resource::Uplink(zone)]).collect();
        let start = Self {
            slot: 0,
            zones: scenario.grouped_zones(),
            left: scenario.traffic().clone(),
            sending: BTreeSet::new(),
            receives: scenario.zones().map(|zone| loads[Resource::Downlink(zone)]).collect(),
            largest: scenario.traffic().largest(),
            total: sends.iter().sum(),
            sends,
            loads,
        };
        start.moved(schedule, 0)
    }

    /// At another slot. Only the switchings between the two are read.
    pub fn moved(&self, schedule: &Schedule, slot: u64) -> Self {
        let mut next = Self { slot, ..self.clone() };
        let sign = if slot < self.slot { 1 } else { -1 };
        schedule.sent_between(slot.min(self.slot), slot.max(self.slot)).for_each(|(pair, slots)| {
            let change = sign * slots as i32;
            next.left[pair] = next.left[pair].wrapping_add_signed(change);
            for sum in [&mut next.sends[pair.from.index()], &mut next.receives[pair.to.index()]] {
                *sum = sum.wrapping_add_signed(change.into());
            }
        });
        next.sending = schedule.sending_at(slot).collect();
        next
    }

    pub fn left_on(&self, beam: Resource) -> u64 {
        match beam {
            Resource::Uplink(zone) => self.sends[zone.index()],
            Resource::Downlink(zone) => self.receives[zone.index()],
            _ => 0,
        }
    }
}

#[test]
fn any_way_to_a_slot_leaves_the_same_traffic() {
    let scenario = sstdma_state::lessons::opening();
    let schedule = sstdma::optimize(&scenario, sstdma::Options::default()).unwrap();
    let start = Remaining::new(&scenario, &schedule);
    let end = start.moved(&schedule, schedule.frame);
    assert_eq!((end.left.total(), end.sends.iter().sum(), end.receives.iter().sum()), (0, 0_u64, 0_u64));
    let (onward, back) = (start.moved(&schedule, 3).moved(&schedule, 11), end.moved(&schedule, 11));
    assert_eq!((onward.left, onward.sends, onward.sending), (back.left, back.sends, back.sending));
}
