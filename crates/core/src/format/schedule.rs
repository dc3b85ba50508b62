//! Reads the schedule file.

use std::io::{self, Read};

use serde::Deserialize;

use super::json_fields::FieldCopier;
use super::json_stream::{self, KnownVersion};
use super::switchings::{RouteIn, Slots, SwitchingsIn, Total};
use super::{ReadError, json, proof, unicode};
use crate::{Bounds, Routed, Routes, Scenario, Schedule, limits, words};

/// Unknown fields pass, because later releases add more.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct ScheduleIn {
    #[serde(rename = "version")]
    _version: KnownVersion,
    algorithm: Option<String>,
    length: Option<Total>,
    frame: Option<Total>,
    guard_slots: Option<Slots>,
    lower_bound: Option<Total>,
    frame_bound: Option<Total>,
    proven_optimal: Option<bool>,
    switchings: SwitchingsIn,
}

/// [`read_routed_schedule`], for a schedule that takes the scenario's present routes. Every schedule does, unless the
/// scenario [`relays`](Scenario::relays).
///
/// # Errors
///
/// Any error of [`read_routed_schedule`], or the schedule takes other routes.
pub fn read_schedule(bytes: &[u8], scenario: &Scenario) -> Result<Schedule, ReadError> {
    let routed = read_routed_schedule(bytes, scenario)?;
    if routed.scenario.routes() == scenario.carried_by(&routed.schedule).routes() {
        Ok(routed.schedule)
    } else {
        Err(ReadError::OtherRoutes)
    }
}

/// The route that the file gives each pair. A burst without `via` takes the direct link.
fn routes(written: Vec<RouteIn>, scenario: &Scenario) -> Result<Routes, ReadError> {
    let mut routes = Routes::new();
    for RouteIn { switching, burst, pair, via } in written {
        let refuse = |reason| ReadError::Route { switching, burst, reason };
        // The checker has words for a zone that does not exist, and for a missing link where nothing is relayed.
        if pair.from.max(pair.to).index() >= scenario.zones().len() || (via.is_empty() && !scenario.relays())
        {
            continue;
        }
        if routes.contains_key(&pair) {
            let pair = words::pair(scenario, pair);
            return Err(refuse(format!(
                "An earlier burst {pair} has another via. Give each pair one route for the whole frame."
            )));
        }
        scenario.check_route(pair, &via).map_err(|error| refuse(error.to_string()))?;
        routes.insert(pair, via);
    }
    Ok(routes)
}

/// Reads a schedule for a scenario, with its routes. Totals that the file leaves out are worked out; those it states
/// are kept as stated, for [`check`](crate::check()) to judge. A proof that cannot be read is left out. What
/// a fixed frame drops follows from the bursts, whatever the file says of it.
///
/// # Errors
///
/// The bytes are not a schedule of a known version, a route cannot be taken, or the scenario can have no schedule.
pub fn read_routed_schedule(bytes: &[u8], scenario: &Scenario) -> Result<Routed, ReadError> {
    Ok(read_whole(bytes, scenario)?.routed)
}

/// [`read_routed_schedule`], for a file that is too large to hold in memory. It is read once, so of several faults the
/// earliest is reported.
///
/// # Errors
///
/// The outer error is the reader's own. The inner error is as for [`read_routed_schedule`].
pub fn stream_routed_schedule(
    reader: impl Read,
    scenario: &Scenario,
) -> io::Result<Result<Routed, ReadError>> {
    Ok(read_stream(reader, scenario)?.map(|read| read.routed))
}

/// [`read_routed_schedule`], for a schedule whose proof is to be [checked](crate::check_proof).
///
/// # Errors
///
/// Any error of [`read_routed_schedule`], or the file has a proof that cannot be read.
pub fn read_schedule_and_proof(bytes: &[u8], scenario: &Scenario) -> Result<Routed, ReadError> {
    read_whole(bytes, scenario)?.with_proof()
}

/// [`stream_routed_schedule`], for a schedule whose proof is to be [checked](crate::check_proof).
///
/// # Errors
///
/// The outer error is the reader's own. The inner error is as for [`read_schedule_and_proof`].
pub fn stream_schedule_and_proof(
    reader: impl Read,
    scenario: &Scenario,
) -> io::Result<Result<Routed, ReadError>> {
    Ok(read_stream(reader, scenario)?.and_then(ReadSchedule::with_proof))
}

struct ReadSchedule {
    routed: Routed,
    proof_fault: Option<ReadError>,
}

impl ReadSchedule {
    fn with_proof(self) -> Result<Routed, ReadError> {
        self.proof_fault.map_or(Ok(self.routed), Err)
    }
}

fn read_whole(bytes: &[u8], scenario: &Scenario) -> Result<ReadSchedule, ReadError> {
    let (file, mut copier) = (json::read(bytes, limits::SCHEDULE_BYTES)?, proof::copier());
    copier.add(&unicode::decode(bytes).unwrap_or_default());
    routed_schedule(file, copier, scenario)
}

fn read_stream(reader: impl Read, scenario: &Scenario) -> io::Result<Result<ReadSchedule, ReadError>> {
    let mut copier = proof::copier();
    let file = json_stream::read(reader, limits::SCHEDULE_BYTES, &mut copier)?;
    Ok(file.and_then(|file| routed_schedule(file, copier, scenario)))
}

fn routed_schedule(
    file: ScheduleIn,
    copier: FieldCopier,
    scenario: &Scenario,
) -> Result<ReadSchedule, ReadError> {
    let routed = scenario.with_valid_routes(routes(file.switchings.routes, scenario)?);
    let routed = routed.carried_in(file.switchings.bursts.iter().flatten()).into_owned();
    let mut scenario = routed.with_free_frame();
    if let Some(slots) = file.guard_slots {
        scenario.set_guard_slots(slots.0 as u32)?;
    }
    let bursts = file.switchings.bursts;
    let algorithm = file.algorithm.as_deref().unwrap_or("unknown");
    let mut schedule = Schedule::from_bursts(algorithm, &scenario, &Bounds::of(&scenario)?, bursts);

    let stated = |total: Option<Total>, derived: u64| total.map_or(derived, |total| total.0);
    for (switching, (start, duration)) in schedule.switchings.iter_mut().zip(file.switchings.times) {
        switching.start = stated(start, switching.start);
        switching.duration = duration.map_or(switching.duration, |slots| slots.0 as u32);
    }
    schedule.length = stated(file.length, schedule.length);
    schedule.frame = stated(file.frame, schedule.frame);
    schedule.lower_bound = stated(file.lower_bound, schedule.lower_bound);
    schedule.frame_bound = stated(file.frame_bound, schedule.frame_bound);
    schedule.proven_optimal = file.proven_optimal.unwrap_or(schedule.proven_optimal);
    let (proof, fault) = proof::read(copier).map_or_else(|fault| (None, Some(fault)), |proof| (proof, None));
    Ok(ReadSchedule { routed: Routed { scenario: routed, schedule, proof }, proof_fault: fault })
}
