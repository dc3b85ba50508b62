//! What the worker is asked, and where its replies go.

use sstdma::Algorithm;

use super::making::Making;
use super::{Help, State, Status, Tool};
use crate::worker::{Job, Reply, Task, Ticket};

/// A job is begun again so many times for a worker that dies, and then given up.
const MOST_RESTARTS: u8 = 2;

impl State {
    /// What the worker should be doing.
    pub fn job(&self) -> Option<Job> {
        let made = [&self.making, &self.baseline_making].into_iter().flatten().find_map(Making::job);
        made.or_else(|| {
            self.study
                .job(|| self.errand())
                .filter(|_| !self.is_held() || self.view.tool == Some(Tool::Paper))
        })
    }

    /// Whether the search and the tools wait for the chosen algorithm's schedule.
    pub fn is_held(&self) -> bool {
        self.making.is_some() && self.document.algorithm != Algorithm::Optimize
    }

    /// What the open tool still needs.
    fn errand(&self) -> Option<Task> {
        match self.view.tool? {
            Tool::Paper => self.rerun.task(),
            _ if self.quick.bounds.frame == 0 => None,
            Tool::TryIt if self.desk.as_ref()?.help == Help::Asked => {
                Some(Task::Hint(self.document.attempt.to_vec()))
            }
            Tool::Steps | Tool::Why | Tool::TryIt => None,
            Tool::WhatIf if self.quick.stranded.is_some() || self.study.search.is_too_long => None,
            Tool::WhatIf => self.study.plan(self.view.questions.list(&self.document)),
            Tool::Compare => self.study.survey(self.document.weight),
        }
    }

    /// Stops the schedule and the search. A baseline is still made.
    pub(super) fn stop(&mut self) {
        self.making.iter_mut().for_each(|making| making.reset(Status::Stopped));
        self.study.stop();
    }

    pub(super) fn resume(&mut self) {
        let mut is_remade = false;
        for making in [&mut self.making, &mut self.baseline_making].into_iter().flatten() {
            if matches!(making.status, Status::Stopped | Status::Failed) {
                making.reset(Status::Running(0.0));
                is_remade = true;
            }
        }
        if !is_remade || self.study.search.status != Status::Done {
            self.study.resume();
        }
    }

    /// A reply to any job but the present one is dropped.
    pub(super) fn hear(&mut self, ticket: Ticket, mut reply: Reply) {
        let making = [&mut self.making, &mut self.baseline_making]
            .into_iter()
            .flatten()
            .find(|making| making.awaits(ticket));
        if making.is_none() && !self.study.is_current(ticket) {
            return;
        }
        match reply {
            Reply::Died if self.restarts < MOST_RESTARTS => {
                self.restarts += 1;
                return making
                    .map_or_else(|| self.study.restart(), |making| making.reset(Status::Running(0.0)));
            }
            Reply::Died => (self.restarts, reply) = (0, Reply::Failed),
            Reply::Done => self.restarts = 0,
            _ => {}
        }
        if let Some(making) = making {
            making.hear(&reply);
            self.take_made();
        } else if let Some(reply) = self.overhear(reply) {
            self.study.hear(reply, &self.quick);
            self.show();
        }
    }

    /// Takes in a reply to the present job, if it is about the exercise or the paper. Any other is handed back.
    fn overhear(&mut self, reply: Reply) -> Option<Reply> {
        let waiting = self.desk.as_mut().filter(|desk| desk.help == Help::Asked);
        match (reply, waiting) {
            (Reply::Paper { share, row }, _) => self.rerun.hear(share, row),
            (Reply::Hinted(hint), Some(desk)) => desk.help = hint.map_or(Help::Failed, Help::Given),
            (Reply::Failed, _) if self.study.is_searching() => return Some(Reply::Failed),
            (Reply::Failed, _) if self.view.tool == Some(Tool::Paper) => {
                self.rerun.status = Status::Failed;
            }
            (Reply::Failed, Some(desk)) if self.view.tool == Some(Tool::TryIt) => desk.help = Help::Failed,
            (reply, _) => return Some(reply),
        }
        None
    }
}
