//! Long work is written as a future, so that a caller on a browser's main thread can pause it between slices.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

/// Runs such a future to its end, without pausing.
pub(crate) fn block_on<T>(work: impl Future<Output = T>) -> T {
    let mut work = pin!(work);
    loop {
        if let Poll::Ready(result) = work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
    }
}
