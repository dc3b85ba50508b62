//! The fields `switchingsBound` and `proof` of a schedule file.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::ReadError;
use super::json::{self, WholeNumber};
use super::json_fields::FieldCopier;
use crate::{Pair, Proof, Reason, Resource, Satellite, Zone, limits};

type Index = WholeNumber<{ limits::SATELLITES as u64 - 1 }>;
type Amount = WholeNumber<{ u64::MAX }>;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", expecting = "a reason such as {\"resource\": {\"uplink\": 0}}")]
enum ReasonFile {
    Resource(ResourceFile),
    LinkPrices(Vec<(Index, Index, Amount)>),
    CellWeights(Vec<(Index, Index, Amount)>),
    Durations(Vec<ResourceFile>),
    Search(SearchFile),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", expecting = "a resource such as {\"uplink\": 0}")]
enum ResourceFile {
    Link((Index, Index)),
    Uplink(Index),
    Downlink(Index),
    TranspondersUp(Index),
    TranspondersDown(Index),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
enum SearchFile {
    Schedules,
    Routes,
}

fn index(index: u16) -> Index {
    WholeNumber(index.into())
}

fn satellite(index: Index) -> Satellite {
    Satellite(index.0 as u16)
}

impl From<&Resource> for ResourceFile {
    fn from(resource: &Resource) -> Self {
        match *resource {
            Resource::Link(from, to) => Self::Link((index(from.0), index(to.0))),
            Resource::Uplink(zone) => Self::Uplink(index(zone.0)),
            Resource::Downlink(zone) => Self::Downlink(index(zone.0)),
            Resource::TranspondersUp(satellite) => Self::TranspondersUp(index(satellite.0)),
            Resource::TranspondersDown(satellite) => Self::TranspondersDown(index(satellite.0)),
        }
    }
}

impl From<&ResourceFile> for Resource {
    fn from(file: &ResourceFile) -> Self {
        match *file {
            ResourceFile::Link((from, to)) => Self::Link(satellite(from), satellite(to)),
            ResourceFile::Uplink(zone) => Self::Uplink(Zone(zone.0 as u16)),
            ResourceFile::Downlink(zone) => Self::Downlink(Zone(zone.0 as u16)),
            ResourceFile::TranspondersUp(number) => Self::TranspondersUp(satellite(number)),
            ResourceFile::TranspondersDown(number) => Self::TranspondersDown(satellite(number)),
        }
    }
}

/// A reason has the form that it has in a schedule file.
impl Serialize for Reason {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let row = |from, to, amount| (index(from), index(to), WholeNumber(amount));
        match self {
            Self::Resource(resource) => ReasonFile::Resource(resource.into()),
            Self::LinkPrices(prices) => ReasonFile::LinkPrices(
                prices.iter().map(|&((from, to), price)| row(from.0, to.0, price)).collect(),
            ),
            Self::CellWeights(weights) => ReasonFile::CellWeights(
                weights.iter().map(|&(pair, weight)| row(pair.from.0, pair.to.0, weight)).collect(),
            ),
            Self::Durations(resources) => ReasonFile::Durations(resources.iter().map(Into::into).collect()),
            Self::Schedules => ReasonFile::Search(SearchFile::Schedules),
            Self::Routes => ReasonFile::Search(SearchFile::Routes),
        }
        .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Reason {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match ReasonFile::deserialize(deserializer)? {
            ReasonFile::Resource(resource) => Self::Resource((&resource).into()),
            ReasonFile::LinkPrices(rows) => Self::LinkPrices(
                rows.iter().map(|&(from, to, price)| ((satellite(from), satellite(to)), price.0)).collect(),
            ),
            ReasonFile::CellWeights(rows) => Self::CellWeights(
                rows.iter()
                    .map(|&(from, to, weight)| (Pair::new(from.0 as u16, to.0 as u16), weight.0))
                    .collect(),
            ),
            ReasonFile::Durations(resources) => Self::Durations(resources.iter().map(Into::into).collect()),
            ReasonFile::Search(SearchFile::Schedules) => Self::Schedules,
            ReasonFile::Search(SearchFile::Routes) => Self::Routes,
        })
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct ProofIn {
    switchings_bound: Option<Amount>,
    proof: Option<Vec<Reason>>,
}

/// The two fields are read apart from the others, so that nothing in them can make a valid schedule unreadable.
pub(super) fn copier() -> FieldCopier {
    FieldCopier::new(&["switchingsBound", "proof"], limits::PROOF_BYTES)
}

/// The proof is `None` if the file has neither field.
pub(super) fn read(copier: FieldCopier) -> Result<Option<Proof>, ReadError> {
    let text = copier.into_object().ok_or_else(|| ReadError::Field {
        place: "In \"proof\"".into(),
        reason: format!("it is over the limit of {} MB. Give fewer reasons", limits::PROOF_BYTES >> 20),
    })?;
    // The copy's lines are not the file's.
    let without_line =
        |reason: String| reason.rsplit_once(" at line ").map_or(&*reason, |(start, _)| start).to_owned();
    let ProofIn { switchings_bound, proof } = json::parse(&text).map_err(|error| match error {
        ReadError::Field { place, reason } => ReadError::Field { place, reason: without_line(reason) },
        ReadError::Syntax { reason } => ReadError::Field {
            place: "In \"proof\"".into(),
            reason: without_line(reason) + ". Give a list of reasons such as {\"resource\": {\"uplink\": 0}}",
        },
        other => other,
    })?;
    Ok((switchings_bound.is_some() || proof.is_some()).then(|| Proof {
        switchings_bound: switchings_bound.unwrap_or_default().0,
        reasons: proof.unwrap_or_default(),
    }))
}
