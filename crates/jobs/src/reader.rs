//! Reading a file for the Open dialog. It runs in a worker of its own, so that it does not wait for a search.

use serde::{Deserialize, Serialize};
use sstdma::import::{Choice, Topic};
use sstdma::{format, limits};
use sstdma_operations::{Noted, ReadConstellation, ReadScenario, Remedy};
use sstdma_orbit::{open, write_constellation};

/// One byte past the limit is enough to refuse a file, so no more of it is read.
pub const MOST_BYTES_READ: usize = limits::FILE_BYTES + 1;

const MOST_SHELLS_OFFERED: usize = 40;

/// What the user has said about the file.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {
    /// The text as it was typed. It is empty if the file holds slots.
    pub slot_size: String,
    pub answers: Vec<(Topic, String)>,
    /// Of element sets, only those with this in their names are wanted.
    pub name: String,
    /// The file of the constellation that is open, which completes element sets or places.
    pub constellation: Option<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// What was understood, or why nothing was.
    pub outcome: Result<Preview, String>,
    pub needs_slot_size: bool,
    /// The file has satellites, which can be chosen by name.
    pub has_satellites: bool,
    pub choices: Vec<Choice>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// A scenario file. Traffic alone comes under one satellite.
    pub scenario: String,
    /// The file of a constellation, of which the scenario is the first instant.
    pub constellation: Option<String>,
    pub has_cluster: bool,
    pub has_names: bool,
    pub form: String,
    pub notes: Vec<String>,
}

impl Reading {
    pub fn refusal(reason: String) -> Self {
        Self { outcome: Err(reason), needs_slot_size: false, has_satellites: false, choices: Vec::new() }
    }
}

pub fn read(options: ReadOptions, bytes: &[u8]) -> Reading {
    let mut request = ReadConstellation::default();
    request.hints.answers.clone_from(&options.answers);
    match request.open(bytes) {
        Some(Ok(opened)) => read_constellation(request, opened, options),
        Some(Err(failure)) => Reading::refusal(failure.message),
        None => read_traffic(options, bytes),
    }
}

fn read_constellation(mut request: ReadConstellation, opened: open::Opened, options: ReadOptions) -> Reading {
    let shell = options.answers.into_iter().find(|(topic, _)| *topic == Topic::Shell).map(|(_, id)| id);
    (request.selection.name, request.selection.shell) =
        (options.name, shell.as_ref().and_then(|id| id.parse().ok()));
    request.rest =
        options.constellation.and_then(|file| sstdma_orbit::read_constellation(file.as_bytes()).ok());
    let shells =
        if let open::Content::Elements(sets) = &opened.content { Some(request.shells(sets)) } else { None };
    let (form, mut choices) = (opened.content.form().into(), opened.choices.clone());
    let outcome = request.complete(opened).map_err(|failure| failure.message).map(
        |Noted { result: whole, mut notes, .. }| {
            let instant = whole.at(0.0);
            let served = whole.served(&instant);
            notes.extend(whole.notes(&instant));
            Preview {
                scenario: format::write_scenario(&served),
                constellation: Some(write_constellation(&whole)),
                has_cluster: true,
                has_names: true,
                form,
                notes,
            }
        },
    );
    if let Some(shells) = &shells {
        let titles = (1..=MOST_SHELLS_OFFERED)
            .zip(shells)
            .map(|(number, shell)| (number.to_string(), shell.to_string()));
        let options = [("all".into(), "All the satellites".into())].into_iter().chain(titles).collect();
        choices.push(Choice {
            topic: Topic::Shell,
            options,
            chosen: shell.or(outcome.is_ok().then(|| "all".into())),
        });
    }
    Reading { outcome, needs_slot_size: false, has_satellites: shells.is_some(), choices }
}

fn read_traffic(ReadOptions { slot_size, answers, .. }: ReadOptions, bytes: &[u8]) -> Reading {
    let mut request = ReadScenario::default();
    request.hints.answers = answers;
    request.hints.slot_size =
        match Some(slot_size.trim()).filter(|text| !text.is_empty()).map(str::parse).transpose() {
            Ok(size) => size,
            Err(error) => return Reading { needs_slot_size: true, ..Reading::refusal(format!("{error}")) },
        };
    match request.run(bytes) {
        Ok(Noted { result, notes, .. }) => {
            let sstdma_operations::Reading { scenario, has_cluster, has_names, form, choices, .. } = result;
            let scenario = format::write_scenario(&scenario);
            let preview = Preview { scenario, constellation: None, has_cluster, has_names, form, notes };
            Reading { outcome: Ok(preview), needs_slot_size: false, has_satellites: false, choices }
        }
        Err(failure) => {
            let needs_slot_size = failure.remedies.contains(&Remedy::SlotSize);
            let choice = |remedy| if let Remedy::Reading(choice) = remedy { Some(choice) } else { None };
            let choices = failure.remedies.into_iter().filter_map(choice).collect();
            Reading { needs_slot_size, choices, ..Reading::refusal(failure.message) }
        }
    }
}
