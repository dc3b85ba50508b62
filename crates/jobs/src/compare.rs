//! Times the schedulers that Compare lists.

use sstdma::{Scenario, Stranded, solve};

use crate::protocol::{Figures, Reply};
use crate::reporter::Reporter;
use crate::scheduler::Scheduler;

/// Browsers compile on first use, and round their clocks. So a run that takes less than the first time is repeated
/// for at least the second, and the mean is taken. Both are in milliseconds.
const TOO_SHORT_TO_TIME: f64 = 5.0;
const LEAST_TIMED: f64 = 1.0;

pub async fn compare(
    scenario: &Scenario,
    schedulers: &[Scheduler],
    reporter: &Reporter,
) -> Result<(), Stranded> {
    let mut rows = Vec::new();
    for &scheduler in schedulers {
        let run = || solve(scenario, scheduler.algorithm, scheduler.options());
        let began = reporter.now();
        let (schedule, mut milliseconds) = (run()?, reporter.now() - began);
        if milliseconds < TOO_SHORT_TO_TIME {
            let (began, mut runs) = (reporter.now(), 0.0);
            while runs == 0.0 || reporter.now() - began < LEAST_TIMED {
                std::hint::black_box(run()?);
                runs += 1.0;
            }
            milliseconds = (reporter.now() - began) / runs;
        }
        rows.push((scheduler, Figures::of(scenario, &schedule, milliseconds)));
        reporter.send_if_due(|| Reply::Compared(std::mem::take(&mut rows)));
        reporter.pause_if_due().await;
    }
    reporter.send(Reply::Compared(rows));
    Ok(())
}
