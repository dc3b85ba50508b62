//! No frame is printed without the traffic that it leaves out.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};

/// Standard output and standard error.
fn run(args: &str, input: &str) -> (String, String) {
    let run = cargo_bin_cmd!("sstdma").args(args.split(' ')).write_stdin(input).assert().success();
    let output = run.get_output().clone();
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

fn json_of(args: &str, input: &str) -> Value {
    serde_json::from_str(&run(args, input).0).unwrap()
}

/// One geostationary satellite, which sees Accra and not the pole. Accra sends this many slots to itself.
fn constellation(local: u32) -> String {
    let constellation = json!({
        "version": 1,
        "walker": {"planes": 1, "perPlane": 1, "altitudeKm": 35786, "inclinationDeg": 0},
        "transponders": 1,
        "minElevationDeg": 10,
        "zones": [{"name": "Accra", "lat": 5, "lon": 0}, {"name": "Pole", "lat": 90, "lon": 0}],
        "traffic": [[local, 3], [4, 0]],
    });
    constellation.to_string()
}

#[test]
fn what_a_snapshot_leaves_out_stands_beside_every_frame_for_it() {
    let (scenario, note) = run("snapshot -", &constellation(5));
    assert!(note.contains("over them: Pole. That leaves 7 of 12 slots not carried."), "{note}");

    for args in [
        "solve -",
        "solve - --format svg",
        "solve - --format matrices-svg",
        "solve - --format latex",
        "what-if -",
    ] {
        let (printed, _) = run(args, &scenario);
        assert!(
            printed.contains("5 slots") && printed.contains("7 of 12 slots not carried"),
            "{args}: {printed}"
        );
    }
    for format in ["csv", "switch-plan", "burst-plan"] {
        let (_, note) = run(&format!("solve - --format {format}"), &scenario);
        assert!(note.contains("7 of 12 slots not carried. 7 slots have no coverage"), "{note}");
    }
    for args in ["solve - --format json", "what-if - --format json"] {
        let expected =
            json!({"slots": 7, "offered": 12, "noCoverage": 7, "noRoute": 0, "uncovered": ["Pole"]});
        assert_eq!(json_of(args, &scenario)["notCarried"], expected);
    }
}

#[test]
fn nothing_carried_is_neither_a_shortest_frame_nor_a_lack_of_traffic() {
    let (moving, (scenario, _)) = (constellation(0), run("snapshot -", &constellation(0)));
    let cases = [
        ("solve -", &scenario),
        ("solve - --format latex", &scenario),
        ("what-if -", &scenario),
        ("orbit - --to 120", &moving),
        ("orbit - --to 120 --format json", &moving),
    ];
    for (args, input) in cases {
        let printed = run(args, input).0.to_lowercase();
        assert!(
            printed.contains("nothing is carried") && printed.contains("7 of 7 slots not carried"),
            "{printed}"
        );
        assert!(
            !["0 slots", "shortest possible", "no traffic"].iter().any(|words| printed.contains(words)),
            "{printed}"
        );
    }
}

#[test]
fn an_orbits_sentence_says_how_much_its_frames_leave_out() {
    let sentence = json_of("orbit - --to 120 --format json", &constellation(5))["sentence"].to_string();
    assert!(sentence.contains("gaps in coverage over Pole. A frame leaves out up to 7 slots."), "{sentence}");
}

#[test]
fn the_loss_of_the_only_satellite_is_no_shorter_frame() {
    let (printed, _) = run("what-if - --failures", "0,3\n4,0");
    let row: Vec<_> = printed.lines().last().unwrap().split_whitespace().collect();
    assert_eq!(row.join(" "), "S1 nothing is carried 7");
}
