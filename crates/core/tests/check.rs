//! The checker rejects each kind of broken schedule.

mod common;

use common::{any_solvable, cluster, seeded};
use proptest::prelude::*;
use proptest::sample::Index;
use sstdma::{
    Bounds, Burst, Fault, Pair, Resource, Satellite, Scenario, Schedule, Weight, Zone, check, mdfs,
};

fn schedule_of(scenario: &Scenario, switchings: Vec<Vec<Burst>>) -> Schedule {
    Schedule::from_bursts("test", scenario, &Bounds::of(scenario).unwrap(), switchings)
}

fn fault(scenario: &Scenario, schedule: &Schedule) -> Fault {
    check(scenario, schedule).unwrap_err().fault
}

#[test]
fn each_kind_of_resource_can_be_overloaded() {
    let (first, second) = (Satellite(0), Satellite(1));
    let clashes = [
        ([[2, 2], [2, 2]], [(0, 0), (0, 1)], Resource::Uplink(Zone(0))),
        ([[2, 2], [2, 2]], [(0, 3), (2, 3)], Resource::Downlink(Zone(3))),
        ([[2, 1], [2, 2]], [(0, 2), (1, 3)], Resource::Link(first, second)),
        ([[1, 2], [2, 2]], [(0, 0), (1, 3)], Resource::TranspondersUp(first)),
        ([[2, 2], [2, 1]], [(0, 2), (3, 3)], Resource::TranspondersDown(second)),
    ];
    for (capacity, pairs, resource) in clashes {
        let mut scenario = cluster(capacity, [[0; 4]; 4]);
        let bursts = pairs.map(|(from, to)| Burst { pair: Pair::new(from, to), slots: 1 });
        for burst in bursts {
            scenario.set_traffic(burst.pair, 1).unwrap();
        }
        let apart = schedule_of(&scenario, bursts.map(|burst| vec![burst]).to_vec());
        assert_eq!(check(&scenario, &apart), Ok(()));
        let together = schedule_of(&scenario, vec![bursts.to_vec()]);
        assert_eq!(
            fault(&scenario, &together),
            Fault::Overloaded { switching: 0, resource, bursts: 2, capacity: 1 }
        );
    }
}

#[test]
fn unequal_bursts_and_both_sides_of_one_transponder_are_allowed() {
    let scenario = cluster([[1, 1], [1, 1]], [[0, 3], [5, 0]]);
    let bursts = scenario.demands().map(|(pair, slots)| Burst { pair, slots }).collect();
    let schedule = schedule_of(&scenario, vec![bursts]);
    assert_eq!((check(&scenario, &schedule), schedule.frame), (Ok(()), 5));
}

#[test]
fn a_burst_on_a_missing_link_is_an_overload() {
    let schedule = mdfs(&cluster([[1, 1], [1, 1]], [[0, 3], [0, 0]]), Weight::default()).unwrap();
    let violation = check(&cluster([[1, 0], [1, 1]], [[0, 3], [0, 0]]), &schedule).unwrap_err();
    assert!(violation.message.starts_with("Switching 1 puts 1 burst on the link S1 → S2, with room for 0."));
}

fn busy_scenario() -> impl Strategy<Value = Scenario> {
    any_solvable().prop_filter("needs traffic", |scenario| scenario.traffic().total() > 0)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_kind_of_damage_is_named(scenario in busy_scenario(), at in any::<Index>()) {
        let sound = mdfs(&scenario, Weight::default()).unwrap();
        let index = at.index(sound.switchings.len());
        let Burst { pair, slots } = sound.switchings[index].bursts[0];
        let damaged = |damage: &dyn Fn(&mut Schedule)| {
            let mut schedule = sound.clone();
            damage(&mut schedule);
            fault(&scenario, &schedule)
        };
        // Changes the bursts and keeps the totals true, so that only the traffic is wrong.
        let rebuilt = |damage: &dyn Fn(&mut Vec<Vec<Burst>>)| {
            let mut bursts = sound.switchings.iter().map(|switching| switching.bursts.clone()).collect();
            damage(&mut bursts);
            fault(&scenario, &schedule_of(&scenario, bursts))
        };

        let outside = Pair::new(pair.from.0, scenario.zones().len() as u16);
        let wanted = u64::from(scenario.traffic()[pair]);
        let start = sound.switchings[index].start;
        let total = |field, actual| Fault::WrongTotal { field, stated: actual + 1, actual };
        let found_and_expected = [
            (damaged(&|s| s.switchings[index].bursts[0].pair = outside), Fault::UnknownZone { switching: index, pair: outside }),
            (damaged(&|s| s.switchings[index].bursts.clear()), Fault::EmptySwitching { switching: index }),
            (damaged(&|s| s.switchings[index].bursts[0].slots = 0), Fault::EmptyBurst { switching: index, pair }),
            (damaged(&|s| s.switchings[index].duration -= 1), Fault::WrongDuration { switching: index, stated: slots - 1, longest: slots }),
            (damaged(&|s| s.frame_bound = s.frame + 1), Fault::BoundAboveFrame { stated: sound.frame + 1 }),
            (damaged(&|s| s.switchings[index].start += 1), Fault::WrongStart { switching: index, stated: start + 1, actual: start }),
            (damaged(&|s| s.length += 1), total("length", sound.length)),
            (damaged(&|s| s.frame += 1), total("frame", sound.frame)),
            (damaged(&|s| s.lower_bound += 1), total("lowerBound", sound.lower_bound)),
            (rebuilt(&|b| b[index][0].slots += 1), Fault::WrongTraffic { pair, sent: wanted + 1 }),
            (
                rebuilt(&|b| { b[index].remove(0); b.retain(|bursts| !bursts.is_empty()); }),
                Fault::WrongTraffic { pair, sent: wanted - u64::from(slots) },
            ),
        ];
        for (found, expected) in found_and_expected {
            prop_assert_eq!(found, expected);
        }

        let doubled = rebuilt(&|b| b[index].push(Burst { pair, slots }));
        prop_assert!(matches!(doubled, Fault::Overloaded { switching, .. } if switching == index), "{doubled:?}");

        let mut slower = scenario.clone();
        slower.set_guard_slots(scenario.guard_slots() + 1).unwrap();
        prop_assert_eq!(fault(&slower, &sound), Fault::ShortGuard { stated: scenario.guard_slots() });
    }
}
