//! How a task sends its replies, and pauses. The clock sets the pace of both, but no schedule depends on it.

use std::cell::Cell;
use std::task::Poll;

use crate::protocol::Reply;

/// Progress is reported at most this often, in milliseconds, so that the page has time for other things.
const REPORT_INTERVAL: f64 = 100.0;

pub struct Reporter {
    clock: Box<dyn Fn() -> f64>,
    post: Box<dyn Fn(Reply)>,
    next_report: Cell<f64>,
    end_of_slice: Cell<f64>,
}

impl Reporter {
    pub fn new(clock: Box<dyn Fn() -> f64>, post: Box<dyn Fn(Reply)>) -> Self {
        Self { clock, post, next_report: Cell::default(), end_of_slice: Cell::default() }
    }

    /// The time in milliseconds.
    pub fn now(&self) -> f64 {
        (self.clock)()
    }

    pub fn begin_slice(&self, milliseconds: f64) {
        self.end_of_slice.set(self.now() + milliseconds);
    }

    pub fn send(&self, reply: Reply) {
        (self.post)(reply);
        self.next_report.set(self.now() + REPORT_INTERVAL);
    }

    /// Sends a report if one is due, and then pauses.
    pub async fn progress(&self, report: impl FnOnce() -> Reply) {
        if self.now() >= self.next_report.get() {
            self.send(report());
        }
        self.pause().await;
    }

    /// Waits for the next slice, if this one is over.
    pub async fn pause(&self) {
        let mut is_over = self.now() >= self.end_of_slice.get();
        std::future::poll_fn(|_| if std::mem::take(&mut is_over) { Poll::Pending } else { Poll::Ready(()) })
            .await;
    }
}
