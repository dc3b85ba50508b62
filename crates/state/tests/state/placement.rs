//! Traffic from a file, put under satellites.

use super::*;

fn file(names: &[&str]) -> Scenario {
    let zones: Vec<_> = names.iter().map(|&name| (name.to_owned(), Satellite(0))).collect();
    let traffic = Matrix::from_fn(names.len(), |from, to| (10 * from + to) as u32);
    Scenario::new(&["S1".into()], &zones, Matrix::from_fn(1, |_, _| 1), traffic).unwrap()
}

fn opened(traffic: &Scenario, has_names: bool, cluster: Option<Cluster>) -> Scenario {
    let imported = ImportedTraffic { traffic, has_names, present: &lessons::opening() };
    let scenario = imported.scenario(&imported.placed(cluster.unwrap_or(imported.likeliest()))).unwrap();
    assert_eq!(scenario.traffic(), traffic.traffic());
    scenario
}

fn homes(scenario: &Scenario) -> Vec<String> {
    let home = |zone| {
        format!("{} {}", scenario.zone_name(zone), scenario.satellite_name(scenario.satellite_of(zone)))
    };
    scenario.zones().map(home).collect()
}

#[test]
fn known_zones_keep_their_satellites() {
    assert_eq!(homes(&opened(&file(&["TOKYO", "London"]), true, None)), ["TOKYO Pacific", "London Atlantic"]);
    assert_eq!(homes(&opened(&file(&["1", "2", "3", "4", "5", "6"]), false, None))[2], "Mumbai Indian");
}

#[test]
fn other_zones_get_a_transponder_each() {
    let traffic = file(&["Oslo", "London", "Lima"]);
    assert_eq!(opened(&traffic, true, None).capacity().rows().collect::<Vec<_>>(), [[3]]);
    let scenario = opened(&traffic, true, Some(Cluster::New { satellites: 2, links: 4 }));
    assert_eq!(scenario.capacity().rows().collect::<Vec<_>>(), [[2, 4], [4, 1]]);
    assert_eq!(homes(&scenario), ["Oslo S1", "London S1", "Lima S2"]);
}

#[test]
fn new_traffic_for_the_present_cluster_keeps_its_units() {
    let (traffic, present) = (file(&["1", "2"]), lessons::named("real-units").unwrap().scenario());
    let imported = ImportedTraffic { traffic: &traffic, has_names: true, present: &present };
    let scenario = imported.scenario(&imported.placed(Cluster::Present)).unwrap();
    assert!(present.slot_time().is_some() && present.bit_rate().is_some());
    assert_eq!((scenario.slot_time(), scenario.bit_rate()), (present.slot_time(), present.bit_rate()));
}
