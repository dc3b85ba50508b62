//! The `what-if` command.

use sstdma::what_if::{Effect, Failures, Loss, Outcome, Report, Request, Ways};
use sstdma::words::{count, number};
use sstdma::{Satellite, Scenario};
use sstdma_operations as operations;

use crate::args::{WhatIf, WhatIfFormat};
use crate::runner::Runner;
use crate::table::Align::{Left, Right};
use crate::table::table;

pub fn run(args: &WhatIf) -> Result<String, String> {
    let (runner, tuning) = (Runner::new(args.time_limit, args.pool.threads), args.solver.tuning());
    let scenario =
        tuning.applied(args.traffic.scenario(&args.file)?).map_err(|failure| args.file.explain(&failure))?;
    let mut request = Request::default();
    (request.ways, request.links, request.frame, request.failures) =
        (if args.pairs { Ways::Both } else { Ways::One }, args.add, args.frame, args.failures);
    let what_if = operations::WhatIf::new(scenario.clone(), tuning.options.into(), request);
    let report = args.file.result_of(runner.run(async |context| what_if.run(context).await))?;
    Ok(match args.format {
        WhatIfFormat::Table => text(&scenario, &report, request.ways),
        WhatIfFormat::Json => report.to_json(),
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

fn failures(scenario: &Scenario, failures: &Failures) -> String {
    let row = |loss: &Loss| {
        [loss.part.title(scenario), describe(loss.effect, failures.present), number(loss.unserved)]
    };
    let links = failures.links.iter().map(row).map(|[name, effect, _]| [name, effect]);
    let satellites = failures.satellites.iter().map(row);
    format!(
        "\n{}\n{}\n\n{}\n{}",
        failures.describe(scenario),
        failures.protection.as_ref().map(|protection| protection.describe(scenario)).unwrap_or_default(),
        table([("Link lost", Left), ("Frame", Left)], links),
        table(
            [("Satellite lost", Left), ("Frame for the rest", Left), ("Its own traffic", Right)],
            satellites
        ),
    )
}

fn text(scenario: &Scenario, report: &Report, ways: Ways) -> String {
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
    let cells = ways.cells(scenario);
    let rows =
        table([("Capacity", Left), ("Now", Right), ("One more", Left), ("One fewer", Left)], cells.map(row));

    let mut lines =
        vec![format!("The optimizer’s frame is {}.", present.describe()), report.next_step.sentence.clone()];
    lines.extend(report.placement.iter().map(|advice| format!("With the links to add: {}", advice.sentence)));
    lines.extend(report.target.iter().map(|advice| format!("For the frame needed: {}", advice.sentence)));
    let has_doubt = report.table.has_doubt() || report.failures.as_ref().is_some_and(Failures::has_doubt);
    let failures = report.failures.as_ref().map(|all| failures(scenario, all)).unwrap_or_default();
    let footnote = if has_doubt { "\n≤ marks a frame that is not proven shortest.\n" } else { "" };
    let incomplete = if report.is_incomplete {
        "Incomplete: the search was stopped. Unfinished answers are left out, and ? marks a change that was not tried.\n"
    } else {
        ""
    };
    format!("{incomplete}{}\n\n{rows}{failures}{footnote}", lines.join("\n"))
}
