//! Has the worker do the job that the state asks for. All the elements of a page share one worker, which takes their
//! jobs in turn.

use std::cell::RefCell;
use std::collections::VecDeque;

use gloo::timers::callback::Timeout;
use js_sys::Function;
use sstdma_jobs::{Reply, Task};
use sstdma_state::{Action, Job, JobId};
use yew::Callback;

use super::worker::Worker;

/// A search takes a whole core, so it waits this many milliseconds for the edit to reach the screen.
const SEARCH_DELAY: u32 = 50;

/// One element's use of the worker.
pub struct JobRunner {
    id: u32,
    spawn: Function,
    dispatch: Callback<Action>,
    /// The last job that was queued.
    queued: Option<JobId>,
    start: Option<Timeout>,
}

struct QueuedJob {
    runner: u32,
    job: Job,
    dispatch: Callback<Action>,
}

#[derive(Default)]
struct Queue {
    worker: Option<Worker>,
    running: Option<QueuedJob>,
    waiting: VecDeque<QueuedJob>,
    runners_made: u32,
    runners_alive: u32,
}

thread_local! {
    static QUEUE: RefCell<Queue> = RefCell::default();
}

impl JobRunner {
    pub fn new(spawn: Function, dispatch: Callback<Action>) -> Self {
        let id = QUEUE.with_borrow_mut(|queue| {
            (queue.runners_made, queue.runners_alive) = (queue.runners_made + 1, queue.runners_alive + 1);
            queue.runners_made
        });
        Self { id, spawn, dispatch, queued: None, start: None }
    }

    /// Queues this job unless it has been queued, and ends any other of this element's.
    pub fn run(&mut self, job: Option<&Job>) {
        let id = job.map(|job| job.id);
        if std::mem::replace(&mut self.queued, id) == id {
            return;
        }
        QUEUE.with_borrow_mut(|queue| {
            // A busy worker gets no messages, so the only way to stop it is to end it.
            if queue.running.take_if(|running| running.runner == self.id).is_some() {
                queue.worker = None;
            }
            queue.waiting.retain(|waiting| waiting.runner != self.id);
            queue.waiting.extend(job.map(|job| QueuedJob {
                runner: self.id,
                job: job.clone(),
                dispatch: self.dispatch.clone(),
            }));
        });
        let delay = if matches!(job, Some(Job { task: Task::Search { .. }, .. })) { SEARCH_DELAY } else { 0 };
        let spawn = self.spawn.clone();
        self.start = Some(Timeout::new(delay, move || start_next(&spawn)));
    }
}

impl Drop for JobRunner {
    fn drop(&mut self) {
        self.run(None);
        start_next(&self.spawn);
        QUEUE.with_borrow_mut(|queue| {
            queue.runners_alive -= 1;
            queue.worker.take_if(|_| queue.runners_alive == 0);
        });
    }
}

fn start_next(spawn: &Function) {
    let has_failed = QUEUE.with_borrow_mut(|queue| {
        let Some(next) = queue.running.is_none().then(|| queue.waiting.pop_front()).flatten() else {
            return false;
        };
        if queue.worker.is_none() {
            let own = spawn.clone();
            let on_reply =
                Callback::from(move |reply: Option<Reply>| receive(&own, reply.unwrap_or(Reply::Died)));
            queue.worker = Worker::spawn(spawn, "worker", &on_reply);
        }
        let task = &queue.running.insert(next).job.task;
        !queue.worker.as_ref().is_some_and(|worker| worker.send(task, None))
    });
    if has_failed {
        receive(spawn, Reply::Died);
    }
}

/// A reply may lead straight to another job, so the queue is not borrowed while it is dispatched.
fn receive(spawn: &Function, reply: Reply) {
    let owner = QUEUE.with_borrow_mut(|queue| {
        let owner = queue.running.as_ref().map(|running| (running.job.id, running.dispatch.clone()));
        queue.running.take_if(|_| reply.is_last());
        queue.worker.take_if(|_| reply == Reply::Died);
        owner
    });
    if let Some((id, dispatch)) = owner {
        dispatch.emit(Action::Reply(id, reply));
    }
    start_next(spawn);
}
