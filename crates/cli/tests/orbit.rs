//! The commands `snapshot` and `orbit`.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};
use sstdma_orbit::{Preset, write_constellation};

const TLE: &str = "../orbit/tests/cases/two.tle";
const V1: &str = "../orbit/tests/cases/constellation-v1.json";

fn preset(id: &str) -> String {
    write_constellation(&Preset::named(id).unwrap().constellation())
}

/// The exit code, standard output and standard error, on this many threads.
fn run_on(threads: &str, args: &str, input: &str) -> (i32, String, String) {
    let output = cargo_bin_cmd!("sstdma")
        .args(args.split(' '))
        .args(args.starts_with("orbit").then_some(["--threads", threads]).into_iter().flatten())
        .write_stdin(input)
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn run(args: &str, input: &str) -> (i32, String, String) {
    run_on("2", args, input)
}

fn json(args: &str, input: &str) -> Value {
    serde_json::from_str(&run(args, input).1).unwrap()
}

#[test]
fn a_snapshot_is_a_scenario_that_solves_to_the_orbits_frame_and_notes_who_is_left_out() {
    let (code, scenario, notes) = run("snapshot - --at 900", &preset("o3b"));
    assert!(
        code == 0
            && notes.contains("Left out, since no satellite is high enough over them: London and Moscow."),
        "{notes}"
    );
    let step =
        &json("orbit - --from 900 --to 900 --algorithm mdfs --format json", &preset("o3b"))["steps"][0];
    assert_eq!(step["frame"], json("solve - --format json", &scenario)["frame"]);
    assert_eq!(
        (&step["at"], &step["uncovered"], &step["handovers"]),
        (&json!(900), &json!(["London", "Moscow"]), &json!(0))
    );
}

#[test]
fn a_preset_is_opened_by_its_id() {
    let (code, scenario, _) = run("snapshot iridium --at 60", "");
    assert_eq!((code, scenario), (0, run("snapshot - --at 60", &preset("iridium")).1));
}

#[test]
fn an_orbit_is_the_same_on_any_number_of_cores() {
    let outputs = ["1", "2", "5"]
        .map(|threads| run_on(threads, "orbit - --to 840 --format json", &preset("iridium")).1);
    assert!(outputs[0] == outputs[1] && outputs[0] == outputs[2]);
    assert_eq!(serde_json::from_str::<Value>(&outputs[0]).unwrap()["steps"].as_array().unwrap().len(), 15);
}

#[test]
fn an_orbit_is_one_period_in_minutes_and_prints_in_every_format() {
    let printed = |format: &str| run(&format!("orbit {V1} --algorithm mdfs --format {format}"), "").1;
    assert_eq!(printed("csv").lines().count(), 1 + 101);
    assert!(printed("csv").starts_with(
        "\u{feff}at,frame,frameBound,handovers,unserved,uncovered,meanDelayMs,worstDelayMs\n0,6,5,0,0,"
    ));
    assert!(
        printed("table").starts_with("The frame stays at 6 slots. The cause is the routes")
            && printed("table").contains("1:40:00")
    );
    assert!(printed("svg").starts_with("<svg") && printed("svg").contains("worst 6"));
    assert!(printed("delay-svg").contains("The delay over an orbit"));
}

#[test]
fn what_if_gives_the_frames_of_each_upgraded_file() {
    let (args, mut file) = (
        "orbit - --to 600 --step 300 --algorithm mdfs --format json",
        serde_json::from_str::<Value>(&preset("iridium")).unwrap(),
    );
    let answers = json(&format!("{args} --what-if"), &file.to_string())["whatIf"].clone();
    assert_eq!(
        answers.as_array().unwrap().iter().map(|own| own["more"].as_str().unwrap()).collect::<Vec<_>>(),
        ["inPlane", "crossPlane", "seam", "transponders"]
    );
    let frames = |file: &Value| {
        let steps = json(args, &file.to_string())["steps"].as_array().unwrap().clone();
        steps.into_iter().map(|step| step["frame"].as_u64().unwrap()).collect::<Vec<_>>()
    };
    let present = frames(&file);
    file["links"]["crossPlane"] = json!(2);
    // MDFS can take longer with more links, and the present schedule then stands in.
    let worst = frames(&file).into_iter().zip(present).map(|(upgraded, present)| upgraded.min(present)).max();
    assert_eq!(answers[1]["worstFrame"].as_u64(), worst);
}

#[test]
fn elements_and_places_take_the_place_of_a_files_own() {
    let places = "name,lat,lon\nA,60,-120\nB,60,0\nC,60,120\nD,80,0";
    assert_eq!(
        json(&format!("snapshot - --elements {TLE} --at -1200"), &preset("iridium").replace("8.2", "0.0"))["satellites"],
        json!(["ALPHA", "BETA & SON"])
    );
    assert_eq!(json("snapshot -", places)["zones"].as_array().unwrap().len(), 4);
    let (_, report, notes) = run(&format!("orbit - --elements {TLE} --name beta --format json"), places);
    assert!(
        report.contains("gaps in coverage over A, B, C") && notes.contains("made up from populations"),
        "{report}"
    );
}

#[test]
fn a_preset_takes_elements_as_its_file_does() {
    let flags = format!("--elements {TLE} --to 600 --format json");
    assert_eq!(
        json(&format!("orbit Iridium {flags}"), ""),
        json(&format!("orbit - {flags}"), &preset("iridium"))
    );
}

#[test]
fn places_get_their_own_traffic_with_elements_too() {
    let args = format!("orbit - --to 0 --format json --elements {TLE} --name beta");
    let unserved = |places: &str| json(&args, places)["mostUnserved"].as_u64().unwrap();
    // No satellite of the file is over these, so all their traffic is counted as unserved.
    let places = "name,lat,lon,pop\nLos Angeles,34,-118,900000\nMexico City,19,-99,900000";
    let renamed = unserved(&places.replace("Los Angeles", "A"));
    assert!(renamed > 0);
    assert_eq!(unserved(places), renamed);
}

#[test]
fn each_mistake_gets_its_remedy_and_its_exit_code() {
    for (args, input, code, expected) in [
        (format!("solve {V1}"), "", 1, "Use `sstdma snapshot`"),
        (format!("solve {TLE}"), "", 1, "Use `sstdma snapshot`"),
        ("snapshot -".into(), "1 2\n3 4", 1, "no constellation, element file or table of places"),
        (format!("snapshot {V1} --elements -"), "No GP data found", 1, "standard input: The file holds only"),
        (
            format!("snapshot {V1} --elements {TLE} --shell 9"),
            "",
            1,
            "--shell 1: 2 satellites at 778 km and 86.4°",
        ),
        (format!("snapshot {V1} --shell 1"), "", 2, "there is none"),
        ("snapshot iridium --shell 1".into(), "", 2, "there is none"),
        (format!("orbit {V1} --what-if --format csv"), "", 2, "Give --format table or json"),
        (format!("snapshot {V1} --at nan"), "", 2, "give a number of seconds"),
        (format!("orbit {V1} --step 0"), "", 2, "Make it more than 0"),
        (format!("orbit {V1} --algorithm birkhoff"), "", 1, "one satellite"),
    ] {
        let (found, output, message) = run(&args, input);
        assert!(
            found == code && output.is_empty() && message.contains(expected),
            "{args}: {found} {message}"
        );
    }
}
