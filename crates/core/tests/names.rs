//! Names at and past their limits.

mod common;

use common::cluster;
use serde_json::json;
use sstdma::limits::{NAME_CHARACTERS, TITLE_CHARACTERS};
use sstdma::{Satellite, Scenario, ScenarioError, Zone, format};

/// A scenario file whose zones have these names, and whose satellite has the first.
fn read(title: &str, names: &[&str]) -> Result<Scenario, format::ReadError> {
    let zones: Vec<_> = names.iter().map(|name| json!({"name": name, "satellite": names[0]})).collect();
    let traffic = vec![vec![1; names.len()]; names.len()];
    let file = json!({
        "version": 1, "name": title, "satellites": [names[0]], "zones": zones, "capacity": [[1]], "traffic": traffic
    });
    format::read_scenario(file.to_string().as_bytes())
}

#[test]
fn a_name_may_have_its_limit_in_characters_of_any_size() {
    let (name, title) = ("𝄞".repeat(NAME_CHARACTERS), "東".repeat(TITLE_CHARACTERS));
    let mut scenario = read(&title, &[&name, "Lima"]).unwrap();
    assert_eq!((scenario.zone_name(Zone(0)), scenario.name()), (&*name, Some(&*title)));
    assert_eq!(scenario.shortened_names(), None);
    scenario.rename_zone(Zone(1), &format!(" {} ", "é".repeat(NAME_CHARACTERS))).unwrap();
    scenario.try_set_name(Some(title)).unwrap();
}

#[test]
fn an_edit_past_the_limit_is_refused_by_its_name() {
    let (mut scenario, name) = (cluster([[1]], [[1]]), "x".repeat(NAME_CHARACTERS + 1));
    let refusals = [
        scenario.rename_zone(Zone(0), &name),
        scenario.rename_satellite(Satellite(0), &name),
        scenario.try_set_name(Some("x".repeat(TITLE_CHARACTERS + 1))),
    ];
    assert_eq!(
        refusals.map(|refusal| refusal.unwrap_err().to_string()),
        [
            "The name of zone 1 is over the limit of 256 characters. Shorten it.",
            "The name of satellite 1 is over the limit of 256 characters. Shorten it.",
            "The title is over the limit of 2,000 characters. Shorten it."
        ]
    );
    assert_eq!(scenario, cluster([[1]], [[1]]));
}

#[test]
fn a_file_with_longer_names_opens_with_them_shortened_and_still_distinct() {
    let long = "é".repeat(100_000);
    let (longer, taken) = (format!("{long}2"), "é".repeat(NAME_CHARACTERS - 1) + "…");
    let scenario = read(&long, &[&long, &longer, &taken]).unwrap();
    let names: Vec<_> = scenario.zones().map(|zone| scenario.zone_name(zone)).collect();
    let start = "é".repeat(NAME_CHARACTERS - 5);
    assert_eq!(names, [format!("{start} (2)…"), format!("{start} (3)…"), taken.clone()]);
    assert_eq!(scenario.satellite_name(Satellite(0)), taken);
    assert_eq!(scenario.name().unwrap().chars().count(), TITLE_CHARACTERS);

    let note = scenario.shortened_names().unwrap();
    assert!(
        note.contains("limit of 256 characters for a name") && note.contains("2,000 characters for a title")
    );
    assert_eq!(format::read_scenario(format::write_scenario(&scenario).as_bytes()).unwrap(), scenario);
    assert!(matches!(
        read("", &[&long, &long]),
        Err(format::ReadError::Scenario(ScenarioError::RepeatedName { .. }))
    ));
}
