//! Has the workers do the job that the state asks for. All the elements of a page share them, and their jobs are taken in
//! turn. One worker runs the task, and a pool of others runs the parts that it hands out.

use std::cell::RefCell;
use std::collections::VecDeque;

use gloo::timers::callback::Timeout;
use js_sys::Function;
use sstdma_jobs::{Delivery, Message, Reply, Request, Task};
use sstdma_state::{Action, Job, JobId};
use yew::Callback;

use super::worker::Worker;
use super::worker_pool::WorkerPool;

/// A search takes a whole core, so it waits this many milliseconds for the edit to reach the screen.
const SEARCH_DELAY: u32 = 50;

/// One element's use of the workers.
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
    pool: WorkerPool,
    running: Option<QueuedJob>,
    waiting: VecDeque<QueuedJob>,
    runners_made: u32,
    runners_alive: u32,
}

thread_local! {
    static QUEUE: RefCell<Queue> = RefCell::default();
}

impl Queue {
    /// A busy worker may not look at its messages for a while, so it is stopped by being ended.
    fn end_busy_workers(&mut self) {
        self.worker = None;
        self.pool.stop();
    }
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
            if queue.running.take_if(|running| running.runner == self.id).is_some() {
                queue.end_busy_workers();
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
            if queue.runners_alive == 0 {
                (queue.worker, queue.pool) = Default::default();
            }
        });
    }
}

fn start_next(spawn: &Function) {
    let has_failed = QUEUE.with_borrow_mut(|queue| {
        let Some(next) = queue.running.is_none().then(|| queue.waiting.pop_front()).flatten() else {
            return false;
        };
        if queue.worker.is_none() {
            let for_later = spawn.clone();
            queue.worker = Worker::spawn(
                spawn,
                "worker",
                &Callback::from(move |message| hear_task(&for_later, message)),
            );
        }
        let request = Request::Task(queue.running.insert(next).job.task.clone().into());
        !queue.worker.as_ref().is_some_and(|worker| worker.send(&request, None))
    });
    if has_failed {
        receive(spawn, Reply::Died);
    }
}

fn hear_task(spawn: &Function, message: Option<Message>) {
    match message {
        Some(Message::Reply(reply)) => receive(spawn, reply),
        Some(Message::Parts(parts)) => {
            QUEUE.with_borrow_mut(|queue| queue.pool.begin(parts));
            hand_out(spawn);
        }
        _ => receive(spawn, Reply::Died),
    }
}

/// A worker of the pool that fails takes the whole job with it, and the state begins that again.
fn hear_part(spawn: &Function, member: usize, message: Option<Message>) {
    match message {
        Some(Message::Piece(piece)) => QUEUE.with_borrow(|queue| {
            if let Some((worker, position)) = queue.worker.as_ref().zip(queue.pool.part_of(member)) {
                worker.deliver(&Delivery::Piece(position, piece));
            }
        }),
        Some(Message::Reply(Reply::Done)) => {
            QUEUE.with_borrow_mut(|queue| queue.pool.end_part(member));
            hand_out(spawn);
        }
        _ => {
            if QUEUE.with_borrow_mut(|queue| queue.pool.remove(member)) {
                receive(spawn, Reply::Died);
            }
        }
    }
}

/// Gives the waiting parts to the pool's free workers, and tells the task when they have all ended.
fn hand_out(spawn: &Function) {
    let spawn_member = |member| {
        let for_later = spawn.clone();
        Worker::spawn(spawn, "pool", &Callback::from(move |message| hear_part(&for_later, member, message)))
    };
    let outcome = QUEUE.with_borrow_mut(|Queue { pool, worker, .. }| {
        pool.hand_out(spawn_member)?;
        worker.as_ref().filter(|_| pool.is_idle()).inspect(|worker| worker.deliver(&Delivery::End));
        Some(())
    });
    if outcome.is_none() {
        receive(spawn, Reply::Died);
    }
}

/// A reply may lead straight to another job, so the queue is not borrowed while it is dispatched.
fn receive(spawn: &Function, reply: Reply) {
    let owner = QUEUE.with_borrow_mut(|queue| {
        let owner = queue.running.as_ref().map(|running| (running.job.id, running.dispatch.clone()));
        queue.running.take_if(|_| reply.is_last());
        if reply == Reply::Died {
            queue.end_busy_workers();
        }
        owner
    });
    if let Some((id, dispatch)) = owner {
        dispatch.emit(Action::Reply(id, reply));
    }
    start_next(spawn);
}
