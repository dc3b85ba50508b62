//! The class's table: a mark for each answer that has been handed in.

mod handed_in;

use std::collections::{BTreeSet, HashMap};

use serde::{Deserialize, Serialize};
use sstdma::Algorithm;
use sstdma::format::csv_cell;
use sstdma::learn::{Exercise, OwnSchedule};
use sstdma::words::{count, list, number};

use crate::check::Checked;
use crate::context::{Context, Noted};
use crate::failure::Failure;
use crate::homework::marked_for_excel;
use crate::marking::{Best, Marking};
use handed_in::NOT_CHECKED;
pub use handed_in::{Checker, HandedIn, link_in_schedule};

/// A mark names at most this many others who have the same answer.
const MOST_IDENTICAL_NAMED: usize = 20;

/// One row of the table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Mark {
    /// The name on the answer's line or file. An answer with no name has that of its exercise.
    pub name: String,
    /// Whether it is a valid schedule of the exercise that was set.
    pub valid: bool,
    /// The method that a valid schedule names.
    pub made_by: Option<String>,
    /// Its frame.
    pub frame: Option<u64>,
    /// Its switchings.
    pub switchings: Option<u64>,
    /// The shortest frame known. There is none beside a schedule that drops traffic.
    pub best: Option<u64>,
    /// How far its frame is above that.
    pub gap: Option<u64>,
    /// How often the student pressed Hint or Show me, if this is homework.
    pub hints: Option<u32>,
    /// Whether the exercise was changed after it was set.
    pub changed: bool,
    /// The student that the exercise was made for, if that is someone else.
    pub belongs_to: Option<String>,
    /// The others who have the same switchings for the same problem.
    pub identical_to: Vec<String>,
    /// All of this in sentences, with the fault of a schedule that is not valid.
    pub result: String,
}

/// A scenario's file, and a schedule of it.
pub type KeptSchedule = (String, OwnSchedule);

impl HandedIn {
    /// The schedule, if it could be read and [was to be kept](Checker::keeps_schedules).
    pub fn into_kept(self) -> Option<KeptSchedule> {
        self.kept
    }

    fn markable(&self) -> Result<&Noted<Checked>, &str> {
        if self.has_other_guard {
            return Err("The schedule is for another scenario: its guard time differs.");
        }
        self.read.as_ref().map_err(String::as_str)
    }

    fn student(&self) -> Option<&str> {
        self.homework.as_ref().map(|(homework, _)| &*homework.student).filter(|student| !student.is_empty())
    }

    /// A link with nothing beside it is named by its place, as in "line 3".
    fn shown_name(&self) -> &str {
        let place = ["line ", "link "].into_iter().find_map(|word| self.name.strip_prefix(word));
        self.student()
            .filter(|_| place.is_some_and(|place| place.parse::<u32>().is_ok()))
            .unwrap_or(&self.name)
    }
}

impl Mark {
    /// Marks every answer, in order.
    pub async fn all(answers: &[HandedIn], context: &Context<'_>) -> Result<Noted<Vec<Self>>, Failure> {
        let valid = answers.iter().flat_map(HandedIn::markable).map(|checked| &checked.result);
        let Noted { result: bests, notes } = Marking::new(valid.collect()).run(context).await?;
        let (mut bests, mut alike) = (bests.into_iter(), HashMap::<_, Vec<usize>>::new());
        for (position, answer) in answers.iter().enumerate().filter(|(_, answer)| answer.identity.is_some()) {
            alike.entry(answer.identity).or_default().push(position);
        }
        let is_homework = answers.iter().any(|answer| answer.homework.is_some());
        let mark = |(position, answer): (usize, &HandedIn)| {
            let figures = answer
                .markable()
                .and_then(|checked| Ok(Self::of_valid(checked, bests.next().ok_or(NOT_CHECKED)?)));
            let figures = figures.unwrap_or_else(|reason| Self { result: reason.into(), ..Self::default() });
            let name = answer.shown_name();
            let belongs_to = answer.student().filter(|student| !is_same_person(student, name));
            let others =
                alike.get(&answer.identity).into_iter().flatten().filter(|&&other| other != position);
            let identical_to: Vec<String> =
                others.take(MOST_IDENTICAL_NAMED).map(|&other| answers[other].shown_name().into()).collect();
            let sentences = [
                Some(figures.result.clone()),
                belongs_to.map(|student| format!("The exercise was made for {student}.")),
                (is_homework && figures.valid && answer.homework.is_none())
                    .then(|| "It does not come from a homework link.".into()),
                (!identical_to.is_empty())
                    .then(|| format!("Identical to {}.", list(identical_to.iter().cloned(), 3))),
            ];
            Self {
                name: name.into(),
                hints: answer.homework.as_ref().map(|&(_, hints)| hints),
                changed: answer.is_changed,
                belongs_to: belongs_to.map(Into::into),
                identical_to,
                result: sentences.into_iter().flatten().collect::<Vec<_>>().join(" "),
                ..figures
            }
        };
        Ok(Noted::new(answers.iter().enumerate().map(mark).collect(), notes))
    }

    fn of_valid(Noted { result, notes }: &Noted<Checked>, best: Best) -> Self {
        let Checked { totals: schedule, switchings, proven, solved, asked, .. } = result;
        let made_by = match Algorithm::from_id(&schedule.algorithm) {
            None if schedule.algorithm == Exercise::ALGORITHM => "By hand",
            algorithm => algorithm.map_or("Unknown", Algorithm::title),
        };
        let drops = !solved.dropped().is_empty();
        let verdict = match best.frame == best.bound {
            _ if drops => format!(
                "Valid. The optimizer sends {}.",
                count(asked.traffic().total() - best.dropped, "slot")
            ),
            true if schedule.frame == best.frame => "Valid, and shortest possible.".into(),
            true => "Valid.".into(),
            false => format!("Valid. The shortest frame may be as low as {}.", number(best.bound)),
        };
        let proven = proven.as_ref().map(|proven| {
            let bounds = (count(schedule.frame_bound, "slot"), count(proven.switchings_bound, "switching"));
            format!("Its bounds of {} and {} are proven.", bounds.0, bounds.1)
        });
        // Frames that carry different traffic cannot be compared.
        let best = (!drops).then_some(best.frame);
        Self {
            valid: true,
            made_by: Some(made_by.into()),
            frame: Some(schedule.frame),
            switchings: Some(*switchings),
            best,
            gap: best.map(|best| schedule.frame - best),
            result: [verdict].into_iter().chain(proven).chain(notes.clone()).collect::<Vec<_>>().join(" "),
            ..Self::default()
        }
    }

    /// The table for a gradebook.
    pub fn csv(all: &[Self]) -> String {
        let row = |mark: &Self| {
            let figures = [mark.frame, mark.switchings, mark.best, mark.gap, mark.hints.map(u64::from)];
            let figures =
                figures.map(|figure| figure.map(|figure| figure.to_string()).unwrap_or_default()).join(",");
            let [name, belongs_to, identical_to, made_by, result] = [
                &mark.name,
                &mark.belongs_to.clone().unwrap_or_default(),
                &mark.identical_to.join("; "),
                &mark.made_by.clone().unwrap_or_default(),
                &mark.result,
            ]
            .map(|text| csv_cell(text));
            format!(
                "{name},{},{figures},{},{belongs_to},{identical_to},{made_by},{result}\n",
                mark.valid, mark.changed
            )
        };
        let header =
            "name,valid,frame,switchings,best,gap,hints,changed,belongs_to,identical_to,made_by,result\n";
        marked_for_excel(all.iter().map(row).fold(header.into(), |text, row| text + &row))
    }
}

/// Whether all the words of one name are in the other, which may add an address, a date or a file's ending.
fn is_same_person(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(|name| {
        let name = name.to_lowercase().replace(['\'', '’'], "");
        name.split(|sign: char| !sign.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .map(String::from)
            .collect::<BTreeSet<_>>()
    });
    one.is_subset(&other) || other.is_subset(&one)
}
