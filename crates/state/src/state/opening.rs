//! The one way that something is opened. [`Opening`] says what each kind keeps.

use sstdma::paper::{MOST_SAMPLES, ROWS};

use super::State;
use super::editing::READ_ONLY;
use crate::document::joined;
use crate::history::History;
use crate::lessons::OpenLesson;
use crate::opening::Opening;
use crate::saving::work::SavedWork;
use crate::shared::Shared;
use crate::timeline_view::TimelineView;
use crate::tools::Tool;
use crate::tools::manual::{ManualEditor, Picks};
use crate::tools::paper::PaperMatrix;
use crate::tools::steps::Stepper;

impl State {
    pub(super) fn open(&mut self, opening: Opening) {
        // A teacher who is writing a lesson is choosing its scenario.
        let written = self.lesson_being_written().filter(|_| !matches!(opening, Opening::Work(_))).cloned();
        self.open_with_lesson(opening, written);
    }

    /// Afterwards it names what went that the user may not expect to. An example is expected to bring its own choices.
    fn open_with_lesson(&mut self, opening: Opening, kept: Option<OpenLesson>) {
        if self.host.is_read_only() {
            return self.refuse(READ_ONLY);
        }
        let before = self.document().clone();
        let (is_example, is_file) = match opening {
            Opening::Work(_) => (false, false),
            Opening::Document(_) => (true, false),
            Opening::Scenario(_) | Opening::Constellation(_) => (false, true),
        };
        let mut work = opening.replacing(self.present_work());
        let is_new_lesson = work.document.lesson().is_some();
        let goes_on_writing = self.view.writes_lesson && kept.is_some() && !is_new_lesson;
        let lesson = work.document.lesson().cloned().or(kept);
        work.document = work.document.with_lesson(lesson);
        if is_file && work.document.is_same_as(&before) {
            return;
        }
        self.history.push(work.document.clone(), false);
        self.show(work);
        self.view.writes_lesson = goes_on_writing;
        if is_new_lesson {
            self.present_lesson();
        }
        if is_file {
            self.remark(joined(before.lost_choices(self.document()).into_iter().map(Some)));
        } else if is_example {
            self.remark(before.lost_pin(self.document()));
        }
    }

    pub(super) fn reset(&mut self, opening: Opening) {
        let work = opening
            .replacing(SavedWork { document: self.document().clone().without_pin(), ..self.present_work() });
        self.history = History::new(work.document.clone());
        self.show(work);
    }

    pub(super) fn present_work(&self) -> SavedWork {
        // The saved work has the tool on show, which a presentation or the host may have chosen.
        SavedWork { choices: self.choices().clone(), ..self.saved_work() }
    }

    /// Sets every part but the history from some work.
    fn show(&mut self, work: SavedWork) {
        self.jobs.restore_search(&work);
        let SavedWork { document, mut choices, place, pace, step, picks, hints_used, .. } = work;
        self.hints_used.extend((hints_used > 0).then_some((document.id(), hints_used)));
        choices.paper.samples = choices.paper.samples.clamp(1, MOST_SAMPLES);
        choices.globe_centre = choices.globe_centre.turned(0.0, 0.0);
        (self.view.choices, self.view.writes_lesson) = (choices, false);
        self.view.shows_welcome &= document.lesson().is_none();
        self.timeline = TimelineView::new(Some(place), pace);
        self.stepper = Stepper::at(step.unwrap_or_default());
        let exercise = (picks != Picks::default()).then(|| document.exercise()).flatten();
        self.manual = exercise.map(|exercise| ManualEditor::replaying(picks, &exercise)).unwrap_or_default();
        self.homework_form.site = None;
        (self.last_edit, self.hovered, self.clock, self.notice, self.paste_message) = Default::default();
    }

    pub(super) fn open_paper_matrix(&mut self, row: usize) {
        let (settings, last) =
            (self.choices().paper, self.choices().paper_matrix.filter(|last| last.row == row));
        let sample = last.map_or(0, |last| last.sample.wrapping_add(1) % settings.samples.max(1));
        let Some(table_row) = ROWS.get(row) else { return };
        let lesson = self
            .document()
            .lesson()
            .filter(|lesson| lesson.tool() == Some(Tool::Paper) || lesson.rule.is_some())
            .cloned();
        self.open_with_lesson(
            Opening::Scenario(Shared::new(table_row.instance(settings.seed, sample))),
            lesson,
        );
        self.view.choices.paper_matrix =
            Some(PaperMatrix { row, sample }).filter(|_| !self.host.is_read_only());
    }
}
