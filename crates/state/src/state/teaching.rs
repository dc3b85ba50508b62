//! A teacher's own lessons, homework, and the marks of a class.

use sstdma::format;
use sstdma::words::quoted;
use sstdma_jobs::teaching_files::Class;

use super::State;
use crate::action::LessonCommand;
use crate::document::Edit;
use crate::jobs::{Goal, Output};
use crate::lessons::{Lesson, OpenLesson, Words};
use crate::opening::Opening;
use crate::saving::work::SavedWork;
use crate::shared::Shared;
use crate::tools::homework::HomeworkRun;
use crate::tools::manual::{HintStatus, ManualEdit};

impl State {
    fn own_lesson(&self) -> Option<&OpenLesson> {
        self.document().lesson().filter(|lesson| !lesson.is_built_in())
    }

    pub fn lesson_being_written(&self) -> Option<&OpenLesson> {
        self.own_lesson().filter(|_| self.view.writes_lesson)
    }

    pub(super) fn write_lesson(&mut self, command: &LessonCommand) {
        let (own, work) = (self.own_lesson().cloned(), self.present_work());
        let outcome = match (command, own) {
            (LessonCommand::New, own) => {
                let title = self.document().scenario().name().unwrap_or_default().chars().take(60).collect();
                // A built-in lesson lends its words, to be adapted.
                let lent = self.document().lesson().filter(|_| own.is_none()).map(|lesson| lesson.words());
                let words =
                    Words { part: String::new(), ..lent.unwrap_or(Words { title, ..Words::default() }) };
                let lesson = work.as_lesson(&Lesson::default()).with_words(&words);
                match own {
                    Some(own) => own.with(lesson, true),
                    None => OpenLesson::alone(lesson),
                }
            }
            (_, None) => return,
            (LessonCommand::Edit, Some(own)) => Ok(own),
            (LessonCommand::Write(words), Some(own)) => {
                own.with(work.as_lesson(&own).with_words(words), false)
            }
            (LessonCommand::Done, Some(own)) => own.with(work.as_lesson(&own), false),
            (&LessonCommand::Move(places), Some(own)) => Ok(own.moved(places).unwrap_or(own)),
            (LessonCommand::Remove, Some(own)) => {
                self.view.writes_lesson = false;
                match own.removed() {
                    Some(next) => self.open(Opening::lesson(next)),
                    None => self.edit(&Edit::Lesson(None), false),
                }
                return self.remark(Some(format!("Removed the lesson {}.", quoted(&own.title))));
            }
        };
        match outcome {
            Ok(lesson) => {
                self.edit(&Edit::Lesson(Some(lesson)), false);
                (self.view.writes_lesson, self.view.shows_welcome) = (*command != LessonCommand::Done, false);
            }
            Err(reason) => self.refuse(reason),
        }
    }

    pub fn hints_used(&self) -> u32 {
        self.hints_used.get(&self.document().id()).copied().unwrap_or(0)
    }

    /// Whether homework allows an edit to the next switching. If that gives a hint, it is counted.
    pub(super) fn allows(&mut self, edit: ManualEdit) -> bool {
        let Some((homework, manual)) = self.document().homework().zip(self.derived.manual.as_ref()) else {
            return true;
        };
        let gives_hint = match (edit, &manual.hint) {
            (ManualEdit::AskHint, HintStatus::Unasked) => !manual.exercise.is_finished(),
            (ManualEdit::TakeHint, HintStatus::Given(_)) => true,
            _ => false,
        };
        if gives_hint && !homework.hints {
            return false;
        } else if gives_hint {
            self.hints_used.insert(self.document().id(), self.hints_used().saturating_add(1));
        }
        true
    }

    pub(super) fn homework_goal(&self) -> Option<Goal> {
        Some(Goal::Homework(self.document().scenario().clone(), self.homework_form.options()?))
    }

    pub fn homework_run(&self) -> HomeworkRun {
        let goal = self.homework_goal();
        let outcome = match goal.as_ref().and_then(|goal| self.jobs.output(goal)) {
            Some(Output::Homework(outcome)) => outcome.clone(),
            _ => None,
        };
        HomeworkRun {
            form: self.homework_form.clone(),
            status: goal.map(|goal| self.jobs.status(&goal)),
            outcome,
        }
    }

    pub fn class(&self) -> Option<&Shared<Class>> {
        self.class.as_ref()
    }

    pub(super) fn play_answer(&mut self, row: usize) -> Option<()> {
        let class = self.class.clone()?;
        let (file, mut own) = class.schedules.get(row)?.clone()?;
        own.name.clone_from(&class.marks.get(row)?.name);
        let opening = Opening::own_schedule(format::read_scenario(file.as_bytes()).ok()?, own);
        // As a piece of work, it leaves the teacher's baseline and lesson behind.
        let document = opening.document_after(&self.document().clone().without_pin());
        self.open(SavedWork { pace: self.playback().pace(), ..SavedWork::of(document) }.into());
        self.timeline.playback_mut().set_playing(true);
        Some(())
    }
}
