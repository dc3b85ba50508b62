//! The constellation file.

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use sstdma::format::{
    self, Channels, FrameSlots, PlanningIn, PlanningOut, PriorityRows, RateRows, TrafficRows, VERSION,
};
use sstdma::{BitRate, Kind, Matrix, Sharing, Time, limits};

use crate::constellation::demand;
use crate::design::is_default;
use crate::elements::{self, ElementSet};
use crate::{Constellation, Design, Error, Links, ListedLink, Orbits, Place, Serving, Walker, time};

/// Unknown fields are refused, so that none is misspelt unseen.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct FileIn {
    #[serde(rename = "version")]
    _version: IgnoredAny,
    name: Option<String>,
    walker: Option<Walker>,
    elements: Option<Vec<Box<RawValue>>>,
    start: Option<String>,
    #[serde(default)]
    links: Links,
    link_list: Option<Vec<ListedLink>>,
    transponders: u32,
    min_elevation_deg: f64,
    #[serde(default)]
    serving: Serving,
    #[serde(default)]
    out_of_service: Vec<String>,
    zones: Vec<Zone>,
    traffic: Option<TrafficRows>,
    rates: Option<RateRows>,
    priority: Option<PriorityRows>,
    frame_slots: Option<FrameSlots>,
    sharing: Option<Sharing>,
    link_channels: Option<Channels>,
    max_hops: Option<u32>,
    guard_slots: Option<u32>,
    slot_seconds: Option<f64>,
    bits_per_second: Option<f64>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct FileOut<'a> {
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    walker: Option<Walker>,
    #[serde(skip_serializing_if = "Option::is_none")]
    elements: Option<&'a [ElementSet]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<String>,
    links: Links,
    #[serde(skip_serializing_if = "Option::is_none")]
    link_list: Option<&'a [ListedLink]>,
    transponders: u32,
    min_elevation_deg: f64,
    #[serde(skip_serializing_if = "is_default")]
    serving: Serving,
    #[serde(skip_serializing_if = "<[String]>::is_empty")]
    out_of_service: &'a [String],
    zones: Vec<Zone>,
    #[serde(flatten)]
    planning: PlanningOut<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_hops: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    guard_slots: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slot_seconds: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bits_per_second: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a zone such as {\"name\": \"London\", \"lat\": 51.51, \"lon\": -0.13}"
)]
struct Zone {
    name: String,
    lat: f64,
    lon: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    channels: Option<Channels>,
}

/// Reads a constellation file.
///
/// # Errors
///
/// The bytes are not a constellation of a known version within the [`limits`].
pub fn read_constellation(bytes: &[u8]) -> Result<Constellation, Error> {
    read_with_elements(bytes, None)
}

/// Reads a constellation file, where some element sets may take the place of the file's own orbits. The file then needs none.
///
/// # Errors
///
/// Any error of [`read_constellation`].
pub fn read_with_elements(bytes: &[u8], given: Option<Vec<ElementSet>>) -> Result<Constellation, Error> {
    let file: FileIn = format::read_json(bytes, limits::FILE_BYTES)?;
    let out_of_service = if given.is_some() { Vec::new() } else { file.out_of_service };
    let orbits = match (given, file.walker, file.elements) {
        (Some(sets), ..) => Orbits::Elements(sets.into()),
        (None, Some(walker), None) => Orbits::Walker(walker),
        (None, None, Some(records)) => {
            let set = |(index, record): (usize, &RawValue)| {
                elements::of_json(record)
                    .map_err(|reason| Error::in_field(&format!("elements[{index}]"), reason))
            };
            Orbits::Elements(
                records.iter().map(AsRef::as_ref).enumerate().map(set).collect::<Result<_, _>>()?,
            )
        }
        _ => {
            return Err(Error::new(
                "A constellation needs either \"walker\" or \"elements\". Give one of the two.",
            ));
        }
    };
    let start = file
        .start
        .as_deref()
        .map(time::read)
        .transpose()
        .map_err(|reason| Error::in_field("start", reason))?;
    let (links, transponders, min_elevation_deg) = (file.links, file.transponders, file.min_elevation_deg);

    Kind::Zone.check_count(file.zones.len())?;
    let no_traffic = Matrix::from_fn(file.zones.len(), |_, _| 0);
    let planning = PlanningIn {
        channels: file.zones.iter().map(|zone| zone.channels).collect(),
        link_channels: file.link_channels,
        frame_slots: file.frame_slots,
        sharing: file.sharing,
        priority: file.priority,
        traffic: file.traffic,
        rates: file.rates,
    };
    let place = |(index, zone): (usize, &Zone)| {
        Place::new(zone.lat, zone.lon).map_err(|reason| Error::in_field(&format!("zones[{index}]"), reason))
    };
    let places = file.zones.iter().enumerate().map(place).collect::<Result<_, _>>()?;
    let mut demand = demand(file.zones.into_iter().map(|zone| zone.name), no_traffic)?;
    demand.set_name(file.name);
    demand.set_max_hops(file.max_hops.unwrap_or(limits::HOPS))?;
    demand.set_guard_slots(file.guard_slots.unwrap_or(0))?;
    demand.set_slot_time(file.slot_seconds.map(Time::from_seconds))?;
    demand.set_bit_rate(file.bits_per_second.map(BitRate::from_bits_per_second))?;
    planning.apply(&mut demand)?;
    let (serving, link_list) = (file.serving, file.link_list.map(Into::into));
    let design =
        Design { orbits, links, link_list, transponders, min_elevation_deg, start, serving, out_of_service };
    Constellation::new(design, places, demand)
}

/// The fields of a constellation file, for any serde format.
pub fn constellation_fields(constellation: &Constellation) -> impl Serialize {
    let (design, demand) = (constellation.design(), constellation.demand());
    let (walker, elements) = match &design.orbits {
        Orbits::Walker(walker) => (Some(*walker), None),
        Orbits::Elements(sets) => (None, Some(&sets[..])),
    };
    let zone = |(zone, &Place { lat, lon })| Zone {
        name: demand.zone_name(zone).into(),
        lat,
        lon,
        channels: PlanningOut::channels(demand.channels(zone)),
    };
    FileOut {
        version: VERSION,
        name: demand.name(),
        walker,
        elements,
        start: design.start.map(|start| time::write(start) + "Z"),
        links: design.links,
        link_list: design.link_list.as_deref(),
        transponders: design.transponders,
        min_elevation_deg: design.min_elevation_deg,
        serving: design.serving,
        out_of_service: &design.out_of_service,
        zones: demand.zones().zip(constellation.places()).map(zone).collect(),
        planning: PlanningOut::of(demand),
        max_hops: Some(demand.max_hops()).filter(|&hops| hops < limits::HOPS),
        guard_slots: Some(demand.guard_slots()).filter(|&slots| slots > 0),
        slot_seconds: demand.slot_time().map(Time::seconds),
        bits_per_second: demand.bit_rate().map(BitRate::bits_per_second),
    }
}

/// Writes a constellation file, which [`read_constellation`] reads back.
pub fn write_constellation(constellation: &Constellation) -> String {
    format::write_json(&constellation_fields(constellation))
}
