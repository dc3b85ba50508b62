//! The `orbit` command.

use std::fmt::Write;

use sstdma::words::{list, number};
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
    let designs = report.summary.map(|summary| ("As it is", summary)).into_iter();
    let designs = designs.chain(report.upgrades().map(|(upgrade, summary)| (upgrade.title(), summary)));
    let design = |(title, summary): (&str, Summary)| {
        [
            title.into(),
            number(summary.worst_frame),
            format!("{:.1}", summary.mean_frame),
            number(summary.most_unserved),
        ]
    };
    text += &table(
        [("Design", Left), ("Worst frame", Right), ("Mean frame", Right), ("Most not carried", Right)],
        designs.map(design),
    );
    let row = |step: &Step| {
        let [frame, bound, handovers, unserved] =
            [step.frame, step.frame_bound, step.handovers.into(), step.unserved].map(number);
        [clock(step.at), frame, bound, handovers, unserved, list(step.uncovered.iter().cloned(), 4)]
    };
    let columns = [
        ("At", Right),
        ("Frame", Right),
        ("Bound", Right),
        ("Handovers", Right),
        ("Not carried", Right),
        ("Uncovered", Left),
    ];
    text + "\n" + &table(columns, report.steps.iter().map(row))
}
