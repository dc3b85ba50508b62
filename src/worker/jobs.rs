//! The worker's side.

use std::error::Error;
use std::ops::ControlFlow;

use sstdma::{
    Algorithm, Options, Progress, Scenario, Schedule, Stranded, Sweeping, format, optimize_paced, rounds,
    solve,
};

use super::planner::plan;
use super::{Contender, Figures, Found, Line, Reply, Task, lecture};
use crate::api::MOST_BURSTS;

/// A run quicker than the first is timed again over the second, in milliseconds, because browsers compile on first
/// use and blunt their clocks.
const QUICK: f64 = 5.0;
const LEAST_TIMED: f64 = 1.0;

/// The bursts in one part of a schedule.
const PART: usize = 60_000;

/// Carries out a request, and replies on the line.
pub async fn serve(request: &str, line: &Line) {
    let outcome = run(request, line).await;
    line.reply(&if outcome.is_ok() { Reply::Done } else { Reply::Failed });
}

async fn run(request: &str, line: &Line) -> Result<(), Box<dyn Error>> {
    let (scenario, task): (String, Task) = serde_json::from_str(request)?;
    let scenario = format::read_scenario(scenario.as_bytes())?;
    match task {
        Task::Schedule(contender) if contender.algorithm == Algorithm::Optimize => {
            let part = |share, _: Option<&Schedule>| Reply::Part(share, Found::of_bursts([].into_iter()));
            let best = search(&scenario, contender.options(), line, part).await?;
            line.reply(&best.map_or(Reply::TooLong, |(best, _)| Reply::Part(1.0, Found::of(&best))));
        }
        Task::Schedule(contender) => schedule(&scenario, contender, line).await?,
        Task::Search { rival, effort } => {
            let (mut options, began) = (rival.options(), line.now());
            options.effort = effort;
            let progress = |share, best: Option<&Schedule>| {
                Reply::Progress(share, line.now() - began, best.map(Found::of))
            };
            let best = search(&scenario, options, line, progress).await?;
            line.reply(&best.map_or(Reply::TooLong, |(best, is_new)| progress(1.0, is_new.then_some(&best))));
        }
        Task::Survey(contenders) => survey(&scenario, &contenders, line).await?,
        Task::Hint(moves) => lecture::hint(&scenario, &moves, line),
        Task::Paper { settings, first_row } => lecture::paper(settings, first_row, line).await,
        Task::Plan { questions, rival, best, spares } => {
            plan(&scenario, &questions, rival.options(), (best.as_deref(), &spares), line).await?;
        }
    }
    Ok(())
}

/// The worker keeps none of it, and the page takes each part in within a few milliseconds.
async fn schedule(scenario: &Scenario, contender: Contender, line: &Line) -> Result<(), Stranded> {
    let mut rounds = rounds(scenario, contender.algorithm, contender.weight)?.peekable();
    let (total, mut sent) = (scenario.traffic().total(), 0);
    while rounds.peek().is_some() {
        let (mut part, mut count) = (Vec::new(), 0);
        while let Some(bursts) = rounds.next_if(|_| count < PART) {
            count += bursts.len();
            sent += bursts.iter().map(|burst| u64::from(burst.slots)).sum::<u64>();
            part.push(bursts);
        }
        let found = Found::of_bursts(part.iter().map(Vec::as_slice));
        line.reply(&Reply::Part(sent as f64 / total as f64, found));
        line.pause().await;
    }
    Ok(())
}

/// `news` words a report of the share that is done, and of the best schedule if that is new. The result is the
/// last schedule and whether it is new; there is none if it grows too long.
async fn search(
    scenario: &Scenario,
    options: Options,
    line: &Line,
    news: impl Fn(f64, Option<&Schedule>) -> Reply,
) -> Result<Option<(Schedule, bool)>, Stranded> {
    let first = async |Sweeping { share, bursts }| {
        line.report(|| news(share, None)).await;
        if bursts > MOST_BURSTS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let mut unsent = false;
    let watch = async |progress: Progress<'_>| {
        if progress.improved && progress.best.burst_count() > MOST_BURSTS {
            return ControlFlow::Break(());
        }
        unsent |= progress.improved;
        line.report(|| news(progress.spent, std::mem::take(&mut unsent).then_some(progress.best))).await;
        ControlFlow::Continue(())
    };
    let best = optimize_paced(scenario, options, first, watch).await?;
    Ok(best.filter(|best| best.burst_count() <= MOST_BURSTS).map(|best| (best, unsent)))
}

async fn survey(scenario: &Scenario, contenders: &[Contender], line: &Line) -> Result<(), Stranded> {
    let mut rows = Vec::new();
    for &contender in contenders {
        let run = || solve(scenario, contender.algorithm, contender.options());
        let began = line.now();
        let (schedule, mut milliseconds) = (run()?, line.now() - began);
        if milliseconds < QUICK {
            let (began, mut runs) = (line.now(), 0.0);
            while runs == 0.0 || line.now() - began < LEAST_TIMED {
                std::hint::black_box(run()?);
                runs += 1.0;
            }
            milliseconds = (line.now() - began) / runs;
        }
        rows.push((contender, Figures::of(scenario, &schedule, milliseconds)));
        line.report(|| Reply::Surveyed(std::mem::take(&mut rows))).await;
    }
    line.reply(&Reply::Surveyed(rows));
    Ok(())
}
