//! Traffic from a file, put under satellites.

use super::*;

fn file(names: &[&str]) -> Scenario {
    let zones: Vec<_> = names.iter().map(|&name| (name.to_owned(), Satellite(0))).collect();
    let traffic = Matrix::from_fn(names.len(), |from, to| (10 * from + to) as u32);
    Scenario::new(&["S1".into()], &zones, Matrix::from_fn(1, |_, _| 1), traffic).unwrap()
}

fn placed(traffic: &Scenario, has_names: bool, cluster: Option<Cluster>) -> Scenario {
    placed_over(&lessons::opening(), traffic, has_names, cluster)
}

fn placed_over(
    present: &Scenario,
    traffic: &Scenario,
    has_names: bool,
    cluster: Option<Cluster>,
) -> Scenario {
    let imported = ImportedTraffic { traffic, has_names, present: &Document::new(present.clone()) };
    let placement = imported.placed(cluster.unwrap_or(imported.likeliest()));
    let Ok(Opening::Scenario(scenario)) = imported.opening(&placement, None) else { panic!() };
    assert_eq!(scenario.traffic(), traffic.traffic());
    Scenario::clone(&scenario)
}

fn homes(scenario: &Scenario) -> Vec<String> {
    let home = |zone| {
        format!("{} {}", scenario.zone_name(zone), scenario.satellite_name(scenario.satellite_of(zone)))
    };
    scenario.zones().map(home).collect()
}

#[test]
fn known_zones_keep_their_satellites() {
    assert_eq!(homes(&placed(&file(&["TOKYO", "London"]), true, None)), ["TOKYO Pacific", "London Atlantic"]);
    assert_eq!(homes(&placed(&file(&["1", "2", "3", "4", "5", "6"]), false, None))[2], "Mumbai Indian");
}

#[test]
fn other_zones_get_a_transponder_each() {
    let traffic = file(&["Oslo", "London", "Lima"]);
    assert_eq!(placed(&traffic, true, None).capacity().rows().collect::<Vec<_>>(), [[3]]);
    let scenario = placed(&traffic, true, Some(Cluster::New { satellites: 2, links: 4 }));
    assert_eq!(scenario.capacity().rows().collect::<Vec<_>>(), [[2, 4], [4, 1]]);
    assert_eq!(homes(&scenario), ["Oslo S1", "London S1", "Lima S2"]);
}

#[test]
fn new_traffic_keeps_the_units_and_the_guard_time_under_any_cluster() {
    let (traffic, present) = (file(&["1", "2"]), lesson_scenario("real-units"));
    assert!(present.slot_time().is_some() && present.bit_rate().is_some() && present.guard_slots() > 0);
    let kept = |scenario: &Scenario| (scenario.slot_time(), scenario.bit_rate(), scenario.guard_slots());
    for cluster in [Cluster::Present, Cluster::New { satellites: 2, links: 1 }] {
        assert_eq!(kept(&placed_over(&present, &traffic, true, Some(cluster))), kept(&present));
    }
}
