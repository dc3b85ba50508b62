//! The independent parts that work falls into, and the pieces that they give back.

use std::cell::Cell;
use std::ops::{ControlFlow, Range};
use std::rc::Rc;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use sstdma::paper::{Measured, ROWS, Settings};
use sstdma::what_if::{Trial, TrialResult};
use sstdma::{Algorithm, Options, Rule};
use sstdma_orbit::{Span, Step, Sweep, read_constellation};

use crate::future::{pause, poll};

/// Work that holds all that it needs, so that it can be sent to another thread or worker.
#[derive(Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Part {
    /// One of the runs of an orbit.
    Run {
        /// The constellation's file.
        file: Arc<str>,
        /// All the instants of the orbit.
        span: Span,
        /// The scheduler.
        algorithm: Algorithm,
        /// The scheduler's options.
        options: Options,
        /// The steps of this run.
        steps: Range<usize>,
        /// Whether each gets the optimizer's full search.
        is_thorough: bool,
    },
    /// One of the searches of what-if.
    Trial(Box<Trial>),
    /// One row of the paper's tables, by its position.
    Row(Settings, Option<Rule>, usize),
}

/// Something that a part has finished.
#[derive(Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Piece {
    /// The next step of a run, with the load of each of its links.
    Step(Box<Step>, Vec<u8>),
    /// The result of a trial.
    Trial(Box<TrialResult>),
    /// One more hundredth of a row.
    Hundredth,
    /// The whole row.
    Row(Box<Measured>),
}

impl Part {
    /// Does the work a little at a time. An item is `None` if that little has finished no piece.
    pub fn pieces(self) -> impl Iterator<Item = Option<Piece>> {
        let latest = Rc::new(Cell::new(None));
        let mut work = Box::pin(self.work(latest.clone()));
        std::iter::from_fn(move || poll(work.as_mut()).is_none().then(|| latest.take())).fuse()
    }

    /// Pauses at every report. It is stopped by being dropped, so it never breaks.
    async fn work(self, latest: Rc<Cell<Option<Piece>>>) -> Option<()> {
        let give = async |piece| {
            latest.set(piece);
            pause().await;
            ControlFlow::Continue(())
        };
        let end = match self {
            Self::Run { file, span, algorithm, options, steps, is_thorough } => {
                let constellation = read_constellation(file.as_bytes()).ok()?;
                let sweep = Sweep::new(&constellation, span, algorithm, options).ok()?;
                let sweep = if is_thorough { sweep.thorough() } else { sweep };
                let piece = |(step, loads)| Piece::Step(Box::new(step), loads);
                sweep.run_watched(steps, async |step| give(step.map(piece)).await).await
            }
            Self::Trial(trial) => {
                let result = trial.run(async || give(None).await).await?;
                give(Some(Piece::Trial(result.into()))).await
            }
            Self::Row(settings, rule, position) => {
                let mut given = 0.0;
                let watch = async |share: f64| {
                    while given + 1.0 <= share * 100.0 {
                        given += 1.0;
                        give(Some(Piece::Hundredth)).await?;
                    }
                    give(None).await
                };
                let row = ROWS.get(position)?.measure_with_rule(settings, rule, watch).await?;
                give(Some(Piece::Row(row.into()))).await
            }
        };
        end.continue_value()
    }
}
