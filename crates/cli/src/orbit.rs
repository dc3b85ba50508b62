//! The `orbit` command.

use std::fmt::Write;

use sstdma::words::{count, list, number};
use sstdma_chart::{OrbitPlot, Theme};
use sstdma_operations as operations;
use sstdma_orbit::{Report, Span, Step, Summary, clock};

use crate::args::{Orbit, OrbitFormat, exit_with_usage};
use crate::runner::Runner;
use crate::table::Align::{Left, Right};
use crate::table::table;

pub fn run(args: &Orbit) -> Result<String, String> {
    let runner = Runner::new(args.time_limit, args.pool.threads);
    let constellation = args.files.read()?;
    let to = args.to.unwrap_or(args.from + constellation.period());
    let span =
        Span::new(args.from, to, args.step).unwrap_or_else(|error| exit_with_usage(&error.to_string()));
    let mut request =
        operations::Orbit::new(constellation, span, args.algorithm, args.heuristic.tuning(&args.solver));
    request.what_if = args.what_if;
    let report = args.files.file.result_of(runner.run(async |context| request.run(context).await))?;
    Ok(match args.format {
        OrbitFormat::Table => text(&report),
        OrbitFormat::Json => report.to_json(),
        OrbitFormat::Csv => report.to_csv(),
        OrbitFormat::Svg => {
            OrbitPlot { span, steps: &report.steps, pinned: &[], size: (960.0, 320.0), theme: &Theme::LIGHT }
                .svg()
        }
    })
}

fn text(report: &Report) -> String {
    let mut text =
        if report.incomplete { "Incomplete: the sweep was stopped.\n".into() } else { String::new() };
    _ = writeln!(text, "{}\n", report.sentence);
    text += &designs(report);
    let row = |step: &Step| {
        let [frame, bound, handovers, unserved] =
            [step.frame, step.frame_bound, step.handovers.into(), step.unserved].map(number);
        [clock(step.at), frame, bound, handovers, unserved, list(step.uncovered.iter().cloned(), 4)]
    };
    let mut columns = [
        ("At", Right),
        ("Frame", Right),
        ("Bound", Right),
        ("Handovers", Right),
        ("Not carried", Right),
        ("Uncovered", Left),
    ];
    if report.summary.is_some_and(|summary| summary.carried.is_some()) {
        let row = |step: &Step| {
            let [at, frame, _, handovers, unserved, uncovered] = row(step);
            let slots = || count(step.carried.unwrap_or(0), "slot");
            [
                at,
                frame,
                step.carried_bits_per_second.map_or_else(slots, |rate| format!("{rate:.4}")),
                handovers,
                unserved,
                uncovered,
            ]
        };
        columns[2].0 = "Carried";
        return text + "\n" + &table(columns, report.steps.iter().map(row));
    }
    text + "\n" + &table(columns, report.steps.iter().map(row))
}

/// A table of the design as it is and with each upgrade, and then the hardware that each takes.
fn designs(report: &Report) -> String {
    let present = report.summary.map(|summary| ("As it is", summary)).into_iter();
    let designs = present.chain(report.upgrades().map(|(upgrade, summary)| (upgrade.title(), summary)));
    let design = |(title, summary): (&str, Summary)| match summary.carried {
        Some(carried) => {
            let [least, mean] = carried.amounts().map(|amount| format!("{amount} {}", carried.unit()));
            [title.into(), least, mean, format!("{}%", carried.fits_percent)]
        }
        None => [
            title.into(),
            number(summary.worst_frame),
            format!("{:.1}", summary.mean_frame),
            number(summary.most_unserved),
        ],
    };
    let [first, second, third] = match report.summary.and_then(|summary| summary.carried) {
        Some(_) => ["Least carried", "Mean carried", "Time that all fits"],
        None => ["Worst frame", "Mean frame", "Most not carried"],
    };
    let mut text =
        table([("Design", Left), (first, Right), (second, Right), (third, Right)], designs.map(design));
    for (upgrade, _) in report.upgrades() {
        if let Some(hardware) = report.hardware(upgrade).and_then(|hardware| hardware.describe(None)) {
            _ = writeln!(text, "{}. {hardware}", upgrade.title());
        }
    }
    text
}
