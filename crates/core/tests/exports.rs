//! The size of a schedule's files, and the traffic that they say is not carried.

mod common;

use common::{any_network, any_solvable, cluster, seeded, without_stranded};
use proptest::prelude::*;
use serde_json::{Value, json};
use sstdma::format::{self, Export, ExportError, ScheduleFile};
use sstdma::paper::{ROWS, Settings, write_csv, write_run_csv};
use sstdma::what_if::{Effect, Report, Request, Table, WhatIf};
use sstdma::{Assignment, NotCarried, Options, Scenario, Time, Weight, mdfs};

const FILES: [ScheduleFile; 4] =
    [ScheduleFile::Json, ScheduleFile::Csv, ScheduleFile::SwitchPlan, ScheduleFile::BurstPlan];

fn any_exportable() -> impl Strategy<Value = Scenario> {
    prop_oneof![any_solvable(), any_network().prop_map(without_stranded)]
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_size_that_is_foretold_is_near_the_truth_and_never_under_it(mut scenario in any_exportable(), has_time: bool) {
        scenario.set_slot_time(has_time.then(|| Time::from_seconds(15.625e-6))).unwrap();
        let schedule = mdfs(&scenario, Weight::default()).unwrap();
        let export = Export::new(&scenario, &schedule);
        for file in FILES {
            let text = export.text(file);
            // A table's heading is not counted.
            let heading = if file == ScheduleFile::Json { 0 } else { text.find('\n').unwrap() + 1 };
            let (size, foretold) = ((text.len() - heading) as u64, export.check_size(file, u64::MAX).unwrap());
            prop_assert!(size <= foretold && foretold <= size * 3 / 2, "{file:?}: {size}, {foretold}");
            if size > 0 {
                let is_refused = matches!(export.check_size(file, size - 1), Err(ExportError::TooLarge { .. }));
                prop_assert!(is_refused);
            }
        }
    }

    #[test]
    fn the_file_numbers_each_link_as_the_timeline_does(scenario in any_network().prop_map(without_stranded)) {
        let schedule = mdfs(&scenario, Weight::default()).unwrap();
        let (file, assignment) = (parsed(&format::write_schedule(&scenario, &schedule)), Assignment::of(&scenario, &schedule));
        for (index, switching) in schedule.switchings.iter().enumerate() {
            for (position, burst) in switching.bursts.iter().enumerate() {
                let units: Vec<_> = scenario.links_of(burst.pair).map(|link| assignment.unit(index, position, link)).collect();
                if units.len() > 1 {
                    prop_assert_eq!(&file["switchings"][index]["bursts"][position]["links"], &json!(units));
                }
            }
        }
    }
}

#[test]
fn json_and_latex_put_the_traffic_that_is_not_carried_beside_the_frame() {
    let whole = cluster([[1, 0], [1, 1]], [[2, 3], [4, 0]]);
    let carried = whole.without_stranded();
    let schedule = mdfs(&carried, Weight::default()).unwrap();
    let text = format::write_schedule(&carried, &schedule);
    assert_eq!(
        parsed(&text)["notCarried"],
        json!({"slots": 3, "offered": 9, "noCoverage": 0, "noRoute": 3, "uncovered": []})
    );
    assert_eq!(format::read_schedule(text.as_bytes(), &carried).unwrap(), schedule);
    assert!(
        format::write_latex(&carried, &schedule, "MDFS")
            .unwrap()
            .contains("a frame of 6 slots in 2 switchings. 3 of 9 slots not carried.")
    );
}

#[test]
fn a_scenario_file_keeps_its_uncovered_zones() {
    let mut scenario = cluster([[1]], [[4]]);
    assert!(!format::write_scenario(&scenario).contains("notCarried"));
    scenario.set_not_carried(&["Oslo".into()], 25, 0).unwrap();
    let mut file = parsed(&format::write_scenario(&scenario));
    let read = format::read_scenario(file.to_string().as_bytes()).unwrap();
    let NotCarried { offered, no_coverage, uncovered, .. } = read.not_carried();
    assert_eq!((read, offered, no_coverage, uncovered), (scenario, 29, 25, vec!["Oslo".into()]));

    let left_out =
        |slots: u64, zones: &[&str]| json!({"noCoverage": slots, "noRoute": slots, "uncovered": zones});
    for bad in [left_out(1, &[]), left_out(u64::MAX, &["A"]), json!(["A"])] {
        file["notCarried"] = bad;
        let message = format::read_scenario(file.to_string().as_bytes()).unwrap_err().to_string();
        assert!(message.starts_with("In \"notCarried"), "{message}");
    }
}

#[test]
fn the_json_of_a_report_follows_edits_to_its_failures() {
    let scenario = cluster([[1, 2], [2, 1]], [[2, 3], [4, 0]]);
    let mut request = Request::default();
    request.failures = true;
    let mut report = WhatIf::new(&scenario, Options::default()).unwrap().report(request);
    let failures = |report: &Report| parsed(&report.to_json())["failures"].clone();
    assert!(failures(&report)["sentence"].as_str().unwrap().starts_with("There is no single point"));

    let links = &mut report.failures.as_mut().unwrap().links;
    links.truncate(1);
    links[0].effect = Effect::Strands(7);
    assert_eq!(failures(&report)["sentence"], "1 single point of failure: S1 → S2.");
    assert_eq!(
        failures(&report)["links"],
        json!([{"from": 0, "to": 1, "delta": -1, "frame": null, "provenOptimal": false, "stranded": 7}])
    );

    let of_one_satellite = WhatIf::new(&cluster([[1]], [[1]]), Options::default()).unwrap().report(request);
    for mut other in [of_one_satellite, Report::begun(Table { rows: Vec::new(), ..report.table })] {
        other.failures.clone_from(&report.failures);
        assert_eq!(failures(&other)["links"], failures(&report)["links"]);
    }
    report.failures = None;
    assert_eq!(failures(&report), Value::Null);
}

#[test]
fn the_papers_csv_says_if_rows_are_missing() {
    let settings = Settings { samples: 1, ..Settings::default() };
    let measured = ROWS.map(|row| row.measure(settings, |_| ()));
    let rows: Vec<_> = ROWS.into_iter().zip(&measured).collect();
    assert_eq!(write_run_csv(settings, &measured), write_csv(settings, &rows));
    assert_eq!(
        write_run_csv(settings, &measured[..3]),
        write_csv(settings, &rows[..3]) + "# Incomplete: the run was stopped after 3 of the 26 rows.\n"
    );
}
