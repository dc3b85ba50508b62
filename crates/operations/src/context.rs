//! How an operation reports its progress, learns that it should stop, and has its parts run.

use std::cell::Cell;
use std::ops::ControlFlow;

use sstdma::paper::Measured;
use sstdma::what_if::{Answer, Question, Report};
use sstdma::{Routes, Schedule, Stage, TradeOff};
use sstdma_orbit::Step;

use crate::future::pause;
use crate::part::{Part, Piece};
use crate::pool::{InTurn, Pool};

/// What the progress callback tells an operation to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Next {
    /// Go on.
    Continue,
    /// Return from this [`poll`](crate::poll), so that the thread can do other things.
    Pause,
    /// End, with the results so far.
    Stop,
}

/// How far an operation has come. It is reported several times a second, and often many more.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The share that is done, from 0 to 1.
    pub share: f64,
    /// What there is to show.
    pub so_far: SoFar<'a>,
}

/// A result, or a part of one, while its operation goes on.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum SoFar<'a> {
    /// There is nothing new.
    Nothing,
    /// A heuristic is making the only schedule that there will be, so a stop would leave no result.
    OnlySchedule,
    /// The optimizer's search, with its best schedule once it has one.
    Search(&'a Stage<'a>),
    /// The curve of frame against switchings.
    TradeOff(&'a TradeOff),
    /// The function makes the part of a what-if report that is known, which takes a copy of it.
    Reporting(&'a dyn Fn() -> Report),
    /// The function makes the part of an answer that is known, which takes a copy of it.
    Answering(Question, &'a dyn Fn() -> Answer),
    /// A finished answer, with the schedules that were found on the way to it.
    Answered(Question, &'a Answer, &'a [(&'a Schedule, &'a Routes)]),
    /// The next step of an orbit, with the percentage of its frame for which each of its links is busy. A step
    /// comes again if the full search finds a better schedule for it.
    Step(&'a Step, &'a [u8]),
    /// The next row of the paper's tables.
    Row(&'a Measured),
}

/// A result, with what its user should know about it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Noted<T> {
    /// What was asked for.
    pub result: T,
    /// Whole sentences, on what was guessed, left out or stopped.
    pub notes: Vec<String>,
}

impl<T> Noted<T> {
    pub(crate) fn new(result: T, notes: impl IntoIterator<Item = String>) -> Self {
        Self { result, notes: notes.into_iter().collect() }
    }
}

/// What an operation needs from its caller.
pub struct Context<'a> {
    watch: &'a dyn Fn(Progress) -> Next,
    pool: &'a dyn Pool,
    was_stopped: Cell<bool>,
}

impl<'a> Context<'a> {
    /// `watch` is the progress callback.
    pub fn new(watch: &'a dyn Fn(Progress) -> Next, pool: &'a dyn Pool) -> Self {
        Self { watch, pool, was_stopped: Cell::new(false) }
    }

    pub(crate) fn was_stopped(&self) -> bool {
        self.was_stopped.get()
    }

    /// For work that cannot pause.
    pub(crate) fn should_stop(&self) -> bool {
        (self.watch)(Progress { share: 0.0, so_far: SoFar::Nothing }) == Next::Stop
    }

    pub(crate) async fn report(&self, share: f64, so_far: SoFar<'_>) -> ControlFlow<()> {
        match (self.watch)(Progress { share, so_far }) {
            Next::Continue => {}
            Next::Pause => pause().await,
            Next::Stop => {
                self.was_stopped.set(true);
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    }

    /// Runs some parts. `take` gets each piece with the position of its part, and `None` while there is no new one. It
    /// reports the progress, and so may stop them.
    pub(crate) async fn run_parts(
        &self,
        parts: Vec<Part>,
        mut take: impl AsyncFnMut(Option<(usize, Piece)>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        take(None).await?;
        let pool = if parts.len() > 1 { self.pool } else { &InTurn };
        for piece in pool.start(parts) {
            take(piece).await?;
        }
        ControlFlow::Continue(())
    }
}
