//! How long work is stopped, or taken in slices.
//!
//! Long work is an `async fn` that awaits a [`Pause`] every few milliseconds, and nothing else. It knows of no watcher:
//! [`drive`] asks the watcher at each pause, and stops the work by dropping it. A pause never changes a result.

use std::ops::ControlFlow;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

/// A step is about one look at a table, so this many take a few milliseconds.
const STEPS_BETWEEN_PAUSES: usize = 1_000_000;

/// Hands control back to [`drive`] once, if it is due.
#[must_use = "a pause does nothing unless it is awaited"]
pub(crate) struct Pause {
    is_due: bool,
}

impl Future for Pause {
    type Output = ();

    #[inline]
    fn poll(mut self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<()> {
        if std::mem::take(&mut self.is_due) { Poll::Pending } else { Poll::Ready(()) }
    }
}

/// A pause that is always due.
pub(crate) fn pause() -> Pause {
    Pause { is_due: true }
}

/// Counts the steps of a loop, so that small work never pauses.
#[derive(Default)]
pub(crate) struct Pace {
    steps: usize,
}

impl Pace {
    /// Counts more steps, and returns a pause that is due if there have been enough since the last.
    #[inline]
    pub fn after(&mut self, steps: usize) -> Pause {
        self.steps = self.steps.saturating_add(steps);
        let is_due = self.steps >= STEPS_BETWEEN_PAUSES;
        if is_due {
            self.steps = 0;
        }
        Pause { is_due }
    }
}

/// Runs work to its end, and calls `at_pause` at each pause. If that breaks, the result is `None`.
pub(crate) async fn drive<T>(
    work: impl Future<Output = T>,
    mut at_pause: impl AsyncFnMut() -> ControlFlow<()>,
) -> Option<T> {
    let mut work = pin!(work);
    loop {
        if let Poll::Ready(result) = go_on(work.as_mut()) {
            return Some(result);
        }
        at_pause().await.continue_value()?;
    }
}

/// Runs work to its end, without pausing.
pub(crate) fn block_on<T>(work: impl Future<Output = T>) -> T {
    let mut work = pin!(work);
    loop {
        if let Poll::Ready(result) = go_on(work.as_mut()) {
            return result;
        }
    }
}

fn go_on<T>(work: Pin<&mut impl Future<Output = T>>) -> Poll<T> {
    work.poll(&mut Context::from_waker(Waker::noop()))
}
