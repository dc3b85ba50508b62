//! `check --proof` and `solve --max-switchings`.

use std::fs;
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};

/// Only two of its five cells ever fit together, so its shortest frame is 10 slots, where Theorem 1 gives 8.
const SCENARIO: &str = r#"{"version": 1, "satellites": ["A", "B"],
  "zones": [{"name": "W", "satellite": "A"}, {"name": "X", "satellite": "A"},
            {"name": "Y", "satellite": "B"}, {"name": "Z", "satellite": "B"}],
  "capacity": [[2, 1], [1, 2]], "traffic": [[0, 0, 4, 0], [4, 0, 0, 4], [4, 0, 4, 0], [0, 0, 0, 0]]}"#;

/// The exit code, and all that was printed. The scenario is on standard input.
fn run(args: &[&str]) -> (i32, String) {
    let output = cargo_bin_cmd!("sstdma").args(args).write_stdin(SCENARIO).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

fn solved(flags: &[&str]) -> Value {
    serde_json::from_str(&run(&[&["solve", "-", "--format", "json"], flags].concat()).1).unwrap()
}

/// The path of a file that holds the optimizer's schedule, with these fields in place of its own.
fn saved(name: &str, fields: &Value) -> String {
    let mut schedule = solved(&["--algorithm", "optimize"]);
    schedule.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("proof-{name}.json"));
    fs::write(&path, schedule.to_string()).unwrap();
    path.to_str().unwrap().into()
}

fn weights() -> Value {
    json!({"switchingsBound": 3, "proof": [{"cellWeights": [[0, 2, 1], [1, 0, 1], [1, 3, 1], [2, 0, 1], [2, 2, 1]]}]})
}

#[test]
fn a_proof_that_holds_is_told_in_words() {
    let file = saved("true", &weights());
    let (code, said) = run(&["check", "--proof", "-", &file]);
    assert_eq!(code, 0);
    for part in [
        ", shortest possible.\nProven: No schedule has a frame under 10 slots. Give each slot",
        "weighs 20. Cells that fit together weigh at most 2, so it takes at least 10 slots.\n",
        "Proven: No schedule of 10 slots or less has fewer than 3 switchings.",
    ] {
        assert!(said.contains(part), "{said}");
    }
    assert!(run(&["check", "-", &file]).1.ends_with("shortest possible.\n"));
}

#[test]
fn only_with_the_flag_does_a_bad_proof_fail() {
    let faults = [
        ("weak", json!({"proof": [{"resource": {"uplink": 1}}]}), "does not rule out a frame of 9 slots"),
        (
            "count",
            json!({"switchingsBound": 99, "proof": [{"search": "schedules"}]}),
            "switchingsBound is 99",
        ),
        ("none", json!({"proof": null, "switchingsBound": null}), "has no proof"),
        ("unknown", json!({"proof": [{"oracle": true}]}), "unknown variant `oracle`"),
        ("zone", json!({"proof": [{"resource": {"uplink": 9}}]}), "Reason 1 of the proof"),
    ];
    let good = saved("good", &weights());
    for (name, fields, message) in faults {
        let file = saved(name, &fields);
        assert_eq!(run(&["check", "-", &file]).0, 0);
        let (code, said) = run(&["check", "--proof", "-", &file]);
        assert!(code == 1 && said.contains(message), "{said}");
        let (code, table) = run(&["check", "--proof", "-", &good, &file]);
        assert!(code == 1 && table.contains(message), "{table}");
        assert!(table.contains("Its bounds of 10 slots and 3 switchings are proven."), "{table}");
    }
}

#[test]
fn the_table_says_when_the_switchings_are_the_fewest() {
    let output = cargo_bin_cmd!("sstdma").args(["solve", "-"]).write_stdin("2 3\n3 2").output().unwrap();
    let table = String::from_utf8(output.stdout).unwrap();
    assert!(table.contains("\n2 switchings, fewest possible for this frame (bound 2)."), "{table}");
}

#[test]
fn a_limit_on_the_switchings_costs_slots() {
    let within = |limit| {
        let schedule = solved(&["--max-switchings", limit]);
        assert_eq!(schedule["algorithm"], "optimize");
        (schedule["frame"].as_u64().unwrap(), schedule["switchings"].as_array().unwrap().len())
    };
    assert_eq!(within("3"), (12, 3));
    assert_eq!(within("100").0, 10);

    let (code, said) = run(&["solve", "-", "--max-switchings", "1"]);
    assert!(
        code == 1 && said.contains("The fewest found is 3, and the bound is 2. Give --max-switchings 3."),
        "{said}"
    );
    let (code, said) = run(&["solve", "-", "--max-switchings", "3", "--algorithm", "mdfs"]);
    assert!(code == 2 && said.contains("only the optimizer"), "{said}");
    assert_eq!(run(&["solve", "-", "--max-switchings", "0"]).0, 2);
    let (code, said) = run(&["solve", "-", "--max-switchings", "2", "--time-limit", "0"]);
    assert!(code == 1 && said.contains("was stopped before"), "{said}");
}
