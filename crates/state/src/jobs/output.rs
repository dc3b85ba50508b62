//! What has come of a goal so far: how each reply adds to it, and which task would finish it.

use sstdma::learn::Hint;
use sstdma::paper::{Measured, ROWS};
use sstdma::what_if::Carried;
use sstdma::{Algorithm, Routes, Schedule};
use sstdma_jobs::{PackedSchedule, Reply, Scheduler, SentScenario, Task};
use sstdma_orbit::{Constellation, write_constellation};

use super::cache::ScheduleCache;
use super::goal::{Goal, Unnamed};
use crate::problem::Problem;
use crate::shared::Shared;
use crate::solution::{RoutedSchedule, Solution, is_better};
use crate::tools::compare::Comparison;
use crate::tools::homework::Exercises;
use crate::tools::orbit::OrbitCurve;
use crate::tools::what_if::Answers;

/// Each kind of goal has the output of the same name.
pub enum Output {
    Schedule {
        /// The first part that the present job has sent, and the switchings of all its parts.
        parts: Option<(RoutedSchedule, Schedule)>,
        whole: Option<RoutedSchedule>,
    },
    Search(SearchOutput),
    /// Each point has more switchings than the one before it, and a shorter frame or more traffic.
    TradeOff(Shared<Vec<RoutedSchedule>>),
    Compare(Comparison),
    WhatIf(Answers),
    Hint(Option<Hint>),
    Paper(Shared<Vec<Measured>>),
    Homework(Option<Result<Shared<Exercises>, String>>),
    Orbit(Shared<OrbitCurve>),
}

#[derive(Clone, PartialEq)]
pub struct SearchOutput {
    pub found: Option<RoutedSchedule>,
    /// The best schedule from before the present search: that of a shorter one, or of a link.
    pub earlier: Option<RoutedSchedule>,
    pub milliseconds: f64,
    pub effort: u32,
    /// The limit that the search has failed at, in sentences.
    pub refusal: Option<Shared<String>>,
}

impl Default for SearchOutput {
    fn default() -> Self {
        Self { found: None, earlier: None, milliseconds: 0.0, effort: 1, refusal: None }
    }
}

impl SearchOutput {
    /// Keeps the better of the two schedules, with the higher of their bounds. A longer search retraces the shorter
    /// one, so its first schedules are no better. Of two with one frame, the better has less delay, then fewer
    /// switchings, and then relays less.
    fn consider(&mut self, new: RoutedSchedule, problem: &Shared<Problem>) {
        let link_slots = |found: &RoutedSchedule| {
            let loads = problem.scenario.with_routes(&found.routes).ok()?.loads();
            Some(problem.scenario.links().map(|link| loads[link]).sum::<u64>())
        };
        let known = self.found.take().unwrap_or_else(|| new.clone());
        let scenario = &problem.scenario;
        if scenario.carried_by(&new.schedule).dropped() != scenario.carried_by(&known.schedule).dropped() {
            // The two share no bound, and a search's later schedule carries what it prefers.
            let carried = |found: &RoutedSchedule| Carried::of(scenario, &found.schedule);
            let is_kept = |earlier: &RoutedSchedule| {
                !is_better((&new.schedule, carried(&new)), (&earlier.schedule, carried(earlier)))
            };
            self.found = Some(self.earlier.clone().filter(is_kept).unwrap_or(new));
            return;
        }
        let bound = new.schedule.frame_bound.max(known.schedule.frame_bound);
        // Either proof holds for the better schedule, whose frame is no longer than the other's.
        let strength = |found: &RoutedSchedule| {
            let proof =
                found.proof.as_ref().map(|given| (given.proof.switchings_bound, given.explanation.is_some()));
            (found.schedule.frame_bound, proof)
        };
        let proof = if strength(&new) < strength(&known) { &known } else { &new }.proof.clone();
        let delay = |found: &RoutedSchedule| {
            scenario.positions().and_then(|_| Some(scenario.with_routes(&found.routes).ok()?.delay_rank()))
        };
        let order = (new.schedule.frame.cmp(&known.schedule.frame))
            .then_with(|| delay(&new).cmp(&delay(&known)))
            .then(new.schedule.cost().cmp(&known.schedule.cost()));
        let is_new_better = order.is_lt()
            || (order.is_eq() && new.routes != known.routes && link_slots(&new) < link_slots(&known));
        let mut best = if is_new_better { new } else { known };
        if best.schedule.frame_bound < bound {
            let mut schedule = Schedule::clone(&best.schedule);
            schedule.raise_bound(bound);
            best.schedule = Shared::new(schedule);
        }
        self.found = Some(RoutedSchedule { proof, ..best });
    }
}

/// Adds a point to a curve, unless another is better, and drops those that are no better than it.
fn add_point(curve: &mut Vec<RoutedSchedule>, new: RoutedSchedule) {
    let is_as_good = |one: &RoutedSchedule, other: &RoutedSchedule| {
        one.height() <= other.height() && one.switchings() <= other.switchings()
    };
    curve.retain(|known| !is_as_good(&new, known));
    if !curve.iter().any(|known| is_as_good(known, &new)) {
        curve.insert(curve.partition_point(|known| known.switchings() < new.switchings()), new);
    }
}

/// What a what-if task starts from, beside its goal.
pub struct Known<'a> {
    pub optimized: Option<&'a Solution>,
    pub to_beat: Scheduler,
    pub cache: &'a ScheduleCache,
}

impl Output {
    pub fn empty(goal: &Goal) -> Self {
        match goal {
            Goal::Schedule(..) => Self::Schedule { parts: None, whole: None },
            Goal::Search(..) => Self::Search(SearchOutput::default()),
            Goal::TradeOff(_) => Self::TradeOff(Shared::default()),
            Goal::Compare(..) => Self::Compare(Comparison::default()),
            Goal::WhatIf { .. } => Self::WhatIf(Answers::default()),
            Goal::Hint(..) => Self::Hint(None),
            Goal::Paper(..) => Self::Paper(Shared::default()),
            Goal::Homework(..) => Self::Homework(None),
            Goal::Orbit(..) => Self::Orbit(Shared::default()),
        }
    }

    /// The part of the output for one goal that also holds for another.
    pub fn reused(&self, former: &Goal, other: &Goal) -> Option<Self> {
        match (self, former, other) {
            (Self::Compare(comparison), Goal::Compare(former, ..), Goal::Compare(other, ..))
                if former == other =>
            {
                Some(Self::Compare(comparison.clone()))
            }
            (
                Self::WhatIf(answers),
                Goal::WhatIf { problem: former, frame: former_frame, .. },
                Goal::WhatIf { problem, frame, questions },
            ) if (former, former_frame) == (problem, frame) => Some(Self::WhatIf(answers.only_to(questions))),
            _ => None,
        }
    }

    /// The task that would finish it, unless it is finished.
    pub fn task(&self, goal: &Goal, known: &Known) -> Option<Task> {
        match (self, goal) {
            (Self::Schedule { whole: None, .. }, Goal::Schedule(problem, scheduler)) => {
                Some(Task::Schedule(problem.sent(), *scheduler))
            }
            (Self::Search(search), Goal::Search(problem, to_beat)) => {
                Some(Task::Search { scenario: problem.sent(), to_beat: *to_beat, effort: search.effort })
            }
            (Self::TradeOff(_), Goal::TradeOff(problem)) => Some(Task::TradeOff(problem.sent())),
            (Self::Compare(comparison), Goal::Compare(problem, weight, rule)) => {
                let missing = comparison.missing(&problem.0.scenario, *weight, *rule);
                (!missing.is_empty()).then(|| Task::Compare(problem.sent(), missing))
            }
            (Self::WhatIf(answers), Goal::WhatIf { problem, questions, .. }) => {
                let questions: Vec<_> =
                    questions.iter().copied().filter(|&asked| answers.is_open(asked)).collect();
                (!questions.is_empty()).then(|| Task::WhatIf {
                    scenario: Unnamed(problem.clone()).sent(),
                    questions,
                    to_beat: known.to_beat,
                    optimized: known.optimized.map(|optimized| {
                        PackedSchedule::of(&optimized.schedule, optimized.scenario.changed_routes())
                    }),
                    cached: known.cache.all(),
                })
            }
            (Self::Hint(None), Goal::Hint(problem, switchings, routes)) => Some(Task::Hint(
                problem.sent(),
                switchings.to_vec(),
                Routes::clone(routes).into_iter().collect(),
            )),
            (Self::Paper(rows), &Goal::Paper(settings, rule)) => {
                (rows.len() < ROWS.len()).then(|| Task::Paper { settings, rule, first_row: rows.len() })
            }
            (Self::Homework(None), Goal::Homework(scenario, options)) => {
                Some(Task::Homework(SentScenario(scenario.to_rc()), options.clone()))
            }
            (Self::Orbit(curve), &Goal::Orbit(ref constellation, upgrade, scheduler)) => {
                let upgraded = upgrade.map_or_else(
                    || Some(Constellation::clone(constellation)),
                    |upgrade| upgrade.applied(constellation),
                );
                Some(Task::Orbit {
                    file: write_constellation(&upgraded?),
                    scheduler,
                    known: curve.steps.clone(),
                })
            }
            _ => None,
        }
    }

    /// A job that is begun again sends its schedule from the start, so the parts from an earlier job are dropped.
    pub fn drop_parts(&mut self, goal: &Goal) {
        if matches!(self, Self::Schedule { whole: None, .. }) {
            *self = Self::empty(goal);
        }
    }

    pub fn add(&mut self, reply: Reply, goal: &Goal, cache: &mut ScheduleCache) {
        match (self, reply, goal) {
            (Self::Schedule { parts: Some((_, schedule)), .. }, Reply::Part(part), _) => {
                part.append_to(schedule);
            }
            (
                Self::Schedule { parts, .. },
                Reply::Part(part),
                Goal::Schedule(Unnamed(problem), scheduler),
            ) => {
                let first = RoutedSchedule::unpacked(part, problem, scheduler.algorithm);
                let schedule = Schedule::clone(&first.schedule);
                *parts = Some((first, schedule));
            }
            (Self::Schedule { parts, whole }, Reply::Done, _) => {
                *whole = parts.take().map(|(first, schedule)| RoutedSchedule {
                    flow: first.flow,
                    ..RoutedSchedule::new(schedule, first.routes)
                });
            }
            (
                Self::Search(search),
                Reply::Progress { milliseconds, best, .. },
                Goal::Search(Unnamed(problem), _),
            ) => {
                search.milliseconds = milliseconds;
                if let Some(best) = best {
                    search.consider(RoutedSchedule::unpacked(best, problem, Algorithm::Optimize), problem);
                }
            }
            (Self::Search(search), Reply::Refused(reason), _) => search.refusal = Some(Shared::new(reason)),
            (Self::TradeOff(curve), Reply::TradeOff { points, .. }, Goal::TradeOff(Unnamed(problem)))
                if !points.is_empty() =>
            {
                let mut longer = Vec::clone(curve);
                for point in points {
                    add_point(&mut longer, RoutedSchedule::unpacked(point, problem, Algorithm::Optimize));
                }
                *curve = Shared::new(longer);
            }
            (Self::Compare(comparison), Reply::Compared(rows), _) => {
                comparison.rows = Shared::new([&comparison.rows[..], &rows].concat());
            }
            (
                Self::WhatIf(answers),
                Reply::Answered { question, answer, found },
                Goal::WhatIf { problem, .. },
            ) => {
                answers.insert(question, *answer, true);
                for packed in found {
                    cache.insert(
                        &problem.scenario,
                        &packed.unpack(problem.empty_schedule("")),
                        packed.routes,
                    );
                }
            }
            (Self::WhatIf(answers), Reply::Answering(question, answer), _) => {
                answers.insert(question, *answer, false);
            }
            (Self::Homework(made), Reply::Homework(assigned, notes), _) => {
                *made = Some(Ok(Shared::new(Exercises { assigned, notes })));
            }
            (Self::Homework(made), Reply::Refused(reason), _) => *made = Some(Err(reason)),
            (Self::Hint(known), Reply::Hint(hint), _) => *known = Some(hint),
            (Self::Paper(rows), Reply::Row { row, .. }, _) => {
                *rows = Shared::new(rows.iter().cloned().chain([*row]).collect());
            }
            (Self::Orbit(curve), Reply::Step { step, loads, .. }, _) => {
                *curve = Shared::new(curve.with(*step, loads));
            }
            _ => {}
        }
    }
}
