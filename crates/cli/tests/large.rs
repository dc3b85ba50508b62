//! Legal scenarios whose routes, names or exports are out of proportion, under a cap on the command's memory.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

/// A ring with links one way, and a slot between any two zones.
fn ring(satellites: usize, zones: usize, name: impl Fn(&str, usize) -> String) -> Value {
    let zone = |at| json!({"name": name("Z", at), "satellite": name("S", at * satellites / zones)});
    let link = |at| json!({"from": at, "to": (at + 1) % satellites, "count": 1000});
    json!({
        "version": 1,
        "satellites": (0..satellites).map(|at| name("S", at)).collect::<Vec<_>>(),
        "zones": (0..zones).map(zone).collect::<Vec<_>>(),
        "transponders": vec![zones; satellites],
        "links": (0..satellites).map(link).collect::<Vec<_>>(),
        "traffic": vec![vec![1; zones]; zones],
        "maxHops": satellites - 1,
    })
}

fn short(letter: &str, number: usize) -> String {
    format!("{letter}{number}")
}

fn longest(letter: &str, number: usize) -> String {
    format!("{letter}{number:04}{}", "𝔸".repeat(251))
}

fn saved(name: &str, value: &Value) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("large-{name}.json"));
    std::fs::write(&path, value.to_string()).unwrap();
    path
}

/// All that a line of the shell prints. It calls the command `$S` and the file `$F`. On Linux, each process has this much
/// memory.
fn shell(megabytes: u32, file: &Path, line: &str) -> String {
    let cap = if cfg!(target_os = "linux") { format!("ulimit -v {megabytes}000;") } else { String::new() };
    let output = Command::new("sh")
        .args(["-c", &format!("{cap} {{ {line}; }} 2>&1")])
        .envs([("S", Path::new(env!("CARGO_BIN_EXE_sstdma"))), ("F", file)])
        .output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

#[test]
fn every_search_refuses_long_routes_by_the_limits_name() {
    let file = saved("searches", &ring(2048, 256, short));
    for flags in
        ["solve --algorithm optimize", "solve --routing balanced", "solve --max-switchings 300", "what-if"]
    {
        let printed = shell(200, &file, &format!(r#""$S" {flags} "$F"; echo $?"#));
        assert!(printed.contains("cross 66,846,720 links, and the limit is 5,000,000"), "{printed}");
        assert!(printed.ends_with("\n1\n"), "{printed}");
    }
}

#[test]
fn check_reads_a_schedule_of_long_routes_as_solve_writes_it() {
    let file = saved("piped", &ring(2048, 72, short));
    let printed = shell(200, &file, r#""$S" solve "$F" --format json | "$S" check --proof "$F" -"#);
    assert!(printed.contains("\nValid: "), "{printed}");
}

#[test]
fn an_export_may_be_larger_than_the_memory() {
    let file = saved("streamed", &ring(2, 200, longest));
    for (format, rows) in [("csv", "40001"), ("burst-plan", "80001")] {
        let megabytes = if format == "csv" { 80 } else { 400 };
        assert_eq!(
            shell(megabytes, &file, &format!(r#""$S" solve "$F" --format {format} | wc -l"#)).trim(),
            rows
        );
    }
}

#[test]
fn an_export_past_the_limit_is_refused_before_its_first_byte() {
    let file = saved("refused", &ring(2048, 64, longest));
    for format in ["csv", "switch-plan"] {
        let printed = shell(200, &file, &format!(r#""$S" solve "$F" --format {format}; echo $?"#));
        let words = "over the limit of 2,048 MB, with 4,096 bursts on routes of about 1,008 links";
        assert!(
            printed.starts_with("sstdma: ") && printed.contains(words) && printed.ends_with("\n1\n"),
            "{printed}"
        );
    }
}

#[test]
fn a_name_of_megabytes_is_shortened_with_a_note() {
    let name =
        |letter: &str, number| if number == 0 { letter.repeat(1 << 20) } else { short(letter, number) };
    let file = saved("name", &ring(2, 12, name));
    let printed = shell(200, &file, r#""$S" solve "$F" --format burst-plan"#);
    assert!(printed.contains("Shortened to the limit of 256 characters for a name: “ZZZ"), "{printed}");
    assert!(printed.len() < 100_000);
}

#[test]
fn an_orbit_stops_when_its_lists_of_uncovered_zones_reach_their_limit() {
    let zones: Vec<_> = (0..256).map(|at| json!({"name": longest("Z", at), "lat": 89, "lon": 0})).collect();
    let mut traffic = vec![vec![0; 256]; 256];
    traffic[0][1] = 1;
    let walker = json!({"planes": 1, "perPlane": 1, "altitudeKm": 500, "inclinationDeg": 0});
    let constellation = json!({
        "version": 1, "walker": walker, "transponders": 1, "minElevationDeg": 10, "zones": zones, "traffic": traffic
    });
    let line = r#""$S" orbit "$F" --to 99999 --step 1 --algorithm mdfs --threads 2 | head -1"#;
    let printed = shell(1000, &saved("orbit", &constellation), line);
    assert!(printed.contains("reached the limit of 128 MB") && printed.contains("Incomplete"), "{printed}");
}
