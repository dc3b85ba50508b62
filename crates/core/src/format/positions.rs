//! A scenario file's `positionsKm`.

use serde::{Deserialize, Serialize};

use super::ReadError;
use super::json::CappedList;
use super::planning::in_field;
use crate::words::number;
use crate::{Position, Scenario, limits};

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "an object such as {\"satellites\": [[x, y, z]], \"zones\": [[x, y, z]]}"
)]
pub struct PositionsIn {
    satellites: CappedList<[f64; 3], { limits::SATELLITES + 1 }>,
    zones: CappedList<[f64; 3], { limits::ZONES + 1 }>,
}

impl PositionsIn {
    pub fn apply(self, scenario: &mut Scenario) -> Result<(), ReadError> {
        let (satellites, zones) =
            (read("satellites", self.satellites.items)?, read("zones", self.zones.items)?);
        scenario.set_positions(satellites, zones).map_err(|error| in_field("positionsKm", error))
    }
}

fn read(field: &str, list: Vec<[f64; 3]>) -> Result<Vec<Position>, ReadError> {
    let position = |(index, km)| {
        Position::from_km(km).ok_or_else(|| ReadError::Field {
            place: format!("In \"positionsKm.{field}[{index}]\""),
            reason: format!(
                "the point is too far off. Give kilometres from the Earth’s centre, up to {}",
                number(Position::MOST_KM as u64)
            ),
        })
    };
    list.into_iter().enumerate().map(position).collect()
}

#[derive(Serialize)]
pub struct PositionsOut {
    satellites: Vec<[f64; 3]>,
    zones: Vec<[f64; 3]>,
}

impl PositionsOut {
    pub fn of(scenario: &Scenario) -> Option<Self> {
        let in_km = |all: &[Position]| all.iter().map(|position| position.km()).collect();
        scenario
            .positions()
            .map(|(satellites, zones)| Self { satellites: in_km(satellites), zones: in_km(zones) })
    }
}
