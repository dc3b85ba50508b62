//! Why a scenario, or an edit to one, is refused.

use std::fmt;

use crate::words::text::{count, number, quoted};
use crate::{BitRate, Time, limits};

/// Which of a scenario's two lists is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The zones, which size the traffic matrix.
    Zone,
    /// The satellites, which size the capacity matrix.
    Satellite,
}

impl Kind {
    /// The most that a scenario may have.
    pub fn limit(self) -> usize {
        match self {
            Self::Zone => limits::ZONES,
            Self::Satellite => limits::SATELLITES,
        }
    }

    /// The matrix that has a row and a column for each.
    pub(crate) fn matrix(self) -> &'static str {
        match self {
            Self::Zone => "traffic",
            Self::Satellite => "capacity",
        }
    }

    /// Whether a scenario may have this many of the kind.
    ///
    /// # Errors
    ///
    /// They are none, or too many.
    pub fn check_count(self, count: usize) -> Result<(), ScenarioError> {
        match count {
            0 => Err(ScenarioError::TooFew { kind: self }),
            _ if count > self.limit() => Err(ScenarioError::TooMany { kind: self, count }),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Zone => "zone",
            Self::Satellite => "satellite",
        })
    }
}

/// A rule that a scenario would break. Each message names the place and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum ScenarioError {
    #[error("A scenario needs at least one {kind}.")]
    TooFew { kind: Kind },
    #[error("{} {kind}s are too many: the limit is {}.", number(*count as u64), number(kind.limit() as u64))]
    TooMany { kind: Kind, count: usize },
    #[error("The name of {kind} {} is empty. Give it a name.", index + 1)]
    EmptyName { kind: Kind, index: usize },
    #[error("The name of {kind} {} has a line break or another control character. Remove it.", index + 1)]
    UnprintableName { kind: Kind, index: usize },
    #[error("There is already a {kind} named {}. Choose another name.", quoted(name))]
    RepeatedName { kind: Kind, name: String },
    #[error("The zone {} is under a satellite that does not exist. Choose one that does.", quoted(zone))]
    Uncovered { zone: String },
    #[error("The {} matrix needs one row for each {kind}, which makes {expected}, but has {found}.", kind.matrix())]
    WrongSize { kind: Kind, found: usize, expected: usize },
    #[error("The traffic {from} → {to} is over the limit of {} slots.", number(limits::SLOTS))]
    TooMuchTraffic { from: String, to: String },
    #[error(
        "The capacity {from} → {to} is over the limit of {} links or transponders.",
        number(limits::CAPACITY)
    )]
    TooMuchCapacity { from: String, to: String },
    #[error("The guard time is over the limit of {} slots.", number(limits::SLOTS))]
    TooMuchGuard,
    #[error("There is no {kind} {}. Choose one from 1 to {count}.", index + 1)]
    Missing { kind: Kind, index: usize, count: usize },
    #[error(
        "Links between {} pairs of satellites are too many: the limit is {}, with each direction counted apart.",
        number(*count as u64),
        number(limits::LINKED_PAIRS as u64)
    )]
    TooManyLinks { count: usize },
    #[error(
        "maxHops is {found}. Give the most links that a burst may cross, from 1 to the limit of {}.",
        number(limits::HOPS)
    )]
    BadMaxHops { found: u32 },
    #[error("The route of {from} → {to} {fault}.")]
    BadRoute { from: String, to: String, fault: RouteFault },
    #[error(
        "A slot must last from {} to the limit of {}.",
        Time::from_seconds(*limits::SLOT_SECONDS.start()),
        Time::from_seconds(*limits::SLOT_SECONDS.end())
    )]
    BadSlotTime,
    #[error(
        "A beam’s bit rate must be from {} to the limit of {}.",
        BitRate::from_bits_per_second(*limits::BITS_PER_SECOND.start()),
        BitRate::from_bits_per_second(*limits::BITS_PER_SECOND.end())
    )]
    BadBitRate,
    #[error(
        "The guard time is a time, and the slot has no duration. Give the slot one, or give the guard time in slots."
    )]
    NoSlotTime,
    #[error(
        "The name of {kind} {} is over the limit of {} characters. Shorten it.",
        index + 1,
        number(limits::NAME_CHARACTERS as u64)
    )]
    LongName { kind: Kind, index: usize },
    #[error("The title is over the limit of {} characters. Shorten it.", number(limits::TITLE_CHARACTERS as u64))]
    LongTitle,
    #[error(
        "More traffic is left out than the limit of {} slots for each pair allows.",
        number(limits::SLOTS)
    )]
    TooMuchNotCarried,
    #[error("{zone} cannot have {} channels. Give from 1 to the limit of {}.", number(*found), limits::CHANNELS)]
    BadChannels { zone: String, found: u32 },
    #[error("A link cannot have {} channels. Give from 1 to the limit of {}.", number(*found), limits::CHANNELS)]
    BadLinkChannels { found: u32 },
    #[error("A fixed frame must have from 1 to the limit of {} slots.", number(limits::SLOTS))]
    BadFrame,
    #[error(
        "A guard time of {} leaves no room for traffic in a frame of {}. Shorten the guard time, or lengthen the frame.",
        count(*guard, "slot"),
        number(*frame)
    )]
    GuardFillsFrame { guard: u32, frame: u32 },
    #[error("The priority of {from} → {to} is over the limit of {}.", limits::PRIORITY)]
    BadPriority { from: String, to: String },
    #[error(
        "Traffic that is given in rates needs a fixed frame and a beam’s bit rate. Give both, or give it in slots."
    )]
    RatesWithoutUnits,
    #[error(
        "The rate {from} → {to} comes to more than the limit of {} slots. Lower it, shorten the frame, or raise the beam’s bit rate.",
        number(limits::SLOTS)
    )]
    TooHighRate { from: String, to: String },
    #[error("There must be one position for each {kind}, which makes {expected}. Add or remove some.")]
    WrongPositions { kind: Kind, expected: usize },
}

/// What is wrong with a route. Each message follows "The route of London → Tokyo".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum RouteFault {
    #[error("goes by way of other satellites, but both zones are under the same one. Leave it out")]
    NoLinkNeeded,
    #[error("passes satellite {index}, which does not exist. Use indexes from 0 to {}", satellites - 1)]
    UnknownSatellite { index: usize, satellites: usize },
    #[error("crosses {hops} links, and maxHops is {max_hops}. Shorten the route, or raise maxHops")]
    TooLong { hops: usize, max_hops: u32 },
    #[error("needs a link from {from} to {to}, and there is none. Choose satellites that are linked")]
    NoLink { from: String, to: String },
    #[error("visits {satellite} twice. List only the satellites between its ends, each once")]
    Repeats { satellite: String },
}
