//! Channels on zones and on links: the optima, the proofs, and the units and files.

mod common;

use std::collections::{BTreeSet, HashMap};

use common::{any_network, any_solvable, cases, cluster, scenarios, seeded, with_channels, without_stranded};
use proptest::prelude::*;
use sstdma::format::{self, Export, ScheduleFile};
use sstdma::{
    Algorithm, Assignment, Bounds, Fault, Options, Pair, Port, Resource, Routed, Satellite, Scenario,
    Utilization, Weight, Zone, birkhoff, check, check_proof, mdfs, optimize_from, plain_mdfs, solve_routed,
    words,
};

fn solved(scenario: &Scenario, algorithm: Algorithm) -> Routed {
    let routed = solve_routed(scenario, algorithm, Options::default()).unwrap();
    check(&routed.scenario, &routed.schedule).unwrap();
    check_proof(&routed).unwrap();
    routed
}

/// A gateway sends 6 slots to each of three zones, under another satellite.
fn gateway(channels: u32, link_channels: u32) -> Scenario {
    let mut scenario = cluster([[3, 1], [1, 3]], [[0, 6, 6, 6], [0; 4], [0; 4], [0; 4]]);
    scenario.move_zone(Zone(1), Satellite(1));
    scenario.set_channels(Zone(0), channels).unwrap();
    scenario.set_link_channels(link_channels).unwrap();
    scenario
}

#[test]
fn each_term_of_the_bound_divides_by_the_channels() {
    let frames = [(1, 1), (3, 1), (1, 3), (2, 3), (3, 3)].map(|(zone, link)| {
        let scenario = gateway(zone, link);
        (Bounds::of(&scenario).unwrap().frame, solved(&scenario, Algorithm::Optimize).schedule.frame)
    });
    assert_eq!(frames, [(18, 18), (18, 18), (18, 18), (9, 9), (6, 6)]);
    let scenario = gateway(2, 3);
    assert_eq!(
        words::bottleneck(&scenario, &Bounds::of(&scenario).unwrap()),
        "Limited by Z1’s uplink: 18 slots of traffic on 2 channels."
    );
}

#[test]
fn the_optimizer_reaches_and_proves_every_known_optimum() {
    for (scenario, case) in cases(include_str!("cases/channels.jsonl")) {
        let schedule = solved(&scenario, Algorithm::Optimize).schedule;
        assert_eq!(
            (schedule.lower_bound, schedule.frame),
            (case["bound"].as_u64().unwrap(), case["optimum"].as_u64().unwrap())
        );
        assert!(schedule.proven_optimal);
        if scenario.satellites().len() == 1 {
            assert_eq!(solved(&scenario, Algorithm::Birkhoff).schedule.length, schedule.lower_bound);
        }
    }
}

#[test]
fn the_checker_counts_channels() {
    let schedule = solved(&gateway(3, 3), Algorithm::Mdfs).schedule;
    for (scenario, resource) in [
        (gateway(2, 3), Resource::Uplink(Zone(0))),
        (gateway(3, 2), Resource::Link(Satellite(0), Satellite(1))),
    ] {
        let fault = check(&scenario, &schedule).unwrap_err().fault;
        assert_eq!(fault, Fault::Overloaded { switching: 0, resource, bursts: 3, capacity: 2 });
    }
}

#[test]
fn the_files_number_the_channels_and_count_links_as_hardware() {
    let Routed { scenario, schedule, .. } = solved(&gateway(3, 3), Algorithm::Mdfs);
    let export = Export::new(&scenario, &schedule);
    let last_line = |file| export.text(file).lines().last().unwrap().to_owned();
    assert_eq!(last_line(ScheduleFile::Csv), "0,0,6,Z1,Z4,S1,S2,2,2,0,2,0,2");
    assert_eq!(last_line(ScheduleFile::SwitchPlan), "S2,0,0,6,link,S1,0,downlink,Z4,,Z1,Z4,2,0");
    assert_eq!(last_line(ScheduleFile::BurstPlan), "Z4,0,0,6,receive,Z1,S2,2,0");
    let json = export.text(ScheduleFile::Json);
    assert!(
        json.contains(r#""link":0,"uplinkChannel":2,"downlinkChannel":0,"channelsOnLinks":[2]"#),
        "{json}"
    );
    assert_eq!(scenario.crosspoints(Pair::new(0, 3), |_| 2)[0].input, Port::Channel(Zone(0), 2));
    assert_eq!(Utilization::of_frame(&scenario, &schedule).of(Resource::Uplink(Zone(0))).percent(), 100);
}

#[test]
fn a_bad_number_of_channels_is_refused_with_its_place() {
    let file = format::write_scenario(&gateway(3, 2));
    for (good, bad, place) in [
        ("\"channels\":3", "\"channels\":65", "In \"zones[0].channels\""),
        ("\"channels\":3", "\"channels\":0", "In \"zones[0].channels\""),
        ("\"linkChannels\": 2", "\"linkChannels\": 1.5", "In \"linkChannels\""),
    ] {
        let message = format::read_scenario(file.replace(good, bad).as_bytes()).unwrap_err().to_string();
        assert!(message.starts_with(place) && message.contains("from 1 to the limit of 64"), "{message}");
    }
    assert!(!format::write_scenario(&gateway(1, 1)).to_lowercase().contains("channels"));
}

/// The least frame, and the fewest switchings in it. It tries every duration, and every way to give channels to the cells.
fn least_cost(scenario: &Scenario) -> (u64, usize) {
    fn of(
        left: &[u32],
        holdings: &[Vec<u32>],
        guard: u32,
        known: &mut HashMap<Vec<u32>, (u64, usize)>,
    ) -> (u64, usize) {
        let largest = left.iter().copied().max().unwrap_or(0);
        if let Some(cost) = known.get(left).copied().or((largest == 0).then_some((0, 0))) {
            return cost;
        }
        let mut least = (u64::MAX, 0);
        for (held, duration) in
            holdings.iter().flat_map(|held| (1..=largest).map(move |duration| (held, duration)))
        {
            let rest: Vec<u32> =
                left.iter().zip(held).map(|(slots, held)| slots.saturating_sub(held * duration)).collect();
            if rest != left {
                let (frame, switchings) = of(&rest, holdings, guard, known);
                least = least.min((frame + u64::from(duration + guard), switchings + 1));
            }
        }
        *known.entry(left.to_vec()).or_insert(least)
    }
    let (pairs, traffic): (Vec<Pair>, Vec<u32>) = scenario.demands().unzip();
    let holdings = (0..4_u32.pow(pairs.len() as u32))
        .map(|code| (0..pairs.len()).map(|cell| code >> (2 * cell) & 3).collect());
    let fits = |held: &Vec<u32>| {
        scenario.resources().all(|resource| {
            let bursts = pairs.iter().zip(held).filter(|&(&pair, _)| scenario.holds(pair, resource));
            bursts.map(|(_, held)| held).sum::<u32>() <= scenario.capacity_of(resource)
        })
    };
    of(&traffic, &holdings.filter(fits).collect::<Vec<_>>(), scenario.guard_slots(), &mut HashMap::new())
}

fn any_tiny() -> impl Strategy<Value = Scenario> {
    let tiny = scenarios(2, 4, (1..=4_u32).boxed(), prop_oneof![Just(0), 1..=5_u32].boxed()).prop_map(
        |mut scenario| {
            let mut kept = 0..5;
            scenario.retain_traffic(|_| kept.next().is_some());
            scenario
        },
    );
    with_channels(tiny)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn no_proof_claims_more_than_exhaustive_search_finds(scenario in any_tiny()) {
        let (Routed { schedule, proof, .. }, least) = (solved(&scenario, Algorithm::Optimize), least_cost(&scenario));
        prop_assert!(schedule.frame_bound <= least.0 && least <= schedule.cost());
        prop_assert!(schedule.frame > least.0 || proof.unwrap().switchings_bound <= least.1 as u64);
    }

    #[test]
    fn every_scheduler_is_valid_and_no_two_bursts_share_a_unit(
        scenario in with_channels(prop_oneof![any_solvable(), any_network().prop_map(without_stranded)]),
    ) {
        prop_assert_eq!(mdfs(&scenario, Weight::default()), plain_mdfs(&scenario, Weight::default()));
        let heuristics = [Algorithm::Mdfs, Algorithm::LinksFirst, Algorithm::ShortestFirst, Algorithm::NoSplit];
        let quick = optimize_from(&scenario, &scenario.routes(), Options::default()).unwrap();
        for Routed { scenario, schedule, .. } in heuristics.map(|algorithm| solved(&scenario, algorithm)).into_iter().chain([quick]) {
            check(&scenario, &schedule).unwrap();
            let assignment = Assignment::of(&scenario, &schedule);
            for (index, switching) in schedule.switchings.iter().enumerate() {
                let mut held = BTreeSet::new();
                for (position, burst) in switching.bursts.iter().enumerate() {
                    for resource in scenario.resources_of(burst.pair) {
                        let unit = assignment.unit(index, position, resource).unwrap();
                        prop_assert!(u32::from(unit) < scenario.capacity_of(resource) && held.insert((resource, unit)));
                    }
                }
            }
            let export = Export::new(&scenario, &schedule);
            let json = export.text(ScheduleFile::Json);
            prop_assert!(export.check_size(ScheduleFile::Json, u64::MAX).unwrap() >= json.len() as u64);
            prop_assert_eq!(format::read_routed_schedule(json.as_bytes(), &scenario).unwrap().schedule, schedule);
        }
        prop_assert_eq!(format::read_scenario(format::write_scenario(&scenario).as_bytes()).unwrap(), scenario);
    }

    #[test]
    fn birkhoff_meets_the_bound_on_one_satellite(
        scenario in with_channels(scenarios(1, 7, (1..=12_u32).boxed(), (0..=30_u32).boxed())),
    ) {
        let schedule = birkhoff(&scenario).unwrap();
        check(&scenario, &schedule).unwrap();
        prop_assert_eq!(schedule.length, schedule.lower_bound);
    }
}
