//! The fields that scenario and constellation files share: the traffic in slots or in rates, channels, and the fixed frame.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use super::ReadError;
use super::json::WholeNumber;
use super::rows::{Rows, TrafficRows, check_square};
use crate::{BitRate, Kind, Pair, Scenario, Sharing, limits};

/// The channels of a zone or of the links, as a file has them.
pub type Channels = WholeNumber<{ limits::CHANNELS as u64 }, 1>;

/// A fixed frame, as a file has it.
pub type FrameSlots = WholeNumber<{ limits::SLOTS as u64 }, 1>;

/// The rows of a matrix of priorities, as a file has them.
#[derive(Deserialize)]
#[serde(transparent)]
pub struct PriorityRows(Rows<WholeNumber<{ limits::PRIORITY as u64 }>, { limits::ZONES }>);

/// The rows of a matrix of rates, as a file has them.
#[derive(Deserialize)]
#[serde(transparent)]
pub struct RateRows(Rows<f64, { limits::ZONES }>);

/// The fields as they have been read.
#[expect(missing_docs, reason = "each is the file's field of that name")]
pub struct PlanningIn {
    /// One for each zone.
    pub channels: Vec<Option<Channels>>,
    pub link_channels: Option<Channels>,
    pub frame_slots: Option<FrameSlots>,
    pub sharing: Option<Sharing>,
    pub priority: Option<PriorityRows>,
    pub traffic: Option<TrafficRows>,
    pub rates: Option<RateRows>,
}

impl PlanningIn {
    /// Puts them into a scenario that has no traffic yet, but has its guard time and its bit rate.
    ///
    /// # Errors
    ///
    /// A matrix has the wrong size, the traffic is missing or given twice, or the scenario refuses a value.
    pub fn apply(self, scenario: &mut Scenario) -> Result<(), ReadError> {
        for (zone, channels) in scenario.zones().zip(self.channels) {
            scenario.set_channels(zone, channels.map_or(1, |channels| channels.0 as u32))?;
        }
        scenario.set_link_channels(self.link_channels.map_or(1, |channels| channels.0 as u32))?;
        let frame = self.frame_slots.map(|slots| slots.0 as u32);
        scenario.set_frame_slots(frame).map_err(|error| in_field("frameSlots", error))?;
        scenario.set_sharing(self.sharing.unwrap_or_default());
        if let Some(PriorityRows(rows)) = self.priority {
            for (pair, priority) in cells("priority", &rows, scenario)? {
                scenario.set_priority(pair, priority.0 as u32)?;
            }
        }
        let fault = match (self.traffic, self.rates) {
            (Some(rows), None) => {
                let traffic = rows.matrix(scenario.zones().len())?;
                return Ok(traffic
                    .cells()
                    .try_for_each(|(pair, slots)| scenario.set_traffic(pair, slots))?);
            }
            (None, Some(RateRows(rows))) => return set_rates(&rows, scenario),
            (Some(_), Some(_)) => "the traffic is given twice",
            (None, None) => "missing field `traffic`",
        };
        let reason = format!("{fault}. Give either \"traffic\" in slots, or \"rates\" in bits a second");
        Err(ReadError::Field { place: "In the file".into(), reason })
    }
}

fn set_rates(rows: &Rows<f64, { limits::ZONES }>, scenario: &mut Scenario) -> Result<(), ReadError> {
    if scenario.total_rate().is_none() {
        return Err(in_field(
            "rates",
            "rates need \"frameSlots\" and \"bitsPerSecond\". Add both, or give \"traffic\" in slots",
        ));
    }
    for (pair, rate) in cells("rates", rows, scenario)? {
        let refuse = |reason: &dyn Display| ReadError::Field {
            place: format!("In \"rates\", row {}, column {}", pair.from.0 + 1, pair.to.0 + 1),
            reason: reason.to_string().trim_end_matches('.').into(),
        };
        if rate < 0.0 {
            return Err(refuse(&"the rate is negative. Use 0 or more"));
        }
        scenario.set_rate(pair, rate.into()).map_err(|error| refuse(&error))?;
    }
    Ok(())
}

/// The cells of a matrix that must have a row and a column for each zone.
fn cells<T: Copy>(
    field: &str,
    rows: &Rows<T, { limits::ZONES }>,
    scenario: &Scenario,
) -> Result<Vec<(Pair, T)>, ReadError> {
    check_square(Kind::Zone, rows, scenario.zones().len()).map_err(|error| {
        in_field(
            field,
            error.to_string().replace("the traffic ", "the matrix ").replace("The traffic ", "The "),
        )
    })?;
    let rows = rows.items.iter().zip(0..);
    Ok(rows
        .flat_map(|(row, from)| row.items.iter().zip(0..).map(move |(&cell, to)| (Pair::new(from, to), cell)))
        .collect())
}

pub(super) fn in_field(field: &str, reason: impl Display) -> ReadError {
    ReadError::Field {
        place: format!("In \"{field}\""),
        reason: reason.to_string().trim_end_matches('.').into(),
    }
}

/// The fields to write, apart from the zones' channels. Those that are not in use are left out.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct PlanningOut<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    traffic: Option<Vec<&'a [u32]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rates: Option<Vec<Vec<RateOut>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    priority: Option<Vec<Vec<u32>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    frame_slots: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sharing: Option<Sharing>,
    #[serde(skip_serializing_if = "Option::is_none")]
    link_channels: Option<Channels>,
}

/// A whole number of bits a second is written without a decimal point.
#[derive(Serialize)]
#[serde(untagged)]
enum RateOut {
    Whole(u32),
    Other(BitRate),
}

impl<'a> PlanningOut<'a> {
    /// The fields of a scenario.
    pub fn of(scenario: &'a Scenario) -> Self {
        fn rows<T>(scenario: &Scenario, cell: impl Fn(Pair) -> T) -> Vec<Vec<T>> {
            scenario
                .zones()
                .map(|from| scenario.zones().map(|to| cell(Pair { from, to })).collect())
                .collect()
        }
        let rate = |pair| {
            let rate = scenario.rate(pair).unwrap_or_default();
            let whole = rate.bits_per_second() as u32;
            if rate == f64::from(whole).into() { RateOut::Whole(whole) } else { RateOut::Other(rate) }
        };
        Self {
            traffic: (!scenario.has_rates()).then(|| scenario.traffic().rows().collect()),
            rates: scenario.has_rates().then(|| rows(scenario, rate)),
            priority: (scenario.priorities().len() > 0)
                .then(|| rows(scenario, |pair| scenario.priority(pair))),
            frame_slots: scenario.frame_slots(),
            sharing: Some(scenario.sharing()).filter(|&sharing| sharing != Sharing::default()),
            link_channels: Self::channels(scenario.link_channels()),
        }
    }

    /// The field for this many channels.
    pub fn channels(count: u32) -> Option<Channels> {
        (count > 1).then_some(WholeNumber(count.into()))
    }
}
