//! What the worker has found out about one scenario, and what it should do next. Any edit to the scenario
//! but a rename starts a new study, so nothing in it can be stale.

use sstdma::{Algorithm, Scenario, Stranded, Weight};

use super::solution::is_renamed;
use super::spares::Spares;
use super::{Planning, Solution};
use crate::shared::Shared;
use crate::worker::{Contender, Figures, Job, Question, Reply, Task, Ticket};

/// "Search longer" multiplies the effort by this.
const LONGER: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    /// With this share of the budget spent.
    Running(f64),
    Done,
    Stopped,
    Failed,
}

#[derive(Clone, PartialEq)]
pub struct Search {
    pub status: Status,
    pub best: Option<Shared<Solution>>,
    pub milliseconds: f64,
    pub effort: u32,
    /// It has failed, since its schedule would not fit in a tab.
    pub is_too_long: bool,
    rival: Contender,
}

#[derive(Clone, Default, PartialEq)]
pub struct Survey {
    pub rows: Vec<(Contender, Figures)>,
    pub failed: bool,
}

pub struct Study {
    pub search: Search,
    pub survey: Shared<Survey>,
    pub planning: Shared<Planning>,
    /// The search's own best. A spare is shown in its place only if that has a shorter frame.
    found: Option<Shared<Solution>>,
    spares: Spares,
    scenario: Shared<Scenario>,
    stranded: Option<Stranded>,
    /// The job under way, or the next. It changes whenever that does, which voids the replies still on their way.
    ticket: Ticket,
}

impl Survey {
    pub fn figures(&self, contender: Contender) -> Option<Figures> {
        self.rows.iter().find(|(other, _)| *other == contender).map(|&(_, figures)| figures)
    }
}

/// The rows of the comparison.
pub fn contenders(chosen: Weight) -> Vec<Contender> {
    let mut weights =
        vec![Weight::from_thousandths(0), Weight::default(), Weight::from_thousandths(1000), chosen];
    weights.sort_unstable();
    weights.dedup();
    let others = [Algorithm::LinksFirst, Algorithm::ShortestFirst].map(|algorithm| (algorithm, chosen));
    let all =
        [(Algorithm::Optimize, chosen)].into_iter().chain(weights.into_iter().map(|w| (Algorithm::Mdfs, w)));
    all.chain(others).map(|(algorithm, weight)| Contender::new(algorithm, weight)).collect()
}

impl Study {
    pub fn new(quick: &Solution, weight: Weight) -> Self {
        let status = if quick.bounds.frame == 0 { Status::Done } else { Status::Running(0.0) };
        let rival = Contender::new(Algorithm::Mdfs, weight);
        Self {
            search: Search { status, best: None, milliseconds: 0.0, effort: 1, is_too_long: false, rival },
            survey: Shared::new(Survey::default()),
            planning: Shared::new(Planning::default()),
            found: None,
            spares: Spares::default(),
            scenario: quick.scenario.clone(),
            stranded: quick.stranded.clone(),
            ticket: Ticket::fresh(),
        }
    }

    /// The study of the next scenario. If only the capacity has changed, the schedules found so far may serve again.
    pub fn successor(&mut self, quick: &Solution, weight: Weight) -> Self {
        let mut next = Self::new(quick, weight);
        if Spares::serve_both(&self.scenario, &quick.scenario) {
            next.spares = std::mem::take(&mut self.spares);
            self.found.iter().for_each(|found| next.spares.keep(found));
        }
        next
    }

    /// Begins from a schedule that was found before. Unless its search was stopped, the proof is made again.
    pub fn take_up(&mut self, best: Option<Shared<Solution>>, stopped: bool) {
        self.spares = Spares::default();
        self.search.best.clone_from(&best);
        self.found = best;
        if stopped {
            self.stop();
        }
    }

    /// Follows an edit. The weight is nothing to the optimizer, unless MDFS does better with it.
    pub fn follow(&mut self, quick: &Solution, weight: Weight) {
        let beaten = |best: &Shared<Solution>| {
            quick.schedule.algorithm == Algorithm::Mdfs.id() && !quick.is_pending() && quick.beats(best)
        };
        if !is_renamed(&self.scenario, &quick.scenario) || self.search.best.as_ref().is_some_and(beaten) {
            *self = self.successor(quick, weight);
        } else if *self.scenario != *quick.scenario || self.stranded != quick.stranded {
            for solution in [&mut self.found, &mut self.search.best].into_iter().flatten() {
                *solution = Shared::new(quick.with(solution.schedule.clone()));
            }
            (self.scenario, self.stranded) = (quick.scenario.clone(), quick.stranded.clone());
            // The answers are sentences, with the former names in them.
            self.planning = Shared::new(Planning::default());
            self.drop_errand();
        }
    }

    pub fn is_current(&self, ticket: Ticket) -> bool {
        ticket == self.ticket
    }

    pub fn is_searching(&self) -> bool {
        matches!(self.search.status, Status::Running(_))
    }

    /// The search comes before any errand.
    pub fn job(&self, errand: impl FnOnce() -> Option<Task>) -> Option<Job> {
        let Search { rival, effort, .. } = self.search;
        let task = if self.is_searching() { Task::Search { rival, effort } } else { errand()? };
        Some(Job { ticket: self.ticket, scenario: self.scenario.clone(), task })
    }

    /// Gives up the errand under way, and the answers to all but these questions.
    pub fn redirect(&mut self, questions: &[Question]) {
        self.planning = Shared::new(self.planning.about(questions));
        self.retry_survey();
        self.drop_errand();
    }

    /// The task that answers those of the questions that are open.
    pub fn plan(&self, mut questions: Vec<Question>) -> Option<Task> {
        questions.retain(|&question| self.planning.is_open(question));
        (!questions.is_empty()).then(|| Task::Plan {
            questions,
            rival: self.search.rival,
            best: self.search.best.as_ref().map(|best| best.packed()),
            spares: self.spares.all(),
        })
    }

    /// The task that completes the comparison.
    pub fn survey(&self, chosen: Weight) -> Option<Task> {
        let stride = match self.scenario.zones().len() {
            ..=32 => 10,
            33..=96 => 50,
            _ => 250,
        };
        let curve = (0..=Weight::SCALE).step_by(stride).map(Weight::from_thousandths);
        let mut rest = Vec::new();
        for contender in
            contenders(chosen).into_iter().chain(curve.map(|w| Contender::new(Algorithm::Mdfs, w)))
        {
            let known = self.survey.figures(contender).is_some() || rest.contains(&contender);
            if !known && contender.algorithm != Algorithm::Optimize {
                rest.push(contender);
            }
        }
        (!rest.is_empty() && !self.survey.failed).then_some(Task::Survey(rest))
    }

    pub fn stop(&mut self) {
        if self.is_searching() {
            self.end_search(Status::Stopped);
        }
    }

    /// Searches again, keeping the best so far; for longer, if the last search ran its course.
    pub fn resume(&mut self) {
        if self.search.status == Status::Done {
            self.search.effort = self.search.effort.saturating_mul(LONGER);
        }
        self.search.status = Status::Running(0.0);
        self.retry_survey();
        self.restart();
    }

    fn retry_survey(&mut self) {
        if self.survey.failed {
            self.survey = Shared::new(Survey { failed: false, ..Survey::clone(&self.survey) });
        }
    }

    /// Has the job under way begun again, from what is known by now.
    pub fn restart(&mut self) {
        self.ticket = Ticket::fresh();
    }

    fn drop_errand(&mut self) {
        if !self.is_searching() {
            self.restart();
        }
    }

    fn end_search(&mut self, status: Status) {
        self.search.status = status;
        self.restart();
    }

    /// Takes in a reply about the scenario of `quick`.
    pub fn hear(&mut self, reply: Reply, quick: &Solution) {
        match reply {
            Reply::Progress(spent, milliseconds, found) => {
                (self.search.status, self.search.milliseconds) = (Status::Running(spent), milliseconds);
                if let Some(found) = found {
                    self.consider(quick.with_found(&found));
                }
            }
            Reply::Answered { question, answer, spares } => {
                self.planning = Shared::new(self.planning.with(question, answer));
                for spare in &spares {
                    self.spares.keep(&quick.with_found(spare));
                }
                self.choose();
            }
            Reply::Surveyed(rows) => {
                self.survey =
                    Shared::new(Survey { rows: [&self.survey.rows[..], &rows].concat(), failed: false });
            }
            Reply::Part(..) | Reply::Hinted(_) | Reply::Paper { .. } | Reply::Died => {}
            Reply::TooLong => {
                self.search.is_too_long = true;
                self.end_search(Status::Failed);
            }
            Reply::Done if self.is_searching() => self.end_search(Status::Done),
            Reply::Failed if self.is_searching() => self.end_search(Status::Failed),
            Reply::Done => self.restart(),
            Reply::Failed => {
                self.planning = Shared::new(self.planning.failed());
                self.survey = Shared::new(Survey { failed: true, ..Survey::clone(&self.survey) });
            }
        }
    }

    /// A longer search retraces the shorter one, so its first finds are no news.
    fn consider(&mut self, found: Solution) {
        let bound = found.schedule.frame_bound;
        self.found = Some(match self.found.take() {
            Some(known) if found.beats(&known) => Shared::new(found.with_bound(known.schedule.frame_bound)),
            Some(known) if bound > known.schedule.frame_bound => Shared::new(known.with_bound(bound)),
            Some(known) => known,
            None => Shared::new(found),
        });
        self.choose();
    }

    fn choose(&mut self) {
        let Some(found) = &self.found else { return };
        let best = self.spares.shorter_than(found).map_or_else(|| found.clone(), Shared::new);
        if self.search.best.as_ref().is_none_or(|shown| shown.schedule != best.schedule) {
            // Answers that set out from a longer frame no longer hold.
            if self.search.best.as_ref().is_some_and(|shown| shown.schedule.frame > best.schedule.frame) {
                self.planning = Shared::new(Planning::default());
                self.drop_errand();
            }
            self.search.best = Some(best);
        }
    }
}
