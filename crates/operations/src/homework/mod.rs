//! Makes an exercise for each student of a class.

mod students;
mod variants;

use std::collections::HashSet;

use oorandom::Rand32;
use serde::{Deserialize, Serialize};
use sstdma::format::{BYTE_ORDER_MARK, csv_cell};
use sstdma::learn::Exercise;
use sstdma::link::{self, Homework, fingerprint, hash};
use sstdma::words::{count, number, quoted};
use sstdma::{Scenario, limits};

use crate::context::{Context, Noted, SoFar};
use crate::failure::Failure;
pub use students::read_students;
use variants::{exchanged, shortest_frame, varied};

const MOST_STUDENTS: usize = 2_000;
const MOST_QUESTION_CHARACTERS: usize = 4_000;

/// How often an exercise is made again when it is the same as an earlier one.
const MOST_RETRIES: u32 = 20;

/// What a teacher chooses about homework. Start from the default, and set fields.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "an object")]
#[non_exhaustive]
pub struct HomeworkOptions {
    /// The names.
    pub students: Vec<String>,
    /// The address of the site that the links lead to.
    pub site: String,
    /// Another seed gives everybody another exercise.
    pub seed: u32,
    /// Whether the students may ask for hints.
    pub hints: bool,
    /// What they are asked. Without one, that is [`Homework::QUESTION`].
    pub question: String,
}

/// Gives each student other traffic, on the same cluster and with the same shortest frame. An exercise depends on the
/// scenario, the name and the seed, so adding a name at the end changes nobody else's.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SetHomework {
    /// The original.
    pub scenario: Scenario,
    /// The class, and the teacher's choices.
    pub options: HomeworkOptions,
}

/// One student's exercise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Assigned {
    /// The student.
    pub name: String,
    /// The whole address that opens it.
    pub link: String,
}

impl Assigned {
    /// The table with the columns `name` and `link`.
    pub fn csv(all: &[Self]) -> String {
        let rows = all.iter().map(|Self { name, link }| format!("{},{}\n", csv_cell(name), csv_cell(link)));
        marked_for_excel(rows.fold("name,link\n".into(), |text, row| text + &row))
    }
}

/// Excel needs the mark for anything but ASCII, and some gradebooks would take it for a part of the first heading.
pub(crate) fn marked_for_excel(csv: String) -> String {
    if csv.is_ascii() { csv } else { format!("{BYTE_ORDER_MARK}{csv}") }
}

impl SetHomework {
    /// The request.
    pub fn new(scenario: Scenario, options: HomeworkOptions) -> Self {
        Self { scenario, options }
    }

    /// The exercises, in the order of the names. The first note gives their shortest frame.
    pub async fn run(self, context: &Context<'_>) -> Result<Noted<Vec<Assigned>>, Failure> {
        let (names, HomeworkOptions { site, seed, hints, question, .. }) =
            (self.checked_names()?, &self.options);
        let site = site.trim().split('#').next().unwrap_or_default();
        if !site.contains("://") || site.contains(char::is_whitespace) {
            return Err(Failure::option(
                "site",
                "Give the site’s whole address, such as https://example.org/sstdma/.",
            ));
        } else if question.chars().count() > MOST_QUESTION_CHARACTERS {
            let limit = number(MOST_QUESTION_CHARACTERS as u64);
            return Err(Failure::option(
                "question",
                format!("The question is over the limit of {limit} characters. Shorten it."),
            ));
        }
        let original = self.original()?;
        let frame = shortest_frame(&original, None, 0.0, context).await;
        let (mut all, mut seen, mut repeats) = (Vec::new(), HashSet::from([fingerprint(&original)]), 0);
        for name in &names {
            let share = all.len() as f64 / names.len() as f64;
            let mut random =
                Rand32::new(u64::from(hash(name.bytes().map(u32::from))) << 32 | u64::from(*seed));
            let mut exercise = original.clone();
            for retry in 0..=MOST_RETRIES {
                exercise = exchanged(&exercise, frame.is_none() || retry > 1, &mut random);
                if let Some(frame) = frame.filter(|_| retry < 4) {
                    exercise = varied(exercise, frame, &mut random, share, context).await;
                }
                if !seen.contains(&fingerprint(&exercise)) {
                    break;
                }
            }
            if context.was_stopped() || context.report(share, SoFar::Nothing).await.is_break() {
                return Err(Failure::stopped("The work was stopped before everybody had an exercise."));
            }
            repeats += u64::from(!seen.insert(fingerprint(&exercise)));
            let fragment =
                link::of_homework(&exercise, Homework::new(name, question, *hints, &original, &exercise));
            all.push(Assigned { name: name.clone(), link: format!("{site}#{fragment}") });
        }
        let notes = [
            Some(frame.map_or_else(
                || "The shortest frame is not proven, so the exercises only exchange zones under one satellite, which cannot change it.".into(),
                |frame| format!("The shortest frame of every exercise is {}.", count(frame, "slot")),
            )),
            (repeats > 0).then(|| {
                let repeats = count(repeats, "student");
                format!("This scenario has too few variants, so {repeats} got traffic that is already in use. Add zones or traffic.")
            }),
            self.scenario.frame_slots().map(|_| "The exercises have a free frame, since all their traffic is to be sent.".into()),
        ];
        Ok(Noted::new(all, notes.into_iter().flatten()))
    }

    /// The scenario as an exercise.
    fn original(&self) -> Result<Scenario, Failure> {
        let (mut original, refuse) =
            (self.scenario.with_free_frame(), |message| Failure::new("bad-scenario", "scenario", message));
        original.forget_not_carried();
        if let Some(stranded) = original.stranded() {
            Err(Failure::stranded(stranded, &original))
        } else if original.zones().len() > Exercise::MOST_ZONES {
            Err(refuse(format!(
                "Scheduling by hand has a limit of {} zones. Give a smaller scenario.",
                Exercise::MOST_ZONES
            )))
        } else if original.traffic().total() == 0 {
            Err(refuse("There is no traffic to schedule. Add some.".into()))
        } else {
            Ok(original)
        }
    }

    fn checked_names(&self) -> Result<Vec<String>, Failure> {
        let tidy = |name: &String| name.split_whitespace().collect::<Vec<_>>().join(" ");
        let (names, mut seen) = (self.options.students.iter().map(tidy).collect::<Vec<_>>(), HashSet::new());
        let refuse = |message: String| Err(Failure::option("students", message));
        if !(1..=MOST_STUDENTS).contains(&names.len()) {
            return refuse(format!(
                "Give from 1 to the limit of {} names, one on each line.",
                number(MOST_STUDENTS as u64)
            ));
        }
        for (nth, name) in (1..).zip(&names) {
            if name.is_empty()
                || name.contains(char::is_control)
                || name.chars().count() > limits::NAME_CHARACTERS
            {
                let limit = limits::NAME_CHARACTERS;
                return refuse(format!(
                    "Name {nth} must have from 1 to the limit of {limit} printable characters."
                ));
            } else if !seen.insert(name.to_lowercase()) {
                return refuse(format!(
                    "Name {nth}, {}, is on the list twice. Tell the two apart, as with a number.",
                    quoted(name)
                ));
            }
        }
        Ok(names)
    }
}
