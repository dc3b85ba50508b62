//! Edits and undo.

use sstdma::what_if::Change;
use sstdma::{Algorithm, words};

use super::history::History;
use super::making::Making;
use super::{At, Baseline, Document, Edit, Notice, READ_ONLY, State, Work};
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

    /// A large schedule stays out of the document, or every step to undo would keep its own. It can be made again.
    pub(super) fn pin(&mut self) {
        let (mut solution, maker) = (self.solution.clone(), self.solution.maker(self.document.weight));
        if solution.is_large() && maker.algorithm != Algorithm::Optimize {
            let pending = Shared::new(solution.by(maker));
            self.baseline_making = Making::of(&pending, maker);
            let made = std::mem::replace(&mut solution, pending);
            self.baseline_making.iter_mut().for_each(|making| making.finish(made.clone()));
        }
        self.edit(&Edit::Pin(Some(Baseline { solution, maker })), false);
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

    pub(super) fn keep_promise(&mut self) {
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
