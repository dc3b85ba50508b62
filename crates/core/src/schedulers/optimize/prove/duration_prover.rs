//! Raises the bounds on the frame and on the switchings, by ruling out lists of [`durations`](super::durations).

use super::durations::{DurationSearch, MOST_DURATIONS, Outcome};
use super::proven::Proven;
use crate::schedulers::optimize::budget::MOST_WORK_AT_ONCE;
use crate::schedulers::optimize::context::Context;
use crate::schedulers::optimize::plan::Cost;
use crate::schedulers::optimize::problem::Problem;
use crate::{Reason, Resource};

/// The work for the first try at a question. It is four times as much at each new try.
const FIRST_TRY_WORK: u64 = 200_000;

pub struct DurationProver {
    pub search: DurationSearch,
    work_per_try: u64,
    /// The last question that had a list, or that took too much work. Asking it again is of no use.
    last_failure: Option<Cost>,
    /// The counts from the fewest on that have been ruled out at the present bound on the frame, and by which resources.
    counts_ruled_out: (u64, Vec<Resource>),
    /// The resources that prove each of the two bounds.
    for_frame: Vec<Resource>,
    for_switchings: Vec<Resource>,
}

impl DurationProver {
    pub fn new(problem: &Problem, with_links: bool) -> Self {
        Self {
            search: DurationSearch::new(problem, with_links),
            work_per_try: FIRST_TRY_WORK,
            last_failure: None,
            counts_ruled_out: (0, Vec::new()),
            for_frame: Vec::new(),
            for_switchings: Vec::new(),
        }
    }

    pub fn reason(&self) -> Option<Reason> {
        let mut resources = [&self.for_frame[..], &self.for_switchings].concat();
        resources.sort_unstable();
        resources.dedup();
        (!resources.is_empty()).then_some(Reason::Durations(resources))
    }

    /// The next frame and count to rule out. With guard time, a frame is ruled out once every count is that would leave
    /// a length of at least the bound. When the frame is proven, the counts under the best schedule's are next.
    fn question(&self, proven: Proven, best: Cost) -> Option<Cost> {
        let question = if proven.frame < best.frame {
            let switchings = proven.fewest_switchings + self.counts_ruled_out.0;
            (proven.guard > 0).then_some(Cost { frame: proven.frame, switchings })?
        } else {
            Cost { frame: best.frame, switchings: proven.switchings_at_best }
        };
        (question < best && question.switchings <= MOST_DURATIONS && Some(question) != self.last_failure)
            .then_some(question)
    }

    pub fn has_more_to_try(&self, proven: Proven, best: Cost) -> bool {
        self.question(proven, best).is_some()
    }

    /// Works on one question.
    pub async fn advance(&mut self, proven: &mut Proven, best: Cost, context: &mut Context) {
        let Some(question @ Cost { frame, switchings }) = self.question(*proven, best) else { return };
        let length = frame.saturating_sub(proven.guard * switchings);
        let outcome = if length < proven.length {
            Ok(Outcome::RuledOut(Vec::new()))
        } else {
            self.search.find(switchings, length, context.work + self.work_per_try, context).await
        };
        let Ok(outcome) = outcome else {
            if self.work_per_try == MOST_WORK_AT_ONCE {
                self.last_failure = Some(question);
            }
            self.work_per_try = (4 * self.work_per_try).min(MOST_WORK_AT_ONCE);
            return;
        };
        match outcome {
            Outcome::Found => self.last_failure = Some(question),
            Outcome::RuledOut(resources) if frame == best.frame => {
                proven.switchings_at_best += 1;
                self.for_switchings.extend(resources);
            }
            Outcome::RuledOut(resources) => {
                self.counts_ruled_out.0 += 1;
                self.counts_ruled_out.1.extend(resources);
                if length < proven.length + proven.guard {
                    proven.frame += 1;
                    self.for_frame = std::mem::take(&mut self.counts_ruled_out).1;
                }
            }
        }
    }

    /// Forgets the counts that have been ruled out, because another method has raised the bound on the frame.
    pub fn begin_next_frame(&mut self) {
        self.counts_ruled_out = (0, Vec::new());
    }
}
