//! Why an operation has no result.

use std::fmt::{self, Display};

use sstdma::format::ReadError;
use sstdma::import::{Choice, ImportError};
use sstdma::{Fault, Kind, Scenario, Stranded, Violation, words};

/// A refusal: its kind, where it is, and a message.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Failure {
    /// The kind, such as "bad-option" or "stranded".
    pub code: String,
    /// The argument, and the part of it, such as "scenario, traffic, row 2".
    pub place: String,
    /// What is wrong, and what to do.
    pub message: String,
    /// The settings that may help. The caller words them, since it has its own names for them.
    pub remedies: Vec<Remedy>,
}

/// A setting that may turn a failure into a result.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Remedy {
    /// With routes of this many links, no traffic lacks one.
    MaxHops(u32),
    /// A schedule with this many switchings was found.
    MaxSwitchings(u64),
    /// More effort may find what was asked for.
    Effort,
    /// The scenario needs the duration of a slot.
    SlotTime,
    /// The file needs the traffic that fills one slot.
    SlotSize,
    /// The frame needs a fixed length.
    FrameSlots,
    /// The beams need a bit rate.
    BitRate,
    /// The file can be read in other ways.
    Reading(Choice),
    /// The file is for a constellation, and can be read as one.
    Constellation,
    /// Satellites can be chosen by name, or as one of these shells.
    Shells(Vec<String>),
}

impl Failure {
    /// A failure with no remedies.
    pub fn new(code: &str, place: &str, message: impl Display) -> Self {
        Self { code: code.into(), place: place.into(), message: message.to_string(), remedies: Vec::new() }
    }

    /// A refused option, by its name in JSON.
    pub(crate) fn option(name: &str, message: impl Display) -> Self {
        Self::new("bad-option", &format!("options, {name}"), message)
    }

    /// The name in JSON of the option that is refused, if one is.
    pub fn refused_option(&self) -> Option<&str> {
        self.place.strip_prefix("options, ")
    }

    /// The work was stopped before it had any result.
    pub(crate) fn stopped(message: impl Display) -> Self {
        Self::new("stopped", "", message)
    }

    pub(crate) fn stranded(stranded: Stranded, scenario: &Scenario) -> Self {
        let hops = scenario.hops_needed().filter(|&hops| hops > scenario.max_hops());
        Self::from(stranded).with(hops.map(Remedy::MaxHops))
    }

    /// Refuses to search, or to balance, routes that are too long.
    pub(crate) fn check_routes(scenario: &Scenario) -> Result<(), Self> {
        scenario
            .long_routes()
            .map_or(Ok(()), |routes| Err(Self::new("too-large", "scenario, routes", routes)))
    }

    pub(crate) fn with(mut self, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        self.remedies.extend(remedies);
        self
    }

    /// A file that is refused. `file` is "scenario" or "schedule".
    pub fn reading(file: &str, error: &ReadError) -> Self {
        let code = format!("bad-{file}");
        match error {
            ReadError::Stranded(stranded) => stranded.clone().into(),
            ReadError::TooLarge { .. } => Self::new("too-large", file, error),
            ReadError::Field { place, reason } => {
                // An object has no lines, and for a file the field says more.
                let reason = reason.rsplit_once(" at line ").map_or(&**reason, |(reason, _)| reason);
                Self::new(&code, &place_in(file, place), format!("{place}: {reason}."))
            }
            ReadError::RowLength { kind, row, .. } => {
                let matrix = if *kind == Kind::Zone { "traffic" } else { "capacity" };
                Self::new(&code, &format!("{file}, {matrix}, row {}", row + 1), error)
            }
            ReadError::Route { switching, burst, .. } => Self::new(
                &code,
                &format!("{file}, switching {}, burst {}, via", switching + 1, burst + 1),
                error,
            ),
            ReadError::Version { .. } => Self::new(&code, &format!("{file}, version"), error),
            ReadError::UnknownSatellite { .. } => Self::new(&code, &format!("{file}, zones"), error),
            _ => Self::new(&code, file, error),
        }
    }

    pub(crate) fn violation(violation: &Violation) -> Self {
        let place = match violation.fault {
            Fault::UnknownZone { switching, .. }
            | Fault::EmptySwitching { switching }
            | Fault::EmptyBurst { switching, .. }
            | Fault::Overloaded { switching, .. }
            | Fault::WrongDuration { switching, .. }
            | Fault::WrongStart { switching, .. } => format!("schedule, switching {}", switching + 1),
            Fault::WrongTraffic { pair, .. } => {
                format!("scenario, traffic, row {}, column {}", pair.from.0 + 1, pair.to.0 + 1)
            }
            Fault::WrongTotal { field, .. } => format!("schedule, {field}"),
            _ => "schedule".into(),
        };
        Self::new("invalid-schedule", &place, violation)
    }
}

/// The file, and the field if a reader's `place` names one.
fn place_in(file: &str, place: &str) -> String {
    place
        .strip_prefix("In \"")
        .map_or_else(|| file.into(), |field| format!("{file}, {}", field.replace('"', "")))
}

impl From<Stranded> for Failure {
    fn from(stranded: Stranded) -> Self {
        let cell = stranded.shortages.iter().find_map(|shortage| shortage.resource.capacity_cell());
        let cell = cell.map(|(from, to)| format!(", row {}, column {}", from.0 + 1, to.0 + 1));
        Self::new("stranded", &format!("scenario, capacity{}", cell.unwrap_or_default()), stranded)
    }
}

impl From<ImportError> for Failure {
    fn from(error: ImportError) -> Self {
        let cell = error.place().map(|place| format!(", {place}"));
        Self::new(error.code(), &format!("file{}", cell.unwrap_or_default()), &error)
            .with(error.needs_slot_size().then_some(Remedy::SlotSize))
            .with(error.choices().iter().cloned().map(Remedy::Reading))
    }
}

impl From<sstdma_orbit::Error> for Failure {
    fn from(error: sstdma_orbit::Error) -> Self {
        Self::new("bad-constellation", &place_in("constellation", &error.place), error)
    }
}

impl Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Failure {}

/// The one of `all` that has this id, or a message that lists them.
pub fn choice<T: Copy>(given: &str, all: &[T], id: impl Fn(T) -> &'static str) -> Result<T, String> {
    all.iter().copied().find(|&one| id(one).eq_ignore_ascii_case(given.trim())).ok_or_else(|| {
        let ids: Vec<&str> = all.iter().map(|&one| id(one)).collect();
        format!("{} is not known. Use one of these: {}.", words::quoted(given), ids.join(", "))
    })
}
