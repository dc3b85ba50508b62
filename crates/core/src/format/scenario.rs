//! The scenario file.

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::json::{self, CappedList, WholeNumber};
use super::{ReadError, VERSION, write_json};
use crate::{Kind, Matrix, Satellite, Scenario, ScenarioError, limits};

type Slots = WholeNumber<{ limits::SLOTS as u64 }>;
type Rows<T, const SIZE: usize> = CappedList<CappedList<T, SIZE>, SIZE>;

/// Unknown fields are refused: a misspelt `guardSlots` would otherwise be read as 0.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct ScenarioFile {
    #[serde(rename = "version")]
    _version: IgnoredAny,
    name: Option<String>,
    satellites: CappedList<String, { limits::SATELLITES }>,
    zones: CappedList<ZoneEntry, { limits::ZONES }>,
    capacity: Rows<WholeNumber<{ limits::CAPACITY as u64 }>, { limits::SATELLITES }>,
    traffic: Rows<Slots, { limits::ZONES }>,
    guard_slots: Option<Slots>,
}

#[derive(Deserialize, Serialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a zone such as {\"name\": \"London\", \"satellite\": \"Atlantic\"}"
)]
struct ZoneEntry {
    name: String,
    satellite: String,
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
    let capacity = square(Kind::Satellite, &file.capacity, file.satellites.length)?;
    let traffic = square(Kind::Zone, &file.traffic, file.zones.length)?;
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

    let mut scenario = Scenario::new(&satellites, &zones, capacity, traffic)?;
    scenario.set_name(file.name);
    scenario.set_guard_slots(file.guard_slots.unwrap_or_default().0 as u32)?;
    Ok(scenario)
}

fn square<const MOST: u64, const SIZE: usize>(
    kind: Kind,
    rows: &Rows<WholeNumber<MOST>, SIZE>,
    expected: usize,
) -> Result<Matrix, ReadError> {
    if rows.length > SIZE {
        return Err(ScenarioError::TooMany { kind, count: rows.length }.into());
    } else if rows.length != expected {
        return Err(ScenarioError::WrongSize { kind, found: rows.length, expected }.into());
    }
    let rows = &rows.items;
    match rows.iter().position(|row| row.length != expected) {
        Some(row) => Err(ReadError::RowLength { kind, row, found: rows[row].length, expected }),
        None => Ok(Matrix::from_fn(expected, |row, column| rows[row].items[column].0 as u32)),
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ScenarioOut<'a> {
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    satellites: Vec<&'a str>,
    zones: Vec<ZoneEntry>,
    capacity: Vec<&'a [u32]>,
    traffic: Vec<&'a [u32]>,
    guard_slots: u32,
}

/// The fields of a scenario file, for any serde format.
pub fn scenario_fields(scenario: &Scenario) -> impl Serialize {
    let zones = scenario.zones().map(|zone| ZoneEntry {
        name: scenario.zone_name(zone).into(),
        satellite: scenario.satellite_name(scenario.satellite_of(zone)).into(),
    });
    ScenarioOut {
        version: VERSION,
        name: scenario.name(),
        satellites: scenario.satellites().map(|satellite| scenario.satellite_name(satellite)).collect(),
        zones: zones.collect(),
        capacity: scenario.capacity().rows().collect(),
        traffic: scenario.traffic().rows().collect(),
        guard_slots: scenario.guard_slots(),
    }
}

/// Writes a scenario file, which [`read_scenario`] reads back to the same scenario.
pub fn write_scenario(scenario: &Scenario) -> String {
    write_json(&scenario_fields(scenario))
}
