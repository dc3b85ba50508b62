//! A list of lessons, and a place in it.

use std::ops::Deref;
use std::sync::Arc;

use serde_json::value::{RawValue, to_raw_value};
use sstdma::words::quoted;

use super::lesson::Lesson;

const MOST_LESSONS: usize = 200;

/// A link holds a course beside a scenario and its schedules, and all must stay within the limit on files.
const MOST_BYTES: usize = 4 << 20;

/// One or more lessons that have passed their checks. It is cheap to clone and to compare.
#[derive(Clone, Debug)]
pub struct Course(Arc<(Vec<Lesson>, Box<RawValue>)>);

impl PartialEq for Course {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.json().get() == other.json().get()
    }
}

impl Course {
    /// Joins the lessons of some files, each given as its name and its text. A file holds a lesson, or a list of them.
    pub fn read<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Self, String> {
        let mut all = Vec::new();
        for (name, text) in files {
            let lessons = if text.trim_start().starts_with('[') {
                serde_json::from_str(text)
            } else {
                serde_json::from_str(text).map(|lesson| vec![lesson])
            };
            let place = if name.is_empty() { "the lesson’s file".into() } else { quoted(name) };
            all.extend::<Vec<Lesson>>(
                lessons.map_err(|error| format!("In {place}: {error}. Correct it there."))?,
            );
        }
        for (nth, lesson) in (1..).zip(&all).take(MOST_LESSONS) {
            lesson
                .check()
                .map_err(|reason| format!("In lesson {nth}, {}: {reason}", quoted(&lesson.title)))?;
        }
        Self::of_checked(all)
    }

    fn of_checked(lessons: Vec<Lesson>) -> Result<Self, String> {
        let json = to_raw_value(&lessons).map_err(|error| error.to_string())?;
        if !(1..=MOST_LESSONS).contains(&lessons.len()) {
            Err(format!("A course has from 1 to the limit of {MOST_LESSONS} lessons. Add or remove some."))
        } else if json.get().len() > MOST_BYTES {
            Err(format!(
                "The course is over the limit of {} MB. Split it, or use smaller scenarios.",
                MOST_BYTES >> 20
            ))
        } else {
            Ok(Self(Arc::new((lessons, json))))
        }
    }

    fn all(&self) -> &[Lesson] {
        &self.0.0
    }

    /// Its file on one line, for a link.
    pub(crate) fn json(&self) -> &RawValue {
        &self.0.1
    }

    pub fn file(&self) -> String {
        serde_json::to_string_pretty(self.all()).unwrap_or_default() + "\n"
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.all().iter().map(|lesson| &*lesson.name)
    }

    pub fn lessons(&self) -> impl ExactSizeIterator<Item = OpenLesson> {
        (0..self.all().len()).map(|index| self.lesson(index))
    }

    /// A position past the end stands for the last.
    pub fn lesson(&self, index: usize) -> OpenLesson {
        OpenLesson { course: self.clone(), index: index.min(self.all().len() - 1) }
    }
}

/// A lesson in its course.
#[derive(Clone, Debug, PartialEq)]
pub struct OpenLesson {
    course: Course,
    index: usize,
}

impl Deref for OpenLesson {
    type Target = Lesson;

    fn deref(&self) -> &Lesson {
        &self.course.all()[self.index]
    }
}

impl OpenLesson {
    /// A course of one lesson.
    pub(crate) fn alone(lesson: Lesson) -> Result<Self, String> {
        lesson.check()?;
        Ok(Course::of_checked(vec![lesson])?.lesson(0))
    }

    pub fn course(&self) -> &Course {
        &self.course
    }

    pub fn index(&self) -> usize {
        self.index
    }

    /// The lesson this many places further on.
    pub fn neighbour(&self, places: isize) -> Option<Self> {
        self.course.lessons().nth(self.index.checked_add_signed(places)?)
    }

    /// The heading that it stands under, its place there from 1, and the number of lessons there.
    pub fn place_in_part(&self) -> (&str, usize, usize) {
        let all = self.course.all();
        let first = all[..=self.index].iter().rposition(|lesson| !lesson.part.is_empty()).unwrap_or(0);
        let others = all[first + 1..].iter().take_while(|lesson| lesson.part.is_empty()).count();
        (&all[first].part, self.index - first + 1, others + 1)
    }

    /// The course with this lesson replaced by another, or with the other after it. The result is at the other.
    pub(crate) fn with(&self, other: Lesson, is_added: bool) -> Result<Self, String> {
        other.check()?;
        let (mut all, index) = (self.course.all().to_vec(), self.index + usize::from(is_added));
        all.splice(index..=self.index, [other]);
        Ok(Course::of_checked(all)?.lesson(index))
    }

    /// The course with this lesson some places further on.
    pub(crate) fn moved(&self, places: isize) -> Option<Self> {
        let (mut all, index) = (self.course.all().to_vec(), self.neighbour(places)?.index);
        all.swap(self.index, index);
        Some(Course::of_checked(all).ok()?.lesson(index))
    }

    /// The course without this lesson, at the one that takes its place, unless no other is left.
    pub(crate) fn removed(&self) -> Option<Self> {
        let mut all = self.course.all().to_vec();
        all.remove(self.index);
        Some(Course::of_checked(all).ok()?.lesson(self.index))
    }
}
