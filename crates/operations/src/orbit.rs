//! A constellation at one instant, and over many.

use std::ops::ControlFlow;
use std::sync::Arc;

use sstdma::{Algorithm, Scenario, words};
use sstdma_orbit::{Constellation, Instant, Report, Span, Step, Sweep, Upgrade, write_constellation};

use crate::context::{Context, Noted, SoFar};
use crate::failure::Failure;
use crate::part::{Part, Piece};
use crate::tuning::Tuning;

/// The most memory that the steps of a report may take. Each step has its own list of the zones that are not covered.
const MOST_BYTES_OF_STEPS: usize = 128 << 20;

/// Makes the scenario of a constellation at an instant, without the zones that no satellite covers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Snapshot {
    /// The constellation.
    pub constellation: Constellation,
    /// The seconds from its start.
    pub at: f64,
}

impl Snapshot {
    /// The request.
    pub fn new(constellation: Constellation, at: f64) -> Self {
        Self { constellation, at }
    }

    /// The notes name the satellites and the zones that are left out. The scenario keeps those zones' names and the
    /// sum of their traffic, so that no frame for it stands without them.
    pub fn run(self) -> Result<Noted<Scenario>, Failure> {
        let Self { constellation, at } = self;
        Span::new(at, at, 1.0).map_err(|error| Failure::option("at", error))?;
        let instant = constellation.at(at);
        let scenario = constellation.snapshot(&instant)?;
        let not_carried = scenario.not_carried();
        let share = words::not_carried_share(not_carried.slots(), not_carried.offered)
            .map(|share| format!(" That leaves {share}."));
        let left_out = constellation.left_out(&instant).map(|zones| zones + &share.unwrap_or_default());
        Ok(Noted::new(scenario, notes_at(&constellation, &instant).into_iter().chain(left_out)))
    }
}

/// Schedules a constellation at each of some instants. Each step is also reported, in order, as [`SoFar::Step`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Orbit {
    /// The constellation.
    pub constellation: Constellation,
    /// The instants.
    pub span: Span,
    /// The scheduler.
    pub algorithm: Algorithm,
    /// Its options.
    pub tuning: Tuning,
    /// Whether to try each [`Upgrade`] too.
    pub what_if: bool,
    /// The steps before this one are left out, for a caller that has them already.
    pub first_step: usize,
}

impl Orbit {
    /// A request for every step, with no upgrades.
    pub fn new(constellation: Constellation, span: Span, algorithm: Algorithm, tuning: Tuning) -> Self {
        Self { constellation, span, algorithm, tuning, what_if: false, first_step: 0 }
    }

    /// If it is stopped, the report ends before the first step that is missing, and is marked as incomplete.
    pub async fn run(self, context: &Context<'_>) -> Result<Noted<Report>, Failure> {
        let (span, first) = (self.span, self.first_step.min(self.span.count()));
        let present =
            self.constellation.with_demand(self.tuning.applied(self.constellation.demand().clone())?)?;
        Sweep::new(&present, span, self.algorithm, self.tuning.options)
            .map_err(|error| Failure::option("algorithm", error))?;
        if self.tuning.chooses_routes(self.algorithm) {
            Failure::check_routes(&present.served(&present.at(span.at(0))))?;
        }
        let upgrades = Upgrade::of(&present).filter(|_| self.what_if);
        let (upgrades, upgraded): (Vec<_>, Vec<_>) =
            upgrades.filter_map(|upgrade| Some((upgrade, upgrade.applied(&present)?))).unzip();

        let mut designs = self.steps_of([&present].into_iter().chain(&upgraded), context).await.into_iter();
        let mut report = Report::new(designs.next().unwrap_or_default());
        if report.steps.is_empty() && context.was_stopped() {
            return Err(Failure::stopped(
                "The sweep was stopped before its first step was finished. Give it more time.",
            ));
        }
        for (upgrade, steps) in upgrades.into_iter().zip(designs) {
            if first + steps.len() == span.count() {
                report.add_upgrade(upgrade, &steps);
            }
        }
        report.count_hardware(&present);
        report.incomplete = context.was_stopped() || first + report.steps.len() < span.count();
        let stop = report.incomplete.then(|| {
            if context.was_stopped() {
                return "The sweep was stopped. These are the steps so far.".into();
            }
            format!(
                "The sweep was stopped, since its steps and their uncovered zones reached the limit of {} MB. Make the \
                 step longer, or the span shorter.",
                MOST_BYTES_OF_STEPS >> 20
            )
        });
        Ok(Noted::new(report, notes_over(&present, span).into_iter().chain(stop)))
    }

    /// The steps of each design, up to the first that is missing. A run is always made from its start, so an orbit that is
    /// taken up again gives the same steps.
    async fn steps_of(
        &self,
        designs: impl Iterator<Item = &Constellation>,
        context: &Context<'_>,
    ) -> Vec<Vec<Step>> {
        let &Self { span, algorithm, first_step, tuning: Tuning { options, .. }, .. } = self;
        let (mut parts, mut places, mut made) = (Vec::new(), Vec::new(), Vec::new());
        for (design, constellation) in designs.enumerate() {
            let file: Arc<str> = write_constellation(constellation).into();
            for steps in span.runs().filter(|run| run.end > first_step) {
                places.push((design, steps.start));
                parts.push(Part::Run { file: file.clone(), span, algorithm, options, steps });
            }
            made.push(vec![None::<(Step, Vec<u8>)>; span.count()]);
        }
        let (total, mut reported) = (made.len() * span.count(), first_step);
        let mut done = made.len() * places.first().map_or(0, |&(_, start)| start);
        let mut bytes = 0;
        let take = async |piece| {
            if let Some((position, Piece::Step(mut step, mut loads))) = piece {
                let (design, index): &mut (usize, usize) = &mut places[position];
                if *design > 0 {
                    // Only the figures of an upgrade are used.
                    (step.uncovered, step.cause, loads) = Default::default();
                }
                made[*design][*index] = Some((step, loads));
                (*index, done) = (*index + 1, done + 1);
            }
            let share = done as f64 / total as f64;
            while let Some(Some((step, loads))) = made[0].get_mut(reported) {
                let names = step.uncovered.iter().chain([&step.cause]);
                bytes += names.map(|text| size_of::<String>() + text.len()).sum::<usize>();
                if bytes > MOST_BYTES_OF_STEPS {
                    made.truncate(1);
                    made[0].truncate(reported);
                    return ControlFlow::Break(());
                }
                reported += 1;
                context.report(share, SoFar::Step(step, &std::mem::take(loads))).await?;
            }
            context.report(share, SoFar::Nothing).await
        };
        _ = context.run_parts(parts, take).await;
        let unbroken = |steps: Vec<Option<(Step, _)>>| {
            steps.into_iter().skip(first_step).map_while(|step| Some(step?.0))
        };
        made.into_iter().map(|steps| unbroken(steps).collect()).collect()
    }
}

/// The notes on the satellites at an instant, and on the names.
fn notes_at(constellation: &Constellation, instant: &Instant) -> Vec<String> {
    constellation.notes(instant).into_iter().chain(constellation.served(instant).shortened_names()).collect()
}

/// The notes on the first instant, and those on the last that are of another kind. A note's kind stands before its colon.
fn notes_over(constellation: &Constellation, span: Span) -> Vec<String> {
    let [mut notes, mut later] =
        [0, span.count() - 1].map(|index| notes_at(constellation, &constellation.at(span.at(index))));
    later.retain(|note| notes.iter().all(|known| known.split(':').next() != note.split(':').next()));
    notes.append(&mut later);
    notes
}
