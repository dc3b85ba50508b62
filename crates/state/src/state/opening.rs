//! The one way that something is opened. [`Opening`] says what each kind keeps.

use sstdma::paper::{MOST_SAMPLES, ROWS};

use super::State;
use super::editing::READ_ONLY;
use crate::action::Notice;
use crate::document::replaced_by_mdfs;
use crate::history::History;
use crate::opening::Opening;
use crate::saving::work::SavedWork;
use crate::shared::Shared;
use crate::timeline_view::TimelineView;
use crate::tools::manual::{ManualEditor, Picks};
use crate::tools::paper::PaperMatrix;
use crate::tools::steps::Stepper;

impl State {
    pub(super) fn open(&mut self, opening: Opening) {
        if self.host.is_read_only() {
            return self.refuse(READ_ONLY);
        }
        let (is_scenario, before) = (matches!(opening, Opening::Scenario(_)), self.document().clone());
        let work = self.work_after(opening);
        if is_scenario && work.document.is_same_as(&before) {
            return;
        }
        self.history.push(work.document.clone(), false);
        self.show(work);
        if is_scenario && self.document().algorithm() != before.algorithm() {
            self.notice = Some(Notice::Done(replaced_by_mdfs(before.algorithm())));
        }
    }

    pub(super) fn reset(&mut self, opening: Opening) {
        let work = self.work_after(opening);
        self.history = History::new(work.document.clone());
        self.show(work);
    }

    fn work_after(&self, opening: Opening) -> SavedWork {
        // The saved work has the tool on show, which a presentation or the host may have chosen.
        opening.replacing(SavedWork { choices: self.choices().clone(), ..self.saved_work() })
    }

    /// Sets every part but the history from some work.
    fn show(&mut self, work: SavedWork) {
        self.jobs.restore_search(&work);
        let SavedWork { document, mut choices, place, pace, step, picks, .. } = work;
        choices.paper.samples = choices.paper.samples.clamp(1, MOST_SAMPLES);
        choices.globe_centre = choices.globe_centre.turned(0.0, 0.0);
        self.view.choices = choices;
        self.view.shows_welcome &= document.lesson().is_none();
        self.timeline = TimelineView::new(Some(place), pace);
        self.stepper = Stepper::at(step.unwrap_or_default());
        let exercise = (picks != Picks::default()).then(|| document.exercise()).flatten();
        self.manual = exercise.map(|exercise| ManualEditor::replaying(picks, &exercise)).unwrap_or_default();
        (self.last_edit, self.hovered, self.clock, self.notice, self.paste_message) = Default::default();
    }

    pub(super) fn open_paper_matrix(&mut self, row: usize) {
        let (settings, last) =
            (self.choices().paper, self.choices().paper_matrix.filter(|last| last.row == row));
        let sample = last.map_or(0, |last| last.sample.wrapping_add(1) % settings.samples.max(1));
        let Some(table_row) = ROWS.get(row) else { return };
        self.open(Opening::Scenario(Shared::new(table_row.instance(settings.seed, sample))));
        self.view.choices.paper_matrix =
            Some(PaperMatrix { row, sample }).filter(|_| !self.host.is_read_only());
    }
}
