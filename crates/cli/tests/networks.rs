//! The command on files that hold links.

use std::fs;
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};

const SNDLIB: &str = include_str!("../../core/tests/import/networks/native.txt");

/// The JSON that the command prints, and its notes. `{}` in the arguments is a file with the `network` in it.
fn run(args: &str, network: &str, input: &str) -> (Value, String) {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join(format!("network-{}", sstdma::link::hash(args.bytes().chain(network.bytes()).map(u32::from))));
    fs::write(&path, network).unwrap();
    let args = args.split(' ').map(|word| if word == "{}" { path.to_str().unwrap() } else { word });
    let output = cargo_bin_cmd!("sstdma").args(args).write_stdin(input).output().unwrap();
    (serde_json::from_slice(&output.stdout).unwrap_or_default(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn traffic_is_relayed_over_a_network_and_a_scenario_gets_its_links() {
    let traffic = "from,to,slots\nOslo,Pune,6\nLima,Cairo,4\n";
    let (schedule, _) =
        run("solve - --format=json --network {}", "Oslo Lima\nLima Pune\nPune Cairo", traffic);
    assert_eq!(
        (&schedule["frame"], &schedule["switchings"][0]["bursts"][0]["via"]),
        (&json!(10), &json!([1]))
    );

    let oceans = include_str!("../../../www/examples/three-oceans.json");
    let (schedule, _) = run("solve - --format=json --network {}", "0 1\n1 2\n0 2 2", oceans);
    assert_eq!(schedule["frame"], 19);
    let (_, refusal) = run("solve - --network {}", "Atlantic Arctic", oceans);
    assert!(refusal.starts_with("sstdma: --network: The node “Arctic” stands for no satellite"), "{refusal}");
}

#[test]
fn an_sndlib_files_links_are_offered_and_its_nodes_become_cities() {
    let (_, notes) = run("solve -", "", SNDLIB);
    assert!(notes.contains("--own-links"), "{notes}");
    let (schedule, _) = run("solve - --own-links --format=json", "", SNDLIB);
    assert_eq!(schedule["switchings"][0]["bursts"][0]["link"], 0);

    let (scenario, notes) = run("snapshot - --slot-size=2", "", SNDLIB);
    assert_eq!(
        (&scenario["traffic"], &scenario["zones"][1]["name"]),
        (&json!([[0, 6], [4, 0]]), &json!("Lima"))
    );
    assert!(notes.contains("Left out 1 node with no latitude and longitude"), "{notes}");
}

#[test]
fn a_fixed_list_takes_the_place_of_a_constellations_pattern() {
    // Satellites 0 and 5 of a plane of 11 are on opposite sides of the Earth.
    let (scenario, notes) = run("snapshot iridium --network {}", "0 1\n1 2 3\n0 5\n", "");
    let links = [(0, 1, 1), (1, 0, 1), (1, 2, 3), (2, 1, 3)]
        .map(|(from, to, count)| json!({"from": from, "to": to, "count": count}));
    assert_eq!(scenario["links"], json!(links));
    assert!(notes.contains("The Earth blocks some links"), "{notes}");

    let (report, _) =
        run("orbit geostationary --to=0 --what-if --format=json --network {}", "0 1\n1 2\n2 0", "");
    assert_eq!(
        report["whatIf"].as_array().unwrap().iter().map(|entry| &entry["more"]).collect::<Vec<_>>(),
        ["transponders"]
    );
}
