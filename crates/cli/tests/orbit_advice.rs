//! What the orbit command advises.

use std::process::Command;

use serde_json::{Value, json};

fn run(args: &str) -> Value {
    let output = Command::new(env!("CARGO_BIN_EXE_sstdma")).args(args.split(' ')).output().unwrap();
    serde_json::from_slice(&output.stdout)
        .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}

#[test]
fn the_worst_step_gets_the_full_search_and_the_free_remedy_beats_it() {
    let report = run("orbit iridium --serving highest --from 300 --to 300 --what-if --format json");
    let names = |field: &str| {
        report[field].as_array().unwrap().iter().map(|entry| entry["more"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(json!([report["worstFrame"], report["freeRemedies"][0]["worstFrame"]]), json!([151, 127]));
    assert_eq!(
        json!([names("freeRemedies"), names("whatIf"), names("losses")]),
        json!([["serving"], ["inPlane", "crossPlane", "seam", "transponders"], ["satellite", "plane"]])
    );
    assert!(
        report["whatIf"].as_array().unwrap().iter().all(|entry| entry["worstFrame"].as_u64() <= Some(151))
    );
    assert_eq!(report["meanDelayMs"], report["steps"][0]["meanDelayMs"]);
}

#[test]
fn element_files_are_taken_together_with_each_satellite_once() {
    let other = std::env::temp_dir().join(format!("sstdma-elements-{}.csv", std::process::id()));
    let two = "../orbit/tests/cases/two.csv";
    let text = std::fs::read_to_string(two).unwrap();
    std::fs::write(&other, text.replace("BETA & SON", "GAMMA").replace("100001", "100002")).unwrap();
    let scenario = run(&format!("snapshot starlink --elements {two} --elements {}", other.display()));
    std::fs::remove_file(other).unwrap();
    assert_eq!(scenario["satellites"], json!(["ALPHA", "BETA & SON", "GAMMA"]));
}
