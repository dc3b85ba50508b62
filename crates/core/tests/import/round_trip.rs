//! The two CSV files that this crate writes.

use std::collections::BTreeMap;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use sstdma::import::Traffic;
use sstdma::{Pair, Scenario, Weight, Zone, format, mdfs};

use crate::common::{any_solvable, cluster, seeded};
use crate::read;

const AWKWARD: &str = "a⎣b⎦~Total~total~'Total~Sum~12~1.5~1,200~0~1~2~1.0~01~-~#1~%~'=x~=1+1~+x~@x~'~''~from~to~slots~From/To~a;b~\
                       a,b~a|b~1 2~a  b~\"~a\"b~Oslo~OSLO~Oslo.~.~x~[1~{~<a></a>~```~---~sep=;~NODES (~e\u{301}~é~\u{feff}~a\u{a0}b~Note:~\
                       a; #b c~Columns 1 through 3";

fn any_named() -> impl Strategy<Value = Scenario> {
    let name = prop_oneof![4 => select(AWKWARD.split('~').collect::<Vec<_>>()).prop_map(String::from), 1 => "\\PC{1,4}", 1 => "[ -@]{1,3}"];
    (any_solvable(), vec(name, 13)).prop_map(|(mut scenario, names)| {
        // A name that is taken or empty is turned down, and the old one stays.
        for (zone, name) in scenario.zones().zip(&names) {
            scenario.rename_zone(zone, name).ok();
        }
        for (satellite, name) in scenario.satellites().zip(&names[9..]) {
            scenario.rename_satellite(satellite, name).ok();
        }
        scenario
    })
}

fn traffic_of(scenario: &Scenario) -> Traffic {
    let zones = scenario.zones().map(|zone| scenario.zone_name(zone).into()).collect();
    Traffic { zones, labelled: true, slots: scenario.traffic().clone() }
}

fn by_name(traffic: &Traffic) -> BTreeMap<(String, String), u32> {
    let zones = || traffic.zones.iter().zip(0..);
    let pairs = zones().flat_map(|(from, row)| {
        zones().map(move |(to, column)| ((from.clone(), to.clone()), traffic.slots[Pair::new(row, column)]))
    });
    pairs.filter(|&(_, slots)| slots > 0).collect()
}

#[test]
fn names_stay_text_in_a_spreadsheet() {
    let mut scenario = cluster([[1, 1], [1, 1]], [[0, 3], [0, 0]]);
    scenario.rename_zone(Zone(0), "=1+1").unwrap();
    assert_eq!(format::write_traffic_csv(&scenario), "\u{feff}From/To,\"'=1+1\",Z2\n\"'=1+1\",0,3\nZ2,0,0\n");
    assert_eq!(
        format::write_schedule_csv(&scenario, &mdfs(&scenario, Weight::default()).unwrap()),
        "\u{feff}switching,start,slots,from,to,from_satellite,to_satellite,uplink_transponder,downlink_transponder,link\n\
         0,0,3,\"'=1+1\",Z2,S1,S2,0,0,0\n"
    );
}

#[test]
fn every_awkward_name_survives_alone_and_above_sums() {
    for name in AWKWARD.split('~') {
        for mut scenario in [cluster([[1]], [[12]]), cluster([[1]], [[1, 2, 3], [3, 4, 7], [4, 6, 10]])] {
            scenario.rename_zone(scenario.zones().last().unwrap(), name).unwrap();
            assert_eq!(read(format::write_traffic_csv(&scenario)), (traffic_of(&scenario), String::new()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn both_files_read_back(scenario in any_named()) {
        let traffic = traffic_of(&scenario);
        prop_assert_eq!(read(format::write_traffic_csv(&scenario)), (traffic.clone(), String::new()));
        let schedule = mdfs(&scenario, Weight::default()).unwrap();
        prop_assert_eq!(by_name(&read(format::write_schedule_csv(&scenario, &schedule)).0), by_name(&traffic));
    }
}
