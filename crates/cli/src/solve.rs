//! The `solve` command.

use sstdma::{Algorithm, Bounds, Routed, format};
use sstdma_chart::{Figure, Folds, Theme, matrices_svg};
use sstdma_operations as operations;

use crate::args::{ScheduleFormat, Solve};
use crate::report;
use crate::runner::Runner;

pub fn run(args: &Solve) -> Result<String, String> {
    let runner = Runner::new(args.time_limit, None);
    let scenario = args.traffic.scenario(&args.file)?;
    let mut request = operations::Solve::new(scenario, args.algorithm, args.heuristic.tuning(&args.solver));
    request.max_switchings = args.max_switchings.map(Into::into);
    let routed = args.file.result_of(runner.run(async |context| request.run(context).await))?;

    let Routed { scenario, schedule, proof, .. } = &routed;
    let method =
        Algorithm::from_id(&schedule.algorithm).unwrap_or(args.algorithm).describe(args.heuristic.weight);
    let bounds = || Bounds::of(scenario).map_err(|stranded| stranded.to_string());
    Ok(match args.format {
        ScheduleFormat::Table => report::schedule(&routed, &bounds()?, &method),
        ScheduleFormat::Json => format::write_schedule_and_proof(scenario, schedule, proof.as_ref()),
        ScheduleFormat::Csv => format::write_schedule_csv(scenario, schedule),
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
        ScheduleFormat::SwitchPlan => format::write_switch_plan(scenario, schedule),
        ScheduleFormat::BurstPlan => format::write_burst_plan(scenario, schedule),
    })
}
