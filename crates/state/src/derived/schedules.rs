//! The whole schedules that are on show, from the document and from the job table.

use std::rc::Rc;

use sstdma::learn::{Flaw, Judged, OwnSchedule};
use sstdma::what_if::Carried;
use sstdma::{Algorithm, Resource, Scenario, Schedule};
use sstdma_jobs::{PackedSchedule, Scheduler};

use crate::baseline::Baseline;
use crate::document::Document;
use crate::jobs::{Goal, JobTable, Unnamed};
use crate::memo::Memo;
use crate::problem::Problem;
use crate::shared::Shared;
use crate::solution::{RoutedSchedule, Solution, is_better};
use crate::status::Status;

/// How the optimizer's search of the present scenario stands. With a limit on the switchings, it goes on to the curve.
#[derive(Clone, PartialEq)]
pub struct Search {
    pub status: Status,
    /// The best schedule so far.
    pub optimized: Option<Shared<Solution>>,
    /// The points of the curve of frame against switchings, as far as it has come.
    pub curve: Option<Shared<Vec<RoutedSchedule>>>,
    /// The best schedule within the document's limit on the switchings. If the curve has none, it is the one with
    /// the fewest. Without a limit, it is `optimized`.
    pub chosen: Option<Shared<Solution>>,
    pub milliseconds: f64,
    /// The limit that it has failed at, in sentences.
    pub refusal: Option<Shared<String>>,
    pub(crate) to_beat: Scheduler,
}

/// A schedule from a file, up to its first fault.
#[derive(Clone, PartialEq)]
pub struct OwnSolution {
    pub solution: Shared<Solution>,
    pub flaw: Option<Shared<Flaw>>,
}

/// Gives a scenario its schedule, and works out the utilization.
type SolutionMemo = Memo<(Shared<Problem>, RoutedSchedule), Shared<Solution>>;

fn solution(
    memo: &mut SolutionMemo,
    problem: &Shared<Problem>,
    schedule: Option<RoutedSchedule>,
) -> Option<Shared<Solution>> {
    let input = schedule.map(|schedule| (problem.clone(), schedule));
    memo.get_if(input, |(problem, schedule)| Solution::new(problem, schedule))
}

#[derive(Default)]
pub struct Memos {
    problem: Memo<(Shared<Scenario>, Vec<Resource>), Shared<Problem>>,
    schedule: Memo<(Unnamed, Scheduler), RoutedSchedule>,
    heuristic: SolutionMemo,
    cached: Memo<(Shared<PackedSchedule>, RoutedSchedule), RoutedSchedule>,
    optimized: SolutionMemo,
    limited: SolutionMemo,
    baseline: SolutionMemo,
    own: Memo<(Shared<Problem>, Rc<OwnSchedule>), Option<OwnSolution>>,
    mdfs: Memo<(Shared<Solution>, Scheduler), Shared<Solution>>,
}

impl Memos {
    pub fn problem(&mut self, document: &Document) -> Shared<Problem> {
        let input = (document.scenario().clone(), document.skipped().to_vec());
        self.problem.get(input, |(scenario, skipped)| Problem::new(scenario, skipped))
    }

    /// A scheduler's solution, and how the worker's making of it stands if it is pending.
    pub fn heuristic(
        &mut self,
        problem: &Shared<Problem>,
        scheduler: Scheduler,
        jobs: &JobTable,
    ) -> (Shared<Solution>, Option<Status>) {
        let unnamed = Unnamed(problem.clone());
        let goal = Goal::Schedule(unnamed.clone(), scheduler);
        let at_once =
            self.schedule.get((unnamed, scheduler), |_| RoutedSchedule::at_once(problem, scheduler));
        let input = (problem.clone(), jobs.schedule(&goal).unwrap_or(at_once));
        let solution = self.heuristic.get(input, |(problem, schedule)| Solution::new(problem, schedule));
        let pending = solution.is_pending().then(|| jobs.status(&goal));
        (solution, pending)
    }

    /// A search goes on when the weight changes. Only if `mdfs` now beats what it has found is a new one begun.
    pub fn search(
        &mut self,
        problem: &Shared<Problem>,
        heuristic: &Solution,
        document: &Document,
        jobs: &JobTable,
    ) -> Search {
        let (unnamed, mdfs) = (Unnamed(problem.clone()), Scheduler::mdfs(document.weight()));
        let is_beaten = |found: &RoutedSchedule| {
            heuristic.scheduler(mdfs.weight) == Some(mdfs)
                && !heuristic.is_pending()
                && is_better(
                    (&heuristic.schedule, heuristic.carried),
                    (&found.schedule, Carried::of(&problem.scenario, &found.schedule)),
                )
        };
        let kept = jobs
            .search(&unnamed)
            .filter(|(to_beat, search)| *to_beat == mdfs || !search.found.as_ref().is_some_and(is_beaten));
        let (to_beat, output) =
            kept.map_or((mdfs, None), |(to_beat, search)| (to_beat, Some(search.clone())));
        let output = output.unwrap_or_default();

        // A schedule from another capacity is shown only if its frame is shorter, or it alone fits all the traffic into a
        // fixed frame. Otherwise the page shows the same schedule as the command does.
        let too_long = |found: &RoutedSchedule| {
            let frame =
                problem.scenario.frame_slots().filter(|_| found.sent < problem.scenario.traffic().total());
            frame.map_or(found.schedule.frame, |frame| u64::from(frame) + 1)
        };
        let shorter = output
            .found
            .clone()
            .and_then(|found| Some((jobs.cached_shorter_than(too_long(&found), problem)?, found)));
        let cached = self.cached.get_if(shorter, |(packed, found)| {
            let cached =
                RoutedSchedule::unpacked(PackedSchedule::clone(packed), problem, Algorithm::Optimize);
            if cached.sent > found.sent {
                return cached;
            }
            let mut schedule =
                Schedule { lower_bound: found.schedule.lower_bound, ..Schedule::clone(&cached.schedule) };
            schedule.raise_bound(found.schedule.frame_bound);
            // The search's proof is for this capacity, and for any frame up to its own.
            RoutedSchedule { schedule: Shared::new(schedule), routes: cached.routes, ..found.clone() }
        });
        let (best, curve, limit) =
            (cached.or(output.found), jobs.trade_off(&unnamed), document.max_switchings());
        let status = match jobs.status(&Goal::Search(unnamed.clone(), to_beat)) {
            _ if !problem.has_traffic() => Status::Done,
            Status::Done if limit.is_some() => jobs.status(&Goal::TradeOff(unnamed)),
            status => status,
        };
        let limited = limit.and_then(|limit| {
            let points = curve.as_ref().map_or(&[][..], |curve| curve);
            let within = points.iter().chain(&best).filter(|point| point.switchings() <= limit.into());
            within.min_by_key(|point| (point.height(), point.switchings())).or(points.first()).cloned()
        });
        let optimized = solution(&mut self.optimized, problem, best);
        let limited = solution(&mut self.limited, problem, limited);
        Search {
            status,
            chosen: if limit.is_some() { limited } else { optimized.clone() },
            optimized,
            curve,
            milliseconds: output.milliseconds,
            refusal: output.refusal.clone(),
            to_beat,
        }
    }

    pub fn own(&mut self, problem: &Shared<Problem>, document: &Document) -> Option<OwnSolution> {
        let input =
            document.own_schedule().filter(|_| !problem.blocked).map(|own| (problem.clone(), own.clone()));
        self.own.get_if(input, |(problem, own)| {
            let Judged { routed, flaw, .. } = own.judged(&problem.scenario)?;
            Some(OwnSolution {
                solution: Solution::of_routed(problem, routed, Some(&own.name)),
                flaw: flaw.map(Shared::new),
            })
        })?
    }

    pub fn baseline(&mut self, document: &Document, jobs: &JobTable) -> Option<Baseline> {
        let Some((pinned, goal)) = document.baseline().zip(Goal::of_baseline(document)) else {
            self.baseline = Memo::default();
            return document.baseline().cloned();
        };
        Some(Baseline {
            solution: solution(&mut self.baseline, &pinned.solution.problem, jobs.schedule(&goal))?,
            ..*pinned
        })
    }

    /// MDFS's schedule, whichever algorithm made `heuristic`. A large scenario has it only if MDFS did.
    pub fn mdfs(
        &mut self,
        heuristic: Option<&Shared<Solution>>,
        document: &Document,
    ) -> Option<Shared<Solution>> {
        let mdfs = Scheduler::mdfs(document.weight());
        let solution =
            self.mdfs.get_if(heuristic.map(|heuristic| (heuristic.clone(), mdfs)), |(heuristic, _)| {
                if document.heuristic() == mdfs {
                    heuristic.clone()
                } else {
                    Solution::by(&heuristic.asked, mdfs)
                }
            });
        solution.filter(|solution| !solution.is_pending())
    }
}
