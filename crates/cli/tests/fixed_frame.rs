//! Channels, a fixed frame and rates, through the command.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};

const BUSY_HOUR: &str = include_str!("../../../www/examples/busy-hour.json");
const OPENING: &str = include_str!("../../../www/examples/three-oceans.json");
const RATES: &str = "from,to,rate\nLondon,Tokyo,70.5\nLondon,Lima,60\nLima,Tokyo,0.2\n";

fn run(args: &str, input: &str) -> Result<String, String> {
    let output = cargo_bin_cmd!("sstdma").args(args.split(' ')).write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

fn json_of(args: &str, input: &str) -> Value {
    serde_json::from_str(&run(&format!("{args} --format json"), input).unwrap()).unwrap()
}

#[test]
fn the_verdict_says_what_is_carried_or_what_is_spare() {
    let verdict = |args, input| run(args, input).unwrap().lines().next().unwrap().to_owned();
    assert!(
        verdict("solve - --algorithm optimize", BUSY_HOUR)
            .ends_with("Carries 3.51 of 3.83 Gbit/s. Frankfurt’s downlink is full.")
    );
    assert!(
        verdict("solve - --frame-slots 30", OPENING)
            .ends_with("Fits, with 5 slots to spare. All traffic could grow by 20%.")
    );
    assert_eq!(json_of("solve - --algorithm optimize --link-channels 2", OPENING)["frame"], 19);
}

#[test]
fn check_accepts_a_schedule_that_drops_traffic_only_in_its_frame() {
    let schedule = json_of("solve - --frame-slots 20 --sharing most", OPENING);
    let dropped: u64 =
        schedule["dropped"].as_array().unwrap().iter().map(|cell| cell[2].as_u64().unwrap()).sum();
    assert_eq!(schedule["notCarried"]["noRoom"], dropped);
    let check = |flags: &str| {
        run(&format!("check ../../www/examples/three-oceans.json -{flags}"), &schedule.to_string())
    };
    assert!(
        check(" --frame-slots 20")
            .unwrap()
            .contains(&format!("It carries {} of 83 slots, and leaves out", 83 - dropped))
    );
    assert!(check("").is_err() && check(" --frame-slots 19").is_err());
}

#[test]
fn a_file_of_rates_needs_a_unit_a_beam_and_a_frame() {
    let schedule =
        json_of("solve - --rate-unit Mbit/s --bit-rate 100Mbit/s --frame-slots 200 --sharing most", RATES);
    assert_eq!(
        (&schedule["offeredBitsPerSecond"], &schedule["notCarried"]["offered"]),
        (&json!(130.7e6), &json!(141 + 120 + 1))
    );
    assert!(schedule["carriedBitsPerSecond"].as_f64().unwrap() <= 100_200_000.0);
    for (args, words) in [
        ("solve -", "--rate-unit"),
        ("solve - --rate-unit Mbit/s", "--frame-slots"),
        ("solve - --rate-unit Mbit/s --frame-slots 9", "--bit-rate"),
        ("solve - --rate-unit MB/s", "Give bit/s"),
    ] {
        assert!(run(args, RATES).unwrap_err().contains(words), "{args}");
    }
}

#[test]
fn what_if_answers_in_traffic_and_in_hardware() {
    let report = json_of("what-if - --prices channel=2,terminal=5", BUSY_HOUR);
    assert_eq!(report["carried"]["bitsPerSecond"], 3.51e9);
    assert_eq!(report["purchase"]["channels"], json!([{"zone": 0, "delta": 1}]));
    assert_eq!(report["purchase"]["hardware"]["price"].as_f64(), Some(2.0));
}

#[test]
fn an_orbit_gives_the_traffic_carried_and_the_time_that_it_all_fits() {
    // Both zones are under one satellite, until it has drifted out of their sight.
    let constellation = json!({
        "version": 1,
        "walker": {"planes": 1, "perPlane": 1, "altitudeKm": 20000, "inclinationDeg": 0},
        "transponders": 4,
        "minElevationDeg": 10,
        "zones": [{"name": "Accra", "lat": 5, "lon": 0, "channels": 2}, {"name": "Lagos", "lat": 6, "lon": 3, "channels": 2}],
        "traffic": [[0, 16], [4, 0]],
        "frameSlots": 8,
    });
    let orbit =
        |flags: &str| json_of(&format!("orbit - --to 21600 --step 7200{flags}"), &constellation.to_string());
    let carried = |report: &Value| {
        report["steps"]
            .as_array()
            .unwrap()
            .iter()
            .map(|step| step["carried"].as_u64().unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        (carried(&orbit("")), &orbit("")["carried"]["fitsPercent"]),
        (vec![20, 20, 20, 0], &json!(75))
    );
    assert_eq!(carried(&orbit(" --frame-slots 5")), [14, 14, 14, 0]);
}
