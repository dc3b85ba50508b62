//! The scenario file.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::json::{self, CappedList, WholeNumber};
use super::planning::{Channels, FrameSlots, PlanningIn, PlanningOut, PriorityRows, RateRows, in_field};
use super::positions::{PositionsIn, PositionsOut};
use super::rows::{Rows, TrafficRows, square};
use super::{ReadError, VERSION, write_json};
use crate::{BitRate, Kind, Matrix, NotCarried, Satellite, Scenario, ScenarioError, Sharing, Time, limits};

type Slots = WholeNumber<{ limits::SLOTS as u64 }>;
type Count = WholeNumber<{ limits::CAPACITY as u64 }>;

/// Unknown fields are refused: a misspelt `guardSlots` would otherwise be read as 0.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct ScenarioFile {
    #[serde(rename = "version")]
    _version: IgnoredAny,
    name: Option<String>,
    satellites: CappedList<String, { limits::SATELLITES }>,
    zones: CappedList<ZoneEntry, { limits::ZONES }>,
    capacity: Option<Rows<Count, { limits::SATELLITES }>>,
    transponders: Option<CappedList<Count, { limits::SATELLITES }>>,
    links: Option<CappedList<LinkEntry, { limits::LINKED_PAIRS }>>,
    traffic: Option<TrafficRows>,
    rates: Option<RateRows>,
    priority: Option<PriorityRows>,
    frame_slots: Option<FrameSlots>,
    sharing: Option<Sharing>,
    link_channels: Option<Channels>,
    guard_slots: Option<Slots>,
    max_hops: Option<WholeNumber<{ limits::HOPS as u64 }, 1>>,
    slot_seconds: Option<f64>,
    bits_per_second: Option<f64>,
    not_carried: Option<LeftOut<CappedList<String, { limits::ZONES + 1 }>>>,
    positions_km: Option<PositionsIn>,
}

#[derive(Deserialize, Serialize)]
#[serde(
    deny_unknown_fields,
    rename_all = "camelCase",
    expecting = "an object such as {\"noCoverage\": 25, \"noRoute\": 0, \"uncovered\": [\"Oslo\"]}"
)]
struct LeftOut<Zones> {
    no_coverage: WholeNumber<{ u64::MAX }>,
    no_route: WholeNumber<{ u64::MAX }>,
    #[serde(skip_serializing_if = "Option::is_none")]
    no_room: Option<WholeNumber<{ u64::MAX }>>,
    /// The rate of all of it, where the traffic is given in rates.
    #[serde(skip_serializing_if = "Option::is_none")]
    bits_per_second: Option<BitRate>,
    uncovered: Zones,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a link such as {\"from\": 0, \"to\": 1, \"count\": 1}")]
struct LinkEntry {
    from: WholeNumber<{ u64::MAX }>,
    to: WholeNumber<{ u64::MAX }>,
    count: Count,
}

#[derive(Deserialize, Serialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a zone such as {\"name\": \"London\", \"satellite\": \"Atlantic\"}"
)]
struct ZoneEntry {
    name: String,
    satellite: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    channels: Option<Channels>,
}

/// Whether a file is meant as a constellation, which the crate sstdma-orbit reads, and not as a scenario.
pub fn is_constellation(bytes: &[u8]) -> bool {
    let has_field = |text: &str, name: &str| {
        let key = format!("\"{name}\"");
        text.match_indices(&key).any(|(at, _)| {
            !text[..at].ends_with('\\') && text[at + key.len()..].trim_start().starts_with(':')
        })
    };
    super::decode(bytes).is_ok_and(|text| {
        text.trim_start().starts_with('{')
            && ["walker", "elements", "minElevationDeg"].iter().any(|name| has_field(&text, name))
    })
}

/// Reads a scenario file.
///
/// # Errors
///
/// The bytes are not a scenario of a known version within the [`limits`].
pub fn read_scenario(bytes: &[u8]) -> Result<Scenario, ReadError> {
    let file: ScenarioFile = json::read(bytes, limits::FILE_BYTES)?;
    Kind::Satellite.check_count(file.satellites.length)?;
    Kind::Zone.check_count(file.zones.length)?;
    let capacity = capacity(&file)?;
    let planning = PlanningIn {
        channels: file.zones.items.iter().map(|zone| zone.channels).collect(),
        link_channels: file.link_channels,
        frame_slots: file.frame_slots,
        sharing: file.sharing,
        priority: file.priority,
        traffic: file.traffic,
        rates: file.rates,
    };
    let satellites = file.satellites.items;
    let names: Vec<&str> = satellites.iter().map(|name| name.trim()).collect();
    let place = |zone: ZoneEntry| {
        let name = zone.satellite.trim();
        match names.iter().position(|&known| known == name) {
            Some(index) => Ok((zone.name, Satellite(index as u16))),
            None => Err(ReadError::UnknownSatellite { zone: zone.name, satellite: zone.satellite }),
        }
    };
    let zones = file.zones.items.into_iter().map(place).collect::<Result<Vec<_>, _>>()?;

    let mut scenario = Scenario::new(&satellites, &zones, capacity, Matrix::from_fn(zones.len(), |_, _| 0))?;
    scenario.set_name(file.name);
    scenario.set_guard_slots(file.guard_slots.unwrap_or_default().0 as u32)?;
    scenario.set_max_hops(file.max_hops.map_or(1, |hops| hops.0 as u32))?;
    let (slot_time, bit_rate) =
        (file.slot_seconds.map(Time::from_seconds), file.bits_per_second.map(BitRate::from_bits_per_second));
    scenario.set_slot_time(slot_time).map_err(|error| in_field("slotSeconds", error))?;
    scenario.set_bit_rate(bit_rate).map_err(|error| in_field("bitsPerSecond", error))?;
    planning.apply(&mut scenario)?;
    if let Some(positions) = file.positions_km {
        positions.apply(&mut scenario)?;
    }
    if let Some(LeftOut { no_coverage, no_route, no_room, bits_per_second, uncovered }) = file.not_carried {
        let [no_coverage, no_route, no_room] =
            [no_coverage, no_route, no_room.unwrap_or_default()].map(|slots| slots.0);
        let left_out = NotCarried { offered: 0, no_coverage, no_route, no_room, uncovered: uncovered.items };
        scenario.record_not_carried(&left_out).map_err(|error| in_field("notCarried", error))?;
        scenario.set_rate_not_carried(bits_per_second.unwrap_or_default());
    }
    Ok(scenario)
}

/// The capacity, from whichever of its two forms the file has.
fn capacity(file: &ScenarioFile) -> Result<Matrix, ReadError> {
    let size = file.satellites.length;
    let refuse = |place: String, reason: String| Err(ReadError::Field { place, reason });
    let (transponders, links) = match (&file.capacity, &file.transponders, &file.links) {
        (Some(rows), None, None) => return square(Kind::Satellite, rows, size),
        (None, Some(transponders), Some(links)) => (transponders, links),
        (square, transponders, links) => {
            let fault = match (square, transponders, links) {
                (Some(_), ..) => "the capacity is given twice",
                (_, Some(_), _) => "missing field `links`",
                (.., Some(_)) => "missing field `transponders`",
                _ => "missing field `capacity`",
            };
            return refuse(
                "In the file".into(),
                format!("{fault}. Give either \"capacity\", or both \"transponders\" and \"links\""),
            );
        }
    };
    if transponders.length != size {
        let reason = format!(
            "there must be one count for each satellite, which makes {size}, but there are {}",
            transponders.length
        );
        return refuse("In \"transponders\"".into(), reason);
    } else if links.length > limits::LINKED_PAIRS {
        return Err(ScenarioError::TooManyLinks { count: links.length }.into());
    }
    let mut entries = BTreeMap::new();
    for (index, &LinkEntry { from: WholeNumber(from), to: WholeNumber(to), count }) in
        links.items.iter().enumerate()
    {
        let reason = if from.max(to) >= size as u64 {
            format!("there is no satellite {}. Use indexes from 0 to {}", from.max(to), size - 1)
        } else if from == to {
            format!(
                "the link leads from satellite {from} to itself. Remove it, or count it in \"transponders\""
            )
        } else if let Some((earlier, _)) =
            entries.insert((Satellite(from as u16), Satellite(to as u16)), (index, count))
        {
            format!(
                "the link from {from} to {to} is also \"links[{earlier}]\". List it once, with the sum as its count"
            )
        } else {
            continue;
        };
        return refuse(format!("In \"links[{index}]\""), reason);
    }
    let diagonal = transponders
        .items
        .iter()
        .zip((0..).map(Satellite))
        .map(|(&count, satellite)| ((satellite, satellite), count));
    let all = diagonal.chain(entries.into_iter().map(|(cell, (_, count))| (cell, count)));
    Ok(Matrix::from_entries(size, all.map(|(cell, count)| (cell, count.0 as u32))))
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ScenarioOut<'a> {
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    satellites: Vec<&'a str>,
    zones: Vec<ZoneEntry>,
    #[serde(skip_serializing_if = "Option::is_none")]
    capacity: Option<Vec<&'a [u32]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    transponders: Option<Vec<u32>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    links: Option<Vec<LinkEntry>>,
    #[serde(flatten)]
    planning: PlanningOut<'a>,
    guard_slots: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_hops: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slot_seconds: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bits_per_second: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    not_carried: Option<LeftOut<Vec<String>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    positions_km: Option<PositionsOut>,
}

/// The fields of a scenario file, for any serde format.
pub fn scenario_fields(scenario: &Scenario) -> impl Serialize {
    let zones = scenario.zones().map(|zone| ZoneEntry {
        name: scenario.zone_name(zone).into(),
        satellite: scenario.satellite_name(scenario.satellite_of(zone)).into(),
        channels: PlanningOut::channels(scenario.channels(zone)),
    });
    let (capacity, is_sparse) = (scenario.capacity(), scenario.is_sparse());
    let link = |((from, to), count): ((Satellite, Satellite), u32)| LinkEntry {
        from: WholeNumber(from.0.into()),
        to: WholeNumber(to.0.into()),
        count: WholeNumber(count.into()),
    };
    let left_out = scenario.not_carried();
    ScenarioOut {
        version: VERSION,
        name: scenario.name(),
        satellites: scenario.satellites().map(|satellite| scenario.satellite_name(satellite)).collect(),
        zones: zones.collect(),
        capacity: (!is_sparse).then(|| capacity.rows().collect()),
        transponders: is_sparse
            .then(|| scenario.satellites().map(|satellite| capacity[(satellite, satellite)]).collect()),
        links: is_sparse.then(|| capacity.links().map(link).collect()),
        planning: PlanningOut::of(scenario),
        guard_slots: scenario.guard_slots(),
        max_hops: scenario.relays().then(|| scenario.max_hops()),
        slot_seconds: scenario.slot_time().map(Time::seconds),
        bits_per_second: scenario.bit_rate().map(BitRate::bits_per_second),
        not_carried: (left_out.slots() > 0).then_some(LeftOut {
            no_coverage: WholeNumber(left_out.no_coverage),
            no_route: WholeNumber(left_out.no_route),
            no_room: (left_out.no_room > 0).then_some(WholeNumber(left_out.no_room)),
            bits_per_second: scenario.rate_not_carried().filter(|_| scenario.has_rates()),
            uncovered: left_out.uncovered,
        }),
        positions_km: PositionsOut::of(scenario),
    }
}

/// Writes a scenario file, which [`read_scenario`] reads back to the same scenario. The file holds no routes.
pub fn write_scenario(scenario: &Scenario) -> String {
    write_json(&scenario_fields(scenario))
}
