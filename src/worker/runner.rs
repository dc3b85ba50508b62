//! The page's side: it keeps the worker on whatever job the state wants.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::{AttrValue, Callback};

use super::{Job, Reply};

pub struct Runner {
    script: AttrValue,
    report: Callback<(u32, Reply)>,
    thread: Option<Thread>,
    /// The ticket of the last job that was started.
    started: Option<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Idle,
    Busy(u32),
    Broken,
}

struct Thread {
    worker: Worker,
    status: Rc<Cell<Status>>,
    _listeners: [EventListener; 2],
}

impl Runner {
    pub fn new(script: AttrValue, report: Callback<(u32, Reply)>) -> Self {
        Self { script, report, thread: None, started: None }
    }

    /// Starts this job unless it has been started, and ends any other.
    pub fn run(&mut self, job: Option<Job>) {
        let ticket = job.as_ref().map(|job| job.ticket);
        if std::mem::replace(&mut self.started, ticket) == ticket {
            return;
        }
        // A busy worker hears no message, so the only way to stop it is to end it.
        self.thread.take_if(|thread| thread.status.get() != Status::Idle);
        let Some(job) = job else { return };
        if self.thread.is_none() {
            self.thread = Thread::spawn(&self.script, &self.report);
        }
        match &self.thread {
            Some(thread) if thread.worker.post_message(&job.request().into()).is_ok() => {
                thread.status.set(Status::Busy(job.ticket));
            }
            _ => self.report.emit((job.ticket, Reply::Failed)),
        }
    }
}

impl Thread {
    fn spawn(script: &str, report: &Callback<(u32, Reply)>) -> Option<Self> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options(script, &options).ok()?;
        let status = Rc::new(Cell::new(Status::Idle));
        let listeners = ["message", "error"].map(|name| {
            let (status, report) = (status.clone(), report.clone());
            EventListener::new(&worker, name, move |event| {
                let text = event.dyn_ref::<MessageEvent>().and_then(|message| message.data().as_string());
                let reply = text.and_then(|text| serde_json::from_str(&text).ok()).unwrap_or(Reply::Failed);
                let before = status.get();
                match reply {
                    Reply::Done => status.set(Status::Idle),
                    Reply::Failed => status.set(Status::Broken),
                    Reply::Progress { .. } | Reply::Surveyed(_) => {}
                }
                if let Status::Busy(ticket) = before {
                    report.emit((ticket, reply));
                }
            })
        });
        Some(Self { worker, status, _listeners: listeners })
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
