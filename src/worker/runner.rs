//! The page's side. All the elements of a page share one worker, which takes their jobs in turn.

use std::cell::RefCell;
use std::collections::VecDeque;

use gloo::timers::callback::Timeout;
use js_sys::Function;
use yew::Callback;

use super::{Codec, Job, Reply, Task, Thread, Ticket};

/// One element's hold on the worker.
pub struct Runner {
    id: u32,
    spawn: Function,
    report: Callback<(Ticket, Reply)>,
    /// The ticket of the last job that was queued.
    queued: Option<Ticket>,
    start: Option<Timeout>,
}

struct Turn {
    runner: u32,
    job: Job,
    codec: Codec,
    report: Callback<(Ticket, Reply)>,
}

#[derive(Default)]
struct Queue {
    thread: Option<Thread>,
    running: Option<Turn>,
    waiting: VecDeque<Turn>,
    /// The runners that there have been, and that there are.
    made: u32,
    alive: u32,
}

thread_local! {
    static QUEUE: RefCell<Queue> = RefCell::default();
}

impl Runner {
    pub fn new(spawn: Function, report: Callback<(Ticket, Reply)>) -> Self {
        let id = QUEUE.with_borrow_mut(|queue| {
            (queue.made, queue.alive) = (queue.made + 1, queue.alive + 1);
            queue.made
        });
        Self { id, spawn, report, queued: None, start: None }
    }

    /// Queues this job unless it has been queued, and ends any other of this element's.
    pub fn run(&mut self, job: Option<Job>, codec: Codec) {
        let ticket = job.as_ref().map(|job| job.ticket);
        if std::mem::replace(&mut self.queued, ticket) == ticket {
            return;
        }
        // The edit is painted first; and a search, which takes a whole core, waits until that is on the screen.
        let delay = if matches!(job, Some(Job { task: Task::Search { .. }, .. })) { 50 } else { 0 };
        QUEUE.with_borrow_mut(|queue| {
            // A busy worker hears no message, so the only way to stop it is to end it.
            if queue.running.take_if(|turn| turn.runner == self.id).is_some() {
                queue.thread = None;
            }
            queue.waiting.retain(|turn| turn.runner != self.id);
            queue.waiting.extend(job.map(|job| Turn {
                runner: self.id,
                job,
                codec,
                report: self.report.clone(),
            }));
        });
        let spawn = self.spawn.clone();
        self.start = Some(Timeout::new(delay, move || start_next(&spawn)));
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        self.run(None, Codec::PLAIN);
        start_next(&self.spawn);
        QUEUE.with_borrow_mut(|queue| {
            queue.alive -= 1;
            queue.thread.take_if(|_| queue.alive == 0);
        });
    }
}

fn start_next(spawn: &Function) {
    let failed = QUEUE.with_borrow_mut(|queue| {
        let Some(turn) = queue.running.is_none().then(|| queue.waiting.pop_front()).flatten() else {
            return false;
        };
        if queue.thread.is_none() {
            let own = spawn.clone();
            queue.thread = Thread::spawn(spawn, "scheduler", &Callback::from(move |text| hear(&own, text)));
        }
        let Turn { job, codec, .. } = queue.running.insert(turn);
        !queue
            .thread
            .as_ref()
            .zip((codec.request)(job))
            .is_some_and(|(thread, request)| thread.post(&request, None))
    });
    if failed {
        hear(spawn, None);
    }
}

/// A report may come straight back as another job, so the queue is not held meanwhile.
fn hear(spawn: &Function, text: Option<String>) {
    let codec = QUEUE.with_borrow(|queue| queue.running.as_ref().map(|turn| turn.codec));
    let reply = text.zip(codec).and_then(|(text, codec)| (codec.reply)(&text)).unwrap_or(Reply::Died);
    let owner = QUEUE.with_borrow_mut(|queue| {
        let owner = queue.running.as_ref().map(|turn| (turn.job.ticket, turn.report.clone()));
        queue.running.take_if(|_| matches!(reply, Reply::Done | Reply::Failed | Reply::Died));
        queue.thread.take_if(|_| matches!(reply, Reply::Died));
        owner
    });
    if let Some((ticket, report)) = owner {
        report.emit((ticket, reply));
    }
    start_next(spawn);
}
