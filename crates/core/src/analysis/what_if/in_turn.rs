//! The forms of each question that cannot be stopped, and take the trials in turn on the caller's thread. They give the
//! same answers as any other [`Runner`].

use std::ops::ControlFlow;

use super::WhatIf;
use super::answers::{Advice, Curve, Failures, Table};
use super::change::{Links, Ways};
use super::inquiry::{Inquiry, Runner};
use super::question::Answer;
use super::report::{Report, Request};
use super::trial::{Trial, TrialResult};
use crate::pause::block_on;
use crate::{Options, Scenario, Stranded};

/// A runner that passes the progress to a function.
struct InTurn<W>(W);

impl<T, W: AsyncFnMut(f64, &dyn Fn() -> T)> Runner<T> for InTurn<W> {
    async fn run(&mut self, trials: Vec<Trial>) -> Option<Vec<TrialResult>> {
        trials.iter().map(|trial| block_on(trial.run(async || ControlFlow::Continue(())))).collect()
    }

    async fn progress(&mut self, share: f64, so_far: &dyn Fn() -> T) -> ControlFlow<()> {
        self.0(share, so_far).await;
        ControlFlow::Continue(())
    }
}

/// A runner that shows `watch` each answer so far.
fn showing(mut watch: impl AsyncFnMut(Answer)) -> impl Runner<Answer> {
    InTurn(async move |_, so_far: &dyn Fn() -> Answer| watch(so_far()).await)
}

fn finished<T>(result: Option<T>) -> T {
    result.expect("nothing stops the work")
}

impl WhatIf {
    /// Begins by optimizing the scenario as it is.
    ///
    /// # Errors
    ///
    /// Some traffic is stranded.
    pub fn new(scenario: &Scenario, options: Options) -> Result<Self, Stranded> {
        block_on(Self::start(scenario, options, None, async |_, _| ControlFlow::Continue(()))).map(finished)
    }

    /// Works out the table, and shows `watch` each stage of it.
    pub fn table(&mut self, ways: Ways, mut watch: impl FnMut(&Table)) -> Table {
        block_on(self.table_paced(ways, async |table| watch(table)))
    }

    /// [`table`](Self::table), with a `watch` that may also wait.
    pub async fn table_paced(&mut self, ways: Ways, mut watch: impl AsyncFnMut(&Table)) -> Table {
        let mut runner = showing(async |so_far| {
            if let Answer::Table(table, _) = so_far {
                watch(&table).await;
            }
        });
        finished(Inquiry::new(self, &mut runner).table(ways).await).0
    }

    /// The best single addition of a finished table; or, where bottlenecks tie, the smallest set that helps.
    pub fn next_step(&mut self, table: &Table, ways: Ways) -> Advice {
        finished(block_on(Inquiry::new(self, &mut showing(async |_| {})).next_step(table, ways)))
    }

    /// The shortest frame that this many more links can give, and the fewest of them that give it.
    pub fn place(&mut self, links: u32, ways: Ways) -> Advice {
        finished(block_on(Inquiry::new(self, &mut showing(async |_| {})).place(links, ways)))
    }

    /// The fewest links and transponders that give a frame of at most this many slots.
    pub fn reach(&mut self, frame: u64, ways: Ways) -> Advice {
        finished(block_on(Inquiry::new(self, &mut showing(async |_| {})).reach(frame, ways)))
    }

    /// Works out the curve, and shows `watch` each stage of it.
    pub fn curve(&mut self, links: Links, mut watch: impl FnMut(&Curve)) -> Curve {
        block_on(self.curve_paced(links, async |curve| watch(curve)))
    }

    /// [`curve`](Self::curve), with a `watch` that may also wait.
    pub async fn curve_paced(&mut self, links: Links, mut watch: impl AsyncFnMut(&Curve)) -> Curve {
        let mut runner = showing(async |so_far| {
            if let Answer::Curve(curve) = so_far {
                watch(&curve).await;
            }
        });
        finished(Inquiry::new(self, &mut runner).curve(links).await)
    }

    /// Works out the failures, and shows `watch` each stage of them.
    pub fn failures(&mut self, ways: Ways, mut watch: impl FnMut(&Failures)) -> Failures {
        block_on(self.failures_paced(ways, async |failures| watch(failures)))
    }

    /// [`failures`](Self::failures), with a `watch` that may also wait.
    pub async fn failures_paced(&mut self, ways: Ways, mut watch: impl AsyncFnMut(&Failures)) -> Failures {
        let mut runner = showing(async |so_far| {
            if let Answer::Failures(failures) = so_far {
                watch(&failures).await;
            }
        });
        finished(Inquiry::new(self, &mut runner).failures(ways).await)
    }

    /// Answers a request.
    pub fn report(&mut self, request: Request) -> Report {
        self.report_with(request, |_, _| {})
    }

    /// [`report`](Self::report), which after each step gives `watch` a rough share done, and a function that makes the
    /// report so far. That has the next step, the rows and the answers that are finished.
    pub fn report_with(
        &mut self,
        request: Request,
        mut watch: impl FnMut(f64, &dyn Fn() -> Report),
    ) -> Report {
        let mut runner = InTurn(async |share, so_far: &dyn Fn() -> Report| watch(share, so_far));
        block_on(self.report_on(request, &mut runner))
    }
}
