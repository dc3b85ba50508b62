//! Schedules a constellation at one instant after another.

use std::ops::{ControlFlow, Range};
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use serde::{Deserialize, Serialize};
use sstdma::words::{self, number};
use sstdma::{Algorithm, Bounds, Options, Routed, Routes, Stage, Start, Utilization, solve_watched};

use crate::{Constellation, Error, Instant, MOST_SECONDS, Step};

/// A run is the work that one core takes at a time. No step depends on another, so equal scenarios get equal frames, on
/// any number of cores.
const STEPS_IN_A_RUN: usize = 6;

const MOST_STEPS: f64 = 100_000.0;

/// Evenly spaced instants.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Span {
    from: f64,
    step: f64,
    count: usize,
}

impl Span {
    /// The seconds from one instant to the next, unless the user says otherwise.
    pub const DEFAULT_STEP: f64 = 60.0;

    /// The instants from one time up to another, in seconds.
    ///
    /// # Errors
    ///
    /// The times are out of order or too far off, or the steps are too many.
    pub fn new(from: f64, to: f64, step: f64) -> Result<Self, Error> {
        let count = ((to - from) / step + 1e-9).floor() + 1.0;
        Err(Error::new(if !(from.abs() <= MOST_SECONDS && to.abs() <= MOST_SECONDS) {
            format!(
                "An instant must be within the limit of {} seconds from the start.",
                number(MOST_SECONDS as u64)
            )
        } else if from > to {
            format!("The span runs from {from} to {to} seconds. Make it end after it begins.")
        } else if !(step > 0.0 && step.is_finite()) {
            format!("The step is {step} seconds. Make it more than 0.")
        } else if count > MOST_STEPS {
            format!("That is over the limit of {} steps. Make the step longer.", number(MOST_STEPS as u64))
        } else {
            return Ok(Self { from, step, count: count as usize });
        }))
    }

    /// One orbit in whole minutes, and in no more steps than this after the first.
    pub fn of_orbit(constellation: &Constellation, most_steps: u32) -> Self {
        let step = (constellation.period() / 60.0 / f64::from(most_steps.max(1))).ceil() * 60.0;
        Self { from: 0.0, step, count: (constellation.period() / step) as usize + 1 }
    }

    /// The number of instants.
    pub fn count(self) -> usize {
        self.count
    }

    /// The seconds from one instant to the next.
    pub fn step(self) -> f64 {
        self.step
    }

    /// The instant at an index, in seconds.
    pub fn at(self, index: usize) -> f64 {
        self.from + self.step * index as f64
    }

    /// The instant that is nearest to a share of the way along, from 0 to 1.
    pub fn nearest(self, share: f64) -> f64 {
        self.at((share.clamp(0.0, 1.0) * (self.count - 1) as f64).round() as usize)
    }

    /// The steps in runs, each of which [`Sweep::run`] takes whole.
    pub fn runs(self) -> impl Iterator<Item = Range<usize>> {
        (0..self.count)
            .step_by(STEPS_IN_A_RUN)
            .map(move |first| first..self.count.min(first + STEPS_IN_A_RUN))
    }
}

/// A constellation, its instants and a scheduler.
#[derive(Clone, Copy)]
pub struct Sweep<'a> {
    constellation: &'a Constellation,
    span: Span,
    algorithm: Algorithm,
    options: Options,
    is_thorough: bool,
}

impl<'a> Sweep<'a> {
    /// # Errors
    ///
    /// The algorithm cannot schedule this constellation.
    pub fn new(
        constellation: &'a Constellation,
        span: Span,
        algorithm: Algorithm,
        options: Options,
    ) -> Result<Self, Error> {
        let refusal = algorithm.refusal(&constellation.served(&constellation.under_highest(span.from)));
        let sweep = Self { constellation, span, algorithm, options, is_thorough: false };
        refusal.map_or(Ok(sweep), |reason| Err(Error::new(reason)))
    }

    /// This sweep with the optimizer's full search for each step, in place of the quick one.
    #[must_use]
    pub fn thorough(self) -> Self {
        Self { is_thorough: true, ..self }
    }

    /// The steps of one of the span's [`runs`](Span::runs), each made when it is asked for. With each comes the
    /// percentage of the frame for which each of the instant's links is busy, in its busier direction.
    pub fn run(self, steps: Range<usize>) -> impl Iterator<Item = (Step, Vec<u8>)> + 'a {
        let mut former = None;
        steps.map(move |index| {
            let step = pin!(self.step(index, &mut former, async || ControlFlow::Continue(())));
            match step.poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Ready(Some(step)) => step,
                _ => unreachable!("the watcher neither waits nor stops"),
            }
        })
    }

    /// [`run`](Self::run), with a `watch` that may wait or stop the work. It gets each step as that is finished, and
    /// `None` often in between. The result is its last answer.
    pub async fn run_watched(
        self,
        steps: Range<usize>,
        mut watch: impl AsyncFnMut(Option<(Step, Vec<u8>)>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut former = None;
        for index in steps {
            let step = self.step(index, &mut former, async || watch(None).await).await;
            if step.is_none() || watch(step).await.is_break() {
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    }

    /// One step, or `None` if `watch` breaks. `former` has the instant of the run's step before, and is left with this one's.
    async fn step(
        self,
        index: usize,
        former: &mut Option<Instant>,
        mut watch: impl AsyncFnMut() -> ControlFlow<()>,
    ) -> Option<(Step, Vec<u8>)> {
        const IS_SERVED: &str = "only traffic that can be sent is served";
        let Self { constellation, span, algorithm, options, is_thorough } = self;
        let before = former.take().or_else(|| Some(constellation.at(span.at(index.checked_sub(1)?))));
        let instant = constellation.at(span.at(index));
        let served = constellation.served(&instant);
        let bounds = Bounds::watched(&served, &mut watch).await.expect(IS_SERVED)?;
        let mut flow = ControlFlow::Continue(());
        let watch = async |stage: Stage<'_>| {
            flow = watch().await;
            // A step does not count the switchings, which is all that the search would go on to lessen.
            let is_over = |best: &Routed| best.schedule.proven_optimal && served.frame_slots().is_none();
            if is_thorough && stage.best.is_some_and(is_over) { ControlFlow::Break(()) } else { flow }
        };
        let no_routes = Routes::new();
        let start = if is_thorough { Start::AnyRoutes } else { Start::FormerRoutes(&no_routes) };
        let routed = solve_watched(&served, algorithm, options, start, watch).await;
        let Routed { scenario, schedule, .. } = routed.expect(IS_SERVED).filter(|_| flow.is_continue())?;
        let unscheduled = Step {
            at: instant.at,
            uncovered: constellation.uncovered(&instant),
            handovers: before.as_ref().map_or(0, |before| instant.handovers_since(before)),
            handovers_of_highest: before.map_or(0, |before| instant.handovers_of_highest_since(&before)),
            cause: words::bottleneck(&served, &bounds),
            offered_bits_per_second: constellation.demand().total_rate(),
            ..Step::default()
        };
        let loads = instant.link_loads(&Utilization::of_frame(&scenario, &schedule));
        *former = Some(instant);
        Some((unscheduled.scheduled(&scenario, &schedule), loads))
    }
}
