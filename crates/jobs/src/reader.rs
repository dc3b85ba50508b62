//! Reading a file for the Open dialog. The readers are large, so they run in a wasm of their own, which is fetched
//! only when there is a file.

use serde::{Deserialize, Serialize};
use sstdma::import::{self, Choice, Cluster, Content, Hints, Topic};
use sstdma::{format, limits};

/// One byte past the limit is enough to refuse a file, so no more of it is read.
pub const MOST_BYTES_READ: usize = limits::FILE_BYTES + 1;

/// What the user has said about the file.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {
    /// The text as it was typed. It is empty if the file holds slots.
    pub slot_size: String,
    pub answers: Vec<(Topic, String)>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// What was understood, or why nothing was.
    pub outcome: Result<Preview, String>,
    pub needs_slot_size: bool,
    pub choices: Vec<Choice>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// A scenario file. Traffic alone comes under one satellite.
    pub scenario: String,
    pub has_cluster: bool,
    pub has_names: bool,
    pub form: String,
    pub notes: Vec<String>,
}

impl Reading {
    pub fn refusal(reason: String) -> Self {
        Self { outcome: Err(reason), needs_slot_size: false, choices: Vec::new() }
    }
}

pub fn read(ReadOptions { slot_size, answers }: ReadOptions, bytes: &[u8]) -> Reading {
    let mut hints = Hints::default();
    hints.answers = answers;
    hints.slot_size = match Some(slot_size.trim()).filter(|text| !text.is_empty()).map(str::parse).transpose()
    {
        Ok(size) => size,
        Err(error) => return Reading { needs_slot_size: true, ..Reading::refusal(format!("{error}")) },
    };
    let import = match import::read(bytes, &hints) {
        Ok(import) => import,
        Err(error) => {
            let (needs_slot_size, choices) = (error.needs_slot_size(), error.choices().to_vec());
            return Reading { outcome: Err(error.to_string()), needs_slot_size, choices };
        }
    };
    let (has_cluster, has_names, scenario) = match import.content {
        Content::Scenario(scenario) => (true, true, Ok(scenario)),
        Content::Traffic(traffic) => (false, traffic.labelled, traffic.scenario(Cluster::default())),
    };
    let outcome = scenario.map_err(|error| error.to_string()).map(|scenario| Preview {
        scenario: format::write_scenario(&scenario),
        has_cluster,
        has_names,
        form: import.form,
        notes: import.notes,
    });
    Reading { outcome, needs_slot_size: false, choices: import.choices }
}
