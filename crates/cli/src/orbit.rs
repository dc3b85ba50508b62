//! The `orbit` command.

use std::fmt::Write;

use sstdma::Delay;
use sstdma::words::{count, list, milliseconds, number};
use sstdma_chart::{DelayPlot, OrbitPlot, Theme};
use sstdma_operations as operations;
use sstdma_orbit::{Report, Span, Step, Summary, clock};

use crate::args::{Orbit, exit_with_usage};
use crate::formats::OrbitFormat;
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
        OrbitFormat::DelaySvg => {
            DelayPlot { span, steps: &report.steps, pair: None, size: (960.0, 320.0), theme: &Theme::LIGHT }
                .svg()
        }
    })
}

fn text(report: &Report) -> String {
    let mut text =
        if report.incomplete { "Incomplete: the sweep was stopped.\n".into() } else { String::new() };
    _ = writeln!(text, "{}\n", report.sentence);
    text += &designs(report);
    let is_fixed = report.summary.is_some_and(|summary| summary.carried.is_some());
    let row = |step: &Step| {
        let [frame, bound, handovers, unserved] =
            [step.frame, step.frame_bound, step.handovers.into(), step.unserved].map(number);
        let rate = step.carried_bits_per_second.map(|rate| format!("{rate:.4}"));
        let bound = step.carried.map_or(bound, |slots| rate.unwrap_or(count(slots, "slot")));
        let ([mean, worst], uncovered) = (delays(step.delay()), list(step.uncovered.iter().cloned(), 4));
        [clock(step.at), frame, bound, handovers, unserved, mean, worst, uncovered]
    };
    let columns = [
        ("At", Right),
        ("Frame", Right),
        (if is_fixed { "Carried" } else { "Bound" }, Right),
        ("Handovers", Right),
        ("Not carried", Right),
        ("Mean delay", Right),
        ("Worst delay", Right),
        ("Uncovered", Left),
    ];
    text + "\n" + &table(columns, report.steps.iter().map(row))
}

fn delays(delay: Option<Delay>) -> [String; 2] {
    delay.map(|delay| [delay.mean_ms, delay.worst_ms].map(milliseconds)).unwrap_or_default()
}

/// A table of the design as it is and with each change, and then the hardware that each takes and what that buys.
fn designs(report: &Report) -> String {
    let Some(present) = report.summary else { return String::new() };
    let changed = report.upgrades().map(|(upgrade, summary)| (upgrade.title(), summary));
    let design = |(title, summary): (&str, Summary)| {
        let [first, second, third] = match summary.carried {
            Some(carried) => {
                let [least, mean] = carried.amounts().map(|amount| format!("{amount} {}", carried.unit()));
                [least, mean, format!("{}%", carried.fits_percent)]
            }
            None => [
                number(summary.worst_frame),
                format!("{:.1}", summary.mean_frame),
                number(summary.most_unserved),
            ],
        };
        let [mean, worst] = delays(summary.delay);
        [title.into(), first, second, third, mean, worst, number(summary.handovers)]
    };
    let [first, second, third] = match present.carried {
        Some(_) => ["Least carried", "Mean carried", "Time that all fits"],
        None => ["Worst frame", "Mean frame", "Most not carried"],
    };
    let titles = ["Design", first, second, third, "Mean delay", "Worst delay", "Handovers"];
    let columns = titles.map(|title| (title, if title == "Design" { Left } else { Right }));
    let mut text = table(columns, [("As it is", present)].into_iter().chain(changed).map(design));
    for (upgrade, summary) in report.upgrades() {
        let Some(hardware) = report.hardware(upgrade) else { continue };
        let sentences = hardware.describe(None).into_iter().chain(summary.gain_for_each(present, hardware));
        _ = writeln!(text, "{}. {}", upgrade.title(), sentences.collect::<Vec<_>>().join(" "));
    }
    text
}
