//! A constellation at one instant, and over many.

use sstdma::{Algorithm, Scenario, words};
use sstdma_orbit::{Constellation, Instant, Report, Span, Step, Sweep, Upgrade};

use crate::context::{Context, Noted};
use crate::failure::Failure;
use crate::orbit_steps::{MOST_BYTES_OF_STEPS, MOST_SEARCHES, OrbitSteps};
use crate::tuning::Tuning;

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

/// Schedules a constellation at each of some instants. Each step is also reported, in order, as [`SoFar::Step`](crate::SoFar::Step).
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
    /// The first steps, for a caller that has them already.
    pub known: Vec<Step>,
}

impl Orbit {
    /// A request for every step, with no upgrades.
    pub fn new(constellation: Constellation, span: Span, algorithm: Algorithm, tuning: Tuning) -> Self {
        Self { constellation, span, algorithm, tuning, what_if: false, known: Vec::new() }
    }

    /// If it is stopped, the report ends before the first step that is missing, and is marked as incomplete.
    pub async fn run(self, context: &Context<'_>) -> Result<Noted<Report>, Failure> {
        let Self { constellation, span, algorithm, tuning, what_if, known } = self;
        let present = constellation.with_demand(tuning.applied(constellation.demand().clone())?)?;
        Sweep::new(&present, span, algorithm, tuning.options)
            .map_err(|error| Failure::option("algorithm", error))?;
        let first = present.at(span.at(0));
        if tuning.chooses_routes(algorithm) {
            Failure::check_routes(&present.served(&first))?;
        }
        let upgrades = Upgrade::all_of(&present).filter(|_| what_if);
        let (upgrades, upgraded): (Vec<_>, Vec<_>) =
            upgrades.filter_map(|upgrade| Some((upgrade, upgrade.applied(&present)?))).unzip();

        let designs = [&present].into_iter().chain(&upgraded);
        let mut steps = OrbitSteps::new(designs, span, algorithm, tuning.options, known);
        let is_worst_sure = steps.make(context).await && steps.search_the_worst(context).await;
        let mut designs = steps.into_unbroken();
        let mut report = Report::new(designs.next().unwrap_or_default());
        if report.steps.is_empty() && context.was_stopped() {
            return Err(Failure::stopped(
                "The sweep was stopped before its first step was finished. Give it more time.",
            ));
        }
        for (upgrade, steps) in
            upgrades.into_iter().zip(designs).filter(|(_, steps)| steps.len() == span.count())
        {
            report.add_upgrade(upgrade, &steps);
        }
        report.count_hardware(&present);
        report.incomplete = context.was_stopped() || report.steps.len() < span.count();
        let caveat = if context.was_stopped() {
            Some("The sweep was stopped. These are the steps so far.".into())
        } else if report.incomplete {
            Some(format!(
                "The sweep was stopped, since its steps and their uncovered zones reached the limit of {} MB. Make the \
                 step longer, or the span shorter.",
                MOST_BYTES_OF_STEPS >> 20
            ))
        } else {
            (!is_worst_sure).then(|| {
                format!("Only the {MOST_SEARCHES} worst steps have had the full search, so the worst figure may be a little better than it is given.")
            })
        };
        Ok(Noted::new(report, notes_over(&present, &first, span).into_iter().chain(caveat)))
    }
}

/// The notes on the satellites at an instant, and on the names.
fn notes_at(constellation: &Constellation, instant: &Instant) -> Vec<String> {
    constellation.notes(instant).into_iter().chain(constellation.served(instant).shortened_names()).collect()
}

/// The notes on the first instant, and those on the last that are of another kind. A note's kind stands before its colon.
fn notes_over(constellation: &Constellation, first: &Instant, span: Span) -> Vec<String> {
    let last = constellation.near(first, span.at(span.count() - 1));
    let [mut notes, mut later] = [first, &last].map(|instant| notes_at(constellation, instant));
    later.retain(|note| notes.iter().all(|known| known.split(':').next() != note.split(':').next()));
    notes.append(&mut later);
    notes
}
