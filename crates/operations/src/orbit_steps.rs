//! Makes the steps of an orbit for some designs: each with a quick search, and then the worst with the full one.

use std::cmp::Reverse;
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use sstdma::{Algorithm, Options};
use sstdma_orbit::{Constellation, Instant, Span, Step, write_constellation};

use crate::context::{Context, SoFar};
use crate::part::{Part, Piece};

/// The most memory that the steps of a report may take. Each step has its own list of the zones that are not covered.
pub const MOST_BYTES_OF_STEPS: usize = 128 << 20;

/// The most full searches for one design, and how many of them are made at a time.
pub const MOST_SEARCHES: usize = 16;
const SEARCHES_AT_ONCE: usize = 2;

/// The share of the progress that the quick searches stand for.
const QUICK_SHARE: f64 = 0.9;

pub struct OrbitSteps<'a> {
    /// Only the steps of the first are reported, and only the figures of the others are kept.
    designs: Vec<Design<'a>>,
    span: Span,
    algorithm: Algorithm,
    options: Options,
}

struct Design<'a> {
    constellation: &'a Constellation,
    file: Arc<str>,
    steps: Vec<Option<Step>>,
    /// Whether each step has had the full search.
    is_searched: Vec<bool>,
}

impl Design<'_> {
    /// The next steps to search in full. Each is worse than all whose figure is sure.
    fn in_doubt(&self) -> Vec<usize> {
        let mut steps: Vec<(usize, &Step)> = self.steps.iter().flatten().enumerate().collect();
        steps.sort_by_key(|(_, step)| (step.carried, Reverse(step.frame)));
        let could_be_better = |step: &Step| step.dropped.unwrap_or(0) > 0 || step.frame > step.frame_bound;
        let in_doubt =
            steps.into_iter().take_while(|&(index, step)| !self.is_searched[index] && could_be_better(step));
        in_doubt.map(|(index, _)| index).take(SEARCHES_AT_ONCE).collect()
    }

    /// The steps on both sides of one that have the same links and the same satellite for each zone.
    fn steps_like(&self, index: usize, span: Span) -> Range<usize> {
        let shape = |index| {
            let Instant { links, sightings, .. } = self.constellation.at(span.at(index));
            (links, sightings.into_iter().map(sstdma_orbit::Sighting::serving).collect::<Vec<_>>())
        };
        let own = shape(index);
        let before = (0..index).rev().take_while(|&other| shape(other) == own).count();
        index - before..index + 1 + (index + 1..span.count()).take_while(|&other| shape(other) == own).count()
    }
}

impl<'a> OrbitSteps<'a> {
    /// `known` has the first steps of the first design.
    pub fn new(
        designs: impl Iterator<Item = &'a Constellation>,
        span: Span,
        algorithm: Algorithm,
        options: Options,
        mut known: Vec<Step>,
    ) -> Self {
        let design = |constellation| {
            let mut steps: Vec<_> = std::mem::take(&mut known).into_iter().map(Some).collect();
            steps.resize(span.count(), None);
            let file = write_constellation(constellation).into();
            Design { constellation, file, steps, is_searched: vec![false; span.count()] }
        };
        Self { designs: designs.map(design).collect(), span, algorithm, options }
    }

    fn part(&self, design: usize, steps: Range<usize>, is_thorough: bool) -> Part {
        let &Self { span, algorithm, options, .. } = self;
        Part::Run { file: self.designs[design].file.clone(), span, algorithm, options, steps, is_thorough }
    }

    /// Makes every step that is missing, and says whether it got to the end.
    pub async fn make(&mut self, context: &Context<'_>) -> bool {
        let known = |design: &Design| design.steps.iter().flatten().count();
        let (mut parts, mut places) = (Vec::new(), Vec::new());
        for (design, known) in self.designs.iter().map(known).enumerate() {
            for run in self.span.runs().filter(|run| run.end > known) {
                places.push((design, run.start.max(known)));
                parts.push(self.part(design, run.start.max(known)..run.end, false));
            }
        }
        let total = self.designs.len() * self.span.count();
        let (mut reported, mut bytes) = (known(&self.designs[0]), 0);
        let (mut done, mut all_loads, designs) =
            (reported, vec![Vec::new(); self.span.count()], &mut self.designs);
        let take = async |piece| {
            if let Some((position, Piece::Step(mut step, loads))) = piece {
                let (design, index): &mut (usize, usize) = &mut places[position];
                if *design == 0 {
                    all_loads[*index] = loads;
                } else {
                    (step.uncovered, step.cause, step.pair_delays_ms) = Default::default();
                }
                designs[*design].steps[*index] = Some(*step);
                (*index, done) = (*index + 1, done + 1);
            }
            let share = QUICK_SHARE * done as f64 / total as f64;
            while let Some(Some(step)) = designs[0].steps.get_mut(reported) {
                let names = step.uncovered.iter().chain([&step.cause]);
                bytes += names.map(|text| size_of::<String>() + text.len()).sum::<usize>();
                if bytes > MOST_BYTES_OF_STEPS {
                    designs.truncate(1);
                    designs[0].steps.truncate(reported);
                    return ControlFlow::Break(());
                }
                let flow =
                    context.report(share, SoFar::Step(step, &std::mem::take(&mut all_loads[reported]))).await;
                (step.pair_delays_ms, reported) = (Vec::new(), reported + 1);
                flow?;
            }
            context.report(share, SoFar::Nothing).await
        };
        context.run_parts(parts, take).await.is_continue()
    }

    /// Gives the optimizer's full search to each design's worst steps, and says whether the worst of each is then sure.
    pub async fn search_the_worst(&mut self, context: &Context<'_>) -> bool {
        let (span, rounds) = (self.span, MOST_SEARCHES / SEARCHES_AT_ONCE);
        for round in 0..=rounds {
            let in_doubt = |(design, steps): (usize, &Design)| {
                steps.in_doubt().into_iter().map(move |index| (design, index))
            };
            let places: Vec<_> = self.designs.iter().enumerate().flat_map(in_doubt).collect();
            if places.is_empty() || self.algorithm != Algorithm::Optimize {
                return true;
            } else if round == rounds {
                break;
            }
            let parts =
                places.iter().map(|&(design, index)| self.part(design, index..index + 1, true)).collect();
            let share = QUICK_SHARE + (1.0 - QUICK_SHARE) * round as f64 / rounds as f64;
            let mut found = vec![None; places.len()];
            let take = async |piece| {
                if let Some((position, Piece::Step(step, loads))) = piece {
                    found[position] = Some((*step, loads));
                }
                context.report(share, SoFar::Nothing).await
            };
            if context.run_parts(parts, take).await.is_break() {
                break;
            }
            for (&(number, searched), (better, loads)) in
                places.iter().zip(found).filter_map(|(place, found)| Some((place, found?)))
            {
                let design = &mut self.designs[number];
                for index in design.steps_like(searched, span) {
                    design.is_searched[index] = true;
                    let is_bettered = |step: &&mut Step| {
                        better.beats(step) || (!step.beats(&better) && better.frame_bound > step.frame_bound)
                    };
                    let Some(step) = design.steps[index].as_mut().filter(is_bettered) else { continue };
                    let own = (step.at, step.handovers, step.handovers_of_highest);
                    step.clone_from(&better);
                    (step.at, step.handovers, step.handovers_of_highest) = own;
                    if number == 0 && context.report(share, SoFar::Step(step, &loads)).await.is_break() {
                        return false;
                    }
                }
            }
        }
        false
    }

    /// The steps of each design, up to the first that is missing, without the delays of their pairs.
    pub fn into_unbroken(self) -> impl Iterator<Item = Vec<Step>> {
        let without_pairs = |step: Option<Step>| {
            let mut step = step?;
            step.pair_delays_ms = Vec::new();
            Some(step)
        };
        self.designs
            .into_iter()
            .map(move |design| design.steps.into_iter().map_while(without_pairs).collect())
    }
}
