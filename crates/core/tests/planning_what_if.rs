//! What-if with channels, a fixed frame and prices.

mod common;

use common::{any_solvable, cluster, seeded, with_channels, with_fixed_frame};
use proptest::prelude::*;
use serde_json::{Value, json};
use sstdma::what_if::{Change, Hardware, HardwareChange, Price, Prices, Report, Request, Ways, WhatIf};
use sstdma::{Algorithm, Options, Satellite, Scenario, Sharing, Zone, solve_routed};

fn report(scenario: &Scenario, edit: impl FnOnce(&mut Request)) -> Report {
    let mut request = Request::default();
    edit(&mut request);
    WhatIf::new(scenario, Options::default()).unwrap().report(request)
}

fn with(scenario: &Scenario, changes: &[HardwareChange]) -> Scenario {
    let mut changed = scenario.clone();
    for change in changes {
        change.apply(&mut changed).unwrap();
    }
    changed
}

fn links(from: u16, to: u16, ways: Ways, delta: i32) -> HardwareChange {
    Change { from: Satellite(from), to: Satellite(to), ways, delta }.into()
}

/// Z1 sends 30 slots, and nothing else is as busy.
fn gateway() -> Scenario {
    cluster([[3]], [[0, 10, 10, 10], [2, 0, 0, 0], [0; 4], [0; 4]])
}

#[test]
fn a_channel_is_offered_in_new_fields_where_a_beam_is_the_limit() {
    let file: Value =
        serde_json::from_str(&report(&gateway(), |request| request.frame = Some(12)).to_json()).unwrap();
    assert_eq!((&file["nextStep"]["additions"], &file["target"]["frame"]), (&json!([]), &Value::Null));
    assert!(file["changes"].as_array().unwrap().iter().all(|row| row.get("zone").is_none()));
    assert_eq!(file["channelChanges"], json!([{"zone": 0, "delta": 1, "frame": 15, "provenOptimal": true}]));
    assert_eq!(file["channelStep"]["channels"], json!([{"zone": 0, "delta": 1}]));
    assert_eq!(
        (&file["purchase"]["frame"], &file["purchase"]["hardware"]["channels"]),
        (&json!(11), &json!(2))
    );
}

#[test]
fn a_two_way_link_has_one_terminal_at_each_end() {
    let counts = |changes: &[HardwareChange]| {
        let Hardware { links, terminals, transponders, channels, .. } = Hardware::of(changes.iter().copied());
        [links, terminals, transponders, channels]
    };
    assert_eq!(counts(&[links(0, 1, Ways::Both, 1)]), [2, 2, 0, 0]);
    assert_eq!(counts(&[links(0, 1, Ways::One, 2), links(1, 0, Ways::One, 1)]), [3, 4, 0, 0]);
    assert_eq!(
        counts(&[
            links(1, 1, Ways::Both, 2),
            HardwareChange::Channels(Zone(0), 3),
            links(0, 1, Ways::One, -1)
        ]),
        [0, 0, 2, 3]
    );
}

#[test]
fn prices_choose_the_cheapest_way_and_bad_ones_are_refused() {
    // Z1 → Z3 and Z2 → Z4 cross the one link 0 → 1. Any other way needs one more link too.
    let traffic = [[0, 0, 10, 0], [0, 0, 0, 10], [0; 4], [0; 4]];
    let zones =
        [0, 0, 1, 1].into_iter().enumerate().map(|(zone, above)| (format!("Z{zone}"), Satellite(above)));
    let capacity = common::matrix([[2, 1, 1], [0, 2, 0], [0, 0, 0]]);
    let names = ["A", "B", "C"].map(String::from);
    let mut scenario =
        Scenario::new(&names, &zones.collect::<Vec<_>>(), capacity, common::matrix(traffic)).unwrap();
    scenario.set_max_hops(2).unwrap();
    let prices: Prices = "link=1,terminal=2.5".parse().unwrap();
    let purchase = report(&scenario, |request| (request.frame, request.prices) = (Some(10), Some(prices)))
        .purchase
        .unwrap();
    assert_eq!(
        (purchase.frame, purchase.proven, purchase.hardware().price(prices).to_string()),
        (Some(10), true, "6".into())
    );
    for bad in ["link", "laser=1", "link=-1", "link=x", "link=1e13"] {
        assert!(bad.parse::<Prices>().unwrap_err().to_string().contains("Give a "), "{bad}");
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn more_capacity_never_carries_worse_traffic(scenario in with_fixed_frame(with_channels(any_solvable()))) {
        let report = report(&scenario, |request| request.links = Some(2));
        let table = report.in_fixed_frame().unwrap();
        let present = table.present.carried().unwrap();
        for (change, consequence) in &table.rows {
            let after = consequence.carried().unwrap();
            let (less, more) = if change.delta() > 0 { (present, after) } else { (after, present) };
            // With priorities, this holds for the highest class that differs.
            if scenario.priorities().len() == 0 {
                prop_assert!(more.least_share >= less.least_share || less.stranded > 0, "{change:?}");
                prop_assert!(more.slots >= less.slots || scenario.sharing() == Sharing::Fair, "{change:?}");
            }
            prop_assert!(more.compare(less).is_ge() || scenario.sharing() == Sharing::Fair, "{change:?}");
        }
        let placed = report.placement_to_carry.unwrap();
        prop_assert!(placed.hardware().links <= 2 && placed.carried.unwrap().compare(present).is_ge());
    }

    #[test]
    fn a_purchase_reaches_its_frame_and_no_cheaper_change_of_it_does(
        mut scenario in with_channels(any_solvable()),
        tenths in 5..10_u64,
        prices in proptest::array::uniform3(1..9_u32),
    ) {
        scenario.set_guard_slots(0).unwrap();
        let optimum = |scenario: &Scenario| solve_routed(scenario, Algorithm::Optimize, Options::default()).unwrap().schedule;
        let frame = optimum(&scenario).frame * tenths / 10;
        let prices: Prices = format!("terminal={},transponder={},channel={}", prices[0], prices[1], prices[2]).parse().unwrap();
        let ask = |prices| report(&scenario, |request| (request.frame, request.prices) = (Some(frame), prices));
        let cheapest = ask(Some(prices)).purchase.unwrap();
        if cheapest.frame.is_some() {
            prop_assert!(optimum(&with(&scenario, &cheapest.changes)).frame_bound <= frame);
            let fewest = ask(None);
            let fewest = fewest.purchase.or(fewest.target.map(Into::into)).unwrap();
            let price = |hardware: Hardware| -> Price { hardware.price(prices) };
            prop_assert!(!cheapest.proven || fewest.frame.is_none() || price(cheapest.hardware()) <= price(fewest.hardware()));
        }
    }
}
