//! Reading a file. This is a wasm of its own, fetched only when there is a file, since the readers are large.

use serde::{Deserialize, Serialize};
use sstdma::format;
use sstdma::import::{self, Choice, Cluster, Content, Hints, Topic};

/// What the user has said about the file.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Asked {
    /// As typed. Empty if the file holds slots.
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

/// Takes an [`Asked`] and gives a [`Reading`], both as JSON.
pub fn read(request: &str, bytes: &[u8]) -> String {
    let asked = serde_json::from_str(request).unwrap_or_default();
    serde_json::to_string(&reading(asked, bytes)).unwrap_or_default()
}

fn reading(Asked { slot_size, answers }: Asked, bytes: &[u8]) -> Reading {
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
