//! The files in `inputs/`, and scenario files.

use std::fs;
use std::path::Path;

use serde_json::{Map, Value, json};
use sstdma::import::{self, Cluster, Content, Hints, Place};
use sstdma::{Bounds, Scenario, format};

use crate::common::matrix;
use crate::{LABELLED, assert_refused, read, read_with, sized};

pub fn sample(name: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs").join(name)).unwrap()
}

pub fn expected() -> Map<String, Value> {
    serde_json::from_slice(&sample("expected.json")).unwrap()
}

#[test]
fn the_sound_samples_give_their_traffic() {
    let sound: Vec<_> = expected().into_iter().filter(|(_, case)| case["refusal"].is_null()).collect();
    assert_eq!(sound.len(), 25);
    for (name, case) in sound {
        let (traffic, _) = read_with(sample(&name), &case["args"][1].as_str().map(sized).unwrap_or_default());
        assert_eq!(json!(traffic.slots.rows().collect::<Vec<_>>()), case["traffic"], "{name}");
        if let Some(zones) = case.get("zones") {
            assert_eq!(&json!(traffic.zones), zones, "{name}");
        }
    }
    assert!(read(sample("pairs.csv")).1.contains("Repeated pairs were added up"));
    assert!(read(sample("hidden-row.xlsx")).1.contains("The sheet hides row"));
    assert!(read(sample("merged-from.xlsx")).1.contains("merged cell"));
    assert_eq!(read(sample("labelled.csv")).1, "");
}

#[test]
fn the_faulty_samples_are_refused_at_their_place() {
    let faults = [
        ("fractions.csv", "fraction", "row 1, column 2, “1.5”", (1, 2)),
        ("ragged.csv", "ragged", "Row 2 has 2 values where 3 are needed", (2, 3)),
        ("negative.csv", "negative", "row 2, column 3", (2, 3)),
        ("typo.csv", "not-a-number", "row 2, column 3, “1O”", (2, 3)),
    ];
    for (name, code, words, (row, column)) in faults {
        let error = assert_refused(sample(name), code, words);
        assert_eq!(error.place(), Some(Place { row, column }));
        assert_eq!(error.needs_slot_size(), code == "fraction");
    }
    let Content::Scenario(scenario) =
        import::read(&sample("stranded.json"), &Hints::default()).unwrap().content
    else {
        panic!("not a scenario");
    };
    let message = Bounds::of(&scenario).unwrap_err().to_string();
    assert!(message.contains("3 slots need a link from Atlantic to Pacific, and there is none"), "{message}");
}

#[test]
fn a_scenario_may_be_pasted_with_a_fence_or_a_comment() {
    let scenario = read(LABELLED).0.scenario(Cluster::default()).unwrap();
    let text = format::write_scenario(&scenario);
    for file in [format!("```json\n{text}```\n"), format!("// Mine\n{text}"), text.replace('\n', "\r")] {
        let import = import::read(file.as_bytes(), &Hints::default()).unwrap();
        assert_eq!(import.content, Content::Scenario(scenario.clone()));
    }
    assert_refused(text.replace("guardSlots", "guard"), "bad-scenario", "unknown field `guard`");
}

#[test]
fn other_files_are_told_what_they_are() {
    assert_refused(r#"{"version": 1, "switchings": []}"#, "schedule", "is a schedule");
    assert_refused(r#"{"name": "a package"}"#, "other-json", "JSON with “name”");
    assert_refused(r#"[{"from": "A", "to": "B", "slots": 3}]"#, "other-json", "list of objects");
    assert_refused(b"%PDF-1.7\n1 0 obj", "unsupported", "a PDF");
    assert_refused(b"\xD0\xCF\x11\xE0\xA1\xB1", "unsupported", ".xls");
    assert_refused((0..=255).collect::<Vec<u8>>(), "unsupported", "binary");
    assert_refused("<html><table></table></html>", "unsupported", "a web page");
    assert_refused(sample("trips3.tntp"), "unsupported", "TNTP format");
    assert_refused(sample("visum-o.fma"), "unsupported", "VISUM matrix format");
    assert_refused(sample("yates-28.txt"), "not-square", "Each line looks like a whole 3 × 3 matrix");
    assert_refused(sample("coflow-trace.txt"), "unsupported", "coflow trace format");
    assert_refused(sample("times-after-space.tex"), "bad-literal", "“× 10^3” follows the matrix");
    let series = format!("{}\n", "1 ".repeat(23 * 23)).repeat(300);
    assert_refused(series, "not-square", "Each line looks like a whole 23 × 23 matrix");
    assert_refused(format!("1 2 3\n{}", "1 ".repeat(300)), "not-square", "2 rows of up to 300 values");
    assert_refused("to,slots\nOslo,3\nLima,4\n", "missing-column", "“from” is missing");
    assert_refused("source;demand\nOslo;3\nLima;4\nPune;1", "missing-column", "“to” is missing");
    assert_refused(" \n", "empty", "empty");
    assert_refused("Dear all,\nhello.\n", "no-traffic", "no rows of traffic");
}

#[test]
fn traffic_gets_a_cluster() {
    let (traffic, _) = read("0,12,3\n7,0,1200\n4,5,0");
    let mut cluster = Cluster::default();
    let numbered = |capacity| Scenario::numbered(capacity, traffic.slots.clone());
    assert_eq!(traffic.scenario(cluster), numbered(matrix([[3]])));
    cluster.satellites = Some(2);
    assert_eq!(traffic.scenario(cluster), numbered(matrix([[2, 1], [1, 1]])));
    (cluster.links, cluster.transponders) = (Some(4), Some(5));
    assert_eq!(traffic.scenario(cluster), numbered(matrix([[5, 4], [4, 5]])));
    cluster.satellites = Some(usize::MAX);
    assert!(traffic.scenario(cluster).unwrap_err().to_string().contains("the limit is 16,384"));
}
