//! The worker's side. The clock here paces the replies and times the runs; no schedule depends on it.

use std::error::Error;
use std::ops::ControlFlow;

use sstdma::{Scenario, Stranded, format, optimize_with, solve};

use super::lecture;
use super::planner::plan;
use super::{Contender, Figures, Found, Reply, Task};

/// Replies come no oftener than this, in milliseconds, so that the page has time for other things.
pub const PACE: f64 = 100.0;

/// A run quicker than the first is timed again over the second, in milliseconds, because browsers compile on first
/// use and blunt their clocks.
const QUICK: f64 = 5.0;
const LEAST_TIMED: f64 = 1.0;

/// Carries out a request, and posts each reply as JSON. `now` is a clock in milliseconds.
pub fn serve(request: &str, now: &dyn Fn() -> f64, post: &mut dyn FnMut(String)) {
    let mut reply = |reply: Reply| post(serde_json::to_string(&reply).unwrap_or_default());
    let outcome = run(request, now, &mut reply);
    reply(if outcome.is_ok() { Reply::Done } else { Reply::Failed });
}

fn run(request: &str, now: &dyn Fn() -> f64, reply: &mut dyn FnMut(Reply)) -> Result<(), Box<dyn Error>> {
    let (scenario, task): (String, Task) = serde_json::from_str(request)?;
    let scenario = format::read_scenario(scenario.as_bytes())?;
    match task {
        Task::Search { rival, effort } => search(&scenario, rival, effort, now, reply)?,
        Task::Survey(contenders) => survey(&scenario, &contenders, now, reply)?,
        Task::Hint(moves) => reply(lecture::hint(&scenario, &moves)),
        Task::Paper { settings, first_row } => lecture::paper(settings, first_row, now, reply),
        Task::Plan { questions, rival, best, spares } => {
            plan(&scenario, &questions, rival.options(), (best.as_ref(), &spares), now, reply)?;
        }
    }
    Ok(())
}

fn search(
    scenario: &Scenario,
    rival: Contender,
    effort: u32,
    now: &dyn Fn() -> f64,
    reply: &mut dyn FnMut(Reply),
) -> Result<(), Stranded> {
    let mut options = rival.options();
    options.effort = effort;
    let began = now();
    let (mut due, mut unsent) = (began, false);
    let best = optimize_with(scenario, options, |progress| {
        unsent |= progress.improved;
        if now() >= due {
            let found = std::mem::take(&mut unsent).then(|| Found::of(progress.best));
            reply(Reply::Progress { spent: progress.spent, milliseconds: now() - began, found });
            due = now() + PACE;
        }
        ControlFlow::Continue(())
    })?;
    reply(Reply::Progress {
        spent: 1.0,
        milliseconds: now() - began,
        found: unsent.then(|| Found::of(&best)),
    });
    Ok(())
}

fn survey(
    scenario: &Scenario,
    contenders: &[Contender],
    now: &dyn Fn() -> f64,
    reply: &mut dyn FnMut(Reply),
) -> Result<(), Stranded> {
    let (mut due, mut rows) = (now(), Vec::new());
    for &contender in contenders {
        let run = || solve(scenario, contender.algorithm, contender.options());
        let began = now();
        let (schedule, mut milliseconds) = (run()?, now() - began);
        if milliseconds < QUICK {
            let (began, mut runs) = (now(), 0.0);
            while runs == 0.0 || now() - began < LEAST_TIMED {
                std::hint::black_box(run()?);
                runs += 1.0;
            }
            milliseconds = (now() - began) / runs;
        }
        rows.push((contender, Figures::of(scenario, &schedule, milliseconds)));
        if now() >= due {
            reply(Reply::Surveyed(std::mem::take(&mut rows)));
            due = now() + PACE;
        }
    }
    reply(Reply::Surveyed(rows));
    Ok(())
}
