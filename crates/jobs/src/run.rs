//! A task under way.

use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Waker};

use crate::answer::answer;
use crate::protocol::{Reply, Task};
use crate::reporter::Reporter;

/// It works in slices of time, between which its thread can be ended or do other things.
pub struct Run {
    reporter: Rc<Reporter>,
    work: Option<Pin<Box<dyn Future<Output = ()>>>>,
}

impl Run {
    /// `clock` counts milliseconds, and `post` gets each reply.
    pub fn new(task: Task, clock: impl Fn() -> f64 + 'static, post: impl Fn(Reply) + 'static) -> Self {
        let reporter = Rc::new(Reporter::new(Box::new(clock), Box::new(post)));
        let own = reporter.clone();
        let work = async move { own.send(answer(task, &own).await.unwrap_or(Reply::Failed)) };
        Self { reporter, work: Some(Box::pin(work)) }
    }

    /// Works for about so many milliseconds, and says whether there is more to do.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        self.reporter.begin_slice(milliseconds);
        self.work.take_if(|work| work.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready());
        self.work.is_some()
    }
}
