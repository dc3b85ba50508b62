//! Validation, limits and edits.

mod common;

use std::panic::catch_unwind;

use common::{any_scenario, cluster, matrix, seeded};
use proptest::prelude::*;
use proptest::sample::Index;
use sstdma::what_if::{Change, Links, Ways};
use sstdma::{
    Kind, Matrix, Pair, Resource, Satellite, Scenario, ScenarioError, Zone, limits, random_traffic,
};

#[test]
fn the_limits_are_reached_and_not_passed() {
    let full = |size, value| Matrix::from_fn(size, |_, _| value);
    let mut largest = Scenario::numbered(full(64, limits::CAPACITY), full(256, limits::SLOTS)).unwrap();
    let before = largest.clone();
    assert_eq!(largest.add_zone(Satellite(0)), Err(ScenarioError::TooMany { kind: Kind::Zone, count: 257 }));
    let mut widest = Scenario::numbered(Matrix::from_entries(limits::SATELLITES, []), full(1, 0)).unwrap();
    assert_eq!(
        widest.add_satellite().unwrap_err().to_string(),
        "16,385 satellites are too many: the limit is 16,384."
    );
    assert_eq!(
        largest.set_traffic(Pair::new(0, 1), limits::SLOTS + 1).unwrap_err().to_string(),
        "The traffic Z1 → Z2 is over the limit of 1,000,000,000 slots."
    );
    assert!(largest.set_capacity(Satellite(0), Satellite(1), 1001).is_err());
    assert!(largest.set_guard_slots(limits::SLOTS + 1).is_err());
    assert_eq!(largest, before);
    assert!(Scenario::numbered(full(1, 1001), full(1, 0)).is_err());
    assert!(Scenario::numbered(full(1, 1), full(1, limits::SLOTS + 1)).is_err());
}

#[test]
fn the_parts_must_fit_together() {
    let build = |above, traffic| {
        Scenario::new(&["S".into()], &[("Z".into(), Satellite(above))], matrix([[1]]), traffic)
    };
    assert!(build(0, matrix([[1]])).is_ok());
    assert_eq!(build(1, matrix([[1]])), Err(ScenarioError::Uncovered { zone: "Z".into() }));
    assert_eq!(
        build(0, matrix([[1; 2]; 2])),
        Err(ScenarioError::WrongSize { kind: Kind::Zone, found: 2, expected: 1 })
    );
}

#[test]
fn every_edit_refuses_a_missing_zone_or_satellite_and_changes_nothing() {
    let before = cluster([[2, 1], [1, 2]], [[1; 3]; 3]);
    let mut scenario = before.clone();
    for zone in [Zone(3), Zone(u16::MAX)] {
        let refusal = Err(ScenarioError::Missing { kind: Kind::Zone, index: zone.index(), count: 3 });
        assert_eq!(scenario.set_traffic(Pair { from: Zone(0), to: zone }, 7), refusal);
        assert_eq!(scenario.set_traffic(Pair { from: zone, to: Zone(0) }, u32::MAX), refusal);
        assert_eq!(scenario.remove_zone(zone), refusal);
        assert_eq!(scenario.rename_zone(zone, "New"), refusal);
        assert_eq!(scenario.try_move_zone(zone, Satellite(0)), refusal);
        scenario.move_zone(zone, Satellite(0));
    }
    for satellite in [Satellite(2), Satellite(u16::MAX)] {
        let refusal =
            Err(ScenarioError::Missing { kind: Kind::Satellite, index: satellite.index(), count: 2 });
        assert_eq!(scenario.set_capacity(Satellite(0), satellite, 7), refusal);
        assert_eq!(scenario.set_capacity(satellite, Satellite(0), u32::MAX), refusal);
        assert_eq!(scenario.add_zone(satellite).map(drop), refusal);
        assert_eq!(scenario.remove_satellite(satellite).map(drop), refusal);
        assert_eq!(scenario.rename_satellite(satellite, "New"), refusal);
        assert_eq!(scenario.try_move_zone(Zone(0), satellite), refusal);
        scenario.move_zone(Zone(0), satellite);
    }
    assert_eq!(scenario, before);
    let message = scenario.remove_zone(Zone(3)).unwrap_err().to_string();
    assert_eq!(message, "There is no zone 4. Choose one from 1 to 3.");

    assert_eq!(scenario.try_move_zone(Zone(0), Satellite(1)), Ok(()));
    assert_eq!(scenario.satellite_of(Zone(0)), Satellite(1));
}

#[test]
fn an_index_past_the_end_never_reaches_another_cell() {
    let scenario = cluster([[2, 1], [3, 2]], [[1, 2, 3], [4, 5, 6], [7, 8, 9]]);
    let (traffic, loads) = (scenario.traffic(), scenario.loads());
    assert_eq!([traffic.get(1, 0), traffic.get(0, 3), traffic.get(3, 0)], [Some(4), None, None]);
    assert!(catch_unwind(|| traffic[Pair::new(0, 3)]).is_err());
    assert!(catch_unwind(|| traffic.clone()[Pair::new(0, 3)] = 1).is_err());
    assert!(catch_unwind(|| scenario.capacity()[(Satellite(0), Satellite(2))]).is_err());
    assert!(catch_unwind(|| loads[Resource::Uplink(Zone(3))]).is_err());
    assert!(catch_unwind(|| loads[Resource::Link(Satellite(0), Satellite(2))]).is_err());
}

#[test]
fn a_what_if_change_to_a_missing_satellite_changes_nothing() {
    let scenario = cluster([[2, 1], [3, 2]], [[1; 3]; 3]);
    let (from, to, ways) = (Satellite(0), Satellite(2), Ways::Both);
    assert_eq!(
        &Change::apply(&[Change { from, to, ways, delta: 1 }], scenario.capacity()),
        scenario.capacity()
    );
    assert_eq!(Links::Between(from, to, ways).count(&scenario), None);
}

#[test]
fn the_last_zone_and_satellite_stay() {
    let mut smallest = cluster([[1]], [[1]]);
    assert_eq!(smallest.remove_zone(Zone(0)), Err(ScenarioError::TooFew { kind: Kind::Zone }));
    assert_eq!(smallest.remove_satellite(Satellite(0)), Err(ScenarioError::TooFew { kind: Kind::Satellite }));
}

#[test]
fn names_are_trimmed_printable_and_different() {
    let mut scenario = cluster([[1]], [[0; 2]; 2]);
    for refused in ["", "  ", " Z2 ", "two\nlines"] {
        assert!(scenario.rename_zone(Zone(0), refused).is_err(), "{refused:?}");
    }
    scenario.rename_zone(Zone(0), "Z1").unwrap();
    scenario.rename_zone(Zone(0), " Zone 3 ").unwrap();
    let added = scenario.add_zone(Satellite(0)).unwrap();
    assert_eq!([scenario.zone_name(Zone(0)), scenario.zone_name(added)], ["Zone 3", "Zone 4"]);
}

#[test]
fn random_traffic_is_uniform_and_fixed_by_its_seed() {
    let traffic = random_traffic(100, 4, 7);
    for value in 0..=4 {
        let drawn = traffic.rows().flatten().filter(|&&cell| cell == value).count();
        assert!((1850..2150).contains(&drawn), "{value} was drawn {drawn} times in 10,000");
    }
    assert_eq!(traffic.largest(), 4);
    assert_ne!(traffic, random_traffic(100, 4, 8));
    // People quote seeds to each other, so this sequence must never change.
    assert_eq!(random_traffic(2, 20, 1), matrix([[8, 3], [9, 11]]));
}

/// Every cell and every zone's satellite, by name.
fn by_name(scenario: &Scenario) -> Vec<(String, String, String)> {
    let zone = |zone| scenario.zone_name(zone).to_owned();
    let satellite = |satellite| scenario.satellite_name(satellite).to_owned();
    let traffic = scenario.demands().map(|(pair, slots)| (zone(pair.from), zone(pair.to), slots.to_string()));
    let capacity = scenario
        .satellite_pairs()
        .map(|cell| (satellite(cell.0), satellite(cell.1), scenario.capacity()[cell].to_string()));
    let cover =
        scenario.zones().map(|each| (zone(each), satellite(scenario.satellite_of(each)), String::new()));
    traffic.chain(capacity).chain(cover).collect()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn adding_and_removing_keep_the_other_cells(original in any_scenario(), at in any::<Index>()) {
        let without = |scenario: &Scenario, names: &[&str]| {
            let mut cells = by_name(scenario);
            cells.retain(|(row, column, _)| !names.contains(&row.as_str()) && !names.contains(&column.as_str()));
            cells
        };
        let mut grown = original.clone();
        let satellite = grown.add_satellite().unwrap();
        let zone = grown.add_zone(satellite).unwrap();
        prop_assert_eq!(without(&grown, &[grown.zone_name(zone), grown.satellite_name(satellite)]), by_name(&original));

        let (mut shrunk, zone) = (grown.clone(), Zone(at.index(grown.zones().len()) as u16));
        shrunk.remove_zone(zone).unwrap();
        prop_assert_eq!(by_name(&shrunk), without(&grown, &[grown.zone_name(zone)]));

        let (mut shrunk, gone) = (grown.clone(), Satellite(at.index(grown.satellites().len()) as u16));
        let heir = shrunk.remove_satellite(gone).unwrap();
        let mut expected = grown.clone();
        let heir = grown.satellites().find(|&each| grown.satellite_name(each) == shrunk.satellite_name(heir)).unwrap();
        grown.zones_of(gone).for_each(|zone| expected.move_zone(zone, heir));
        prop_assert_eq!(by_name(&shrunk), without(&expected, &[grown.satellite_name(gone)]));
    }
}
