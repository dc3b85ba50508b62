//! How a task sends its replies, and pauses. The clock sets the pace of both, but no schedule depends on it.

use std::cell::Cell;

use sstdma_operations::Next;

use crate::messages::Message;
use crate::protocol::Reply;

/// Progress is reported at most this often, in milliseconds, so that the page has time for other things.
const REPORT_INTERVAL: f64 = 100.0;

pub struct Reporter {
    clock: Box<dyn Fn() -> f64>,
    post: Box<dyn Fn(Message)>,
    next_report: Cell<f64>,
    next_share: Cell<f64>,
    end_of_slice: Cell<f64>,
    /// The task can do nothing until the page delivers a piece.
    is_waiting: Cell<bool>,
}

impl Reporter {
    pub fn new(clock: Box<dyn Fn() -> f64>, post: Box<dyn Fn(Message)>) -> Self {
        let (next_report, end_of_slice, is_waiting) = Default::default();
        let next_share = Cell::new(clock() + REPORT_INTERVAL);
        Self { clock, post, next_report, next_share, end_of_slice, is_waiting }
    }

    /// The time in milliseconds.
    pub fn now(&self) -> f64 {
        (self.clock)()
    }

    pub fn begin_slice(&self, milliseconds: f64) {
        self.end_of_slice.set(self.now() + milliseconds);
    }

    pub fn is_waiting(&self) -> bool {
        self.is_waiting.get()
    }

    pub fn set_waiting(&self, is_waiting: bool) {
        self.is_waiting.set(is_waiting);
    }

    pub fn post(&self, message: Message) {
        (self.post)(message);
    }

    pub fn send(&self, reply: Reply) {
        self.post(Message::Reply(reply));
        self.next_report.set(self.now() + REPORT_INTERVAL);
    }

    /// Sends a report if one is due.
    pub fn send_if_due(&self, report: impl FnOnce() -> Reply) {
        if self.now() >= self.next_report.get() {
            self.send(report());
        }
    }

    /// Sends the share that is done, unless something has been sent lately. It does not put off the next report.
    pub fn send_share_if_due(&self, share: f64) {
        let now = self.now();
        if now >= self.next_report.get().max(self.next_share.get()) {
            self.post(Message::Reply(Reply::Share(share)));
            self.next_share.set(now + REPORT_INTERVAL);
        }
    }

    /// Whether the task goes on in this slice.
    pub fn next(&self) -> Next {
        if self.is_waiting() || self.now() >= self.end_of_slice.get() { Next::Pause } else { Next::Continue }
    }

    /// Waits for the next slice, if this one is over.
    pub async fn pause_if_due(&self) {
        if self.next() == Next::Pause {
            sstdma_operations::pause().await;
        }
    }
}
