//! The `solve` command.

use std::io::Write;

use sstdma::format::{self, Export, ScheduleFile};
use sstdma::{Algorithm, Bounds, Routed, limits};
use sstdma_chart::{Figure, Folds, Theme, matrices_svg};
use sstdma_operations as operations;

use crate::args::Solve;
use crate::formats::ScheduleFormat;
use crate::output::print;
use crate::report;
use crate::runner::Runner;

pub fn run(args: &Solve) -> Result<(), String> {
    let runner = Runner::new(args.time_limit, None);
    let tuning = args.heuristic.tuning(&args.solver);
    let scenario = args.traffic.scenario(&args.file, tuning)?;
    let mut request = operations::Solve::new(scenario, args.algorithm, tuning);
    request.max_switchings = args.max_switchings.map(Into::into);
    let routed = args.file.result_of(runner.run(async |context| request.run(context).await))?;

    let Routed { scenario, schedule, proof, .. } = &routed;
    let method =
        Algorithm::from_id(&schedule.algorithm).unwrap_or(args.algorithm).describe(args.heuristic.weight);
    let method = args.heuristic.rule.map_or(method.clone(), |rule| format!("{method}, {rule}"));
    let bounds = || Bounds::of(scenario).map_err(|stranded| stranded.to_string());
    let mut export = Export::new(scenario, schedule);
    export.proof = proof.as_ref();
    let stream = |file| {
        export.check_size(file, limits::SCHEDULE_BYTES as u64).map_err(|error| {
            args.file.prefix_name(&format!("{error} Choose another --format, or an --algorithm that makes fewer bursts, such as no-split."))
        })?;
        print(|out| export.write(file, out))
    };
    let text = match args.format {
        ScheduleFormat::Table => {
            let bounds = bounds()?;
            return print(|out| report::write(out, &routed, &bounds, &method));
        }
        ScheduleFormat::Json => return stream(ScheduleFile::Json),
        ScheduleFormat::Csv => return stream(ScheduleFile::Csv),
        ScheduleFormat::SwitchPlan => return stream(ScheduleFile::SwitchPlan),
        ScheduleFormat::BurstPlan => return stream(ScheduleFile::BurstPlan),
        ScheduleFormat::Svg => Figure::new(
            scenario,
            schedule,
            &bounds()?,
            &method,
            (args.lanes, Folds::default()),
            &Theme::LIGHT,
        )
        .svg(),
        ScheduleFormat::MatricesSvg => {
            matrices_svg(scenario, schedule, &method, &Theme::LIGHT).map_err(|error| error.to_string())?
        }
        ScheduleFormat::Latex => {
            format::write_latex(scenario, schedule, &method).map_err(|error| error.to_string())?
        }
    };
    print(|out| out.write_all(text.as_bytes()))
}
