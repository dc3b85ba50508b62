//! Utilization, the numbering of transponders and links, and the sentences made from them.

mod common;

use std::collections::{HashMap, HashSet};

use common::{any_solvable, cluster, seeded};
use proptest::prelude::*;
use sstdma::{Assignment, Bounds, Pair, Resource, Satellite, Share, Utilization, Weight, Zone, mdfs, words};

#[test]
fn utilization_counts_each_side_link_and_beam() {
    let scenario = cluster([[1, 2], [1, 1]], [[2, 3], [4, 0]]);
    let utilization = Utilization::of_frame(&scenario, &mdfs(&scenario, Weight::default()).unwrap());
    let expected = [
        (Resource::TranspondersUp(Satellite(0)), 5, 6),
        (Resource::TranspondersDown(Satellite(0)), 6, 6),
        (Resource::Link(Satellite(0), Satellite(1)), 3, 12),
        (Resource::Uplink(Zone(1)), 4, 6),
        (Resource::Downlink(Zone(1)), 3, 6),
    ];
    for (resource, used, available) in expected {
        assert_eq!(utilization.of(resource), Share { used, available }, "{resource:?}");
    }
    assert_eq!(utilization.overall().percent(), 75);
}

#[test]
fn only_idle_is_0_percent_and_only_full_is_100() {
    let percent = |used| Share { used, available: 1000 }.percent();
    assert_eq!([0, 1, 615, 999, 1000].map(percent), [0, 1, 62, 99, 100]);
    assert_eq!(Share::default().percent(), 0);
}

#[test]
fn the_bottleneck_is_said_in_the_scenarios_names() {
    let said = |scenario| words::bottleneck(&scenario, &Bounds::of(&scenario).unwrap());
    assert_eq!(
        said(cluster([[2, 1], [1, 2]], [[0, 0, 1200, 0], [0, 0, 0, 4], [0; 4], [0; 4]])),
        "Limited by the link S1 → S2: 1,204 slots of traffic on 1 link."
    );
    assert_eq!(
        said(cluster([[3]], [[1, 0], [0, 1]])),
        "Limited by Z1’s uplink: 1 slot of traffic on 1 beam. Tied with Z2’s uplink, Z1’s downlink and 3 more."
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn units_exist_are_never_shared_and_stay_steady(scenario in any_solvable()) {
        let schedule = mdfs(&scenario, Weight::default()).unwrap();
        let assignment = Assignment::of(&scenario, &schedule);
        let mut before = HashMap::new();
        for (index, switching) in schedule.switchings.iter().enumerate() {
            let (mut taken, mut held) = (HashSet::new(), HashMap::new());
            for (burst, units) in switching.bursts.iter().zip(assignment.of_switching(index)) {
                let (up, down) = scenario.route(burst.pair);
                prop_assert_eq!(units.link.is_some(), up != down);
                for resource in scenario.resources_of(burst.pair) {
                    let unit = units.of(resource);
                    prop_assert!(u32::from(unit) < scenario.capacity_of(resource));
                    prop_assert!(taken.insert((resource, unit)));
                    let holder = match resource {
                        Resource::TranspondersUp(_) => Pair { to: burst.pair.from, ..burst.pair },
                        Resource::TranspondersDown(_) => Pair { from: burst.pair.to, ..burst.pair },
                        _ => burst.pair,
                    };
                    prop_assert_eq!(*before.get(&(resource, holder)).unwrap_or(&unit), unit);
                    held.insert((resource, holder), unit);
                }
            }
            before = held;
        }
    }

    #[test]
    fn the_slots_add_up_to_the_frame(mut scenario in any_solvable()) {
        let traffic = scenario.traffic().clone();
        scenario.retain_traffic(|pair| traffic[pair] < 10);
        let schedule = mdfs(&scenario, Weight::default()).unwrap();
        let slots: Vec<_> = (0..=schedule.frame).map(|slot| Utilization::of_slot(&scenario, &schedule, slot)).collect();
        let frame = Utilization::of_frame(&scenario, &schedule);
        for resource in scenario.resources() {
            prop_assert_eq!(slots.iter().map(|slot| slot.of(resource).used).sum::<u64>(), frame.of(resource).used);
        }
        let mut sent = 0;
        for (slot, utilization) in (0..).zip(&slots) {
            let between = |from, to| schedule.sent_between(from, to).map(|(_, slots)| u64::from(slots)).sum::<u64>();
            prop_assert_eq!((between(0, slot), between(0, slot / 2) + between(slot / 2, slot)), (sent, sent));
            sent += utilization.overall().used;
        }
        prop_assert_eq!(sent, scenario.traffic().total());
    }
}
