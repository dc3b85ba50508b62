//! What a link holds when it is an exercise that a teacher has set.

use serde::{Deserialize, Serialize};

use crate::Scenario;

/// The record of an exercise. It shows a careless or casual change. It is no lock, since anyone can work out a new seal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Homework {
    /// Whom it was made for. It is empty if the whole class has the same one.
    pub student: String,
    /// What the student is asked.
    pub question: String,
    /// Whether the student may ask for hints.
    pub hints: bool,
    /// The [`fingerprint`] of the scenario that the class's exercises were made from.
    original: u32,
    seal: u32,
}

impl Homework {
    /// The question that is asked if the teacher gives none.
    pub const QUESTION: &str = "Send all the traffic in as short a frame as you can.";

    /// The record of an `exercise` that was made from the `original`.
    pub fn new(student: &str, question: &str, hints: bool, original: &Scenario, exercise: &Scenario) -> Self {
        let question = Some(question.trim()).filter(|text| !text.is_empty()).unwrap_or(Self::QUESTION).into();
        let unsealed =
            Self { student: student.into(), question, hints, original: fingerprint(original), seal: 0 };
        Self { seal: unsealed.seal_for(exercise), ..unsealed }
    }

    /// Whether the student, the hints and the scenario are still those that were set.
    pub fn is_unchanged(&self, exercise: &Scenario) -> bool {
        self.seal == self.seal_for(exercise)
    }

    /// Whether it was made from this scenario.
    pub fn comes_from(&self, original: &Scenario) -> bool {
        self.original == fingerprint(original)
    }

    fn seal_for(&self, exercise: &Scenario) -> u32 {
        hash(self.student.bytes().map(u32::from).chain([
            self.hints.into(),
            self.original,
            fingerprint(exercise),
        ]))
    }
}

/// A number that tells one problem of the shortest frame from another. Names and units do not count.
pub fn fingerprint(scenario: &Scenario) -> u32 {
    let zones =
        scenario.zones().flat_map(|zone| [scenario.satellite_of(zone).0.into(), scenario.channels(zone)]);
    let capacity =
        scenario.capacity().entries().flat_map(|((from, to), count)| [from.0.into(), to.0.into(), count]);
    let settings = [scenario.guard_slots(), scenario.max_hops(), scenario.link_channels()];
    hash(zones.chain(capacity).chain(scenario.traffic().rows().flatten().copied()).chain(settings))
}

/// FNV-1a. Links store its results, so it must never change, as the standard library's hash may.
pub fn hash(numbers: impl IntoIterator<Item = u32>) -> u32 {
    let bytes = numbers.into_iter().flat_map(u32::to_le_bytes);
    bytes.fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
