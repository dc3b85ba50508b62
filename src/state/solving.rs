//! The new solution that follows each change of the document.

use std::rc::Rc;

use sstdma::Algorithm;

use super::making::Making;
use super::solution::is_renamed;
use super::{Solution, State};
use crate::shared::Shared;

impl State {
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
        let is_kept = std::mem::replace(&mut self.quick_maker, maker) == maker
            && is_renamed(&self.quick.scenario, &blank.scenario);
        self.quick =
            Shared::new(if is_kept { blank.with(self.quick.schedule.clone()) } else { blank.by(maker) });
        self.making = Making::of(&self.quick, maker);

        let pinned = self.document.baseline.as_ref();
        if self.baseline_making.as_ref().map(|making| &making.pending)
            != pinned.map(|pinned| &pinned.solution)
        {
            self.baseline_making = pinned.and_then(|pinned| Making::of(&pinned.solution, pinned.maker));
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
        self.study.follow(&self.quick, self.document.weight);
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
}
