//! Setting homework: the teacher's form, and the exercises that come of it. Neither is in links or saves, since they name
//! students.

use sstdma_operations::{Assigned, HomeworkOptions, read_students};

use crate::shared::Shared;
use crate::status::Status;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct HomeworkForm {
    /// The names as they were typed or pasted.
    pub names: String,
    pub question: String,
    pub hints: bool,
    pub seed: u32,
    /// The address for the links, once the teacher has asked for them. Any change to the form takes that back.
    pub site: Option<String>,
}

impl HomeworkForm {
    pub(crate) fn options(&self) -> Option<HomeworkOptions> {
        let mut options = HomeworkOptions::default();
        (options.site, options.seed, options.hints) = (self.site.clone()?, self.seed, self.hints);
        options.question.clone_from(&self.question);
        options.students = read_students(self.names.as_bytes()).map(|read| read.result).unwrap_or_default();
        Some(options)
    }
}

#[derive(Debug)]
pub struct Exercises {
    pub assigned: Vec<Assigned>,
    pub notes: Vec<String>,
}

#[derive(Clone, PartialEq)]
pub struct HomeworkRun {
    pub form: HomeworkForm,
    /// How the making of the exercises stands, once they have been asked for.
    pub status: Option<Status>,
    pub outcome: Option<Result<Shared<Exercises>, String>>,
}
