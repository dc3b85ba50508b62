//! The `paper` command, which prints the paper's tables with our figures beside the published ones.

use std::io::Write;

use sstdma::Algorithm;
use sstdma::format::scenario_fields;
use sstdma::paper::{
    Estimate, Figures, Measured, Method, Published, ROWS, Row, Settings, Source, incomplete, write_run_csv,
};
use sstdma::words::{count, number};
use sstdma_operations::{self as operations, Noted};

use crate::args::Paper;
use crate::formats::PaperFormat;
use crate::output::print;
use crate::runner::Runner;
use crate::table::Align::Right;
use crate::table::table;

pub fn run(args: &Paper) -> Result<String, String> {
    let settings = Settings { seed: args.seed, samples: args.samples, fewest_switchings: args.optimize };
    let runner = Runner::new(args.time_limit, args.pool.threads);
    let mut request = operations::Paper::new(settings);
    request.rule = args.rule;
    let outcome = runner.run(async |context| request.run(context).await);
    let Noted { result: measured, notes, .. } = outcome.map_err(|failure| failure.message)?;
    for note in notes {
        eprintln!("sstdma: note: {note}");
    }
    Ok(match args.format {
        PaperFormat::Table => {
            let mark = incomplete(&measured).map(|sentence| sentence + "\n");
            mark.unwrap_or_default() + &text(settings, &ROWS.into_iter().zip(&measured).collect::<Vec<_>>())
        }
        PaperFormat::Csv => write_run_csv(settings, &measured),
    })
}

pub fn write_matrices(args: &Paper) -> Result<(), String> {
    let mut scenarios =
        ROWS.iter().flat_map(|row| (0..args.samples).map(|index| row.instance(args.seed, index)));
    print(|out| {
        scenarios.try_for_each(|scenario| {
            serde_json::to_writer(&mut *out, &scenario_fields(&scenario))?;
            writeln!(out)
        })
    })
}

/// One of the three things that the paper reports of a scheduler.
struct Quantity {
    title: &'static str,
    measured: fn(Figures) -> Option<Estimate>,
    published: fn(Published) -> f64,
}

const QUANTITIES: [Quantity; 3] = [
    Quantity {
        title: "Length in slots",
        measured: |ours| Some(ours.length),
        published: |paper| paper.length,
    },
    Quantity {
        title: "Surplus over the bound in percent",
        measured: |ours| Some(ours.surplus),
        published: |paper| paper.surplus,
    },
    Quantity { title: "Switchings", measured: |ours| ours.switchings, published: |paper| paper.switchings },
];

#[derive(Clone, Copy)]
enum Column {
    Cluster,
    Ours(Method),
    Rule,
    Paper(Source),
}

const CLUSTER: &str = "Table  S   M   u";

const MDFS: [Column; 7] = [
    Column::Cluster,
    Column::Ours(Method::Mdfs1),
    Column::Paper(Source::Mdfs1),
    Column::Ours(Method::MdfsHalf),
    Column::Paper(Source::MdfsHalf),
    Column::Ours(Method::Mdfs0),
    Column::Paper(Source::Mdfs0),
];

const OTHERS: [Column; 6] = [
    Column::Cluster,
    Column::Ours(Method::Optimizer),
    Column::Ours(Method::LinksFirst),
    Column::Ours(Method::ShortestFirst),
    Column::Paper(Source::Hi),
    Column::Paper(Source::Scs),
];

const RULE: [Column; 6] = [
    Column::Cluster,
    Column::Rule,
    Column::Ours(Method::MdfsHalf),
    Column::Ours(Method::Optimizer),
    Column::Paper(Source::Hi),
    Column::Paper(Source::Scs),
];

fn text(settings: Settings, rows: &[(Row, &Measured)]) -> String {
    let mut parts = vec![introduction(settings, rows), bounds(rows)];
    for quantity in &QUANTITIES {
        parts.push(format!("{}: MDFS\n{}", quantity.title, quantity.table(MDFS, rows)));
        parts.push(format!("{}: the others\n{}", quantity.title, quantity.table(OTHERS, rows)));
        if rows.iter().any(|(_, measured)| measured.of_rule().is_some()) {
            parts.push(format!("{}: your rule\n{}", quantity.title, quantity.table(RULE, rows)));
        }
    }
    parts.join("\n")
}

fn introduction(settings: Settings, rows: &[(Row, &Measured)]) -> String {
    let frames = count(rows.iter().map(|(_, measured)| measured.samples).sum::<u32>(), "frame");
    let proof = match rows.iter().map(|(_, measured)| measured.unproven).sum::<u32>() {
        0 => format!("All {frames} of the optimizer are proven shortest."),
        unproven => format!("Not proven shortest: {} of the optimizer’s {frames}.", number(unproven)),
    };
    let hint = if settings.fewest_switchings { "" } else { " Use --optimize for its switchings." };
    format!(
        "Tables 1 and 2 of Chang’s paper, run again with seed {} and {} a row.\n\
        S satellites, M zones, and 0 to u slots in each cell. Our figures are means ± one standard error.\n\
        Published figures are the paper’s, from other matrices. HI and SCS are not run here.\n\
        {proof}{hint}\n",
        settings.seed,
        count(settings.samples, "sample"),
    )
}

fn bounds(rows: &[(Row, &Measured)]) -> String {
    let line = |(row, measured): &(Row, &Measured)| {
        [cluster(row), estimate(measured.bound), format!("{:.2}", row.published_bound)]
    };
    let columns = [(CLUSTER, Right), ("Ours", Right), ("Published", Right)];
    format!("Bound in slots\n{}", table(columns, rows.iter().map(line)))
}

impl Quantity {
    fn table<const N: usize>(&self, columns: [Column; N], rows: &[(Row, &Measured)]) -> String {
        let headings = columns.map(|column| match column {
            Column::Cluster => CLUSTER.into(),
            Column::Ours(method) => method.title().into(),
            Column::Rule => Algorithm::Rule.title().into(),
            Column::Paper(source @ (Source::Hi | Source::Scs)) => format!("{}, published", source.title()),
            Column::Paper(_) => "Published".into(),
        });
        let line = |(row, measured): &(Row, &Measured)| {
            columns.map(|column| self.cell(column, row, measured).unwrap_or_else(|| "-".into()))
        };
        table(headings.each_ref().map(|heading| (heading.as_str(), Right)), rows.iter().map(line))
    }

    fn cell(&self, column: Column, row: &Row, measured: &Measured) -> Option<String> {
        match column {
            Column::Cluster => Some(cluster(row)),
            Column::Ours(method) => (self.measured)(measured.of(method)).map(estimate),
            Column::Rule => measured.of_rule().and_then(self.measured).map(estimate),
            Column::Paper(source) => {
                row.published(source).map(|paper| format!("{:.2}", (self.published)(paper)))
            }
        }
    }
}

fn cluster(row: &Row) -> String {
    format!("{}  {}  {:2}  {:2}", row.table, row.satellites, row.zones, row.most)
}

fn estimate(Estimate { mean, error }: Estimate) -> String {
    match error {
        Some(error) => format!("{mean:.2} ± {error:.2}"),
        None => format!("{mean:.2}"),
    }
}
