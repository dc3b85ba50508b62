//! Runs an operation on threads, shows its progress, and stops it at Ctrl+C or at the time limit.

use std::cell::{Cell, RefCell};
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use sstdma_operations::{Context, Failure, Next, Noted, Progress, SoFar, Threads, finish};

use crate::progress::ProgressLine;

/// The work should stop, or has ended. Ctrl+C then ends the command, as it usually does.
static IS_STOPPING: AtomicBool = AtomicBool::new(false);

/// A heuristic may go on for this long after a stop, since it would otherwise leave nothing to print.
const TIME_TO_FINISH: Duration = Duration::from_millis(500);

/// A command makes one of these before it reads its files, since the time limit counts from then.
pub struct Runner {
    began: Instant,
    time_limit: Option<Duration>,
    pool: Threads,
}

impl Runner {
    pub fn new(time_limit: Option<Duration>, threads: Option<NonZeroUsize>) -> Self {
        Self {
            began: Instant::now(),
            time_limit,
            pool: threads.map_or_else(Threads::for_every_core, Threads::new),
        }
    }

    fn should_stop(&self) -> bool {
        IS_STOPPING.load(Ordering::Relaxed)
            || self.time_limit.is_some_and(|limit| self.began.elapsed() >= limit)
    }

    /// Does one of several pieces of work, with no progress line.
    pub fn quietly<T>(&self, work: impl FnOnce(&Context) -> T) -> T {
        let watch = |_: Progress| if self.should_stop() { Next::Stop } else { Next::Continue };
        work(&Context::new(&watch, &self.pool))
    }

    pub fn run<T>(
        self,
        work: impl AsyncFnOnce(&Context) -> Result<Noted<T>, Failure>,
    ) -> Result<Noted<T>, Failure> {
        // Where no handler can be set, Ctrl+C simply ends the command.
        _ = ctrlc::set_handler(|| {
            if IS_STOPPING.swap(true, Ordering::Relaxed) {
                std::process::exit(130);
            }
        });
        let (line, stopped_at, has_advised) =
            (RefCell::new(ProgressLine::default()), Cell::new(None), Cell::new(false));
        let watch = |Progress { share, so_far, .. }: Progress| {
            if line.borrow_mut().show(share)
                && !has_advised.get()
                && let SoFar::Reporting(report) = so_far
                && let Some(advice) = Some(report().next_step.sentence).filter(|advice| !advice.is_empty())
            {
                has_advised.set(true);
                eprintln!("sstdma: so far: {advice}");
            }
            if !self.should_stop() {
                return Next::Continue;
            }
            let since = stopped_at.get().unwrap_or_else(Instant::now);
            stopped_at.set(Some(since));
            let may_finish = matches!(so_far, SoFar::OnlySchedule) && since.elapsed() < TIME_TO_FINISH;
            if may_finish { Next::Continue } else { Next::Stop }
        };
        let result = finish(work(&Context::new(&watch, &self.pool)));
        IS_STOPPING.store(true, Ordering::Relaxed);
        result
    }
}
