//! What-if answers for people to read.

use sstdma::what_if::{Effect, Report, Ways};
use sstdma::words::{count, number};
use sstdma::{Satellite, Scenario};

use crate::table::Align::{Left, Right};
use crate::table::table;

pub fn report(scenario: &Scenario, report: &Report, ways: Ways) -> String {
    let (present, capacity) = (report.table.present, scenario.capacity());
    let effect = |from, to, delta| match report.table.effect(from, to, delta) {
        None => "-".into(),
        Some(Effect::Strands(slots)) => format!("strands {}", count(slots, "slot")),
        Some(Effect::Frame(outcome)) => {
            let change = match outcome.frame.abs_diff(present.frame) {
                0 => String::new(),
                slots => {
                    format!(" ({}{})", if outcome.frame < present.frame { '-' } else { '+' }, number(slots))
                }
            };
            outcome.figure() + &change
        }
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
    let footnote =
        if report.table.has_doubt() { "\n≤ marks a frame that is not proven shortest.\n" } else { "" };
    format!("{}\n\n{rows}{footnote}", lines.join("\n"))
}
