//! Reading a file for the Open dialog. It runs in a worker of its own, so that it does not wait for a search.

mod networks;

use serde::{Deserialize, Serialize};
use sstdma::import::{Choice, NetworkForm, Topic, read_network, stated_rate_unit};
use sstdma::words::number;
use sstdma::{BitRate, RateUnit, Scenario, format, limits};
use sstdma_operations::{Failure, Noted, ReadConstellation, ReadScenario, Remedy};
use sstdma_orbit::{Constellation, elements, open, write_constellation};

use crate::rates::{TrafficUnit, read_frame, sufficient_beam};

/// One byte past the limit is enough to refuse a file, so no more of it is read.
pub const MOST_BYTES_READ: usize = limits::FILE_BYTES + 1;

const MOST_SHELLS_OFFERED: usize = 40;

/// What the user has said about the file.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {
    pub unit: TrafficUnit,
    /// These three are the text as it was typed. The first is for slots, and the others are for rates.
    pub slot_size: String,
    pub beam: String,
    pub frame: String,
    pub answers: Vec<(Topic, String)>,
    /// Of element sets, only those with this in their names are wanted.
    pub name: String,
    /// The file of the constellation that is open, which completes element sets or places.
    pub constellation: Option<String>,
    /// If several files come together, the bytes of each but the last.
    pub sizes: Vec<usize>,
    /// The name of each file, without its ending.
    pub file_names: Vec<String>,
    /// The file of the scenario that is open, which a schedule is for unless it comes with another.
    pub scenario: String,
}

impl ReadOptions {
    /// The bytes of each file.
    pub(crate) fn files<'a>(&self, mut bytes: &'a [u8]) -> Vec<&'a [u8]> {
        let next_file = |&size: &usize| bytes.split_off(..size.min(bytes.len())).unwrap_or_default();
        self.sizes.iter().chain([&usize::MAX]).map(next_file).collect()
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// What was understood, or why nothing was.
    pub outcome: Result<Preview, String>,
    pub needs_slot_size: bool,
    /// The unit that the numbers are taken to have, if they are rates.
    pub rate_unit: Option<RateUnit>,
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

impl Preview {
    fn of_scenario(scenario: &Scenario, form: &str, notes: Vec<String>) -> Self {
        let scenario = format::write_scenario(scenario);
        Self { scenario, constellation: None, has_cluster: true, has_names: true, form: form.into(), notes }
    }

    fn of_constellation(whole: &Constellation, form: &str, notes: Vec<String>) -> Self {
        let instant = whole.at(0.0);
        let first = Self::of_scenario(&whole.served(&instant), form, [notes, whole.notes(&instant)].concat());
        Self { constellation: Some(write_constellation(whole)), ..first }
    }
}

impl Reading {
    pub fn refusal(reason: String) -> Self {
        Self {
            outcome: Err(reason),
            needs_slot_size: false,
            rate_unit: None,
            has_satellites: false,
            choices: Vec::new(),
        }
    }
}

/// Element files that come together are read as one. Of any other files, only the first is read.
pub fn read(mut options: ReadOptions, bytes: &[u8]) -> Reading {
    let files = options.files(bytes);
    let (mut request, mut unread) = (ReadConstellation::default(), files.len() as u64 - 1);
    let taken = options.answers.extract_if(.., |(topic, _)| *topic == Topic::Links).last().map(|(_, id)| id);
    request.hints.answers.clone_from(&options.answers);
    let opened = request.open(files[0]);
    // A table of places could pass for an edge list.
    let network = read_network(files[0], &request.hints)
        .ok()
        .filter(|network| opened.is_none() || network.form != NetworkForm::EdgeList);
    let mut reading = match (network, opened) {
        (Some(network), _) => {
            networks::read(&network, taken.as_deref(), read_traffic(&options, files[0]), &options)
        }
        (None, Some(Ok(mut opened))) => {
            if let open::Content::Elements(sets) = &mut opened.content {
                unread = 0;
                if files.iter().map(|file| file.len()).sum::<usize>() > limits::FILE_BYTES {
                    let limit = limits::FILE_BYTES >> 20;
                    return Reading::refusal(format!(
                        "Together, the files are over the limit of {limit} MB. Open fewer."
                    ));
                }
                for (number, file) in (2..).zip(&files[1..]) {
                    let (all, notes) = match elements::read(file) {
                        Ok(more) => elements::joined(sets, &more),
                        Err(error) => {
                            return Reading::refusal(format!("File {number} of {}: {error}", files.len()));
                        }
                    };
                    *sets = all;
                    opened.notes.extend(notes);
                }
            }
            read_constellation(request, opened, options)
        }
        (None, Some(Err(failure))) => Reading::refusal(failure.message),
        (None, None) => read_traffic(&options, files[0]),
    };
    if let Some(preview) = reading.outcome.as_mut().ok().filter(|_| unread > 0) {
        preview.notes.push(format!("Only the first file is read, not the other {}.", number(unread)));
    }
    reading
}

fn read_constellation(mut request: ReadConstellation, opened: open::Opened, options: ReadOptions) -> Reading {
    let shell = options.answers.into_iter().find(|(topic, _)| *topic == Topic::Shell).map(|(_, id)| id);
    (request.selection.name, request.selection.shell) =
        (options.name, shell.as_ref().and_then(|id| id.parse().ok()));
    request.rest =
        options.constellation.and_then(|file| sstdma_orbit::read_constellation(file.as_bytes()).ok());
    let shells =
        if let open::Content::Elements(sets) = &opened.content { Some(request.shells(sets)) } else { None };
    let (form, mut choices) = (opened.content.form(), opened.choices.clone());
    let outcome = request
        .complete(opened)
        .map_err(|failure| failure.message)
        .map(|Noted { result, notes, .. }| Preview::of_constellation(&result, form, notes));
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
    Reading { outcome, needs_slot_size: false, rate_unit: None, has_satellites: shells.is_some(), choices }
}

/// Unless the user says otherwise, the numbers are rates if the file names a unit, or if they cannot be slots.
fn read_traffic(options: &ReadOptions, bytes: &[u8]) -> Reading {
    let mut request = ReadScenario::default();
    request.hints.answers.clone_from(&options.answers);
    // A whole scenario says itself which of its numbers are slots.
    let as_rates = |unit| {
        Some(read_rates(request.clone(), options, unit, bytes))
            .filter(|rates| !rates.outcome.as_ref().is_ok_and(|preview| preview.has_cluster))
    };
    if let Some(rates) = options.unit.or(|| stated_rate_unit(bytes)).and_then(as_rates) {
        return rates;
    }
    let slots = read_slots(request.clone(), &options.slot_size, bytes);
    let cannot_be_slots = slots.needs_slot_size && options.unit == TrafficUnit::Unsaid;
    let Some(mut rates) = cannot_be_slots.then_some(RateUnit::MEGABITS).and_then(as_rates) else {
        return slots;
    };
    let note = "The numbers cannot be slots, so they are taken for rates. The file names no unit: check that it is Mbit/s.";
    rates.outcome.iter_mut().for_each(|preview| preview.notes.insert(0, note.into()));
    rates
}

fn read_slots(mut request: ReadScenario, slot_size: &str, bytes: &[u8]) -> Reading {
    match Some(slot_size.trim()).filter(|text| !text.is_empty()).map(str::parse).transpose() {
        Ok(size) => request.hints.slot_size = size,
        Err(error) => return Reading { needs_slot_size: true, ..Reading::refusal(format!("{error}")) },
    }
    traffic_reading(request.run(bytes))
}

/// Without a beam's rate from the user, the rates are first read at the highest, and then given one that suits them.
fn read_rates(mut request: ReadScenario, options: &ReadOptions, unit: RateUnit, bytes: &[u8]) -> Reading {
    let beam =
        Some(options.beam.trim()).filter(|text| !text.is_empty()).map(|text| unit.read(text)).transpose();
    let beam = beam.map_err(|error| format!("The beam’s rate: {error}"));
    let (beam, frame) = match beam.and_then(|beam| Ok((beam, read_frame(&options.frame)?))) {
        Ok(both) => both,
        Err(reason) => return Reading { rate_unit: Some(unit), ..Reading::refusal(reason) },
    };
    (request.rate_unit, request.tuning.frame_slots) = (Some(unit), Some(frame));
    request.tuning.bit_rate = Some(beam.unwrap_or(BitRate::from(*limits::BITS_PER_SECOND.end())));
    let mut outcome = request.run(bytes);
    let is_traffic = !outcome.as_ref().is_ok_and(|read| read.result.has_cluster);
    if let Some(Noted { result, notes, .. }) = outcome.as_mut().ok().filter(|_| is_traffic && beam.is_none())
    {
        let guess = sufficient_beam(&result.scenario);
        if result.scenario.set_bit_rate(Some(guess)).is_ok() {
            notes.push(format!(
                "Until you give the beam’s rate, it is {guess}, which has room for the busiest zone."
            ));
        }
    }
    Reading { rate_unit: is_traffic.then_some(unit), ..traffic_reading(outcome) }
}

fn traffic_reading(outcome: Result<Noted<sstdma_operations::Reading>, Failure>) -> Reading {
    match outcome {
        Ok(Noted { result, notes, .. }) => {
            let sstdma_operations::Reading { scenario, has_cluster, has_names, form, choices, .. } = result;
            let scenario = format::write_scenario(&scenario);
            let preview = Preview { scenario, constellation: None, has_cluster, has_names, form, notes };
            Reading {
                outcome: Ok(preview),
                needs_slot_size: false,
                rate_unit: None,
                has_satellites: false,
                choices,
            }
        }
        Err(failure) => {
            let needs_slot_size = failure.remedies.contains(&Remedy::SlotSize);
            let choice = |remedy| if let Remedy::Reading(choice) = remedy { Some(choice) } else { None };
            let choices = failure.remedies.into_iter().filter_map(choice).collect();
            Reading { needs_slot_size, choices, ..Reading::refusal(failure.message) }
        }
    }
}
