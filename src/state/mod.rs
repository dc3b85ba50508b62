//! Everything that the page shows, and the one function that changes it. Nothing here knows of Yew or the DOM.

mod action;
mod baseline;
mod desk;
mod document;
mod history;
mod host;
mod link;
mod placement;
mod planning;
mod playback;
mod rerun;
mod solution;
mod spares;
mod stage;
mod study;
#[cfg(test)]
mod tests;
mod view;
mod walk;
mod work;

use sstdma::what_if::Change;
use sstdma::{Algorithm, Scenario, words};
use sstdma_chart::Subject;

pub use action::{Action, Notice};
pub use baseline::{Baseline, Counterparts};
pub use desk::{Desk, Gesture, Help, MOST_ZONES, Move, replay};
pub use document::{At, Document, Edit, Origin};
pub use host::{Host, Panel, Setting};
pub use link::{LinkError, is_link};
pub use placement::{Arrival, Cluster, Placement};
pub use planning::{Planning, Questions};
pub use playback::{Playback, Transport};
pub use rerun::{Order, Rerun};
pub use solution::Solution;
pub use stage::Stage;
pub use study::{Search, Status, Study, Survey, contenders};
pub use view::{Look, Tool, View};
pub use walk::{Phase, Stride, Walk};
pub use work::Work;

use crate::shared::Shared;
use crate::worker::{Job, Task};
use history::History;

const READ_ONLY: &str = "This figure is read-only. Open it in the full app to change it.";

pub struct State {
    pub document: Document,
    /// What is shown: the optimizer's best if that is chosen and has come, and otherwise `quick`.
    pub solution: Shared<Solution>,
    /// The solution of `document` that takes no worker.
    pub quick: Shared<Solution>,
    pub study: Study,
    /// The frame before the last edit, to show what the edit did.
    former_frame: Option<u64>,
    pub playback: Playback,
    pub view: View,
    pub notice: Option<Notice>,
    /// Each is kept while its tool is closed, for as long as it holds for the document.
    pub walk: Option<Walk>,
    pub desk: Option<Desk>,
    pub stage: Option<Stage>,
    /// The step or the desk that the stage was set from.
    cue: (Option<Walk>, Option<Desk>),
    pub rerun: Rerun,
    pub host: Host,
    history: History<Document>,
    dragging: bool,
    hovered: Option<Subject>,
    selected: Option<Subject>,
}

impl State {
    pub fn new(scenario: Scenario) -> Self {
        let document = Document::new(scenario);
        let solution = Shared::new(Solution::of(&document));
        Self {
            view: View::new(solution.schedule.frame),
            study: Study::new(&solution, document.weight),
            quick: solution.clone(),
            document,
            solution,
            former_frame: None,
            playback: Playback::default(),
            notice: None,
            walk: None,
            desk: None,
            stage: None,
            cue: (None, None),
            rerun: Rerun::default(),
            host: Host::default(),
            history: History::default(),
            dragging: false,
            hovered: None,
            selected: None,
        }
    }

    pub fn apply(&mut self, action: Action) {
        let aims = |Self { view, document, .. }: &Self| {
            (view.tool, view.questions, document.mirror, document.attempt.clone())
        };
        let (before, is_order) =
            (aims(self), matches!(action, Action::Rerun(_) | Action::Gesture(Gesture::AskHint)));
        self.carry_out(action);
        self.keep_to_panels();
        self.set_stage();
        if is_order || aims(self) != before {
            self.study.redirect(&self.view.questions.list(&self.document));
        }
    }

    fn carry_out(&mut self, action: Action) {
        match action {
            Action::Edit(edit) => self.edit(&edit, false),
            Action::Drag(edit) => self.edit(&edit, true),
            Action::EndDrag => self.dragging = false,
            Action::Restore => self.edit(&self.restoration(), false),
            Action::Adopt(changes, promise) => self.adopt(changes, promise),
            Action::Pin if self.solution.schedule.frame == 0 => {}
            Action::Pin => {
                let baseline = Baseline {
                    solution: self.solution.clone(),
                    maker: self.solution.maker(self.document.weight),
                };
                self.edit(&Edit::Pin(Some(baseline)), false);
            }
            Action::Open(_) if self.host.read_only => self.notice = Some(Notice::Refused(READ_ONLY.into())),
            Action::Open(work) => {
                self.history.push(self.document.clone());
                self.take_up(*work);
            }
            Action::Notify(notice) => self.notice = Some(notice),
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Stride(stride) => self.stride(stride),
            Action::Gesture(gesture) => self.desk.iter_mut().for_each(|desk| desk.apply(gesture)),
            Action::Set(setting) => self.set(setting),
            Action::Commit => self.commit(),
            Action::Rerun(order) => self.rerun.apply(order),
            Action::Transport(transport) if self.stage.is_some() => self.steer(transport),
            Action::Transport(transport) => {
                self.playback.apply(transport, &self.solution.schedule);
                self.view.follow(self.playback.position);
            }
            Action::Look(look) => {
                let playhead = self.stage.as_ref().map_or(self.playback.position, |stage| stage.slot as f64);
                self.view.apply(look, self.extent(), playhead);
            }
            Action::Search => self.study.resume(),
            Action::StopSearch => self.study.stop(),
            Action::Hear(ticket, reply) => {
                if let Some(reply) = Some(reply)
                    .filter(|_| self.study.is_current(ticket))
                    .and_then(|reply| self.overhear(reply))
                {
                    self.study.hear(reply, &self.quick);
                    self.show();
                }
            }
            Action::Hover(subject) => self.hovered = subject,
            Action::Select(subject) => self.selected = subject.filter(|_| subject != self.selected),
            Action::Dismiss => (self.notice, self.selected) = (None, None),
        }
    }

    /// What is lit in every view.
    pub fn subject(&self) -> Option<Subject> {
        // A pointer event can name a zone that an edit has just removed.
        let walked = self.walk.as_ref().filter(|_| self.view.tool == Some(Tool::Steps)).and_then(Walk::pair);
        self.hovered
            .or(walked.map(Subject::Pair))
            .or(self.selected)
            .filter(|subject| subject.is_in(&self.document.scenario))
    }

    /// What the worker should be doing.
    pub fn job(&self) -> Option<Job> {
        self.study.job(|| self.errand())
    }

    /// What the open tool still needs.
    fn errand(&self) -> Option<Task> {
        match self.view.tool? {
            Tool::Paper => self.rerun.task(),
            _ if self.quick.schedule.frame == 0 => None,
            Tool::TryIt if self.desk.as_ref()?.help == Help::Asked => {
                Some(Task::Hint(self.document.attempt.to_vec()))
            }
            Tool::Steps | Tool::Why | Tool::TryIt => None,
            Tool::WhatIf if self.quick.stranded.is_some() => None,
            Tool::WhatIf => self.study.plan(self.view.questions.list(&self.document)),
            Tool::Compare => self.study.survey(self.document.weight),
        }
    }

    /// The frame to compare the shown one with. There is none while MDFS stands in for the optimizer.
    pub fn former_frame(&self) -> Option<u64> {
        self.reference().filter(|_| !self.is_standing_in(&self.document))
    }

    /// The baseline's frame, or else the one before the last edit.
    fn reference(&self) -> Option<u64> {
        let pinned = self.document.baseline.as_ref().map(|baseline| baseline.solution.schedule.frame);
        pinned.or(self.former_frame).filter(|_| self.quick.stranded.is_none() || pinned.is_some())
    }

    fn is_standing_in(&self, document: &Document) -> bool {
        document.algorithm == Algorithm::Optimize && self.solution == self.quick
    }

    pub fn can_undo(&self) -> bool {
        self.history.past().next().is_some()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    fn edit(&mut self, edit: &Edit, dragging: bool) {
        let (document, remark) = match self.document.edited(edit) {
            Ok((edited, _)) if self.host.read_only && edited.scenario != self.document.scenario => {
                return self.notice = Some(Notice::Refused(READ_ONLY.into()));
            }
            Ok(edited) => edited,
            Err(reason) => return self.notice = Some(Notice::Refused(reason)),
        };
        self.notice = remark.map(Notice::Done);
        if document.is_same_as(&self.document) {
            return;
        }
        let before = std::mem::replace(&mut self.document, document);
        let continued = dragging && self.dragging;
        self.dragging = dragging;
        let former_frame = if continued { self.former_frame } else { self.comparable_frame(&before) };
        if !continued {
            self.history.push(before);
        }
        self.solve(former_frame);
    }

    /// The promise is the optimizer's, so its schedule is shown wherever the chosen algorithm's is longer.
    fn adopt(&mut self, changes: Vec<Change>, promise: Option<u64>) {
        let before = self.document.scenario.clone();
        self.edit(&Edit::Changes(changes), false);
        let falls_short = promise.is_some_and(|frame| frame < self.quick.schedule.frame);
        if self.document.scenario != before && falls_short && self.document.algorithm != Algorithm::Optimize {
            let (rival, frame) =
                (self.document.algorithm.title(), words::count(self.quick.schedule.frame, "slot"));
            self.notice = Some(Notice::Done(format!(
                "{rival} needs {frame} here, so the optimizer’s schedule is shown."
            )));
            self.document.algorithm = Algorithm::Optimize;
            self.solve(self.former_frame);
        }
    }

    fn travel(&mut self, step: fn(&mut History<Document>, &mut Document) -> bool) {
        let before = self.document.clone();
        if step(&mut self.history, &mut self.document) {
            (self.dragging, self.notice) = (false, None);
            // A lesson's words are about its own view.
            if let Some(lesson) = self.document.lesson.filter(|_| self.document.origin != before.origin) {
                let Work { lanes, tool, .. } = lesson.work();
                (self.view.lanes, self.view.tool) = (lanes, tool);
            }
            self.solve(self.comparable_frame(&before));
        }
    }

    /// The frame on show, if it is worth comparing with the next: not another scenario's, and not a part of one.
    fn comparable_frame(&self, before: &Document) -> Option<u64> {
        let comparable = before.origin == self.document.origin
            && self.solution.stranded.is_none()
            && !self.is_standing_in(before);
        Some(self.solution.schedule.frame).filter(|&frame| comparable && frame > 0)
    }

    fn solve(&mut self, former_frame: Option<u64>) {
        let solution = Solution::of(&self.document);
        let (old, new) = (&self.solution.scenario, &solution.scenario);
        if (old.zones().len(), old.satellites().len()) != (new.zones().len(), new.satellites().len()) {
            (self.hovered, self.selected) = (None, None);
        }
        self.former_frame = former_frame;
        if !self.study.holds_for(&solution) {
            self.study = self.study.successor(&solution, self.document.weight);
        }
        self.quick = Shared::new(solution);
        self.show();
    }

    fn show(&mut self) {
        let best = self.study.search.best.as_ref().filter(|_| self.document.algorithm == Algorithm::Optimize);
        let solution = best.unwrap_or(&self.quick).clone();
        let (old, new) = (&self.solution.schedule, &solution.schedule);
        if solution != self.solution && (old.frame, &old.switchings) != (new.frame, &new.switchings) {
            self.playback.restart(new);
            if self.stage.is_none() {
                self.view.refit(new.frame, self.reference());
            }
        }
        self.solution = solution;
    }

    fn restoration(&self) -> Edit {
        let scenario = &self.document.scenario;
        let shortages = self.solution.stranded.iter().flat_map(|stranded| &stranded.shortages);
        let cells = shortages.filter_map(|shortage| shortage.resource.capacity_cell()).map(|(from, to)| {
            let route = words::route(scenario, from, to);
            let count = (self.history.past().map(|document| &document.scenario))
                .take_while(|past| past.satellites().len() == scenario.satellites().len())
                .take_while(|past| words::route(past, from, to) == route)
                .map(|past| past.capacity()[(from, to)])
                .find(|&count| count > 0);
            (At { row: from.index(), column: to.index() }, count.unwrap_or(1))
        });
        Edit::Capacity(cells.collect())
    }
}
