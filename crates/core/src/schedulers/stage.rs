//! What a caller is told while a scheduler runs.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;

use crate::pause::{drive, pause};
use crate::{Routed, Stranded};

/// How far [`solve_watched`](crate::solve_watched) has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Stage<'a> {
    /// From 0 to 1. Until there is a [`best`](Self::best), it is roughly the share of the first schedule that is made.
    /// It then starts again, as the share of the search's budget that is spent. The search may end sooner.
    pub share: f64,
    /// The bursts made so far for the first schedule, so that a caller can give up on one that is too long.
    pub bursts: usize,
    /// The best whole schedule so far, with its routes and its proof. Only the optimizer has one before it returns.
    pub best: Option<&'a Routed>,
    /// Whether the best has changed since the last stage, if only in its bound.
    pub improved: bool,
}

/// However large the budget is, the share that is spent is brought up to date after this much work.
const MOST_WORK_UNREPORTED: u64 = 10_000_000;

/// Where a scheduler leaves its news, for its watcher to read at the next pause.
#[derive(Default)]
pub(crate) struct Status {
    news: RefCell<News>,
    /// The share and the work at the last report. A second search starts its share again from 0.
    reported: Cell<(f64, u64)>,
}

#[derive(Default)]
struct News {
    share: f64,
    bursts: usize,
    best: Option<Routed>,
    improved: bool,
}

impl News {
    fn stage(&self) -> Stage<'_> {
        Stage { share: self.share, bursts: self.bursts, best: self.best.as_ref(), improved: self.improved }
    }
}

impl Status {
    /// Notes how far the first schedule has come, unless there is a whole one already.
    pub fn note_first(&self, share: f64, bursts: usize) {
        let mut news = self.news.borrow_mut();
        if news.best.is_none() {
            (news.share, news.bursts) = (share, bursts);
        }
    }

    /// Notes a search's progress and pauses, if it has a `better` schedule or has spent another hundredth of its budget.
    pub async fn report(&self, better: Option<Routed>, spent: f64, work: u64) {
        let (last_spent, last_work) = self.reported.get();
        if better.is_none() && spent < last_spent + 0.01 && work < last_work + MOST_WORK_UNREPORTED {
            return self.reported.set((last_spent.min(spent), last_work));
        }
        self.reported.set((spent, work));
        let News { share, bursts, best, improved } = self.news.take();
        self.news.replace(News {
            share: if best.is_some() { share.max(spent) } else { spent },
            bursts,
            improved: improved || better.is_some(),
            best: better.or(best),
        });
        pause().await;
    }

    /// Runs a scheduler that reports here, and calls `watch` at each pause. If that breaks, the result is the best so far.
    pub async fn follow(
        &self,
        scheduler: impl Future<Output = Result<Routed, Stranded>>,
        mut watch: impl AsyncFnMut(Stage<'_>) -> ControlFlow<()>,
    ) -> Result<Option<Routed>, Stranded> {
        let at_pause = async || {
            let news = self.news.take();
            let flow = watch(news.stage()).await;
            self.news.replace(News { improved: false, ..news });
            flow
        };
        Ok(drive(scheduler, at_pause).await.transpose()?.or_else(|| self.news.take().best))
    }

    /// Runs a scheduler that reports here until it has a schedule that `is_enough`, and pauses whenever it does.
    pub async fn follow_until(
        &self,
        scheduler: impl Future<Output = Result<Routed, Stranded>>,
        mut is_enough: impl FnMut(&Routed, Stage) -> bool,
    ) -> Result<Routed, Stranded> {
        let at_pause = async || {
            // The pause comes first, so that a caller who also follows this status sees the news while it is fresh.
            pause().await;
            let mut news = self.news.borrow_mut();
            let is_over = news.best.as_ref().is_some_and(|best| is_enough(best, news.stage()));
            news.improved = false;
            if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let result = drive(scheduler, at_pause).await;
        result
            .unwrap_or_else(|| Ok(self.news.take().best.expect("it is stopped only once it has a schedule")))
    }
}
