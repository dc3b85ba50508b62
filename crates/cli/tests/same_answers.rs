//! The command, the functions of `core.js` and the page's worker are given the same requests. The last two run here as they
//! do in wasm, from their JSON and from their messages.

use std::sync::mpsc::channel;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};
use sstdma::what_if::{Effect, Ways};
use sstdma::{Algorithm, Bounds, Schedule, Weight, format};
use sstdma_jobs::reader::{self, ReadOptions};
use sstdma_jobs::{
    Answer, Delivery, Message, Question, Reply, Request, Run, Scheduler, SentScenario, Task, decode, encode,
    orbit_span,
};
use sstdma_operations::json::Call;
use sstdma_operations::{Context, InTurn, Next, finish};
use sstdma_orbit::{read_constellation, write_constellation};

type Outcome = (Value, Vec<String>);

fn command(args: &str, input: &[u8]) -> Outcome {
    let output = cargo_bin_cmd!("sstdma").args(args.split(' ')).write_stdin(input).assert().success();
    let notes = String::from_utf8(output.get_output().stderr.clone()).unwrap();
    let note = |line: &str| line.strip_prefix("sstdma: note: standard input: ").unwrap().to_owned();
    (serde_json::from_slice(&output.get_output().stdout).unwrap(), notes.lines().map(note).collect())
}

/// The input is a file for the functions that read one, and otherwise the JSON of the first argument.
fn core(name: &str, input: &[u8], options: &Value) -> Outcome {
    let mut call = Call::new(name, vec![String::from_utf8_lossy(input).into()], options.to_string());
    call.file = input.into();
    let context = Context::new(&|_| Next::Pause, &InTurn);
    let answer = finish(call.run(&context, serde_json::value::Serializer)).unwrap();
    (answer.result, answer.notes)
}

/// The replies to a task. This stands in for the page's pool, and runs the last part first.
fn worker(task: Task) -> Vec<Reply> {
    fn messages(request: &Request, mut hear: impl FnMut(Message, &Run)) {
        let (post, posted) = channel();
        let post = move |message| post.send(encode(&message)).unwrap();
        let mut run = Run::new(decode(&encode(request)).unwrap(), true, || 0.0, post);
        let mut has_more = true;
        while has_more {
            has_more = run.advance(f64::INFINITY);
            for bytes in posted.try_iter() {
                hear(decode(&bytes).unwrap(), &run);
            }
        }
    }
    let mut replies = Vec::new();
    messages(&Request::Task(task.into()), |message, task| match message {
        Message::Reply(reply) => replies.push(reply),
        Message::Parts(parts) => {
            for (position, part) in parts.into_iter().enumerate().rev() {
                messages(&Request::Part(part), |message, _| {
                    if let Message::Piece(piece) = message {
                        task.receive(Delivery::Piece(position, piece));
                    }
                });
            }
            task.receive(Delivery::End);
        }
        Message::Piece(_) => panic!("only a part has pieces"),
    });
    assert_eq!(replies.pop(), Some(Reply::Done));
    replies
}

/// The opening example with relaying and guard time, as a file and as the page sends it.
fn scenario() -> (Vec<u8>, SentScenario) {
    let mut scenario =
        format::read_scenario(include_bytes!("../../../www/examples/three-oceans.json")).unwrap();
    scenario.set_max_hops(2).unwrap();
    scenario.set_guard_slots(1).unwrap();
    (format::write_scenario(&scenario).into_bytes(), SentScenario(scenario.into()))
}

fn mdfs() -> Scheduler {
    Scheduler::mdfs(Weight::default())
}

#[test]
fn schedules() {
    let (file, sent) = scenario();
    for algorithm in [Algorithm::Mdfs, Algorithm::Optimize, Algorithm::NoSplit] {
        let expected = command(&format!("solve - --format json --algorithm {}", algorithm.id()), &file);
        assert_eq!(core("solve", &file, &json!({ "algorithm": algorithm.id() })), expected);

        let replies = worker(Task::Schedule(sent.clone(), Scheduler::new(algorithm, Weight::default())));
        let [Reply::Part(packed)] = &replies[..] else { panic!("{replies:?}") };
        let routed = sent.0.with_routes(&packed.routes).unwrap();
        let schedule = packed.unpack(Schedule::from_bursts("", &routed, &Bounds::without_links(&routed), []));
        let written: Value = serde_json::from_str(&format::write_schedule(&routed, &schedule)).unwrap();
        for field in ["switchings", "frame", "frameBound", "lowerBound"] {
            assert_eq!(written[field], expected.0[field]);
        }
    }
}

#[test]
fn what_if_with_failures() {
    let (file, scenario) = scenario();
    let expected = command("what-if - --failures --format json", &file);
    assert_eq!(core("whatIf", &file, &json!({ "failures": true })), expected);

    let questions = vec![Question::Table(Ways::One), Question::Failures(Ways::One)];
    let replies =
        worker(Task::WhatIf { scenario, questions, to_beat: mdfs(), optimized: None, cached: Vec::new() });
    let answer = |reply| if let Reply::Answered { answer, .. } = reply { Some(*answer) } else { None };
    let answers: Vec<_> = replies.into_iter().filter_map(answer).collect();
    let [Answer::Table(table, Some(advice)), Answer::Failures(failures)] = &answers[..] else {
        panic!("{answers:?}")
    };
    let frame = |effect| if let Effect::Frame(outcome) = effect { json!(outcome.frame) } else { Value::Null };
    let frames =
        |rows: &Value| rows.as_array().unwrap().iter().map(|row| row["frame"].clone()).collect::<Vec<_>>();
    assert_eq!(
        table.rows.iter().map(|row| frame(row.effect)).collect::<Vec<_>>(),
        frames(&expected.0["changes"])
    );
    let losses: Vec<_> = failures.links.iter().map(|loss| frame(loss.effect)).collect();
    assert_eq!(losses, frames(&expected.0["failures"]["links"]));
    assert_eq!(advice.sentence, expected.0["nextStep"]["sentence"]);
}

#[test]
fn an_orbit_with_its_warnings() {
    let elements = include_bytes!("../../orbit/tests/cases/two.tle");
    let mut constellation = core("parseConstellation", elements, &Value::Null).0;
    // This is years after the epoch of the element sets.
    (constellation["start"], constellation["minElevationDeg"]) = (json!("2031-01-01T00:00:00"), json!(0));
    let constellation = read_constellation(constellation.to_string().as_bytes()).unwrap();
    let (file, span) = (write_constellation(&constellation), orbit_span(&constellation));
    let (to, step) = (span.at(span.count() - 1), span.step());

    let expected = command(&format!("orbit - --format json --to {to} --step {step}"), file.as_bytes());
    assert!(expected.1.iter().any(|note| note.contains("over two weeks from the epoch")), "{:?}", expected.1);
    assert_eq!(core("orbit", file.as_bytes(), &json!({ "to": to, "step": step })), expected);

    let scheduler = Scheduler::new(Algorithm::Optimize, Weight::default());
    let step = |reply| if let Reply::Step { step, .. } = reply { Some(step) } else { None };
    let steps: Vec<_> =
        worker(Task::Orbit { file, scheduler, known: Vec::new() }).into_iter().filter_map(step).collect();
    assert_eq!(json!(steps), expected.0["steps"]);
}

#[test]
fn a_file_of_traffic_with_its_notes() {
    let file = include_bytes!("../../core/tests/inputs/rates.csv");
    let (scenario, notes) = core("parse", file, &json!({ "slotSize": 0.01 }));
    assert!(!notes.is_empty());

    let options = ReadOptions { slot_size: "0.01".into(), ..ReadOptions::default() };
    let reading: reader::Reading =
        decode(&encode(&reader::read(decode(&encode(&options)).unwrap(), file))).unwrap();
    let preview = reading.outcome.unwrap();
    assert_eq!(
        (&serde_json::from_str::<Value>(&preview.scenario).unwrap(), &preview.notes),
        (&scenario, &notes)
    );

    let schedule = core("solve", scenario.to_string().as_bytes(), &Value::Null).0;
    assert_eq!(command("solve - --format json --slot-size 0.01", file), (schedule, notes));
}
