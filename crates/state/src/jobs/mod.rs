//! The job table. It has a row for each goal that the page wants from the worker, with its status and its output.
//!
//! After every action, [`JobTable::want`] is given the goals as they now stand. A row whose goal is gone is dropped,
//! and so are the replies that are still on their way to it. One row at most has a job.

mod cache;
mod goal;
mod output;

use sstdma_jobs::{PackedSchedule, Reply, Scheduler, Task};
use sstdma_orbit::Step;

pub use goal::{Goal, Unnamed, have_same_traffic};
pub use output::{Output, SearchOutput};

use crate::problem::Problem;
use crate::saving::work::SavedWork;
use crate::shared::Shared;
use crate::solution::{RoutedSchedule, Solution};
use crate::status::Status;
use cache::ScheduleCache;
use output::Known;

/// A job is begun again this many times for a worker that dies, and then given up.
const MOST_RESTARTS: u8 = 2;

/// "Search longer" multiplies the effort by this.
const LONGER: u32 = 4;

/// No two jobs of one table have the same id.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JobId(u32);

/// What the worker should be doing. Its replies must carry the id.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub id: JobId,
    pub task: Task,
}

pub struct Wanted {
    pub goal: Goal,
    /// Whether the worker should work on it. If not, as for a closed tool, the row only keeps what it has.
    pub is_needed: bool,
}

struct Row {
    goal: Goal,
    status: Status,
    output: Output,
    job: Option<Job>,
    restarts: u8,
}

impl Row {
    fn new(goal: Goal, output: Output) -> Self {
        Self { goal, status: Status::WAITING, output, job: None, restarts: 0 }
    }

    /// Ends its job, if it has one.
    fn set_status(&mut self, status: Status) {
        self.status = status;
        if self.job.take().is_some() {
            self.output.drop_parts(&self.goal);
        }
    }
}

#[derive(Default)]
pub struct JobTable {
    rows: Vec<Row>,
    cache: ScheduleCache,
    jobs_begun: u32,
}

impl JobTable {
    /// Makes these the goals, the most urgent first, and gives the job to the first that needs one. `problem` has the
    /// present scenario. What if starts from `optimized`, and from MDFS as `to_beat`.
    pub fn want(
        &mut self,
        goals: Vec<Wanted>,
        problem: &Problem,
        optimized: Option<&Solution>,
        to_beat: Scheduler,
    ) {
        let mut old = std::mem::take(&mut self.rows);
        let mut is_busy = false;
        self.cache.use_for(&problem.scenario);
        for Wanted { goal, is_needed } in goals {
            if self.row(&goal).is_some() {
                continue;
            }
            let mut row = if let Some(index) = old.iter().position(|row| row.goal == goal) {
                Row { goal, ..old.swap_remove(index) }
            } else {
                let reused = old.iter().find_map(|row| row.output.reused(&row.goal, &goal));
                let output = reused.unwrap_or_else(|| Output::empty(&goal));
                Row::new(goal, output)
            };
            match row.status {
                Status::Running(_) if is_needed && !is_busy => {
                    self.begin(&mut row, optimized, to_beat);
                    is_busy = row.job.is_some();
                }
                Status::Running(_) => row.set_status(Status::WAITING),
                // A tool that has failed gets another try when it is next opened.
                Status::Failed if !is_needed => row.set_status(Status::WAITING),
                Status::Failed | Status::Stopped | Status::Done => {}
            }
            self.rows.push(row);
        }
        for row in old {
            if let (Goal::Search(searched, _), Output::Search(SearchOutput { found: Some(found), .. })) =
                (row.goal, row.output)
            {
                self.cache.insert_found(&searched.0.scenario, &found);
            }
        }
    }

    /// Gives a row a job, unless it has one or is finished.
    fn begin(&mut self, row: &mut Row, optimized: Option<&Solution>, to_beat: Scheduler) {
        if row.job.is_some() {
            return;
        }
        match row.output.task(&row.goal, &Known { optimized, to_beat, cache: &self.cache }) {
            Some(task) => {
                self.jobs_begun += 1;
                row.job = Some(Job { id: JobId(self.jobs_begun), task });
            }
            None => row.status = Status::Done,
        }
    }

    pub fn job(&self) -> Option<&Job> {
        self.rows.iter().find_map(|row| row.job.as_ref())
    }

    /// Adds a reply to the row whose job it answers. A reply to a job that has been ended is dropped.
    pub fn receive(&mut self, id: JobId, reply: Reply) {
        let Some(row) = self.rows.iter_mut().find(|row| row.job.as_ref().is_some_and(|job| job.id == id))
        else {
            return;
        };
        let status = match reply {
            Reply::Share(share)
            | Reply::Progress { share, .. }
            | Reply::TradeOff { share, .. }
            | Reply::Row { share, .. }
            | Reply::Step { share, .. } => Status::Running(share),
            Reply::Part(_)
            | Reply::Compared(_)
            | Reply::Answering(..)
            | Reply::Answered { .. }
            | Reply::Homework(..)
            | Reply::Hint(_) => row.status,
            Reply::Died if row.restarts < MOST_RESTARTS => Status::WAITING,
            Reply::Died | Reply::Failed | Reply::Refused(_) => Status::Failed,
            Reply::Done => Status::Done,
        };
        let is_last = reply.is_last();
        row.output.add(reply, &row.goal, &mut self.cache);
        if is_last {
            row.restarts = if status.is_running() { row.restarts + 1 } else { 0 };
            row.set_status(status);
        } else {
            row.status = status;
        }
    }

    fn row(&self, goal: &Goal) -> Option<&Row> {
        self.rows.iter().find(|row| row.goal == *goal)
    }

    fn row_mut(&mut self, goal: &Goal) -> Option<&mut Row> {
        self.rows.iter_mut().find(|row| row.goal == *goal)
    }

    /// A goal that has no row yet is about to get one.
    pub fn status(&self, goal: &Goal) -> Status {
        self.row(goal).map_or(Status::WAITING, |row| row.status)
    }

    pub fn output(&self, goal: &Goal) -> Option<&Output> {
        self.row(goal).map(|row| &row.output)
    }

    /// The schedule for a [`Goal::Schedule`], once all its parts have come.
    pub fn schedule(&self, goal: &Goal) -> Option<RoutedSchedule> {
        let Output::Schedule { whole, .. } = self.output(goal)? else { return None };
        whole.clone()
    }

    /// The search that there is for a problem, and the scheduler that it set out to beat.
    pub fn search(&self, problem: &Unnamed) -> Option<(Scheduler, &SearchOutput)> {
        self.rows.iter().find_map(|row| match (&row.goal, &row.output) {
            (Goal::Search(searched, to_beat), Output::Search(search)) if searched == problem => {
                Some((*to_beat, search))
            }
            _ => None,
        })
    }

    /// The optimizer's curve so far, once it has a point.
    pub fn trade_off(&self, problem: &Unnamed) -> Option<Shared<Vec<RoutedSchedule>>> {
        let Output::TradeOff(curve) = self.output(&Goal::TradeOff(problem.clone()))? else { return None };
        Some(curve.clone()).filter(|curve| !curve.is_empty())
    }

    /// A schedule that was found for another capacity, fits this one, and is shorter than `frame`.
    pub fn cached_shorter_than(&self, frame: u64, problem: &Problem) -> Option<Shared<PackedSchedule>> {
        self.cache.shorter_than(frame, &problem.scenario)
    }

    /// Puts a better step into a curve.
    pub fn correct_curve(&mut self, goal: &Goal, step: Step, loads: Vec<u8>) {
        if let Some(Row { output: Output::Orbit(curve), .. }) = self.row_mut(goal) {
            *curve = Shared::new(curve.with(step, loads));
        }
    }

    pub fn stop(&mut self, goal: &Goal) {
        if let Some(row) = self.row_mut(goal).filter(|row| row.status.is_running()) {
            row.set_status(Status::Stopped);
        }
    }

    /// Works again on a goal that was stopped or has failed, and says whether this was one.
    pub fn resume(&mut self, goal: &Goal) -> bool {
        let row = self.row_mut(goal).filter(|row| matches!(row.status, Status::Stopped | Status::Failed));
        row.map(|row| row.set_status(Status::WAITING)).is_some()
    }

    /// Runs a finished search again with more effort. It keeps the best schedule so far.
    pub fn search_longer(&mut self, goal: &Goal) {
        if let Some(Row { output: Output::Search(search), status: status @ Status::Done, .. }) =
            self.row_mut(goal)
        {
            (search.effort, *status) = (search.effort.saturating_mul(LONGER), Status::WAITING);
            search.earlier.clone_from(&search.found);
        }
    }

    /// Forgets all searches, and starts from a schedule that came in a link or a save. Unless it was stopped, the search
    /// runs again, since a link holds no proof. A schedule that keeps to a limit on the switchings also begins the curve.
    pub fn restore_search(&mut self, work: &SavedWork) {
        self.rows.retain(|row| !matches!(row.goal, Goal::Search(..) | Goal::TradeOff(_)));
        self.cache = ScheduleCache::default();
        let Some(optimized) = &work.optimized else { return };
        let (problem, found) = (Unnamed(optimized.asked.clone()), optimized.routed_schedule());
        let status = if work.stopped { Status::Stopped } else { Status::WAITING };
        if work.document.max_switchings().is_some() {
            let curve = Output::TradeOff(Shared::new(vec![found.clone()]));
            self.rows.push(Row { status, ..Row::new(Goal::TradeOff(problem.clone()), curve) });
        }
        let goal = Goal::Search(problem, Scheduler::mdfs(work.document.weight()));
        let output = Output::Search(SearchOutput {
            earlier: Some(found.clone()),
            found: Some(found),
            ..SearchOutput::default()
        });
        self.rows.push(Row { status, ..Row::new(goal, output) });
    }
}
