//! A request under way.

use std::pin::Pin;
use std::rc::Rc;

use sstdma_operations::{InTurn, Part, poll};

use crate::answer::Answerer;
use crate::messages::{Delivery, Message, Request, decode, encode};
use crate::protocol::Reply;
use crate::reporter::Reporter;
use crate::worker_pool::WorkerPool;

/// It works in slices of time, between which its thread can be ended or do other things.
pub struct Run {
    reporter: Rc<Reporter>,
    pool: Rc<WorkerPool>,
    work: Option<Pin<Box<dyn Future<Output = ()>>>>,
}

impl Run {
    /// `clock` counts milliseconds, and `post` gets each message. Without a pool, a task runs its parts itself.
    pub fn new(
        request: Request,
        has_pool: bool,
        clock: impl Fn() -> f64 + 'static,
        post: impl Fn(Message) + 'static,
    ) -> Self {
        let reporter = Rc::new(Reporter::new(Box::new(clock), Box::new(post)));
        let pool = Rc::new(WorkerPool::new(reporter.clone()));
        let work = carry_out(request, reporter.clone(), has_pool.then(|| pool.clone()));
        Self { reporter, pool, work: Some(Box::pin(work)) }
    }

    /// Works for about this many milliseconds, and says whether there is more to do.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        self.reporter.begin_slice(milliseconds);
        self.work.take_if(|work| poll(work.as_mut()).is_some());
        self.work.is_some()
    }

    /// Whether it can do nothing until it [receives](Self::receive) something.
    pub fn is_waiting(&self) -> bool {
        self.reporter.is_waiting()
    }

    pub fn receive(&self, delivery: Delivery) {
        self.pool.receive(delivery);
    }
}

async fn carry_out(request: Request, reporter: Rc<Reporter>, pool: Option<Rc<WorkerPool>>) {
    let last = match request {
        Request::Task(task) => {
            Answerer::new(&reporter, pool.as_deref().map_or(&InTurn, |pool| pool)).answer(*task).await
        }
        Request::Part(part) => send_pieces(decode(&part), &reporter).await.unwrap_or(Reply::Failed),
    };
    reporter.send(last);
}

async fn send_pieces(part: Option<Part>, reporter: &Reporter) -> Option<Reply> {
    for piece in part?.pieces() {
        if let Some(piece) = piece {
            reporter.post(Message::Piece(encode(&piece).into()));
        }
        reporter.pause_if_due().await;
    }
    Some(Reply::Done)
}
