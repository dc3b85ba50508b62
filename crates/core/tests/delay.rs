//! Positions, the delays that follow from them, and what the optimizer and what-if make of those.

use serde_json::{Value, json};
use sstdma::what_if::Ways;
use sstdma::{Algorithm, Options, Pair, Satellite, Scenario, Zone, check, format, solve_routed};

/// A reaches D over B, which is far off, or over C and E, which are on the way. A and D are on opposite sides of the Earth.
fn file() -> Value {
    let links = [(0, 1), (1, 3), (0, 2), (2, 4), (4, 3)];
    let capacity = |from: usize| {
        (0..5).map(|to| u32::from(from == to || links.contains(&(from, to)))).collect::<Vec<_>>()
    };
    json!({
        "version": 1, "satellites": ["A", "B", "C", "D", "E"], "maxHops": 4,
        "zones": [{"name": "West", "satellite": "A"}, {"name": "East", "satellite": "D"}],
        "capacity": (0..5).map(capacity).collect::<Vec<_>>(), "traffic": [[0, 5], [0, 0]],
        "positionsKm": {
            "satellites": [[-9000, 0, 0], [0, 40000, 0], [-3000, 8000, 0], [9000, 0, 0], [3000, 8000, 0]],
            "zones": [[-6000, 0, 0], [6000, 0, 0]]
        }
    })
}

fn read(file: &Value) -> Result<Scenario, String> {
    format::read_scenario(file.to_string().as_bytes()).map_err(|error| error.to_string())
}

#[test]
fn mdfs_takes_the_fewest_links_and_the_optimizer_the_least_delay() {
    // Beams of 3,000 km each, with links of 41,000 twice, or of 10,000, 6,000 and 10,000.
    for (algorithm, milliseconds) in [(Algorithm::Mdfs, 293.5), (Algorithm::Optimize, 106.7)] {
        let routed = solve_routed(&read(&file()).unwrap(), algorithm, Options::default()).unwrap();
        check(&routed.scenario, &routed.schedule).unwrap();
        let written = format::write_schedule(&routed.scenario, &routed.schedule);
        let fields: Value = serde_json::from_str(&written).unwrap();
        assert_eq!(
            json!([fields["frame"], fields["meanDelayMs"], fields["worstDelayMs"]]),
            json!([5, milliseconds, milliseconds])
        );
    }
}

#[test]
fn positions_are_written_back_follow_removals_and_go_when_something_is_added() {
    let mut scenario = read(&file()).unwrap();
    assert_eq!(format::read_scenario(format::write_scenario(&scenario).as_bytes()).unwrap(), scenario);
    scenario.remove_satellite(Satellite(1)).unwrap();
    assert_eq!(scenario.delay_ms(Pair::new(0, 1)).map(f64::round), Some(107.0));
    scenario.remove_zone(Zone(0)).unwrap();
    assert_eq!(scenario.delay_ms(Pair::new(0, 0)).map(f64::round), Some(20.0));
    let mut other = scenario.clone();
    (_, _) = (scenario.add_zone(Satellite(0)).unwrap(), other.add_satellite().unwrap());
    assert_eq!((scenario.positions(), other.positions()), (None, None));
}

#[test]
fn what_if_offers_no_link_through_the_earth() {
    let offered: Vec<_> =
        Ways::Both.cells(&read(&file()).unwrap()).map(|(from, to)| (from.0, to.0)).collect();
    assert!(offered.contains(&(1, 2)) && !offered.contains(&(0, 3)), "{offered:?}");
}

#[test]
fn bad_positions_are_refused_by_their_place() {
    for (place, value, expected) in [
        ("/positionsKm/zones", json!([[1, 2, 3]]), "one position for each zone, which makes 2"),
        (
            "/positionsKm/satellites/2/0",
            json!(1e300),
            "In \"positionsKm.satellites[2]\": the point is too far off",
        ),
        ("/positionsKm/zones/1", json!([1, 2]), "positionsKm.zones[1]"),
    ] {
        let mut file = file();
        *file.pointer_mut(place).unwrap() = value;
        let message = read(&file).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}
