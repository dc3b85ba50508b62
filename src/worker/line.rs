//! A job's line to the page. Its clock paces the replies, ends the slices and times the runs; no schedule depends on it.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use super::Reply;
use super::jobs::serve;

/// Reports come no oftener than this, in milliseconds, so that the page has time for other things.
const PACE: f64 = 100.0;

pub struct Line {
    clock: Box<dyn Fn() -> f64>,
    post: Box<dyn Fn(String)>,
    next_report: Cell<f64>,
    end_of_slice: Cell<f64>,
}

impl Line {
    /// In milliseconds.
    pub fn now(&self) -> f64 {
        (self.clock)()
    }

    pub fn reply(&self, reply: &Reply) {
        (self.post)(serde_json::to_string(reply).unwrap_or_default());
        self.next_report.set(self.now() + PACE);
    }

    /// Sends a report if one is due, and then waits for the next slice if this one is over.
    pub async fn report(&self, report: impl FnOnce() -> Reply) {
        if self.now() >= self.next_report.get() {
            self.reply(&report());
        }
        self.pause().await;
    }

    /// Waits for the next slice if this one is over.
    pub async fn pause(&self) {
        let mut is_over = self.now() >= self.end_of_slice.get();
        std::future::poll_fn(|_| if std::mem::take(&mut is_over) { Poll::Pending } else { Poll::Ready(()) })
            .await;
    }
}

/// A request under way. It is taken in slices, between which its thread can be ended or do other things.
pub struct Run {
    line: Rc<Line>,
    work: Option<Pin<Box<dyn Future<Output = ()>>>>,
}

impl Run {
    /// `clock` counts milliseconds, and `post` gets each reply as JSON.
    pub fn new(request: String, clock: impl Fn() -> f64 + 'static, post: impl Fn(String) + 'static) -> Self {
        let (next_report, end_of_slice) = Default::default();
        let line = Rc::new(Line { clock: Box::new(clock), post: Box::new(post), next_report, end_of_slice });
        let own = line.clone();
        Self { line, work: Some(Box::pin(async move { serve(&request, &own).await })) }
    }

    /// Works for about so many milliseconds, and says whether there is more to do.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        self.line.end_of_slice.set(self.line.now() + milliseconds);
        self.work.take_if(|work| work.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready());
        self.work.is_some()
    }
}
