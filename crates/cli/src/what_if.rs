//! The `what-if` command.

use std::io::{self, Write};

use sstdma::what_if::{
    Alternatives, Change, Consequence, Failures, Hardware, HardwareChange, Loss, Outcome, Prices, Proposal,
    Report, Request, Ways,
};
use sstdma::words::{self, count, number};
use sstdma::{Satellite, Scenario, Zone};
use sstdma_operations as operations;

use crate::args::WhatIf;
use crate::formats::WhatIfFormat;
use crate::output::print;
use crate::runner::Runner;
use crate::table::Align::{Left, Right};
use crate::table::write_table;

pub fn run(args: &WhatIf) -> Result<(), String> {
    let (runner, tuning) = (Runner::new(args.time_limit, args.pool.threads), args.solver.tuning());
    let scenario = tuning
        .applied(args.traffic.scenario(&args.file, tuning)?)
        .map_err(|failure| args.file.explain(&failure))?;
    let mut request = Request::default();
    (request.ways, request.links, request.frame, request.failures) =
        (if args.pairs { Ways::Both } else { Ways::One }, args.add, args.frame, args.failures);
    request.prices = args.prices;
    let what_if = operations::WhatIf::new(scenario.clone(), tuning.options.into(), request);
    let report = args.file.result_of(runner.run(async |context| what_if.run(context).await))?;
    print(|out| match args.format {
        WhatIfFormat::Table => write(out, &scenario, &report, request.ways),
        WhatIfFormat::Json => out.write_all(report.to_json().as_bytes()),
    })
}

/// "19 (-6)", "10.14 (+0.31)" or "cuts off 25 slots".
fn describe(consequence: Consequence, present: Consequence) -> String {
    if let Consequence::Strands(_) = consequence {
        return consequence.describe();
    }
    let change = consequence
        .difference(present)
        .map(|(order, size)| format!(" ({}{size})", if order.is_lt() { '-' } else { '+' }));
    consequence.figure() + &change.unwrap_or_default()
}

/// A piece of advice, and the hardware that it takes.
fn advice(sentence: &str, hardware: Hardware, prices: Option<Prices>) -> String {
    hardware.describe(prices).map_or_else(|| sentence.into(), |hardware| format!("{sentence} {hardware}"))
}

fn failures(
    out: &mut impl Write,
    scenario: &Scenario,
    failures: &Failures,
    prices: Option<Prices>,
) -> io::Result<()> {
    let row = |loss: &Loss| {
        let effect = match loss.consequence() {
            Consequence::Frame(Outcome { frame: 0, .. }) if loss.unserved > 0 => "nothing is carried".into(),
            Consequence::Carries(carried) if carried.stranded > loss.unserved => {
                let stranded = count(carried.stranded - loss.unserved, "slot");
                format!("{}, cuts off {stranded}", describe(loss.consequence(), failures.before()))
            }
            consequence => describe(consequence, failures.before()),
        };
        [loss.part.title(scenario), effect, number(loss.unserved)]
    };
    let protection = failures.protection.as_ref().map(|protection| {
        advice(&protection.describe(scenario), Hardware::of(protection.changes.iter().copied()), prices)
    });
    writeln!(out, "\n{}\n{}", failures.describe(scenario), protection.unwrap_or_default())?;
    let (of_link, of_satellite) =
        if failures.carried.is_some() { ("Carried", "Carried") } else { ("Frame", "Frame for the rest") };
    let links = failures.links.iter().map(row).map(|[name, effect, _]| [name, effect]);
    write_table(out, [("Link lost", Left), (of_link, Left)], links)?;
    let columns = [("Satellite lost", Left), (of_satellite, Left), ("Its own traffic, not carried", Right)];
    write_table(out, columns, failures.satellites.iter().map(row))
}

/// The lines above the table.
fn answers(report: &Report, present: Consequence) -> Vec<String> {
    let incomplete = "Incomplete: the search was stopped. Unfinished answers are left out, and ? marks a change that was not tried.";
    let as_it_is = match present {
        _ if report.not_carried.is_all() => "Nothing is carried, so there is no frame.".into(),
        Consequence::Carries(carried) => {
            format!("The fixed frame carries {}. The figures are in {}.", carried.describe(), carried.unit())
        }
        _ => format!("The optimizer’s frame is {}.", present.describe()),
    };
    let step = report.alternatives.as_ref().and_then(|alternatives| alternatives.next.clone());
    let is_repeated =
        |purchase: &&Proposal| step.as_ref().is_some_and(|step| step.sentence.ends_with(&purchase.sentence));
    let proposals = [
        ("", report.in_fixed_frame().is_none().then(|| report.next_step.clone().into())),
        ("", step.clone()),
        (
            "With the links to add: ",
            report.placement.clone().map(Into::into).or(report.placement_to_carry.clone()),
        ),
        ("For the frame needed: ", report.target.clone().map(Into::into)),
        (
            if report.prices.is_some() { "At these prices: " } else { "" },
            report.purchase.as_ref().filter(|purchase| !is_repeated(purchase)).cloned(),
        ),
    ];
    let proposals = proposals.into_iter().filter_map(|(lead, proposal): (_, Option<Proposal>)| {
        proposal.map(|proposal| {
            format!("{lead}{}", advice(&proposal.sentence, proposal.hardware(), report.prices))
        })
    });
    let first = [
        report.is_incomplete.then(|| incomplete.into()),
        Some(as_it_is),
        words::not_carried(&report.not_carried),
    ];
    first.into_iter().flatten().chain(proposals).collect()
}

fn write(out: &mut impl Write, scenario: &Scenario, report: &Report, ways: Ways) -> io::Result<()> {
    let present =
        report.in_fixed_frame().map_or(Consequence::Frame(report.table.present), |fixed| fixed.present);
    let of_alternatives = |change| report.alternatives.as_ref()?.of(change);
    let missing = if report.is_incomplete { "?" } else { "-" };
    let cell = |consequence: Option<Consequence>| {
        consequence.map_or(missing.into(), |found| describe(found, present))
    };
    let capacity_row = |(from, to): (Satellite, Satellite)| {
        let capacity = scenario.capacity();
        let back = (ways == Ways::Both && from != to).then(|| format!(", {}", number(capacity[(to, from)])));
        let [more, fewer] = [1, -1].map(|delta| {
            let in_free_frame = report.table.effect(from, to, delta).map(Into::into);
            cell(in_free_frame.or_else(|| of_alternatives(Change { from, to, ways, delta }.into())))
        });
        [
            ways.title(scenario, from, to),
            number(capacity[(from, to)]) + &back.unwrap_or_default(),
            more,
            fewer,
        ]
    };
    let channel_row = |zone: Zone| {
        let [more, fewer] = [1, -1].map(|delta| of_alternatives(HardwareChange::Channels(zone, delta)));
        let title = format!("Channels on {}", scenario.zone_name(zone));
        more.or(fewer).map(|_| [title, number(scenario.channels(zone)), cell(more), cell(fewer)])
    };

    answers(report, present).iter().try_for_each(|line| writeln!(out, "{line}"))?;
    let columns = [("Capacity", Left), ("Now", Right), ("One more", Left), ("One fewer", Left)];
    write_table(
        out,
        columns,
        ways.cells(scenario).map(capacity_row).chain(scenario.zones().filter_map(channel_row)),
    )?;
    report.failures.iter().try_for_each(|all| failures(out, scenario, all, report.prices))?;
    let has_doubt = report.failures.as_ref().is_some_and(Failures::has_doubt)
        || report.alternatives.as_ref().is_some_and(Alternatives::has_doubt);
    match present {
        Consequence::Carries(_) if has_doubt => {
            writeln!(out, "\n≥ marks traffic that is not proven to be the best.")
        }
        Consequence::Frame(_) if has_doubt || report.table.has_doubt() => {
            writeln!(out, "\n≤ marks a frame that is not proven shortest.")
        }
        _ => Ok(()),
    }
}
