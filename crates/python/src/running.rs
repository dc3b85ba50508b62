//! Runs an operation without the interpreter's lock, reports its progress, and stops it at Ctrl+C.

use std::cell::{Cell, OnceCell};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use sstdma_operations::{Context, Failure, Next, Progress, Threads, finish};

pyo3::import_exception!(sstdma._errors, Error);

/// Taking the lock may mean waiting for another thread, so it is done only this often.
const BETWEEN_REPORTS: Duration = Duration::from_millis(100);

/// Counting the cores takes longer than a small schedule does.
static POOL: LazyLock<Threads> = LazyLock::new(Threads::for_every_core);

pub fn exception(Failure { message, code, place, .. }: Failure) -> PyErr {
    Error::new_err((message, code, place))
}

/// An exception from a signal's handler or from `on_progress` stops the work, and is raised in place of its result.
pub fn run<T: Send>(
    python: Python<'_>,
    on_progress: Option<Py<PyAny>>,
    work: impl AsyncFnOnce(&Context) -> Result<T, Failure> + Send,
) -> PyResult<T> {
    let report = |python: Python<'_>, share: f64| {
        on_progress.iter().try_for_each(|hear| hear.call1(python, (share,)).map(drop))
    };
    let result = python.detach(|| {
        let (reported_at, raised) = (Cell::new(Instant::now()), OnceCell::new());
        let watch = |Progress { share, .. }: Progress| {
            if raised.get().is_none() && reported_at.get().elapsed() > BETWEEN_REPORTS {
                if let Err(error) =
                    Python::attach(|python| python.check_signals().and_then(|()| report(python, share)))
                {
                    raised.get_or_init(|| error);
                }
                reported_at.set(Instant::now());
            }
            if raised.get().is_some() { Next::Stop } else { Next::Continue }
        };
        let result = finish(work(&Context::new(&watch, &*POOL)));
        raised.into_inner().map_or_else(|| result.map_err(exception), Err)
    })?;
    report(python, 1.0).map(|()| result)
}
