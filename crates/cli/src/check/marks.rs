//! A table that sets each schedule beside the shortest frame known.

use sstdma::Algorithm;
use sstdma::learn::Exercise;
use sstdma::words::{count, number};
use sstdma_operations::{Best, Checked, Failure, Marking, Noted};

use super::entries::{Entry, NOT_CHECKED};
use crate::runner::Runner;
use crate::table::Align::{Left, Right};
use crate::table::table;

/// What `check` prints, and whether every schedule is valid.
pub struct Outcome {
    pub text: String,
    pub is_valid: bool,
}

/// A schedule that can be marked, or the reason why it cannot.
fn markable(entry: &Entry) -> Result<&Noted<Checked>, &str> {
    if entry.has_other_guard {
        return Err("The schedule is for another scenario: its guard time differs.");
    }
    entry.read.as_ref().map_err(String::as_str)
}

/// The result of a search, whose notes go to standard error.
pub fn noted<T>(outcome: Result<Noted<T>, Failure>) -> Result<T, String> {
    let Noted { result, notes, .. } = outcome.map_err(|failure| failure.message)?;
    for note in notes {
        eprintln!("sstdma: note: {note}");
    }
    Ok(result)
}

pub fn rows(entries: &[Entry], runner: Runner) -> Result<Outcome, String> {
    let marking = Marking::new(entries.iter().flat_map(markable).map(|checked| &checked.result).collect());
    let mut bests = noted(runner.run(async |context| marking.run(context).await))?.into_iter();
    let marks: Vec<_> =
        entries.iter().map(|entry| Ok((markable(entry)?, bests.next().ok_or(NOT_CHECKED)?))).collect();

    let row = |(entry, mark): (&Entry, &Result<(&Noted<Checked>, Best), &str>)| {
        let (name, none) = (entry.name.clone(), String::new);
        let (
            Noted {
                result: Checked { totals: schedule, switchings, proven, solved, asked, .. }, notes, ..
            },
            best,
        ) = match mark {
            Ok(mark) => mark,
            Err(reason) => {
                let reason = reason.strip_prefix(&format!("{name}: ")).unwrap_or(reason);
                return [name, none(), none(), none(), none(), none(), reason.into()];
            }
        };
        let made_by = match Algorithm::from_id(&schedule.algorithm) {
            None if schedule.algorithm == Exercise::ALGORITHM => "By hand",
            algorithm => algorithm.map_or("Unknown", Algorithm::title),
        };
        let drops = !solved.dropped().is_empty();
        let result = match best.frame == best.bound {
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
        let sentences: Vec<_> = [result].into_iter().chain(proven).chain(notes.clone()).collect();
        let [frame, switchings] = [schedule.frame, *switchings].map(number);
        // Frames that carry different traffic cannot be compared.
        let [shortest, gap] =
            if drops { [none(), none()] } else { [best.frame, schedule.frame - best.frame].map(number) };
        [name, made_by.into(), frame, switchings, shortest, gap, sentences.join(" ")]
    };
    let columns = [
        ("Schedule", Left),
        ("Made by", Left),
        ("Frame", Right),
        ("Switchings", Right),
        ("Best", Right),
        ("Gap", Right),
        ("Result", Left),
    ];
    Ok(Outcome {
        text: table(columns, entries.iter().zip(&marks).map(row)),
        is_valid: marks.iter().all(Result::is_ok),
    })
}
