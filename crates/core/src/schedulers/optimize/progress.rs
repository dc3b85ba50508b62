//! What a caller is told while the search runs.

use crate::Schedule;

/// A report on the progress of the search.
#[derive(Clone, Copy, Debug)]
pub struct Progress<'a> {
    /// The best schedule so far.
    pub best: &'a Schedule,
    /// Whether that has changed since the last report, if only in its bound.
    pub improved: bool,
    /// The share of the budget that is spent, from 0 to 1. The search may end sooner.
    pub spent: f64,
}

/// However large the budget is, a watcher gets its chance to stop after so much work.
const MOST_WORK_UNREPORTED: u64 = 10_000_000;

/// Lets through a report of each improvement, and at least one for each hundredth of the budget.
#[derive(Default)]
pub struct ReportFilter {
    /// The highest share spent so far, and the share at the last report. A second search starts again from 0.
    most_spent: f64,
    reported: f64,
    /// The work at the last report.
    work: u64,
}

impl ReportFilter {
    /// A report that says nothing new.
    pub fn again<'a>(&self, best: &'a Schedule) -> Progress<'a> {
        Progress { best, improved: false, spent: self.most_spent }
    }

    pub fn pass<'a>(&mut self, progress: Progress<'a>, work: u64) -> Option<Progress<'a>> {
        self.reported = self.reported.min(progress.spent);
        if !progress.improved
            && progress.spent < self.reported + 0.01
            && work < self.work + MOST_WORK_UNREPORTED
        {
            return None;
        }
        self.work = work;
        (self.most_spent, self.reported) = (self.most_spent.max(progress.spent), progress.spent);
        Some(Progress { spent: self.most_spent, ..progress })
    }
}
