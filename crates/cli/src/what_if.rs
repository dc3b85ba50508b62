//! The `what-if` command.

use std::io::{self, Write};

use sstdma::what_if::{Effect, Failures, Loss, Outcome, Report, Request, Ways};
use sstdma::words::{self, count, number};
use sstdma::{Satellite, Scenario};
use sstdma_operations as operations;

use crate::args::{WhatIf, WhatIfFormat};
use crate::output::print;
use crate::runner::Runner;
use crate::table::Align::{Left, Right};
use crate::table::write_table;

pub fn run(args: &WhatIf) -> Result<(), String> {
    let (runner, tuning) = (Runner::new(args.time_limit, args.pool.threads), args.solver.tuning());
    let scenario =
        tuning.applied(args.traffic.scenario(&args.file)?).map_err(|failure| args.file.explain(&failure))?;
    let mut request = Request::default();
    (request.ways, request.links, request.frame, request.failures) =
        (if args.pairs { Ways::Both } else { Ways::One }, args.add, args.frame, args.failures);
    let what_if = operations::WhatIf::new(scenario.clone(), tuning.options.into(), request);
    let report = args.file.result_of(runner.run(async |context| what_if.run(context).await))?;
    print(|out| match args.format {
        WhatIfFormat::Table => write(out, &scenario, &report, request.ways),
        WhatIfFormat::Json => out.write_all(report.to_json().as_bytes()),
    })
}

/// "19 (-6)" or "strands 25 slots".
fn describe(effect: Effect, present: Outcome) -> String {
    match effect {
        Effect::Strands(slots) => format!("strands {}", count(slots, "slot")),
        Effect::Frame(outcome) if outcome.frame == present.frame => outcome.figure(),
        Effect::Frame(outcome) => {
            let sign = if outcome.frame < present.frame { '-' } else { '+' };
            format!("{} ({sign}{})", outcome.figure(), number(outcome.frame.abs_diff(present.frame)))
        }
    }
}

fn failures(out: &mut impl Write, scenario: &Scenario, failures: &Failures) -> io::Result<()> {
    let row = |loss: &Loss| {
        let effect = match loss.effect {
            Effect::Frame(Outcome { frame: 0, .. }) if loss.unserved > 0 => "nothing is carried".into(),
            effect => describe(effect, failures.present),
        };
        [loss.part.title(scenario), effect, number(loss.unserved)]
    };
    let protection = failures.protection.as_ref().map(|protection| protection.describe(scenario));
    writeln!(out, "\n{}\n{}", failures.describe(scenario), protection.unwrap_or_default())?;
    let links = failures.links.iter().map(row).map(|[name, effect, _]| [name, effect]);
    write_table(out, [("Link lost", Left), ("Frame", Left)], links)?;
    let columns =
        [("Satellite lost", Left), ("Frame for the rest", Left), ("Its own traffic, not carried", Right)];
    write_table(out, columns, failures.satellites.iter().map(row))
}

fn write(out: &mut impl Write, scenario: &Scenario, report: &Report, ways: Ways) -> io::Result<()> {
    let (present, capacity) = (report.table.present, scenario.capacity());
    let missing = if report.is_incomplete { "?" } else { "-" };
    let effect = |from, to, delta| {
        report.table.effect(from, to, delta).map_or(missing.into(), |effect| describe(effect, present))
    };
    let row = |(from, to): (Satellite, Satellite)| {
        let back = (ways == Ways::Both && from != to).then(|| format!(", {}", number(capacity[(to, from)])));
        [
            ways.title(scenario, from, to),
            number(capacity[(from, to)]) + &back.unwrap_or_default(),
            effect(from, to, 1),
            effect(from, to, -1),
        ]
    };

    let incomplete = "Incomplete: the search was stopped. Unfinished answers are left out, and ? marks a change that was not tried.";
    let frame = if report.not_carried.is_all() {
        "Nothing is carried, so there is no frame.".into()
    } else {
        format!("The optimizer’s frame is {}.", present.describe())
    };
    let lines = [
        report.is_incomplete.then(|| incomplete.into()),
        Some(frame),
        words::not_carried(&report.not_carried),
        Some(report.next_step.sentence.clone()),
        report.placement.as_ref().map(|advice| format!("With the links to add: {}", advice.sentence)),
        report.target.as_ref().map(|advice| format!("For the frame needed: {}", advice.sentence)),
    ];
    lines.iter().flatten().try_for_each(|line| writeln!(out, "{line}"))?;
    let columns = [("Capacity", Left), ("Now", Right), ("One more", Left), ("One fewer", Left)];
    write_table(out, columns, ways.cells(scenario).map(row))?;
    report.failures.iter().try_for_each(|all| failures(out, scenario, all))?;
    if report.table.has_doubt() || report.failures.as_ref().is_some_and(Failures::has_doubt) {
        writeln!(out, "\n≤ marks a frame that is not proven shortest.")?;
    }
    Ok(())
}
