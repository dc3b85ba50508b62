//! A large scenario's schedule, as it comes from the worker in parts.

use sstdma::Schedule;

use super::{Solution, Status};
use crate::shared::Shared;
use crate::worker::{Contender, Job, Reply, Task, Ticket};

pub struct Making {
    /// The solution with nothing scheduled, which is what is shown meanwhile.
    pub pending: Shared<Solution>,
    pub maker: Contender,
    pub status: Status,
    pub made: Option<Shared<Solution>>,
    so_far: Schedule,
    ticket: Ticket,
}

impl Making {
    /// There is nothing to make unless the solution is pending.
    pub fn of(pending: &Shared<Solution>, maker: Contender) -> Option<Self> {
        pending.is_pending().then(|| Self {
            pending: pending.clone(),
            maker,
            status: Status::Running(0.0),
            made: None,
            so_far: Schedule::clone(&pending.schedule),
            ticket: Ticket::fresh(),
        })
    }

    pub fn is_running(&self) -> bool {
        matches!(self.status, Status::Running(_))
    }

    pub fn awaits(&self, ticket: Ticket) -> bool {
        self.is_running() && ticket == self.ticket
    }

    pub fn job(&self) -> Option<Job> {
        let (scenario, task) = (self.pending.scenario.clone(), Task::Schedule(self.maker));
        self.is_running().then_some(Job { ticket: self.ticket, scenario, task })
    }

    /// Goes on from the beginning, or stops there. One that is done stays so.
    pub fn reset(&mut self, status: Status) {
        if self.made.is_none() {
            (self.status, self.ticket) = (status, Ticket::fresh());
            self.so_far = Schedule::clone(&self.pending.schedule);
        }
    }

    /// Another job goes first. The worker will begin this one again, so the parts that have come are void.
    pub fn give_way(&mut self) {
        if self.is_running() && self.so_far.frame > 0 {
            self.reset(Status::Running(0.0));
        }
    }

    pub fn finish(&mut self, made: Shared<Solution>) {
        (self.made, self.status) = (Some(made), Status::Done);
    }

    pub fn hear(&mut self, reply: &Reply) {
        match reply {
            Reply::Part(share, found) => {
                found.append_to(&mut self.so_far);
                self.status = Status::Running(*share);
            }
            Reply::Done => {
                let schedule = std::mem::replace(&mut self.so_far, Schedule::clone(&self.pending.schedule));
                self.finish(Shared::new(self.pending.with(schedule)));
            }
            _ => self.reset(Status::Failed),
        }
    }
}
