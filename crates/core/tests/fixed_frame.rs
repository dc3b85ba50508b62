//! The fixed frame: what is carried, who gives way, rates, and what the files and the words say.

mod common;

use common::{
    any_network, any_solvable, cases, cluster, seeded, with_channels, with_fixed_frame, without_stranded,
};
use proptest::prelude::*;
use serde_json::{Value, json};
use sstdma::format::{self, Export, ScheduleFile};
use sstdma::{
    Algorithm, Bounds, Fault, Matrix, Options, Pair, Routed, Scenario, Sharing, Weight, Zone, check,
    check_proof, mdfs, optimize_from, plain_mdfs, random_traffic, rounds, solve, solve_routed, trade_off,
    words,
};

/// A schedule that passes both checkers, against all the traffic and against the part that it carries.
fn solved(scenario: &Scenario, algorithm: Algorithm) -> Routed {
    let routed = solve_routed(scenario, algorithm, Options::default()).unwrap();
    confirm(scenario, &routed);
    routed
}

fn confirm(scenario: &Scenario, routed: &Routed) {
    check(&scenario.with_routes(&routed.scenario.changed_routes()).unwrap(), &routed.schedule).unwrap();
    check(&routed.scenario.with_free_frame(), &routed.schedule).unwrap();
    check_proof(routed).unwrap();
    for (pair, slots) in scenario.demands() {
        assert_eq!(routed.scenario.traffic()[pair] + routed.scenario.dropped_of(pair), slots);
    }
}

/// Z1 sends to Z2 and Z3, and Z4 sends to Z3 too. Z1 → Z3 needs both of the beams that are in demand.
fn three_pairs(frame: u32) -> Scenario {
    let mut scenario = cluster([[4]], [[0, 10, 10, 0], [0; 4], [0; 4], [0, 0, 10, 0]]);
    scenario.set_frame_slots(Some(frame)).unwrap();
    scenario
}

fn carried(scenario: &Scenario) -> [u32; 3] {
    let routed = solved(scenario, Algorithm::Optimize);
    [(0, 1), (0, 2), (3, 2)].map(|(from, to)| routed.scenario.traffic()[Pair::new(from, to)])
}

fn verdict(scenario: &Scenario) -> String {
    words::frame_verdict(scenario, &solved(scenario, Algorithm::Optimize).schedule).unwrap()
}

#[test]
fn fair_shares_equally_most_starves_a_pair_and_priority_comes_first() {
    let mut scenario = three_pairs(10);
    assert_eq!(carried(&scenario), [5, 5, 5]);
    scenario.set_sharing(Sharing::Most);
    assert_eq!(carried(&scenario), [10, 0, 10]);
    scenario.set_frame_slots(Some(12)).unwrap();
    scenario.set_priority(Pair::new(0, 2), 1).unwrap();
    for &sharing in Sharing::ALL {
        scenario.set_sharing(sharing);
        assert_eq!(carried(&scenario), [2, 10, 2]);
    }
}

#[test]
fn the_verdict_says_what_is_carried_or_what_is_to_spare() {
    assert_eq!(verdict(&three_pairs(25)), "Fits, with 5 slots to spare. All traffic could grow by 25%.");
    assert_eq!(verdict(&three_pairs(20)), "Fits, with no slot to spare. The traffic fills the frame.");
    let mut scenario = three_pairs(10);
    assert_eq!(verdict(&scenario), "Carries 15 of 30 slots. Z1’s uplink and Z3’s downlink are full.");
    scenario.set_channels(Zone(0), 2).unwrap();
    scenario.set_bit_rate(Some("500 Mbit/s".parse().unwrap())).unwrap();
    assert_eq!(verdict(&scenario), "Carries 1 of 1.5 Gbit/s. Z3’s downlink is full.");
    assert_eq!(words::rate_share(11.204e9.into(), 11.208e9.into()), "11.2 of 11.21 Gbit/s");
}

#[test]
fn the_optimizer_gives_the_known_fair_shares_and_the_known_greatest_totals() {
    for (mut scenario, case) in cases(include_str!("cases/fixed-frame.jsonl")) {
        let share = |pair: Pair| case["fair"][pair.from.index()][pair.to.index()].as_f64().unwrap();
        let sent = solved(&scenario, Algorithm::Optimize).scenario;
        for (pair, _) in scenario.demands() {
            assert!((f64::from(sent.traffic()[pair]) - share(pair).floor()).abs() <= 1.0);
        }
        assert!(
            sent.traffic().total() as f64
                >= 0.99 * scenario.demands().map(|(pair, _)| share(pair)).sum::<f64>()
        );
        if let Some(most) = case["most"].as_f64() {
            scenario.set_sharing(Sharing::Most);
            assert_eq!(solved(&scenario, Algorithm::Optimize).schedule.slots_sent(), most as u64);
        }
    }
}

#[test]
fn a_cluster_too_large_for_the_linear_programme_still_comes_near_the_greatest_total() {
    let traffic = random_traffic(64, 20, 1);
    let weighted =
        Matrix::from_fn(64, |from, to| traffic.get(from, to).unwrap() * (1 + (from % 3 + to % 2) as u32));
    let mut scenario = Scenario::numbered(Matrix::from_fn(1, |_, _| 64), weighted).unwrap();
    scenario.set_frame_slots(Some(1_200)).unwrap();
    scenario.set_sharing(Sharing::Most);
    let most: u32 = scenario.traffic().rows().map(|row| row.iter().sum::<u32>().min(1_200)).sum();
    let sent = solved(&scenario, Algorithm::Birkhoff).schedule.slots_sent();
    assert!(sent as f64 >= 0.995 * f64::from(most), "{sent} of {most}");
}

#[test]
fn the_checker_accepts_less_traffic_but_not_more_nor_a_longer_frame() {
    let schedule = solved(&three_pairs(12), Algorithm::Optimize).schedule;
    assert_eq!(
        check(&three_pairs(11), &schedule).unwrap_err().fault,
        Fault::TooLong { frame: 12, fixed: 11 }
    );
    let (mut less, pair) = (three_pairs(12), Pair::new(0, 1));
    less.set_traffic(pair, 5).unwrap();
    assert_eq!(check(&less, &schedule).unwrap_err().fault, Fault::WrongTraffic { pair, sent: 6 });
    assert!(check(&three_pairs(12).with_free_frame(), &schedule).is_err());
}

fn with_rates(change: impl FnOnce(&mut Value)) -> Result<Scenario, String> {
    let mut file: Value = serde_json::from_str(include_str!("cases/planning-scenario-v1.json")).unwrap();
    change(&mut file);
    format::read_scenario(file.to_string().as_bytes()).map_err(|error| error.to_string())
}

#[test]
fn rates_are_what_is_stored_and_no_pair_carries_more_than_its_rate() {
    let mut scenario = with_rates(|_| {}).unwrap();
    assert_eq!(format::write_scenario(&scenario), include_str!("cases/planning-scenario-v1.json"));
    let slots = |scenario: &Scenario| scenario.demands().map(|(_, slots)| slots).collect::<Vec<_>>();
    assert_eq!(slots(&scenario), [3, 1, 9]);
    let file: Value = serde_json::from_str(&format::write_schedule(
        &scenario,
        &mdfs(&scenario, Weight::default()).unwrap(),
    ))
    .unwrap();
    assert_eq!((&file["dropped"], &file["notCarried"]["noRoom"]), (&json!([[0, 1, 2]]), &json!(2)));
    assert_eq!(
        (&file["carriedBitsPerSecond"], &file["offeredBitsPerSecond"]),
        (&json!(100_000_500.0), &json!(115_000_500.0))
    );

    scenario.set_frame_slots(Some(100)).unwrap();
    assert_eq!(slots(&scenario), [25, 1, 90]);
    scenario.set_bit_rate(Some("1 Gbit/s".parse().unwrap())).unwrap();
    assert_eq!(slots(&scenario), [3, 1, 9]);
    assert!(scenario.set_frame_slots(None).is_err() && scenario.frame_slots() == Some(100));
}

#[test]
fn bad_values_are_refused_with_their_place() {
    let refusals: [(fn(&mut Value), _); 10] = [
        (|file| file["frameSlots"] = json!(0), "In \"frameSlots\": invalid value"),
        (|file| file["guardSlots"] = json!(10), "In \"frameSlots\": A guard time of 10 slots leaves no room"),
        (
            |file| file["sharing"] = json!("equal"),
            "In \"sharing\": unknown variant `equal`, expected `fair` or `most`",
        ),
        (|file| file["priority"][0][1] = json!(4), "In \"priority\", row 1, column 2: invalid value"),
        (
            |file| file["priority"][1] = json!([0]),
            "In \"priority\": Row 2 of the matrix needs one value for each zone",
        ),
        (|file| file["rates"][1][0] = json!(-1), "In \"rates\", row 2, column 1: the rate is negative"),
        (
            |file| file["rates"][1][0] = json!(1e300),
            "In \"rates\", row 2, column 1: The rate Lima → Oslo comes to more",
        ),
        (
            |file| file["bitsPerSecond"] = Value::Null,
            "In \"rates\": rates need \"frameSlots\" and \"bitsPerSecond\"",
        ),
        (|file| file["traffic"] = file["priority"].clone(), "In the file: the traffic is given twice"),
        (|file| file["rates"] = Value::Null, "In the file: missing field `traffic`"),
    ];
    for (change, start) in refusals {
        let message = with_rates(change).unwrap_err();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn fewer_switchings_in_a_fixed_frame_carry_less() {
    let mut scenario = Scenario::numbered(Matrix::from_fn(1, |_, _| 5), random_traffic(5, 30, 2)).unwrap();
    scenario.set_frame_slots(Some(Bounds::of(&scenario).unwrap().frame as u32 * 4 / 5)).unwrap();
    let points = trade_off(&scenario, Options::default()).unwrap().points;
    for point in &points {
        confirm(&scenario, point);
    }
    assert!(points.len() > 1 && points.is_sorted_by_key(|point| point.schedule.switchings.len()));
    let sent = |point: Option<&Routed>| point.unwrap().schedule.slots_sent();
    assert!(sent(points.first()) < sent(points.last()));
    assert_eq!(sent(points.last()), sent(Some(&solved(&scenario, Algorithm::Optimize))));
}

fn any_fixed() -> impl Strategy<Value = Scenario> {
    let plain = || prop_oneof![any_solvable(), any_network().prop_map(without_stranded)];
    with_fixed_frame(prop_oneof![plain(), with_channels(plain())])
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_algorithm_fits_the_frame_and_its_file_reads_back(scenario in any_fixed()) {
        let quick = optimize_from(&scenario, &scenario.routes(), Options::default()).unwrap();
        check(&quick.scenario, &quick.schedule).unwrap();
        for &algorithm in Algorithm::ALL_WITH_BIRKHOFF {
            if algorithm == Algorithm::Optimize || algorithm.refusal(&scenario).is_some() {
                continue;
            }
            let routed = solved(&scenario, algorithm);
            prop_assert_eq!(&solve(&scenario, algorithm, Options::default()).unwrap(), &routed.schedule);
            let bursts = routed.schedule.switchings.iter().map(|switching| switching.bursts.clone());
            prop_assert!(rounds(&scenario, algorithm, Weight::default()).unwrap().eq(bursts));
            let file = Export::new(&scenario, &routed.schedule).text(ScheduleFile::Json);
            prop_assert_eq!(format::read_schedule_and_proof(file.as_bytes(), &scenario).unwrap(), routed);
        }
        prop_assert_eq!(mdfs(&scenario, Weight::default()), plain_mdfs(&scenario, Weight::default()));
        prop_assert_eq!(format::read_scenario(format::write_scenario(&scenario).as_bytes()).unwrap(), scenario);
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn the_optimizer_drops_nothing_that_mdfs_fits(scenario in any_fixed()) {
        let routed = solved(&scenario, Algorithm::Optimize);
        let fits = mdfs(&scenario.with_free_frame(), Weight::default()).unwrap().frame <= scenario.frame_slots().unwrap().into();
        prop_assert!(!fits || routed.scenario.dropped().is_empty());
    }
}
