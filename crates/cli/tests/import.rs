//! The command on files that hold only traffic.

use std::fs;
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;

const RATES: &str = "from;to;rate\nOslo;Lima;0,07\nLima;Oslo;0,285\n";
const SCENARIO: &str = r#"{"version": 1, "satellites": ["S"], "zones": [{"name": "A", "satellite": "S"}],
  "capacity": [[1]], "traffic": [[2]]}"#;

/// The exit code, standard output and standard error.
fn run(args: &str, input: &str) -> (i32, String, String) {
    let mut command = cargo_bin_cmd!("sstdma");
    let output = command
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .args(args.split(' '))
        .write_stdin(input)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn the_flags_build_the_cluster() {
    let traffic = "0,0,4,0\n0,0,0,4\n0,0,0,0\n0,0,0,0";
    let cases = [("", 4), (" --transponders 1", 8), (" --satellites 2", 8), (" --satellites 2 --links 2", 4)];
    for (flags, slots) in cases {
        let (code, table, notes) = run(&format!("solve -{flags}"), traffic);
        assert_eq!((code, &notes[..]), (0, ""));
        assert!(table.starts_with(&format!("MDFS, w = 0.5: {slots} slots")), "{flags}: {table}");
    }
}

#[test]
fn a_satellite_with_no_zones_gets_one_transponder() {
    let transponders = |flags: &str| -> Vec<String> {
        let (_, report, _) = run(&format!("solve - --satellites 3{flags}"), "0,4\n3,0");
        let rows = report.lines().skip_while(|line| !line.starts_with("Satellite")).skip(1).take(3);
        rows.map(|row| row.split_whitespace().take(2).collect::<Vec<_>>().join(" ")).collect()
    };
    assert_eq!(transponders(""), ["S1 1", "S2 1", "S3 1"]);
    assert_eq!(transponders(" --transponders 2"), ["S1 2", "S2 2", "S3 2"]);
}

#[test]
fn notes_go_to_standard_error() {
    let (code, csv, notes) = run("solve - --slot-size 0.01 --format csv", RATES);
    assert_eq!(code, 0);
    assert!(
        csv.starts_with("\u{feff}switching,start,slots,from,to,") && csv.contains(",7,Oslo,Lima,"),
        "{csv}"
    );
    assert!(notes.starts_with("sstdma: note: standard input: At a slot size of 0.01"), "{notes}");
}

#[test]
fn check_reads_traffic_with_the_same_flags() {
    fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join("rates.csv"), RATES).unwrap();
    let (_, schedule, _) = run("solve rates.csv --slot-size 0.01 --format json", "");
    assert!(run("check rates.csv - --slot-size 0.01", &schedule).1.starts_with("Valid: 29 slots"));
    assert_eq!(run("check rates.csv - --slot-size 0.02", &schedule).0, 1);
}

#[test]
fn a_refusal_names_the_flag_that_settles_it() {
    let cases = [
        (RATES, "Use --slot-size X", "--slot-size 1"),
        ("0;1.200\n2;0", "Use --decimal point (Point: 1,234.5) or comma", "--decimal comma"),
        ("1,2,50\n2,1,60", " list (Each row is from", "--layout list"),
    ];
    for (file, words, flag) in cases {
        let (code, _, message) = run("solve -", file);
        assert!(code == 1 && message.contains(words), "{message}");
        assert_eq!(run(&format!("solve - {flag}"), file).0, 0, "{flag}");
    }
}

#[test]
fn flags_for_traffic_are_bad_usage_with_a_scenario() {
    for flag in ["--satellites 2", "--links 1", "--transponders 1", "--slot-size 1", "--sheet A"] {
        let (code, _, message) = run(&format!("solve - {flag}"), SCENARIO);
        assert!(code == 2 && message.contains("this is a whole scenario"), "{message}");
    }
    for flag in ["--satellites 0", "--satellites 16385", "--links 1001", "--slot-size 0", "--decimal dot"] {
        assert_eq!(run(&format!("solve - {flag}"), "1").0, 2, "{flag}");
    }
}
