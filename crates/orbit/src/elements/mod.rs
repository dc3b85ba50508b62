//! Element sets: the published orbits of real satellites, as TLE or as OMM in CSV, JSON, XML or KVN.

mod flight;
mod omm;
mod set;
mod shells;
mod tle;

pub(crate) use flight::Flight;
pub(crate) use omm::of_json;
pub use set::ElementSet;
pub use shells::{Shell, shells};

use std::collections::{HashMap, HashSet};
use std::ptr;

use sstdma::format::ReadError;
use sstdma::import::{File, Hints};
use sstdma::limits;
use sstdma::words::{count, list, number, quoted};

use crate::Error;

/// What to say of a fault. Only one at the very end of a file suggests that the file is incomplete.
fn remedy(is_at_end: bool) -> &'static str {
    if is_at_end {
        "The file may be cut off: download it again."
    } else {
        "Correct it, or remove the record."
    }
}

/// Which satellites of a file are wanted. By default, all are.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Selection {
    /// Only the satellites whose name has this in it, in any case.
    pub name: String,
    /// Only one of the [`shells`] that the named satellites form, counted from 1.
    pub shell: Option<usize>,
}

/// Reads an element file of any form. Of several sets for one satellite, it keeps the newest.
/// [`open::read_with`](crate::open::read_with) also tells what was left out.
///
/// # Errors
///
/// The file is not an element file, or a record is bad or cut off.
pub fn read(bytes: &[u8]) -> Result<Vec<ElementSet>, Error> {
    const NO_SETS: &str = "The file holds no element sets. It should be TLE, whose lines begin with 1 and 2, or OMM as CSV, JSON, XML or KVN.";
    if bytes.len() > limits::FILE_BYTES {
        return Err(ReadError::TooLarge { limit: limits::FILE_BYTES }.into());
    }
    let hints = Hints::default();
    let mut file = File::open(bytes, &hints).map_err(|_| Error::new(NO_SETS))?;
    of_file(&mut file, &mut Vec::new()).unwrap_or_else(|| {
        Err(Error::new(match file.text().map(str::trim) {
            Some("") => "The file is empty. Download the elements again.",
            Some(text) if text.starts_with('<') => {
                "The file is a web page or other markup, with no elements in it. Download them again, as TLE, CSV, JSON, XML or KVN."
            }
            _ => NO_SETS,
        }))
    })
}

/// The sets in a file, or nothing if it does not look like an element file.
pub(crate) fn of_file(file: &mut File, notes: &mut Vec<String>) -> Option<Result<Vec<ElementSet>, Error>> {
    let text = file.text().unwrap_or_default().trim_end();
    if text.trim_start().starts_with("No GP data found") {
        let reason = "The file holds only the catalogue’s answer “No GP data found”. Check the group or the number, and download it again.";
        return Some(Err(Error::new(reason)));
    }
    let sets = omm::of_text(text).or_else(|| tle::read(text, notes)).or_else(|| omm::of_table(file))?;
    Some(sets.and_then(|sets| match sets.len() {
        0 => Err(Error::new("The file has a header, but no element sets. Download it again.")),
        _ => Ok(newest(&sets, notes)),
    }))
}

/// The sets of two files as one list, with only the newest set of a satellite that is in both, and with notes on that.
pub fn joined(first: &[ElementSet], second: &[ElementSet]) -> (Vec<ElementSet>, Vec<String>) {
    let mut notes = Vec::new();
    (newest(&[first, second].concat(), &mut notes), notes)
}

/// Leaves out each set that has a newer one, or a copy, for the same satellite. Different sets of one epoch all stay.
fn newest(sets: &[ElementSet], notes: &mut Vec<String>) -> Vec<ElementSet> {
    // A satellite may be renamed, so its number alone counts. But made-up satellites often share a number.
    let (mut first, mut shared) = (HashMap::new(), HashSet::new());
    for set in sets {
        let known: &ElementSet = first.entry(set.number).or_insert(set);
        if (set.inclination - known.inclination).abs() > 1.0
            || set.epoch == known.epoch && !set.has_orbit_of(known)
        {
            shared.insert(set.number);
        }
    }
    let identity = |set: &ElementSet| (set.number, shared.contains(&set.number).then(|| set.name.clone()));
    let mut latest = HashMap::new();
    for set in sets.iter().filter(|set| set.number > 0) {
        let known = latest.entry(identity(set)).or_insert(set);
        *known = if set.epoch > known.epoch { set } else { known };
    }
    let is_repeat = |set: &&ElementSet| {
        let is_kept_instead =
            |&kept: &&ElementSet| set.epoch < kept.epoch || set.has_orbit_of(kept) && !ptr::eq(*set, kept);
        latest.get(&identity(set)).is_some_and(is_kept_instead)
    };
    let (repeats, kept): (Vec<_>, Vec<_>) = sets.iter().partition(is_repeat);
    if !repeats.is_empty() {
        let names = list(repeats.iter().map(|set| quoted(&set.name)), 3);
        notes.push(format!(
            "Some satellites come more than once, and only the newest set of each is used: {names}."
        ));
    }
    kept.into_iter().cloned().collect()
}

impl Selection {
    /// The sets whose names match.
    pub fn by_name(&self, sets: &[ElementSet]) -> Vec<ElementSet> {
        let wanted = self.name.trim().to_ascii_uppercase();
        sets.iter().filter(|set| set.name.to_ascii_uppercase().contains(&wanted)).cloned().collect()
    }

    /// The wanted sets, in the file's order.
    ///
    /// # Errors
    ///
    /// No set is wanted, or more than the limit are.
    pub fn of(&self, sets: &[ElementSet]) -> Result<Vec<ElementSet>, Error> {
        let mut sets = self.by_name(sets);
        if sets.is_empty() {
            return Err(Error::new(format!(
                "No satellite has {} in its name. Give another part of a name.",
                quoted(&self.name)
            )));
        }
        if let Some(wanted) = self.shell {
            let all = shells(&sets);
            let refusal =
                || Error::new(format!("There is no shell {wanted}. Choose one from 1 to {}.", all.len()));
            let shell = all.get(wanted.wrapping_sub(1)).ok_or_else(refusal)?;
            sets = shell.members.iter().map(|&index| sets[index].clone()).collect();
        }
        if sets.len() > limits::SATELLITES {
            let (found, limit) = (count(sets.len() as u64, "satellite"), number(limits::SATELLITES as u64));
            return Err(Error::new(format!(
                "{found} are too many: the limit is {limit}. Choose some by name or by shell."
            )));
        }
        Ok(sets)
    }
}
