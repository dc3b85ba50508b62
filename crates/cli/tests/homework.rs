//! `check` on share links, and on several schedules at once.

use std::fs;
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};
use sstdma::link;
use sstdma_operations::json::Call;
use sstdma_operations::{Context, InTurn, Next, finish};

/// The lesson in which the bound is 8, the best frame is 10, and MDFS takes 12.
fn scenario() -> Value {
    serde_json::from_str::<Value>(include_str!("../../../www/lessons/out-of-reach.json")).unwrap()["scenario"]
        .take()
}

fn address(scenario: &Value, attempt: &[(&[(u16, u16)], u32)]) -> String {
    let cells = |cells: &[(u16, u16)]| {
        cells.iter().map(|(from, to)| json!({"from": from, "to": to})).collect::<Value>()
    };
    let attempt: Value = attempt.iter().map(|(pairs, slots)| json!([cells(pairs), slots])).collect();
    let work = json!({"shown": {"scenario": scenario, "algorithm": "mdfs", "weight": 500}, "settings": {"attempt": attempt}});
    format!("https://example.org/sstdma/#{}", link::pack(&work.to_string()))
}

const ONE_AT_A_TIME: [(&[(u16, u16)], u32); 5] =
    [(&[(0, 2)], 4), (&[(1, 0)], 4), (&[(1, 3)], 4), (&[(2, 0)], 4), (&[(2, 2)], 4)];

fn file(name: &str, text: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, text).unwrap();
    path.to_str().unwrap().into()
}

/// The exit code, and each line printed, with its runs of spaces made single.
fn run(args: &[&str]) -> (i32, Vec<String>) {
    let output = cargo_bin_cmd!("sstdma").args(args).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (
        output.status.code().unwrap(),
        text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect(),
    )
}

#[test]
fn a_link_needs_no_scenario() {
    let (code, lines) = run(&["check", &address(&scenario(), &ONE_AT_A_TIME), &address(&scenario(), &[])]);
    let expected = [
        "Schedule Made by Frame Switchings Best Gap Result",
        "link 1 By hand 20 5 10 10 Valid.",
        "link 2 MDFS 12 3 10 2 Valid.",
    ];
    assert_eq!((code, lines), (0, expected.map(String::from).to_vec()));
}

#[test]
fn a_link_before_files_is_the_scenario() {
    let (set, mut easier) = (address(&scenario(), &[]), scenario());
    easier["traffic"][0][2] = json!(0);
    let schedule = file("of-link.json", &run(&["solve", &set, "--format", "json"]).1.concat());
    let (code, lines) = run(&["check", &set, &schedule]);
    assert!(code == 0 && lines[0].starts_with("Valid: 12 slots in 3 switchings"), "{lines:?}");
    let (code, lines) = run(&["check", &set, &file("easier.txt", &format!("Chi {}", address(&easier, &[])))]);
    assert_eq!(
        (code, &lines[1..]),
        (1, &["Chi The link is for another scenario: its traffic differs.".into()][..])
    );
}

#[test]
fn a_flag_that_a_link_has_no_use_for_is_bad_usage() {
    let link = address(&scenario(), &[]);
    for (command, flag) in [("solve", "--links"), ("check", "--satellites"), ("check", "--max-hops")] {
        let (code, lines) = run(&[command, &link, flag, "2"]);
        assert!(code == 2 && lines[0].contains(flag), "{lines:?}");
    }
}

#[test]
fn a_class_gets_a_row_each_whatever_was_handed_in() {
    let (set, mut easier) = (file("homework.json", &scenario().to_string()), scenario());
    easier["traffic"][0][2] = json!(0);
    let whole = address(&scenario(), &ONE_AT_A_TIME);
    let class = [
        format!("\u{feff}Ada Lovelace, {whole}"),
        " ".into(),
        format!("Ben;\"{}\"", address(&scenario(), &ONE_AT_A_TIME[..3])),
        format!("{}\tChi", address(&easier, &[])),
        format!("Dee {}", &whole[..whole.len() - 9]),
        address(&scenario(), &[(&[(1, 0), (1, 3)], 4)]),
    ];
    let best =
        file("best.json", &run(&["solve", &set, "--algorithm", "optimize", "--format", "json"]).1.concat());
    let (code, lines) = run(&["check", &set, &file("class.txt", &class.join("\r\n")), &best, "no-such-file"]);
    assert_eq!(code, 1);
    assert_eq!(
        lines[1..5],
        [
            "Ada Lovelace By hand 20 5 10 10 Valid.",
            "Ben It is not finished, with 8 slots of traffic left.",
            "Chi The link is for another scenario: its traffic differs.",
            "Dee The link is damaged or cut short.",
        ]
    );
    assert!(lines[5].starts_with("line 6 ") && lines[5].contains("Lagos’s uplink"), "{}", lines[5]);
    assert!(
        lines[6].ends_with("best.json Optimizer 10 5 10 0 Valid, and shortest possible."),
        "{}",
        lines[6]
    );
    assert!(
        lines[7].starts_with("no-such-file ") && lines[7].contains("Give the path of a file"),
        "{}",
        lines[7]
    );
}

#[test]
fn the_rest_of_a_stranded_scenario_can_be_checked() {
    let (mut cut, mut rest) = (scenario(), scenario());
    cut["capacity"][1][0] = json!(0);
    rest["traffic"][2][0] = json!(0);
    let schedule = run(&["solve", &file("rest.json", &rest.to_string()), "--format", "json"]).1.concat();
    let (code, lines) =
        run(&["check", &file("cut.json", &cut.to_string()), &file("rest-schedule.json", &schedule)]);
    assert!(code == 0 && lines[0].ends_with("It leaves out 4 slots of stranded traffic."), "{lines:?}");
    let (code, lines) = run(&["check", &address(&cut, &[])]);
    assert!(code == 0 && lines[1].ends_with("It leaves out 4 slots of stranded traffic."), "{lines:?}");
}

#[test]
fn a_released_link_is_read_and_a_lone_scenario_is_bad_usage() {
    let released = include_str!("../../state/tests/state/link-v1.txt").trim();
    assert!(run(&["check", released]).1[1].starts_with("link 1 "));
    assert_eq!(run(&["solve", &address(&scenario(), &[])]).0, 0);
    assert_eq!(run(&["check", &file("alone.json", &scenario().to_string())]).0, 2);
}

#[test]
fn nobody_passes_by_handing_in_nothing_or_dropping_the_guard_time() {
    let mut guarded = scenario();
    guarded["guardSlots"] = json!(1);
    let blank = json!({"shown": {"scenario": guarded, "algorithm": "mdfs", "weight": 500}, "settings": {"tool": "try-it"}});
    let class = file(
        "lazy.txt",
        &format!("Ed #{}\nGus https://example.org/sstdma/\n", link::pack(&blank.to_string())),
    );
    let set = file("guarded.json", &guarded.to_string());
    let unguarded =
        file("unguarded.json", &run(&["solve", &set, "--guard", "0", "--format", "json"]).1.concat());
    let (code, lines) = run(&["check", &set, &class, &unguarded]);
    assert_eq!((code, &*lines[1]), (1, "Ed It is not finished, with 20 slots of traffic left."));
    assert!(lines[2].starts_with("Gus ") && lines[2].contains("holds no share link"), "{lines:?}");
    assert!(lines[3].ends_with("its guard time differs."), "{lines:?}");
}

#[test]
fn one_file_and_a_class_and_the_optimizer_have_one_bound() {
    let set = file("one-bound.json", &scenario().to_string());
    let solved = |algorithm| run(&["solve", &set, "--algorithm", algorithm, "--format", "json"]).1.concat();
    let mut forged: Value = serde_json::from_str(&solved("mdfs")).unwrap();
    (forged["frameBound"], forged["provenOptimal"]) = (json!(12), json!(true));
    let (best, forged) =
        (file("one-best.json", &solved("optimize")), file("one-forged.json", &forged.to_string()));

    assert!(run(&["solve", &set, "--algorithm", "optimize"]).1[0].contains("shortest possible"));
    assert_eq!(run(&["check", &set, &best]).1, ["Valid: 10 slots in 5 switchings, shortest possible."]);
    assert_eq!(
        run(&["check", &set, &forged]).1,
        [
            "Valid: 12 slots in 3 switchings, at most 2 slots above the shortest. The bound of 8 is out of reach: the \
          bursts cannot be fitted into under 10 slots."
        ]
    );
    let (_, rows) = run(&["check", &set, &best, &forged]);
    assert!(
        rows[1].ends_with("10 5 10 0 Valid, and shortest possible.") && rows[2].ends_with("12 3 10 2 Valid."),
        "{rows:?}"
    );

    let call = Call::new("check", vec![scenario().to_string(), solved("mdfs")], "null".into());
    let totals = finish(call.run(&Context::new(&|_| Next::Continue, &InTurn), serde_json::value::Serializer));
    assert_eq!(totals.unwrap().result["frameBound"], 10);

    let (code, lines) = run(&["check", &set, &best, "--time-limit", "0"]);
    assert!(code == 0 && lines[0].contains("at most 2") && lines[1].contains("was stopped"), "{lines:?}");
}

#[test]
fn both_links_of_a_line_are_marked_and_so_is_a_wrapped_one() {
    let (by_hand, mdfs) = (address(&scenario(), &ONE_AT_A_TIME), address(&scenario(), &[]));
    let escaped = by_hand.replace(':', "%3A").replace('/', "%2F").replace('#', "%23").replace('=', "%3D");
    let wrapped = format!("https://mail.example/?url={escaped}&data=05");
    let (code, lines) =
        run(&["check", &file("two.txt", &format!("Ada:{by_hand} {mdfs}\nBen {wrapped}")), &wrapped]);
    let expected = [
        "Ada, link 1 By hand 20 5 10 10 Valid. Identical to Ben and link 2.",
        "Ada, link 2 MDFS 12 3 10 2 Valid.",
        "Ben By hand 20 5 10 10 Valid. Identical to Ada, link 1 and link 2.",
        "link 2 By hand 20 5 10 10 Valid. Identical to Ada, link 1 and Ben.",
    ];
    assert_eq!((code, &lines[1..]), (0, &expected.map(String::from)[..]));
}

/// The name and the link of each exercise.
fn set_homework(scenario: &Value, names: &str, options: &[&str]) -> Vec<(String, String)> {
    let list = file(&format!("names-{}.txt", link::hash(names.bytes().map(u32::from))), names);
    let mut command = cargo_bin_cmd!("sstdma");
    command.args(["homework", "-", "--students", &list, "--site", "https://example.org/"]).args(options);
    let csv = String::from_utf8(command.write_stdin(scenario.to_string()).unwrap().stdout)
        .unwrap()
        .replace('"', "");
    let mut rows =
        csv.lines().map(|line| line.split_once(',').map(|(name, link)| (name.into(), link.into())).unwrap());
    assert_eq!(rows.next(), Some(("name".into(), "link".into())));
    rows.collect()
}

#[test]
fn exercises_differ_in_their_traffic_alone_and_have_the_same_shortest_frame() {
    let lesson = |text| serde_json::from_str::<Value>(text).unwrap()["scenario"].take();
    let mut relaying = lesson(include_str!("../../../www/lessons/going-round.json"));
    relaying["maxHops"] = json!(2);
    let mut guarded = lesson(include_str!("../../../www/lessons/one-link.json"));
    guarded["guardSlots"] = json!(1);
    for given in [scenario(), relaying, guarded] {
        let original = sstdma::format::read_scenario(given.to_string().as_bytes()).unwrap();
        let shortest = |scenario| {
            let best =
                sstdma::solve_routed(scenario, sstdma::Algorithm::Optimize, sstdma::Options::default());
            best.ok().filter(|best| best.schedule.proven_optimal).unwrap().schedule.frame
        };
        let set = set_homework(&given, "A\nB\nC\nD\nE\nF", &[]);
        let exercises: Vec<_> = set.iter().map(|(_, text)| link::read(text).unwrap().scenario).collect();
        let mut seen = vec![original.traffic()];
        for exercise in &exercises {
            assert_eq!((exercise.capacity(), shortest(exercise)), (original.capacity(), shortest(&original)));
            assert!(!seen.contains(&exercise.traffic()));
            seen.push(exercise.traffic());
        }
    }
}

#[test]
fn the_same_names_and_seed_give_the_same_exercises() {
    let first = set_homework(&scenario(), "Ann\nBob", &["--seed", "4"]);
    assert_eq!(set_homework(&scenario(), "id,Name\n1,Ann\n2,Bob\n3,Cy", &["--seed", "4"])[..2], first);
    assert_ne!(set_homework(&scenario(), "Ann\nBob\n", &["--seed", "5"]), first);
    let (code, lines) = run(&[
        "homework",
        &file("set.json", &scenario().to_string()),
        "--students",
        &file("twice.txt", "Ann\nann"),
        "--site",
        "https://example.org/",
    ]);
    assert!(code == 1 && lines[0].contains("Name 2, “ann”, is on the list twice"), "{lines:?}");
}

#[test]
fn marks_name_a_changed_exercise_a_borrowed_one_and_identical_answers() {
    let set = set_homework(&scenario(), "Ann Lee\nBob Roy\nCy Fox", &["--hints"]);
    let answer = |student: usize, change: u32| {
        let mut work: Value =
            serde_json::from_str(&link::unpack(link::fragment(&set[student].1).unwrap()).unwrap()).unwrap();
        let mut exercise = link::read(&set[student].1).unwrap().scenario;
        let (first, slots) = exercise.demands().next().unwrap();
        exercise.set_traffic(first, slots + change).unwrap();
        work["shown"]["scenario"] = serde_json::from_str(&sstdma::format::write_scenario(&exercise)).unwrap();
        work["settings"]["attempt"] =
            exercise.demands().map(|(pair, slots)| json!([[pair], slots])).collect();
        work["settings"]["hintsUsed"] = json!(3);
        format!("https://example.org/#{}", link::pack(&work.to_string()))
    };
    let list = format!("name,link\nAnn Lee,{0}\nBob Roy,{0}\nCy Fox,{1}\n", answer(0, 0), answer(2, 1));
    let printed = |format| {
        let output = cargo_bin_cmd!("sstdma")
            .args(["check", "-", "--format", format])
            .write_stdin(&*list)
            .output()
            .unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    let marks: Vec<Value> = serde_json::from_str(&printed("json")).unwrap();
    let flags = |mark: &Value| {
        json!(["valid", "gap", "hints", "changed", "belongsTo", "identicalTo"].map(|field| &mark[field]))
    };
    assert_eq!(
        marks.iter().map(flags).collect::<Value>(),
        json!([
            [true, 10, 3, false, null, ["Bob Roy"]],
            [true, 10, 3, false, "Ann Lee", ["Ann Lee"]],
            [false, null, 3, true, null, []]
        ])
    );
    let csv = printed("csv").replace('"', "");
    assert!(csv.lines().nth(2).unwrap().starts_with("Bob Roy,true,20,"), "{csv}");
}
