//! The page's side: it keeps the worker on whatever job the state wants.

use std::cell::Cell;
use std::rc::Rc;

use yew::{AttrValue, Callback};

use super::{Job, Reply, Thread};

pub struct Runner {
    script: AttrValue,
    report: Callback<(u32, Reply)>,
    hold: Option<Hold>,
    /// The ticket of the last job that was started.
    started: Option<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Idle,
    Busy(u32),
    Broken,
}

struct Hold {
    thread: Thread,
    status: Rc<Cell<Status>>,
}

impl Runner {
    pub fn new(script: AttrValue, report: Callback<(u32, Reply)>) -> Self {
        Self { script, report, hold: None, started: None }
    }

    /// Starts this job unless it has been started, and ends any other.
    pub fn run(&mut self, job: Option<Job>) {
        let ticket = job.as_ref().map(|job| job.ticket);
        if std::mem::replace(&mut self.started, ticket) == ticket {
            return;
        }
        // A busy worker hears no message, so the only way to stop it is to end it.
        self.hold.take_if(|hold| hold.status.get() != Status::Idle);
        let Some(job) = job else { return };
        if self.hold.is_none() {
            self.hold = Hold::spawn(&self.script, &self.report);
        }
        match &self.hold {
            Some(hold) if hold.thread.post(&job.request(), None) => {
                hold.status.set(Status::Busy(job.ticket));
            }
            _ => self.report.emit((job.ticket, Reply::Failed)),
        }
    }
}

impl Hold {
    fn spawn(script: &str, report: &Callback<(u32, Reply)>) -> Option<Self> {
        let (status, report) = (Rc::new(Cell::new(Status::Idle)), report.clone());
        let thread = Thread::spawn(script, "scheduler", &{
            let status = status.clone();
            Callback::from(move |text: Option<String>| {
                let reply = text.and_then(|text| serde_json::from_str(&text).ok()).unwrap_or(Reply::Failed);
                let before = status.get();
                match reply {
                    Reply::Done => status.set(Status::Idle),
                    Reply::Failed => status.set(Status::Broken),
                    _ => {}
                }
                if let Status::Busy(ticket) = before {
                    report.emit((ticket, reply));
                }
            })
        })?;
        Some(Self { thread, status })
    }
}
