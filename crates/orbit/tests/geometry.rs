//! Positions, links and coverage, against answers from elsewhere.

use serde_json::{Value, json};
use sstdma::{Satellite, Zone};
use sstdma_orbit::{City, Constellation, Place, Preset, Upgrade, read_constellation, write_constellation};

const V1: &str = include_str!("cases/constellation-v1.json");

fn edited(edit: impl FnOnce(&mut Value)) -> Result<Constellation, String> {
    let mut file: Value = serde_json::from_str(V1).unwrap();
    edit(&mut file);
    read_constellation(file.to_string().as_bytes()).map_err(|error| error.to_string())
}

#[test]
fn walker_constellations_match_the_independent_model() {
    for line in include_str!("cases/constellations.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let constellation = read_constellation(case["constellation"].to_string().as_bytes()).unwrap();
        for expected in case["instants"].as_array().unwrap() {
            let instant = constellation.at(expected["at"].as_f64().unwrap());
            let serving: Vec<_> = instant.sightings.iter().map(|sighting| sighting.serving()).collect();
            assert_eq!(json!(serving), expected["serving"]);
            for (sighting, degrees) in
                instant.sightings.iter().zip(expected["elevationDeg"].as_array().unwrap())
            {
                assert!((sighting.elevation_deg - degrees.as_f64().unwrap()).abs() < 0.01);
            }
            let scenario = constellation.snapshot(&instant).unwrap();
            assert_eq!(json!(scenario.capacity().links().count()), expected["oneWayLinks"]);
            assert_eq!(scenario.zones().len(), serving.iter().flatten().count());
            if let Some(bound) = expected["flowBound"].as_u64() {
                assert_eq!(sstdma::Bounds::of(&scenario).unwrap().frame, bound);
            }
        }
    }
}

#[test]
fn the_file_of_version_1_is_read_whole_and_written_the_same() {
    let constellation = read_constellation(V1.as_bytes()).unwrap();
    assert_eq!(write_constellation(&constellation), V1);
    let scenario = constellation.snapshot(&constellation.at(0.0)).unwrap();
    assert_eq!((scenario.name(), scenario.max_hops(), scenario.guard_slots()), (Some("Polar"), 12, 1));
    assert_eq!(constellation.time_of(&constellation.at(90.0)).unwrap().to_string(), "2026-07-24 00:01:30");
}

#[test]
fn a_released_file_with_element_sets_opens_whole() {
    let file = include_str!("cases/constellation-elements-v1.json");
    let constellation = read_constellation(file.as_bytes()).unwrap();
    assert_eq!(write_constellation(&constellation), file);
    assert_eq!(constellation.satellite_names(), ["ALPHA", "BETA & SON"]);
}

#[test]
fn hops_have_no_limit_by_default() {
    let free = edited(|file| _ = file.as_object_mut().unwrap().remove("maxHops")).unwrap();
    assert_eq!(free.served(&free.at(0.0)).max_hops(), 65);
    assert!(!write_constellation(&free).contains("maxHops"));
}

#[test]
fn a_bad_file_is_refused_by_its_field() {
    let refusals = [
        (
            "/walker/planes",
            json!(2000),
            "In \"walker\": that makes 22,000 satellites. Use from 1 to the limit of 16,384.",
        ),
        ("/walker/perPlane", json!(0), "that makes 0 satellites"),
        (
            "/walker/altitudeKm",
            json!(-5),
            "In \"walker.altitudeKm\": -5 is out of range. Give from 100 to 400000 km.",
        ),
        ("/walker/inclinationDeg", json!("steep"), "expected a number"),
        ("/walker/planes", json!(6.5), "expected a count such as 6"),
        ("/links/inPlane", json!(1001), "In \"links.inPlane\""),
        ("/links", json!({"inplane": 1}), "unknown field `inplane`"),
        ("/zones/1/lat", json!(139.69), "In \"zones[1]\": the latitude is 139.69."),
        ("/zones/1/name", json!("London"), "already a zone named “London”"),
        ("/traffic/1", json!([4]), "Row 2 of the traffic needs one value for each zone"),
        ("/start", json!("yesterday"), "In \"start\": “yesterday” is not a time"),
        ("/walker", json!(null), "needs either \"walker\" or \"elements\""),
        ("/version", json!(2), "The file has version 2"),
    ];
    for (place, value, expected) in refusals {
        let message = edited(|file| *file.pointer_mut(place).unwrap() = value).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_zone_out_of_view_is_left_out_of_a_snapshot_and_idle_in_the_served_scenario() {
    let (o3b, name) = (Preset::named("o3b").unwrap().constellation(), "Moscow");
    let (instant, moscow) =
        (o3b.at(0.0), o3b.demand().zones().find(|&zone| o3b.demand().zone_name(zone) == name).unwrap());
    let (snapshot, served) = (o3b.snapshot(&instant).unwrap(), o3b.served(&instant));
    assert!(
        o3b.uncovered(&instant).contains(&name.into())
            && snapshot.zones().all(|zone| snapshot.zone_name(zone) != name)
    );
    assert!(
        served.zone_name(moscow) == name
            && served.demands().all(|(pair, _)| pair.from != moscow && pair.to != moscow)
    );
    assert_eq!(served.traffic().total(), snapshot.traffic().total());
    let lost = o3b.demand().traffic().total() - served.traffic().total();
    assert!(
        o3b.unserved(&instant, &served)
            .unwrap()
            .contains(&format!("{lost} slots have no coverage: no satellite is high enough over"))
    );

    let blind = edited(|file| file["minElevationDeg"] = json!(90)).unwrap();
    assert!(
        blind
            .snapshot(&blind.at(60.0))
            .unwrap_err()
            .reason
            .starts_with("No zone has a satellite in view at 0:01:00.")
    );
}

#[test]
fn a_link_at_an_open_seam_joins_the_last_plane_to_the_first() {
    let at_seam = |constellation: &Constellation| {
        let is_at_seam = |(one, other): (Satellite, Satellite)| one.0 < 11 && other.0 >= 55;
        constellation.at(600.0).links.iter().filter(|link| is_at_seam(link.ends)).count()
    };
    let open = Preset::IRIDIUM.constellation();
    assert_eq!(at_seam(&open), 0);
    // Two thirds of a plane lie within 60° of the equator.
    assert!((6..=8).contains(&at_seam(&Upgrade::Seam.applied(&open).unwrap())));
}

#[test]
fn every_preset_has_its_cities_and_reads_back() {
    assert_eq!(City::all().len(), include_str!("../data/cities.csv").lines().count() - 1);
    let sizes = Preset::ALL.iter().map(|preset| {
        let constellation = preset.constellation();
        assert_eq!(
            read_constellation(write_constellation(&constellation).as_bytes()).as_ref(),
            Ok(&constellation)
        );
        (constellation.satellite_names().len(), constellation.places().len())
    });
    assert_eq!(sizes.collect::<Vec<_>>(), [(3, 24), (20, 24), (48, 24), (351, 24), (66, 24), (1584, 100)]);
}

#[test]
fn a_new_city_gets_the_gravity_models_traffic_and_can_be_removed() {
    let before = read_constellation(V1.as_bytes()).unwrap();
    let after = before.with_city(&City::new("Null Island", Place::new(0.0, 0.0).unwrap())).unwrap();
    // 2 × ⁴√(5 × 8.567) / (1 + 5,734 / 20,000) is 3.98, and 2 × ⁴√(5 × 15) / (1 + 14,280 / 20,000) is 3.43.
    assert_eq!(after.demand().traffic().rows().collect::<Vec<_>>(), [[0, 3, 4], [4, 0, 4], [4, 4, 0]]);
    assert_eq!(after.without_zone(Zone(2)), Ok(before));
}
