//! Edits and undo, and the new solution that follows each.

use std::rc::Rc;

use sstdma::what_if::Change;
use sstdma::{Algorithm, words};

use super::history::History;
use super::making::Making;
use super::{At, Document, Edit, Notice, READ_ONLY, Solution, State, Work};
use crate::shared::Shared;

impl State {
    pub(super) fn edit(&mut self, edit: &Edit, dragging: bool) {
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
    pub(super) fn adopt(&mut self, changes: Vec<Change>, promise: Option<u64>) {
        let before = self.document.scenario.clone();
        self.edit(&Edit::Changes(changes), false);
        if self.document.scenario != before {
            self.promise = promise;
            self.keep_promise();
        }
    }

    fn keep_promise(&mut self) {
        let (promise, frame) =
            (self.promise.take_if(|_| !self.quick.is_pending()), self.quick.schedule.frame);
        if promise.is_some_and(|promise| promise < frame) && self.document.algorithm != Algorithm::Optimize {
            let (rival, frame) = (self.document.algorithm.title(), words::count(frame, "slot"));
            let remark = format!("{rival} needs {frame} here, so the optimizer’s schedule is shown.");
            self.notice = Some(Notice::Done(remark));
            self.document.algorithm = Algorithm::Optimize;
            self.solve(self.former_frame);
        }
    }

    pub(super) fn travel(&mut self, step: fn(&mut History<Document>, &mut Document) -> bool) {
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
        // Of quick edits, only the last is scheduled.
        let frame =
            if self.solution.is_pending() { self.former_frame } else { Some(self.solution.schedule.frame) };
        frame.filter(|&frame| comparable && frame > 0)
    }

    pub(super) fn solve(&mut self, former_frame: Option<u64>) {
        let (old, new) = (&self.solution.scenario, &self.document.scenario);
        if (old.zones().len(), old.satellites().len()) != (new.zones().len(), new.satellites().len()) {
            (self.hovered, self.selected) = (None, None);
        }
        (self.former_frame, self.promise, self.bookmark) = (former_frame, None, None);
        self.make_quick();
        self.study_quick();
    }

    /// Schedules the document, or has the worker do so. An edit that cannot change the schedule keeps it.
    pub(super) fn make_quick(&mut self) {
        let (blank, maker) = (Solution::unscheduled(&self.document), self.document.quick_maker());
        let is_kept = std::mem::replace(&mut self.quick_maker, maker) == maker && self.quick.is_like(&blank);
        self.quick =
            Shared::new(if is_kept { blank.with(self.quick.schedule.clone()) } else { blank.by(maker) });
        self.making = Making::of(&self.quick, maker);

        let pinned = self.document.baseline.as_ref();
        if self.repinning.as_ref().map(|making| &making.pending) != pinned.map(|pinned| &pinned.solution) {
            self.repinning = pinned.and_then(|pinned| Making::of(&pinned.solution, pinned.maker));
        }
    }

    /// Shows what the worker has finished making.
    pub(super) fn take_made(&mut self) {
        if let Some(made) = self.making.take_if(|making| making.made.is_some()).and_then(|making| making.made)
        {
            self.quick = made;
            self.study_quick();
            self.keep_promise();
            self.go_to_bookmark();
        }
    }

    fn study_quick(&mut self) {
        if !self.study.holds_for(&self.quick) {
            self.study = self.study.successor(&self.quick, self.document.weight);
        }
        self.show();
    }

    pub(super) fn show(&mut self) {
        let best = self.study.search.best.as_ref().filter(|_| self.document.algorithm == Algorithm::Optimize);
        let solution = best.unwrap_or(&self.quick).clone();
        let old = std::mem::replace(&mut self.solution, solution);
        let (old, new) = (&old.schedule, &self.solution.schedule);
        let is_same = Rc::ptr_eq(old, new) || (old.frame, &old.switchings) == (new.frame, &new.switchings);
        if !is_same || self.solution.is_pending() {
            self.playback.restart(new);
            if self.stage.is_none() {
                self.view.refit(self.extent(), self.reference());
            }
        }
    }

    pub(super) fn restoration(&self) -> Edit {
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
