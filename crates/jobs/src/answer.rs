//! Turns each task into an operation, and its progress and result into replies.

use std::cell::{Cell, RefCell};

use sstdma::what_if::Question;
use sstdma::{Algorithm, Bounds, Options, Routed, Routes, Scenario, Schedule, explain_proof};
use sstdma_operations::json::MOST_BURSTS_IN_A_TAB;
use sstdma_operations::{
    Ask, Context, Failure, Next, Orbit, Paper, Pool, Progress, SetHomework, SoFar, Solve, TradeOff,
};
use sstdma_orbit::read_constellation;

use crate::compare::compare;
use crate::manual::replay;
use crate::packed::PackedSchedule;
use crate::protocol::{Reply, SentScenario, Task, orbit_span};
use crate::reporter::Reporter;
use crate::scheduler::Scheduler;

/// The page takes in a part of this size within a few milliseconds.
const BURSTS_IN_A_PART: usize = 60_000;

const TOO_LONG: &str = "The optimizer’s schedule is too long for a tab. Use the command line.";

pub struct Answerer<'a> {
    reporter: &'a Reporter,
    pool: &'a dyn Pool,
    began: f64,
    /// Whether the page is sent the search's schedules as they are found.
    shows_search: bool,
    /// The search has a schedule that the page has not been sent.
    has_unsent: Cell<bool>,
    /// The cost and the slots sent of each point of the curve that the page has been sent.
    sent_points: RefCell<Vec<((u64, usize), u64)>>,
    /// The work has been stopped, because its result would not fit in a tab.
    is_too_long: Cell<bool>,
}

impl<'a> Answerer<'a> {
    pub fn new(reporter: &'a Reporter, pool: &'a dyn Pool) -> Self {
        let (shows_search, has_unsent, sent_points, is_too_long) = Default::default();
        Self { reporter, pool, began: reporter.now(), shows_search, has_unsent, sent_points, is_too_long }
    }

    /// Carries out a task, and returns its last reply.
    pub async fn answer(mut self, task: Task) -> Reply {
        self.shows_search = matches!(task, Task::Search { .. });
        let outcome = self.run(task, &Context::new(&|progress| self.watch(progress), self.pool)).await;
        match outcome {
            _ if self.is_too_long.get() => Reply::Refused(TOO_LONG.into()),
            Err(failure) if failure.code == "too-large" => Reply::Refused(failure.message),
            outcome => outcome.unwrap_or(Reply::Failed),
        }
    }

    async fn run(&self, task: Task, context: &Context<'_>) -> Result<Reply, Failure> {
        let solve = async |SentScenario(scenario), algorithm, options: Options| {
            Solve::new(Scenario::clone(&scenario), algorithm, options.into()).run(context).await
        };
        match task {
            Task::Schedule(scenario, scheduler) => {
                self.send_schedule(&solve(scenario, scheduler.algorithm, scheduler.options()).await?.result)
                    .await;
            }
            Task::Search { scenario, to_beat, effort } => {
                let mut options = to_beat.options();
                options.effort = effort;
                let best = solve(scenario, Algorithm::Optimize, options).await?.result;
                if self.fits(size(&best)) {
                    self.reporter.send(self.search_reply(1.0, Some(explained(&best))));
                }
            }
            Task::TradeOff(SentScenario(scenario)) => {
                let curve =
                    TradeOff::new(Scenario::clone(&scenario), Options::default().into()).run(context).await?;
                // Every point is sent again, since its bounds are final only now.
                if self.fits(bursts_of(&curve)) {
                    self.reporter.send(Reply::TradeOff {
                        share: 1.0,
                        points: curve.points.iter().map(packed).collect(),
                    });
                }
            }
            Task::Compare(SentScenario(scenario), schedulers) => {
                compare(&scenario, &schedulers, self.reporter).await?;
            }
            Task::Hint(SentScenario(scenario), switchings, routes) => {
                let routed = scenario.with_routes(&routes.into_iter().collect()).ok();
                let hint =
                    routed.and_then(|scenario| replay(&scenario, &switchings)?.hint(Options::default()));
                let Some(hint) = hint else { return Ok(Reply::Failed) };
                self.reporter.send(Reply::Hint(hint));
            }
            Task::Homework(SentScenario(scenario), options) => {
                match SetHomework::new(Scenario::clone(&scenario), options).run(context).await {
                    Ok(made) => self.reporter.send(Reply::Homework(made.result, made.notes)),
                    Err(failure) => return Ok(Reply::Refused(failure.message)),
                }
            }
            Task::Paper { settings, rule, first_row } => {
                let mut request = Paper::new(settings);
                (request.rule, request.first_row) = (rule, first_row);
                request.run(context).await?;
            }
            Task::Orbit { file, scheduler, known } => {
                let constellation = read_constellation(file.as_bytes())?;
                let span = orbit_span(&constellation);
                let mut request =
                    Orbit::new(constellation, span, scheduler.algorithm, scheduler.options().into());
                request.known = known;
                // The page shows the notes of the instant that is on show, in place of those for the whole orbit.
                request.run(context).await?;
            }
            Task::WhatIf { scenario: SentScenario(scenario), questions, to_beat, optimized, cached } => {
                ask(&scenario, questions, to_beat, optimized, &cached)?.run(context).await?;
            }
        }
        Ok(Reply::Done)
    }

    /// The operations' progress callback.
    fn watch(&self, Progress { share, so_far, .. }: Progress) -> Next {
        let reporter = self.reporter;
        match so_far {
            SoFar::Search(stage) if !self.fits(stage.best.map_or(stage.bursts, |_| 0)) => {}
            SoFar::Search(stage) if self.shows_search => {
                // A schedule that is too long for a tab may be followed by one that is not.
                if let Some(best) = stage.best.filter(|_| stage.improved) {
                    self.has_unsent.set(size(best) <= MOST_BURSTS_IN_A_TAB);
                }
                reporter.send_if_due(|| {
                    self.search_reply(share, stage.best.filter(|_| self.has_unsent.take()).map(packed))
                });
            }
            SoFar::TradeOff(curve) if self.fits(bursts_of(curve)) => reporter.send_if_due(|| {
                let figures = |point: &Routed| (point.schedule.cost(), point.scenario.traffic().total());
                let sent = self.sent_points.replace(curve.points.iter().map(figures).collect());
                let new = curve.points.iter().filter(|point| !sent.contains(&figures(point)));
                Reply::TradeOff { share, points: new.map(packed).collect() }
            }),
            SoFar::Answering(question, answer) => {
                reporter.send_if_due(|| Reply::Answering(question, answer().into()));
            }
            SoFar::Answered(question, answer, found) => {
                let found = found.iter().map(|(schedule, routes)| {
                    PackedSchedule::without_bounds(schedule, Routes::clone(routes))
                });
                reporter.send(Reply::Answered {
                    question,
                    answer: answer.clone().into(),
                    found: found.collect(),
                });
            }
            SoFar::Step(step, loads) => {
                reporter.send(Reply::Step { share, step: step.clone().into(), loads: loads.into() });
            }
            SoFar::Row(row) => reporter.send(Reply::Row { share, row: row.clone().into() }),
            _ => reporter.send_share_if_due(share),
        }
        if self.is_too_long.get() { Next::Stop } else { reporter.next() }
    }

    /// Whether this many bursts fit in a tab, as all before them have.
    fn fits(&self, bursts: usize) -> bool {
        self.is_too_long.set(self.is_too_long.get() || bursts > MOST_BURSTS_IN_A_TAB);
        !self.is_too_long.get()
    }

    fn search_reply(&self, share: f64, best: Option<PackedSchedule>) -> Reply {
        Reply::Progress { share, milliseconds: self.reporter.now() - self.began, best }
    }

    /// A schedule goes in parts, so that the page is not held up. Only the optimizer's can be too long.
    async fn send_schedule(&self, routed: &Routed) {
        if routed.schedule.algorithm == Algorithm::Optimize.id() && !self.fits(size(routed)) {
            return;
        }
        let (mut rest, mut outline) =
            (routed.schedule.switchings.iter().peekable(), PackedSchedule::outline(routed));
        while rest.peek().is_some() {
            let (mut part, mut count) = (std::mem::take(&mut outline), 0);
            while let Some(switching) = rest.next_if(|_| count < BURSTS_IN_A_PART) {
                count += switching.bursts.len();
                part.push(&switching.bursts);
            }
            self.reporter.send(Reply::Part(part));
            self.reporter.pause_if_due().await;
        }
    }
}

/// What a schedule counts for against a tab's limit: its bursts, and the relays of each route that has to be sent with it.
fn size(Routed { scenario, schedule, .. }: &Routed) -> usize {
    schedule.burst_count() + scenario.changed_routes().values().map(Vec::len).sum::<usize>()
}

fn bursts_of(curve: &sstdma::TradeOff) -> usize {
    curve.points.iter().map(|point| point.schedule.burst_count()).sum()
}

fn packed(routed: &Routed) -> PackedSchedule {
    PackedSchedule::whole(routed, None)
}

/// Explaining a proof may repeat a search, so it is no work for the page's own thread.
fn explained(routed: &Routed) -> PackedSchedule {
    PackedSchedule::whole(routed, explain_proof(routed).ok())
}

fn ask(
    scenario: &Scenario,
    questions: Vec<Question>,
    to_beat: Scheduler,
    optimized: Option<PackedSchedule>,
    cached: &[PackedSchedule],
) -> Result<Ask, Failure> {
    let (bounds, mut request) =
        (Bounds::of(scenario)?, Ask::new(scenario.clone(), to_beat.options(), questions));
    let unpack = |packed: &PackedSchedule| {
        packed.unpack(Schedule::from_bursts(Algorithm::Optimize.id(), scenario, &bounds, []))
    };
    if let Some(packed) = optimized
        && let Ok(routed) = scenario.with_routes(&packed.routes)
    {
        (request.scenario, request.optimized) = (routed, Some(unpack(&packed)));
    }
    request.known = cached.iter().map(|packed| (unpack(packed), packed.routes.clone())).collect();
    Ok(request)
}
